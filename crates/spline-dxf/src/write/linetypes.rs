//! The linetypes of a file: one for each pattern of dashes.

use std::collections::HashMap;

use spline_core::{Dashes, Document};
use spline_io::{Flag, WarningKind, Warnings, message};

use crate::{Profile, linetype};

#[derive(Default)]
pub(super) struct Linetypes {
    /// The lengths of each: a dash is above 0, and a gap below it.
    pub(super) list: Vec<Vec<f64>>,
    places: HashMap<Vec<u64>, usize>,
}

impl Linetypes {
    pub(super) fn new(document: &Document, profile: Profile, warnings: &mut Warnings) -> Self {
        let (mut linetypes, mut shifted) = (Self::default(), 0);
        for dashes in document.shapes.iter().filter_map(|shape| shape.dashes.as_ref()) {
            let (lengths, is_in_step) = linetype::lengths(dashes);
            shifted += usize::from(!is_in_step);
            linetypes.places.entry(key(&lengths)).or_insert_with(|| {
                linetypes.list.push(lengths);
                linetypes.list.len() - 1
            });
        }
        let cut = Flag("cut-dashes");
        let message =
            message!["not kept in DXF: the offset of dashes; ", cut, " keeps each dash in its place"];
        warnings.add_count(WarningKind::NotKept, message, shifted);
        if profile.is_r12() && !linetypes.list.is_empty() {
            let message =
                message!["dashes are a linetype, which a cutter may ignore; ", cut, " makes each a path"];
            warnings.add(WarningKind::Advice, message);
        }
        linetypes
    }

    /// The name of the linetype at this place in the list.
    pub(super) fn name(place: usize) -> String {
        format!("DASHED_{}", place + 1)
    }

    pub(super) fn name_for(&self, dashes: &Dashes) -> String {
        Self::name(self.places[&key(&linetype::lengths(dashes).0)])
    }
}

fn key(lengths: &[f64]) -> Vec<u64> {
    lengths.iter().map(|length| length.to_bits()).collect()
}

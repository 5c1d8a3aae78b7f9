//! How an entity looks, before it inherits anything from its layer or its INSERT.

use spline_core::Color;
use spline_io::Result;

use super::record::Record;
use super::tables::{LAYER_ZERO, Tables, true_color};
use crate::{color, transparency};

#[derive(Clone, Copy)]
pub(super) struct Appearance {
    pub(super) layer: usize,
    pub(super) color: Source<Color>,
    pub(super) linetype: Source<usize>,
    pub(super) linetype_scale: f64,
    pub(super) alpha: Source<u8>,
    pub(super) is_invisible: bool,
    pub(super) has_thickness: bool,
    pub(super) has_lineweight: bool,
}

/// Where a property comes from.
#[derive(Clone, Copy)]
pub(super) enum Source<T> {
    Layer,
    Block,
    Own(T),
}

impl<T> Source<T> {
    pub(super) fn or(self, of_layer: Option<T>, of_block: Option<T>) -> Option<T> {
        match self {
            Self::Layer => of_layer,
            Self::Block => of_block,
            Self::Own(own) => Some(own),
        }
    }
}

impl Appearance {
    /// That of an entity with no groups.
    pub(super) const PLAIN: Self = Self {
        layer: LAYER_ZERO,
        color: Source::Layer,
        linetype: Source::Layer,
        linetype_scale: 1.0,
        alpha: Source::Layer,
        is_invisible: false,
        has_thickness: false,
        has_lineweight: false,
    };

    pub(super) fn read<'a>(record: Record<'a, '_>, tables: &mut Tables<'a>) -> Result<Self> {
        let (mut appearance, mut has_layer, mut has_true_color) = (Self::PLAIN, false, false);
        // Most of an entity's groups are coordinates, which this one test passes over.
        for &group in record.groups.iter().filter(|group| !(10..39).contains(&group.code)) {
            match group.code {
                6 if group.bytes().eq_ignore_ascii_case(b"ByLayer") => {}
                6 if group.bytes().eq_ignore_ascii_case(b"ByBlock") => appearance.linetype = Source::Block,
                6 => appearance.linetype = Source::Own(tables.linetype(group.bytes())),
                8 if !std::mem::replace(&mut has_layer, true) => {
                    appearance.layer = tables.layer(group.bytes());
                }
                39 => appearance.has_thickness = group.number().is_some_and(|thickness| thickness != 0.0),
                48 => appearance.linetype_scale = group.number().filter(|&scale| scale > 0.0).unwrap_or(1.0),
                60 => appearance.is_invisible = record.value(group)? != 0.0,
                62 => {
                    appearance.color = match u8::try_from(record.value(group)?.abs() as i64) {
                        Ok(0) => Source::Block,
                        Ok(number) => Source::Own(color::numbered(number)),
                        Err(_) => Source::Layer,
                    }
                }
                370 => appearance.has_lineweight = group.number().is_some_and(|weight| weight > 0.0),
                420 => has_true_color = true,
                440 => {
                    let value = record.value(group)? as i64 as u32;
                    appearance.alpha = match transparency::alpha(value) {
                        Some(alpha) => Source::Own(alpha),
                        None if value & transparency::BY_BLOCK != 0 => Source::Block,
                        None => Source::Layer,
                    }
                }
                _ => {}
            }
        }
        if has_true_color {
            appearance.color = true_color(record)?.map_or(appearance.color, Source::Own);
        }
        Ok(appearance)
    }
}

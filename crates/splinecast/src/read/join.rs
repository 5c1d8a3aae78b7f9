//! Chains loose pieces, and says what came of it.

use std::collections::HashSet;

use spline_core::{Document, Point};
use spline_io::{Length, Reading, Result, WarningKind, message};

use crate::options::JOIN;

/// How many of the gaps that remain are named.
const MAX_GAPS: usize = 3;

pub(crate) fn join(reading: &mut Reading, gap: Length) -> Result<()> {
    let names = |document: &Document| {
        document.shapes.iter().filter_map(|shape| shape.name.as_deref()).collect::<HashSet<_>>().len()
    };
    let loose = std::mem::take(&mut reading.document);
    let (unit, pieces, names_before) = (loose.unit, loose.contours().count(), names(&loose));
    let joined = loose.joined(gap.in_unit(unit)?)?;
    let (document, warnings) = (joined.value, &mut reading.warnings);
    let (contours, open) =
        (document.contours().count(), document.contours().filter(|c| !c.is_closed()).count());
    let mut message = format!(": {pieces} contours became {contours}, with {open} left open");
    if joined.bound > 0.0 {
        message +=
            &format!("; lines bridge gaps of up to {}", Length::new(2.0 * joined.bound, unit).rounded_up());
    }
    warnings.add(WarningKind::Advice, message![JOIN, message]);
    if let Some(gaps) = remaining_gaps(&document) {
        warnings.add(WarningKind::Advice, message![JOIN, gaps]);
    }
    let message = message![JOIN, ": a joined contour has only the name of its first piece"];
    warnings.add_count(WarningKind::NotKept, message, names_before - names(&document));
    reading.document = document;
    Ok(())
}

fn remaining_gaps(document: &Document) -> Option<String> {
    let describe = |&[from, to]: &[Point; 2]| {
        let width = Length::new(from.distance(to), document.unit).rounded_up();
        let axes = if from.z == 0.0 { 2 } else { 3 };
        // Enough decimals to find a gap of this width, however far it is from the origin.
        let decimals = (1.0 - width.value.log10()).clamp(2.0, 9.0) as usize;
        let place: Vec<_> =
            from.to_array()[..axes].iter().map(|value| format!("{value:.decimals$}")).collect();
        format!("{width} at ({})", place.join(", "))
    };
    let gaps = document.open_gaps();
    let listed = gaps.iter().take(MAX_GAPS).map(describe).collect::<Vec<_>>().join("; ");
    match gaps.len() {
        0 => None,
        1 => Some(format!(": a gap remains, of {listed}")),
        _ => Some(format!(": the narrowest gaps that remain are {listed}")),
    }
}

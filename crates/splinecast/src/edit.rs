//! What is done to a drawing between reading and writing.

mod merge;
mod place;
mod restyle;

use spline_core::{Document, Tolerance};
use spline_io::{Length, Reading, Result, WarningKind, message};

use crate::Options;
use crate::options::{CUT_ORDER, DEDUPE};
use place::Sizing;
pub use place::{Axis, Origin};
pub use restyle::Paint;

/// The most of a given tolerance that deduplicating takes, so that some is left for fitting.
const SHARE_FOR_DUPLICATES: f64 = 0.95;

/// Applies the edits of `options`, and its `read.join`, in their fixed order. What they did or lost joins the
/// reading's warnings. [`Input::read`](crate::Input::read) has done this already.
///
/// Each edit is also a method of [`Document`], such as [`Document::deduplicated`] and [`Document::in_cut_order`].
///
/// ```
/// use splinecast::{EditOptions, Format, Length, Options};
///
/// let width: Length = "200mm".parse()?;
/// let options = Options::default().with_edit(EditOptions::default().with_width(width));
/// let mut wing = splinecast::read(b"1,0\n0.3,0.06\n0,0\n", Format::Points, &options.read)?;
/// splinecast::edit(&mut wing, &options)?;
/// assert!((wing.document.bounds().unwrap().size().x - 200.0).abs() < 1e-9);
/// # Ok::<(), splinecast::Error>(())
/// ```
pub fn edit(reading: &mut Reading, options: &Options) -> Result<()> {
    let edits = &options.edit;
    if edits.dedupe {
        let sizing = Sizing::new(&reading.document, edits)?;
        dedupe(reading, options.write.tolerance.map(|tolerance| sizing.before(tolerance)).transpose()?)?;
    }
    if let Some(gap) = options.read.join {
        // A drawing that gets its unit from a width can be joined in that unit too.
        let is_for_result = gap.unit.is_some() && reading.document.unit.is_none();
        let gap = if is_for_result {
            Length::new(Sizing::new(&reading.document, edits)?.before(gap)?, None)
        } else {
            gap
        };
        crate::read::join::join(reading, gap)?;
    }
    place::apply(&mut reading.document, edits)?;
    restyle::apply(reading, edits)?;
    if edits.cut_order {
        order_cuts(reading)?;
    }
    Ok(())
}

fn dedupe(reading: &mut Reading, tolerance: Option<f64>) -> Result<()> {
    let tolerance = tolerance
        .map_or(Ok(Tolerance::default()), |distance| Tolerance::absolute(SHARE_FOR_DUPLICATES * distance))?;
    let (document, duplicates) = std::mem::take(&mut reading.document).deduplicated(tolerance)?;
    let found = match (duplicates.removed, duplicates.trimmed) {
        (0, 0) => "nothing is drawn twice".to_owned(),
        (removed, trimmed) => {
            let length = Length::new(duplicates.length, document.unit);
            format!("a length of {length} was drawn twice; paths removed: {removed}, shortened: {trimmed}")
        }
    };
    reading.warnings.add(WarningKind::Advice, message![DEDUPE, ": ", found]);
    reading.document = document;
    Ok(())
}

fn order_cuts(reading: &mut Reading) -> Result<()> {
    let filled = |document: &Document| -> usize {
        document
            .shapes
            .iter()
            .filter(|shape| shape.style.fill.is_some())
            .map(|shape| shape.contours.len())
            .sum()
    };
    let unordered = std::mem::take(&mut reading.document);
    let (travel, filled_before) = (unordered.travel(), filled(&unordered));
    reading.document = unordered.in_cut_order()?;

    let [before, after] =
        [travel, reading.document.travel()].map(|travel| Length::new(travel, reading.document.unit));
    reading.warnings.add(
        WarningKind::Advice,
        message![CUT_ORDER, format!(": the travel was {before}, and is now {after}")],
    );
    if filled(&reading.document) < filled_before {
        let lost = ": a shape lost its fill, because another outline is cut between it and its hole";
        reading.warnings.add(WarningKind::NotKept, message![CUT_ORDER, lost]);
    }
    Ok(())
}

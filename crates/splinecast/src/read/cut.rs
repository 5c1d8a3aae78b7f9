//! Cuts at the edge of the page, and between dashes.

use std::mem::take;

use spline_core::Tolerance;
use spline_io::{Error, ErrorKind, Limits, Reading, Result, WarningKind, message};

use crate::options::{CROP, CUT_DASHES, MAX_POINTS};

pub(super) fn crop(Reading { document, warnings, .. }: &mut Reading) -> Result<()> {
    if document.page.is_none() {
        warnings.add(WarningKind::UnusedOption, message![CROP, " has no effect: the input has no page"]);
    }
    let had_shapes = !document.shapes.is_empty();
    *document = take(document).cropped(Tolerance::default())?.value;
    if had_shapes && document.shapes.is_empty() {
        return Err(Error::request("no curve is on the page").with_help(message!["leave out ", CROP]));
    }
    Ok(())
}

pub(super) fn warn_of_shapes_off_page(Reading { document, warnings, .. }: &mut Reading) {
    let message = message!["a shape that lies wholly off the page was kept; ", CROP, " leaves it out"];
    warnings.add_count(WarningKind::NotApplied, message, document.shapes_off_page().count());
}

pub(super) fn cut_dashes(reading: &mut Reading, limits: Limits) -> Result<()> {
    reading.document = take(&mut reading.document).with_dashes_cut(limits.points).map_err(|error| {
        Error::new(ErrorKind::Limit, message![CUT_DASHES, format!(" makes too many dashes: {error}")])
            .with_help(message!["lengthen the dashes in the drawing, or raise ", MAX_POINTS])
    })?;
    Ok(())
}

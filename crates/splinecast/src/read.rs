//! Bytes to a document, in any format.

mod cut;
pub(crate) mod join;
mod select;

use spline_io::{Error, Reading, Result, Up, WarningKind, message};

use crate::options::{Declares, UNIT, UP};
use crate::{Format, ReadOptions};

/// Reads `bytes` as this format. [`Format::detect`] tells which that is.
pub fn read(bytes: &[u8], format: Format, options: &ReadOptions) -> Result<Reading> {
    let mut reading = format.codec().read(bytes, options).map_err(|error| advised(error, bytes, format))?;
    for flag in options.set_for_takers().filter(|&flag| !format.takes(flag)) {
        reading
            .warnings
            .add(WarningKind::UnusedOption, message![flag, format!(" has no effect on {format} input")]);
    }
    if !format.takes(UNIT) {
        reading.document.unit = options.unit.or(reading.document.unit);
    }
    if let Some(up) = options.up.filter(|&up| up != Up::Z && !format.takes(UP)) {
        reading.document = reading.document.transformed(&up.to_document())?;
    }
    select::select(&mut reading.document, options)?;
    if options.crop {
        cut::crop(&mut reading)?;
    } else {
        cut::warn_of_shapes_off_page(&mut reading);
    }
    if options.cut_dashes {
        cut::cut_dashes(&mut reading, options.limits)?;
    }
    if let Some(gap) = options.join {
        join::join(&mut reading, gap)?;
    }
    Ok(reading)
}

/// A `.json` file that looks like no format is read as a curve document, whose complaint alone would mislead.
fn advised(error: Error, bytes: &[u8], format: Format) -> Error {
    if format == Format::Json && error.help().is_none() && Format::detect(None, bytes).is_none() {
        error.with_help("this is no curve document, list of points, three.js curve or Blender data")
    } else {
        error
    }
}

//! One entity for each contour, with the properties that name it and its level.

mod curves;
mod labels;
mod record;
mod sections;

use std::io::Write;

use spline_cad::Target;
use spline_core::{Document, Unit};
use spline_io::{Output, Report, Result};

use crate::{WriteOptions, unit};
use labels::Labels;
use record::Record;
use sections::Sections;

/// The date is fixed, so that the same document gives the same bytes.
const DATE: &str = "20000101.000000";

const VERSION_5_3: usize = 11;

/// Writes IGES 5.3, with one curve for each contour.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let target = Target::new("IGES", document, options.accuracy, |unit| unit::spelling(unit).is_some());
    let mut sections = Sections::open(Output::new(writer, &options.accuracy), &global(&target));
    let mut labels = Labels::new(document);
    let report = target.print(|shape, path, report| {
        let entry = labels.entry(&mut sections, shape, &mut report.warnings);
        curves::path(&mut sections, &path, entry);
        sections.check(path.pieces.iter().map(|piece| piece.points().len()).sum())
    })?;
    sections.finish()?;
    Ok(report)
}

fn global(target: &Target) -> Record {
    let (flag, name) = unit::spelling(target.unit()).expect("the target has chosen a unit that IGES has");
    let mut record = Record::default();
    record.text(",").text(";").text("curves").text("curves.igs").text("splinecast").text("splinecast");
    // The bits of an integer, and the range and digits of the two kinds of real number.
    record.integers([32, 308, 15, 308, 15]).text("curves").reals([1.0]).integers([flag]).text(name);
    // There is one weight of line, a millimetre wide.
    record.integers([1]).reals([Unit::Millimeter.in_units_of(target.unit())]).text(DATE);
    // A largest coordinate of 0 means that none is stated. The author and the organisation are empty.
    record.reals([target.resolution(), 0.0]).empty().empty().integers([VERSION_5_3, 0]).text(DATE);
    record
}

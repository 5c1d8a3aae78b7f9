//! One product, whose shape is a set of curves.

mod curves;
mod data;
mod frame;
mod styles;

use std::io::Write;

use spline_cad::Target;
use spline_core::Document;
use spline_io::{Output, Report, Result, WarningKind};

use crate::{WriteOptions, text};
use data::Data;
use styles::Styles;

/// Writes an AP214 wireframe, with one curve for each contour.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let target = Target::new("STEP", document, options.accuracy, frame::has_unit).with_ellipses();
    let mut data = Data::new(Output::new(writer, &options.accuracy));
    let context = frame::open(&mut data, target.unit(), target.resolution());
    let (mut items, mut styles) = (Vec::new(), Styles::default());
    let report = target.print(|shape, path, report| {
        if [&shape.name, &shape.layer].into_iter().flatten().any(|name| text::is_no_name(name)) {
            report.warnings.add(WarningKind::NotKept, "in STEP, a name that is blank or NONE is no name");
        }
        let item = curves::path(&mut data, &path, shape.name.as_deref().unwrap_or_default());
        items.push(item);
        styles.add(&mut data, item, shape);
        data.pass_on(path.pieces.iter().map(|piece| piece.points().len()).sum())
    })?;
    frame::product(&mut data, &items, context);
    styles.finish(&mut data, context);
    frame::close(data)?;
    Ok(report)
}

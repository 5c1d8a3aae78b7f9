//! Conversion to and from the `dxf` crate. Both ways pass through a file in memory, in a form that keeps
//! every bit of a number, so that there is one mapping between entities and curves.

use dxf::Drawing;
use dxf::enums::AcadVersion;
use spline_core::Document;
use spline_io::{Error, Reading, Report, Result};

use crate::{ReadOptions, WriteOptions};

/// The curves of `drawing`, as [`read`](crate::read) gives those of a file.
///
/// The `dxf` crate has no place for a HATCH, and drops it when it loads a file. To keep those, read the
/// file's bytes.
pub fn from_drawing(drawing: &Drawing, options: &ReadOptions) -> Result<Reading> {
    // A drawing saves only the entities that its version has, and a new one is R12, which has no SPLINE.
    let mut latest = Drawing::new();
    latest.clear();
    latest.header.version = AcadVersion::R2018;
    latest.header.default_drawing_units = drawing.header.default_drawing_units;
    latest.header.line_type_scale = drawing.header.line_type_scale;
    drawing.app_ids().cloned().for_each(|application| _ = latest.add_app_id(application));
    drawing.line_types().cloned().for_each(|linetype| _ = latest.add_line_type(linetype));
    drawing.layers().cloned().for_each(|layer| _ = latest.add_layer(layer));
    drawing.blocks().cloned().for_each(|block| _ = latest.add_block(block));
    drawing.entities().cloned().for_each(|entity| _ = latest.add_entity(entity));
    let mut file = Vec::new();
    latest.save_binary(&mut file).map_err(failure)?;
    crate::read(&file, options)
}

/// A drawing of the entities that [`write`](crate::write) gives a file.
///
/// The `dxf` crate drops the extended data of a POLYLINE, and with it the name of its shape.
pub fn to_drawing(document: &Document, options: &WriteOptions) -> Result<(Drawing, Report)> {
    let mut file = Vec::new();
    let report = crate::write(document, &mut file, options)?;
    Ok((Drawing::load(&mut file.as_slice()).map_err(failure)?, report))
}

fn failure(error: dxf::DxfError) -> Error {
    Error::invalid(error.to_string()).within("the dxf crate")
}

//! The tables that Rhino expects, in its order, with one object for each contour.

mod chunks;
mod curves;
mod joints;
mod layers;

use std::io::Write;

use spline_cad::Target;
use spline_core::{Color, Document, Shape, Unit};
use spline_io::{Output, Report, Result, WarningKind};

use crate::code::{self, SIGNATURE, Uuid};
use crate::{WriteOptions, unit};
use chunks::Writer;
use layers::Layers;

/// A version of the library from the time of Rhino 5, as a date and a digit. Readers choose layouts by it.
const LIBRARY_VERSION: u64 = 201_307_115;

/// Bitmaps, texture mappings, materials and linetypes.
const BEFORE_LAYERS: [u32; 4] = [0x1000_0016, 0x1000_0025, 0x1000_0010, 0x1000_0023];
/// Groups, fonts, dimension styles, lights, hatch patterns and blocks.
const BEFORE_OBJECTS: [u32; 6] =
    [0x1000_0018, 0x1000_0019, 0x1000_0020, 0x1000_0012, 0x1000_0022, code::BLOCKS];
const HISTORY: u32 = 0x1000_0026;

const CURVE_TYPE: u64 = 4;

/// Ids count up from here, so that the same document gives the same bytes.
const FIRST_OBJECT_ID: Uuid = 0x73706C69_6E65_4361_8002_000000000000;

/// Writes a file of Rhino 5, with one curve for each contour.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut accuracy = options.accuracy;
    accuracy.precision = None;
    let target =
        Target::new("Rhino", document, accuracy, |unit| unit::number(unit).is_some()).with_sublayers();
    let (mut out, mut file) = (Output::new(writer, &accuracy), Writer::default());
    let layers = Layers::of(document);

    header(&mut file, target.unit());
    BEFORE_LAYERS.into_iter().for_each(|table| file.table(table, |_| {}));
    file.table(code::LAYERS, |file| layers.write(file));
    BEFORE_OBJECTS.into_iter().for_each(|table| file.table(table, |_| {}));
    // A table starts with its length, so the file is made in memory.
    let (objects, mut id) = (file.open(code::OBJECTS), FIRST_OBJECT_ID);
    let mut report = target.print(|shape, path, report| {
        out.count_points(path.pieces.iter().map(|piece| piece.points().len()).sum())?;
        let pieces = joints::watertight(path)?;
        if pieces.is_empty() {
            report.warnings.add(WarningKind::NotKept, "a curve that is too small for Rhino was left out");
            return Ok(());
        }
        if shape.name.as_ref().is_some_and(|name| name.contains('\0')) {
            report.warnings.add(WarningKind::NotKept, "a zero character in a name became a space");
        }
        id += 1;
        file.chunk(code::OBJECT, |file| {
            file.short(code::OBJECT_TYPE, CURVE_TYPE);
            curves::contour(file, &pieces);
            file.chunk(code::ATTRIBUTES, |file| attributes(file, id, shape, &layers));
            file.short(code::END_OF_OBJECT, 0);
        });
        Ok(())
    })?;
    file.short(code::END_OF_TABLE, 0);
    file.close(objects);
    file.table(HISTORY, |_| {});

    report.warnings.add_count(
        WarningKind::NotKept,
        "layer names that Rhino does not allow were changed",
        layers.renamed,
    );
    file.finish().chunks(1 << 16).for_each(|chunk| _ = out.bytes(chunk));
    out.finish()?;
    Ok(report)
}

fn header(file: &mut Writer, unit: Unit) {
    file.bytes(SIGNATURE).bytes(b"      50");
    file.chunk(code::COMMENT, |file| _ = file.bytes(b"Written by splinecast\n\x1A\0"));
    file.table(code::PROPERTIES, |file| file.short(code::LIBRARY_VERSION, LIBRARY_VERSION));
    file.table(code::SETTINGS, |file| {
        file.chunk(code::UNITS, |file| {
            let number = unit::number(unit).expect("the target has chosen a unit that Rhino has");
            // The tolerances for modelling are a micrometre, a degree and one per cent.
            let tolerances = [Unit::Micrometer.in_units_of(unit), 1_f64.to_radians(), 0.01];
            file.integers([102, number]).numbers(tolerances).integers([0, 3]);
            file.numbers([unit.in_units_of(Unit::Meter)]).string("");
        });
    });
}

fn attributes(file: &mut Writer, id: Uuid, shape: &Shape, layers: &Layers) {
    const NAME: u8 = 1;
    const COLOR: u8 = 6;
    const COLOR_FROM_OBJECT: [u8; 2] = [13, 1];
    let (layer, layer_color) = layers.find(shape);
    file.version(2, 0).uuid(id).count(layer);
    if let Some(name) = &shape.name {
        file.bytes(&[NAME]).string(&name.replace('\0', " "));
    }
    let color = shape.style.stroke.unwrap_or(Color::BLACK);
    if color != layer_color {
        file.bytes(&[COLOR]).color(color).bytes(&COLOR_FROM_OBJECT);
    }
    file.bytes(&[0]);
}

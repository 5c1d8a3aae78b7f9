//! The tables of a file are found first. Then the layers and blocks are read, and each object goes to its block.

mod attributes;
mod blocks;
mod chunks;
mod curves;
mod extrusion;
mod layers;
mod objects;
mod solid;

use spline_cad::{Fault, PointBudget, Scene};
use spline_io::{Error, Reading, Result};

use crate::code::{self, SIGNATURE};
use crate::{ReadOptions, unit};
use blocks::Blocks;
use chunks::{Chunk, Reader};
use layers::Layers;
use objects::Objects;

/// The signature and the version.
const HEADER: usize = 32;

/// Whether `bytes` start as a 3dm file does.
pub fn recognizes(bytes: &[u8]) -> bool {
    bytes.starts_with(SIGNATURE)
}

/// Reads the curves and the edges of solids, with each block where it is placed.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let tables = tables(bytes)?;
    let records = |table: u32, record: u32| {
        let bodies = tables.iter().filter(move |chunk| chunk.code == table).map(|chunk| chunk.body);
        bodies
            .flat_map(Reader::chunks)
            .filter(move |chunk| chunk.as_ref().map_or(true, |chunk| chunk.code == record))
    };
    let mut scene = Scene::default();
    for units in records(code::SETTINGS, code::UNITS) {
        scene.millimeters = millimeters(units?.body).map_err(|fault| fault.within("the units"))?;
    }
    let objects = Objects {
        layers: Layers::read(records(code::LAYERS, code::LAYER))?,
        blocks: Blocks::read(records(code::BLOCKS, code::BLOCK), &mut scene)?,
        budget: PointBudget::new(options.limits),
    };
    for (number, record) in (1..).zip(records(code::OBJECTS, code::OBJECT)) {
        objects.add(record?, number, &mut scene)?;
    }
    scene.draw(options)
}

/// The outermost chunks, which must lead to the end mark.
fn tables(bytes: &[u8]) -> Result<Vec<Chunk<'_>>> {
    if !recognizes(bytes) {
        return Err(Error::invalid(
            "this is no Rhino file: it does not start with \"3D Geometry File Format\"",
        ));
    }
    let cut_short = || {
        let error = Error::invalid(format!(
            "the file is cut short: it ends at byte {}, before its end mark",
            bytes.len()
        ));
        error.with_help("copy or save it again")
    };
    let version = bytes.get(SIGNATURE.len()..HEADER).ok_or_else(cut_short)?;
    let version = str::from_utf8(version).ok().and_then(|digits| digits.trim().parse::<u32>().ok());
    let version = version.ok_or_else(|| Error::invalid("the version at byte 24 is no number"))?;
    if version < 2 {
        return Err(Error::invalid("files of Rhino 1 are not read").with_help("save it in a later version"));
    }
    let (mut reader, mut tables) = (Reader::new(bytes, HEADER, version >= 50), Vec::new());
    loop {
        match reader.chunk().map_err(|_| cut_short())? {
            Chunk { code: code::END_OF_FILE, .. } => return Ok(tables),
            table @ Chunk { code: code::SETTINGS | code::LAYERS | code::BLOCKS | code::OBJECTS, .. } => {
                tables.push(table);
            }
            _ => {}
        }
    }
}

fn millimeters(mut units: Reader) -> Result<Option<f64>, Fault> {
    let (version, number) = (units.integer()?, units.integer()?);
    if number != unit::CUSTOM || version < 102 {
        return Ok(unit::millimeters(number));
    }
    // Three tolerances and the way to show distances come before the metres in a unit.
    Ok(Some(1e3 * units.skip(32)?.number()?).filter(|&size| size > 0.0 && size.is_normal()))
}

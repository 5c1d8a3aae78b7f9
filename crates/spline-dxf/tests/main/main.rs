//! The tests of the DXF reader and writer.

mod appearance;
#[cfg(feature = "dxf")]
mod drawing;
mod entities;
mod files;
mod hatches;
mod layouts;
mod profiles;
mod scenes;
mod writing;

use spline_core::{Document, Point};
use spline_dxf::{Profile, ReadOptions, Reading, Report, WriteOptions};

fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../fixtures/dxf/{name}.dxf", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn read(file: impl AsRef<[u8]>) -> Reading {
    spline_dxf::read(file.as_ref(), &ReadOptions::default()).unwrap()
}

fn read_with(file: impl AsRef<[u8]>, change: impl FnOnce(&mut ReadOptions)) -> spline_dxf::Result<Reading> {
    let mut options = ReadOptions::default();
    change(&mut options);
    spline_dxf::read(file.as_ref(), &options)
}

fn refusal(file: impl AsRef<[u8]>) -> String {
    spline_dxf::read(file.as_ref(), &ReadOptions::default()).unwrap_err().to_string()
}

/// A file from its groups as words: `before` holds whole sections.
fn drawing_with(before: &str, entities: &str) -> String {
    let words = format!("{before} 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF");
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

fn drawing(entities: &str) -> String {
    drawing_with("0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC", entities)
}

fn options(profile: Profile) -> WriteOptions {
    let mut options = WriteOptions::default();
    options.profile = profile;
    options
}

fn write(document: &Document, options: &WriteOptions) -> (String, Report) {
    let mut file = Vec::new();
    let report = spline_dxf::write(document, &mut file, options).unwrap();
    (String::from_utf8(file).unwrap(), report)
}

fn messages(reading: &Reading) -> Vec<String> {
    reading.warnings.iter().map(ToString::to_string).collect()
}

#[track_caller]
fn assert_near(found: Point, expected: impl Into<Point>) {
    let expected = expected.into();
    assert!(found.distance(expected) < 1e-11, "{found:?} is not {expected:?}");
}

//! Reading and writing three.js JSON.

mod read;
mod write;

use spline_core::Document;
use spline_three::{ReadOptions, Reading, Report, Result, WriteOptions};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/three");

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{FIXTURES}/{name}")).unwrap()
}

fn parse(text: &str) -> Result<Reading> {
    spline_three::read(text.as_bytes(), &ReadOptions::default())
}

fn written(document: &Document, options: &WriteOptions) -> (String, Report) {
    let mut bytes = Vec::new();
    let report = spline_three::write(document, &mut bytes, options).unwrap();
    (String::from_utf8(bytes).unwrap(), report)
}

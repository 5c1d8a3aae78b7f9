//! Reading and writing USD text.

mod read;
mod write;

use spline_core::Document;
use spline_usd::{ReadOptions, Reading, Report, Result, WriteOptions};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/usd");

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{FIXTURES}/{name}")).unwrap()
}

fn parse(text: &str) -> Result<Reading> {
    spline_usd::read(text.as_bytes(), &ReadOptions::default())
}

fn written(document: &Document, options: &WriteOptions) -> (String, Report) {
    let mut bytes = Vec::new();
    let report = spline_usd::write(document, &mut bytes, options).unwrap();
    (String::from_utf8(bytes).unwrap(), report)
}

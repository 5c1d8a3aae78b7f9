//! Reading and writing USD.

mod binary;
mod composition;
mod motion;
mod read;
mod widths;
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

/// A layer in metres, with Z up.
fn layer(prims: &str) -> String {
    format!("#usda 1.0\n(metersPerUnit = 1; upAxis = \"Z\")\n{prims}")
}

/// A prim with a line from the origin to this `x`.
fn line(name: &str, x: u32) -> String {
    let points = format!("point3f[] points = [(0, 0, 0), ({x}, 0, 0)]");
    format!(
        "def BasisCurves \"{name}\" {{ token type = \"linear\"; int[] curveVertexCounts = [2]; {points} }}"
    )
}

fn said(reading: &Reading) -> String {
    reading.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

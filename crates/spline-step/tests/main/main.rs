//! Reading and writing STEP.

mod assemblies;
mod curves;

use spline_core::{Bounds, Document};
use spline_step::{ReadOptions, Reading, Result};

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{}/../../fixtures/step/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn parse(text: &str) -> Result<Reading> {
    spline_step::read(text.as_bytes(), &ReadOptions::default())
}

/// The fixture `outline.step`, whose set holds only `items`, with more `instances`.
fn with(items: &str, instances: &str) -> String {
    let text = fixture("outline.step").replace("(#40,#60,#70)", &format!("({items})"));
    text.replace("#80=", &format!("{instances}\n#80="))
}

fn warnings(reading: &Reading) -> Vec<String> {
    reading.warnings.iter().map(ToString::to_string).collect()
}

/// The lowest and the highest corner of each shape, to nine decimals.
fn boxes(document: &Document) -> Vec<[[f64; 3]; 2]> {
    let corners =
        |bounds: Bounds| [-0.5, 0.5].map(|side| (bounds.center() + bounds.size() * side).to_array());
    let rounded = |corner: [f64; 3]| corner.map(|value| (value * 1e9).round() / 1e9);
    document.shapes.iter().map(|shape| corners(shape.bounds().unwrap()).map(rounded)).collect()
}

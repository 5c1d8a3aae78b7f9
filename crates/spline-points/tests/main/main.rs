//! Reading and writing point lists.

mod logs;
mod programs;
mod read;
mod spellings;
mod tracks;
mod write;

use spline_core::Point;
use spline_points::{ReadOptions, Reading, Result};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures/points");

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!("{FIXTURES}/{name}")).unwrap()
}

fn parse(text: &str) -> Result<Reading> {
    parse_with(text, |_| ())
}

fn parse_with(text: &str, set: impl FnOnce(&mut ReadOptions)) -> Result<Reading> {
    let mut options = ReadOptions::default();
    set(&mut options);
    spline_points::read(text.as_bytes(), &options)
}

/// The points of each curve.
fn points(reading: &Reading) -> Vec<Vec<Point>> {
    reading.document.curves().map(|curve| curve.points().to_vec()).collect()
}

fn names(reading: &Reading) -> Vec<Option<&str>> {
    reading.document.shapes.iter().map(|shape| shape.name.as_deref()).collect()
}

fn flat<const N: usize>(points: [(f64, f64); N]) -> Vec<Point> {
    points.map(Point::from).to_vec()
}

fn warnings(reading: &Reading) -> String {
    reading.warnings.iter().map(|warning| format!("{warning}\n")).collect()
}

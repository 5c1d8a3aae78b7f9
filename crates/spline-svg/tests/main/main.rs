//! The tests of the SVG reader and writer.

mod clips;
mod compact;
mod css;
mod faults;
mod geometry;
#[cfg(feature = "svg")]
mod interop;
mod page;
mod paint;
mod refusals;
mod round_trip;
mod sheets;
mod structure;
mod text;
#[cfg(feature = "usvg")]
mod tree;
mod write;

use spline_core::{Document, Point, Shape};
use spline_svg::{ReadOptions, Reading};

fn fixture_bytes(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/../../fixtures/svg/{name}.svg", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn fixture(name: &str) -> Reading {
    spline_svg::read(&fixture_bytes(name), &ReadOptions::default()).unwrap()
}

fn svg(attributes: &str, body: &str) -> String {
    let inkscape = "http://www.inkscape.org/namespaces/inkscape";
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="{inkscape}" {attributes}>{body}</svg>"#
    )
}

/// A page on which the user unit is the mm, and (x, y) arrives at (x, 100 − y).
fn page(body: &str) -> String {
    svg(r#"width="100mm" height="100mm" viewBox="0 0 100 100""#, body)
}

fn read_with(svg: impl AsRef<[u8]>, set: impl FnOnce(&mut ReadOptions)) -> spline_svg::Result<Reading> {
    let mut options = ReadOptions::default();
    set(&mut options);
    spline_svg::read(svg.as_ref(), &options)
}

fn read(svg: impl AsRef<[u8]>) -> Reading {
    read_with(svg, |_| {}).unwrap()
}

/// The one shape that `body` draws on a [`page`], with no warning.
#[track_caller]
fn only_shape(body: &str) -> Shape {
    let mut reading = read(page(body));
    assert_eq!((reading.document.shapes.len(), warnings(&reading)), (1, vec![]), "{body}");
    reading.document.shapes.remove(0)
}

fn warnings(reading: &Reading) -> Vec<String> {
    reading.warnings.iter().map(ToString::to_string).collect()
}

fn names(document: &Document) -> Vec<&str> {
    document.shapes.iter().map(|shape| shape.name.as_deref().unwrap_or_default()).collect()
}

fn fills(document: &Document) -> Vec<String> {
    document
        .shapes
        .iter()
        .map(|shape| shape.style.fill.map(|fill| fill.to_string()).unwrap_or_default())
        .collect()
}

#[track_caller]
fn assert_near(found: &[Point], expected: &[[f64; 2]]) {
    let is_near =
        found.iter().zip(expected).all(|(found, &expected)| found.distance(expected.into()) < 1e-11);
    assert!(is_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

/// Checks the control points of all its curves; for an arc, the centre.
#[track_caller]
fn assert_points(shape: &Shape, expected: &[[f64; 2]]) {
    assert_near(&shape.curves().flat_map(|curve| curve.points()).copied().collect::<Vec<_>>(), expected);
}

#[track_caller]
fn assert_bounds(reading: &Reading, min: [f64; 2], max: [f64; 2]) {
    let bounds = reading.document.bounds().unwrap();
    assert_near(&[bounds.min, bounds.max], &[min, max]);
}

//! Reading and writing Rhino files. The fixtures were made with rhino3dm.

use std::f64::consts::PI;

use spline_core::{Color, Curve, Document, Group, Point, Polyline, Shape, Unit};
use spline_rhino::{ReadOptions, Reading, Result, WriteOptions};

fn fixture(version: u8) -> Vec<u8> {
    std::fs::read(format!("{}/../../fixtures/rhino/version-{version}.3dm", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

fn parse(bytes: &[u8]) -> Result<Reading> {
    spline_rhino::read(bytes, &ReadOptions::default())
}

fn named<'a>(document: &'a Document, name: &str) -> Vec<&'a Shape> {
    document.shapes.iter().filter(|shape| shape.name.as_deref() == Some(name)).collect()
}

#[test]
fn every_version_gives_the_same_curves() {
    for version in [2, 4, 5, 8] {
        let Reading { document, warnings, .. } = parse(&fixture(version)).unwrap();
        for (name, due) in [("slot", 10.0 + PI), ("ring", 4.0 * PI), ("tube", 4.0 * PI + 3.0)] {
            let shape = named(&document, name)[0];
            assert!(
                (shape.curves().map(Curve::length).sum::<f64>() - due).abs() < 1e-8,
                "{name} in {version}"
            );
            assert!(shape.contours.iter().any(|contour| contour.is_closed()));
        }
        let ring = named(&document, "ring")[0];
        assert_eq!((ring.layer.as_deref(), ring.style.stroke), (Some("ribs"), Some(Color([255, 0, 0]))));
        assert_eq!(document.unit, Some(Unit::Centimeter));
        assert!(
            named(&document, "guide").is_empty() && warnings.iter().any(|w| w.message.contains("hidden"))
        );
    }
}

#[test]
fn a_member_of_a_block_keeps_its_layer_and_may_take_the_colour_of_its_instance() {
    for version in [4, 5, 8] {
        let document = parse(&fixture(version)).unwrap().document;
        let pins = named(&document, "pin");
        let ends: Vec<Point> = pins.iter().map(|pin| pin.contours[0].end()).collect();
        assert_eq!(ends, [Point::xy(11.0, 5.0), Point::xy(21.0, 5.0)]);
        assert_eq!(
            (pins[0].layer.as_deref(), pins[0].style.stroke),
            (Some("frame"), Some(Color([0, 128, 0])))
        );
        assert_eq!(&*pins[0].groups[0].name, "pin");
    }
}

#[test]
fn an_extruded_box_has_twelve_edges() {
    let document = parse(&fixture(8)).unwrap().document;
    let spans = named(&document, "box")[0].curves().flat_map(Curve::spans);
    let mut lengths: Vec<f64> = spans.map(|span| span.start().distance(span.end())).collect();
    lengths.sort_by(f64::total_cmp);
    assert_eq!(lengths, [[1.0; 4], [2.0; 4], [3.0; 4]].concat());
}

#[test]
fn a_changed_number_fails_its_checksum() {
    let mut bytes = fixture(8);
    let at = bytes.windows(8).position(|window| window == 9_f64.to_le_bytes()).unwrap();
    bytes[at] = 1;
    let mut options = ReadOptions::default();
    options.include_hidden = true;
    let warnings = spline_rhino::read(&bytes, &options).unwrap().warnings;
    assert!(
        warnings
            .iter()
            .any(|warning| warning.message.starts_with("object #3 was skipped: data has a wrong checksum"))
    );
}

#[test]
fn a_file_that_is_cut_anywhere_is_refused() {
    let bytes = fixture(5);
    for end in 24..bytes.len() {
        assert!(parse(&bytes[..end]).unwrap_err().message().contains("cut short"), "at {end}");
    }
}

#[test]
fn sublayers_are_kept_and_names_are_made_valid() {
    let on = |path: &[&str]| {
        let mut shape = Shape::from(Polyline::new([Point::ZERO, Point::X]).unwrap());
        shape.layer = path.last().map(|&name| name.to_owned());
        shape.groups = path.iter().copied().map(Group::layer).collect();
        shape
    };
    let document =
        Document::new(vec![on(&["a", "cut"]), on(&["b", "cut"]), on(&["A"]), on(&["(x::y)"]), on(&[])], None);
    let mut bytes = Vec::new();
    let report = spline_rhino::write(&document, &mut bytes, &WriteOptions::default()).unwrap();
    let path =
        |shape: &Shape| shape.ancestors().map(|layer| layer.name.to_string()).collect::<Vec<_>>().join("/");
    let paths: Vec<String> = parse(&bytes).unwrap().document.shapes.iter().map(path).collect();
    assert_eq!(paths, ["a/cut", "b/cut", "A 2", "_(x__y)", "Default"]);
    assert!(report.lost.is_empty() && report.warnings.has_loss());
}

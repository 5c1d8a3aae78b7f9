//! The curve document keeps everything, and says what is wrong with one that it refuses.

use spline_core::{Curve, Document, Kind, Point, Unit};
use spline_json::{ReadOptions, WriteOptions};

const EVERY_KIND: &str = include_str!("../../../../fixtures/json/every-kind.json");

fn read(text: &str) -> Document {
    spline_json::read(text.as_bytes(), &ReadOptions::default()).unwrap().document
}

fn write(document: &Document, precision: Option<u8>) -> (String, f64) {
    let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
    options.accuracy.precision = precision;
    let report = spline_json::write(document, &mut bytes, &options).unwrap();
    (String::from_utf8(bytes).unwrap(), report.bound)
}

#[test]
fn every_kind_of_curve_reads_back_the_same() {
    let document = read(EVERY_KIND);
    assert!(Kind::ALL.iter().all(|&kind| document.curves().any(|curve| curve.kind() == kind)));
    let (text, bound) = write(&document, None);
    assert_eq!((read(&text), bound), (document, 0.0));
    insta::assert_snapshot!(text);
}

#[test]
fn curves_that_continue_make_one_shape_with_a_hole() {
    let document = read(EVERY_KIND);
    let tab = document.shapes.last().unwrap();
    let contours: Vec<_> =
        tab.contours.iter().map(|contour| (contour.curves().len(), contour.is_closed())).collect();
    assert_eq!(
        (document.unit, tab.name.as_deref(), contours),
        (Some(Unit::Millimeter), Some("tab"), vec![(2, true), (1, true)])
    );
    assert_eq!(tab.bounds().unwrap().max, Point::xy(160.0, 55.0));
}

#[test]
fn rounding_is_bounded_on_the_curve_and_never_merges_points() {
    let document = |points| {
        read(&format!(r#"{{"splinecast": 1, "curves": [{{"type": "catmull-rom", "points": {points}}}]}}"#))
    };
    let (text, bound) = write(&document("[[0, 0], [4.04, 1], [9, 5]]"), Some(1));
    assert!(text.contains("[[0, 0], [4, 1], [9, 5]]") && (0.04..0.06).contains(&bound), "{text} {bound}");

    let close = document("[[0, 0], [4.01, 1], [4.02, 1], [9, 5]]");
    let (text, bound) = write(&close, Some(1));
    assert_eq!((read(&text).curves().map(Curve::repeated_points).sum::<usize>(), bound), (0, 0.0));
}

#[test]
fn the_limit_on_points_holds() {
    let mut options = ReadOptions::default();
    options.limits.points = 10;
    assert!(
        spline_json::read(EVERY_KIND.as_bytes(), &options).unwrap_err().message().contains("limit of 10")
    );
}

#[cfg(feature = "schema")]
#[test]
fn the_published_schema_is_current() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/schemas/curves.schema.json");
    if std::env::var_os("UPDATE_SCHEMAS").is_some() {
        std::fs::write(path, spline_json::schema()).unwrap();
    }
    let parse = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(
        parse(&std::fs::read_to_string(path).unwrap()),
        parse(&spline_json::schema()),
        "set UPDATE_SCHEMAS=1"
    );
}

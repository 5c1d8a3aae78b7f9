//! Inspecting, comparing, previewing and the report.

use splinecast::spline_core::{Point, Unit};
use splinecast::{Comparison, Error, Failure, Input, Inspection, Outcome, Preview, PreviewOptions, Source};

use crate::support::{input, options};

const TRIANGLE: &str = "x (mm),y (mm)\n0,0\n30,0\n30,40\n";

#[test]
fn an_inspection_counts_and_measures() {
    let triangle = input("triangle.csv", TRIANGLE, "curve=polyline closed");
    let found = Inspection::of(&triangle);
    assert_eq!((found.length, found.contours, found.closed, found.points), (120.0, 1, 1, 3));
    assert_eq!((found.unit, found.bounds.unwrap().size()), (Some(Unit::Millimeter), Point::xy(30.0, 40.0)));
    assert!(found.lines().contains(&"size      30 × 40 mm, from (0, 0) to (30, 40)".to_owned()));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&found.to_json()).unwrap()["length"], 120.0);
}

#[test]
fn an_input_can_be_looked_at_as_a_conversion_would_shape_it() {
    let sampled =
        input("triangle.csv", TRIANGLE, "curve=polyline").reshaped(&options("count=8").write).unwrap();
    let found = Inspection::of(&sampled);
    assert!(found.points == 8 && (found.length - 70.0).abs() < 1e-6, "{found:?}");
}

#[test]
fn a_comparison_is_in_the_unit_of_the_first_and_finds_a_shift() {
    let pair = |other: &str| {
        Input::read_pair(
            [Source::new("a.csv", TRIANGLE), Source::new("b.csv", other)],
            &options("curve=polyline"),
        )
        .unwrap()
    };
    assert!(!Comparison::new(&pair("x (cm),y (cm)\n0,0\n3,0\n3,4\n"), None).unwrap().differs);

    let shifted = pair("x (mm),y (mm)\n0,2\n30,2\n30,42\n");
    let comparison = Comparison::new(&shifted, None).unwrap();
    assert!(comparison.differs && (comparison.gap.distance - 2.0).abs() < 1e-9);
    assert_eq!(comparison.notes[0].as_str(), "the shapes match: b.csv is a.csv shifted by (0, 2) mm");
    assert!(!Comparison::new(&shifted, Some("0.1in".parse().unwrap())).unwrap().differs);
}

#[test]
fn a_preview_shows_the_size_the_open_ends_and_the_travel() {
    let lines = [input("lines.csv", "curve,x,y\n1,0,0\n1,30,0\n2,30,4\n2,0,40\n", "curve=polyline unit=mm")];
    let mut picture = PreviewOptions::default();
    picture.shows_travel = true;
    let preview = Preview::new(&lines, &picture).unwrap();
    assert!(
        preview.summary.contains("30 × 40 mm; 4 open ends in red; a travel of 4 mm in green"),
        "{}",
        preview.summary
    );
    assert!(preview.svg.contains("aria-label=\"30 × 40 mm\"") && preview.svg.contains("stroke-dasharray"));
    assert!(Preview::new(&[], &picture).is_err());
}

#[test]
fn the_report_gives_the_kind_of_an_error() {
    let mut outcome = Outcome::new("a.csv".to_owned());
    outcome.failure = Some(Failure::about("a.csv", Error::request("no")));
    let report: serde_json::Value = serde_json::from_str(&Outcome::to_json(&[outcome])).unwrap();
    assert_eq!(report["inputs"][0]["error"]["kind"], "request");
}

#[test]
fn a_format_that_is_not_read_is_named_with_a_way_out() {
    let geo_json = r#"{"type": "LineString", "coordinates": [[0, 0], [1, 1]]}"#;
    for (name, content, what, way) in [
        ("plan.dwg", "AC1032", "DWG", "DXF"),
        ("plan", "AC1032", "DWG", "DXF"),
        ("logo.eps", "%!PS-Adobe\n0 0\n1 1\n", "EPS", "PDF"),
        ("part.nc", "G1 X10 Y20\nG1 X5 Y2\n", "G-code", "DXF"),
        ("road.json", geo_json, "GeoJSON", "GPX"),
        ("sheet.xlsx", "PK\u{3}\u{4}\0\0", "spreadsheet", "CSV"),
    ] {
        let error = Input::read(Source::new(name, content), &options("")).unwrap_err().error;
        assert!(error.message().contains(what) && error.help().unwrap().contains(way), "{name}: {error}");
    }
}

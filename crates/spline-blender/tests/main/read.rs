use std::fs;

use spline_blender::ReadOptions;
use spline_core::{Color, Curve, FillRule, Kind, Point, Unit};
use spline_io::ErrorKind;

use crate::{messages, reading, repository};

fn fixture(name: &str) -> String {
    fs::read_to_string(repository(&format!("fixtures/blender/{name}.blender.json"))).unwrap()
}

fn file_of(spline: &str) -> String {
    format!(r#"{{"splinecast-blender": 1, "objects": [{{"splines": [{spline}]}}]}}"#)
}

#[test]
fn objects_are_read_with_their_transform_style_and_unit() {
    let document = reading(&fixture("three-types")).document;
    assert_eq!(document.unit, Some(Unit::Millimeter));
    assert_eq!(
        document.curves().map(Curve::kind).collect::<Vec<_>>(),
        [Kind::Polyline, Kind::Bezier, Kind::Bezier]
    );
    let leaf = &document.shapes[1];
    assert_eq!((leaf.name.as_deref(), leaf.layer.as_deref()), (Some("leaf"), Some("Yard")));
    assert_eq!((leaf.style.fill, leaf.style.fill_rule), (Some(Color([0x20, 0x80, 0x40])), FillRule::EvenOdd));
    assert_eq!(leaf.contours[0].curves()[0].point_at(0.5).unwrap(), Point::new(109.0, 15.0, 2.0));
    for span in document.shapes[2].contours[0].spans() {
        assert!((span.point_at(0.3).length() - 10.0).abs() < 1e-14);
    }
}

#[test]
fn the_origin_is_added_back() {
    let document = reading(&fixture("survey")).document;
    assert_eq!(document.shapes[0].contours[0].start(), Point::new(512_345.25, 5_403_210.5, 31.0));
}

#[test]
fn a_radius_is_half_a_width_unless_all_are_1() {
    let document = reading(&fixture("radius-and-tilt")).document;
    let tracks = document.shapes[0].contours[0].tracks();
    let ends =
        [&tracks.width, &tracks.tilt].map(|own| [0.0, 2.0].map(|place| own.as_ref().unwrap().at(place)));
    assert_eq!(ends, [[2.0, 0.25], [0.0, 2.0]]);
    let plain = file_of(r#"{"type": "POLY", "points": [0,0,0, 1,0,0], "radius": [1, 1], "tilt": [0, 0]}"#);
    assert!(reading(&plain).document.shapes[0].contours[0].tracks().is_empty());
}

#[test]
fn each_knot_mode_starts_and_ends_where_its_knots_say() {
    let points = "[0,0,0, 6,0,0, 12,0,0, 18,0,0, 24,0,0, 30,0,0]";
    for (switches, ends) in [
        ("", [3.0, 27.0]),
        (r#""endpoint": true,"#, [0.0, 30.0]),
        (r#""bezier": true,"#, [6.0, 30.0]),
        (r#""bezier": true, "endpoint": true,"#, [0.0, 24.0]),
        (r#""cyclic": true,"#, [3.0, 3.0]),
        (r#""cyclic": true, "endpoint": true,"#, [0.0, 0.0]),
        (r#""cyclic": true, "bezier": true,"#, [6.0, 6.0]),
        (r#""cyclic": true, "bezier": true, "endpoint": true,"#, [0.0, 0.0]),
    ] {
        let spline = format!(r#"{{"type": "NURBS", "order": 3, {switches} "points": {points}}}"#);
        let contour = &reading(&file_of(&spline)).document.shapes[0].contours[0];
        assert_eq!([contour.start().x, contour.end().x], ends, "{switches}");
        assert_eq!(contour.is_closed(), switches.contains("cyclic"));
    }
}

#[test]
fn a_lone_point_is_left_out_with_a_warning() {
    let reading = reading(&file_of(r#"{"type": "POLY", "points": [1,2,3]}"#));
    assert!(reading.document.shapes.is_empty());
    assert_eq!(messages(&reading.warnings), "a spline of one point is left out\n");
}

#[test]
fn a_nurbs_with_too_few_points_is_its_control_polygon() {
    for keys in [r#""order": 4"#, r#""order": 3, "cyclic": true, "bezier": true"#] {
        let reading =
            reading(&file_of(&format!(r#"{{"type": "NURBS", {keys}, "points": [0,0,0, 1,1,1, 2,0,0]}}"#)));
        let curve = reading.document.curves().next().unwrap();
        assert_eq!((curve.kind(), curve.points().len()), (Kind::Polyline, 3));
        assert!(messages(&reading.warnings).contains("straight lines"));
    }
}

#[test]
fn the_limit_on_points_holds() {
    let mut options = ReadOptions::default();
    options.limits.points = 5;
    let error = spline_blender::read(fixture("three-types").as_bytes(), &options).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
}

#[test]
fn only_the_version_key_is_recognized() {
    assert!(spline_blender::recognizes(fixture("survey").as_bytes()));
    assert!(!spline_blender::recognizes(br#"{"splinecast": 1, "name": "splinecast-blender"}"#));
}

#[test]
fn bad_files_are_refused_with_a_place() {
    let folder = fs::read_dir(repository("fixtures/blender/bad")).unwrap();
    let mut errors: Vec<String> = folder
        .map(|entry| {
            let entry = entry.unwrap();
            let error =
                spline_blender::read(&fs::read(entry.path()).unwrap(), &ReadOptions::default()).unwrap_err();
            format!("{}: {error}\n", entry.file_name().display())
        })
        .collect();
    errors.sort();
    insta::assert_snapshot!(errors.concat());
}

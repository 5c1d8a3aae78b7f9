use spline_core::{Curve, FillRule, Kind, Point};
use spline_three::ReadOptions;

use crate::{fixture, parse};

#[test]
fn a_tube_gives_its_path_and_its_name() {
    let document = parse(&fixture("tube.json")).unwrap().document;
    assert_eq!(document.shapes[0].name.as_deref(), Some("Schlauch über Tisch"));
    let path = document.curves().next().unwrap();
    // The velocity at a point is the tension times the chord between its neighbours.
    assert!(path.derivative_at(0.0, 1).unwrap().distance(Point::new(5.0, -5.0, -1.0) * 0.8) < 1e-14);
    assert!(path.is_closed());
}

#[test]
fn a_shape_is_closed_and_keeps_its_hole() {
    let shape = parse(&fixture("shape-with-hole.json")).unwrap().document.shapes.remove(0);
    let kinds: Vec<Kind> = shape.curves().map(Curve::kind).collect();
    assert_eq!(kinds, [Kind::Polyline, Kind::Bezier, Kind::CatmullRom, Kind::Polyline, Kind::Arc]);
    assert_eq!(shape.contours.iter().map(|contour| contour.is_closed()).collect::<Vec<_>>(), [true, true]);
    assert_eq!((shape.contours[1].start(), shape.style.fill_rule), (Point::xy(5.0, 7.0), FillRule::EvenOdd));
}

#[test]
fn a_gap_starts_a_contour_and_auto_close_leads_to_the_very_start() {
    let text = fixture("path-with-gap.json");
    for (auto_close, end) in [("false", Point::new(9.0, 3.0, 2.0)), ("true", Point::ZERO)] {
        let document = parse(&text.replace("false", auto_close)).unwrap().document;
        let ends: Vec<Point> = document.contours().map(|contour| contour.end()).collect();
        assert_eq!(ends, [Point::new(4.0, 0.0, 1.0), end]);
    }
}

#[test]
fn the_points_of_a_nurbs_curve_are_not_multiplied_by_their_weights() {
    let document = parse(&fixture("nurbs-quarter-circle.json")).unwrap().document;
    assert!((document.curves().next().unwrap().point_at(0.3).unwrap().length() - 2.0).abs() < 1e-15);
}

#[test]
fn a_nurbs_curve_runs_from_its_start_knot_to_its_end_knot() {
    let text = r#"{"type": "Curve", "degree": 1, "knots": [0, 1, 2, 3, 4], "startKnot": 2, "endKnot": 0,
        "controlPoints": [[0, 0, 0, 1], [1, 5, 0, 1], [2, 0, 0, 1]]}"#;
    let reading = parse(text).unwrap();
    let curve = reading.document.curves().next().unwrap();
    assert_eq!([curve.start(), curve.end()], [Point::xy(1.0, 5.0), Point::ZERO]);
    assert!(reading.warnings.has_loss(), "knot 0 is before the curve's own range");
}

#[test]
fn what_holds_no_curve_is_named() {
    let reading = parse(r#"[{"type": "BoxGeometry"}, {"type": "Path", "curves": []}]"#).unwrap();
    assert_eq!((reading.document.shapes.len(), reading.warnings.iter().count()), (0, 2));
}

#[test]
fn nesting_and_points_have_limits() {
    let nested =
        |depth| r#"{"type": "Path", "curves": ["#.repeat(depth) + &fixture("tube.json") + &"]}".repeat(depth);
    assert_eq!(parse(&nested(6)).unwrap().document.shapes.len(), 1);
    assert_eq!(parse(&nested(7)).unwrap_err().message(), "the nesting of paths passes the limit of 8 levels");

    let mut options = ReadOptions::default();
    options.limits.points = 4;
    assert!(spline_three::read(fixture("tube.json").as_bytes(), &options).is_ok());
    assert!(spline_three::read(fixture("camera-path.json").as_bytes(), &options).is_err());
}

#[test]
fn it_is_recognized_by_its_classes() {
    assert!(
        ["path-with-gap.json", "bad/scene.json"]
            .iter()
            .all(|name| spline_three::recognizes(fixture(name).as_bytes()))
    );
    assert!(!spline_three::recognizes(br#"{"curves": [{"type": "bezier", "name": "Path"}]}"#));
}

#[test]
fn errors_say_where_and_why() {
    let names = "knot-count knot-index missing-handle null-coordinate \
                 one-point scene unknown-curve-type unknown-type"
        .split(' ');
    let errors =
        names.map(|name| format!("{name}: {}\n", parse(&fixture(&format!("bad/{name}.json"))).unwrap_err()));
    insta::assert_snapshot!(errors.collect::<String>());
}

#[test]
fn a_shape_is_closed_and_filled_and_a_path_is_neither() {
    let curves = r#""curves": [{"type": "LineCurve", "v1": [0, 0], "v2": [4, 0]}, {"type": "LineCurve", "v1": [4, 3], "v2": [0, 3]}]"#;
    let hole = format!(r#"{{"type": "Path", {curves}}}"#);
    let shapes = parse(&format!(r#"[{{"type": "Shape", {curves}, "holes": [{hole}]}}, {hole}]"#))
        .unwrap()
        .document
        .shapes;
    let sides = |place: usize| -> Vec<_> {
        shapes[place].contours.iter().map(|contour| (contour.spans().count(), contour.is_closed())).collect()
    };
    assert_eq!([sides(0), sides(1)], [[(4, true); 2], [(1, false); 2]]);
    assert_eq!([shapes[0].style.fill.is_some(), shapes[1].style.fill.is_some()], [true, false]);
}

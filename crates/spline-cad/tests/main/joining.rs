use spline_cad::GapTolerance;
use spline_core::{Arc, Curve, Point, Polyline};

/// A half circle and its diameter, which misses it by `gap` at both ends. Gives each contour's curves and closure.
fn joined(gap: f64, is_reversed: bool, slack: GapTolerance) -> Vec<(usize, bool)> {
    let line = Curve::from(Polyline::new([[-10.0, -gap], [10.0, -gap]]).unwrap());
    let arc = Arc::circular(Point::ZERO, 10.0, 0.0, 180.0).unwrap().into();
    let contours = slack.contours(vec![arc, if is_reversed { line.reversed() } else { line }]).unwrap();
    contours.iter().map(|contour| (contour.curves().len(), contour.is_closed())).collect()
}

#[test]
fn printed_digits_are_mended_and_the_tolerance_is_bridged() {
    let slack = GapTolerance::printed(0.01);
    assert_eq!(joined(1e-6, false, slack), [(2, true)]);
    assert_eq!(joined(0.005, false, slack), [(4, true)]);
    assert_eq!(joined(0.02, false, slack), [(1, false), (1, false)]);
    assert_eq!(joined(1e-6, false, GapTolerance::NONE), [(1, false), (1, false)]);
}

#[test]
fn a_member_that_runs_backwards_is_turned() {
    assert_eq!(joined(0.0, true, GapTolerance::NONE), [(2, true)]);
}

#[test]
fn a_line_shorter_than_the_tolerance_is_no_loop() {
    let line = Polyline::new([[0.0, 0.0], [0.001, 0.0]]).unwrap();
    assert!(!GapTolerance::printed(0.01).contours(vec![line.into()]).unwrap()[0].is_closed());
}

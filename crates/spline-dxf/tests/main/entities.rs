//! Each entity against its closed form.

use spline_core::{Color, Curve, FillRule, Kind, Point};

use crate::{assert_near, drawing, fixture, messages, read};

fn curve(entity: &str) -> Curve {
    let document = read(drawing(entity)).document;
    assert_eq!(document.curves().count(), 1);
    document.curves().next().unwrap().clone()
}

fn middle(curve: &Curve) -> Point {
    let [start, end] = curve.domain();
    curve.point_at(start.midpoint(end)).unwrap()
}

#[test]
fn a_downward_normal_mirrors_an_arc() {
    let arc = curve("0 ARC 10 5 20 1 30 3 40 2 50 270 51 90 210 0 220 0 230 -1");
    assert_near(arc.start(), [-5.0, -1.0, -3.0]);
    assert_near(middle(&arc), [-7.0, 1.0, -3.0]);
}

#[test]
fn an_upright_plane_has_a_level_x_axis() {
    let line = curve("0 LWPOLYLINE 38 7 10 0 20 0 10 2 20 3 210 4 220 0 230 0");
    assert_near(line.end(), [7.0, 2.0, 3.0]);
}

#[test]
fn an_ellipse_is_in_world_coordinates() {
    let arc = curve("0 ELLIPSE 10 1 20 1 11 0 21 4 40 0.5 41 0 42 3.141592653589793 230 -1");
    assert_near(middle(&arc), [3.0, 1.0]);
    for end in ["6.283185307179586", "6.283185307", "6.283186", "0"] {
        assert!(curve(&format!("0 ELLIPSE 11 4 40 0.5 41 0 42 {end}")).is_closed(), "{end}");
    }
}

#[test]
fn polylines_keep_bulges_and_heights_and_drop_frames() {
    let document = read(fixture("r12-polylines")).document;
    let [arc, sides] = document.shapes[0].contours[0].curves() else { panic!() };
    assert_near(middle(arc), [5.0, -5.0, 2.0]);
    assert_eq!(sides.points(), [[10.0, 0.0, 2.0], [5.0, 5.0, 2.0], [0.0, 0.0, 2.0]].map(Point::from));
    assert!(document.shapes[0].contours[0].is_closed());
    assert_near(document.shapes[1].contours[0].end(), [4.0, 5.0, 6.0]);
}

#[test]
fn only_an_even_width_is_a_stroke_width() {
    let reading =
        read(drawing("0 LWPOLYLINE 43 2 10 0 20 0 10 1 20 0 0 LWPOLYLINE 10 0 20 0 40 1 41 3 10 1 20 0"));
    let widths: Vec<_> = reading.document.shapes.iter().map(|shape| shape.style.stroke_width).collect();
    assert_eq!(widths, [Some(2.0), None]);
    assert!(messages(&reading)[0].contains("width varies"));
}

#[test]
fn the_closed_flag_does_not_wrap_a_weighted_circle() {
    let document = read(fixture("weighted-circle")).document;
    let circle = document.curves().next().unwrap();
    assert!(circle.is_closed());
    assert!((0..40).all(|i| (circle.point_at(f64::from(i) / 10.0).unwrap().length() - 10.0).abs() < 1e-13));
}

#[test]
fn weights_stand_in_a_run_or_after_their_points() {
    let head = "0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1";
    for points in ["41 1 41 3 41 1 10 0 20 0 10 1 20 4 10 2 20 0", "10 0 20 0 10 1 20 4 41 3 10 2 20 0"] {
        assert_near(middle(&curve(&format!("{head} {points}"))), [1.0, 3.0]);
    }
}

#[test]
fn control_points_win_and_unclamped_knots_stay_so() {
    let spline =
        curve("0 SPLINE 71 2 40 -2 40 -1 40 0 40 1 40 2 40 3 10 0 20 0 10 2 20 4 10 4 20 0 11 9 21 x");
    assert_near(spline.start(), [1.0, 2.0]);
    assert_near(spline.end(), [3.0, 2.0]);
}

#[test]
fn a_helix_is_its_spline() {
    let helix =
        curve("0 HELIX 71 1 40 0 40 0 40 1 40 1 10 0 20 0 10 1 20 2 100 AcDbHelix 10 7 20 7 40 5 41 3");
    assert_near(helix.end(), [1.0, 2.0]);
}

#[test]
fn fit_points_have_natural_given_or_periodic_ends() {
    let document = read(fixture("fit-points")).document;
    let [natural, given, periodic] = document.curves().collect::<Vec<_>>()[..] else { panic!() };
    assert_near(natural.derivative_at(0.0, 2).unwrap(), Point::ZERO);
    assert_near(natural.point_at(2.5).unwrap(), [1.5, 2.75]);
    assert_near(given.derivative_at(0.0, 1).unwrap(), Point::Y);
    assert_near(given.derivative_at(10.0, 1).unwrap(), -Point::Y);
    assert!(periodic.is_closed());
    assert_near(periodic.point_at(0.5_f64.sqrt()).unwrap(), [0.6875, 0.6875]);
}

#[test]
fn a_hatch_is_a_filled_shape_with_its_holes() {
    let reading = read(fixture("hatch-with-hole"));
    let shape = &reading.document.shapes[0];
    assert_eq!(messages(&reading), [""; 0]);
    assert_eq!((shape.style.fill, shape.style.stroke), (Some(Color([0, 0, 255])), None));
    assert_eq!(shape.style.fill_rule, FillRule::EvenOdd);
    assert!(shape.contours.iter().all(|contour| contour.is_closed()));
    let [outline, hole] = &shape.contours[..] else { panic!() };
    let kinds: Vec<Kind> = outline.curves().iter().map(Curve::kind).collect();
    assert_eq!(kinds, [Kind::Polyline, Kind::BSpline, Kind::Polyline, Kind::Arc]);
    assert_near(outline.bounds().min, [-15.0, 0.0]);
    assert!((outline.bounds().max.x - (40.0 + 20.0 / 3.0)).abs() < 1e-9);
    assert_near(hole.bounds().max, [25.0, 20.0]);
}

#[test]
fn the_angles_of_an_elliptic_edge_are_true_ones() {
    let document = read(drawing("0 HATCH 91 1 92 1 93 1 72 3 11 2 21 0 40 0.5 50 45 51 225 73 1")).document;
    assert_near(document.shapes[0].contours[0].start(), [0.8_f64.sqrt(); 2]);
}

#[test]
fn a_hatch_with_gaps_keeps_its_fill_and_says_so() {
    let edges = "72 1 10 0 20 0 11 9 21 0 72 1 10 0 20 9 11 9 21 9";
    let reading = read(drawing(&format!("0 HATCH 5 B7 70 1 91 1 92 1 93 2 {edges}")));
    let [square] = &reading.document.shapes[0].contours[..] else { panic!() };
    let corners: Vec<Point> = square.curves().iter().map(Curve::start).collect();
    assert_eq!(corners, [[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]].map(Point::from));
    assert_eq!(messages(&reading), ["the HATCH with the handle B7 has gaps, which lines now bridge"]);
}

#[test]
fn an_invalid_entity_is_skipped_by_name() {
    let reading = read(drawing("0 SPLINE 5 1F 71 1 40 0 40 1 10 0 20 0 10 1 20 1 0 CIRCLE 40 1"));
    assert_eq!(reading.document.shapes.len(), 1);
    assert_eq!(
        messages(&reading),
        ["the SPLINE with the handle 1F is skipped: this curve needs 4 knots, and has 2"]
    );
}

#[test]
fn the_closed_flag_wraps_only_librecads_splines_and_those_with_no_knots() {
    let square = "10 0 20 0 10 6 20 0 10 6 20 6 10 0 20 6";
    let clamped = |inner: &str, points: &str| {
        drawing(&format!("0 SPLINE 70 1 71 3 40 0 40 0 40 0 40 0 {inner} 40 9 40 9 40 9 40 9 {points}"))
    };
    let by_librecad = |file: String| format!("999\ndxfrw 0.6.3\n{file}");
    let wrapped = format!("{square} 10 0 20 0 10 6 20 0 10 6 20 6");
    for file in [
        by_librecad(clamped("", square)),
        by_librecad(clamped("40 1 40 2 40 3", &wrapped)),
        drawing(&format!("0 SPLINE 70 1 71 3 {square}")),
    ] {
        // The middle of a uniform cubic's span weighs its points by 1, 23, 23 and 1 in 48.
        let reading = read(file);
        let contour = &reading.document.shapes[0].contours[0];
        assert!(contour.is_closed() && contour.spans().count() == 4 && reading.warnings.is_empty());
        assert_near(contour.bounds().min, [0.25, 0.25]);
    }
    let apart = read(clamped("", square));
    assert_near(apart.document.shapes[0].contours[0].end(), [0.0, 6.0]);
    assert!(messages(&apart)[0].contains("marked as closed"));
    let meeting = clamped("40 1", &format!("{square} 10 0 20 0.000001"));
    assert_eq!(read(by_librecad(meeting.clone())), read(&meeting));
    assert!(read(meeting).warnings.is_empty());
}

use spline_core::{Curve, Kind, Shape};

use crate::{assert_bounds, assert_points, page, read, warnings};

fn shape(element: &str) -> Shape {
    read(page(&format!(r#"<g fill="none" stroke="red">{element}</g>"#))).document.shapes.remove(0)
}

fn path(data: &str) -> Shape {
    shape(&format!(r#"<path d="{data}"/>"#))
}

fn kinds(shape: &Shape) -> Vec<Kind> {
    shape.curves().map(Curve::kind).collect()
}

#[test]
fn relative_and_implied_commands() {
    let shape = path("m1 1 2 0v3h-1zl0 5");
    assert_points(&shape, &[[1.0, 99.0], [3.0, 99.0], [3.0, 96.0], [2.0, 96.0], [1.0, 99.0], [1.0, 94.0]]);
    assert_eq!(kinds(&shape), [Kind::Polyline; 2]);
}

#[test]
fn smooth_commands_mirror_only_a_handle_of_their_own_kind() {
    let cubics = [[0., 100.], [0., 99.], [1., 98.], [2., 98.], [3., 98.], [4., 99.], [4., 100.]];
    assert_points(&path("M0 0C0 1 1 2 2 2s2-1 2-2"), &cubics);
    assert_points(&path("M0 0Q1 2 2 0T4 0"), &[[0., 100.], [1., 98.], [2., 100.], [3., 102.], [4., 100.]]);
    let mixed = [[0., 100.], [1., 98.], [2., 100.], [2., 100.], [2., 100.], [3., 99.], [4., 100.]];
    assert_points(&path("M0 0Q1 2 2 0S3 1 4 0"), &mixed);
}

#[test]
fn arcs_with_no_radius_or_no_length() {
    assert_points(&path("M0 0A0 5 0 0 1 4 0A5 5 0 1 1 4 0L4 4"), &[[0.0, 100.0], [4.0, 100.0], [4.0, 96.0]]);
}

#[test]
fn a_circle_stays_one_arc_under_any_transform() {
    let circle = shape(r#"<circle r="2" transform="translate(10 20) rotate(33) scale(-3 3)"/>"#);
    let [Curve::Arc(arc)] = circle.contours[0].curves() else { panic!("{circle:?}") };
    assert!(arc.is_closed() && (arc.radius().unwrap() - 6.0).abs() < 1e-14);
    let sheared = read(page(r#"<circle r="1" transform="skewX(45)"/>"#));
    assert_bounds(&sheared, [-2_f64.sqrt(), 99.0], [2_f64.sqrt(), 101.0]);
}

#[test]
fn rounded_corners_are_arcs_and_no_larger_than_the_sides() {
    let plate = shape(r#"<rect width="10" height="6" ry="2"/>"#);
    assert_eq!(kinds(&plate), [Kind::Polyline, Kind::Arc].repeat(4));
    let oval = shape(r#"<rect width="10" height="6" rx="50"/>"#);
    assert_points(&oval, &[[5.0, 97.0]; 4]);
    assert!(plate.contours[0].is_closed() && oval.contours[0].is_closed());
}

#[test]
fn lengths_take_units_and_percentages() {
    let line = shape(r#"<line x1="1in" y1="50%" x2="2em" y2="72pt" font-size="5"/>"#);
    assert_points(&line, &[[96.0, 50.0], [10.0, 4.0]]);
}

#[test]
fn transforms_in_css_have_units_and_an_origin() {
    let line = shape(
        r#"<line x2="10" style="transform: rotate(0.25turn) translateX(5px); transform-origin: center"/>"#,
    );
    assert_points(&line, &[[100.0, 95.0], [100.0, 85.0]]);
}

#[test]
fn faulty_data_is_kept_up_to_the_fault() {
    for (data, fault) in [("L5 NaN", "\"L5 NaN\""), (" 7", "\"7\""), ("L1e999 0", "1e999"), ("X1 1", "X1 1")]
    {
        let reading = read(page(&format!("\n<path stroke='red' d='M0 0L3 4{data}'/>")));
        assert_points(&reading.document.shapes[0], &[[0.0, 100.0], [3.0, 96.0]]);
        let warning = &warnings(&reading)[0];
        assert!(warning.starts_with("line 2:") && warning.contains(fault), "{warning}");
    }
}

#[test]
fn shapes_with_no_size_are_counted() {
    let reading = read(page(r#"<rect width="5"/><circle r="-1"/><path d="M1 1"/><polygon/>"#));
    assert_eq!(warnings(&reading), ["shapes with no size were left out (4)"]);
}

//! Dashes that are cut into paths.

use std::f64::consts::PI;

use spline_core::{
    Arc, Bezier, Color, Contour, Curve, Dashes, Document, Error, Kind, LineCap, Point, Polyline, Shape,
};

fn dashed(shape: impl Into<Shape>, lengths: &[f64], offset: f64) -> Document {
    let mut shape = shape.into();
    shape.dashes = Dashes::new(lengths, offset).unwrap();
    shape.into()
}

fn cut(document: Document) -> Vec<Contour> {
    document.with_dashes_cut(10_000).unwrap().contours().cloned().collect()
}

fn lines(points: &[[f64; 2]]) -> Contour {
    Polyline::new(points.iter().copied()).unwrap().into()
}

#[test]
fn a_dash_goes_round_a_corner_and_across_the_start() {
    let square = lines(&[[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]]).closed();
    let due = [
        lines(&[[0.0, 1.0], [0.0, 0.0], [4.0, 0.0], [4.0, 1.0]]),
        lines(&[[4.0, 3.0], [4.0, 4.0], [0.0, 4.0], [0.0, 3.0]]),
    ];
    assert_eq!(cut(dashed(square, &[6.0, 2.0], -7.0)), due);
}

#[test]
fn the_dashes_of_a_circle_are_arcs() {
    let dashes = cut(dashed(Arc::circle(Point::ZERO, 3.0).unwrap(), &[PI], 0.0));
    assert_eq!(dashes.len(), 3);
    for (dash, start) in dashes.iter().zip([0.0, 120.0, 240.0]) {
        let [Curve::Arc(arc)] = dash.curves() else { panic!("{dash:?}") };
        assert!((arc.start_degrees() - start).abs() < 1e-7 && (arc.sweep_degrees() - 60.0).abs() < 1e-7);
    }
}

#[test]
fn the_dashes_of_a_parabola_are_measured_along_it() {
    let length_to = |x: f64| x * (1.0 + 4.0 * x * x).sqrt() / 2.0 + (2.0 * x).asinh() / 4.0;
    let dashes =
        cut(dashed(Bezier::quadratic([[0.0, 0.0], [1.0, 0.0], [2.0, 4.0]]).unwrap(), &[0.6, 0.4], 0.0));
    assert_eq!(dashes.len(), 5);
    for (dash, start) in dashes.iter().zip([0.0, 1.0, 2.0, 3.0, 4.0]) {
        assert_eq!(dash.curves().iter().map(Curve::kind).collect::<Vec<_>>(), [Kind::Bezier]);
        assert!((length_to(dash.start().x) - start).abs() < 1e-8);
        assert!((length_to(dash.end().x) - start - 0.6).abs() < 1e-8);
    }
}

#[test]
fn a_dot_needs_a_cap_and_a_gap_of_no_length_is_none() {
    let mut dotted = dashed(lines(&[[0.0, 0.0], [4.0, 0.0]]), &[0.0, 2.0], 0.0);
    assert_eq!(cut(dotted.clone()), [0.0, 2.0, 4.0].map(|x| lines(&[[x, 0.0]; 2])));
    dotted.shapes[0].style.line_cap = Some(LineCap::Butt);
    assert_eq!(cut(dotted), []);
    let joined = dashed(lines(&[[0.0, 0.0], [4.0, 0.0]]), &[1.0, 0.0, 1.0, 2.0], 0.0);
    assert_eq!(cut(joined), [lines(&[[0.0, 0.0], [2.0, 0.0]])]);
}

#[test]
fn a_fill_stays_whole_under_its_dashes() {
    let mut disc = dashed(Arc::circle(Point::ZERO, 3.0).unwrap(), &[PI], 0.0);
    (disc.shapes[0].style.fill, disc.shapes[0].style.stroke) = (Some(Color::BLACK), Some(Color::BLACK));
    let [fill, stroke] = &disc.clone().with_dashes_cut(100).unwrap().shapes[..] else {
        panic!("not two shapes")
    };
    assert_eq!((&fill.contours, fill.style.stroke), (&disc.shapes[0].contours, None));
    assert_eq!((stroke.contours.len(), stroke.style.fill, &stroke.dashes), (3, None, &None));
}

#[test]
fn dashes_past_counting_are_refused_before_any_is_made() {
    let endless = dashed(lines(&[[0.0, 0.0], [80.0, 0.0]]), &[1e-300], 0.0);
    assert_eq!(endless.with_dashes_cut(1000), Err(Error::TooManyPoints { limit: 1000 }));
}

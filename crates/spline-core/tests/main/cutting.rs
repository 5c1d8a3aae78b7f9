//! Removing doubles, and ordering cuts.

use std::f64::consts::PI;

use proptest::prelude::*;
use spline_core::{Arc, Color, Contour, Curve, Document, Point, Polyline, Shape, Tolerance, Transform};

use crate::random::{cases, nurbs};

fn line(points: &[[f64; 2]]) -> Shape {
    Polyline::new(points.iter().copied()).unwrap().into()
}

fn square(x: f64, y: f64, side: f64) -> Shape {
    Polyline::new([[x, y], [x + side, y], [x + side, y + side], [x, y + side]]).unwrap().closed().into()
}

fn circle(x: f64, y: f64, radius: f64) -> Contour {
    Arc::circle(Point::xy(x, y), radius).unwrap().into()
}

fn filled(contours: Vec<Contour>) -> Shape {
    let mut shape = Shape::new(contours);
    shape.style.fill = Some(Color::BLACK);
    shape
}

fn length(document: &Document) -> f64 {
    document.contours().map(Contour::length).sum()
}

/// The result, which must have this length, and lie within its bound of the drawing.
#[track_caller]
fn once(shapes: Vec<Shape>, expected: f64) -> Document {
    let twice = Document::new(shapes, None);
    let (once, duplicates) = twice.clone().deduplicated(Tolerance::absolute(0.01).unwrap()).unwrap();
    assert!((length(&once) - expected).abs() < 0.02, "{} is not {expected}", length(&once));
    assert!((length(&twice) - length(&once) - duplicates.length).abs() < 1e-6 && once.bound <= 0.01);
    assert!(twice.distance_to(&once).unwrap().distance <= once.bound + 1e-8);
    once
}

#[test]
fn a_doubled_stretch_is_kept_once_whatever_its_direction_and_ends() {
    let along = |from: f64, to: f64| line(&[[from, 5.0], [to, 5.0]]);
    assert_eq!(
        once(vec![along(10.0, 20.0), along(5.0, 45.0), along(45.0, 5.0), along(40.0, 48.0)], 43.0).bound,
        0.0
    );
    once(vec![line(&[[0.0, 0.0], [30.0, 0.0], [10.0, 0.0], [10.0, 9.0]])], 39.0);
    once(vec![along(0.0, 50.0), line(&[[10.0, 0.0], [10.0, 5.004], [20.0, 4.997], [20.0, 0.0]])], 60.0);
}

#[test]
fn a_circle_is_one_circle_in_any_spelling() {
    let turned = Curve::from(Arc::circular(Point::ZERO, 10.0, 33.0, -360.0).unwrap());
    let part = Arc::circular(Point::ZERO, 10.0, 100.0, 170.0).unwrap();
    assert_eq!(
        once(vec![part.into(), circle(0.0, 0.0, 10.0).into(), turned.clone().into()], 20.0 * PI).bound,
        0.0
    );
    let cubics = turned.to_cubics(Tolerance::absolute(0.005).unwrap()).unwrap().value;
    let polygon = turned.to_polyline(Tolerance::absolute(0.003).unwrap()).unwrap().value;
    assert_eq!(
        once(vec![circle(0.0, 0.0, 10.0).into(), cubics.into(), polygon.into()], 20.0 * PI).shapes.len(),
        1
    );
}

#[test]
fn what_only_meets_or_differs_in_look_stays() {
    let grid = (0..9).map(|i| square(f64::from(i % 3) * 10.0, f64::from(i / 3) * 10.0, 10.0));
    assert!(once(grid.collect(), 360.0).contours().all(Contour::is_closed));
    let (tangent, near) = (line(&[[-9.0, 10.0], [9.0, 10.0]]), line(&[[-9.0, 10.02], [9.0, 10.02]]));
    once(
        vec![circle(0.0, 0.0, 10.0).into(), tangent.clone(), near, line(&[[0.0, 0.0], [0.0, 20.0]])],
        20.0 * PI + 56.0,
    );
    let [mut red, mut scored] = [tangent.clone(), tangent.clone()];
    (red.style.stroke, scored.layer) = (Some(Color([255, 0, 0])), Some("score".to_owned()));
    once(vec![tangent, red, scored], 54.0);
}

#[test]
fn a_filled_shape_goes_only_as_a_whole() {
    let ring = || filled(vec![circle(0.0, 0.0, 3.0), circle(0.0, 0.0, 1.0).reversed()]);
    once(vec![ring(), filled(vec![circle(0.0, 0.0, 1.0)]), ring()], 10.0 * PI);
}

fn ordered(shapes: Vec<Shape>) -> Document {
    let source = Document::new(shapes, None);
    let ordered = source.clone().in_cut_order().unwrap();
    assert!(
        (length(&ordered) - length(&source)).abs() < 1e-6
            && source.distance_to(&ordered).unwrap().distance < 1e-9
    );
    assert_eq!(
        ordered.contours().filter(|it| it.is_closed()).count(),
        source.contours().filter(|it| it.is_closed()).count()
    );
    ordered
}

fn widths(document: &Document) -> Vec<f64> {
    document.contours().map(|contour| contour.bounds().size().x.round()).collect()
}

#[test]
fn open_paths_turn_round_and_loops_start_nearby() {
    let rungs = (0..50).map(|i| f64::from(i * 17 % 50)).map(|y| line(&[[0.0, y], [20.0, y]]));
    assert_eq!(ordered(rungs.collect()).travel(), 49.0);
    let loops = ordered(vec![line(&[[-30.0, -30.0], [11.0, 11.0]]), square(20.0, 20.0, -8.0)]);
    assert_eq!(loops.shapes[1].contours[0].start(), Point::xy(12.0, 12.0));
}

#[test]
fn an_outline_waits_for_what_it_holds_even_where_outlines_cross_or_touch() {
    assert_eq!(widths(&ordered(vec![square(-5.0, -5.0, 10.0), circle(0.0, 0.0, 5.0).into()]))[..], [10.0; 2]);
    assert_eq!(
        ordered(vec![square(-5.0, -5.0, 10.0), circle(0.0, 0.0, 5.0).into()]).shapes[1].contours[0].length(),
        40.0
    );
    let crossing =
        vec![circle(0.0, 0.0, 12.0).into(), circle(15.0, 0.0, 10.0).into(), circle(8.0, 0.0, 1.0).into()];
    assert_eq!(widths(&ordered(crossing))[0], 2.0);
}

#[test]
fn a_filled_shape_keeps_its_holes_unless_an_outline_parts_them() {
    let ring = || {
        filled(vec![
            circle(0.0, 0.0, 20.0),
            circle(-9.0, 0.0, 4.0).reversed(),
            circle(9.0, 0.0, 4.0).reversed(),
        ])
    };
    let whole = ordered(vec![ring(), circle(9.0, 0.0, 1.0).into(), circle(-9.0, 0.0, 1.0).into()]);
    assert_eq!((widths(&whole), whole.shapes.len()), (vec![2.0, 2.0, 8.0, 8.0, 40.0], 3));
    assert!(whole.shapes[2].style.fill.is_some());
    assert!(
        ordered(vec![ring(), circle(9.0, 0.0, 6.0).into()])
            .shapes
            .iter()
            .all(|shape| shape.style.fill.is_none())
    );
}

proptest! {
    #![proptest_config(cases(24))]

    #[test]
    fn a_curve_hides_its_own_parts(spline in nurbs(), share in 0.1..0.9) {
        let curve = Curve::from(spline).transformed(&Transform::scaling(10.0, 10.0, 10.0))?;
        let [start, end] = curve.domain();
        let (before, after) = curve.split_at(start + (end - start) * share)?;
        once(vec![after.reversed().into(), curve.clone().into(), before.into()], curve.length());
    }

    #[test]
    fn every_circle_comes_before_those_around_it(circles in prop::collection::vec((0.0..100.0, 0.0..100.0, 0.0..4.0_f64), 40)) {
        let shapes = circles.iter().map(|&(x, y, size)| circle(x, y, size.exp()).into()).collect();
        let boxes: Vec<_> = Document::new(shapes, None).in_cut_order()?.contours().map(Contour::bounds).collect();
        for (place, outer) in boxes.iter().enumerate() {
            for inner in &boxes[place + 1..] {
                prop_assert!(outer.center().distance(inner.center()) + inner.size().x / 2.0 > outer.size().x / 2.0);
            }
        }
    }
}

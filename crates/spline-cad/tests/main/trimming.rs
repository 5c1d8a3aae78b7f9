use std::f64::consts::TAU;
use std::rc::Rc;

use spline_cad::{Basis, End, GapTolerance, TrimmedCurve};
use spline_core::{Curve, Point};

use crate::assert_near;

fn trimmed(basis: Basis, ends: [End; 2], is_forward: bool) -> Vec<Curve> {
    TrimmedCurve::between(Rc::new(basis), ends, is_forward, GapTolerance::printed(0.01))
        .unwrap()
        .curves()
        .unwrap()
}

fn sweep(radius: f64, ends: [End; 2], is_forward: bool) -> f64 {
    let circle =
        Basis::Ellipse { center: Point::ZERO, axes: [Point::X * radius, Point::Y * radius], turn: TAU };
    let [Curve::Arc(arc)] = trimmed(circle, ends, is_forward)[..] else { panic!("it is not one arc") };
    arc.sweep_degrees()
}

fn square() -> Basis {
    Basis::polyline([[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0], [0.0, 0.0]].map(Point::from).into())
        .unwrap()
}

fn corners(curves: &[Curve]) -> Vec<Vec<[f64; 2]>> {
    let rounded = |point: &Point| [point.x, point.y].map(|value| (value * 1e9).round() / 1e9);
    curves.iter().map(|curve| curve.points().iter().map(rounded).collect()).collect()
}

#[test]
fn an_arc_runs_in_its_sense_and_may_pass_zero() {
    for (from, to, is_forward, due) in
        [(350, 20, true, 30), (350, 20, false, -330), (-90, 0, true, 90), (0, 90, false, -270)]
    {
        let ends = [from, to].map(|degrees| End::Parameter(f64::from(degrees).to_radians()));
        assert!((sweep(3.0, ends, is_forward) - f64::from(due)).abs() < 1e-11);
    }
}

#[test]
fn a_rounded_turn_is_whole_and_a_short_arc_is_not() {
    for turn in [0.0, TAU, TAU - 4e-7, TAU + 2e-5] {
        assert_eq!(sweep(3.0, [1.0, 1.0 + turn].map(End::Parameter), true), 360.0);
    }
    assert_eq!(sweep(3.0, [Point::xy(3.0, 0.0), Point::xy(3.0, 1e-9)].map(End::Point), false), -360.0);
    let short = sweep(5e3, [Point::xy(5e3, 0.0), Point::xy(5e3, 0.5)].map(End::Point), true);
    assert!((short - 1e-4_f64.atan().to_degrees()).abs() < 1e-12);
}

#[test]
fn open_conics_stay_on_their_equations() {
    let ends = [-0.7, 1.9].map(End::Parameter);
    let parabola =
        trimmed(Basis::Parabola { vertex: Point::ZERO, axes: [Point::Y * 3.0, Point::X] }, ends, true);
    let hyperbola =
        trimmed(Basis::Hyperbola { center: Point::ZERO, axes: [Point::X * 2.0, Point::Y] }, ends, true);
    for t in [0.0, 0.2, 0.5, 0.9, 1.0] {
        let [p, h] = [&parabola, &hyperbola].map(|curves| curves[0].point_at(t).unwrap());
        assert!((p.y - 3.0 * p.x * p.x).abs() < 1e-13 && (h.x * h.x / 4.0 - h.y * h.y - 1.0).abs() < 1e-13);
    }
    assert_near(hyperbola[0].end(), [2.0 * 1.9_f64.cosh(), 1.9_f64.sinh()]);
}

#[test]
fn points_are_found_on_a_spline_that_loops() {
    // This is (t, t², t³), sheared so that it crosses itself in the plane but not in space.
    let at = |t: f64| Point::new(3.0 * t - 9.0 * t * t + 6.0 * t.powi(3), 3.0 * t - 3.0 * t * t, 0.01 * t);
    let points = vec![
        Point::ZERO,
        Point::new(1.0, 1.0, 0.01 / 3.0),
        Point::new(-1.0, 1.0, 0.02 / 3.0),
        Point::Z * 0.01,
    ];
    let spline =
        Rc::new(Basis::spline(points, 3, vec![0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0], None).unwrap());
    for i in 0..40 {
        let [from, to] = [f64::from(i) / 41.0, 0.99];
        let found = TrimmedCurve::between(
            Rc::clone(&spline),
            [at(from), at(to)].map(End::Point),
            true,
            GapTolerance::NONE,
        )
        .unwrap();
        assert!((found.from - from).abs().max((found.to - to).abs()) < 1e-13, "{from}: {found:?}");
    }
}

#[test]
fn a_stretch_of_a_loop_may_pass_its_start() {
    let ends = [Point::xy(0.0, 1.0), Point::xy(3.0, 0.0)].map(End::Point);
    assert_eq!(corners(&trimmed(square(), ends, true)), [[[0.0, 1.0], [0.0, 0.0]], [[0.0, 0.0], [3.0, 0.0]]]);
    let back = [[0.0, 1.0], [0.0, 4.0], [4.0, 4.0], [4.0, 0.0], [3.0, 0.0]];
    assert_eq!(corners(&trimmed(square(), ends, false)), [back]);
    let home = [Point::xy(0.0, 1.0), Point::ZERO].map(End::Point);
    assert_eq!(corners(&trimmed(square(), home, true)), [[[0.0, 1.0], [0.0, 0.0]]]);
}

#[test]
fn an_edge_from_end_to_end_of_a_curve_that_almost_closes_is_all_of_it() {
    let points = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 1e-4]];
    let ends = [points[0], points[3]].map(|end| End::Point(end.into()));
    assert_eq!(
        corners(&trimmed(Basis::polyline(points.map(Point::from).into()).unwrap(), ends, true)),
        [points]
    );
}

#[test]
fn a_composite_is_trimmed_across_its_members() {
    let composite = || {
        let line = Rc::new(Basis::Line { origin: Point::xy(4.0, 0.0), step: Point::X * 2.0 });
        let backwards = TrimmedCurve { basis: Rc::new(square()), from: 2.0, to: 1.0 };
        Basis::composite(vec![backwards, TrimmedCurve { basis: line, from: 0.0, to: 5.0 }]).unwrap()
    };
    let due = [[[4.0, 2.0], [4.0, 0.0]], [[4.0, 0.0], [8.0, 0.0]]];
    for ends in [[0.5, 3.0].map(End::Parameter), [Point::xy(4.0, 2.0), Point::xy(8.0, 0.0)].map(End::Point)] {
        assert_eq!(corners(&trimmed(composite(), ends, true)), due);
    }
}

//! Operations that leave the shape as it is.

use proptest::prelude::*;
use spline_core::{BSpline, Bezier, CatmullRom, Contour, Curve, Error, Kind, Point, Polyline, Transform};

use crate::random;
use crate::reference::{assert_near, points, samples};

#[track_caller]
fn assert_same(found: &BSpline, expected: &BSpline) {
    let [start, end] = found.domain();
    let along = |spline: &BSpline| {
        (0..40)
            .map(|i| spline.point_at(start + (end - start) * f64::from(i) / 40.0).unwrap())
            .collect::<Vec<_>>()
    };
    assert_near(&along(found), &along(expected), 1e-9);
}

fn inside([start, end]: [f64; 2], share: f64) -> f64 {
    start + (end - start) * share
}

proptest! {
    #![proptest_config(random::cases(200))]

    #[test]
    fn reversal_runs_the_same_points_backwards(curve in random::curve()) {
        let mut backwards = samples(&curve.reversed().into(), 4);
        backwards.reverse();
        assert_eq!(curve.reversed().kind(), curve.kind());
        assert_near(&backwards, &samples(&curve.into(), 4), 1e-10);
    }

    #[test]
    fn the_parts_of_a_split_make_the_whole(curve in random::curve(), share in 0.01..0.99) {
        let at = inside(curve.domain(), share);
        let (before, after) = curve.split_at(at).unwrap();
        let cut = curve.point_at(at).unwrap();
        assert_near(&[before.start(), before.end(), after.start(), after.end()], &[curve.start(), cut, cut, curve.end()], 1e-10);
        assert!((before.length() + after.length() - curve.length()).abs() < 1e-7);
    }

    #[test]
    fn a_knot_goes_in_and_comes_out(spline in random::nurbs(), share in 0.01..0.99) {
        let knot = inside(spline.domain(), share);
        let finer = spline.with_knot(knot).unwrap();
        assert_eq!(finer.points().len(), spline.points().len() + 1);
        assert_same(&finer, &spline);
        assert_near(finer.without_knot(knot).unwrap().points(), spline.clamped().points(), 1e-8);
    }

    #[test]
    fn clamping_and_trimming_keep_the_curve(spline in random::nurbs(), from in 0.0..0.5, to in 0.51..1.0) {
        let (clamped, domain) = (spline.clamped(), spline.domain());
        assert_same(&clamped, &spline);
        assert_near(&clamped.points()[..1], &[Curve::from(spline.clone()).start()], 1e-12);
        assert_same(&spline.trimmed(inside(domain, from), inside(domain, to)).unwrap(), &spline);
    }

    #[test]
    fn elevation_adds_one_point_for_each_span_and_degree(spline in random::nurbs(), gain in 0..3_usize) {
        let higher = spline.elevated(spline.degree() + gain).unwrap();
        assert_same(&higher, &spline);
        let spans = Curve::from(spline.clone()).spans().count();
        assert_eq!(higher.points().len(), spline.clamped().points().len() + gain * spans);
    }
}

#[test]
fn a_knot_that_shapes_the_curve_stays() {
    let spline = BSpline::uniform([[0.0, 0.0], [1.0, 2.0], [3.0, -1.0], [4.0, 2.0], [6.0, 0.0]], 3).unwrap();
    assert_eq!(spline.without_knot(1.0), Err(Error::KnotNeeded { knot: 1.0 }));
    assert_eq!(spline.without_knot(0.5), Err(Error::KnotNeeded { knot: 0.5 }));
}

#[test]
fn a_spline_that_jumps_comes_in_parts() {
    let corners = points([[0.0, 0.0], [1.0, 0.0], [1.0, 0.0], [2.0, 1.0], [5.0, 5.0], [6.0, 5.0]]);
    let parts =
        BSpline::parts(corners.to_vec(), 1, vec![0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 3.0, 3.0], None).unwrap();
    assert_eq!(parts.iter().map(BSpline::points).collect::<Vec<_>>(), [&corners[..4], &corners[4..]]);
}

#[test]
fn contours_break_at_gaps_and_close_with_a_line() {
    let line = |from: f64, to: f64| Curve::from(Polyline::new([[from, from * from], [to, to * to]]).unwrap());
    let contours = Contour::chain([line(0.0, 1.0), line(1.0, 2.0), line(3.0, 4.0)]);
    assert_eq!(contours.iter().map(|contour| contour.curves().len()).collect::<Vec<_>>(), [2, 1]);
    let closed = contours[0].clone().closed();
    assert_eq!((closed.curves().len(), closed.end(), closed.is_closed()), (3, Point::ZERO, true));
}

/// x = 2t, y = 4t(1 − t).
fn parabola() -> Curve {
    Bezier::quadratic([(0.0, 0.0), (1.0, 2.0), (2.0, 0.0)]).unwrap().into()
}

#[test]
fn trimming_keeps_what_is_in_the_range() {
    let part = parabola().trimmed(0.25, 7.0).unwrap();
    assert_eq!([part.start(), part.end()], [Point::xy(0.5, 0.75), Point::xy(2.0, 0.0)]);
    assert_eq!(parabola().trimmed(-1.0, 1.0).map(|whole| whole.kind()), Some(Kind::Bezier));
    for (from, to) in [(1.0, 2.0), (0.5, 0.5), (0.75, 0.25), (f64::NAN, 1.0)] {
        assert_eq!(parabola().trimmed(from, to), None);
    }
}

#[test]
fn spans_are_compared_across_forms() {
    let points = [(0.0, 0.0), (1.0, 2.0), (9.0, 0.0)];
    let uniform = Curve::from(CatmullRom::uniform(points).unwrap());
    assert!(uniform.has_spans_of(&uniform.to_bezier().into()));
    assert!(!uniform.has_spans_of(&CatmullRom::chordal(points).unwrap().into()));
}

#[test]
fn every_joint_becomes_a_full_knot() {
    let smooth = BSpline::uniform([(0.0, 0.0), (1.0, 2.0), (3.0, 2.0), (4.0, 0.0)], 2).unwrap();
    let pieces = Contour::from(smooth).to_piecewise_b_spline();
    assert_eq!(pieces.knots(), Some(&[0.0, 0.0, 0.0, 1.0, 1.0, 2.0, 2.0, 2.0][..]));
    assert_eq!(pieces.points()[2], Point::xy(2.0, 2.0));
}

#[test]
fn the_inverse_brings_a_point_back() {
    let axes = [Point::new(2.0, 1.0, 0.0), Point::new(-1.0, 3.0, 0.5), Point::new(0.2, 0.0, -4.0)];
    let (skew, point) = (Transform { axes, origin: Point::new(7.0, -8.0, 9.0) }, Point::new(1.0, 2.0, 3.0));
    assert!(skew.inverse().unwrap().point(skew.point(point)).distance(point) < 1e-14);
    assert_eq!(Transform::scaling(1.0, 0.0, 1.0).inverse(), None);
}

//! The spans of each kind of curve are the curve that its definition gives.

use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use spline_core::{
    Arc, Bezier, Bounds, CatmullRom, CatmullRomOptions, Contour, Curve, Ends, KochanekBartels,
    KochanekBartelsOptions, Natural, NaturalOptions, Point, Tcb, Timing, Transform,
};

use crate::random;
use crate::reference::{assert_near, barry_goldman, cox_de_boor, points, samples, with};

proptest! {
    #![proptest_config(random::cases(200))]

    #[test]
    fn catmull_rom_is_barry_goldman(points in random::points(), alpha in 0.0..1.5, t in 0.0..1.0, closed: bool) {
        let options = with!(CatmullRomOptions, timing: Some(Timing::Alpha(alpha)), ends: Some(Ends::Drop), closed: closed);
        let curve = Curve::from(CatmullRom::new(points.clone(), options).unwrap());
        let count = points.len();
        assert_eq!(curve.spans().count(), if closed { count } else { count - 3 });
        for (i, span) in curve.spans().enumerate() {
            let window = [0, 1, 2, 3].map(|k| points[(i + k + count - usize::from(closed)) % count]);
            let steps = [0, 1, 2].map(|k| window[k].distance(window[k + 1]).powf(alpha));
            let times = [-steps[0], 0.0, steps[1], steps[1] + steps[2]];
            assert_near(&[span.point_at(t)], &[barry_goldman(window, times, t * steps[1])], 1e-10);
        }
    }

    #[test]
    fn nurbs_is_cox_de_boor(spline in random::nurbs(), share in 0.0..1.0) {
        let [start, end] = spline.domain();
        let t = start + (end - start) * share;
        let weights = spline.weights().map_or(vec![1.0; spline.points().len()], <[f64]>::to_vec);
        let expected = cox_de_boor(spline.points(), &weights, spline.knots().unwrap(), spline.degree(), t);
        assert_near(&[spline.point_at(t).unwrap(), Curve::from(spline).point_at(t).unwrap()], &[expected; 2], 1e-11);
    }

    #[test]
    fn many_points_at_once_are_each_point(curve in random::curve(), shares in prop::collection::vec(0.0..1.0, 200)) {
        let [start, end] = curve.domain();
        let joints = curve.spans().flat_map(|span| span.domain());
        let parameters: Vec<f64> = shares.iter().map(|share| start + (end - start) * share).chain(joints).collect();
        let each: Vec<Point> = parameters.iter().map(|&t| curve.point_at(t).unwrap()).collect();
        assert_near(&curve.points_at(&parameters).unwrap(), &each, 1e-11);
        assert!(curve.points_at(&[&parameters[..], &[f64::NAN]].concat()).is_err());
    }

    #[test]
    fn uniform_knots_are_what_they_expand_to(spline in random::uniform_b_spline(1..=5), share in 0.0..1.0) {
        let (t, full) = (spline.domain()[1] * share, spline.expanded().into_owned());
        let expected = cox_de_boor(full.points(), &[1.0; 20], full.knots().unwrap(), full.degree(), t);
        assert_near(&[Curve::from(spline).point_at(t).unwrap()], &[expected], 1e-11);
    }

    #[test]
    fn a_natural_spline_has_one_second_derivative(points in random::points(), closed: bool) {
        let spans: Vec<_> = Curve::from(Natural::new(points, with!(NaturalOptions, closed: closed)).unwrap()).spans().collect();
        let at = |i: usize, t: f64, order: usize| {
            let [start, end] = spans[i].domain();
            spans[i].derivative_at(t, order) / (end - start).powi(order as i32)
        };
        let last = spans.len() - 1;
        for (i, order) in (0..last + usize::from(closed)).flat_map(|i| [(i, 1), (i, 2)]) {
            assert_near(&[at(i, 1.0, order)], &[at((i + 1) % spans.len(), 0.0, order)], 1e-10);
        }
        if !closed {
            assert_near(&[at(0, 0.0, 2), at(last, 1.0, 2)], &[Point::ZERO; 2], 1e-10);
        }
    }

    #[test]
    fn spans_meet_and_run_from_start_to_end(curve in random::curve()) {
        let (mut here, mut time) = (curve.start(), curve.domain()[0]);
        for span in curve.spans() {
            assert_near(&[span.start()], &[here], 1e-12);
            assert_eq!(span.domain()[0], time);
            (here, time) = (span.end(), span.domain()[1]);
        }
        assert_near(&[here], &[if curve.is_closed() { curve.start() } else { curve.end() }], 1e-12);
    }

    #[test]
    fn a_nurbs_is_the_same_curve_at_the_same_parameter(curve in random::curve(), share in 0.0..1.0) {
        let [start, end] = curve.domain();
        let t = start + (end - start) * share;
        assert_near(&[curve.to_b_spline().point_at(t).unwrap()], &[curve.point_at(t).unwrap()], 1e-10);
    }

    #[test]
    fn bounds_are_tight(curve in random::curve()) {
        let sampled = samples(&curve.clone().into(), 500).into_iter().fold(Bounds::at(curve.start()), Bounds::with);
        let bounds = curve.bounds();
        assert_near(&[bounds.min, bounds.max], &[sampled.min, sampled.max], 1e-4 * bounds.diagonal());
        let both = bounds.union(sampled);
        assert_near(&[both.min, both.max], &[bounds.min, bounds.max], 1e-10);
    }

    #[test]
    fn conversion_commutes_with_motion_and_scale(
        curve in random::curve(), axis in random::point(), degrees in 0.0..360.0, shift in random::point(),
        scale in prop_oneof![Just(1.0), 1e-6..1e-5, 0.1..1000.0], stretch in prop_oneof![Just(1.0), Just(0.0), -3.0..3.0],
    ) {
        let transform = Transform::rotation(axis, degrees)
            .then(&Transform::translation(shift))
            .then(&Transform::scaling(scale, scale, scale * stretch));
        let moved = curve.transformed(&transform).unwrap();
        let expected: Vec<Point> = samples(&curve.clone().into(), 4).into_iter().map(|point| transform.point(point)).collect();
        assert_near(&samples(&moved.clone().into(), 4), &expected, 1e-10 * scale);
        if scale == 1.0 && stretch == 1.0 && curve.repeated_points() > 0 {
            assert_eq!(moved.kind(), curve.kind());
        }
    }

    #[test]
    fn derivatives_are_the_limits_of_differences(curve in random::curve(), t in 0.1..0.9, order in 1..=3_usize) {
        let span = curve.spans().next().unwrap();
        let difference = (span.derivative_at(t + 1e-6, order - 1) - span.derivative_at(t - 1e-6, order - 1)) / 2e-6;
        assert_near(&[span.derivative_at(t, order)], &[difference], 1e-5 * (1.0 + difference.length()));
    }
}

#[test]
fn each_end_rule_gives_its_first_handle() {
    let corners = points([[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [12.0, 6.0]]);
    let handles = [
        (Ends::Reflect, [2.0, 0.0]),
        (Ends::Duplicate, [1.0, 0.0]),
        (Ends::Zero, [0.0, 0.0]),
        (Ends::Natural, [2.5, -0.5]),
        (Ends::Drop, [7.0, 1.0]),
    ];
    for (ends, handle) in handles {
        let options = with!(CatmullRomOptions, timing: Some(Timing::Alpha(0.0)), ends: Some(ends));
        let bezier = Curve::from(CatmullRom::new(corners, options).unwrap()).to_bezier();
        assert_near(&[bezier.points()[1]], &[handle.into()], 1e-14);
    }
}

#[test]
fn continuity_and_bias_weigh_the_two_chords() {
    let options = with!(KochanekBartelsOptions, tcb: vec![Tcb { tension: 0.5, continuity: 0.5, bias: -0.5 }]);
    let spline = KochanekBartels::new([[0.0, 0.0], [48.0, 0.0], [48.0, 48.0]], options).unwrap();
    // Arriving: (1−T)·((1−C)(1+B)·(48, 0) + (1+C)(1−B)·(0, 48))/2 = (3, 27). Leaving: (9, 9).
    assert_near(
        &Curve::from(spline).to_bezier().points()[2..5],
        &points([[47.0, -9.0], [48.0, 0.0], [51.0, 3.0]]),
        1e-13,
    );
}

#[test]
fn a_repeated_point_counts_once_and_is_kept() {
    let plain = Curve::from(CatmullRom::centripetal([[0.0, 0.0], [4.0, 1.0], [6.0, 5.0]]).unwrap().closed());
    let repeats = CatmullRom::centripetal([[0.0, 0.0], [4.0, 1.0], [4.0, 1.0], [6.0, 5.0], [0.0, 0.0]])
        .unwrap()
        .closed();
    let repeats = Curve::from(repeats);
    assert_eq!(
        (repeats.to_bezier(), repeats.repeated_points(), repeats.points().len()),
        (plain.to_bezier(), 2, 5)
    );
}

#[test]
fn lengths_match_closed_forms() {
    assert!((Curve::from(Arc::circle(Point::xy(5e6, 0.0), 2.0).unwrap()).length() - 2.0 * TAU).abs() < 1e-7);
    let parabola = Curve::from(Bezier::quadratic([[0.0, 0.0], [0.5, 0.0], [1.0, 1.0]]).unwrap());
    assert!((parabola.length() - (5_f64.sqrt() / 2.0 + 2_f64.asinh() / 4.0)).abs() < 1e-11);
    let there_and_back = Curve::from(Bezier::quadratic([[0.0, 0.0], [3.0, 0.0], [1.0, 0.0]]).unwrap());
    assert!((there_and_back.length() - 2.6).abs() < 1e-9);
}

#[test]
fn spaced_points_lie_at_equal_angles_on_a_circle() {
    let spaced = Contour::from(Arc::circle(Point::ZERO, 1.0).unwrap()).spaced(PI / 5.0, 100).unwrap();
    let expected: Vec<Point> =
        (0..10).map(|i| f64::from(i) * PI / 5.0).map(|a| Point::xy(a.cos(), a.sin())).collect();
    assert_near(spaced.value.points(), &expected, 1e-8);
    assert!((1.0..1.02).contains(&(spaced.bound / (1.0 - (PI / 10.0).cos()))), "{}", spaced.bound);
}

#[test]
fn a_bulge_is_the_height_of_its_arc_over_half_its_chord() {
    for bulge in [3.0, 1.0, -0.4, 1e-5, -1e-9, 0.0] {
        let arc = Curve::bulged(Point::xy(1.0, 2.0), Point::xy(3.0, 2.0), bulge).unwrap();
        let found = [arc.start(), arc.point_at(arc.domain()[1] / 2.0).unwrap(), arc.end()];
        assert_near(&found, &points([[1.0, 2.0], [2.0, 2.0 - bulge], [3.0, 2.0]]), 1e-10);
    }
}

//! Random curves of every kind, the same on every run.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use spline_core::{
    Arc, BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Curve, Ends, Hermite,
    HermiteOptions, KochanekBartels, KochanekBartelsOptions, Natural, NaturalOptions, Point, Polyline,
    Preset, Tcb, Timing,
};

use crate::reference::with;

/// `PROPTEST_CASES` asks for more.
pub(crate) fn cases(cases: u32) -> ProptestConfig {
    let cases = std::env::var("PROPTEST_CASES").ok().and_then(|more| more.parse().ok()).unwrap_or(cases);
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    }
}

/// With three decimals, as people type them.
pub(crate) fn point() -> impl Strategy<Value = Point> {
    proptest::array::uniform3(-10_000..10_000)
        .prop_map(|xyz| xyz.map(|value| f64::from(value) / 1000.0).into())
}

pub(crate) fn points() -> impl Strategy<Value = Vec<Point>> {
    vec(point(), 6..9)
}

pub(crate) fn interpolating_ends() -> impl Strategy<Value = Ends> {
    select(&[Ends::Reflect, Ends::Duplicate, Ends::Drop, Ends::Zero, Ends::Natural])
}

fn timing(points: usize) -> impl Strategy<Value = Timing> {
    prop_oneof![
        select(&[0.0, 0.25, 0.5, 1.0]).prop_map(Timing::Alpha),
        rising(points, 0.2).prop_map(Timing::Times)
    ]
}

/// Steps that come out below `least` are 0.
fn rising(count: usize, least: f64) -> impl Strategy<Value = Vec<f64>> {
    vec(least..2.0, count).prop_map(|steps| {
        let add = |sum: &mut f64, step: f64| {
            *sum += if step < 0.2 { 0.0 } else { step };
            Some(*sum)
        };
        steps.into_iter().scan(-3.0, add).collect()
    })
}

/// With knots that may repeat and need not be clamped, and with or without weights.
pub(crate) fn nurbs() -> impl Strategy<Value = BSpline> {
    (points(), 1..=5_usize)
        .prop_flat_map(|(points, degree)| {
            let weights = proptest::option::of(vec(0.3..3.0, points.len()));
            (rising(points.len() + degree + 1, 0.0), weights, Just(points), Just(degree))
        })
        .prop_filter_map("the curve jumps", |(knots, weights, points, degree)| {
            BSpline::new(points, with!(BSplineOptions, degree: degree, knots: Some(knots), weights: weights))
                .ok()
        })
}

pub(crate) fn uniform_b_spline(degrees: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = BSpline> {
    let ends = select(&[None, Some(Ends::Drop), Some(Ends::Duplicate), Some(Ends::Reflect)]);
    (points(), degrees, ends, proptest::bool::weighted(0.25)).prop_map(|(points, degree, ends, closed)| {
        BSpline::new(
            points,
            with!(BSplineOptions, degree: degree, ends: ends.filter(|_| !closed), closed: closed),
        )
        .unwrap()
    })
}

fn through_points() -> impl Strategy<Value = Curve> {
    (points(), any::<bool>(), proptest::bool::weighted(0.2)).prop_flat_map(|(mut points, closed, repeat)| {
        if repeat {
            points[3] = points[2];
        }
        let count = points.len();
        let tcb = proptest::array::uniform3(-0.8..0.8).prop_map(|[tension, continuity, bias]| Tcb { tension, continuity, bias });
        let preset = proptest::option::of(select(Preset::ALL));
        let settings = (timing(count + usize::from(closed)), interpolating_ends(), preset, vec(tcb, count), vec(point(), count));
        (0..4, settings).prop_map(move |(kind, (timing, ends, preset, tcb, tangents))| {
            let points = points.clone();
            match kind {
                0 => {
                    let options = with!(CatmullRomOptions, timing: Some(timing), ends: Some(ends), preset: preset,
                        tension: Some(0.4), closed: closed);
                    CatmullRom::new(points, options).unwrap().into()
                }
                1 => {
                    let options = with!(KochanekBartelsOptions, timing: timing, ends: ends, tcb: tcb, closed: closed);
                    KochanekBartels::new(points, options).unwrap().into()
                }
                2 => {
                    let options = with!(HermiteOptions, times: timing.times().map(<[f64]>::to_vec), closed: closed);
                    Hermite::new(points, tangents, options).unwrap().into()
                }
                _ => {
                    let start = Some(tangents[0] / 10.0).filter(|_| !closed);
                    let options = with!(NaturalOptions, timing: timing, end_tangents: [start, None], closed: closed);
                    Natural::new(points, options).unwrap().into()
                }
            }
        })
    })
}

pub(crate) fn curve() -> impl Strategy<Value = Curve> {
    let arc = (point(), point(), point(), -400.0..400.0, prop_oneof![-360.0..-5.0, 5.0..360.0, Just(360.0)])
        .prop_map(|(center, u, v, start, sweep)| Arc::new(center, [u, v], start, sweep).unwrap().into());
    let bezier = (vec(point(), 6), select(&[2, 3, 6]), proptest::option::of(vec(0.3..3.0, 6))).prop_map(
        |(points, degree, weights)| {
            Bezier::new(points, with!(BezierOptions, degree: degree, weights: weights, closed: true))
                .unwrap()
                .into()
        },
    );
    prop_oneof![
        1 => points().prop_map(|points| Polyline::new(points).unwrap().into()),
        1 => arc,
        1 => bezier,
        2 => nurbs().prop_map(Curve::from),
        1 => uniform_b_spline(1..=5).prop_map(Curve::from),
        4 => through_points(),
    ]
}

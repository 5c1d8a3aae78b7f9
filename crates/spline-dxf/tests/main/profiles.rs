//! Random curves, written in each profile and read back, stay within the bound that is reported.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spline_core::{Arc, BSpline, BSplineOptions, Bezier, Curve, Document, Point, Span, Tolerance};
use spline_dxf::{Profile, WriteOptions};

use crate::{fixture, options, read, write};

fn spans(document: &Document) -> Vec<Span> {
    document.curves().flat_map(Curve::spans).collect()
}

/// Whether the span comes within `reach` of `point`, by halving it while its control points allow that.
fn is_within(span: &Span, point: Point, reach: f64, halvings: u32) -> bool {
    let radius =
        span.controls().iter().map(|control| control.point.distance(span.start())).fold(0.0, f64::max);
    let distance = point.distance(span.start());
    distance.min(point.distance(span.end())) <= reach
        || (distance <= reach + radius && halvings > 0 && {
            let (before, after) = span.split_at(0.5);
            is_within(&before, point, reach, halvings - 1) || is_within(&after, point, reach, halvings - 1)
        })
}

/// Writes and reads `document`, and holds the result to the report's bound, both ways.
fn checked(document: &Document, options: &WriteOptions) -> Document {
    let (file, report) = write(document, options);
    let found = read(file).document;
    assert!(report.bound <= options.accuracy.tolerance.as_absolute().unwrap_or(f64::INFINITY));
    for (these, those) in [(spans(document), spans(&found)), (spans(&found), spans(document))] {
        for point in these.iter().flat_map(|span| [0.0, 0.23, 0.5, 0.81, 1.0].map(|t| span.point_at(t))) {
            let is_near = those.iter().any(|span| is_within(span, point, 1.01 * report.bound + 1e-9, 45));
            assert!(is_near, "{point:?} is beyond {report} in {:?}", options.profile);
        }
    }
    found
}

fn within(profile: Profile, distance: f64) -> WriteOptions {
    let mut options = options(profile);
    options.accuracy.tolerance = Tolerance::absolute(distance).unwrap();
    options
}

/// The angle at each joint of a contour.
fn bends(document: &Document) -> Vec<f64> {
    let direction = |span: &Span, t| span.derivative_at(t, 1).direction().unwrap();
    spans(document)
        .windows(2)
        .map(|pair| direction(&pair[0], 1.0).distance(direction(&pair[1], 0.0)))
        .collect()
}

fn spline() -> impl Strategy<Value = Document> {
    let controls = prop::collection::vec(([-50.0..50.0, -50.0..50.0], 0.3..3.0), 6..9);
    (controls, 2..=5_usize, any::<bool>(), any::<bool>()).prop_map(
        |(controls, degree, is_weighted, closed)| {
            let (points, weights): (Vec<[f64; 2]>, Vec<f64>) = controls.into_iter().unzip();
            let mut options = BSplineOptions::default();
            (options.degree, options.weights, options.closed) =
                (degree, is_weighted.then_some(weights), closed);
            BSpline::new(points, options).unwrap().into()
        },
    )
}

fn point() -> impl Strategy<Value = Point> {
    [-9.0..9.0, -9.0..9.0, -9.0..9.0].prop_map(Point::from)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 32, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn splines_stay_within_the_bound(document in spline(), precision in prop::option::of(Just(2))) {
        for &profile in Profile::ALL {
            let mut options = within(profile, 0.05);
            options.accuracy.precision = precision;
            checked(&document, &options);
        }
    }

    #[test]
    fn arcs_are_tangent_and_fewer_than_lines(document in spline()) {
        let [arcs, lines] = [Profile::Polylines, Profile::Lines].map(|profile| read(write(&document, &within(profile, 1e-3)).0).document);
        prop_assert!(bends(&arcs).iter().all(|&bend| bend < 1e-4));
        prop_assert!(arcs.curves().count() < spans(&lines).len());
    }

    #[test]
    fn arcs_in_any_plane_stay_arcs(
        center in point(), u in point(), v in point(), start in -400.0..400.0, sweep in -400.0..400.0_f64, is_round: bool,
    ) {
        let v = if is_round { u.cross(v).direction().unwrap() * u.length() } else { v };
        for axes in [[u, v], [Point::xy(u.x, u.y), Point::xy(u.y, -u.x)], [Point::xy(u.x, u.y), Point::xy(v.x, v.y)]] {
            let arc = Arc::new(center, axes, start, sweep.clamp(-360.0, 360.0)).unwrap();
            let mut options = options(Profile::Exact);
            let found = checked(&arc.into(), &options);
            prop_assert!(matches!(found.curves().next(), Some(Curve::Arc(own)) if own.radius().is_some() == arc.radius().is_some()));
            options.accuracy.precision = Some(2);
            checked(&arc.into(), &options);
        }
    }

    #[test]
    fn a_spline_along_a_circle_becomes_one_arc(
        center in point(), radius in 0.1..90.0_f64, start in -400.0..400.0, sweep in 5.0..450.0_f64, is_clockwise: bool,
    ) {
        let sweep = sweep.min(360.0) * if is_clockwise { -1.0 } else { 1.0 };
        let arc = Curve::from(Arc::circular(Point { z: 0.0, ..center }, radius, start, sweep).unwrap());
        let found = checked(&arc.to_b_spline().into(), &within(Profile::Arcs, 1e-6));
        let [Curve::Arc(own)] = found.curves().collect::<Vec<_>>()[..] else { panic!("{found:?}") };
        prop_assert!((own.radius().unwrap() - radius).abs() < 1e-9);
        prop_assert!((own.sweep_degrees() - sweep.abs()).abs() < 1e-9);
    }

    /// Points on a small grid give cusps, straight spans, repeated points and spans that double back.
    #[test]
    fn degenerate_cubics_are_written(points in prop::collection::vec([0..3_u8, 0..3_u8], 31)) {
        let document = Bezier::cubic(points.iter().map(|point| point.map(f64::from))).unwrap().into();
        for &profile in Profile::ALL {
            checked(&document, &within(profile, 0.01));
        }
    }
}

#[test]
fn a_spline_that_is_a_circle_or_an_arc_becomes_one() {
    let circle = read(fixture("weighted-circle")).document;
    let part = circle.curves().next().unwrap().split_at(2.7).unwrap().0.into();
    for (document, is_closed) in [(circle, true), (part, false)] {
        let found = checked(&document, &within(Profile::Arcs, 1e-6));
        let [Curve::Arc(arc)] = found.curves().collect::<Vec<_>>()[..] else { panic!("{found:?}") };
        assert!((arc.radius().unwrap() - 10.0).abs() < 1e-9 && arc.is_closed() == is_closed);
        checked(&document, &within(Profile::Polylines, 1e-6));
    }
}

#[test]
fn a_tight_turn_is_not_taken_for_a_cusp() {
    let hairpin = Bezier::cubic([[0.0, 0.0], [100.0, 100.0], [3.0, 100.0], [100.0, 0.0]]).unwrap();
    let arcs = checked(&hairpin.into(), &within(Profile::Polylines, 0.1));
    assert!(bends(&arcs).iter().all(|&bend| bend < 1e-4));
}

#[test]
fn compatible_splines_are_open_cubics_between_corners() {
    let found = checked(&read(fixture("hatch-with-hole")).document, &within(Profile::Compatible, 1e-3));
    assert!(found.curves().all(|curve| matches!(curve, Curve::Arc(_)) || curve.is_cubic()));
    let peaks = Bezier::quadratic([[0.0, 0.0], [1.0, 2.0], [2.0, 0.0], [3.0, 2.0], [4.0, 0.0]]).unwrap();
    let found = checked(&peaks.into(), &options(Profile::Compatible));
    assert_eq!(found.curves().map(Curve::degree).collect::<Vec<_>>(), [3, 3]);
}

#[test]
fn compatible_avoids_what_inkscape_misdraws() {
    let points = [0, 30, 5, 10, 15, 20, 45, 0].into_iter().zip(0..).map(|(y, x)| [x, y].map(f64::from));
    let mut mixed = BSplineOptions::default();
    mixed.knots = Some([0, 0, 0, 0, 1, 2, 2, 2, 3, 3, 3, 3].map(f64::from).to_vec());
    let found = checked(&BSpline::new(points, mixed).unwrap().into(), &options(Profile::Compatible));
    let knots = [0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 3].map(f64::from);
    assert_eq!(found.curves().next().unwrap().to_b_spline().knots().unwrap(), knots);

    for (major, entities) in [(Point::xy(4.0, 3.0), 2), (Point::xy(0.0, 5.0), 1)] {
        let ellipse = Arc::new(Point::ZERO, [major, Point::Z.cross(major) * 0.5], 0.0, 360.0).unwrap();
        assert_eq!(checked(&ellipse.into(), &options(Profile::Compatible)).shapes.len(), entities);
    }
}

#[test]
fn thin_short_and_spatial_pieces_are_written_exactly() {
    let curves: [Curve; 4] = [
        Arc::new(Point::ZERO, [Point::X, Point::X * 2.0], 10.0, 300.0).unwrap().into(),
        Arc::circular(Point::ZERO, 1.0, 0.0, -1e-9).unwrap().into(),
        Arc::circular(Point::ZERO, 1.0, 30.0, 360.0 - 1e-12).unwrap().into(),
        spline_core::Polyline::new([Point::X, Point::Y, Point::Z]).unwrap().closed().into(),
    ];
    for curve in curves {
        checked(&curve.clone().into(), &options(Profile::Exact));
        checked(&curve.into(), &options(Profile::Compatible));
    }
}

use std::f64::consts::PI;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{
    Arc, BSpline, Bezier, BezierOptions, CatmullRom, Curve, Document, Point, Polyline, Shape, Tolerance,
    Transform,
};

fn drawing<C: Into<Curve>>(curves: impl IntoIterator<Item = C>) -> Document {
    Document::new(curves.into_iter().map(Shape::from).collect(), None)
}

fn line(from: [f64; 2], to: [f64; 2]) -> Polyline {
    Polyline::new([from, to]).unwrap()
}

fn distance(a: impl Into<Curve>, b: impl Into<Curve>) -> f64 {
    drawing([a]).distance_to(&drawing([b])).unwrap().distance
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-6 * expected, "{found} is not {expected}");
}

#[test]
fn circles_are_apart_by_their_radii_and_centres() {
    let circle = |x, radius| Arc::circle(Point::xy(x, 0.3 * x), radius).unwrap();
    assert_close(distance(circle(0.0, 5.0), circle(0.0, 5.25)), 0.25);
    assert_close(distance(circle(0.0, 5.0), circle(1e-3, 5.25)), 0.25 + 1e-3 * 1.09_f64.sqrt());
    assert_close(distance(circle(0.0, 5.0), circle(100.0, 5.0)), 100.0 * 1.09_f64.sqrt());
    assert_close(distance(circle(0.0, 5.0), line([0.0, 0.0], [0.0, 0.0])), 5.0);
}

#[test]
fn a_polygon_is_its_sagitta_from_its_circle() {
    for sides in [3, 7, 100, 5000] {
        let (circle, step) = (Arc::circle(Point::ZERO, 2.0).unwrap(), 360.0 / f64::from(sides));
        let polygon = Polyline::new((0..sides).map(|i| circle.point_at_degrees(1.0 + step * f64::from(i))));
        assert_close(
            distance(circle, polygon.unwrap().closed()),
            2.0 * (1.0 - (PI / f64::from(sides)).cos()),
        );
    }
}

#[test]
fn a_cubic_peaks_between_the_samples() {
    // y = 3t(1 − t)², which is 4/9 at t = 1/3.
    let hump = Bezier::cubic([[0.0, 0.0], [10.0, 1.0], [20.0, 0.0], [30.0, 0.0]]).unwrap();
    let gap = drawing([line([0.0, 0.0], [30.0, 0.0])]).distance_to(&drawing([hump])).unwrap();
    assert_close(gap.distance, 4.0 / 9.0);
    assert!((gap.from.x - 10.0).abs() < 0.02);
}

#[test]
fn a_short_hole_in_a_long_line_is_found() {
    for width in [1.0, 1e-3, 1e-6] {
        let broken = drawing([line([1000.0, 0.0], [371.0 + width, 0.0]), line([0.0, 0.0], [371.0, 0.0])]);
        let gap = broken.distance_to(&drawing([line([0.0, 0.0], [1000.0, 0.0])])).unwrap();
        assert!((gap.distance - width / 2.0).abs() < 1e-7 * width + 1e-9, "{gap:?}");
        assert!(!gap.is_from_first && (371.0..371.0 + width).contains(&gap.from.x));
    }
}

#[test]
fn a_short_hole_in_a_circle_is_found() {
    let open = Arc::circular(Point::ZERO, 100.0, 17.0, 359.99).unwrap();
    let expected = 200.0 * (0.01_f64.to_radians() / 4.0).sin();
    assert_close(distance(Arc::circle(Point::ZERO, 100.0).unwrap(), open), expected);
}

#[test]
fn one_missing_curve_among_thousands_is_found() {
    let circle = |i: u32| Arc::circle(Point::xy(f64::from(i % 50), f64::from(i / 50)), 0.25).unwrap();
    let (all, fewer) =
        (drawing((0..2500).map(circle)), drawing((0..2500).rev().filter(|&i| i != 1234).map(circle)));
    assert_close(all.distance_to(&fewer).unwrap().distance, (1.0625 - 0.5 * (PI / 4.0).cos()).sqrt() - 0.25);
}

#[test]
fn an_extreme_weight_pulls_the_curve_onto_its_control_polygon() {
    let corner = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]];
    let weighted = |weights: [f64; 3]| {
        Bezier::new(corner, BezierOptions { degree: 2, weights: Some(weights.to_vec()), closed: false })
            .unwrap()
    };
    assert!(distance(weighted([1.0, 1e40, 1.0]), Polyline::new(corner).unwrap()) < 1e-12);
    assert!(distance(weighted([1.0, 1e20, 1e40]), weighted([1.0; 3])) < 1e-12);
}

#[test]
fn a_line_across_the_opening_of_a_loop_is_found() {
    // The loop leaves and returns along the line, so the line's middle is 0.05 from its ends and nearer to nothing.
    let points = [[-0.05, 0.0], [-16.0, 0.0], [2.0, -2.0], [14.0, 0.0], [0.05, 0.0]];
    for weights in [[1.0; 5], [1.0, 0.7, 1.4, 0.9, 1.2]] {
        let options = BezierOptions::default().with_degree(4).with_weights(weights);
        let ring = Curve::from(Bezier::new(points, options).unwrap());
        for degree in 1..=4 {
            let stroke = Curve::from(line([-0.57, 0.0], [0.38, 0.0])).to_bezier().elevated(degree).unwrap();
            let gap = drawing([ring.clone()]).distance_to(&drawing([stroke.into(), ring.clone()])).unwrap();
            assert_close(gap.distance, 0.05);
        }
    }
}

#[test]
fn one_shape_with_another_parameter_is_no_distance_away() {
    for x in [0.0, 4e8] {
        let circle = |start| Arc::circular(Point::xy(x, x), 7.0, start, 360.0).unwrap();
        let raised = Curve::from(circle(31.0)).to_bezier().elevated(5).unwrap();
        assert!(distance(circle(0.0), raised) <= 1e-14 * (x + 100.0));
    }
    let cusp = Curve::from(Bezier::cubic([[0.0, 0.0], [40.0, 30.0], [0.0, 30.0], [40.0, 0.0]]).unwrap());
    let (before, after) = cusp.split_at(0.4).unwrap();
    assert!(drawing([after, before.reversed()]).distance_to(&drawing([cusp])).unwrap().distance < 1e-9);
    // This reaches from 10 − 10·√2 to 10 + 10·√2.
    let shuttle = Bezier::cubic([[0.0, 0.0], [-20.0, 0.0], [40.0, 0.0], [20.0, 0.0]]).unwrap();
    assert_close(distance(shuttle, line([0.0, 0.0], [20.0, 0.0])), 200_f64.sqrt() - 10.0);
}

#[test]
fn the_result_is_the_same_on_any_number_of_cores() {
    let wave =
        Curve::from(CatmullRom::uniform((0..3000).map(|i| (f64::from(i), f64::from(i).sin()))).unwrap());
    let lines = drawing([wave.to_polyline(Tolerance::absolute(0.02).unwrap()).unwrap().value]);
    let (wave, pool) =
        (drawing([wave]), |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    assert_eq!(pool(1).install(|| wave.distance_to(&lines)), pool(3).install(|| wave.distance_to(&lines)));
}

#[test]
fn nothing_has_no_distance() {
    assert_eq!(Document::default().distance_to(&drawing([line([0.0, 0.0], [1.0, 0.0])])), None);
}

fn points() -> impl Strategy<Value = Vec<[f64; 3]>> {
    let flat = |(points, depth): (Vec<[f64; 3]>, bool)| {
        points.iter().map(|&[x, y, z]| [x, y, z * f64::from(depth)]).collect()
    };
    (prop::collection::vec([-10.0..10.0, -10.0..10.0, -10.0..10.0], 6..12), any::<bool>()).prop_map(flat)
}

/// The largest distance from points on one curve to a fine polyline on the other, by trying all pairs.
fn by_brute_force(a: &Curve, b: &Curve) -> f64 {
    let fine = |curve: &Curve| -> Vec<Point> {
        curve.spans().flat_map(|span| (0..=100).map(move |i| span.point_at(f64::from(i) / 100.0))).collect()
    };
    let one_way = |from: &[Point], to: &[Point]| {
        let nearest = |point: &Point| {
            to.windows(2).map(|w| point.distance_to_segment(w[0], w[1])).fold(f64::MAX, f64::min)
        };
        from.iter().map(nearest).fold(0.0, f64::max)
    };
    let (a, b) = (fine(a), fine(b));
    one_way(&a, &b).max(one_way(&b, &a))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn the_same_curve_in_other_pieces_is_no_distance_away(points in points(), degree in 2..6_usize, share in 0.1..0.9) {
        for curve in [Curve::from(BSpline::uniform(points.clone(), degree)?), CatmullRom::uniform(points.clone())?.into()] {
            let (before, after) = curve.split_at(curve.domain()[1] * share)?;
            let gap = drawing([after.reversed(), before]).distance_to(&drawing([curve])).unwrap();
            prop_assert!(gap.distance < 3e-11, "{gap:?}");
        }
    }

    #[test]
    fn a_polyline_is_nearly_as_far_as_its_proved_bound(points in points(), tolerance in 1e-4..1e-2) {
        let curve = Curve::from(CatmullRom::centripetal(points)?);
        let flat = curve.to_polyline(Tolerance::absolute(tolerance)?)?;
        let found = distance(curve, flat.value);
        prop_assert!(found <= flat.bound && found > 0.7 * flat.bound, "{found} for {}", flat.bound);
    }

    #[test]
    fn it_agrees_with_brute_force(these in points(), those in points(), is_near: bool) {
        let a = Curve::from(CatmullRom::centripetal(these)?);
        let b = if is_near { a.transformed(&Transform::rotation(Point::Z, 5.0))? } else { BSpline::uniform(those, 4)?.into() };
        let (expected, found) = (by_brute_force(&a, &b), distance(a, b));
        // Its samples can miss a peak by half a step, and its chords can stray by their sag.
        prop_assert!(found > expected - 0.005 && found < expected + 0.15, "{found} for {expected}");
    }
}

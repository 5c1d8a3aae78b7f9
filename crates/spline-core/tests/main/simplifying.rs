//! A simplified path is within its bound, has few pieces, and has the corners of its source and no others.

use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use spline_core::{Contour, Curve, Error, Point, Polyline, Primitive, Tolerance, Transform};

use crate::fitting::{assert_holds, corners};
use crate::random;

const ALL: [Primitive; 3] = [Primitive::Lines, Primitive::Arcs, Primitive::Cubics];

fn sampled(count: u32, point_at: impl Fn(f64) -> Point) -> Contour {
    Polyline::new((0..=count).map(|i| point_at(f64::from(i) / f64::from(count)))).unwrap().into()
}

#[track_caller]
fn simplified(truth: &Contour, primitive: Primitive, allowed: f64) -> Contour {
    let fit = truth.simplified(primitive, Tolerance::absolute(allowed).unwrap()).unwrap();
    assert_holds(truth, &fit, allowed);
    assert!(fit.value.start().distance(truth.start()).max(fit.value.end().distance(truth.end())) < 1e-6);
    fit.value
}

proptest! {
    #![proptest_config(random::cases(12))]

    #[test]
    fn any_curve_holds(curve in random::curve(), allowed in 0.02..1.0) {
        let truth = Contour::from(curve);
        simplified(&truth, Primitive::Cubics, allowed);
        simplified(&truth, Primitive::Lines, allowed);
        simplified(&truth.transformed(&Transform::scaling(1.0, 1.0, 0.0)).unwrap(), Primitive::Arcs, allowed);
    }
}

#[test]
fn a_sampled_circle_is_a_circle_again() {
    let ring = sampled(360, |t| Point::xy(70.0 + 30.0 * (TAU * t).cos(), -30.0 * (TAU * t).sin())).closed();
    let [lines, arcs, cubics] = ALL.map(|primitive| simplified(&ring, primitive, 0.02));
    // A side that misses the circle by 0.02 spans 4.18 degrees.
    assert_eq!(lines.spans().count(), 90);
    assert!(matches!(arcs.curves(), [Curve::Arc(arc)] if (arc.radius().unwrap() - 30.0).abs() < 0.002));
    assert_eq!((cubics.spans().count(), corners(&cubics)), (4, 0));
    let spans: Vec<_> = cubics.spans().collect();
    let seam =
        [spans[0].derivative_at(0.0, 1), spans[3].derivative_at(1.0, 1)].map(|v| v.direction().unwrap());
    assert!(seam[0].distance(seam[1]) < 1e-9);
}

#[test]
fn a_sampled_arc_is_one_arc() {
    for sweep in [0.4, -2.0, 5.0] {
        let truth = sampled(150, |t| Point::xy((sweep * t).cos(), (sweep * t).sin()) * 20.0);
        let fit = simplified(&truth, Primitive::Arcs, 0.01);
        assert!(
            matches!(fit.curves(), [Curve::Arc(arc)] if (arc.sweep_degrees().to_radians() - sweep).abs() < 1e-3)
        );
    }
}

#[test]
fn corners_stay_however_shallow() {
    for slope in [0.07, 0.5, 4.0] {
        let roof = sampled(200, |t| {
            Point::xy(60.0 * t, 3.0 * (2.0 * PI * t).cos() - slope * (60.0 * t - 30.0).abs())
        });
        for primitive in [Primitive::Arcs, Primitive::Cubics] {
            let fit = simplified(&roof, primitive, 0.05);
            assert_eq!(corners(&fit), 1, "{primitive:?} at a slope of {slope}");
            assert!(fit.spans().any(|span| span.end().distance(Point::xy(30.0, -3.0)) < 1e-9));
        }
    }
}

#[test]
fn a_path_that_doubles_back_keeps_both_tips() {
    let places = (0..50).chain((20..50).rev()).chain(21..=80);
    let truth = Contour::from(Polyline::new(places.map(|x| [f64::from(x), 2.0])).unwrap());
    for primitive in ALL {
        let fit = simplified(&truth, primitive, 0.1);
        assert_eq!(fit.spans().map(|span| span.end().x).collect::<Vec<_>>(), [49.0, 20.0, 80.0]);
    }
}

#[test]
fn noise_in_space_is_not_followed() {
    let helix = |t: f64| Point::new(20.0 * (9.0 * t).cos(), 20.0 * (9.0 * t).sin(), 30.0 * t);
    let noise = |t: f64| Point::new((7e5 * t * t).sin(), (9e5 * t * t).sin(), (11e5 * t * t).sin()) * 0.025;
    let [clean, noisy] = [0.0, 1.0].map(|share| sampled(500, |t| helix(t) + noise(t) * share));
    let [clean, fit] = [&clean, &noisy].map(|truth| simplified(truth, Primitive::Cubics, 0.1));
    assert!(fit.spans().count() <= clean.spans().count() + 1 && clean.spans().count() <= 6);
    assert_eq!(corners(&fit), 0);
    assert_eq!(noisy.simplified(Primitive::Arcs, Tolerance::default()), Err(Error::NotFlat));
}

#[test]
fn what_is_simple_already_stays_exact() {
    let square = Polyline::new([[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]]).unwrap().closed();
    for truth in [square, Polyline::new([[1.0, 1.0]; 2]).unwrap()].map(Contour::from) {
        for primitive in ALL {
            let fit = truth.simplified(primitive, Tolerance::default()).unwrap();
            assert_eq!((&fit.value, fit.bound), (&truth, 0.0));
        }
    }
}

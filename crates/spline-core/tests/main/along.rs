//! Moving along curves and contours.

use std::f64::consts::{FRAC_PI_2, TAU};

use proptest::prelude::*;
use spline_core::{
    Arc, Bezier, CatmullRom, Contour, ContourMeasure, Curve, Frame, Hermite, HermiteOptions, Point, Polyline,
    Track, Tracks,
};

use crate::random;
use crate::reference::{assert_near, samples};

fn measure(contour: impl Into<Contour>) -> ContourMeasure {
    ContourMeasure::new(&contour.into())
}

#[track_caller]
fn assert_orthonormal(Frame { tangent, normal, binormal, .. }: Frame) {
    assert_near(&[tangent.cross(normal), normal.cross(binormal)], &[binormal, tangent], 1e-9);
    assert!((tangent.length() - 1.0).abs() < 1e-9);
}

proptest! {
    #![proptest_config(random::cases(100))]

    #[test]
    fn a_parameter_finds_the_span_that_holds_it(curve in random::curve(), t in 0.01..0.99) {
        let domains: Vec<[f64; 2]> = curve.spans().map(|span| span.domain()).collect();
        assert_eq!(curve.domain(), [domains[0][0], domains[domains.len() - 1][1]]);
        assert_near(&[curve.point_at(domains[0][0]).unwrap()], &[curve.start()], 1e-10);
        for span in curve.spans() {
            let [from, to] = span.domain();
            for (parameter, t, order) in (0..4).flat_map(|order| [(from + (to - from) * t, t, order), (to, 1.0, order)]) {
                let expected = span.derivative_at(t, order);
                let found = curve.derivative_at(parameter, order).unwrap() * (to - from).powi(order as i32);
                assert_near(&[found], &[expected], 1e-8 * (1.0 + expected.length()));
            }
        }
    }

    #[test]
    fn a_distance_is_the_length_of_what_lies_before(curve in random::curve(), share in 0.01..0.99) {
        let path = measure(curve.clone());
        let (distance, slack) = (share * path.length(), 1e-9 * path.length());
        let parameter = path.parameter_at_distance(distance);
        let spans: Vec<_> = curve.spans().take(parameter as usize + 1).collect();
        let (last, whole) = spans.split_last().unwrap();
        let before = whole.iter().map(|span| span.length()).sum::<f64>() + last.split_at(parameter.fract()).0.length();
        assert!((path.length() - curve.length()).abs() <= slack);
        assert!((before - distance).abs() <= slack && (path.distance_at(parameter) - distance).abs() <= slack);
        assert_near(&[path.point_at_distance(distance)], &[last.point_at(parameter.fract())], slack);
        assert_orthonormal(path.frame_at(parameter));
    }

    #[test]
    fn no_sample_is_nearer_than_the_nearest_point(curve in random::curve(), targets in random::points()) {
        let (path, samples) = (measure(curve.clone()), samples(&curve.into(), 60));
        for target in targets.into_iter().chain([samples[17]]) {
            let nearest = path.nearest(target);
            assert!(samples.iter().all(|sample| sample.distance(target) >= nearest.distance - 1e-10));
            assert!((path.point_at(nearest.parameter).distance(target) - nearest.distance).abs() < 1e-10);
        }
    }
}

#[test]
fn an_ellipse_has_the_curvature_of_its_closed_form() {
    let ellipse = Curve::from(Arc::new(Point::ZERO, [Point::X * 5.0, Point::Z * 2.0], 0.0, 360.0).unwrap());
    let path = measure(ellipse.clone());
    for parameter in [0.0, 0.3, 1.0, 2.7, 4.0] {
        let point = ellipse.point_at(parameter).unwrap();
        let velocity = Point::new(-2.5 * point.z, 0.0, 0.4 * point.x);
        for curvature in [ellipse.curvature_at(parameter).unwrap(), path.curvature_at(parameter)] {
            assert!((curvature - 10.0 / velocity.length().powi(3)).abs() < 1e-12);
        }
        assert_near(
            &[ellipse.tangent_at(parameter).unwrap(), path.tangent_at(parameter)],
            &[velocity / velocity.length(); 2],
            1e-12,
        );
    }
}

#[test]
fn a_handle_of_no_length_leaves_a_tangent() {
    let cubic = Curve::from(Bezier::cubic([[0.0, 0.0], [0.0, 0.0], [3.0, 4.0], [3.0, 4.0]]).unwrap());
    let path = measure(cubic.clone());
    for end in [0.0, 1.0] {
        assert_near(
            &[cubic.tangent_at(end).unwrap(), path.tangent_at(end)],
            &[Point::xy(0.6, 0.8); 2],
            1e-15,
        );
        assert_eq!(path.curvature_at(end), 0.0);
    }
}

#[test]
fn a_loop_goes_round_and_an_open_path_stops() {
    let corners = Polyline::new([[0.0, 0.0], [4.0, 0.0], [4.0, 0.0], [4.0, 3.0]]).unwrap();
    let (open, ring) = (measure(corners.clone()), measure(corners.closed()));
    assert_eq!([-1.0, 5.0, 99.0, f64::NAN].map(|at| open.point_at_distance(at).y), [0.0, 1.0, 3.0, 0.0]);
    assert_near(&[17.0, -7.0].map(|at| ring.point_at_distance(at)), &[Point::xy(4.0, 1.0); 2], 1e-14);
    assert_eq!([0.5, 1.5, 2.0].map(|at| open.tangent_at(at)), [Point::X, Point::X, Point::Y]);

    let dot = measure(Polyline::new([[1.0, 2.0]; 2]).unwrap().closed());
    assert_eq!(dot.point_at_distance(3.0), Point::xy(1.0, 2.0));
    assert_orthonormal(dot.frame_at(0.5));
}

#[test]
fn a_flat_path_keeps_its_normal_up_through_inflections_corners_and_cusps() {
    let mut path = Contour::from(Bezier::cubic([[0.0, 0.0], [4.0, 3.0], [0.0, 3.0], [4.0, 0.0]]).unwrap());
    path.push(CatmullRom::uniform([[4.0, 0.0], [6.0, 2.0], [8.0, -2.0], [9.0, 5.0]]).unwrap().into());
    path.push(Polyline::new([[9.0, 5.0], [12.0, 5.0], [10.0, 5.0]]).unwrap().into());
    let path = measure(path.closed());
    (0..=140).for_each(|i| assert_near(&[path.frame_at(f64::from(i) / 20.0).normal], &[Point::Z], 1e-12));
}

#[test]
fn on_a_helix_the_frame_falls_behind_the_frenet_frame_by_the_torsion() {
    const STEP: f64 = TAU / 200.0;
    let angles = || (0..=400).map(|i| f64::from(i) * STEP);
    let points = angles().map(|a| Point::new(4.0 * a.cos(), 4.0 * a.sin(), 3.0 * a));
    let tangents = angles().map(|a| Point::new(-4.0 * a.sin(), 4.0 * a.cos(), 3.0) * STEP);
    let path = measure(Hermite::new(points, tangents, HermiteOptions::default()).unwrap());
    for parameter in [0.0, 33.3, 250.0, 400.0] {
        let (frame, a) = (path.frame_at(parameter), parameter * STEP);
        let (inward, lag) = (Point::xy(-a.cos(), -a.sin()), 0.6 * a);
        assert_near(&[frame.normal], &[frame.tangent.cross(inward) * lag.cos() + inward * lag.sin()], 1e-5);
    }
}

#[test]
fn frames_close_round_a_knot_without_a_jump() {
    let point = |a: f64| [a.sin() + 2.0 * (2.0 * a).sin(), a.cos() - 2.0 * (2.0 * a).cos(), -(3.0 * a).sin()];
    let knot =
        measure(CatmullRom::centripetal((0..13).map(|i| point(f64::from(i) * TAU / 13.0))).unwrap().closed());
    assert_near(&[knot.frame_at(13.0).normal], &[knot.frame_at(0.0).normal], 1e-12);
    for at in (0..2000).map(|i| f64::from(i) * 13.0 / 2000.0) {
        assert_near(&[knot.frame_at(at).normal], &[knot.frame_at(at + 13.0 / 2000.0).normal], 0.05);
    }
}

#[test]
fn tilt_turns_the_frame_by_the_right_hand_rule() {
    let mut tracks = Tracks::default();
    tracks.tilt = Some(Track::at_joints([0.0, 2.0 * FRAC_PI_2]).unwrap());
    let road = measure(Contour::from(Polyline::new([[0.0, 0.0], [9.0, 0.0]]).unwrap()).with_tracks(tracks));
    assert_near(
        &[0.0, 0.5, 1.0].map(|at| road.frame_at(at).normal),
        &[Point::Z, -Point::Y, -Point::Z],
        1e-15,
    );
}

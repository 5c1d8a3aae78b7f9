//! Every approximation is within its bound, and its bound within the tolerance.

use proptest::prelude::*;
use spline_core::{
    Approximation, Arc, Bezier, BezierOptions, CatmullRom, Contour, Curve, Error, Form, Point, Polyline,
    Tolerance, Transform,
};

use crate::random;
use crate::reference::{distance, samples, with};

#[track_caller]
pub(crate) fn assert_holds(truth: &Contour, fit: &Approximation<Contour>, allowed: f64) {
    let measured = distance(truth, &fit.value);
    assert!(fit.bound <= allowed, "the bound is {} of {allowed}", fit.bound);
    assert!(measured <= fit.bound + 1e-9, "measured {measured}, but the bound is {}", fit.bound);
    assert_eq!(fit.value.is_closed(), truth.is_closed());
}

pub(crate) fn corners(contour: &Contour) -> usize {
    let spans: Vec<_> = contour.spans().filter(|span| span.length() > 1e-12).collect();
    let direction = |span: &spline_core::Span, t: f64| span.derivative_at(t, 1).direction();
    let turns =
        spans.windows(2).map(|pair| Some(direction(&pair[0], 1.0)?.distance(direction(&pair[1], 0.0)?)));
    turns.filter(|turn| turn.is_none_or(|turn| turn > 1e-4)).count()
}

proptest! {
    #![proptest_config(random::cases(40))]

    #[test]
    fn cubics_hold(curve in random::curve(), allowed in prop_oneof![Just(1e-1), Just(1e-3), Just(1e-6)]) {
        let truth = Contour::from(curve);
        let fit = truth.rewritten(Form::Bezier, Tolerance::absolute(allowed).unwrap()).unwrap();
        assert_holds(&truth, &fit, allowed);
        assert!(corners(&fit.value) <= corners(&truth));
        assert_eq!(fit.bound == 0.0, truth.curves()[0].is_cubic());
    }

    #[test]
    fn polylines_hold(curve in random::curve(), allowed in 0.01..1.0) {
        let truth = Contour::from(curve);
        assert_holds(&truth, &truth.rewritten(Form::Polyline, Tolerance::absolute(allowed).unwrap()).unwrap(), allowed);
    }

    #[test]
    fn one_centripetal_spline_holds(curve in random::curve(), allowed in 0.005..1.0) {
        let truth = Contour::from(curve);
        let fit = truth.rewritten(Form::SingleCatmullRom, Tolerance::absolute(allowed).unwrap()).unwrap();
        assert_holds(&truth, &fit, allowed);
        let plain = CatmullRom::centripetal(fit.value.curves()[0].points().to_vec()).unwrap();
        assert_eq!(fit.value, Contour::from(if truth.is_closed() { plain.closed() } else { plain }));
    }

    #[test]
    fn arcs_hold(curve in random::curve(), allowed in 0.002..0.5) {
        let truth = Contour::from(curve).transformed(&Transform::scaling(1.0, 1.0, 0.0)).unwrap();
        let fit = truth.to_arcs(Tolerance::absolute(allowed).unwrap()).unwrap();
        assert_holds(&truth, &fit, allowed);
        assert!(fit.value.curves().iter().all(|curve| curve.degree() == 1 || matches!(curve, Curve::Arc(arc) if arc.radius().is_some())));
    }

    #[test]
    fn rounding_holds(curve in random::curve(), decimals in 0..3_u8) {
        let truth = Contour::from(curve);
        assert_holds(&truth, &truth.rounded(decimals), f64::MAX);
    }
}

fn ellipse(minor: f64) -> Curve {
    Arc::new(Point::ZERO, [Point::X, Point::Y * minor], 0.0, 360.0).unwrap().into()
}

fn wiggle() -> Curve {
    let points = [[0.0, 0.0], [1.0, 3.0], [2.0, -3.0], [3.0, 3.0], [4.0, -3.0], [5.0, 0.0]];
    Bezier::new(points, with!(BezierOptions, degree: 5)).unwrap().into()
}

#[test]
fn cubics_for_a_circle_are_within_their_bound_and_close_to_it() {
    for curve in [ellipse(1.0), ellipse(1.0).to_b_spline().into()] {
        for allowed in (4..=12).map(|digits| 0.1_f64.powi(digits)) {
            let fit = curve.to_cubics(Tolerance::absolute(allowed).unwrap()).unwrap();
            let measured =
                samples(&fit.value.into(), 200).iter().map(|p| (p.length() - 1.0).abs()).fold(0.0, f64::max);
            assert!(measured <= fit.bound && fit.bound <= allowed, "{measured}, {}, {allowed}", fit.bound);
            assert!(measured >= 0.75 * fit.bound, "{measured} is far below {}", fit.bound);
        }
    }
}

/// The limits are what kurbo's fitter needs with no proof.
#[test]
fn cubics_are_few() {
    for (curve, most) in [(ellipse(1.0), [4, 16]), (ellipse(0.1), [4, 12]), (wiggle(), [4, 10])] {
        for curve in [curve.to_b_spline().into(), curve] {
            for (share, most) in [1e-3, 1e-6].into_iter().zip(most) {
                let count = Curve::from(curve.to_cubics(Tolerance::relative(share).unwrap()).unwrap().value)
                    .spans()
                    .count();
                assert!(count <= most, "{count} cubics at {share} for {curve:?}");
            }
        }
    }
}

#[test]
fn a_curve_far_from_the_origin_takes_no_more_cubics() {
    let near = wiggle();
    let far = near.transformed(&Transform::translation(Point::xy(5e6, 5e6))).unwrap();
    let [near, far] =
        [near, far].map(|curve| curve.to_cubics(Tolerance::default()).unwrap().value.points().len());
    assert!(far <= near + 3, "{far} points, against {near}");
}

#[test]
fn cusps_and_lines_that_turn_back_are_followed() {
    let cusp = Bezier::cubic([[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]]).unwrap();
    let back = Bezier::cubic([[0.0, 0.0], [5.0, 0.0], [-3.0, 0.0], [1.0, 0.0]]).unwrap();
    let tolerance = Tolerance::absolute(1e-4).unwrap();
    for truth in [cusp, back].map(|cubic| Contour::from(cubic.elevated(4).unwrap())) {
        for form in [Form::Bezier, Form::Polyline, Form::SingleCatmullRom] {
            assert_holds(&truth, &truth.rewritten(form, tolerance).unwrap(), 1e-4);
        }
        assert_holds(&truth, &truth.to_arcs(tolerance).unwrap(), 1e-4);
    }
}

#[test]
fn a_square_takes_three_points_for_each_corner() {
    let square =
        Contour::from(Polyline::new([[0.0, 0.0], [9.0, 0.0], [9.0, 9.0], [0.0, 9.0]]).unwrap().closed());
    let fit = square.rewritten(Form::SingleCatmullRom, Tolerance::absolute(1e-5).unwrap()).unwrap();
    assert_holds(&square, &fit, 1e-5);
    assert_eq!(fit.value.curves()[0].points().len(), 12);
}

#[test]
fn a_dot_is_followed_in_every_form() {
    let dot = Contour::from(Bezier::new([[3.0, 4.0]; 5], with!(BezierOptions, degree: 4)).unwrap());
    for form in
        [Form::Bezier, Form::Hermite, Form::CatmullRom, Form::SingleCatmullRom, Form::BSpline, Form::Polyline]
    {
        assert_holds(&dot, &dot.rewritten(form, Tolerance::default()).unwrap(), 1e-12);
    }
}

#[test]
fn a_request_that_cannot_be_met_is_refused() {
    let oval = Contour::from(ellipse(0.5).to_b_spline());
    let (too_fine, too_many) =
        (Tolerance::absolute(1e-17).unwrap(), Tolerance::absolute(1e-12).unwrap().with_max_points(1000));
    for form in [Form::Bezier, Form::Polyline, Form::SingleCatmullRom] {
        assert!(matches!(oval.rewritten(form, too_fine), Err(Error::ToleranceTooFine { .. })));
    }
    for form in [Form::Polyline, Form::SingleCatmullRom] {
        assert_eq!(oval.rewritten(form, too_many), Err(Error::TooManyPoints { limit: 1000 }));
    }
    assert_eq!(oval.to_arcs(too_many), Err(Error::TooManyPoints { limit: 1000 }));
    assert_eq!(oval.spaced(1e-300, 1000), Err(Error::TooManyPoints { limit: 1000 }));
}

#[test]
fn arcs_at_cusps_and_repeated_points_are_never_tiny() {
    let cubic = |points: &[[f64; 2]]| Contour::from(Bezier::cubic(points.to_vec()).unwrap());
    let awkward = [
        cubic(&[[0.0, 0.0], [30.0, 20.0], [0.0, 20.0], [30.0, 0.0]]),
        cubic(&[[0.0, 0.0], [-9.0, -3.0], [90.0, 30.0], [30.0, 10.0]]),
        cubic(&[[5.0, 5.0], [5.0 - 1e-8, 5.0], [20.0, 30.0], [40.0, 5.0]]),
        cubic(&[
            [0.0, 0.0],
            [9.0, 9.0],
            [20.0, 0.0],
            [20.0, 0.0],
            [20.0, 1e-7],
            [20.0, 0.0],
            [20.0 + 1e-7, 0.0],
        ]),
        Polyline::new([[0.0, 0.0], [7.0, 0.0], [7.0, 0.0], [7.0, 4.0], [0.0, 0.0]]).unwrap().closed().into(),
    ];
    for truth in awkward {
        let fit = truth.to_arcs(Tolerance::absolute(0.01).unwrap()).unwrap();
        assert_holds(&truth, &fit, 0.01);
        assert!(fit.value.curves().iter().all(|curve| curve.length() > 0.001), "{truth:?}");
        assert!(fit.value.spans().all(|span| span.length() > 0.0005), "{truth:?}");
    }
}

#[test]
fn arcs_stay_tangent_round_a_hairpin() {
    for gap in [0.1, 0.3, 1.0, -0.3] {
        let truth =
            Contour::from(Bezier::cubic([[0.0, 0.0], [30.0 - gap, 20.0], [gap, 20.0], [30.0, 0.0]]).unwrap());
        let fit = truth.to_arcs(Tolerance::absolute(0.01).unwrap()).unwrap();
        assert_holds(&truth, &fit, 0.01);
        assert_eq!(corners(&fit.value), 0, "at a gap of {gap}");
        assert!(fit.value.curves().iter().all(|curve| curve.length() > 0.001), "at a gap of {gap}");
    }
}

#[test]
fn joints_that_rounding_has_bent_are_no_corners() {
    let oval = ellipse(0.6).transformed(&Transform::scaling(50.0, 50.0, 1.0)).unwrap();
    let fine =
        Contour::from(oval).rewritten(Form::Bezier, Tolerance::absolute(1e-11).unwrap()).unwrap().value;
    let rounded = fine.rounded(3).value;
    assert!(corners(&rounded) > 50);
    let fit = rounded.to_arcs(Tolerance::absolute(0.02).unwrap()).unwrap();
    assert_holds(&rounded, &fit, 0.02);
    assert!(fit.value.curves().len() < 40, "{} arcs", fit.value.curves().len());
}

#[test]
fn a_circle_becomes_the_regular_polygon_with_fewest_sides() {
    // The sides of a regular 100-gon miss its circle by this much.
    let sag = 1.0 - (std::f64::consts::PI / 100.0).cos();
    let sides = |allowed| {
        ellipse(1.0).to_polyline(Tolerance::absolute(allowed).unwrap()).unwrap().value.points().len()
    };
    assert_eq!([sides(sag * 1.001), sides(sag * 0.999)], [100, 101]);
}

#[test]
fn a_long_curve_is_fitted_alike_on_any_number_of_cores() {
    let points = (0..400).map(f64::from).map(|i| [i + 3.0 * (1.3 * i).sin(), 4.0 * (0.7 * i).cos()]);
    let (truth, tolerance) =
        (Contour::from(CatmullRom::centripetal(points).unwrap()), Tolerance::absolute(2e-4).unwrap());
    let [alone, together] = [1, 3].map(|cores| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(cores).build().unwrap();
        pool.install(|| (truth.to_polyline(tolerance).unwrap(), truth.to_arcs(tolerance).unwrap()))
    });
    assert!(alone.0.value.points().len() > 8192, "it is several blocks long");
    assert!(alone == together);
    assert_eq!(corners(&alone.1.value), 0);
    assert!(Contour::new(alone.1.value.into_curves()).is_ok(), "the blocks meet");
}

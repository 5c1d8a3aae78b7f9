//! Curves that stop, turn back or have extreme weights.

use spline_core::{Bezier, BezierOptions, Contour, Curve, Document, Form, Point, Polyline, Tolerance};

fn gap(a: impl Into<Contour>, b: impl Into<Contour>) -> f64 {
    Document::from(a.into()).distance_to(&Document::from(b.into())).unwrap().distance
}

/// x = t² − 2·tip·t, along a slanted line. It turns back at `tip`, and its length is tip² + (1 − tip)².
fn shuttle(tip: f64, degree: usize) -> Contour {
    let points = [0.0, -tip, 1.0 - 2.0 * tip].map(|x| Point::new(2.0, 3.0, 6.0) * (x / 7.0));
    Bezier::quadratic(points).unwrap().elevated(degree).unwrap().into()
}

#[test]
fn a_curve_that_turns_back_has_its_whole_length() {
    for (tip, degree) in
        [1e-4, 0.02, 0.3, 0.5, 0.51, 0.99].into_iter().flat_map(|tip| [2, 3, 7].map(|n| (tip, n)))
    {
        let (curve, length) = (shuttle(tip, degree), tip * tip + (1.0 - tip) * (1.0 - tip));
        assert!((curve.length() - length).abs() < 2e-10, "{tip} {degree}: {}", curve.length());
        let points = curve.spaced(length / 10.5, 100).unwrap().value;
        assert_eq!(points.points().len(), 12);
        for (i, point) in (0..11).zip(points.points()) {
            let x = (f64::from(i) * length / 10.5 - tip * tip).abs() - tip * tip;
            assert!((point.z * 7.0 / 6.0 - x).abs() < 1e-9, "{tip} {degree} {i}");
        }
    }
}

#[test]
fn a_cusp_has_the_length_of_its_closed_form() {
    // (s², s³) from s = −1 to 2.
    let cusp = Bezier::cubic([[1.0, -1.0], [-1.0, 2.0], [0.0, -4.0], [4.0, 8.0]]).unwrap();
    let from_tip = |s: f64| ((4.0 + 9.0 * s * s).powf(1.5) - 8.0) / 27.0;
    assert!((Curve::from(cusp).length() - from_tip(1.0) - from_tip(2.0)).abs() < 1e-9);
}

#[test]
fn an_extreme_weight_gives_the_length_of_the_control_polygon() {
    let options = BezierOptions::default().with_degree(2).with_weights([1.0, 1e40, 1.0]);
    let corner = Contour::from(Bezier::new([[0.0, 0.0], [3.0, 4.0], [6.0, 0.0]], options).unwrap());
    assert!((corner.length() - 10.0).abs() < 1e-9);
    assert!(corner.spaced(2.5, 100).unwrap().value.points()[3].distance(Point::xy(4.5, 2.0)) < 1e-8);
}

#[test]
fn one_spline_takes_few_points_to_turn_back() {
    let cusp = Bezier::cubic([[0.0, 0.0], [0.4, 0.3], [0.0, 0.3], [0.4, 0.0]]).unwrap().into();
    let there_and_back = Polyline::new([[0.0, 0.0], [1.0, 0.0]]).unwrap().closed().into();
    let shuttles = [0.001, 0.02, 0.3, 0.5].into_iter().flat_map(|tip| [2, 5].map(|n| (shuttle(tip, n), 8)));
    for (path, most) in shuttles.chain([(cusp, 30), (there_and_back, 6)]) {
        let fit = path.rewritten(Form::SingleCatmullRom, Tolerance::absolute(1e-4).unwrap()).unwrap();
        let count = fit.value.curves()[0].points().len();
        assert!(count <= most && fit.bound <= 1e-4, "{count} points for {path:?}");
        assert!(gap(fit.value, path) <= fit.bound + 1e-12);
    }
}

#[test]
fn weights_stay_in_range_along_any_chain() {
    for (weights, closed) in [([1.0, 0.5, 0.1], false), ([1.0, 3.0, 10.0], true), ([1e-45, 1.0, 1e45], true)]
    {
        let point = |i: u32| Point::xy(f64::from(i), f64::from(i % 2));
        let options = BezierOptions::default().with_degree(2).with_weights(weights);
        let piece =
            |i: u32| Bezier::new([0, 1, 2].map(|k| point(2 * i + k)), options.clone()).unwrap().into();
        let chain = Contour::new((0..400).map(piece).collect()).unwrap();
        let chain = if closed { chain.closed() } else { chain };
        let fewest =
            chain.rewritten(Form::BSpline, Tolerance::default()).unwrap().value.into_curves().remove(0);
        for joined in [
            chain.to_b_spline().into(),
            chain.to_piecewise_b_spline().into(),
            chain.to_bezier().into(),
            fewest,
        ] {
            let spline = Curve::to_b_spline(&joined);
            assert!(spline_core::BSpline::new(spline.points().to_vec(), spline.options().clone()).is_ok());
            assert!(gap(joined, chain.clone()) < 1e-9);
        }
    }
}

#[test]
fn one_curve_keeps_its_parameter_whatever_its_weights() {
    let points = (0..21).map(|i| (f64::from(i), f64::from(i % 2)));
    let weights: Vec<f64> = (0..21).map(|i| 3_f64.powi(i)).collect();
    let curve = Curve::from(
        Bezier::new(points, BezierOptions::default().with_degree(2).with_weights(weights)).unwrap(),
    );
    assert!(curve.to_b_spline().point_at(9.3).unwrap().distance(curve.point_at(9.3).unwrap()) < 1e-12);
}

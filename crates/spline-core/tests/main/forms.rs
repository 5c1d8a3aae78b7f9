//! Curves through each form and back.

use proptest::prelude::*;
use proptest::sample::select;
use spline_core::{
    Arc, BSpline, Bezier, CatmullRom, CatmullRomOptions, Contour, Curve, Ends, Form, Kind, Natural,
    NaturalOptions, Point, Polyline, Timing, Tolerance,
};

use crate::random;
use crate::reference::{assert_near, distance, samples, with};

fn through(curve: impl Into<Contour>, forms: &[Form]) -> Contour {
    forms.iter().fold(curve.into(), |contour, &form| {
        let rewritten = contour.rewritten(form, Tolerance::default()).unwrap();
        assert_eq!(rewritten.bound, 0.0);
        rewritten.value
    })
}

proptest! {
    #![proptest_config(random::cases(100))]

    #[test]
    fn a_cubic_curve_survives_any_exact_forms(
        curve in random::curve().prop_filter("not cubic", Curve::is_cubic),
        forms in proptest::collection::vec(select(&[Form::Bezier, Form::Hermite, Form::CatmullRom, Form::BSpline]), 1..4),
    ) {
        let rewritten = through(curve.clone(), &forms);
        assert_eq!(rewritten.is_closed(), curve.is_closed());
        assert!(distance(&rewritten, &curve.into()) < 1e-8);
    }

    #[test]
    fn any_curve_is_a_b_spline(curve in random::curve()) {
        let rewritten = through(curve.clone(), &[Form::BSpline]);
        assert_eq!(rewritten.curves().iter().map(Curve::kind).collect::<Vec<_>>(), [Kind::BSpline]);
        assert!(distance(&rewritten, &curve.into()) < 1e-8);
    }

    #[test]
    fn a_catmull_rom_spline_gets_its_own_points_back(
        points in random::points(), alpha in select(&[0.0, 0.3, 0.5, 1.0]), tension in select(&[None, Some(0.25), Some(-1.0)]),
        ends in random::interpolating_ends(), closed: bool, between in select(&[Form::Bezier, Form::Hermite]),
    ) {
        let ends = if closed || (alpha > 0.0 && ends == Ends::Drop) { Ends::Reflect } else { ends };
        let options = with!(CatmullRomOptions, timing: Some(Timing::Alpha(alpha)), tension: tension, ends: Some(ends), closed: closed);
        let spline = CatmullRom::new(points, options).unwrap();
        assert_eq!(through(spline.clone(), &[between, Form::CatmullRom]), spline.into());
    }

    #[test]
    fn a_uniform_b_spline_gets_its_own_points_back(spline in random::uniform_b_spline(3..=3)) {
        let back = through(spline.clone(), &[Form::Bezier, Form::BSpline]);
        assert_eq!(back.curves()[0].points(), spline.points());
    }

    #[test]
    fn a_b_spline_of_any_degree_needs_no_more_points_than_it_had(spline in random::nurbs()) {
        let back = through(Curve::from(spline.clone()).to_bezier(), &[Form::BSpline]);
        assert!(back.curves()[0].points().len() <= spline.points().len(), "{back:?}");
    }

    #[test]
    fn a_natural_spline_has_single_knots(points in random::points()) {
        let spline = Natural::new(points.clone(), NaturalOptions::default()).unwrap();
        assert_eq!(through(spline, &[Form::Bezier, Form::BSpline]).curves()[0].points().len(), points.len() + 2);
    }

    #[test]
    fn a_catmull_rom_spline_has_double_knots(points in random::points()) {
        let spline = CatmullRom::centripetal(points.clone()).unwrap();
        assert_eq!(through(spline, &[Form::BSpline]).curves()[0].points().len(), 2 * points.len());
    }
}

const ROAD: [[f64; 2]; 5] = [[0.0, 0.0], [4.0, 1.0], [6.0, 5.0], [9.0, 4.0], [11.0, -2.0]];

#[test]
fn a_quadratic_b_spline_comes_back_from_cubics() {
    let spline = BSpline::uniform(ROAD, 2).unwrap();
    assert_eq!(through(spline.clone(), &[Form::Bezier, Form::BSpline]), spline.into());
}

#[test]
fn a_path_that_is_no_one_spline_gets_four_points_for_each_span() {
    let path =
        Bezier::cubic([[0.0, 0.0], [1.0, 2.0], [3.0, 3.0], [4.0, 3.0], [4.0, 1.0], [7.0, 0.0], [9.0, 0.0]])
            .unwrap();
    let rewritten = through(path.clone(), &[Form::CatmullRom]);
    assert_eq!(rewritten.curves().iter().map(|curve| curve.points().len()).collect::<Vec<_>>(), [4, 4]);
    assert_near(&samples(&rewritten, 5), &samples(&path.into(), 5), 1e-13);
}

#[test]
fn a_plain_centripetal_spline_is_single_already() {
    let spline = CatmullRom::centripetal(ROAD).unwrap();
    assert_eq!(through(spline.clone(), &[Form::Bezier, Form::SingleCatmullRom]), spline.into());
}

#[test]
fn hermite_and_b_spline_forms_keep_the_times() {
    let timing = Timing::Times(vec![10.0, 10.5, 12.0, 13.0, 17.0]);
    let timed = Curve::from(CatmullRom::new(ROAD, with!(CatmullRomOptions, timing: Some(timing))).unwrap());
    for form in [Form::Hermite, Form::BSpline] {
        let rewritten = through(timed.clone(), &[form]);
        assert_near(
            &[rewritten.curves()[0].point_at(14.2).unwrap()],
            &[timed.point_at(14.2).unwrap()],
            1e-13,
        );
    }
}

#[test]
fn a_mixed_loop_is_one_b_spline() {
    let half_circle = Arc::circular(Point::ZERO, 2.0, 0.0, 180.0).unwrap();
    let cubic = Bezier::cubic([[-2.0, 0.0], [-2.0, -1.0], [0.0, -3.0], [1.0, -3.0]]).unwrap();
    let line = Polyline::new([[1.0, -3.0], [2.0, -1.0]]).unwrap();
    let contour = Contour::new(vec![half_circle.into(), cubic.into(), line.into()]).unwrap().closed();
    assert!(distance(&through(contour.clone(), &[Form::BSpline]), &contour) < 1e-10);
    assert!(distance(&contour.to_bezier().into(), &contour) < 1e-10);
}

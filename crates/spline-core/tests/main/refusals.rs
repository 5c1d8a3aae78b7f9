//! Each broken invariant has its own error.

use spline_core::{
    Arc, BSpline, BSplineOptions, Bezier, CatmullRom, CatmullRomOptions, Contour, Curve, Ends, Error,
    Hermite, HermiteOptions, Point, Polyline, Preset, Timing, Tolerance, Transform,
};

use crate::reference::with;

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]];

#[test]
fn bad_points() {
    assert_eq!(Polyline::new([[1.0, 2.0]]), Err(Error::TooFewPoints { needed: 2, found: 1 }));
    assert_eq!(
        CatmullRom::centripetal([[1.0, 2.0]; 3]),
        Err(Error::TooFewDistinctPoints { needed: 2, found: 1 })
    );
    assert_eq!(Bezier::cubic([[0.0, 0.0]; 6]), Err(Error::PartialSpan { degree: 3, found: 6 }));
    for bad in [f64::NAN, f64::INFINITY, -1e51] {
        assert_eq!(
            CatmullRom::uniform([[0.0, 0.0], [1.0, bad]]),
            Err(Error::NotFinite { what: "point", index: 1 })
        );
    }
    let line = Curve::from(Polyline::new(SQUARE).unwrap());
    assert!(matches!(line.transformed(&Transform::scaling(1e60, 1.0, 1.0)), Err(Error::NotFinite { .. })));
}

#[test]
fn bad_b_splines() {
    let refusal = |options| BSpline::new(SQUARE, options).unwrap_err();
    let knots = |degree, knots: &[f64]| with!(BSplineOptions, degree: degree, knots: Some(knots.to_vec()));
    assert_eq!(refusal(with!(BSplineOptions, degree: 64)), Error::Degree { degree: 64 });
    assert_eq!(refusal(with!(BSplineOptions, degree: 4)), Error::TooFewPoints { needed: 5, found: 4 });
    assert_eq!(
        refusal(with!(BSplineOptions, weights: Some(vec![1.0, 0.0, 1.0, 1.0]))),
        Error::Weight { index: 1, value: 0.0 }
    );
    assert_eq!(refusal(knots(3, &[0.0, 1.0])), Error::Count { what: "knots", needed: 8, found: 2 });
    assert_eq!(refusal(knots(1, &[0.0, 0.0, 2.0, 1.0, 3.0, 3.0])), Error::FallingKnot { index: 3 });
    assert_eq!(refusal(knots(3, &[1.0; 8])), Error::EmptyDomain);
    assert_eq!(refusal(knots(1, &[0.0, 0.0, 1.0, 1.0, 2.0, 2.0])), Error::Jump { knot: 1.0 });
    let mut open = knots(1, &[0.0, 0.0, 1.0, 2.0, 3.0, 3.0]);
    open.closed = true;
    assert_eq!(refusal(open), Error::NotClosed { gap: 4.0 });
    assert!(matches!(refusal(with!(BSplineOptions, ends: Some(Ends::Natural))), Error::Ends { .. }));
}

#[test]
fn bad_settings() {
    let refusal = |options| CatmullRom::new(SQUARE, options).unwrap_err();
    let stalled = Timing::Times(vec![0.0, 1.0, 1.0, 2.0]);
    assert_eq!(refusal(with!(CatmullRomOptions, timing: Some(stalled))), Error::TimeOrder { index: 2 });
    assert!(matches!(
        refusal(with!(CatmullRomOptions, timing: Some(Timing::Alpha(-1.0)))),
        Error::Range { .. }
    ));
    assert!(matches!(
        refusal(with!(CatmullRomOptions, preset: Some(Preset::Pomax), tension: Some(0.0))),
        Error::Range { .. }
    ));
    assert!(matches!(refusal(with!(CatmullRomOptions, ends: Some(Ends::Clamp))), Error::Ends { .. }));
    assert!(matches!(
        refusal(with!(CatmullRomOptions, closed: true, end_tangents: Some([Point::X; 2]))),
        Error::Conflict { .. }
    ));
    let few = Hermite::new(SQUARE, [Point::X], HermiteOptions::default());
    assert_eq!(few, Err(Error::Count { what: "tangents", needed: 4, found: 1 }));
    assert!(Arc::circle(Point::ZERO, 0.0).is_err() && Arc::circular(Point::ZERO, 1.0, 0.0, 361.0).is_err());
    assert!(
        [0.0, -1.0, f64::NAN, f64::INFINITY]
            .into_iter()
            .all(|distance| Tolerance::absolute(distance).is_err())
    );
}

#[test]
fn bad_contours_and_parameters() {
    let line = Curve::from(Polyline::new(SQUARE).unwrap());
    assert_eq!(Contour::new(vec![]), Err(Error::EmptyContour));
    assert_eq!(Contour::new(vec![line.clone(), line.clone()]), Err(Error::Gap { index: 1, gap: 4.0 }));
    assert_eq!(line.point_at(3.5), Err(Error::OutsideDomain { parameter: 3.5, start: 0.0, end: 3.0 }));
    assert!(line.split_at(0.0).is_err() && line.point_at(f64::NAN).is_err());
}

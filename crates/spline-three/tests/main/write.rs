use spline_core::{
    Arc, Bezier, CatmullRom, CatmullRomOptions, Curve, Document, Ends, Point, Polyline, Shape, Timing,
    Tolerance, Transform,
};
use spline_three::WriteOptions;

use crate::{fixture, parse, written};

const POINTS: [(f64, f64, f64); 4] =
    [(0.0, 0.0, 0.0), (1.0, 3.0, 1.0), (8.0, 4.0, 0.0), (9.123456, 0.0, 2.0)];

#[test]
fn every_class_that_is_written() {
    let mut path = Shape::from(CatmullRom::centripetal(POINTS).unwrap());
    path.name = Some("camera \"A\"".into());
    let mut document = parse(&fixture("shape-with-hole.json")).unwrap().document;
    document.shapes.extend([
        path,
        Bezier::cubic(POINTS).unwrap().into(),
        Polyline::new(POINTS).unwrap().into(),
    ]);
    let mut options = WriteOptions::default();
    options.accuracy.precision = Some(3);
    insta::assert_snapshot!(written(&document, &options).0);
}

#[test]
fn a_spline_keeps_its_points_only_where_three_draws_the_same() {
    let spline = |alpha, tension, ends| {
        let mut options = CatmullRomOptions::default();
        (options.timing, options.tension, options.ends) =
            (Some(Timing::Alpha(alpha)), Some(tension), Some(ends));
        CatmullRom::new(POINTS, options).unwrap()
    };
    let cases = [
        (spline(0.0, 0.3, Ends::Reflect), true),
        (spline(1.0, 0.0, Ends::Zero).closed(), true),
        (CatmullRom::centripetal([0, 1, 1, 2].map(|i| POINTS[i])).unwrap(), true),
        (spline(0.5, 0.3, Ends::Reflect), false),
        (spline(0.7, 0.0, Ends::Reflect), false),
        (spline(0.5, 0.0, Ends::Natural), false),
        // three.js takes so short a step for a repeated point.
        (CatmullRom::chordal([(0.0, 0.0), (1e-5, 0.0), (1e-5, 3e-5)]).unwrap(), false),
    ];
    for (spline, is_kept) in cases {
        let curve = Curve::from(spline);
        let (text, report) = written(&curve.clone().into(), &WriteOptions::default());
        assert_eq!((text.contains("CatmullRomCurve3"), report.bound), (is_kept, 0.0), "{curve:?}");
        assert!(parse(&text).unwrap().document.curves().next().unwrap().has_spans_of(&curve));
    }
}

#[test]
fn a_circle_is_exact_unless_it_must_be_in_three_dimensions() {
    let circle = Document::from(Arc::circle(Point::ZERO, 5.0).unwrap());
    let mut options = WriteOptions::default();
    assert_eq!(parse(&written(&circle, &options).0).unwrap().document, circle);

    options.always_3d = true;
    options.accuracy.tolerance = Tolerance::absolute(1e-4).unwrap();
    let (text, report) = written(&circle, &options);
    assert!(text.contains("CubicBezierCurve3") && report.bound <= 1e-4);
    let back = parse(&text).unwrap().document;
    assert!(back.contours().all(|contour| contour.is_closed()));
    let misses = back.curves().flat_map(Curve::spans).map(|span| (span.point_at(0.21).length() - 5.0).abs());
    assert!((report.bound / 2.0..=report.bound).contains(&misses.fold(0.0, f64::max)));
}

#[test]
fn a_shape_keeps_its_hole_only_in_the_plane() {
    let plate = parse(&fixture("shape-with-hole.json")).unwrap().document;
    let lifted = plate.transformed(&Transform::translation(Point::Z)).unwrap();
    for (document, contours) in [(plate, vec![2]), (lifted, vec![1, 1])] {
        let (text, report) = written(&document, &WriteOptions::default());
        let back = parse(&text).unwrap().document;
        assert_eq!(Vec::from_iter(back.shapes.iter().map(|shape| shape.contours.len())), contours);
        assert_eq!(report.warnings.has_loss(), contours.len() > 1);
    }
}

#[test]
fn an_empty_document_is_an_empty_array() {
    let text = written(&Document::default(), &WriteOptions::default()).0;
    assert_eq!(parse(&text).unwrap().document, Document::default());
}

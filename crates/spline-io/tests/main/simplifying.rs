//! Lowering simplifies in the pieces of the form, or else in those of the format.

use spline_core::{Arc, Contour, Document, Form, Kind, Point, Polyline, Tolerance};
use spline_io::{Accuracy, Capabilities, Lowering, Pieces};

/// The one contour that a printer is handed, and the bound.
fn lowered(source: &Document, pieces: Pieces, form: Option<Form>) -> (Contour, f64) {
    let mut accuracy = Accuracy::default();
    (accuracy.tolerance, accuracy.form, accuracy.simplify) = (Tolerance::absolute(0.05).unwrap(), form, true);
    let mut contours = Vec::new();
    let lowering = Lowering::new(source, Capabilities::new("the test", pieces), &accuracy).unwrap();
    let report = lowering.print(|shape, _| {
        contours.extend(shape.contours.iter().cloned());
        Ok(())
    });
    (contours.remove(0), report.unwrap().bound)
}

#[test]
fn a_sampled_wave_takes_few_pieces_of_each_kind() {
    let points = (0..=400).map(|i| f64::from(i) / 8.0).map(|x| [x, 6.0 * (x / 9.0).sin()]);
    let wave = Document::from(Polyline::new(points).unwrap());
    for (pieces, form, kind, most) in [
        (Pieces::Any, None, Kind::Bezier, 4),
        (Pieces::Arcs, Some(Form::Bezier), Kind::Arc, 12),
        (Pieces::Lines, None, Kind::Polyline, 25),
        (Pieces::Any, Some(Form::Polyline), Kind::Polyline, 25),
        (Pieces::Any, Some(Form::BSpline), Kind::BSpline, 4),
        (Pieces::Any, Some(Form::SingleCatmullRom), Kind::CatmullRom, 25),
    ] {
        let (contour, bound) = lowered(&wave, pieces, form);
        assert!(contour.curves().iter().all(|curve| curve.kind() == kind), "{pieces:?}, {form:?}");
        assert!(contour.spans().count() <= most, "{pieces:?}, {form:?}: {}", contour.spans().count());
        let measured = wave.distance_to(&Document::from(contour)).unwrap().distance;
        assert!(measured <= bound && bound <= 0.05, "{pieces:?}, {form:?}: {measured}, {bound}");
    }
}

#[test]
fn a_circle_that_the_format_holds_stays_exact() {
    let circle = Arc::circle(Point::ZERO, 3.0).unwrap();
    assert_eq!(lowered(&Document::from(circle), Pieces::Any, None), (Contour::from(circle), 0.0));
}

use spline_core::{Arc, BSpline, Contour, Curve, Document, Point, Polyline, Shape, Unit};
use spline_obj::WriteOptions;

use crate::{parse, written};

fn drawing() -> Document {
    let corners = [(0.0, 0.0, 0.0), (4.0, 0.0, 1.0), (4.0, 3.0, 2.0), (0.0, 5.0, 3.0)];
    let mut frame = Shape::from(Polyline::new(corners).unwrap().closed());
    (frame.name, frame.layer) = (Some("frame #1".into()), Some("outer walls".into()));
    let arc = Arc::circular(Point::ZERO, 2.0, 0.0, 90.0).unwrap();
    let curves = Shape::new(vec![Contour::from(arc), BSpline::uniform(corners, 2).unwrap().into()]);
    Document::new(vec![frame, curves], Some(Unit::Millimeter))
}

#[test]
fn lines_and_b_splines() {
    let mut options = WriteOptions::default();
    options.accuracy.precision = Some(4);
    let (text, report) = written(&drawing(), &options);
    assert_eq!(
        report.to_string(),
        "3 curves, 1 polyline, 2 B-splines, within 0.000087 mm; the numbers are in mm"
    );
    insta::assert_snapshot!(text);
}

#[test]
fn what_is_written_reads_back() {
    let document = drawing();
    let back = parse(&written(&document, &WriteOptions::default()).0).unwrap().document;
    assert_eq!(back.shapes[0], document.shapes[0]);
    assert_eq!((back.shapes[1].contours.len(), &back.shapes[1].layer), (2, &None));
    assert!(back.curves().zip(document.curves()).all(|(a, b)| Curve::has_spans_of(a, b)));
}

#[test]
fn a_name_cannot_end_or_continue_its_line() {
    let mut document = drawing();
    document.shapes[0].name = Some("a\nv 1 1 1\\".into());
    let (text, report) = written(&document, &WriteOptions::default());
    assert!(report.warnings.has_loss());
    let back = parse(&text).unwrap().document;
    assert_eq!(back.shapes[0].name.as_deref(), Some("a_v 1 1 1\\_"));
    assert_eq!(back.shapes[0].contours, document.shapes[0].contours);
}

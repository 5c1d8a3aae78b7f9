use spline_core::{Arc, Bezier, Color, Contour, Document, Point, Polyline, Shape, Tolerance, Unit};
use spline_usd::{Up, WriteOptions};

use crate::{parse, written};

fn drawing() -> Document {
    let points = [(0.0, 0.0, 0.0), (4.0, 0.0, 1.0), (4.0, 3.0, 2.0), (0.123456, 5.0, 3.0)];
    let mut frame = Shape::from(Polyline::new(points).unwrap().closed());
    (frame.name, frame.layer) = (Some("1 \"Tür\"\\\n\u{1}7".into()), Some("walls".into()));
    (frame.style.stroke, frame.style.stroke_width) = (Some(Color([255, 128, 3])), Some(0.5));
    let cubic = Bezier::cubic(points).unwrap();
    let arc = Arc::circular(Point::ZERO, 2.0, 0.0, 90.0).unwrap();
    let mixed = Shape::new(vec![Contour::from(arc), cubic.clone().into()]);
    Document::new(vec![frame, cubic.into(), mixed], Some(Unit::Inch))
}

#[test]
fn every_kind_of_prim() {
    let mut options = WriteOptions::default();
    options.accuracy.precision = Some(3);
    insta::assert_snapshot!(written(&drawing(), &options).0);
}

#[test]
fn what_is_written_reads_back_with_either_axis_up() {
    for up in [Up::Y, Up::Z] {
        let (document, mut options) = (drawing(), WriteOptions::default());
        options.up = Some(up);
        let back = parse(&written(&document, &options).0).unwrap().document;
        assert_eq!((&back.shapes[..2], back.unit), (&document.shapes[..2], document.unit));
        assert_eq!(back.curves().count(), 4);
        assert!(back.curves().zip(document.curves()).all(|(a, b)| a.has_spans_of(b)));
    }
}

#[test]
fn every_level_of_a_colour_reads_back() {
    let mut document = drawing();
    for level in 0..=255 {
        document.shapes[0].style.stroke = Some(Color([level; 3]));
        let back = parse(&written(&document, &WriteOptions::default()).0).unwrap().document;
        assert_eq!(back.shapes[0].style.stroke, Some(Color([level; 3])));
    }
}

#[test]
fn the_bound_is_what_32_bits_lose() {
    let line = Document::from(Polyline::new([(0.0, 0.0), (0.1, 0.0)]).unwrap());
    let mut options = WriteOptions::default();
    assert_eq!(written(&line, &options).1.bound, f64::from(0.1_f32) - 0.1);

    options.accuracy.tolerance = Tolerance::absolute(1e-11).unwrap();
    assert!(spline_usd::write(&line, Vec::new(), &options).unwrap_err().message().contains("32-bit"));
    let vast = Document::from(Polyline::new([(-1e40, 0.0), (1e40, 0.0)]).unwrap());
    assert!(spline_usd::write(&vast, Vec::new(), &WriteOptions::default()).is_err());
}

#[test]
fn a_far_curve_is_measured_from_a_nearer_origin() {
    let line = Polyline::new([(500_000.123, 5_400_000.456), (500_010.7, 5_400_003.2)]).unwrap();
    let (text, report) = written(&line.clone().into(), &WriteOptions::default());
    assert!(report.bound < 1e-6);
    assert_eq!(parse(&text).unwrap().document.shapes, [line.into()]);
}

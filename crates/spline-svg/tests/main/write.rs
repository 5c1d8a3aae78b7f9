use spline_core::{Arc, CatmullRom, Document, Point, Polyline, Shape, Tolerance, Unit};
use spline_svg::{Report, WriteOptions};

use crate::{fixture, read};

pub(crate) fn write_with(document: &Document, set: impl FnOnce(&mut WriteOptions)) -> (String, Report) {
    let (mut options, mut bytes) = (WriteOptions::default(), Vec::new());
    set(&mut options);
    let report = spline_svg::write(document, &mut bytes, &options).unwrap();
    (String::from_utf8(bytes).unwrap(), report)
}

fn rounded(document: &Document, keep_coordinates: bool) -> String {
    let (svg, report) = write_with(document, |options| {
        options.accuracy.tolerance = Tolerance::absolute(0.01).unwrap();
        (options.accuracy.precision, options.keep_coordinates) = (Some(3), keep_coordinates);
    });
    format!("{svg}\n{report}")
}

fn road() -> Document {
    CatmullRom::centripetal([[0.0, 0.0], [40.0, 10.0], [60.0, 50.0]]).unwrap().into()
}

#[test]
fn layers_colours_and_holes() {
    insta::assert_snapshot!(rounded(&fixture("logo").document, false));
}

#[test]
fn opacity_dashes_groups_and_a_background() {
    insta::assert_snapshot!(rounded(&fixture("badge").document, false));
}

#[test]
fn a_compressed_file_reads_as_the_plain_one() {
    let (mut options, mut packed) = (WriteOptions::default(), Vec::new());
    options.compress = true;
    spline_svg::write(&road(), &mut packed, &options).unwrap();
    assert!(packed.starts_with(b"\x1F\x8B"));
    assert_eq!(read(packed), read(write_with(&road(), |_| {}).0));
}

#[test]
fn no_unit_and_no_style() {
    insta::assert_snapshot!(rounded(&road(), false));
}

#[test]
fn kept_coordinates() {
    insta::assert_snapshot!(rounded(&road(), true));
}

#[test]
fn a_flat_drawing_in_inches() {
    let line = Polyline::new([[1.0, 2.0], [5.0, 2.0]]).unwrap();
    insta::assert_snapshot!(rounded(&Document::new(vec![line.into()], Some(Unit::Inch)), false));
}

#[test]
fn a_circle_is_within_the_reported_bound_with_its_rounding() {
    let center = Point::xy(5e5, -3e3);
    let document = Document::new(vec![Arc::circle(center, 10.0).unwrap().into()], Some(Unit::Centimeter));
    for (tolerance, precision) in [(1e-2, Some(1)), (1e-4, Some(4)), (1e-6, None)] {
        let (svg, report) = write_with(&document, |options| {
            (options.accuracy.tolerance, options.accuracy.precision) =
                (Tolerance::absolute(tolerance).unwrap(), precision);
        });
        let back = read(svg).document;
        let points = back.curves().flat_map(|curve| curve.spans());
        let points = points.flat_map(|span| (0..40).map(move |i| span.point_at(f64::from(i) / 40.0)));
        let worst = points.map(|point| (point.distance(center) - 10.0).abs()).fold(0.0, f64::max);
        assert!(0.0 < worst && worst <= report.bound && report.bound <= tolerance, "{worst} {report}");
    }
}

#[test]
fn a_control_character_in_a_name_is_a_warning() {
    let mut document = road();
    document.shapes[0].name = Some("a\u{7}b".to_owned());
    let (svg, report) = write_with(&document, |_| {});
    assert_eq!(read(svg).document.shapes[0].name.as_deref(), Some("a\u{FFFD}b"));
    assert!(report.warnings.has_loss());
}

#[test]
fn a_dot_and_an_empty_document_still_have_a_page() {
    let dot = |x| Document::from(Polyline::new([[x, 3.0]; 2]).unwrap());
    for (document, shapes) in [(dot(0.0), 1), (dot(1e20), 1), (Document::from(Shape::default()), 0)] {
        let reading = read(write_with(&document, |_| {}).0);
        assert_eq!((reading.document.shapes.len(), crate::warnings(&reading)), (shapes, vec![]));
    }
}

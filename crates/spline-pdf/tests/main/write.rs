use spline_core::{Arc, Document, Point, Polyline, Tolerance, Unit};
use spline_pdf::{ReadOptions, Report, WriteOptions};

use crate::{File, joints, page};

fn there_and_back(document: &Document, options: &WriteOptions) -> (Report, Document) {
    let mut pdf = Vec::new();
    let report = spline_pdf::write(document, &mut pdf, options).unwrap();
    let reading = spline_pdf::read(&pdf, &ReadOptions::default()).unwrap();
    assert!(reading.warnings.is_empty());
    (report, reading.document)
}

#[test]
fn a_page_comes_back_as_it_was() {
    let file = File {
        resources: "/ExtGState<</Half<</CA 0.5>>>>/Properties<</A<</Type/OCG/Name<FEFF00DF00286298>>>>>",
        ..page(
            "1 g 0 0 200 100 re f /OC/A BDC q /Half gs 0 w 2 J [3 1] 2 d 1 2 m 9 9 30 2 40 50 c S Q EMC \
                0.2 0.4 1 rg 5 5 50 50 re 9 9 9 9 re B*",
        )
    };
    let first = file.read().document;
    let (report, second) = there_and_back(&first, &WriteOptions::default());
    assert_eq!((report.to_string(), report.lost), ("3 curves, 1 cubic, 8 lines, exact".to_owned(), vec![]));
    assert_eq!((joints(&second), second.page), (joints(&first), first.page));
    for (before, after) in first.shapes.iter().zip(&second.shapes) {
        assert_eq!((&after.layer, after.style, &after.dashes), (&before.layer, before.style, &before.dashes));
    }
}

#[test]
fn a_circle_far_from_the_origin_is_on_the_page_and_within_its_bound() {
    let wheel =
        Document::from(Arc::circle(Point::xy(5.4e6, 7e5), 40.0).unwrap()).in_unit(Unit::Millimeter).unwrap();
    let mut options = WriteOptions::default();
    options.accuracy.tolerance = Tolerance::absolute(1e-4).unwrap();
    let (report, back) = there_and_back(&wheel, &options);
    let (center, sheet) = (back.bounds().unwrap().center(), back.page.unwrap().bounds);
    assert!(center.distance(sheet.center()) < 1e-3 && sheet.size().x < 82.0);
    let points = back
        .contours()
        .flat_map(|contour| contour.spans())
        .flat_map(|span| [0.2, 0.5].map(|t| span.point_at(t)));
    let worst = points.map(|point| (point.distance(center) - 40.0).abs()).fold(0.0, f64::max);
    assert!(0.0 < report.bound && report.bound <= 1e-4 && worst <= 2.0 * report.bound, "{worst}");
}

#[test]
fn a_long_drawing_keeps_its_size_up_to_the_largest_page() {
    let road = |metres| {
        Document::from(Polyline::new([[0.0, 0.0], [metres, 0.0]]).unwrap()).in_unit(Unit::Meter).unwrap()
    };
    let (_, back) = there_and_back(&road(250.0), &WriteOptions::default());
    assert!((back.shapes[0].contours[0].length() - 250_000.0).abs() < 1e-6);
    assert!(spline_pdf::write(&road(4e5), Vec::new(), &WriteOptions::default()).is_err());
}

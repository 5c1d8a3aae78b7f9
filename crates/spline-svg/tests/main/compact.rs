//! The compact profile.

use spline_core::{Arc, Contour, Curve, Document, Point, Shape, Tolerance, Unit};
use spline_svg::Profile;

use crate::write::write_with;
use crate::{fixture, page, read, svg};

fn compact(document: &Document) -> String {
    write_with(document, |options| options.profile = Profile::Compact).0
}

#[test]
fn layers_arcs_and_shared_styles() {
    insta::assert_snapshot!(compact(&fixture("logo").document));
}

#[test]
fn a_minified_path_comes_back_as_it_was_whatever_the_size_of_its_page() {
    let data = "M3.17 4.5h7.41a2.5 2.5 0 0 1 2.5 2.5v1.33c0 .77-.41 1.9-1.23 1.9s-2.07-.38-2.07-1.5q-1.1-.3-2.9.61t-3.3.19z";
    for size in
        ["", r#"width="24pt" height="24pt""#, r#"width="24mm" height="24mm""#, r#"width="700" height="700""#]
    {
        let written = compact(
            &read(svg(&format!(r#"{size} viewBox="0 0 24 24""#), &format!(r#"<path d="{data}"/>"#))).document,
        );
        let (_, found) = written.split_once(" d=").unwrap();
        assert!(found.len() <= data.len() + "\"\"/></svg>\n".len(), "{written}");
    }
}

#[test]
fn dashes_start_and_run_as_they_did() {
    let body = r#"<g fill="none" stroke="red" stroke-dasharray="7 2"><circle cx="50" cy="50" r="9"/>
        <circle cx="-50" cy="50" r="9" transform="scale(-1 1)"/><rect x="5" y="5" width="40" height="20" rx="4"/>
        <rect x="-45" y="-45" width="40" height="20" rx="4" transform="rotate(180)"/></g>"#;
    let document = read(page(body)).document;
    let written = compact(&document);
    assert_eq!(["<circle", "<rect", "<path"].map(|tag| written.matches(tag).count()), [1, 1, 2]);
    let setting_out = |contour: &Contour| contour.spans().next().map(|span| span.point_at(0.5)).unwrap();
    for (before, after) in document.contours().zip(read(written).document.contours()) {
        assert!(setting_out(before).distance(setting_out(after)) < 1e-9);
    }
}

#[test]
fn many_shapes_that_take_turns_share_classes() {
    let body = r#"<circle r="1" fill="red" stroke="blue" stroke-width="2"/><circle r="1" fill="gold" stroke="teal"/>"#;
    let document = read(page(&body.repeat(20))).document;
    let written = compact(&document);
    assert!(written.contains("<style>") && read(written).document == document);
}

/// Arcs near a half and a whole turn are those that rounding moves furthest.
#[test]
fn arcs_stay_arcs_within_the_reported_bound() {
    let center = Point::xy(31.415_926_535, 27.182_818_284);
    let frames =
        [[Point::X * 7.123_456_789, Point::Y * 7.123_456_789], [Point::xy(9.1, 3.3), Point::xy(-0.7, 4.9)]];
    for (axes, sweep) in frames
        .into_iter()
        .flat_map(|axes| [3.0, 90.0, 179.9, -180.0, 180.1, 359.5, 360.0].map(|sweep| (axes, sweep)))
    {
        let arc = Document::new(
            vec![Shape::from(Arc::new(center, axes, 17.3, sweep).unwrap())],
            Some(Unit::Millimeter),
        );
        for tolerance in [1e-1, 1e-3, 1e-5] {
            let (written, report) = write_with(&arc, |options| {
                (options.profile, options.accuracy.tolerance) =
                    (Profile::Compact, Tolerance::absolute(tolerance).unwrap());
            });
            let back = read(&written).document;
            let [Curve::Arc(found)] = back.shapes[0].contours[0].curves() else { panic!("{written}") };
            let gap = arc.distance_to(&back).unwrap().distance;
            assert!(gap <= report.bound + 1e-8 && report.bound <= tolerance, "{gap} {report} {found:?}");
        }
    }
}

use spline_core::{
    Arc, Bezier, Bounds, Contour, Document, Group, Page, Point, Polyline, Shape, Tolerance, Track, Tracks,
    Unit,
};
use spline_godot::{Plane, Report, WriteOptions};

use crate::{fixture, parse};

fn written(document: &Document, options: &WriteOptions) -> (String, Report) {
    let mut bytes = Vec::new();
    let report = spline_godot::write(document, &mut bytes, options).unwrap();
    (String::from_utf8(bytes).unwrap(), report)
}

#[test]
fn a_scene_reads_back_as_it_was() {
    let mut document = parse(&fixture("coaster.tscn")).unwrap().document;
    document.shapes[1].layer = Some("plans".into());
    document.shapes[1].groups = vec![Group::new("a\\b")];
    let (text, report) = written(&document, &WriteOptions::default());
    assert!(report.warnings.is_empty());
    assert_eq!(parse(&text).unwrap().document, document);
    insta::assert_snapshot!(text);
}

#[test]
fn a_resource_holds_one_path() {
    let (text, mut options) = (fixture("ramp.tres"), WriteOptions::default());
    options.resource = true;
    assert_eq!(written(&parse(&text).unwrap().document, &options).0, text);
    let two = parse(&fixture("coaster.tscn")).unwrap().document;
    assert!(spline_godot::write(&two, Vec::new(), &options).unwrap_err().help().unwrap().contains(".tscn"));
}

#[test]
fn a_circle_stays_within_the_bound_and_that_within_the_tolerance() {
    let centre = Point::xy(1e4, 0.1);
    let circle = Document::new(vec![Arc::circle(centre, 30.0).unwrap().into()], Some(Unit::Millimeter));
    for tolerance in [0.1, 0.01, 0.002] {
        let mut options = WriteOptions::default();
        options.accuracy.tolerance = Tolerance::absolute(tolerance).unwrap();
        let (text, report) = written(&circle, &options);
        assert!(report.bound <= tolerance);
        let back = parse(&text).unwrap().document;
        assert!(back.shapes[0].contours[0].is_closed());
        for span in back.shapes[0].contours[0].spans() {
            let miss = |step| ((span.point_at(f64::from(step) / 20.0) * 1e3).distance(centre) - 30.0).abs();
            assert!((0..=20).map(miss).all(|miss| miss <= report.bound));
        }
    }
    let vast = Document::from(Polyline::new([(-1e40, 0.0), (1e40, 0.0)]).unwrap());
    assert!(spline_godot::write(&vast, Vec::new(), &WriteOptions::default()).is_err());
}

#[test]
fn a_flat_path_is_in_pixels_from_the_top_of_the_page() {
    let mut document =
        Document::new(vec![Polyline::new([(0.5, 2.0), (1.0, 0.0)]).unwrap().into()], Some(Unit::Inch));
    document.page = Some(Page::new(Bounds::at(Point::ZERO).with(Point::xy(3.0, 2.0))));
    let mut options = WriteOptions::default();
    options.flat = Some(Plane::Xy);
    assert!(
        written(&document, &options).0.contains("PackedVector2Array(0, 0, 0, 0, 48, 0, 0, 0, 0, 0, 96, 192)")
    );
}

#[test]
fn a_level_handle_stays_level() {
    let arch = Bezier::cubic([(0.0, 1.0 / 3.0), (1.0, 1.0 / 3.0), (2.0, 1.0), (3.0, 1.0)]).unwrap();
    assert!(
        written(&arch.into(), &WriteOptions::default()).0.contains("(0, 0, 0, 1, 0, 0, 0, 0, -0.33333334,")
    );
}

#[test]
fn a_tilt_between_two_points_gets_a_point() {
    let mut tracks = Tracks::default();
    tracks.tilt = Some(Track::new(vec![(0.0, 0.0), (0.25, 2.0), (1.0, 0.0)]).unwrap());
    let line = Contour::from(Polyline::new([(0.0, 0.0), (8.0, 0.0)]).unwrap()).with_tracks(tracks);
    let back = parse(&written(&line.into(), &WriteOptions::default()).0).unwrap().document;
    let contour = &back.shapes[0].contours[0];
    assert_eq!(contour.curves()[0].points()[1], Point::X * 2.0);
    assert_eq!(contour.tracks().tilt.as_ref().unwrap().at(1.0), 2.0);
}

#[test]
fn names_become_ones_that_godot_allows() {
    let named = |name: &str| {
        let mut shape = Shape::from(Polyline::new([(0.0, 0.0), (1.0, 0.0)]).unwrap());
        shape.name = Some(name.into());
        shape
    };
    let document = Document::new(["a.b", "a/b", "", "Straße"].map(named).into(), None);
    let (text, report) = written(&document, &WriteOptions::default());
    let names: Vec<String> =
        parse(&text).unwrap().document.shapes.into_iter().filter_map(|shape| shape.name).collect();
    assert_eq!(names, ["a_b", "a_b_2", "_", "Straße"]);
    assert_eq!(report.warnings.iter().map(|warning| warning.count).collect::<Vec<_>>(), [3]);
}

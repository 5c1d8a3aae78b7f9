//! The feature `serde`.

use proptest::prelude::*;
use spline_core::{
    Bounds, CatmullRom, Color, Contour, Curve, Dashes, Document, FillRule, Group, LineCap, LineJoin, Page,
    Point, Polyline, Quaternion, Shape, Track, Tracks, Transform, Unit,
};

use crate::random;

proptest! {
    #![proptest_config(random::cases(100))]

    #[test]
    fn every_contour_comes_back_as_it_was(curve in random::curve(), closed: bool) {
        let mut tracks = Tracks::default();
        tracks.tilt = Some(Track::at_joints([0.0, 0.3]).unwrap());
        tracks.orientation = Some(Track::at_joints([Quaternion([0.0, 0.6, 0.0, 0.8])]).unwrap());
        let contour = if closed { Contour::from(curve).closed() } else { Contour::from(curve).with_tracks(tracks) };
        assert_eq!(serde_json::from_str::<Contour>(&serde_json::to_string(&contour).unwrap()).unwrap(), contour);
    }
}

#[test]
fn options_may_be_left_out() {
    let curve: Curve =
        serde_json::from_str(r#"{"catmull-rom": {"points": [[0, 0, 0], [1, 2, 3]]}}"#).unwrap();
    assert_eq!(curve, CatmullRom::centripetal([[0.0; 3], [1.0, 2.0, 3.0]]).unwrap().into());
}

#[test]
fn what_no_constructor_would_make_is_refused() {
    let line = r#"{"polyline": {"points": [[0, 0, 0], [1, 0, 0]]}}"#;
    let spline = |options| {
        format!(
            r#"{{"curves": [{{"b-spline": {{"points": [[0, 0, 0], [1, 0, 0]], "options": {options}}}}}]}}"#
        )
    };
    for (text, reason) in [
        (spline("{}"), "at least 4 points"),
        (spline(r#"{"degree": 1, "weights": [1, -1]}"#), "weight 2"),
        (spline(r#"{"degre": 1}"#), "unknown field"),
        (format!(r#"{{"curves": [{line}, {line}]}}"#), "curve 2 of the contour starts"),
        (format!(r#"{{"curves": [{line}], "closed": true}}"#), "must end where it starts"),
        (format!(r#"{{"curves": [{line}], "tilt": [[1, 0], [0, 0]]}}"#), "none before the last"),
    ] {
        let error = serde_json::from_str::<Contour>(&text).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn a_document_comes_back_with_all_that_it_holds() {
    let mut shape = Shape::from(Polyline::new([[0.0, 0.0], [3.0, 4.0]]).unwrap());
    (shape.name, shape.layer) = (Some("a \"road\"".into()), Some("cut".into()));
    shape.groups = vec![Group::layer("cut"), Group::new("wheel").with_instance(2)];
    shape.dashes = Dashes::new(&[2.0, 0.5], 0.25).unwrap();
    let style = &mut shape.style;
    (style.stroke, style.stroke_width, style.stroke_opacity) = (Some(Color([255, 0, 16])), Some(0.3), 0.5);
    (style.fill, style.fill_rule, style.fill_opacity) = (Some(Color::BLACK), FillRule::EvenOdd, 0.25);
    (style.line_cap, style.line_join, style.miter_limit) =
        (Some(LineCap::Square), Some(LineJoin::Miter), Some(9.0));
    let mut page = Page::new(Bounds::at(Point::ZERO).with(Point::xy(210.0, 297.0)));
    page.background = Some(Color([1, 2, 3]));
    let mut document = Document::new(vec![shape], Some(Unit::Inch));
    (document.page, document.presumed_unit, document.bound) = (Some(page), Some(Unit::Meter), 0.125);

    let text = serde_json::to_string(&document).unwrap();
    assert_eq!(serde_json::from_str::<Document>(&text).unwrap(), document);
    for part in [r#""unit":"in""#, r##""stroke":"#ff0010""##, r#""fill_rule":"evenodd""#] {
        assert!(text.contains(part), "{text}");
    }

    let shift = Transform::translation(Point::new(1.0, 2.0, 3.0));
    assert_eq!(serde_json::from_str::<Transform>(&serde_json::to_string(&shift).unwrap()).unwrap(), shift);
}

#[test]
fn a_document_needs_only_its_curves() {
    let text =
        r#"{"shapes": [{"contours": [{"curves": [{"polyline": {"points": [[0, 0, 0], [1, 0, 0]]}}]}]}]}"#;
    let line = Polyline::new([[0.0, 0.0], [1.0, 0.0]]).unwrap();
    assert_eq!(serde_json::from_str::<Document>(text).unwrap(), Document::from(line));
}

#[test]
fn a_document_that_makes_no_sense_is_refused() {
    let shape = |members| format!(r#"{{"shapes": [{{{members}}}]}}"#);
    let page = |max| format!(r#"{{"page": {{"bounds": {{"min": [0, 0, 0], "max": {max}}}}}}}"#);
    for (text, reason) in [
        (r#"{"unit": "cubit"}"#.to_owned(), "cubit"),
        (r#"{"bound": -1}"#.to_owned(), "the bound"),
        (page("[1, 0, 0]"), "the page's height"),
        (page("[-1, 1, 0]"), "a side of a box"),
        (page("[1e60, 1, 0]"), "corner 2"),
        (shape(r#""nmae": "road""#), "unknown field"),
        (shape(r#""style": {"stroke": "red"}"#), "colour"),
        (shape(r#""style": {"stroke_width": -1}"#), "the stroke's width"),
        (shape(r#""style": {"fill_opacity": 1.5}"#), "an opacity"),
        (shape(r#""style": {"miter_limit": 0.5}"#), "the mitre limit"),
        (shape(r#""dashes": {"lengths": [1, -1]}"#), "a dash"),
        (shape(r#""dashes": {"lengths": [1, 0]}"#), "gap between dashes"),
    ] {
        let error = serde_json::from_str::<Document>(&text).unwrap_err().to_string();
        assert!(error.contains(reason), "{error}");
    }
}

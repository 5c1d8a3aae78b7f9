//! Sizing, placing, restyling and merging, against worked values.

use splinecast::spline_core::{Bounds, Color, Curve, Point, Unit};
use splinecast::{Document, Input, Source};

use crate::support::{input, options};

/// A plate of 40 by 20 with a hole, on a page of 60 by 50.
const PLATE: &str = r##"{"splinecast": 2, "unit": "mm", "page": {"min": [0, 0], "max": [60, 50]}, "curves": [
    {"type": "polyline", "closed": true, "fill": "#3366cc", "points": [[10, 20], [50, 20], [50, 40], [10, 40]]},
    {"type": "arc", "stroke": "#000000", "stroke_width": 1, "radius": 4, "points": [[20, 30]]}]}"##;

fn plate(words: &str) -> Document {
    input("plate.json", PLATE, words).reading.document
}

#[track_caller]
fn assert_box(bounds: Bounds, [left, bottom, right, top]: [f64; 4]) {
    let miss = bounds.min.distance(Point::xy(left, bottom)) + bounds.max.distance(Point::xy(right, top));
    assert!(miss < 1e-9, "{bounds:?}");
}

#[test]
fn edits_run_in_their_own_order() {
    // Mirrored to x from −50 to −10, turned to x from −40 to −20 and y from −50 to −10, and doubled.
    assert_box(plate("scale=2 rotate=90 mirror=x").bounds().unwrap(), [-80.0, -100.0, -40.0, -20.0]);
    assert_box(plate("move=1in,-1 origin=center width=2cm").bounds().unwrap(), [15.4, -6.0, 35.4, 4.0]);
    assert_box(plate("width=100 height=10 origin=corner").bounds().unwrap(), [0.0, 0.0, 20.0, 10.0]);
}

#[test]
fn circles_stay_circles_and_strokes_scale() {
    let turned = plate("mirror=y rotate=-30 scale=3");
    let Some(Curve::Arc(hole)) = turned.curves().nth(1) else { panic!("the hole is an arc") };
    assert!((hole.radius().unwrap() - 12.0).abs() < 1e-12);
    assert!((turned.shapes[1].style.stroke_width.unwrap() - 3.0).abs() < 1e-12);
}

#[test]
fn a_width_gives_its_unit_to_a_drawing_with_none() {
    let pieces = "curve,x,y\n1,0,0\n1,0.5,0.1\n2,0.5001,0.1\n2,1,0\n";
    let wing = input("wing.csv", pieces, "curve=polyline width=200mm join=0.1mm").reading.document;
    assert_eq!((wing.unit, wing.contours().count()), (Some(Unit::Millimeter), 1));
    assert_box(wing.bounds().unwrap(), [0.0, 0.0, 200.0, 20.0]);
    assert!((wing.bound - 0.01).abs() < 1e-9, "{}", wing.bound);
    assert!(Input::read(Source::new("upright.csv", "1,0\n1,5\n"), &options("width=1")).is_err());
}

#[test]
fn the_drawing_moves_on_its_page_which_grows_to_hold_it() {
    assert_box(plate("move=5,0").page.unwrap().bounds, [0.0, 0.0, 60.0, 50.0]);
    assert_box(plate("move=25,0").page.unwrap().bounds, [0.0, 0.0, 75.0, 50.0]);
    assert_box(plate("origin=center").page.unwrap().bounds, [-30.0, -25.0, 30.0, 25.0]);
    assert_box(plate("mirror=x origin=corner").page.unwrap().bounds, [0.0, 0.0, 60.0, 50.0]);
}

#[test]
fn a_drawing_that_hangs_over_its_page_is_not_moved_off_it() {
    let narrow = PLATE.replace("[60, 50]", "[45, 50]");
    let page = |words| input("plate.json", &narrow, words).reading.document.page.unwrap().bounds;
    assert_box(page("move=0,5"), [0.0, 0.0, 45.0, 50.0]);
    assert_box(page("move=100,0"), [0.0, 0.0, 145.0, 50.0]);
}

#[test]
fn restyling_reaches_every_shape() {
    for shape in plate("stroke=red stroke-width=0.001in fill=none").shapes {
        assert_eq!((shape.style.stroke, shape.style.fill), (Some(Color([255, 0, 0])), None));
        assert!((shape.style.stroke_width.unwrap() - 0.0254).abs() < 1e-12);
    }
    assert_eq!(plate("fill=none").shapes[0].style.stroke, Some(Color([0x33, 0x66, 0xcc])));
    assert_eq!(plate("fill=0f0 stroke=none").shapes[1].style.stroke_width, None);
    assert!(input("plate.json", PLATE, "stroke=none").reading.warnings.has_loss());
}

#[test]
fn merged_inputs_share_a_unit_and_take_their_names_as_layers() {
    let sources =
        vec![Source::new("parts/plate.json", PLATE), Source::new("rule.csv", "x (in),y (in)\n0,0\n10,0\n")];
    let merged = Input::read_merged(sources, &options("curve=polyline")).unwrap().reading;
    assert_box(merged.document.bounds().unwrap(), [0.0, 0.0, 254.0, 40.0]);
    let layers: Vec<_> =
        merged.document.layers().into_iter().map(|(name, shapes)| (name, shapes.len())).collect();
    assert_eq!(layers, [(Some("plate"), 2), (Some("rule"), 1)]);
    assert!(!merged.warnings.has_loss(), "{:?}", merged.warnings);
}

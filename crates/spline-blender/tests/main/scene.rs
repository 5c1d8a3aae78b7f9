//! How a drawing is arranged: its stack, its objects, its resolutions and its version.

use serde_json::{Value, json};
use spline_blender::{Objects, WriteOptions};
use spline_core::{Arc, Color, Contour, Document, Group, Point, Polyline, Shape, Transform};

use crate::{data, data_with, messages, reading};

fn polygon(corners: &[[f64; 2]]) -> Contour {
    Polyline::new(corners.iter().copied()).unwrap().closed().into()
}

fn rectangle([x, y]: [f64; 2], [right, top]: [f64; 2]) -> Contour {
    polygon(&[[x, y], [right, y], [right, top], [x, top]])
}

fn circle(x: f64, radius: f64) -> Contour {
    Arc::circle(Point::xy(x, 0.0), radius).unwrap().into()
}

fn filled(contours: impl Into<Vec<Contour>>) -> Shape {
    let mut shape = Shape::new(contours.into());
    shape.style.fill = Some(Color([255, 0, 0]));
    shape
}

fn each(data: &Value, key: &str) -> Vec<Value> {
    data["objects"].as_array().unwrap().iter().map(|object| object[key].clone()).collect()
}

fn lifts(shapes: impl Into<Vec<Shape>>) -> Vec<f64> {
    let (data, _) = data(&Document::new(shapes.into(), None));
    each(&data, "lift").iter().map(|lift| lift.as_f64().unwrap_or(0.0)).collect()
}

#[test]
fn outlines_decide_what_covers_what() {
    let ring = || vec![circle(0.0, 9.0), circle(0.0, 5.0).reversed()];
    let square = || vec![rectangle([0.0, 0.0], [4.0, 4.0])];
    let plug = Contour::from(Arc::circular(Point::ZERO, 5.0, 13.0, 360.0).unwrap()).closed();
    let slant =
        |x: f64, lean: f64| polygon(&[[x, 0.0], [x + 0.1, 0.0], [x + lean + 0.1, 90.0], [x + lean, 90.0]]);
    let halves = [[4.0, 0.0], [0.0, 4.0]].map(|corner| polygon(&[[0.0, 0.0], corner, [4.0, 4.0]]));
    for (case, below, above, covers) in [
        ("the same", square(), square()[0].clone(), true),
        ("inside", square(), rectangle([1.0, 3.0], [1.1, 3.1]), true),
        ("around", square(), circle(0.0, 50.0), true),
        ("by a corner", square(), rectangle([3.99, 3.99], [8.0, 8.0]), true),
        ("thin bars that cross", vec![slant(0.0, 50.0)], slant(10.0, -3.0), true),
        ("a ring's rim", ring(), circle(0.0, 5.1), true),
        ("beside", square(), rectangle([4.0, 1.0], [8.0, 5.0]), false),
        ("along a diagonal", vec![halves[0].clone()], halves[1].clone(), false),
        ("in a hole", ring(), circle(0.0, 4.0), false),
        ("plugging a hole", ring(), plug, false),
    ] {
        let found = lifts([filled(below), filled([above])]);
        assert_eq!((found[0], found[1] > 0.0), (0.0, covers), "{case}");
    }
}

#[test]
fn only_fills_of_one_plane_are_stacked() {
    let flat = filled([rectangle([0.0, 0.0], [4.0, 4.0])]);
    let [higher, upright] = [Transform::translation(Point::Z), Transform::Y_UP_TO_Z_UP]
        .map(|transform| flat.transformed(&transform).unwrap());
    let found = lifts([flat, higher, upright.clone(), upright]);
    assert_eq!(found.iter().map(|&lift| lift > 0.0).collect::<Vec<_>>(), [false, false, false, true]);
}

#[test]
fn a_stroke_lies_on_the_highest_fill_that_it_crosses() {
    let line = |y: f64| Shape::from(Polyline::new([[-20.0, y], [20.0, y]]).unwrap());
    let found = lifts([filled([circle(0.0, 9.0)]), filled([circle(0.0, 2.0)]), line(1.0), line(5.0)]);
    assert_eq!(found[2..], [found[1], 0.0]);
}

#[test]
fn a_deep_stack_is_low_and_is_read_flat() {
    let shapes = (0..1200).map(|i| filled([rectangle([f64::from(i) / 1e3, 0.0], [3.0, 4.0])]));
    let document = Document::new(shapes.collect(), None);
    let found = lifts(document.shapes.clone());
    assert!(found.windows(2).all(|pair| pair[1] - pair[0] > 5e-6 * 5.0) && found[1199] <= 0.01 * 5.0);
    let (data, report) = data(&document);
    assert!(messages(&report.warnings).contains("lifted") && !report.warnings.has_loss());
    assert_eq!(reading(&data.to_string()).document.bounds(), document.bounds());
}

/// How many outlines each object gets.
fn gathered(shapes: impl IntoIterator<Item = Shape>) -> Vec<usize> {
    let options = WriteOptions::default().with_objects(Objects::Layer);
    let (data, _) = data_with(&Document::new(shapes.into_iter().collect(), None), &options);
    each(&data, "splines").iter().map(|own| own.as_array().unwrap().len()).collect()
}

#[test]
fn the_fills_of_one_object_neither_overlap_nor_touch() {
    assert_eq!(gathered([0.0, 1.0, 10.0, 20.0, 21.0].map(|x| filled([circle(x, 2.0)]))), [3, 2]);
    let bricks =
        [0.0, 1.0, 2.0, 3.0, 4.1].map(|x| filled([rectangle([x, x / 2.0], [x + 1.0, x / 2.0 + 1.0])]));
    assert_eq!(gathered(bricks), [3, 2]);
    let ring = || filled([circle(0.0, 9.0), circle(0.0, 5.0).reversed()]);
    assert_eq!(gathered([ring(), filled([circle(0.0, 5.0)])]), [2, 1]);
    assert_eq!(gathered([ring(), filled([circle(0.0, 4.9)])]), [3]);
}

#[test]
fn very_many_fills_are_shared_between_a_few_objects() {
    assert_eq!(gathered((0..1500).map(|i| filled([circle(f64::from(i), 0.3)]))).len(), 2);
}

#[test]
fn many_shapes_are_gathered_with_a_note() {
    let document = |count: u32| {
        let shape = |i: u32| {
            let mut shape = Shape::from(Polyline::new([[f64::from(i), 0.0], [0.0, 1.0]]).unwrap());
            (shape.name, shape.layer) = (Some(i.to_string()), Some(["even", "odd"][i as usize % 2].into()));
            shape
        };
        Document::new((0..count).map(shape).collect(), None)
    };
    assert_eq!(each(&data(&document(2000)).0, "layer").len(), 2000);
    let (data, report) = data(&document(2001));
    assert_eq!(each(&data, "layer"), ["even", "odd"]);
    assert_eq!(report.curves, 2001);
    assert!(messages(&report.warnings).contains("without their names") && !report.warnings.has_loss());
}

#[test]
fn small_holes_are_drawn_less_finely_than_their_plate() {
    let holes = (0..40).map(|i| circle(f64::from(i), 0.2).reversed());
    let (data, _) = data(&filled(holes.chain([circle(0.0, 50.0)]).collect::<Vec<_>>()).into());
    let plate = &data["objects"][0];
    assert!(plate["resolution"].as_u64().unwrap() > 100);
    assert_eq!([0, 40].map(|i| &plate["splines"][i]["resolution"]), [&json!(12), &Value::Null]);
}

#[test]
fn groups_and_opacity_return_and_alone_need_version_2() {
    let mut plain = filled([rectangle([0.0, 0.0], [1.0, 1.0])]);
    (plain.layer, plain.style.fill_rule) = (Some("door".into()), spline_core::FillRule::EvenOdd);
    let (mut grouped, mut clear) = (plain.clone(), plain.clone());
    grouped.groups = vec![Group::layer("house"), Group::layer("door"), Group::new("it's").with_instance(3)];
    (clear.style.fill_opacity, clear.style.stroke_opacity) = (0.4, 0.5);
    for (shape, version) in [(plain, 1), (grouped, 2), (clear, 2)] {
        let document = Document::from(shape);
        let (data, report) = data(&document);
        assert_eq!(data["splinecast-blender"], version);
        assert!(report.warnings.is_empty());
        assert_eq!(reading(&data.to_string()).document, document);
    }
}

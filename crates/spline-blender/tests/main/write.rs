use serde_json::{Value, json};
use spline_blender::WriteOptions;
use spline_core::{
    Arc, BSpline, Bezier, BezierOptions, CatmullRom, Color, Contour, Document, Hermite, HermiteOptions,
    Point, Polyline, Shape, Tolerance, Unit,
};

use crate::{data, messages, reading, written};

fn line(from: [f64; 2], to: [f64; 2]) -> Polyline {
    Polyline::new([from, to]).unwrap()
}

fn square(half: f64) -> Contour {
    Polyline::new([[half, half], [-half, half], [-half, -half], [half, -half]]).unwrap().closed().into()
}

fn filled(contours: Vec<Contour>) -> Shape {
    let mut shape = Shape::new(contours);
    shape.style.fill = Some(Color([255, 128, 0]));
    shape
}

fn timed(times: [f64; 2]) -> Shape {
    let mut options = HermiteOptions::default();
    options.times = Some(times.into());
    Hermite::new([[0.0, 0.0], [6.0, 0.0]], [[0.0, 3.0], [3.0, 0.0]], options).unwrap().into()
}

fn conic(weights: [f64; 3]) -> Bezier {
    let mut options = BezierOptions::default();
    (options.degree, options.weights) = (2, Some(weights.into()));
    Bezier::new([[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]], options).unwrap()
}

fn refusal(document: &Document, options: &WriteOptions) -> String {
    spline_blender::write(document, std::io::sink(), options).unwrap_err().to_string()
}

fn animating(fps: Option<f64>) -> WriteOptions {
    let mut options = WriteOptions::default();
    (options.animate, options.fps) = (true, fps);
    options
}

#[test]
fn a_scene() {
    let mut road = Shape::from(CatmullRom::centripetal([[0.0, 0.0], [40.0, 10.0], [60.0, 50.0]]).unwrap());
    (road.name, road.layer) = (Some("road".into()), Some("Site".into()));
    (road.style.stroke, road.style.stroke_width) = (Some(Color::BLACK), Some(2.0));
    let quartic = BSpline::uniform((0..6).map(|i| [f64::from(i * 10), f64::from(i % 2 * 20)]), 4).unwrap();
    let wall = Polyline::new([[0.0, 25.0, 0.0], [30.0, 25.0, 0.0], [0.0, 25.0, 10.0]]).unwrap().closed();
    let plate = filled(vec![square(20.0), Contour::from(Arc::circle(Point::ZERO, 10.0).unwrap()).reversed()]);
    let shapes = vec![road, quartic.into(), plate, filled(vec![wall.into()]), timed([5.0, 7.0])];
    let mut options = animating(Some(30.0));
    options.accuracy.precision = Some(4);
    let (text, report) = written(&Document::new(shapes, Some(Unit::Centimeter)), &options);
    insta::assert_snapshot!(format!("{text}\n{report}\n{}", messages(&report.warnings)));
}

#[test]
fn no_name_ends_the_string_of_a_script() {
    let mut shape = Shape::from(line([0.0, 0.0], [1.0, 1.0]));
    shape.name = Some("''' \" \\ \r\n\0 é 🙂 \\".into());
    let (document, mut options) = (Document::from(shape), WriteOptions::default());
    options.script = true;
    let (script, _) = written(&document, &options);
    let [_, data, _] = script.split("'''").collect::<Vec<_>>()[..] else { panic!("{script}") };
    assert!(script.is_ascii());
    assert_eq!(reading(data).document, document);
}

#[test]
fn a_script_has_ten_digits_and_the_data_has_all() {
    let document = Document::from(line([0.0, 0.0], [100.0 / 3.0, 1.0 / 3.0]));
    let mut options = WriteOptions::default();
    assert!(written(&document, &options).0.contains("33.333333333333336,0.3333333333333333,0]"));
    options.script = true;
    assert!(written(&document, &options).0.contains("33.33333333,0.33333333,0]"));
}

#[test]
fn the_bound_is_the_rounding_to_32_bits() {
    assert_eq!(data(&line([0.0, 0.0], [0.5, 3.0]).into()).1.bound, 0.0);
    assert_eq!(data(&line([0.0, 0.0], [0.1, 3.0]).into()).1.bound, f64::from(0.1_f32) - 0.1);
}

#[test]
fn what_32_bits_cannot_hold_is_refused() {
    let mut options = WriteOptions::default();
    assert!(refusal(&line([0.0, 0.0], [1e39, 0.0]).into(), &options).contains("3.4e38"));
    options.accuracy.tolerance = Tolerance::absolute(1e-12).unwrap();
    assert!(refusal(&line([0.0, 0.0], [0.1, 3.0]).into(), &options).contains("32-bit"));
}

#[test]
fn a_survey_gets_a_round_origin_and_a_note() {
    let (data, report) = data(&line([512_345.678, 5_403_210.987], [512_400.1, 5_403_250.2]).into());
    assert_eq!(data["origin"], json!([512_370, 5_403_230, 0]));
    assert!(report.bound < 2e-6 && !report.warnings.has_loss());
    assert!(messages(&report.warnings).contains("(512370, 5403230, 0) is its origin"));
}

#[test]
fn a_speck_in_a_drawing_gets_its_own_location_and_moves_nothing_else() {
    let shapes = vec![line([0.0, 0.0], [1000.0, 0.0]).into(), line([900.1, 0.0], [900.101, 0.0]).into()];
    let (data, report) = data(&Document::new(shapes, None));
    assert_eq!((&data["origin"], &data["objects"][0]["matrix"]), (&Value::Null, &Value::Null));
    assert!(report.bound < 1e-10);
}

#[test]
fn an_open_nurbs_is_parted_at_its_corners_and_read_as_one_contour() {
    let contour =
        Contour::new(vec![line([0.0, -1.0], [0.0, 0.0]).into(), conic([1.0, 2.0, 1.0]).into()]).unwrap();
    let (data, _) = data(&contour.into());
    assert_eq!(data["objects"][0]["splines"].as_array().unwrap().len(), 2);
    assert_eq!(reading(&data.to_string()).document.contours().count(), 1);
}

#[test]
fn a_long_nurbs_is_written_in_short_parts() {
    let points = || (0..3000).map(|i| [f64::from(i), f64::from(i).sin()]);
    let (open, _) = data(&BSpline::uniform(points(), 4).unwrap().into());
    let parts = open["objects"][0]["splines"].as_array().unwrap();
    assert!(parts.iter().all(|part| part["points"].as_array().unwrap().len() <= 3 * 205));
    let document = reading(&open.to_string()).document;
    assert_eq!(document.contours().map(|contour| contour.spans().count()).collect::<Vec<_>>(), [2996]);
}

#[test]
fn extreme_weights_are_scaled_or_become_cubics() {
    let (scaled, _) = data(&conic([2_f64.powi(140), 2_f64.powi(142), 2_f64.powi(140)]).into());
    assert_eq!(scaled["objects"][0]["splines"][0]["weights"], json!([0.5, 2, 0.5]));
    let (fitted, report) = data(&conic([1.0, 1e-20, 1.0]).into());
    assert_eq!(fitted["objects"][0]["splines"][0]["type"], "BEZIER");
    assert!(report.bound <= 2e-5);
}

#[test]
fn a_fill_that_blender_cannot_show_is_a_warning() {
    let slanted = Polyline::new([[0.0, 0.0, 0.0], [1.0, 0.0, 1.0], [0.0, 1.0, 0.0]]).unwrap().closed();
    for (contours, words) in [
        (vec![slanted.into()], "not parallel"),
        (vec![Polyline::new([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]).unwrap().into()], "open outline"),
        (vec![square(2.0), square(1.0)], "do not border"),
    ] {
        let (_, report) = data(&filled(contours).into());
        assert!(report.warnings.has_loss() && messages(&report.warnings).contains(words), "{words}");
    }
}

/// The number of points of each spline of each object, and whether it is a loop.
fn outlines(data: &Value) -> Vec<Vec<(usize, bool)>> {
    let each = |value: &Value| value.as_array().unwrap().clone();
    let outline = |spline: &Value| (each(&spline["points"]).len() / 3, spline["cyclic"] == true);
    each(&data["objects"])
        .iter()
        .map(|object| each(&object["splines"]).iter().map(outline).collect())
        .collect()
}

#[test]
fn a_fill_whose_outline_crosses_itself_is_its_border_in_any_plane() {
    let tie = [(0.0, 0.0), (8.0, 6.0), (8.0, 0.0), (0.0, 6.0)];
    for points in
        [tie.map(|(a, b)| [a, b, 2.0]), tie.map(|(a, b)| [a, 2.0, b]), tie.map(|(a, b)| [2.0, a, b])]
    {
        let document = Document::from(filled(vec![Polyline::new(points).unwrap().closed().into()]));
        let (data, report) = data(&document);
        assert_eq!(outlines(&data), [[(3, true), (3, true)]]);
        assert!(!report.warnings.has_loss() && messages(&report.warnings).contains("rejoined"));
        assert_eq!(reading(&data.to_string()).document.bounds(), document.bounds());
    }
}

#[test]
fn a_stroke_keeps_its_own_outline_beside_a_fill_that_was_changed() {
    let stroked = |contours| {
        let mut shape = filled(contours);
        shape.style.stroke = shape.style.fill;
        data(&shape.into())
    };
    let (data, _) = stroked(vec![Polyline::new([[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]]).unwrap().into()]);
    assert_eq!(outlines(&data), [[(3, true)], [(3, false)]]);
    assert!(data["objects"][1].get("fill").is_none());

    let (data, report) = stroked(vec![square(2.0), square(1.0)]);
    assert_eq!(outlines(&data), [vec![(4, true)], vec![(4, true); 2]]);
    assert!(!report.warnings.has_loss());

    let (data, report) = stroked(vec![line([0.0, 0.0], [1.0, 1.0]).into()]);
    assert_eq!(outlines(&data), [[(2, false)]]);
    assert!(!report.warnings.has_loss());
}

#[test]
fn a_small_drawing_with_specks_stays_in_its_place_on_the_page() {
    let shapes = vec![line([80.0, 240.0], [100.0, 260.0]).into(), line([90.0, 250.0], [90.01, 250.0]).into()];
    let (data, _) = data(&Document::new(shapes, Some(Unit::Millimeter)));
    assert!(data.get("origin").is_none());
}

#[test]
fn a_filled_outline_that_ends_at_its_start_is_a_loop() {
    let outline = Polyline::new([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.0, 0.0]]).unwrap();
    let (data, report) = data(&filled(vec![outline.into()]).into());
    assert_eq!(
        data["objects"][0]["splines"][0],
        json!({"type": "POLY", "cyclic": true, "points": [0, 0, 0, 1, 0, 0, 0, 1, 0]})
    );
    assert!(report.warnings.is_empty());
}

#[test]
fn motions_share_one_clock() {
    let document = Document::new(vec![timed([101.0, 103.0]), timed([100.0, 100.5])], None);
    let data: Value = serde_json::from_str(&written(&document, &animating(None)).0).unwrap();
    assert_eq!(
        [0, 1].map(|i| &data["objects"][i]["motions"][0]["times"]),
        [&json!([1, 3]), &json!([0, 0.5])]
    );
    assert_eq!(data["fps"], Value::Null);
}

#[test]
fn times_and_animation_never_pass_in_silence() {
    let (still, moving) = (Document::from(line([0.0, 0.0], [1.0, 1.0])), Document::from(timed([0.0, 1e6])));
    assert!(messages(&written(&still, &animating(None)).1.warnings).contains("nothing is animated"));
    assert_eq!(messages(&data(&moving).1.warnings), "not kept in Blender without --animate: times\n");
    assert!(refusal(&moving, &animating(Some(24.0))).contains("1048574 frames"));
    assert!(refusal(&moving, &animating(Some(f64::NAN))).contains("frame rate"));
}

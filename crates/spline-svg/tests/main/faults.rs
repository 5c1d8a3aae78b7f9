//! What converters of SVG commonly get wrong.

use spline_core::{Color, Contour, Curve, FillRule};

use crate::{
    assert_bounds, assert_near, assert_points, fills, fixture, fixture_bytes, names, read_with, warnings,
};

#[test]
fn an_inch_is_an_inch_whichever_program_counted_its_pixels() {
    for (name, dpi) in
        [("pixels-96", "96"), ("pixels-72-illustrator", "72"), ("pixels-90-old-inkscape", "90")]
    {
        let reading = fixture(name);
        assert_bounds(&reading, [0.0, 25.4], [25.4, 50.8]);
        assert!(warnings(&reading)[0].contains(dpi) && !reading.warnings.has_loss(), "{name}");
    }
}

#[test]
fn the_drawing_is_not_mirrored() {
    assert_points(&fixture("not-mirrored").document.shapes[0], &[[10.0, 90.0], [10.0, 60.0], [30.0, 60.0]]);
}

#[test]
fn the_x_of_a_clone_is_within_its_transform() {
    assert_points(&fixture("use-with-x-and-transform").document.shapes[0], &[[20.0, 90.0], [30.0, 90.0]]);
}

#[test]
fn the_innermost_and_last_transform_acts_first() {
    assert_points(&fixture("transform-order").document.shapes[0], &[[50.0, 88.0], [50.0, 70.0]]);
}

#[test]
fn closing_edges_are_there_and_no_others() {
    let document = fixture("closing-edge").document;
    let found: Vec<_> =
        document.contours().map(|contour| (contour.is_closed(), contour.spans().count())).collect();
    assert_eq!(found, [(true, 3), (false, 2), (true, 3), (true, 2)]);
}

#[test]
fn holes_stay_in_their_shape_and_run_the_other_way() {
    let is_anticlockwise = |contour: &Contour| {
        let chords = contour.spans().map(|span| span.start().cross(span.end()).z);
        chords.sum::<f64>() > 0.0
    };
    let [letter] = &fixture("letter-with-holes").document.shapes[..] else { panic!("one shape") };
    assert!(letter.contours.iter().all(Contour::is_closed));
    assert_eq!(letter.contours.iter().map(is_anticlockwise).collect::<Vec<_>>(), [false, true, true]);
    let drop = &fixture("logo").document.shapes[0];
    assert_eq!((drop.contours.len(), drop.style.fill_rule), (2, FillRule::EvenOdd));
}

#[test]
fn what_cannot_be_seen_is_left_out_and_counted() {
    let reading = fixture("hidden-by-class");
    assert_eq!(names(&reading.document), ["part"]);
    assert_eq!(reading.warnings.iter().map(|warning| warning.count).collect::<Vec<_>>(), [2, 2]);
    let all = read_with(fixture_bytes("hidden-by-class"), |options| options.include_hidden = true).unwrap();
    assert_eq!(names(&all.document), ["guide", "ghost", "part", "frame", "clear"]);
}

#[test]
fn colours_follow_the_cascade() {
    let document = fixture("colours").document;
    assert_eq!(fills(&document), ["#0000ff", "#111111", "#ff8000", "#000080", "#00ff00"]);
    let stroke =
        |index: usize| (document.shapes[index].style.stroke, document.shapes[index].style.stroke_width);
    assert_eq!([stroke(0), stroke(3)], [(Some(Color([0, 128, 128])), Some(4.0)), (None, None)]);
}

#[test]
fn arc_flags_need_no_separators() {
    let document = fixture("packed-arc-flags").document;
    let middle = |curve: &Curve| match curve {
        Curve::Arc(arc) => arc.point_at_degrees(arc.start_degrees() + arc.sweep_degrees() / 2.0),
        other => panic!("{other:?}"),
    };
    assert_near(&document.curves().map(middle).collect::<Vec<_>>(), &[[5.0, 105.0], [15.0, 95.0]]);
}

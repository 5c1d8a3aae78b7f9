//! Clips, held to closed forms and to the winding numbers of fine polygons.

use std::f64::consts::PI;

use proptest::collection::vec;
use proptest::prelude::*;
use spline_core::{
    Arc, Bounds, Clip, Color, Contour, Curve, Dashes, Document, Error, FillRule, Kind, Page, Pen, Point,
    Polyline, Shape, Tolerance, Track, Tracks, Transform,
};

use crate::random::cases;

fn rectangle([left, foot, right, top]: [f64; 4]) -> Contour {
    Polyline::new([[left, foot], [right, foot], [right, top], [left, top]]).unwrap().closed().into()
}

fn circle(x: f64, y: f64, radius: f64) -> Contour {
    Arc::circle(Point::xy(x, y), radius).unwrap().into()
}

fn line(from: [f64; 2], to: [f64; 2]) -> Shape {
    Polyline::new([from, to]).unwrap().into()
}

fn filled(contours: Vec<Contour>) -> Shape {
    let mut shape = Shape::new(contours);
    shape.style.fill = Some(Color::BLACK);
    shape
}

fn clip(shape: impl Into<Shape>, by: impl Into<Shape>) -> Vec<Shape> {
    shape.into().clipped_by(&Clip::new(&[by.into()]), Tolerance::default()).unwrap().value
}

fn kinds(contour: &Contour) -> Vec<Kind> {
    contour.curves().iter().map(Curve::kind).collect()
}

fn points(contour: &Contour) -> Vec<Point> {
    contour.spans().flat_map(|span| (0..=48).map(move |i| span.point_at(f64::from(i) / 48.0))).collect()
}

/// The sides of fine polygons, which stand for a shape.
struct Sides(Vec<[Point; 2]>, FillRule);

impl Sides {
    fn of(shape: &Shape) -> Self {
        let sides =
            |points: Vec<Point>| (0..points.len()).map(move |i| [points[i], points[(i + 1) % points.len()]]);
        Self(shape.contours.iter().map(points).flat_map(sides).collect(), shape.style.fill_rule)
    }

    fn winding(&self, p: Point) -> i32 {
        let crossed = |[a, b]: &&[Point; 2]| {
            (a.y > p.y) != (b.y > p.y) && a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y) > p.x
        };
        self.0.iter().filter(crossed).map(|[a, b]| if b.y > a.y { 1 } else { -1 }).sum()
    }

    fn hold(&self, p: Point) -> bool {
        if self.1 == FillRule::EvenOdd { self.winding(p) % 2 != 0 } else { self.winding(p) != 0 }
    }

    fn are_near(&self, p: Point) -> bool {
        self.0.iter().any(|&[a, b]| {
            let share = (p - a).dot(b - a) / (b - a).dot(b - a).max(1e-30);
            a.lerp(b, share.clamp(0.0, 1.0)).distance(p) < 0.01
        })
    }
}

#[test]
fn two_discs_leave_a_lens_of_two_arcs() {
    let lens = filled(vec![circle(0.0, 0.0, 1.0)]);
    let lens = lens.clipped_by(&Clip::new(&[circle(1.0, 0.0, 1.0).into()]), Tolerance::default()).unwrap();
    let [outline] = &lens.value[0].contours[..] else { panic!("{lens:?}") };
    assert_eq!((kinds(outline), outline.is_closed(), lens.bound), (vec![Kind::Arc; 2], true, 0.0));
    assert!((outline.length() - 4.0 * PI / 3.0).abs() < 1e-9);
}

#[test]
fn a_stroke_across_the_start_of_a_loop_is_one_piece() {
    let arc = &clip(circle(0.0, 0.0, 2.0), rectangle([1.0, -5.0, 5.0, 5.0]))[0].contours;
    assert_eq!((arc.len(), kinds(&arc[0])), (1, vec![Kind::Arc]));
    assert!((arc[0].length() - 4.0 * PI / 3.0).abs() < 1e-9);

    let corner = &clip(rectangle([0.0, 0.0, 4.0, 4.0]), rectangle([-1.0, -1.0, 1.0, 2.0]))[0].contours;
    assert_eq!(corner[..], [Polyline::new([[0.0, 2.0], [0.0, 0.0], [1.0, 0.0]]).unwrap().into()]);
}

#[test]
fn what_lies_inside_or_on_the_edge_is_untouched() {
    let (square, disc) = (rectangle([-1.0, -1.0, 1.0, 1.0]), circle(0.0, 0.0, 1.0));
    let turned = disc.transformed(&Transform::rotation(Point::Z, 17.0)).unwrap();
    let pairs = [
        (square.clone(), square.clone()),
        (disc.clone(), square.clone()),
        (disc.reversed(), turned),
        (circle(0.3, 0.4, 0.5), disc),
        (rectangle([-1.0, -1.0, 1.000_001, 1.0]), square),
    ];
    for (contour, edge) in pairs {
        let mut shape = filled(vec![contour]);
        shape.style.stroke = Some(Color::BLACK);
        assert_eq!(clip(shape.clone(), edge), [shape]);
    }
}

#[test]
fn what_only_touches_from_outside_is_gone() {
    for contour in [circle(1.2, 1.6, 1.0), rectangle([1.0, -1.0, 2.0, 1.0]), rectangle([0.6, 0.8, 2.0, 2.0])]
    {
        assert_eq!(clip(contour.clone(), circle(0.0, 0.0, 1.0)), []);
        assert_eq!(clip(filled(vec![contour]), circle(0.0, 0.0, 1.0)), []);
    }
    assert_eq!(clip(filled(vec![rectangle([1.0, 0.0, 2.0, 1.0])]), rectangle([0.0, 0.0, 1.0, 1.0])), []);
    assert_eq!(clip(circle(0.0, 0.0, 1.0), Shape::default()), []);
}

#[test]
fn a_hole_in_the_clip_becomes_a_hole_in_the_fill_with_no_stroke() {
    let mut plate = filled(vec![rectangle([-2.0, -2.0, 2.0, 2.0])]);
    plate.style.stroke = Some(Color::BLACK);
    let ring = Shape::new(vec![circle(0.0, 0.0, 9.0), circle(0.0, 0.0, 1.0).reversed()]);
    let [fill, stroke] = &clip(plate.clone(), ring.clone())[..] else { panic!("not two shapes") };
    assert_eq!(fill.contours, [plate.contours[0].clone(), ring.contours[1].clone()]);
    assert_eq!((fill.style.stroke, stroke.style.fill, &stroke.contours), (None, None, &plate.contours));
}

#[test]
fn slanted_edges_in_one_line_do_not_cross() {
    for degrees in 1..90 {
        let turn = Transform::rotation(Point::Z, f64::from(degrees));
        let [shape, window] = [[2.0, 0.0, 3.0, 4.0], [0.0, 0.0, 4.0, 1.0]]
            .map(|sides| rectangle(sides).transformed(&turn).unwrap());
        assert!((clip(filled(vec![shape]), window)[0].contours[0].length() - 4.0).abs() < 1e-9);
    }
}

#[test]
fn regions_that_touch_at_a_corner_stay_apart() {
    let board = Shape::new(vec![rectangle([0.0, 0.0, 1.0, 1.0]), rectangle([1.0, 1.0, 2.0, 2.0])]);
    let left = &clip(filled(vec![rectangle([0.5, 0.5, 1.5, 1.5])]), board)[0];
    assert_eq!(left.contours.iter().map(Contour::length).collect::<Vec<_>>(), [2.0, 2.0]);
}

#[test]
fn dashes_and_widths_keep_their_places() {
    let mut shape = line([0.0, 0.0], [16.0, 0.0]);
    shape.dashes = Dashes::new(&[2.0, 1.0], 0.5).unwrap();
    let mut tracks = Tracks::default();
    tracks.width = Some(Track::at_joints([0.0, 16.0]).unwrap());
    shape.contours[0] = shape.contours[0].clone().with_tracks(tracks);
    let left = &clip(shape, rectangle([4.0, -1.0, 8.0, 1.0]))[0];
    assert_eq!(left.dashes.as_ref().unwrap().offset(), 1.5);
    assert_eq!(left.contours[0].tracks().width.as_ref().unwrap().keys(), [(0.0, 4.0), (1.0, 8.0)]);
}

#[test]
fn an_edge_along_a_stroke_narrows_it_and_one_across_does_not() {
    let window = Clip::new(&[rectangle([0.0, 0.0, 20.0, 20.0]).into()]);
    let narrows_stroke_of = |mut shape: Shape| {
        shape.style.stroke_width = Some(1.0);
        window.narrows_stroke_of(&shape)
    };
    assert!(narrows_stroke_of(line([1.0, 0.1], [19.0, 0.1])));
    assert!(!narrows_stroke_of(line([0.0, 5.0], [20.0, 9.0])));
}

#[test]
fn the_curve_and_not_its_box_is_off_the_page() {
    let shapes = vec![
        circle(0.5, 0.5, 3.0).into(),
        filled(vec![circle(0.5, 0.5, 3.0)]),
        line([-1.0, 0.0], [2.0, 0.0]),
    ];
    let mut document = Document::new(shapes, None);
    document.page = Some(Page::new(Bounds::at(Point::ZERO).with(Point::xy(1.0, 1.0))));
    assert!(document.shapes_off_page().eq(&document.shapes[..1]));
    let cropped = document.cropped(Tolerance::default()).unwrap().value;
    assert!(cropped.contours().map(Contour::length).eq([4.0, 1.0]));
}

#[test]
fn a_scribble_of_millions_of_crossings_is_refused() {
    let corners = (0..5001).map(|i| f64::from(i) * 2500.0 / 5001.0 * 2.0 * PI).map(|a| [a.cos(), a.sin()]);
    let star = filled(vec![Polyline::new(corners).unwrap().closed().into()]);
    let clipped = star.clipped_by(&Clip::new(&[circle(0.0, 0.0, 0.5).into()]), Tolerance::default());
    assert_eq!(clipped, Err(Error::ClipTooIntricate));
}

/// On a coarse grid, where edges often coincide and touch, and then moved by about the tolerance or not at all.
fn outline() -> impl Strategy<Value = Contour> {
    let point = || (0..5, 0..5).prop_map(|(x, y)| Point::xy(f64::from(x), f64::from(y)));
    let path = (point(), vec((0..3, [point(), point(), point()]), 2..6)).prop_map(|(start, segments)| {
        let mut pen = Pen::default();
        pen.move_to(start).unwrap();
        for (kind, points) in segments {
            if kind == 0 { pen.segment(points) } else { pen.segment([points[0]]) }.unwrap();
        }
        pen.close().and_then(|()| pen.finish()).unwrap().remove(0)
    });
    let round = (point(), 1..3, 0..8).prop_map(|(center, radius, start)| {
        Contour::from(Arc::circular(center, f64::from(radius), f64::from(start) * 30.0, 360.0).unwrap())
    });
    let square = (point(), point()).prop_map(|(a, b)| rectangle([a.x, a.y, b.x, b.y]));
    let nudge = prop_oneof![3 => Just(0.0), 1 => (-12.0..-3.0).prop_map(|power| 10_f64.powf(power))];
    (prop_oneof![path, round, square], nudge).prop_map(|(contour, nudge)| {
        contour.transformed(&Transform::rotation(Point::Z, 30.0 * nudge)).unwrap()
    })
}

fn region() -> impl Strategy<Value = Shape> {
    (vec(outline(), 1..4), any::<bool>()).prop_map(|(contours, is_even_odd)| {
        let mut shape = filled(contours);
        shape.style.fill_rule = if is_even_odd { FillRule::EvenOdd } else { FillRule::NonZero };
        shape
    })
}

proptest! {
    #![proptest_config(cases(150))]

    #[test]
    fn a_fill_covers_what_both_cover(shape in region(), windows in vec(region(), 1..3), turn in 0..2) {
        let turn = Transform::rotation(Point::Z, f64::from(turn) * 31.0);
        let shape = shape.transformed(&turn).unwrap();
        let windows: Vec<Shape> = windows.iter().map(|window| window.transformed(&turn).unwrap()).collect();
        let clipped = shape.clone().clipped_by(&Clip::new(&windows), Tolerance::default()).unwrap();
        let left = clipped.value.first().cloned().unwrap_or_default();
        prop_assert!(clipped.bound < 2e-4 && left.contours.iter().all(Contour::is_closed));
        let (own, found) = (Sides::of(&shape), Sides::of(&left));
        let windows: Vec<Sides> = windows.iter().map(Sides::of).collect();
        for i in 0..200 {
            let p = turn.point(Point::xy(f64::from(i) * 0.03 - 1.0, (f64::from(i) * 3.708).rem_euclid(6.0) - 1.0));
            let due = own.hold(p) && windows.iter().any(|window| window.hold(p));
            let is_right = if left == shape { found.hold(p) == due } else { found.winding(p) == i32::from(due) };
            prop_assert!(is_right || own.are_near(p) || windows.iter().any(|window| window.are_near(p)), "at {p:?}");
        }
    }

    #[test]
    fn a_stroke_is_left_where_it_is_inside(contour in outline(), window in region()) {
        let left = clip(contour.clone(), window.clone()).pop().unwrap_or_default();
        let window = Sides::of(&window);
        let kept: Vec<Vec<Point>> = left.contours.iter().map(points).collect();
        prop_assert!(kept.iter().flatten().all(|&p| window.hold(p) || window.are_near(p)));
        let kept = kept.iter().flat_map(|points| points.windows(2).map(|pair| [pair[0], pair[1]]));
        let kept = Sides(kept.collect(), FillRule::NonZero);
        prop_assert!(points(&contour).into_iter().all(|p| !window.hold(p) || kept.are_near(p) || window.are_near(p)));
    }
}

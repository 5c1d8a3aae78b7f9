//! One document in one view: its curves, and their points and handles.

use std::fmt::Write;

use spline_core::{Curve, Document, Kind, Point, Span, Tolerance};
use spline_io::Result;

use super::page::View;

pub(super) struct Ink {
    pub(super) name: &'static str,
    strong: &'static str,
    faint: &'static str,
    /// The second is thinner, so that both show where they agree.
    weight: f64,
}

pub(super) const INKS: [Ink; 2] = [
    Ink { name: "blue", strong: "#1f5fd6", faint: "#86a9ec", weight: 1.0 },
    Ink { name: "orange", strong: "#f7820d", faint: "#f8b878", weight: 0.5 },
];

/// More would hide the curves.
const MAX_MARKS: usize = 1000;
/// In units of the picture: less than this cannot be seen.
const SPECK: f64 = 0.05;

pub(super) fn has_room_for_marks(document: &Document) -> bool {
    document.curves().map(|curve| curve.points().len()).sum::<usize>() <= MAX_MARKS
}

/// The points and handles that are drawn.
pub(super) fn marked_points(document: &Document) -> Vec<Point> {
    let marks = if has_room_for_marks(document) { Marks::of(document) } else { Marks::default() };
    [marks.anchors, marks.handles].concat()
}

pub(super) fn draw(document: &Document, view: &View, ink: &Ink, has_marks: bool) -> Result<String> {
    let Ink { strong, faint, weight, .. } = *ink;
    let marks = if has_marks { Marks::of(document) } else { Marks::default() };
    // Marks shrink as they get crowded.
    let size = (14.0 / ((marks.anchors.len() + marks.handles.len()) as f64).powf(0.35)).clamp(1.4, 3.6)
        * weight.sqrt();
    let dots = |points: &[Point], radius: f64| -> String {
        let places = points.iter().map(|&point| view.place(point));
        places.map(|[x, y]| format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\"/>")).collect()
    };
    let mut legs = Pen::new(view);
    for &[from, to] in &marks.legs {
        legs.add('M', &[from]).add('L', &[to]);
    }
    let width = weight * if has_marks { 2.4 } else { 1.8 };
    Ok(format!(
        "<path d=\"{}\" stroke=\"{faint}\" stroke-width=\"0.9\"/>\n<path d=\"{}\" stroke=\"{strong}\" stroke-width=\"{width}\"/>\n\
         <g fill=\"{faint}\">{}</g>\n<g fill=\"#fff\" stroke=\"{strong}\" stroke-width=\"{:.2}\">{}</g>\n",
        legs.path,
        outline(document, view)?,
        dots(&marks.handles, 0.65 * size),
        0.45 * size,
        dots(&marks.anchors, size),
    ))
}

/// The ends of the contours that do not come back to their start.
pub(super) fn loose_ends(document: &Document) -> impl Iterator<Item = Point> {
    document
        .contours()
        .filter(|contour| !contour.ends_meet())
        .flat_map(|contour| [contour.start(), contour.end()])
}

/// A ring round each loose end. Rings shrink to dots as they get crowded.
pub(super) fn open_ends(document: &Document, view: &View) -> String {
    let mut places: Vec<[i32; 2]> =
        loose_ends(document).map(|end| view.place(end).map(|at| (10.0 * at).round() as i32)).collect();
    places.sort_unstable();
    places.dedup();
    let radius = (16.0 / (places.len() as f64).powf(0.3)).clamp(0.5, 6.5);
    let ring = |&[x, y]: &[i32; 2]| {
        format!("<circle cx=\"{}\" cy=\"{}\" r=\"{radius:.2}\"/>", f64::from(x) / 10.0, f64::from(y) / 10.0)
    };
    format!(
        "<g stroke=\"#e5484d\" stroke-width=\"{:.2}\">{}</g>\n",
        radius / 5.0,
        places.iter().map(ring).collect::<String>()
    )
}

/// A dashed line from the end of each contour to the start of the next.
pub(super) fn travel(document: &Document, view: &View) -> String {
    let mut pen = Pen::new(view);
    for (from, to) in document.contours().zip(document.contours().skip(1)) {
        pen.add('M', &[from.end()]).add('L', &[to.start()]);
    }
    format!("<path d=\"{}\" stroke=\"#30a46c\" stroke-width=\"1.2\" stroke-dasharray=\"3 3\"/>\n", pen.path)
}

fn outline(document: &Document, view: &View) -> Result<String> {
    let (mut pen, speck) = (Pen::new(view), SPECK / view.scale);
    for contour in document.contours() {
        let mut at = contour.start();
        pen.add('M', &[at]);
        for curve in contour.curves() {
            let fitted = if curve.is_cubic() {
                None
            } else {
                Some(Curve::from(curve.to_cubics(Tolerance::default())?.value))
            };
            for cubic in fitted.as_ref().unwrap_or(curve).spans().filter_map(|span| span.as_cubic()) {
                if cubic.0.iter().any(|point| point.distance(at) > 4.0 * speck) {
                    at = cubic.0[3];
                    if cubic.is_line() {
                        pen.add('L', &[at])
                    } else {
                        pen.add('C', &cubic.0[1..])
                    };
                }
            }
        }
        // This also leaves a dot for a contour that is too small to see.
        pen.add('L', &[contour.end()]);
    }
    Ok(pen.path)
}

struct Pen<'a> {
    view: &'a View,
    path: String,
}

impl<'a> Pen<'a> {
    fn new(view: &'a View) -> Self {
        Self { view, path: String::new() }
    }

    fn add(&mut self, verb: char, points: &[Point]) -> &mut Self {
        for (index, [x, y]) in points.iter().map(|&point| self.view.place(point)).enumerate() {
            // Writing to a string cannot fail.
            let _ = write!(self.path, "{}{x:.2} {y:.2}", if index == 0 { verb } else { ' ' });
        }
        self
    }
}

#[derive(Default)]
struct Marks {
    /// Points that define a curve and that it passes through, as a rule.
    anchors: Vec<Point>,
    handles: Vec<Point>,
    legs: Vec<[Point; 2]>,
}

impl Marks {
    fn of(document: &Document) -> Self {
        let mut marks = Self::default();
        for curve in document.curves() {
            let points = curve.points();
            match curve.kind() {
                Kind::Arc => marks.anchors.extend([curve.start(), curve.end()]),
                Kind::BSpline => {
                    marks.anchors.extend(points);
                    marks.legs.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
                    marks.legs.extend(curve.is_closed().then(|| [points[points.len() - 1], points[0]]));
                }
                kind => {
                    marks.anchors.extend(points.iter().step_by(if kind == Kind::Bezier {
                        curve.degree()
                    } else {
                        1
                    }));
                    curve.spans().for_each(|span| marks.add_handles(&span));
                }
            }
        }
        marks
    }

    fn add_handles(&mut self, span: &Span) {
        if span.as_cubic().is_some_and(|cubic| cubic.is_line()) {
            return;
        }
        let controls = span.controls();
        self.handles.extend(controls[1..span.degree()].iter().map(|control| control.point));
        // The two handles of a cubic are not joined to each other.
        let legs = controls.windows(2).enumerate().filter(|&(leg, _)| !(span.degree() == 3 && leg == 1));
        self.legs.extend(legs.map(|(_, pair)| [pair[0].point, pair[1].point]));
    }
}

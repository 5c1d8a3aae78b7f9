//! The views of a picture, and all that is drawn in them but the curves.

use spline_core::{Bounds, Document, Point};

const WIDTH: f64 = 800.0;
/// Between the edge of a view and what it shows.
const MARGIN: f64 = 36.0;
const GUTTER: f64 = 10.0;

/// A name, and the directions in space that point right and up in the picture.
type Camera = (&'static str, [Point; 2]);

const TOP: Camera = ("the top", [Point::X, Point::Y]);
const FRONT: Camera = ("the front", [Point::X, Point::Z]);
const SIDE: Camera = ("the side", [Point::Y, Point::Z]);
const CORNER: Camera = ("a corner", [Point::new(0.8, 0.6, 0.0), Point::new(-0.28, 0.373, 0.885)]);

/// Each axis, its colour, and its letter as strokes around the origin.
const AXES: [(Point, &str, &str); 3] = [
    (Point::X, "#e5484d", "m-2.5-3.5 5 7m0-7-5 7"),
    (Point::Y, "#30a46c", "m-2.5-3.5 2.5 3.5 2.5-3.5m-2.5 3.5v3.5"),
    (Point::Z, "#3e63dd", "m-2.5-3.5h5l-5 7h5"),
];

pub(super) struct Page {
    pub(super) views: Vec<View>,
    /// The distance between grid lines, in the document's unit.
    pub(super) grid: f64,
    bounds: Bounds,
    height: f64,
}

pub(super) struct View {
    pub(super) name: &'static str,
    axes: [Point; 2],
    /// The point of the document that is in the middle of the frame.
    center: Point,
    /// Units of the picture for one of the document.
    pub(super) scale: f64,
    /// The left, top, width and height.
    frame: [f64; 4],
}

impl Page {
    /// One view if the curves lie in a plane of two axes, and otherwise four.
    pub(super) fn new(documents: &[&Document]) -> Self {
        let boxes = documents.iter().filter_map(|document| document.bounds());
        let curves = boxes.reduce(Bounds::union).unwrap_or(Bounds::at(Point::ZERO));
        let is_flat =
            |(_, [right, up]): &Camera| right.cross(*up).dot(curves.size()).abs() <= 1e-6 * curves.diagonal();
        let cameras = [TOP, FRONT, SIDE]
            .into_iter()
            .find(is_flat)
            .map_or(vec![TOP, CORNER, FRONT, SIDE], |flat| vec![flat]);

        // Control points are shown too, unless they lie so far out that they would dwarf the curves.
        let is_near = |point: &Point| point.distance(curves.center()) <= curves.diagonal();
        let marks = documents.iter().flat_map(|document| super::sketch::marked_points(document));
        let bounds = marks.filter(is_near).fold(curves, Bounds::with);
        let least = (1e-3 * bounds.diagonal()).max(1e-9 * bounds.max_norm()).max(1e-100);
        let extent = |axis: Point| Point::from(axis.to_array().map(f64::abs)).dot(bounds.size()).max(least);

        let columns = cameras.len().min(2);
        let width = (WIDTH - GUTTER) / columns as f64 - GUTTER;
        let tallest = if columns == 1 { 0.8 * width } else { width };
        let fit = |(_, [right, up]): &Camera| {
            ((width - 2.0 * MARGIN) / extent(*right)).min((tallest - 2.0 * MARGIN) / extent(*up))
        };
        // The views along the axes share one scale, as in a technical drawing.
        let scale = cameras.iter().filter(|&&camera| camera != CORNER).map(fit).fold(f64::MAX, f64::min);

        let (mut views, mut top) = (Vec::new(), GUTTER);
        for row in cameras.chunks(columns) {
            let scale_of = |camera: &Camera| if *camera == CORNER { fit(camera) } else { scale };
            let needed = row.iter().map(|camera| extent(camera.1[1]) * scale_of(camera)).fold(0.0, f64::max);
            let height = (needed + 2.0 * MARGIN).max(0.3 * width).round();
            views.extend(row.iter().zip(0..).map(|(camera, column)| {
                let frame = [GUTTER + f64::from(column) * (width + GUTTER), top, width, height];
                View {
                    name: camera.0,
                    axes: camera.1,
                    center: bounds.center(),
                    scale: scale_of(camera),
                    frame,
                }
            }));
            top += height + GUTTER;
        }
        Self { views, grid: round_step(24.0 / scale), bounds, height: top }
    }

    /// The place for a label, at the lower right.
    pub(super) fn corner(&self) -> [f64; 2] {
        [WIDTH - GUTTER - 9.0, self.height - GUTTER - 11.0]
    }

    pub(super) fn svg(&self, pixels: u16, sketches: &str) -> String {
        let (height, pixels_high) = (self.height, (f64::from(pixels) * self.height / WIDTH).round());
        let backdrops: String =
            self.views.iter().enumerate().map(|(index, view)| self.backdrop(index, view)).collect();
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{pixels}\" height=\"{pixels_high}\" viewBox=\"0 0 {WIDTH} {height}\" \
             fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <rect x=\"-9\" y=\"-9\" width=\"110%\" height=\"110%\" fill=\"#fff\"/>\n{backdrops}{sketches}</svg>\n"
        )
    }

    fn backdrop(&self, index: usize, view: &View) -> String {
        let [x, y, width, height] = view.frame;
        let frame = format!("x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"8\"");
        format!(
            "<clipPath id=\"view{index}\"><rect {frame}/></clipPath>\n<rect {frame} fill=\"#f9fafc\" stroke=\"#dde2ea\"/>\n\
             <path d=\"{}\" stroke=\"#e6eaf1\" stroke-width=\"0.7\" clip-path=\"url(#view{index})\"/>\n{}",
            self.grid_lines(view),
            view.compass()
        )
    }

    /// Lines across the whole frame; from a corner, a floor under the curves.
    fn grid_lines(&self, view: &View) -> String {
        let [_, _, width, height] = view.frame;
        let (center, size) = (view.center, self.bounds.size());
        let (axes, center, reach) = if view.name == CORNER.0 {
            (
                TOP.1,
                Point { z: self.bounds.min.z, ..center },
                [size.x, size.y].map(|side| side / 2.0 + self.grid),
            )
        } else {
            (view.axes, center, [width, height].map(|side| side / view.scale / 2.0 + self.grid))
        };
        let offsets = [0, 1].map(|i| {
            let middle = center.dot(axes[i]);
            let [first, last] =
                [((middle - reach[i]) / self.grid).ceil(), ((middle + reach[i]) / self.grid).floor()];
            (0..=(last - first) as u32)
                .map(|line| (first + f64::from(line)) * self.grid - middle)
                .collect::<Vec<_>>()
        });
        let mut lines = String::new();
        for (own, other) in [(0, 1), (1, 0)] {
            for offset in &offsets[own] {
                for (verb, end) in [('M', offsets[other].first()), ('L', offsets[other].last())] {
                    let [x, y] =
                        view.place(center + axes[own] * *offset + axes[other] * *end.unwrap_or(&0.0));
                    lines += &format!("{verb}{x:.2} {y:.2}");
                }
            }
        }
        lines
    }
}

impl View {
    pub(super) fn place(&self, point: Point) -> [f64; 2] {
        let ([left, top, width, height], offset) = (self.frame, (point - self.center) * self.scale);
        [left + width / 2.0 + offset.dot(self.axes[0]), top + height / 2.0 - offset.dot(self.axes[1])]
    }

    /// Arms in a corner that show which way the axes point.
    fn compass(&self) -> String {
        let (x, y) = (self.frame[0] + 13.0, self.frame[1] + self.frame[3] - 15.0);
        let arms = AXES.iter().filter_map(|(axis, color, letter)| {
            let (right, down) = (axis.dot(self.axes[0]), -axis.dot(self.axes[1]));
            let [(arm_x, arm_y), (letter_x, letter_y)] = [14.0, 22.0].map(|reach| (x + right * reach, y + down * reach));
            (right != 0.0 || down != 0.0).then(|| {
                format!("<path d=\"M{x} {y}L{arm_x:.2} {arm_y:.2}M{letter_x:.2} {letter_y:.2}{letter}\" stroke=\"{color}\"/>\n")
            })
        });
        arms.collect()
    }
}

/// The least of 1, 2, 5, 10, 20… that is no less than `least`.
fn round_step(least: f64) -> f64 {
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

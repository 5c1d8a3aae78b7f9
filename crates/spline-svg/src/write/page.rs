//! Where a document lies on the page.

use spline_core::{Point, Unit, round_to_decimals};
use spline_io::{FlatView, Output};

/// The longer side, in mm, of a drawing that has no unit.
const COMFORTABLE_MM: f64 = 200.0;

#[derive(Clone, Copy)]
pub(super) struct Page {
    /// The point of the document that is written as 0 0.
    origin: Point,
    /// What a length in the document is multiplied by.
    pub(super) scale: f64,
    flipped: bool,
    view_box: [f64; 4],
    mm_per_number: f64,
    unit: Option<Unit>,
    /// In written numbers.
    default_stroke: f64,
}

impl Page {
    pub(super) fn new(view: &FlatView, keep_coordinates: bool) -> Self {
        let (bounds, unit) = (view.bounds, view.document.unit);
        let longer_side = bounds.size().x.max(bounds.size().y);
        // A dot needs a page too, and one that is not lost in the rounding of its coordinates.
        let least = 1e-12 * bounds.magnitude().max(1e-50);
        let longer_side = if longer_side > least { longer_side } else { least.max(1.0) };
        let mm = unit.map(|unit| unit.in_units_of(Unit::Millimeter));
        let scale = if keep_coordinates { 1.0 } else { mm.unwrap_or(1.0) };

        // The page's edges are round numbers, so that round coordinates stay short.
        let grid = (longer_side / 100.0).log10().floor() as i32;
        let widest =
            view.document.shapes.iter().filter_map(|shape| shape.style.stroke_width).fold(0.0, f64::max);
        let margin = longer_side / 100.0 + widest / 2.0;
        let [left, bottom] = [bounds.min.x, bounds.min.y].map(|low| snap(low - margin, grid, f64::floor));
        let [right, top] = [bounds.max.x, bounds.max.y].map(|high| snap(high + margin, grid, f64::ceil));
        let [width, height] =
            [right - left, top - bottom].map(|side| tidy(snap(side, grid, f64::round) * scale));

        let (origin, view_box) = if keep_coordinates {
            (Point::new(0.0, 0.0, bounds.min.z), [left, bottom, width, height])
        } else {
            (Point::new(left, top, bounds.min.z), [0.0, 0.0, width, height])
        };
        let mm_per_number = mm.map_or(COMFORTABLE_MM / width.max(height), |mm| mm / scale);
        let stroke = longer_side * scale / 500.0;
        let default_stroke = snap(stroke, stroke.log10().floor() as i32 - 1, f64::round);
        Self { origin, scale, flipped: !keep_coordinates, view_box, mm_per_number, unit, default_stroke }
    }

    #[inline]
    pub(super) fn place(&self, point: Point) -> [f64; 2] {
        let offset = (point - self.origin) * self.scale;
        [offset.x, if self.flipped { -offset.y } else { offset.y }]
    }

    /// A width of 0 is a hairline in CAD, but nothing at all in SVG.
    pub(super) fn stroke_width(&self, own: Option<f64>) -> f64 {
        own.filter(|&width| width > 0.0).map_or(self.default_stroke, |width| tidy(width * self.scale))
    }

    /// `splinecast:origin` is the document's point at 0 0, and `splinecast:scale` what the written x and
    /// y are divided by to give the document's. `splinecast:page` repeats the size and the viewBox, so that a
    /// reader can tell when an editor has changed them.
    pub(super) fn write_attributes(&self, out: &mut Output) {
        let [_, _, width, height] = self.view_box.map(|side| tidy(side * self.mm_per_number));
        out.text(" width=\"").number(width).text("mm\" height=\"").number(height).text("mm\"");
        let mut list = |name: &str, numbers: &[f64]| {
            out.text(name).text("=\"").join(numbers, " ", |out, &number| out.number(number)).text("\"");
        };
        list(" viewBox", &self.view_box);
        list("\n     splinecast:origin", &self.origin.to_array());
        list(" splinecast:scale", &[self.scale, if self.flipped { -self.scale } else { self.scale }]);
        list(" splinecast:page", &[&[width, height], &self.view_box[..]].concat());
        if let Some(unit) = self.unit {
            out.text(" splinecast:unit=\"").text(unit.name()).text("\"");
        }
    }
}

/// A multiple of ten to the power `exponent`.
fn snap(value: f64, exponent: i32, to_whole: fn(f64) -> f64) -> f64 {
    let power = 10_f64.powi(exponent.abs());
    if exponent < 0 { to_whole(value * power) / power } else { to_whole(value / power) * power }
}

/// Without the noise in the last digits that a product leaves.
fn tidy(value: f64) -> f64 {
    round_to_decimals(value, (13.0 - value.abs().log10()) as u8)
}

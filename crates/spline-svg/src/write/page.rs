//! Where a document lies on the page.

use spline_core::{
    Bounds, Color, Document, LineCap, LineJoin, Point, Polyline, Shape, Transform, Unit, round_to_decimals,
};
use spline_io::Output;

/// The longer side, in mm, of a drawing that has no unit.
const COMFORTABLE_MM: f64 = 200.0;

#[derive(Clone, Copy)]
pub(super) struct Page {
    /// The point of the document that is written as 0 0.
    origin: Point,
    scale: f64,
    flipped: bool,
    view_box: [f64; 4],
    mm_per_number: f64,
    unit: Option<Unit>,
    /// In written numbers.
    default_stroke: f64,
    background: Option<(Color, Bounds)>,
    /// Whether the document's origin is the page's lower left corner, where a reader puts it.
    is_at_origin: bool,
}

impl Page {
    /// What a length in the document is multiplied by.
    pub(super) fn scale(unit: Option<Unit>, keep_coordinates: bool) -> f64 {
        unit.filter(|_| !keep_coordinates).map_or(1.0, |unit| unit.in_units_of(Unit::Millimeter))
    }

    pub(super) fn new(document: &Document, bounds: Bounds, keep_coordinates: bool) -> Self {
        let unit = document.unit;
        let longer_side = bounds.size().x.max(bounds.size().y);
        // A dot needs a page too, and one that is not lost in the rounding of its coordinates.
        let least = 1e-12 * bounds.max_norm().max(1e-50);
        let longer_side = if longer_side > least { longer_side } else { least.max(1.0) };
        let mm = unit.or(document.presumed_unit).map(|unit| unit.in_units_of(Unit::Millimeter));
        let scale = Self::scale(unit, keep_coordinates);

        let ([left, bottom, top], sides) = match document.page.map(|page| page.bounds) {
            Some(page) => ([page.min.x, page.min.y, page.max.y], [page.size().x, page.size().y]),
            None => fitted(document, bounds, longer_side),
        };
        let [width, height] = sides.map(|side| tidy(side * scale));

        let (origin, view_box) = if keep_coordinates {
            (Point::new(0.0, 0.0, bounds.min.z), [left, bottom, width, height])
        } else {
            (Point::new(left, top, bounds.min.z), [0.0, 0.0, width, height])
        };
        let mm_per_number = mm.map_or(COMFORTABLE_MM / width.max(height), |mm| mm / scale);
        let stroke = longer_side * scale / 500.0;
        let default_stroke = snap(stroke, stroke.log10().floor() as i32 - 1, f64::round);
        let background = document.page.and_then(|page| Some((page.background?, page.bounds)));
        let (flipped, is_at_origin) = (!keep_coordinates, [left, bottom, bounds.min.z] == [0.0; 3]);
        Self {
            origin,
            scale,
            flipped,
            view_box,
            mm_per_number,
            unit,
            default_stroke,
            background,
            is_at_origin,
        }
    }

    /// The same page, with numbers that are `factor` times as large.
    pub(super) fn enlarged(self, factor: f64) -> Self {
        Self {
            scale: self.scale * factor,
            view_box: self.view_box.map(|number| tidy(number * factor)),
            mm_per_number: self.mm_per_number / factor,
            default_stroke: self.default_stroke * factor,
            ..self
        }
    }

    /// The largest number in the viewBox.
    pub(super) fn max_norm(&self) -> f64 {
        self.view_box.iter().fold(0.0, |most, number| most.max(number.abs()))
    }

    /// The shape that paints the background, if there is one.
    pub(super) fn background(&self) -> Option<Shape> {
        let (color, Bounds { min, max }) = self.background?;
        let corners = [Point { x: min.x, ..max }, max, Point { x: max.x, ..min }, min];
        let mut sheet = Shape::from(Polyline::new(corners).ok()?.closed());
        sheet.style.fill = Some(color);
        Some(sheet)
    }

    /// The map that [`Page::place`] is.
    pub(super) fn placement(&self) -> Transform {
        let down = if self.flipped { -self.scale } else { self.scale };
        Transform::translation(-self.origin).then(&Transform::scaling(self.scale, down, self.scale))
    }

    pub(super) fn length(&self, length: f64) -> f64 {
        length * self.scale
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

    /// Whether the size and the viewBox alone would read back with other coordinates, or in another unit.
    pub(super) fn needs_record(&self) -> bool {
        !(self.is_at_origin && self.flipped && self.unit == Some(Unit::Millimeter))
    }

    /// The size, in pixels or points where the numbers are in those, and the viewBox.
    pub(super) fn write_size_briefly(&self, out: &mut Output) {
        let units = [("", 25.4 / 96.0), ("pt", 25.4 / 72.0)];
        let own = units.into_iter().find(|(_, mm)| (mm / self.mm_per_number - 1.0).abs() < 1e-14);
        let (unit, factor) = own.map_or(("mm", self.mm_per_number), |(unit, _)| (unit, 1.0));
        let [_, _, width, height] = self.view_box.map(|side| tidy(side * factor));
        out.text(" width=\"").number(width).text(unit).text("\" height=\"").number(height).text(unit);
        out.text("\" viewBox=\"").join(self.view_box, " ", Output::number).text("\"");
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

/// The left, bottom and top of a page that holds the drawing and its strokes, and its sides. They are round
/// numbers, so that round coordinates stay short.
fn fitted(document: &Document, bounds: Bounds, longer_side: f64) -> ([f64; 3], [f64; 2]) {
    let grid = (longer_side / 100.0).log10().floor() as i32;
    let reaches = document.shapes.iter().map(|Shape { style, .. }| {
        let cap = if style.line_cap == Some(LineCap::Square) { 2_f64.sqrt() } else { 1.0 };
        let join = if style.line_join == Some(LineJoin::Miter) {
            style.miter_limit.unwrap_or(4.0).min(4.0)
        } else {
            1.0
        };
        style.stroke_width.unwrap_or(0.0) / 2.0 * cap.max(join)
    });
    let margin = longer_side / 100.0 + reaches.fold(0.0, f64::max);
    let [left, bottom] = [bounds.min.x, bounds.min.y].map(|low| snap(low - margin, grid, f64::floor));
    let [right, top] = [bounds.max.x, bounds.max.y].map(|high| snap(high + margin, grid, f64::ceil));
    ([left, bottom, top], [right - left, top - bottom].map(|side| snap(side, grid, f64::round)))
}

/// A multiple of ten to the power `exponent`.
fn snap(value: f64, exponent: i32, to_whole: fn(f64) -> f64) -> f64 {
    let power = 10_f64.powi(exponent.abs());
    if exponent < 0 { to_whole(value * power) / power } else { to_whole(value / power) * power }
}

/// Without the noise in the last digits that a product leaves.
pub(super) fn tidy(value: f64) -> f64 {
    round_to_decimals(value, (13.0 - value.abs().log10()) as u8)
}

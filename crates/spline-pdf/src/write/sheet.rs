//! The page that a drawing is put on.

use spline_core::{Bounds, Color, Document, LineJoin, Point, Shape};
use spline_io::{Error, Flag, Result, message};

use crate::MM_PER_POINT;

/// The width of a stroke that has none, in points: 0.1 mm.
pub(super) const DEFAULT_WIDTH: f64 = 0.1 / MM_PER_POINT;
pub(super) const DEFAULT_MITER_LIMIT: f64 = 4.0;

/// What viewers take: the sides of a page in its own units, and the points in such a unit.
const SHORTEST_SIDE: f64 = 3.0;
const LONGEST_SIDE: f64 = 14_400.0;
const LARGEST_UNIT: f64 = 75_000.0;

pub(super) struct Sheet {
    /// The lower left corner, in the document's coordinates.
    origin: Point,
    /// The points in one unit of the document.
    pub(super) scale: f64,
    /// In points.
    pub(super) size: [f64; 2],
    pub(super) user_unit: f64,
    pub(super) background: Option<Color>,
}

impl Sheet {
    /// The document's own page, or else one that just holds `bounds` and the strokes.
    pub(super) fn new(document: &Document, bounds: Bounds, scale: f64) -> Result<Self> {
        let sides = |bounds: Bounds| [bounds.size().x, bounds.size().y].map(|side| side * scale);
        let (origin, size) = match document.page {
            Some(page) => (page.bounds.min, sides(page.bounds)),
            None => {
                let reach = document.shapes.iter().map(|shape| reach(shape, scale)).fold(0.0, f64::max);
                // Poppler's converter shrinks a page to fit paper of whole points.
                let size = sides(bounds).map(|side| (side + 2.0 * reach + SHORTEST_SIDE).ceil());
                (bounds.center() - Point::from(size) / (2.0 * scale), size)
            }
        };
        let user_unit = (size[0].max(size[1]) / LONGEST_SIDE).ceil().max(1.0);
        if user_unit > LARGEST_UNIT {
            return Err(Error::request("the drawing is larger than a PDF page can be, which is 381 km")
                .with_help(message!["if its unit is wrong, give the right one with ", Flag("unit")]));
        }
        let (size, background) = (
            size.map(|side| side.max(SHORTEST_SIDE * user_unit)),
            document.page.and_then(|page| page.background),
        );
        Ok(Self { origin, scale, size, user_unit, background })
    }

    /// In points from the lower left corner.
    pub(super) fn place(&self, point: Point) -> [f64; 2] {
        [point.x - self.origin.x, point.y - self.origin.y].map(|length| length * self.scale)
    }
}

/// How far the stroke of `shape` may reach beyond its curves, in points.
fn reach(Shape { style, .. }: &Shape, scale: f64) -> f64 {
    if style.stroke.is_none() && style.fill.is_some() {
        return 0.0;
    }
    let widths = match style.line_join {
        Some(LineJoin::Miter) => style.miter_limit.unwrap_or(DEFAULT_MITER_LIMIT).min(10.0),
        _ => 1.0,
    };
    // The corner of a square cap lies furthest out.
    style.stroke_width.map_or(DEFAULT_WIDTH, |width| width * scale) / 2.0
        * widths.max(std::f64::consts::SQRT_2)
}

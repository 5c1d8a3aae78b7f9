//! Mirroring, turning, scaling and moving, as one transform.

use spline_core::{Bounds, Document, Point, Transform, Unit};
use spline_io::{Error, Length, Result, message};

use crate::EditOptions;
use crate::options::{HEIGHT, WIDTH};

/// A coordinate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Axis {
    /// To the right.
    X,
    /// Up the page.
    Y,
    /// Out of the page.
    Z,
}

/// The point of a drawing's box that goes to the origin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// Its lowest x, y and z.
    Corner,
    /// Its middle.
    Center,
}

impl Origin {
    fn of(self, bounds: Bounds) -> Point {
        match self {
            Self::Corner => bounds.min,
            Self::Center => bounds.center(),
        }
    }
}

/// The edits that keep the origin, and the unit that the drawing has after them.
pub(super) struct Sizing {
    transform: Transform,
    unit: Option<Unit>,
}

impl Sizing {
    pub(super) fn new(document: &Document, edits: &EditOptions) -> Result<Self> {
        let sign = |axis| if edits.mirror.contains(&axis) { -1.0 } else { 1.0 };
        let factors = edits.scale.unwrap_or(Point::new(1.0, 1.0, 1.0));
        let transform = Transform::scaling(sign(Axis::X), sign(Axis::Y), sign(Axis::Z))
            .then(&Transform::rotation(Point::Z, edits.rotate.unwrap_or(0.0)))
            .then(&Transform::scaling(factors.x, factors.y, factors.z));
        let unit = [edits.width, edits.height]
            .into_iter()
            .flatten()
            .fold(document.unit, |unit, extent| unit.or(extent.unit));
        let factor = fitting_factor(document, &transform, edits, unit)?;
        Ok(Self { transform: transform.then(&Transform::scaling(factor, factor, factor)), unit })
    }

    /// The distance in the drawing as it is that grows to at most `length` in the result.
    pub(super) fn before(&self, length: Length) -> Result<f64> {
        Ok(length.in_unit(self.unit)? / self.transform.max_scale())
    }
}

/// The even scale that gives the drawing its width or height once `transform` is applied.
fn fitting_factor(
    document: &Document,
    transform: &Transform,
    edits: &EditOptions,
    unit: Option<Unit>,
) -> Result<f64> {
    let is_asked = edits.width.is_some() || edits.height.is_some();
    let bounds = match *transform == Transform::IDENTITY {
        _ if !is_asked => None,
        true => document.bounds(),
        false => document.transformed(transform)?.bounds(),
    };
    let Some(bounds) = bounds else { return Ok(1.0) };
    let mut factors = Vec::new();
    for (goal, extent) in [(edits.width, bounds.size().x), (edits.height, bounds.size().y)] {
        if let Some(goal) = goal.filter(|_| extent > 100.0 * bounds.slack()) {
            factors.push(goal.in_unit(unit)? / extent);
        }
    }
    factors.into_iter().reduce(f64::min).ok_or_else(|| {
        let [own, other] = if edits.width.is_some() { [WIDTH, HEIGHT] } else { [HEIGHT, WIDTH] };
        Error::request(message![format!("the drawing has no {}, so ", own.0), own, " cannot scale it"])
            .with_help(message!["give ", other, " if it has that"])
    })
}

pub(super) fn apply(document: &mut Document, edits: &EditOptions) -> Result<()> {
    let Sizing { transform, unit } = Sizing::new(document, edits)?;
    if transform != Transform::IDENTITY {
        *document = document.transformed(&transform)?;
    }
    document.unit = unit;
    if edits.origin.is_none() && edits.offset.is_none() {
        return Ok(());
    }
    let Some(bounds) = document.bounds() else { return Ok(()) };
    let [x, y, z] = edits.offset.unwrap_or([Length::new(0.0, None); 3]).map(|length| length.in_unit(unit));
    let shift = Point::new(x?, y?, z?) - edits.origin.map_or(Point::ZERO, |origin| origin.of(bounds));

    // The drawing moves on its page: to the page's own corner or centre, and then by the offset.
    let page = document.page.take();
    *document = document.transformed(&Transform::translation(shift))?;
    document.page = page.map(|mut page| {
        let shown = part_on_page(bounds, page.bounds);
        page.bounds = moved(page.bounds, edits.origin.map_or(Point::ZERO, |origin| -origin.of(page.bounds)));
        if let Some(shown) = shown {
            page.bounds = page.bounds.union(flat(moved(shown, shift), page.bounds));
        }
        page
    });
    Ok(())
}

fn moved(bounds: Bounds, shift: Point) -> Bounds {
    Bounds { min: bounds.min + shift, max: bounds.max + shift }
}

/// The page grows only for this part, so what hung over its edge before does not widen it.
fn part_on_page(drawing: Bounds, page: Bounds) -> Option<Bounds> {
    let min = Point::xy(drawing.min.x.max(page.min.x), drawing.min.y.max(page.min.y));
    let max = Point::xy(drawing.max.x.min(page.max.x), drawing.max.y.min(page.max.y));
    (min.x <= max.x && min.y <= max.y).then_some(Bounds { min, max })
}

fn flat(bounds: Bounds, page: Bounds) -> Bounds {
    Bounds { min: Point { z: page.min.z, ..bounds.min }, max: Point { z: page.min.z, ..bounds.max } }
}

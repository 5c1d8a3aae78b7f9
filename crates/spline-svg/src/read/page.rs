//! How large the page is, and so where its user units lie in the document.

use roxmltree::Node;
use spline_core::{Bounds, Point, Transform, Unit};
use spline_io::{Flag, Result, WarningKind, message};
use svgtypes::{Length, LengthUnit};

use super::ReadOptions;
use super::element::Element;
use super::groups::is_from_illustrator;
use super::key::Key;
use super::log::Log;
use super::scanner::Scanner;
use super::transform::{self, matrix};
use super::viewport::{self, CSS_DPI, Metrics, ViewBox, millimeters_in};
use crate::{INKSCAPE_NAMESPACE, OWN_NAMESPACE};

/// What percentages are of where a page has no size, as in usvg.
const NOMINAL_SIDE: f64 = 100.0;

pub(super) struct Page {
    /// From the root's user units to the document.
    pub(super) transform: Transform,
    pub(super) unit: Option<Unit>,
    pub(super) metrics: Metrics,
    /// The length in the document of a pixel on screen.
    pub(super) pixel: f64,
    /// Its corners in the document, if it states both of its sides.
    pub(super) bounds: Option<Bounds>,
    /// Whether it has a height. If not, its foot is the drawing's.
    pub(super) has_foot: bool,
}

impl Page {
    pub(super) fn new(root: &Element, options: &ReadOptions, log: &mut Log) -> Result<Self> {
        let view_box = ViewBox::of(root, log);
        let sides = [Key::Width, Key::Height].map(|key| Some((key, side(root, key, log)?)));
        let stated = sides.map(|side| side.filter(|(_, length)| length.unit != LengthUnit::Percent));
        let is_physical = view_box.is_some()
            && stated.iter().any(Option::is_some)
            && stated.iter().flatten().all(|(_, length)| millimeters_in(length.unit).is_some());
        let dpi = if is_physical { physical_dpi(options, log)? } else { pixel_dpi(root.node, options, log)? };
        let pixel = 25.4 / dpi;

        let natural = view_box.map_or(Point::xy(NOMINAL_SIDE, NOMINAL_SIDE), |view_box| view_box.size);
        let outside = Metrics::new(natural, dpi);
        let in_mm = |(key, length): (Key, Length)| {
            millimeters_in(length.unit).map_or(outside.resolve(length, key) * pixel, |mm| length.number * mm)
        };
        let size = match stated.map(|side| side.map(in_mm)) {
            [Some(width), None] if view_box.is_some() => Point::xy(width, width * natural.y / natural.x),
            [None, Some(height)] if view_box.is_some() => Point::xy(height * natural.x / natural.y, height),
            _ => Point::xy(
                sides[0].map_or(natural.x * pixel, in_mm),
                sides[1].map_or(natural.y * pixel, in_mm),
            ),
        };
        let metrics = Metrics::new(view_box.map_or(size / pixel, |view_box| view_box.size), dpi);
        let has_foot = view_box.is_some() || stated[1].is_some();

        let pixels_to_mm = Transform::scaling(pixel, pixel, 1.0);
        let to_mm = view_box.map_or(pixels_to_mm, |view_box| view_box.fitted(size));
        // A transform on the root acts outside its viewBox, in pixels.
        let moved = transform::of(root, &Metrics::new(size / pixel, dpi), None, log).map(|own| {
            let moved = to_mm.then(&Transform { origin: own.origin * pixel, ..own });
            moved.then(&inverse_of_scaling(&to_mm))
        });
        let record = view_box.and_then(|view_box| Record::of(root.node, size, &view_box, log));
        let (placed, unit) = match (record, options.unit) {
            (Some(record), None) => (record.placement(), record.unit),
            (Some(record), unit) => (record.unscaled().placement(), unit),
            (None, None) => {
                (to_mm.then(&flip(0.0, if has_foot { size.y } else { 0.0 })), Some(Unit::Millimeter))
            }
            (None, unit) => {
                let corner = view_box.map_or(Point::ZERO, |view_box| view_box.corner);
                (flip(corner.x, if has_foot { corner.y + metrics.viewport.y } else { 0.0 }), unit)
            }
        };
        let pixel = pixel * transform::scale_of(&placed) / transform::scale_of(&to_mm);
        let bounds = match (record, options.unit) {
            (None, None) => Bounds::at(Point::ZERO).with(size),
            _ => {
                let to_document = inverse_of_scaling(&to_mm).then(&placed);
                Bounds::at(to_document.origin).with(to_document.point(size))
            }
        };
        let has_sides = view_box.is_some() || stated.iter().all(Option::is_some);
        Ok(Self {
            bounds: (has_sides && bounds.size().x > 0.0 && bounds.size().y > 0.0).then_some(bounds),
            transform: moved.map_or(placed, |moved| moved.then(&placed)),
            unit,
            metrics,
            pixel,
            has_foot,
        })
    }
}

/// Turns Y up, from the page's `foot`, and counts X from its `left`.
pub(super) fn flip(left: f64, foot: f64) -> Transform {
    matrix([1.0, 0.0, 0.0, -1.0, -left, foot])
}

/// The inverse of a map that only scales and moves.
fn inverse_of_scaling(map: &Transform) -> Transform {
    Transform::translation(-map.origin).then(&Transform::scaling(
        1.0 / map.axes[0].x,
        1.0 / map.axes[1].y,
        1.0,
    ))
}

fn side(root: &Element, key: Key, log: &mut Log) -> Option<Length> {
    let length = viewport::length(root, key, log)?;
    if length.number <= 0.0 {
        log.fault(root.node, key.name(), root.get(key)?, "it was ignored");
    }
    (length.number > 0.0).then_some(length)
}

/// A page of a physical size owes nothing to the dpi, and lengths within it are those of CSS.
fn physical_dpi(options: &ReadOptions, log: &mut Log) -> Result<f64> {
    if options.checked_dpi()?.is_some() {
        log.warnings.add(
            WarningKind::Advice,
            message![Flag("dpi"), " has no effect: the file states its physical size"],
        );
    }
    Ok(CSS_DPI)
}

fn pixel_dpi(root: Node, options: &ReadOptions, log: &mut Log) -> Result<f64> {
    let (usual, reason) = match root.attribute((INKSCAPE_NAMESPACE, "version")) {
        Some(version) if is_before_0_92(version) => (90.0, ", as in Inkscape before 0.92"),
        None if is_from_illustrator(root) => (72.0, ", as in Illustrator"),
        _ => (CSS_DPI, ""),
    };
    if options.dpi.is_none() && options.unit.is_none() {
        let message = message![
            format!("the drawing is in pixels, taken as {usual} to the inch{reason}; "),
            Flag("dpi"),
            " sets another"
        ];
        log.warnings.add(WarningKind::Assumed, message);
    }
    Ok(options.checked_dpi()?.unwrap_or(usual))
}

fn is_before_0_92(version: &str) -> bool {
    let minor = version.strip_prefix("0.").and_then(|rest| rest.split(|c: char| !c.is_ascii_digit()).next());
    minor.and_then(|minor| minor.parse::<u32>().ok()).is_some_and(|minor| minor < 92)
}

/// What the writer records on the root.
#[derive(Clone, Copy)]
struct Record {
    origin: Point,
    scale: [f64; 2],
    unit: Option<Unit>,
}

impl Record {
    /// Editors keep attributes that they do not know. The record stays true when shapes are edited, but
    /// not when the page is resized or rescaled, and then the page is what its owner means.
    fn of(root: Node, size: Point, view_box: &ViewBox, log: &mut Log) -> Option<Self> {
        root.attribute((OWN_NAMESPACE, "origin"))?;
        let ViewBox { corner, size: inner, .. } = *view_box;
        let record = Self::if_page_is(root, [size.x, size.y, corner.x, corner.y, inner.x, inner.y]);
        if record.is_none() {
            let message =
                "the page has changed since splinecast wrote it, so it was read at its present size";
            log.warnings.add(WarningKind::Assumed, message);
        }
        record
    }

    fn if_page_is(root: Node, page: [f64; 6]) -> Option<Self> {
        let value = |name| root.attribute((OWN_NAMESPACE, name));
        let recorded: [f64; 6] = Scanner::list(value("page")?)?;
        // Inkscape keeps about seven digits.
        let is_same = page.iter().zip(recorded).all(|(now, then)| (now - then).abs() <= 1e-6 * then.abs());
        let scale = Scanner::list(value("scale")?).filter(|scale| is_same && !scale.contains(&0.0))?;
        let origin = Scanner::list::<3>(value("origin")?)?.into();
        Some(Self { origin, scale, unit: value("unit").map(str::parse).transpose().ok()? })
    }

    /// The record of a document in user units.
    fn unscaled(self) -> Self {
        Self { origin: self.origin * self.scale[0].abs(), scale: self.scale.map(f64::signum), unit: None }
    }

    fn placement(&self) -> Transform {
        Transform { origin: self.origin, ..Transform::scaling(1.0 / self.scale[0], 1.0 / self.scale[1], 1.0) }
    }
}

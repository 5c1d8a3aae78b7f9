//! Lengths, and how a viewBox is fitted into its viewport.

use spline_core::{MAX_MAGNITUDE, Point, Transform};
use svgtypes::{Align, AspectRatio, Length, LengthUnit};

use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::scanner::Scanner;
use super::transform::matrix;

pub(super) const CSS_DPI: f64 = 96.0;
/// As in Inkscape and usvg.
const MEDIUM_FONT_SIZE: f64 = 12.0;

/// What lengths with a unit are measured against, in user units.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    pub(super) viewport: Point,
    pub(super) inch: f64,
    font_size: f64,
}

impl Metrics {
    pub(super) fn new(viewport: Point, inch: f64) -> Self {
        Self { viewport, inch, font_size: MEDIUM_FONT_SIZE }
    }

    /// Takes on the font size of `element`, which `em` refers to.
    pub(super) fn enter(&mut self, element: &Element) {
        if let Some(size) = element.get(Key::FontSize).and_then(parse_length) {
            self.font_size = self.resolve(size, Key::FontSize);
        }
    }

    pub(super) fn length(&self, element: &Element, key: Key, log: &mut Log) -> Option<f64> {
        Some(self.resolve(length(element, key, log)?, key))
    }

    /// A length in user units. What a percentage is of depends on the `key`.
    pub(super) fn resolve(&self, Length { number, unit }: Length, key: Key) -> f64 {
        let hundred = || match key {
            Key::X | Key::X1 | Key::X2 | Key::Cx | Key::Rx | Key::Width | Key::RefX | Key::MarkerWidth => {
                self.viewport.x
            }
            Key::Y | Key::Y1 | Key::Y2 | Key::Cy | Key::Ry | Key::Height | Key::RefY | Key::MarkerHeight => {
                self.viewport.y
            }
            Key::FontSize => self.font_size,
            _ => self.viewport.length() / 2_f64.sqrt(),
        };
        match unit {
            LengthUnit::Percent => number * hundred() / 100.0,
            LengthUnit::Em => number * self.font_size,
            LengthUnit::Ex => number * self.font_size / 2.0,
            _ => millimeters_in(unit).map_or(number, |mm| number * mm / 25.4 * self.inch),
        }
    }
}

pub(super) fn percent(number: f64) -> Length {
    Length { number, unit: LengthUnit::Percent }
}

/// The size of a physical unit.
pub(super) fn millimeters_in(unit: LengthUnit) -> Option<f64> {
    match unit {
        LengthUnit::Mm => Some(1.0),
        LengthUnit::Cm => Some(10.0),
        LengthUnit::In => Some(25.4),
        LengthUnit::Pt => Some(25.4 / 72.0),
        LengthUnit::Pc => Some(25.4 / 6.0),
        _ => None,
    }
}

pub(super) fn length(element: &Element, key: Key, log: &mut Log) -> Option<Length> {
    if element.is(key, "auto") { None } else { element.parse(key, log, parse_length) }
}

pub(super) fn parse_length(text: &str) -> Option<Length> {
    let length = text.parse().or_else(|_| text.replace(' ', "").to_ascii_lowercase().parse());
    let has_one_number =
        || !text.split_ascii_whitespace().skip(1).any(|word| word.contains(char::is_numeric));
    length.ok().filter(|length: &Length| length.number.abs() <= MAX_MAGNITUDE && has_one_number())
}

#[derive(Clone, Copy)]
pub(super) struct ViewBox {
    pub(super) corner: Point,
    pub(super) size: Point,
    aspect: AspectRatio,
}

impl ViewBox {
    pub(super) fn of(element: &Element, log: &mut Log) -> Option<Self> {
        let sound = |text| Scanner::list(text).filter(|&[_, _, width, height]| width > 0.0 && height > 0.0);
        let [x, y, width, height] = element.parse(Key::ViewBox, log, sound)?;
        let aspect =
            element.parse(Key::PreserveAspectRatio, log, |text| text.parse().ok()).unwrap_or_default();
        Some(Self { corner: Point::xy(x, y), size: Point::xy(width, height), aspect })
    }

    /// The map from its units to those of a viewport of this size.
    pub(super) fn fitted(&self, viewport: Point) -> Transform {
        let (x, y) = (viewport.x / self.size.x, viewport.y / self.size.y);
        let both = if self.aspect.slice { x.max(y) } else { x.min(y) };
        let [across, down] = match self.aspect.align {
            Align::None => return matrix([x, 0.0, 0.0, y, -self.corner.x * x, -self.corner.y * y]),
            Align::XMinYMin => [0.0, 0.0],
            Align::XMidYMin => [0.5, 0.0],
            Align::XMaxYMin => [1.0, 0.0],
            Align::XMinYMid => [0.0, 0.5],
            Align::XMidYMid => [0.5, 0.5],
            Align::XMaxYMid => [1.0, 0.5],
            Align::XMinYMax => [0.0, 1.0],
            Align::XMidYMax => [0.5, 1.0],
            Align::XMaxYMax => [1.0, 1.0],
        };
        let (spare, corner) = (viewport - self.size * both, self.corner * both);
        matrix([both, 0.0, 0.0, both, spare.x * across - corner.x, spare.y * down - corner.y])
    }
}

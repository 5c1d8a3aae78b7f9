//! What a file holds.

use std::collections::BTreeMap;

use serde_json::{Value, json};
use spline_core::{Bounds, Contour, Kind, Point, Shape, Unit, round_to_decimals};
use spline_io::{Length, Warning};

use crate::{Input, report};

/// What an input holds, and what reading it left out.
///
/// ```
/// use splinecast::{Input, Inspection, Options, Source};
///
/// let input = Input::read(Source::new("side.csv", "0,0\n3,4\n"), &Options::default())?;
/// assert!((Inspection::of(&input).length - 5.0).abs() < 1e-12);
/// # Ok::<(), splinecast::Failure>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inspection<'a> {
    input: &'a Input,
    /// What its numbers mean.
    pub unit: Option<Unit>,
    /// The box of its curves, if it has any.
    pub bounds: Option<Bounds>,
    /// The length of all its curves together.
    pub length: f64,
    /// The distance from the end of each contour to the start of the next, in all.
    pub travel: f64,
    /// How many shapes it has.
    pub shapes: usize,
    /// How many contours those have.
    pub contours: usize,
    /// How many of those are closed.
    pub closed: usize,
    /// How many points define its curves.
    pub points: usize,
    /// How many curves each named layer has.
    pub layers: Vec<(&'a str, usize)>,
    /// How many curves there are of each kind and degree, with weights or without.
    pub curves: BTreeMap<(Kind, usize, bool), usize>,
}

impl<'a> Inspection<'a> {
    const MAX_LAYERS_LISTED: usize = 50;

    /// Counts and measures.
    pub fn of(input: &'a Input) -> Self {
        let document = &input.reading.document;
        let mut curves = BTreeMap::new();
        for curve in document.curves() {
            *curves.entry((curve.kind(), curve.degree(), curve.is_weighted())).or_default() += 1;
        }
        let count = |shapes: Vec<&Shape>| shapes.into_iter().flat_map(Shape::curves).count();
        Self {
            input,
            unit: document.unit,
            bounds: document.bounds(),
            length: document.contours().map(Contour::length).fold(0.0, |sum, length| sum + length),
            travel: document.travel(),
            shapes: document.shapes.len(),
            contours: document.contours().count(),
            closed: document.contours().filter(|contour| contour.is_closed()).count(),
            points: document.curves().map(|curve| curve.points().len()).sum(),
            layers: document
                .layers()
                .into_iter()
                .filter_map(|(name, shapes)| Some((name?, count(shapes))))
                .collect(),
            curves,
        }
    }

    /// All of it as one JSON object.
    pub fn to_json(&self) -> String {
        let input = self.input;
        let layers = self.layers.iter().map(|(name, curves)| json!({"name": name, "curves": curves}));
        let curves = self.curves.iter().map(|((kind, degree, weighted), count)| {
            json!({"kind": kind.name(), "degree": degree, "weighted": weighted, "count": count})
        });
        let answer = json!({
            "input": input.name,
            "format": input.format.name(),
            "unit": self.unit.map(Unit::name),
            "size": self.bounds.map(|bounds| bounds.size().to_array()),
            "min": self.bounds.map(|bounds| bounds.min.to_array()),
            "max": self.bounds.map(|bounds| bounds.max.to_array()),
            "length": self.length,
            "travel": self.travel,
            "shapes": self.shapes,
            "contours": self.contours,
            "closed_contours": self.closed,
            "points": self.points,
            "layers": layers.collect::<Value>(),
            "curves": curves.collect::<Value>(),
            "warnings": report::warnings(&input.reading.warnings),
        });
        format!("{answer:#}\n")
    }

    /// A table for a person to read. Names in it are as the file has them, control characters included.
    pub fn lines(&self) -> Vec<String> {
        let input = self.input;
        let (notes, losses): (Vec<&Warning>, _) =
            input.reading.warnings.iter().partition(|warning| warning.kind.is_note());
        let listed = |warnings: Vec<&Warning>| warnings.iter().map(ToString::to_string).collect::<Vec<_>>();
        let or =
            |lines: Vec<String>, word: &str| if lines.is_empty() { vec![word.to_owned()] } else { lines };
        let paths = format!(
            "{} ({} closed) in {}, with {}",
            counted(self.contours, "path"),
            self.closed,
            counted(self.shapes, "shape"),
            counted(self.points, "point")
        );
        let rows = [
            ("file", vec![input.name.clone()]),
            ("format", vec![input.format.to_string()]),
            ("unit", vec![self.unit.map_or("none", Unit::name).to_owned()]),
            ("size", self.bounds.iter().map(|&bounds| self.size(bounds)).collect()),
            ("length", vec![Length::new(self.length, self.unit).to_string()]),
            ("paths", vec![paths]),
            ("curves", or(self.curve_lines(), "none")),
            ("layers", or(self.layer_lines(), "none")),
            ("left out", or(listed(losses), "nothing")),
            ("notes", listed(notes)),
        ];
        let lines = rows.iter().flat_map(|(label, lines)| {
            lines
                .iter()
                .enumerate()
                .map(move |(i, line)| format!("{:10}{line}", if i == 0 { label } else { "" }))
        });
        lines.collect()
    }

    fn size(&self, bounds: Bounds) -> String {
        let [min, max] = [bounds.min, bounds.max].map(|point| shown(point, bounds).join(", "));
        format!("{}, from ({min}) to ({max})", size(bounds, self.unit))
    }

    fn curve_lines(&self) -> Vec<String> {
        let lines = self.curves.iter().map(|(&(kind, degree, weighted), count)| match kind {
            Kind::Bezier | Kind::BSpline => {
                format!("{count} {kind}, degree {degree}{}", if weighted { ", weighted" } else { "" })
            }
            _ => format!("{count} {kind}"),
        });
        lines.collect()
    }

    fn layer_lines(&self) -> Vec<String> {
        let listed = self.layers.iter().take(Self::MAX_LAYERS_LISTED);
        let mut lines: Vec<String> =
            listed.map(|(name, curves)| format!("{name}: {}", counted(*curves, "curve"))).collect();
        if self.layers.len() > lines.len() {
            lines.push(format!("and {} more, which the JSON lists", self.layers.len() - lines.len()));
        }
        lines
    }
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The sides of a box, as in `120 × 80 mm`.
pub(crate) fn size(bounds: Bounds, unit: Option<Unit>) -> String {
    let mut sides = shown(bounds.size(), bounds);
    sides.truncate(if bounds.size().z > bounds.slack() { 3 } else { 2 });
    sides.join(" × ") + &unit.map(|unit| format!(" {unit}")).unwrap_or_default()
}

/// The coordinates of a point, to about a millionth of the drawing in `bounds`, wherever that lies.
/// Z is left out if the drawing lies in XY.
pub(crate) fn shown(point: Point, bounds: Bounds) -> Vec<String> {
    let decimals = (6.0 - bounds.diagonal().log10().ceil()).clamp(0.0, 60.0) as u8;
    let axes = if bounds.min.z.abs().max(bounds.max.z.abs()) > bounds.slack() { 3 } else { 2 };
    let rounded = point.to_array().map(|value| round_to_decimals(value, decimals) + 0.0);
    rounded[..axes].iter().map(f64::to_string).collect()
}

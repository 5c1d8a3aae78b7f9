//! `splinecast info`

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde_json::{Value, json};
use splinecast::spline_core::{Bounds, Contour, Kind, Point, Shape, Unit, round_to_decimals};

use splinecast::{Document, Length, Warning};

use crate::input::{self, Input};
use crate::messages::{Failure, harmless};
use crate::{report, target};

pub(crate) const EXAMPLES: &str = "\
Examples:
  splinecast info part.dxf
  splinecast info logo.svg --json";

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The file to read, or - for standard input
    #[arg(value_name = "INPUT")]
    path: PathBuf,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: input::Args,
}

pub(crate) fn run(args: &Args) -> Result<(), Failure> {
    let input = args.input.read(&args.path)?;
    let facts = Facts::of(&input.reading.document);
    target::print(&if args.json { format!("{:#}\n", facts.json(&input)) } else { facts.text(&input) })
}

struct Facts<'a> {
    unit: Option<Unit>,
    bounds: Option<Bounds>,
    length: f64,
    shapes: usize,
    contours: usize,
    closed: usize,
    points: usize,
    /// How many curves each named layer has.
    layers: Vec<(&'a str, usize)>,
    /// How many curves there are of each kind and degree, with weights or without.
    curves: BTreeMap<(Kind, usize, bool), usize>,
}

impl<'a> Facts<'a> {
    const MOST_LAYERS_LISTED: usize = 50;

    fn of(document: &'a Document) -> Self {
        let mut curves = BTreeMap::new();
        for curve in document.curves() {
            *curves.entry((curve.kind(), curve.degree(), curve.is_weighted())).or_default() += 1;
        }
        let count = |shapes: Vec<&Shape>| shapes.into_iter().flat_map(Shape::curves).count();
        Self {
            unit: document.unit,
            bounds: document.bounds(),
            length: document.contours().map(Contour::length).fold(0.0, |sum, length| sum + length),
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

    fn json(&self, input: &Input) -> Value {
        let layers = self.layers.iter().map(|(name, curves)| json!({"name": name, "curves": curves}));
        let curves = self.curves.iter().map(|((kind, degree, weighted), count)| {
            json!({"kind": kind.name(), "degree": degree, "weighted": weighted, "count": count})
        });
        json!({
            "input": input.name,
            "format": input.format.name(),
            "unit": self.unit.map(Unit::name),
            "size": self.bounds.map(|bounds| bounds.size().to_array()),
            "min": self.bounds.map(|bounds| bounds.min.to_array()),
            "max": self.bounds.map(|bounds| bounds.max.to_array()),
            "length": self.length,
            "shapes": self.shapes,
            "contours": self.contours,
            "closed_contours": self.closed,
            "points": self.points,
            "layers": layers.collect::<Value>(),
            "curves": curves.collect::<Value>(),
            "warnings": report::warnings(&input.reading.warnings),
        })
    }

    fn text(&self, input: &Input) -> String {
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
                .map(move |(i, line)| format!("{:10}{}\n", if i == 0 { label } else { "" }, harmless(line)))
        });
        lines.collect()
    }

    fn size(&self, bounds: Bounds) -> String {
        let [min, max, size] = [bounds.min, bounds.max, bounds.size()].map(|point| shown(point, bounds));
        let sides = if bounds.size().z > bounds.slack() { &size[..] } else { &size[..2] };
        let unit = self.unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        format!("{}{unit}, from ({}) to ({})", sides.join(" × "), min.join(", "), max.join(", "))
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
        let listed = self.layers.iter().take(Self::MOST_LAYERS_LISTED);
        let mut lines: Vec<String> =
            listed.map(|(name, curves)| format!("{name}: {}", counted(*curves, "curve"))).collect();
        if self.layers.len() > lines.len() {
            lines.push(format!("and {} more, which --json lists", self.layers.len() - lines.len()));
        }
        lines
    }
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The coordinates of a point, to about a millionth of the drawing in `bounds`, wherever that lies.
/// Z is left out if the drawing lies in XY.
pub(crate) fn shown(point: Point, bounds: Bounds) -> Vec<String> {
    let decimals = (6.0 - bounds.diagonal().log10().ceil()).clamp(0.0, 60.0) as u8;
    let axes = if bounds.min.z.abs().max(bounds.max.z.abs()) > bounds.slack() { 3 } else { 2 };
    let rounded = point.to_array().map(|value| round_to_decimals(value, decimals) + 0.0);
    rounded[..axes].iter().map(f64::to_string).collect()
}

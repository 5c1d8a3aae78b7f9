mod geometry;
mod names;

use std::io::Write;

use spline_core::{Document, Point, Shape, Style, Unit};
use spline_io::{Accuracy, Attribute, Output, Report, Result, Up, WarningKind};

use crate::color;
use geometry::{Form, Geometry};
use names::{Identifiers, Quoted};

/// How to write USD text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// No curve is approximated, but the rounding of points to 32 bits must stay within the tolerance.
    pub accuracy: Accuracy,
    /// The axis that is up in the file. Default: Z.
    pub up: Option<Up>,
}

/// Writes USD text with a prim for each shape, and a `Scope` for each layer. With no unit, the numbers are metres.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut report = Report::new(document);
    report.warnings.add_not_kept(document, "USD", &[Attribute::Fill, Attribute::Times]);
    options.accuracy.tolerance_after(options.accuracy.rounding(1.0))?;

    let (out, up) = (Output::new(writer, &options.accuracy), options.up.unwrap_or(Up::Z));
    let identifiers = Identifiers::default();
    let mut usd = Usd { out, accuracy: options.accuracy, up, identifiers, depth: 0, report };
    usd.out.text("#usda 1.0\n(\n    defaultPrim = \"curves\"\n    metersPerUnit = ");
    usd.out.number(document.unit.map_or(1.0, |unit| unit.in_units_of(Unit::Meter)));
    usd.out.text("\n    upAxis = ").text(if up == Up::Y { "\"Y\"" } else { "\"Z\"" }).text("\n)\n\n");
    usd.open("Xform", "curves", None);
    for (layer, shapes) in document.layers() {
        if layer.is_some() {
            usd.open_named("Scope", layer);
        }
        shapes
            .into_iter()
            .filter(|shape| !shape.contours.is_empty())
            .try_for_each(|shape| usd.shape(shape))?;
        if layer.is_some() {
            usd.close();
        }
    }
    usd.close();
    usd.out.finish()?;
    Ok(usd.report)
}

struct Usd<'a> {
    out: Output<'a>,
    accuracy: Accuracy,
    up: Up,
    identifiers: Identifiers,
    /// How many prims are open.
    depth: usize,
    report: Report,
}

impl<'a> Usd<'a> {
    fn line(&mut self, text: &str) -> &mut Output<'a> {
        (0..self.depth).fold(&mut self.out, |out, _| out.text("    ")).text(text)
    }

    fn open(&mut self, schema: &str, identifier: &str, display_name: Option<&str>) {
        self.line("def ").text(schema).text(" \"").text(identifier).text("\"");
        if let Some(name) = display_name {
            self.out.text(" (displayName = ").display(Quoted(name)).text(")");
        }
        self.out.text("\n");
        self.line("{\n");
        self.depth += 1;
    }

    /// Opens a prim whose display name is `name`, wherever that is not its identifier.
    fn open_named(&mut self, schema: &str, name: Option<&str>) {
        if name == Some("") {
            self.report.warnings.add(WarningKind::NotKept, "in USD, an empty name is no name");
        }
        let identifier = self.identifiers.for_name(name.unwrap_or("curve"));
        self.open(schema, &identifier, Some(name.unwrap_or_default()).filter(|&name| name != identifier));
    }

    fn close(&mut self) {
        self.depth -= 1;
        self.line("}\n");
    }

    fn array<T: Copy>(
        &mut self,
        declaration: &str,
        items: &[T],
        write: impl for<'o> FnMut(&'o mut Output<'a>, T) -> &'o mut Output<'a>,
    ) -> &mut Output<'a> {
        self.line(declaration).text(" = [").join(items.iter().copied(), ", ", write).text("]")
    }

    fn shape(&mut self, shape: &Shape) -> Result<()> {
        let mut geometry = Geometry::of(shape, &self.up.to_file())?;
        self.out.count_points(geometry.points.len())?;
        self.report.reach(geometry.settle(&self.accuracy)?);

        let schema = if geometry.form == Form::Nurbs { "NurbsCurves" } else { "BasisCurves" };
        self.open_named(schema, shape.name.as_deref());
        self.form(&geometry);
        self.array("int[] curveVertexCounts", &geometry.counts, Output::display).text("\n");
        self.array("point3f[] points", &geometry.points, point).text("\n");
        let (hull, radius) = (geometry.hull(), shape.style.stroke_width.unwrap_or(0.0) / 2.0);
        let margin = Point::new(radius, radius, radius);
        self.array("float3[] extent", &[hull.min - margin, hull.max + margin], point).text("\n");
        self.style(shape.style);
        if geometry.origin != Point::ZERO {
            point(self.line("double3 xformOp:translate = "), geometry.origin).text("\n");
            self.line("uniform token[] xformOpOrder = [\"xformOp:translate\"]\n");
        }
        self.close();
        Ok(())
    }

    fn form(&mut self, geometry: &Geometry) {
        let (curves, points) = (geometry.counts.len(), geometry.points.len());
        match geometry.form {
            Form::Linear => {
                self.line("uniform token type = \"linear\"\n");
                self.report.count("polyline", curves);
            }
            Form::Cubic => {
                self.line("uniform token type = \"cubic\"\n");
                self.line("uniform token basis = \"bezier\"\n");
                self.report.count("cubic", (points - curves) / 3);
            }
            Form::Nurbs => {
                self.array("int[] order", &geometry.orders, Output::display).text("\n");
                self.array("double[] knots", &geometry.knots, Output::number).text("\n");
                self.array("double2[] ranges", &geometry.ranges, tuple).text("\n");
                self.array("double[] pointWeights", &geometry.weights, Output::number).text("\n");
                self.report.count("B-spline", curves);
            }
        }
        if geometry.is_periodic {
            self.line("uniform token wrap = \"periodic\"\n");
        }
    }

    fn style(&mut self, style: Style) {
        if let Some(width) = style.stroke_width {
            self.array("float[] widths", &[width], Output::number).text(" (interpolation = \"constant\")\n");
        }
        if let Some(stroke) = style.stroke {
            self.array("color3f[] primvars:displayColor", &[color::to_linear(stroke)], tuple).text("\n");
        }
    }
}

/// The points are rounded already.
fn point<'o, 'a>(out: &'o mut Output<'a>, point: Point) -> &'o mut Output<'a> {
    tuple(out, point.to_array())
}

fn tuple<'o, 'a, const N: usize>(out: &'o mut Output<'a>, numbers: [f64; N]) -> &'o mut Output<'a> {
    out.text("(").join(numbers, ", ", Output::number).text(")")
}

mod geometry;
mod motion;
mod names;
mod primvar;
mod tree;

use std::io::Write;

use spline_core::{Document, Point, Shape, Style, Unit};
use spline_io::{
    Accuracy, Attribute, Capabilities, Lowering, Numbers, Output, Pieces, Report, Result, Up, Warnings,
};

use crate::single::as_decimal;
use crate::{ROOT, color, package};
use geometry::{Form, Geometry};
use motion::Clock;
use primvar::Primvar;
use tree::Usd;

spline_core::with_setters! {
    /// How to write USD.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// No curve is approximated, but the rounding of points to 32 bits must stay within the tolerance.
        pub accuracy: Accuracy,
        /// The axis that is up in the file. Default: Z.
        pub up: Option<Up>,
        /// Write a `.usdz` package around the text. Default: no.
        pub package: bool,
        /// A curve with times also moves and turns a prim. Default: no.
        pub animate: bool,
        /// The samples in a second of that motion. Default: 24.
        pub fps: Option<f64>,
    }
}

/// Writes USD with a prim for each shape, an `Xform` for each group and a `Scope` for each layer. With no unit, the
/// numbers are metres.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    if !options.package {
        return write_text(document, writer, options);
    }
    // A package has the size and the checksum of a file before its bytes.
    let mut text = Vec::new();
    let report = write_text(document, &mut text, options)?;
    package::write(&text, writer).map(|()| report)
}

fn write_text(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    use Attribute::{Groups, Layer, Name, Opacity, Orientation, Stroke, StrokeWidth, Tilt, Times, Width};
    let (accuracy, up, mut warnings) = (&options.accuracy, options.up.unwrap_or(Up::Z), Warnings::default());
    let clock = Clock::new(document, options, &mut warnings)?;
    let capabilities = Capabilities::new("USD", Pieces::Any)
        .numbers(Numbers::Single)
        .up(up)
        .stating_unit(true)
        .gathering_layers(true)
        .keeping([Name, Layer, Groups, Stroke, StrokeWidth, Opacity, Width, Tilt])
        .keeping(clock.iter().flat_map(|_| [Times, Orientation]));
    let lowering = Lowering::new(document, capabilities, accuracy)?;

    let mut usd = Usd::new(Output::new(writer, accuracy));
    usd.out.text("#usda 1.0\n(\n    defaultPrim = \"").text(ROOT).text("\"\n    metersPerUnit = ");
    usd.out.number(document.unit.map_or(1.0, |unit| unit.in_units_of(Unit::Meter)));
    usd.out.text("\n    upAxis = ").text(if up == Up::Y { "\"Y\"" } else { "\"Z\"" }).text("\n");
    clock.inspect(|clock| clock.state(&mut usd.out));
    usd.out.text(")\n\n");
    usd.open("Xform", ROOT, None);
    let mut report = lowering.store_and_print(
        |shape, _, _| Geometry::of(shape)?.stored(accuracy),
        |shape, geometry, report| {
            usd.shape(shape, &geometry, report)?;
            clock.map_or(Ok(()), |clock| usd.motions(shape, clock, report))
        },
    )?;
    usd.finish()?;
    report.warnings.merge(&warnings);
    Ok(report)
}

impl<'a> Usd<'a> {
    fn array<T: Copy>(
        &mut self,
        declaration: &str,
        items: &[T],
        write: impl for<'o> FnMut(&'o mut Output<'a>, T) -> &'o mut Output<'a>,
    ) -> &mut Output<'a> {
        self.line(declaration).text(" = [").join(items.iter().copied(), ", ", write).text("]")
    }

    fn shape(&mut self, shape: &Shape, geometry: &Geometry, report: &mut Report) -> Result<()> {
        self.out.count_points(geometry.points.len())?;
        self.enter(shape.ancestors().collect(), report);
        let schema = if geometry.form == Form::Nurbs { "NurbsCurves" } else { "BasisCurves" };
        self.open_named(schema, shape.name.as_deref(), report);
        self.form(geometry, report);
        self.array("int[] curveVertexCounts", &geometry.counts, Output::display).text("\n");
        self.array("point3f[] points", &geometry.points, point).text("\n");
        let width = geometry.widths.as_ref().map(Primvar::largest).or(shape.style.stroke_width);
        let (hull, radius) = (geometry.hull(), width.unwrap_or(0.0) / 2.0);
        let margin = Point::new(radius, radius, radius);
        self.array("float3[] extent", &[hull.min - margin, hull.max + margin], point).text("\n");
        self.style(shape.style, geometry);
        if geometry.origin != Point::ZERO {
            point(self.line("double3 xformOp:translate = "), geometry.origin).text("\n");
            self.line("uniform token[] xformOpOrder = [\"xformOp:translate\"]\n");
        }
        self.close();
        Ok(())
    }

    fn form(&mut self, geometry: &Geometry, report: &mut Report) {
        let (curves, points) = (geometry.counts.len(), geometry.points.len());
        match geometry.form {
            Form::Linear => {
                self.line("uniform token type = \"linear\"\n");
                report.count("polyline", curves);
            }
            Form::Cubic => {
                self.line("uniform token type = \"cubic\"\n");
                self.line("uniform token basis = \"bezier\"\n");
                report.count("cubic", (points - curves) / 3);
            }
            Form::Nurbs => {
                self.array("int[] order", &geometry.orders, Output::display).text("\n");
                self.array("double[] knots", &geometry.knots, Output::number).text("\n");
                self.array("double2[] ranges", &geometry.ranges, tuple).text("\n");
                self.array("double[] pointWeights", &geometry.weights, Output::number).text("\n");
                report.count("B-spline", curves);
            }
        }
        if geometry.is_periodic {
            self.line("uniform token wrap = \"periodic\"\n");
        }
    }

    fn style(&mut self, style: Style, geometry: &Geometry) {
        if let Some(widths) = &geometry.widths {
            self.primvar("float[] widths", widths);
        } else if let Some(width) = style.stroke_width {
            self.array("float[] widths", &[width], Output::number).text(" (interpolation = \"constant\")\n");
        }
        if let Some(tilts) = &geometry.tilts {
            self.primvar("float[] primvars:tilt", tilts);
        }
        if let Some(stroke) = style.stroke {
            self.array("color3f[] primvars:displayColor", &[color::to_linear(stroke)], tuple).text("\n");
        }
        if style.stroke_opacity < 1.0 {
            self.array("float[] primvars:displayOpacity", &[style.stroke_opacity], Output::number).text("\n");
        }
    }

    fn primvar(&mut self, declaration: &str, primvar: &Primvar) {
        let out = self.array(declaration, &primvar.values, |out, value| out.number(as_decimal(value as f32)));
        out.text(" (interpolation = \"").text(primvar.interpolation).text("\")\n");
    }
}

/// The points are rounded already.
fn point<'o, 'a>(out: &'o mut Output<'a>, point: Point) -> &'o mut Output<'a> {
    tuple(out, point.to_array())
}

fn tuple<'o, 'a, const N: usize>(out: &'o mut Output<'a>, numbers: [f64; N]) -> &'o mut Output<'a> {
    out.text("(").join(numbers, ", ", Output::number).text(")")
}

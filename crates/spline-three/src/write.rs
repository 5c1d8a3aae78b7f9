mod forms;

use std::io::Write;

use spline_core::{Contour, Cubic, Curve, Document, Kind, Point, Shape, Tolerance};
use spline_io::{Accuracy, Attribute, Output, Report, Result, WarningKind, Warnings};

const METADATA: &str = r#""metadata": {"version": 4.7, "type": "Curve", "generator": "splinecast"}"#;

/// The default of `arcLengthDivisions`: the chords by which three.js measures a curve.
const DIVISIONS: usize = 200;

/// How to write the JSON of three.js.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Weighted and higher-degree curves, and arcs outside the plane z = 0, become cubics within the tolerance.
    pub accuracy: Accuracy,
    /// Use only the classes of three dimensions, which `TubeGeometry` needs, so that every arc becomes cubics.
    /// Default: in the plane z = 0, filled shapes and contours with arcs take the classes of two dimensions.
    pub always_3d: bool,
}

/// Writes a `Shape` for each outline of a filled flat shape, and an object for each other contour. They are in an
/// array unless there is exactly one.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    use Attribute::{Fill, Layer, Stroke, StrokeWidth, Times};
    let mut report = Report::new(document);
    report.warnings.add_not_kept(document, "three.js", &[Layer, Stroke, StrokeWidth, Fill, Times]);
    report.remark = document.unit.map(|unit| format!("the numbers are in {unit}"));
    let rounding = options.accuracy.rounding(1.0);
    let tolerance = options.accuracy.tolerance_after(rounding)?;

    let out = Output::new(writer, &options.accuracy);
    let mut json = Json { out, options, rounding, tolerance, space: Space::Three, separator: "", report };
    let objects = objects(document, options, &mut json.report.warnings);
    let is_array = objects.len() != 1;
    json.out.text(if is_array { "[\n" } else { "" });
    for (i, (shape, object)) in objects.iter().enumerate() {
        json.out.text(if i == 0 { "{" } else { ",\n{" }).text(METADATA).text(", ");
        if let Some(name) = &shape.name {
            json.out.text("\"name\": ").json_string(name).text(", ");
        }
        match object {
            Object::Contour(contour) => json.contour(contour)?,
            Object::Region(contours) => json.region(contours[0], &contours[1..])?,
        }
    }
    json.out.text(if is_array { "\n]\n" } else { "\n" });
    json.out.finish()?;
    Ok(json.report)
}

enum Object<'a> {
    Contour(&'a Contour),
    /// An outline, and then its holes.
    Region(Vec<&'a Contour>),
}

fn objects<'a>(
    document: &'a Document,
    options: &WriteOptions,
    warnings: &mut Warnings,
) -> Vec<(&'a Shape, Object<'a>)> {
    let mut objects = Vec::new();
    for shape in &document.shapes {
        let before = objects.len();
        match (!options.always_3d && forms::is_face(shape)).then(|| shape.regions()).flatten() {
            Some(regions) => {
                objects.extend(regions.into_iter().map(|region| (shape, Object::Region(region))));
            }
            None => objects.extend(shape.contours.iter().map(|contour| (shape, Object::Contour(contour)))),
        }
        if objects.len() > before + 1 {
            warnings.add(WarningKind::NotKept, "the parts of a shape are separate objects in three.js");
        }
    }
    objects
}

/// The classes that a contour is written in.
#[derive(Clone, Copy, PartialEq)]
enum Space {
    Three,
    Two,
    TwoWithArcs,
}

struct Json<'a> {
    out: Output<'a>,
    options: &'a WriteOptions,
    rounding: f64,
    tolerance: Tolerance,
    space: Space,
    /// What comes before the next child of a path.
    separator: &'static str,
    report: Report,
}

impl<'a> Json<'a> {
    /// Writes the rest of an object that has been opened.
    fn contour(&mut self, contour: &Contour) -> Result<()> {
        let curves = contour.curves();
        let is_flat = !self.options.always_3d && self.keeps_arcs(curves) && curves.iter().all(forms::is_flat);
        self.space = if is_flat { Space::TwoWithArcs } else { Space::Three };
        self.separator = "";
        if let [only] = curves {
            if self.catmull_rom(only)? {
                return Ok(());
            }
            let is_one_span = only.is_cubic() && only.spans().nth(1).is_none();
            if is_one_span || is_flat {
                return self.curve(only);
            }
        }
        self.path(if is_flat { "Path" } else { "CurvePath" }, contour)?;
        self.out.text("}");
        Ok(())
    }

    /// Writes the rest of an opened object as a `Shape`.
    fn region(&mut self, outline: &Contour, holes: &[&Contour]) -> Result<()> {
        self.flat_path("Shape", outline)?;
        self.out.text(", \"holes\": [");
        for (i, hole) in holes.iter().enumerate() {
            self.out.text(if i == 0 { "{" } else { ", {" });
            self.flat_path("Path", hole)?;
            self.out.text("}");
        }
        self.out.text("]}");
        Ok(())
    }

    /// Rounding the ends of its neighbours would leave an arc behind.
    fn keeps_arcs(&self, curves: &[Curve]) -> bool {
        (curves.len() == 1 || self.rounding == 0.0) && curves.iter().any(|curve| curve.kind() == Kind::Arc)
    }

    fn flat_path(&mut self, class: &str, contour: &Contour) -> Result<()> {
        self.space = if self.keeps_arcs(contour.curves()) { Space::TwoWithArcs } else { Space::Two };
        self.path(class, contour)
    }

    /// Writes the keys of a path, and leaves its object open.
    fn path(&mut self, class: &str, contour: &Contour) -> Result<()> {
        self.class(class, DIVISIONS);
        if self.space != Space::Three {
            self.out.text(", \"currentPoint\": ");
            self.vector(contour.end(), Output::coordinate);
        }
        self.out.text(", \"autoClose\": false, \"curves\": [");
        self.separator = "\n  {";
        contour.curves().iter().try_for_each(|curve| self.curve(curve))?;
        self.out.text("\n]");
        Ok(())
    }

    /// Writes `curve` as a `CatmullRomCurve3` if it can be one, and says whether it could.
    fn catmull_rom(&mut self, curve: &Curve) -> Result<bool> {
        let Some((spline, curve_type)) = forms::as_catmull_rom(curve) else { return Ok(false) };
        let (mut contour, mut bound) = (Contour::from(spline), 0.0);
        if let Some(decimals) = self.options.accuracy.precision {
            let rounded = contour.rounded(decimals);
            (contour, bound) = (rounded.value, rounded.bound);
        }
        let is_close = self.options.accuracy.tolerance.as_absolute().is_none_or(|allowed| bound <= allowed);
        let ([Curve::CatmullRom(spline)], true) = (contour.curves(), is_close) else { return Ok(false) };

        // With the default, a camera on a long spline would not move at an even speed.
        self.class("CatmullRomCurve3", DIVISIONS.max(20 * spline.points().len()));
        self.out.text(", \"closed\": ").display(spline.is_closed());
        self.out.text(", \"curveType\": ").json_string(curve_type);
        self.out
            .text(", \"tension\": ")
            .number(spline.given_tension().unwrap_or(0.5))
            .text(", \"points\": [");
        for (i, &point) in spline.points().iter().enumerate() {
            self.out.text(if i == 0 { "\n  " } else { ",\n  " });
            self.vector(point, Output::number);
        }
        self.out.text("\n]}");
        self.report.reach(bound);
        self.report.count("Catmull-Rom spline", 1);
        self.out.count_points(spline.points().len()).map(|()| true)
    }

    /// Writes an object for each piece of `curve`.
    fn curve(&mut self, curve: &Curve) -> Result<()> {
        let mut points = 0;
        match curve {
            Curve::Arc(arc) if self.space == Space::TwoWithArcs => {
                let (numbers, clockwise) = forms::ellipse(arc);
                self.child("EllipseCurve").text(", \"aClockwise\": ").display(clockwise);
                for (key, number) in numbers {
                    self.out.text(", \"").text(key).text("\": ").number(number);
                }
                self.out.text("}");
                self.report.count("arc", 1);
                points += 1;
            }
            _ if curve.degree() == 2 && curve.is_cubic() => {
                for span in curve.spans() {
                    points += self.span(&[span.start(), span.controls()[1].point, span.end()]);
                }
                self.report.reach(self.rounding);
            }
            _ => {
                let bound = curve.for_each_cubic(self.tolerance, |cubic| {
                    let Cubic([start, .., end]) = cubic;
                    points += if cubic.is_line() { self.span(&[start, end]) } else { self.span(&cubic.0) };
                })?;
                self.report.reach(bound + self.rounding);
            }
        }
        self.out.count_points(points)
    }

    /// Writes a line or a Bézier, and returns the number of its points.
    fn span(&mut self, points: &[Point]) -> usize {
        const KEYS: [&str; 4] = [", \"v0\": ", ", \"v1\": ", ", \"v2\": ", ", \"v3\": "];
        let (class, keys, name) = match points.len() {
            2 => ("LineCurve3", &KEYS[1..], "line"),
            3 => ("QuadraticBezierCurve3", &KEYS[..], "quadratic"),
            _ => ("CubicBezierCurve3", &KEYS[..], "cubic"),
        };
        self.child(if self.space == Space::Three { class } else { class.trim_end_matches('3') });
        for (key, &point) in keys.iter().zip(points) {
            self.out.text(key);
            self.vector(point, Output::coordinate);
        }
        self.out.text("}");
        self.report.count(name, 1);
        points.len()
    }

    fn child(&mut self, class: &str) -> &mut Output<'a> {
        self.out.text(std::mem::replace(&mut self.separator, ",\n  {"));
        self.class(class, DIVISIONS)
    }

    fn class(&mut self, class: &str, divisions: usize) -> &mut Output<'a> {
        self.out.text("\"type\": \"").text(class).text("\", \"arcLengthDivisions\": ").display(divisions)
    }

    fn vector(
        &mut self,
        point: Point,
        write: impl for<'o> FnMut(&'o mut Output<'a>, f64) -> &'o mut Output<'a>,
    ) {
        let numbers = point.to_array().into_iter().take(if self.space == Space::Three { 3 } else { 2 });
        self.out.text("[").join(numbers, ", ", write).text("]");
    }
}

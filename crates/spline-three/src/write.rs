mod forms;
mod objects;

use std::io::Write;

use spline_core::{CatmullRom, Contour, Curve, Document, Kind, Point, Shape};
use spline_io::{Accuracy, Attribute, Capabilities, Lowering, Numbers, Output, Pieces, Report, Result};

use crate::PLAIN_FILL;
use objects::Object;

const METADATA: &str = r#""metadata": {"version": 4.7, "type": "Curve", "generator": "splinecast"}"#;

/// The default of `arcLengthDivisions`: the chords by which three.js measures a curve.
const DIVISIONS: usize = 200;

spline_core::with_setters! {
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
}

/// Writes a `Shape` for each outline of a filled flat shape, and an object for each other contour. They are in an
/// array unless there is exactly one.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let keeps_arcs = |contour: &Contour| {
        let curves = contour.curves();
        // Rounding the ends of its neighbours would leave an arc behind.
        let can_meet = curves.len() == 1 || options.accuracy.precision.is_none();
        !options.always_3d && can_meet && has_arcs(contour) && curves.iter().all(forms::is_flat)
    };
    let pieces = |contour: &Contour| match keeps_arcs(contour) {
        true => Pieces::CubicsAnd(|curve| curve.kind() == Kind::Arc),
        false => Pieces::Cubics,
    };
    let keeps_fill = |shape: &Shape| {
        shape.style.fill.is_none_or(|fill| fill == PLAIN_FILL && objects::regions(shape, options).is_some())
    };
    let capabilities = Capabilities::choosing("three.js", pieces)
        .numbers(Numbers::Defining)
        .keeping([Attribute::Name])
        .keeping(document.shapes.iter().all(keeps_fill).then_some(Attribute::Fill));
    let lowering = Lowering::new(document, capabilities, &options.accuracy)?;

    let shapes = document.shapes.iter().filter(|shape| !shape.contours.is_empty()).count();
    let out = Output::new(writer, &options.accuracy);
    let mut json = Json {
        out,
        space: Space::Three,
        separator: "",
        is_array: shapes != 1,
        objects: 0,
        counts: Vec::new(),
    };
    let report = lowering.store_and_print(
        |shape, room, warnings| Ok(objects::of(shape, options, room, warnings)),
        |shape, objects, report| json.shape(shape, &objects, report),
    )?;
    json.out.text(if json.objects == 0 { "[\n" } else { "" }).text(if json.is_array {
        "\n]\n"
    } else {
        "\n"
    });
    json.out.finish()?;
    Ok(report)
}

fn has_arcs(contour: &Contour) -> bool {
    contour.curves().iter().any(|curve| curve.kind() == Kind::Arc)
}

/// The classes that a contour is written in.
#[derive(Clone, Copy, PartialEq)]
enum Space {
    Three,
    Two,
}

struct Json<'a> {
    out: Output<'a>,
    space: Space,
    /// What comes before the next child of a path.
    separator: &'static str,
    is_array: bool,
    /// How many have been written.
    objects: usize,
    /// The pieces of the shape in hand, by name.
    counts: Vec<&'static str>,
}

impl<'a> Json<'a> {
    fn shape(&mut self, shape: &Shape, objects: &[Object], report: &mut Report) -> Result<()> {
        self.is_array |= objects.len() != 1;
        for object in objects {
            let before = if self.objects > 0 {
                ",\n"
            } else if self.is_array {
                "[\n"
            } else {
                ""
            };
            self.out.text(before).text("{").text(METADATA).text(", ");
            self.objects += 1;
            if let Some(name) = &shape.name {
                self.out.text("\"name\": ").json_string(name).text(", ");
            }
            match object {
                Object::CatmullRom(spline, curve_type) => self.catmull_rom(spline, curve_type)?,
                Object::Contour(index) => self.contour(&shape.contours[*index])?,
                Object::Region(indices) => {
                    let contours: Vec<&Contour> =
                        indices.iter().map(|&index| &shape.contours[index]).collect();
                    self.region(contours[0], &contours[1..])?;
                }
            }
        }
        self.counts.drain(..).for_each(|name| report.count(name, 1));
        Ok(())
    }

    /// Writes the rest of an object that has been opened.
    fn contour(&mut self, contour: &Contour) -> Result<()> {
        let is_flat = has_arcs(contour);
        self.space = if is_flat { Space::Two } else { Space::Three };
        self.separator = "";
        if let [only] = contour.curves()
            && (is_flat || only.spans().nth(1).is_none())
        {
            return self.curve(only);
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

    fn flat_path(&mut self, class: &str, contour: &Contour) -> Result<()> {
        self.space = Space::Two;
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

    /// Writes the rest of an opened object as a `CatmullRomCurve3`. Its points are rounded already.
    fn catmull_rom(&mut self, spline: &CatmullRom, curve_type: &str) -> Result<()> {
        self.space = Space::Three;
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
        self.counts.push("Catmull-Rom spline");
        self.out.count_points(spline.points().len())
    }

    /// Writes an object for each piece of `curve`.
    fn curve(&mut self, curve: &Curve) -> Result<()> {
        let mut points = 0;
        match curve {
            Curve::Arc(arc) => {
                let (numbers, clockwise) = forms::ellipse(arc);
                self.child("EllipseCurve").text(", \"aClockwise\": ").display(clockwise);
                for (key, number) in numbers {
                    self.out.text(", \"").text(key).text("\": ").number(number);
                }
                self.out.text("}");
                self.counts.push("arc");
                points += 1;
            }
            _ => {
                for span in curve.spans() {
                    points += match span.as_cubic().ok_or(spline_core::Error::NotCubic)? {
                        _ if span.degree() == 2 => {
                            self.span(&[span.start(), span.controls()[1].point, span.end()])
                        }
                        cubic if cubic.is_line() => self.span(&[span.start(), span.end()]),
                        cubic => self.span(&cubic.0),
                    };
                }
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
        self.counts.push(name);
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

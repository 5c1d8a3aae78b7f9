use std::fmt::Display;
use std::io::Write;

use spline_core::{Arc, CatmullRom, Contour, Curve, Document, FillRule, Point, Shape, Tcb, Timing};
use spline_io::{Accuracy, Output, Report, Result};

use crate::VERSION;

/// How to write a curve document.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// Every curve is written exactly, unless a precision rounds its points.
    pub accuracy: Accuracy,
}

/// Writes a curve document, with one curve on each line.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let mut report = Report::new(document);
    let mut json = Json { out: Output::new(writer, &options.accuracy), separator: "\n" };
    json.out.text("{\"splinecast\": ").display(VERSION);
    json.word("unit", document.unit).key("curves").text("[");
    for shape in &document.shapes {
        for (index, contour) in shape.contours.iter().enumerate() {
            let rounded = options.accuracy.precision.map(|decimals| contour.rounded(decimals));
            report.reach(rounded.as_ref().map_or(0.0, |rounded| rounded.bound));
            json.contour(
                rounded.as_ref().map_or(contour, |rounded| &rounded.value),
                (index == 0).then_some(shape),
            )?;
        }
    }
    options.accuracy.tolerance_after(report.bound)?;
    report.count("point", document.curves().map(|curve| curve.points().len()).sum());
    json.out.text("\n]}\n");
    json.out.finish()?;
    Ok(report)
}

struct Json<'a> {
    out: Output<'a>,
    separator: &'static str,
}

impl<'a> Json<'a> {
    /// `starts` is the shape, if this is its first contour.
    fn contour(&mut self, contour: &Contour, starts: Option<&Shape>) -> Result<()> {
        let curves = contour.curves();
        for (index, curve) in curves.iter().enumerate() {
            self.out.count_points(curve.points().len())?;
            self.out.text(std::mem::replace(&mut self.separator, ",\n"));
            self.out.text("  {\"type\": \"").text(curve.kind().name()).text("\"");
            match starts {
                _ if index > 0 => self.word("continues", Some("contour")),
                Some(shape) => self.shape(shape),
                None => self.word("continues", Some("shape")),
            };
            let implied = curves.len() == 1 && curve.is_closed();
            self.flag("closes", contour.is_closed() && index + 1 == curves.len() && !implied);
            self.flag("closed", curve.is_closed()).settings(curve).points("points", Some(curve.points()));
            self.out.text("}");
        }
        Ok(())
    }

    fn shape(&mut self, shape: &Shape) -> &mut Self {
        for (key, text) in [("name", &shape.name), ("layer", &shape.layer)] {
            if let Some(text) = text {
                self.key(key).json_string(text);
            }
        }
        let style = shape.style;
        self.word("stroke", style.stroke).number("stroke_width", style.stroke_width).word("fill", style.fill);
        self.word("fill_rule", Some(style.fill_rule).filter(|&rule| rule != FillRule::default()))
    }

    fn settings(&mut self, curve: &Curve) -> &mut Self {
        match curve {
            Curve::Arc(arc) => self.arc(arc),
            Curve::Bezier(bezier) => {
                self.number("degree", Some(bezier.degree() as f64)).numbers("weights", bezier.weights())
            }
            Curve::BSpline(spline) => {
                self.number("degree", Some(spline.degree() as f64)).word("ends", spline.options().ends);
                self.numbers("knots", spline.knots()).numbers("weights", spline.weights())
            }
            Curve::CatmullRom(spline) => self.catmull_rom(spline),
            Curve::KochanekBartels(spline) => {
                self.timing(spline.timing()).word("ends", Some(spline.ends())).tcb(spline.tcb())
            }
            Curve::Hermite(spline) => {
                self.numbers("times", spline.times());
                self.points("tangents", Some(spline.tangents())).points("tangents_in", spline.tangents_in())
            }
            Curve::Natural(spline) => self.timing(spline.timing()).end_tangents(spline.end_tangents()),
            _ => self,
        }
    }

    fn arc(&mut self, arc: &Arc) -> &mut Self {
        let radius = arc.axes()[0].x;
        if radius > 0.0 && arc.axes() == [Point::X * radius, Point::Y * radius] {
            self.number("radius", Some(radius));
        } else {
            self.points("axes", Some(&arc.axes()));
        }
        self.number("start", Some(arc.start_degrees())).number("sweep", Some(arc.sweep_degrees()))
    }

    fn catmull_rom(&mut self, spline: &CatmullRom) -> &mut Self {
        self.word("preset", spline.preset())
            .timing(spline.timing())
            .number("tension", spline.given_tension());
        match spline.end_tangents() {
            Some(tangents) => self.end_tangents(tangents.map(Some)),
            None => self.word("ends", Some(spline.ends())),
        }
    }

    fn timing(&mut self, timing: &Timing) -> &mut Self {
        self.number("alpha", timing.alpha()).numbers("times", timing.times())
    }

    fn end_tangents(&mut self, tangents: [Option<Point>; 2]) -> &mut Self {
        if tangents != [None; 2] {
            self.key("end_tangents").text("[").join(tangents, ", ", |out, tangent| match tangent {
                Some(tangent) => list(out, &tangent.to_array()),
                None => out.text("null"),
            });
            self.out.text("]");
        }
        self
    }

    fn tcb(&mut self, triples: &[Tcb]) -> &mut Self {
        let (open, close) = if triples.len() == 1 { ("", "") } else { ("[", "]") };
        let out = self.key("tcb").text(open);
        out.join(triples, ", ", |out, tcb| list(out, &[tcb.tension, tcb.continuity, tcb.bias])).text(close);
        self
    }

    fn key(&mut self, key: &str) -> &mut Output<'a> {
        self.out.text(", \"").text(key).text("\": ")
    }

    fn flag(&mut self, key: &str, set: bool) -> &mut Self {
        if set {
            self.key(key).text("true");
        }
        self
    }

    fn word(&mut self, key: &str, word: Option<impl Display>) -> &mut Self {
        if let Some(word) = word {
            self.key(key).text("\"").display(word).text("\"");
        }
        self
    }

    fn number(&mut self, key: &str, number: Option<f64>) -> &mut Self {
        if let Some(number) = number {
            self.key(key).number(number);
        }
        self
    }

    fn numbers(&mut self, key: &str, numbers: Option<&[f64]>) -> &mut Self {
        if let Some(numbers) = numbers {
            list(self.key(key), numbers);
        }
        self
    }

    fn points(&mut self, key: &str, points: Option<&[Point]>) -> &mut Self {
        if let Some(points) = points {
            let dimensions = if points.iter().all(|point| point.z == 0.0) { 2 } else { 3 };
            self.key(key)
                .text("[")
                .join(points, ", ", |out, point| list(out, &point.to_array()[..dimensions]))
                .text("]");
        }
        self
    }
}

fn list<'a, 'b>(out: &'b mut Output<'a>, numbers: &[f64]) -> &'b mut Output<'a> {
    out.text("[").join(numbers, ", ", |out, &number| out.number(number)).text("]")
}

use std::io::Write;

use spline_core::{
    Arc, CatmullRom, Contour, Curve, Dashes, Document, FillRule, Group, Page, Point, Quaternion, Shape, Tcb,
    Timing, Tracks,
};
use spline_io::json::Print;
use spline_io::{Accuracy, Capabilities, Lowering, Numbers, Output, Pieces, Report, Result};

use crate::version::{ADDED_IN_VERSION_2, KEPT_IN_VERSION_1, version_needed};

spline_core::with_setters! {
    /// How to write a curve document.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// Every curve is written exactly, unless a precision rounds its points.
        pub accuracy: Accuracy,
    }
}

/// Writes a curve document, with one curve on each line.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let capabilities = Capabilities::new("the curve document", Pieces::Any)
        .numbers(Numbers::Defining)
        .stating_unit(true)
        .keeping(KEPT_IN_VERSION_1.iter().chain(ADDED_IN_VERSION_2).copied());
    let lowering = Lowering::new(document, capabilities, &options.accuracy)?;

    let mut json = Json { out: Output::new(writer, &options.accuracy), separator: "\n" };
    json.out.text("{\"splinecast\": ").display(version_needed(document));
    json.word("unit", document.unit).page(document.page).key("curves").text("[");
    let report = lowering.print(|shape, report| {
        report.count("point", shape.curves().map(|curve| curve.points().len()).sum());
        (0..)
            .zip(&shape.contours)
            .try_for_each(|(index, contour)| json.contour(contour, (index == 0).then_some(shape)))
    })?;
    json.out.text("\n]}\n");
    json.out.finish()?;
    Ok(report)
}

struct Json<'a> {
    out: Output<'a>,
    separator: &'static str,
}

impl<'a> Print<'a> for Json<'a> {
    fn out(&mut self) -> &mut Output<'a> {
        &mut self.out
    }
}

impl Json<'_> {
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
            if index == 0 {
                self.tracks(contour.tracks());
            }
            let implied = curves.len() == 1 && curve.is_closed();
            self.flag("closes", contour.is_closed() && index + 1 == curves.len() && !implied);
            self.flag("closed", curve.is_closed()).settings(curve).points("points", Some(curve.points()));
            self.out.text("}");
        }
        Ok(())
    }

    fn page(&mut self, page: Option<Page>) -> &mut Self {
        if let Some(Page { bounds, background, .. }) = page {
            self.key("page").text("{\"min\": ").json_numbers(&bounds.min.to_array());
            self.numbers("max", Some(&bounds.max.to_array())).word("background", background).out.text("}");
        }
        self
    }

    fn shape(&mut self, shape: &Shape) -> &mut Self {
        self.string("name", shape.name.as_deref())
            .string("layer", shape.layer.as_deref())
            .groups(&shape.groups);
        let (style, dashes) = (shape.style, shape.dashes.as_ref());
        self.word("stroke", style.stroke).number("stroke_width", style.stroke_width).word("fill", style.fill);
        self.word("fill_rule", Some(style.fill_rule).filter(|&rule| rule != FillRule::default()));
        for (key, opacity) in [("stroke_opacity", style.stroke_opacity), ("fill_opacity", style.fill_opacity)]
        {
            self.number(key, (opacity < 1.0).then_some(opacity));
        }
        self.word("line_cap", style.line_cap)
            .word("line_join", style.line_join)
            .number("miter_limit", style.miter_limit);
        self.numbers("dashes", dashes.map(Dashes::lengths));
        self.number("dash_offset", dashes.map(Dashes::offset).filter(|&offset| offset != 0.0))
    }

    fn groups(&mut self, groups: &[Group]) {
        for (index, group) in groups.iter().enumerate() {
            if index == 0 {
                self.key("groups").text("[")
            } else {
                self.out.text(", ")
            };
            self.out.text("{\"name\": ").json_string(&group.name);
            self.flag("layer", group.is_layer).member(
                "instance",
                Some(group.instance).filter(|&n| n > 0),
                Output::display,
            );
            self.out.text(if index + 1 == groups.len() { "}]" } else { "}" });
        }
    }

    fn tracks(&mut self, tracks: &Tracks) {
        for (key, track) in [("widths", &tracks.width), ("tilts", &tracks.tilt)] {
            self.member(key, track.as_ref(), |out, track| {
                out.text("[")
                    .join(track.keys(), ", ", |out, &(place, value)| out.json_numbers(&[place, value]))
                    .text("]")
            });
        }
        self.member("orientations", tracks.orientation.as_ref(), |out, track| {
            let keys = track.keys().iter().map(|&(place, Quaternion([x, y, z, w]))| [place, x, y, z, w]);
            out.text("[").join(keys, ", ", |out, key| out.json_numbers(&key)).text("]")
        });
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
                Some(tangent) => out.json_numbers(&tangent.to_array()),
                None => out.text("null"),
            });
            self.out.text("]");
        }
        self
    }

    fn tcb(&mut self, triples: &[Tcb]) -> &mut Self {
        let (open, close) = if triples.len() == 1 { ("", "") } else { ("[", "]") };
        let out = self.key("tcb").text(open);
        out.join(triples, ", ", |out, tcb| out.json_numbers(&[tcb.tension, tcb.continuity, tcb.bias]))
            .text(close);
        self
    }

    fn points(&mut self, key: &str, points: Option<&[Point]>) -> &mut Self {
        if let Some(points) = points {
            let dimensions = if points.iter().all(|point| point.z == 0.0) { 2 } else { 3 };
            self.key(key)
                .text("[")
                .join(points, ", ", |out, point| out.json_numbers(&point.to_array()[..dimensions]))
                .text("]");
        }
        self
    }
}

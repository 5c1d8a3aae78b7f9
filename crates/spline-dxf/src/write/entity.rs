//! The group codes of each entity.

use std::f64::consts::TAU;

use spline_core::{BSpline, Point, Shape, Style, Unit, round_to_decimals};
use spline_io::{Output, Report, Result, WarningKind};

use super::WriteOptions;
use super::conic::{Conic, Size};
use super::properties::{Palette, outline_color, push_extended, push_group, push_lineweight};
use crate::name::{APPLICATION, NAME};

/// A corner of a flat polyline, and the bulge of the side that leaves it.
pub(super) type Vertex = (Point, f64);

pub(super) struct Entities<'a> {
    out: Output<'a>,
    pub(super) report: Report,
    r12: bool,
    precision: Option<u8>,
    unit: Option<Unit>,
    next_handle: u64,
    palette: Palette,
    // The groups that all entities of the current shape share, ready to copy.
    layer: String,
    style: (Style, String),
    style_is_exact: bool,
    name: String,
}

impl<'a> Entities<'a> {
    pub(super) fn new(
        out: Output<'a>,
        options: &WriteOptions,
        unit: Option<Unit>,
        next_handle: u64,
        report: Report,
    ) -> Self {
        Self {
            out,
            report,
            r12: options.profile.is_r12(),
            precision: options.accuracy.precision,
            unit,
            next_handle,
            palette: Palette::default(),
            layer: String::new(),
            style: Default::default(),
            style_is_exact: true,
            name: String::new(),
        }
    }

    pub(super) fn finish(self) -> (Output<'a>, Report) {
        (self.out, self.report)
    }

    /// The entities that follow belong to `shape`.
    pub(super) fn start_shape(&mut self, shape: &Shape, layer: &str) {
        self.layer.clear();
        self.layer.extend(["  8\n", layer, "\n"]);
        if shape.style != self.style.0 {
            let mut groups = String::new();
            self.style_is_exact =
                outline_color(shape).is_none_or(|color| self.palette.push(&mut groups, color, self.r12));
            if let (Some(width), Some(unit), false) = (shape.style.stroke_width, self.unit, self.r12) {
                push_lineweight(&mut groups, width * unit.in_units_of(Unit::Millimeter));
            }
            self.style = (shape.style, groups);
        }
        if !self.style_is_exact {
            self.report.warnings.add(WarningKind::NotKept, "a colour became the nearest of the 255 in R12");
        }
        self.name.clear();
        if shape.name.is_some() || shape.style.stroke_width.is_some() {
            push_group(&mut self.name, "1001", APPLICATION);
        }
        if let Some(name) = &shape.name {
            push_extended(&mut self.name, NAME, name, self.r12, &mut self.report.warnings);
        }
    }

    pub(super) fn line(&mut self, from: Point, to: Point) -> Result<()> {
        second_point(point(self.begin("LINE", "AcDbLine"), from), to);
        self.end("line", 2)
    }

    pub(super) fn conic(&mut self, conic: &Conic) -> Result<()> {
        let precision = self.precision;
        // A size that would round to nothing is written in full.
        let rounded = |value: f64, size: f64| match precision {
            Some(decimals) if round_to_decimals(size, decimals) != 0.0 => round_to_decimals(value, decimals),
            _ => value,
        };
        match conic.size {
            Size::Circle { radius } => {
                let (kind, noun) = if conic.angles.is_some() { ("ARC", "arc") } else { ("CIRCLE", "circle") };
                point(self.begin(kind, "AcDbCircle"), conic.center);
                self.out.text(" 40\n").number(rounded(radius, radius)).text("\n");
                normal(&mut self.out, conic.normal);
                if let Some([start, end]) = conic.angles {
                    self.out.text(if self.r12 { " 50\n" } else { "100\nAcDbArc\n 50\n" });
                    self.out.number(start).text("\n 51\n").number(end).text("\n");
                }
                self.end(noun, 3)
            }
            Size::Ellipse { major, ratio } => {
                let [x, y, z] = major.to_array().map(|value| rounded(value, major.magnitude()));
                let [start, end] = conic.angles.map_or([0.0, TAU], |angles| angles.map(f64::to_radians));
                let out = point(self.begin("ELLIPSE", "AcDbEllipse"), conic.center);
                out.text(" 11\n").number(x).text("\n 21\n").number(y).text("\n 31\n").number(z).text("\n");
                normal(out, conic.normal);
                out.text(" 40\n").number(ratio).text("\n 41\n").number(start);
                out.text("\n 42\n").number(end).text("\n");
                self.end("ellipse", 3)
            }
        }
    }

    /// A polyline at the height of its first vertex.
    pub(super) fn polyline(&mut self, vertices: &[Vertex], closed: bool) -> Result<()> {
        let (flags, height) = (if closed { " 70\n1\n" } else { " 70\n0\n" }, vertices[0].0.z);
        let vertex = |out: &mut Output, &(point, bulge): &Vertex| {
            out.text(" 10\n").coordinate(point.x).text("\n 20\n").coordinate(point.y).text("\n");
            if bulge != 0.0 {
                out.text(" 42\n").number(bulge).text("\n");
            }
        };
        if !self.r12 {
            let out = self.begin("LWPOLYLINE", "AcDbPolyline");
            out.text(" 90\n").number(vertices.len() as f64).text("\n").text(flags);
            if height != 0.0 {
                out.text(" 38\n").coordinate(height).text("\n");
            }
            vertices.iter().for_each(|corner| vertex(out, corner));
            return self.end("polyline", vertices.len());
        }
        point(self.begin("POLYLINE", "").text(" 66\n1\n"), Point::Z * height).text(flags);
        self.end("polyline", vertices.len())?;
        for corner in vertices {
            vertex(self.out.text("  0\nVERTEX\n").text(&self.layer), corner);
        }
        self.out.text("  0\nSEQEND\n").text(&self.layer);
        self.report.count("segment", vertices.len() - usize::from(!closed));
        Ok(())
    }

    /// A clamped spline whose counts fit in 16 bits.
    pub(super) fn spline(&mut self, spline: &BSpline, closed: bool) -> Result<()> {
        let (points, knots) = (spline.points(), spline.knots().unwrap_or_default());
        let is_planar = points.iter().all(|point| point.z == points[0].z);
        let flags = u8::from(closed) + 4 * u8::from(spline.weights().is_some()) + 8 * u8::from(is_planar);
        let out = self.begin("SPLINE", "AcDbSpline");
        out.text(if is_planar { "210\n0\n220\n0\n230\n1\n 70\n" } else { " 70\n" }).number(flags.into());
        out.text("\n 71\n").number(spline.degree() as f64).text("\n 72\n").number(knots.len() as f64);
        out.text("\n 73\n").number(points.len() as f64).text("\n 74\n0");
        for &knot in knots {
            out.text("\n 40\n").number(knot);
        }
        for &weight in spline.weights().unwrap_or_default() {
            out.text("\n 41\n").number(weight);
        }
        out.text("\n");
        for &control in points {
            point(out, control);
        }
        self.end("spline", points.len())
    }

    fn begin(&mut self, kind: &str, class: &str) -> &mut Output<'a> {
        self.out.text("  0\n").text(kind);
        if self.r12 {
            return self.out.text("\n").text(&self.layer).text(&self.style.1);
        }
        self.out.display(format_args!("\n  5\n{:X}", self.next_handle));
        self.next_handle += 1;
        self.out.text("\n330\n10\n100\nAcDbEntity\n").text(&self.layer).text(&self.style.1);
        self.out.text("100\n").text(class).text("\n")
    }

    fn end(&mut self, noun: &'static str, points: usize) -> Result<()> {
        self.out.text(&self.name);
        if let Some(width) = self.style.0.stroke_width {
            self.out.text("1041\n").number(width).text("\n");
        }
        self.report.count(noun, 1);
        self.out.count_points(points)
    }
}

#[inline]
pub(super) fn point<'a, 'b>(out: &'a mut Output<'b>, Point { x, y, z }: Point) -> &'a mut Output<'b> {
    out.text(" 10\n").coordinate(x).text("\n 20\n").coordinate(y);
    if z == 0.0 { out.text("\n 30\n0\n") } else { out.text("\n 30\n").coordinate(z).text("\n") }
}

fn second_point(out: &mut Output, Point { x, y, z }: Point) {
    out.text(" 11\n").coordinate(x).text("\n 21\n").coordinate(y).text("\n 31\n").coordinate(z).text("\n");
}

fn normal(out: &mut Output, normal: Point) {
    if normal != Point::Z {
        out.text("210\n").number(normal.x).text("\n220\n").number(normal.y);
        out.text("\n230\n").number(normal.z).text("\n");
    }
}

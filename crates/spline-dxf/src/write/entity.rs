//! The group codes of each entity.

use std::f64::consts::TAU;

use spline_core::{BSpline, Dashes, Document, Point, Shape, Style, Unit, round_to_decimals};
use spline_io::{Output, Report, Result, WarningKind, Warnings};

use super::WriteOptions;
use super::conic::{Conic, Size};
use super::frame::Frame;
use super::linetypes::Linetypes;
use super::properties::{
    Palette, outline_color, outline_opacity, push_extended, push_group, push_lineweight,
};
use crate::name::{APPLICATION, NAME};
use crate::transparency;

const CLOSED: u8 = 1;
const IN_SPACE: u8 = 8;
/// Without this flag, a polyline's dashes start again at each vertex.
const DASHED_THROUGH: u8 = 128;

/// A corner of a flat polyline, and the bulge of the side that leaves it.
pub(super) type Vertex = (Point, f64);

pub(super) struct Entities<'a> {
    out: Output<'a>,
    /// Only its counts and warnings are of use.
    report: Report,
    r12: bool,
    precision: Option<u8>,
    unit: Option<Unit>,
    next_handle: u64,
    palette: Palette,
    linetypes: &'a Linetypes,
    // The groups that all entities of the current shape share, ready to copy.
    layer: String,
    style: (Style, String),
    dashes: (Option<Dashes>, String),
    style_is_exact: bool,
    name: String,
    /// All that stands between two vertices of an R12 POLYLINE.
    vertex_head: String,
}

impl<'a> Entities<'a> {
    pub(super) fn new(
        out: Output<'a>,
        options: &WriteOptions,
        frame: &Frame<'a>,
        next_handle: u64,
        warnings: Warnings,
    ) -> Self {
        let mut report = Report::new(&Document::default());
        report.warnings = warnings;
        Self {
            out,
            report,
            r12: options.profile.is_r12(),
            precision: options.accuracy.precision,
            unit: frame.unit,
            linetypes: frame.linetypes,
            next_handle,
            palette: Palette::default(),
            layer: String::new(),
            style: Default::default(),
            dashes: Default::default(),
            vertex_head: String::new(),
            style_is_exact: true,
            name: String::new(),
        }
    }

    pub(super) fn finish(self, report: &mut Report) -> Output<'a> {
        self.report.counts.into_iter().for_each(|(noun, count)| report.count(noun, count));
        report.warnings.merge(&self.report.warnings);
        self.out
    }

    /// The entities that follow belong to `shape`.
    pub(super) fn start_shape(&mut self, shape: &Shape, layer: &str) {
        self.layer.clear();
        self.layer.extend(["  8\n", layer, "\n"]);
        self.vertex_head.clear();
        self.vertex_head.extend(["\n  0\nVERTEX\n", &self.layer, " 10\n"]);
        if shape.style != self.style.0 {
            let mut groups = String::new();
            self.style_is_exact =
                outline_color(shape).is_none_or(|color| self.palette.push(&mut groups, color, self.r12));
            if let (Some(width), Some(unit), false) = (shape.style.stroke_width, self.unit, self.r12) {
                push_lineweight(&mut groups, width * unit.in_units_of(Unit::Millimeter));
            }
            if outline_opacity(shape) < 1.0 && !self.r12 {
                push_group(&mut groups, "440", transparency::value(outline_opacity(shape)));
            }
            self.style = (shape.style, groups);
        }
        if shape.dashes != self.dashes.0 {
            let group =
                shape.dashes.as_ref().map(|dashes| format!("  6\n{}\n", self.linetypes.name_for(dashes)));
            self.dashes = (shape.dashes.clone(), group.unwrap_or_default());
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
                let [x, y, z] = major.to_array().map(|value| rounded(value, major.max_norm()));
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
        let flags = CLOSED * u8::from(closed) + DASHED_THROUGH * u8::from(self.dashes.0.is_some());
        let height = vertices[0].0.z;
        if !self.r12 {
            let out = self.begin("LWPOLYLINE", "AcDbPolyline");
            out.text(" 90\n").number(vertices.len() as f64).text("\n 70\n").number(flags.into());
            if height != 0.0 {
                out.text("\n 38\n").coordinate(height);
            }
            flat_vertices(out, "\n 10\n", vertices).text("\n");
            return self.end("polyline", vertices.len());
        }
        let out = point(self.begin("POLYLINE", "").text(" 66\n1\n"), Point::Z * height);
        out.text(" 70\n").number(flags.into()).text("\n");
        self.end("polyline", vertices.len())?;
        let (first, rest) = vertices.split_at(1);
        flat_vertices(&mut self.out, &self.vertex_head[1..], first);
        // FreeCAD loses the entity after a SEQEND that ends in layer 0.
        flat_vertices(&mut self.out, &self.vertex_head, rest).text("\n  0\nSEQEND\n");
        self.report.count("segment", vertices.len() - usize::from(!closed));
        Ok(())
    }

    /// A 3D POLYLINE, in a file that has handles.
    pub(super) fn polyline_in_space(&mut self, vertices: &[Vertex], closed: bool) -> Result<()> {
        let owner = format!("\n330\n{:X}\n100\nAcDbEntity\n{}", self.next_handle, self.layer);
        let out = point(self.begin("POLYLINE", "AcDb3dPolyline").text(" 66\n1\n"), Point::ZERO);
        out.text(" 70\n").number((IN_SPACE + CLOSED * u8::from(closed)).into()).text("\n");
        self.end("polyline", vertices.len())?;
        for &(corner, _) in vertices {
            let out = self.head("VERTEX").text(&owner).text("100\nAcDbVertex\n100\nAcDb3dPolylineVertex\n");
            point(out, corner).text(" 70\n32\n");
        }
        // The colour keeps the layer from being the last group, for FreeCAD's sake.
        self.head("SEQEND").text(&owner).text(" 62\n256\n");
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

    /// The kind and the handle, with no line end after them.
    fn head(&mut self, kind: &str) -> &mut Output<'a> {
        self.out.text("  0\n").text(kind);
        if !self.r12 {
            self.out.display(format_args!("\n  5\n{:X}", self.next_handle));
            self.next_handle += 1;
        }
        &mut self.out
    }

    fn begin(&mut self, kind: &str, class: &str) -> &mut Output<'a> {
        let after_head = if self.r12 { "\n" } else { "\n330\n10\n100\nAcDbEntity\n" };
        self.head(kind).text(after_head);
        let out = self.out.text(&self.layer).text(&self.dashes.1).text(&self.style.1);
        if self.r12 { out } else { out.text("100\n").text(class).text("\n") }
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

/// Most of a cutting file is printed here, so each number has only one piece of text before it.
fn flat_vertices<'a, 'b>(out: &'a mut Output<'b>, head: &str, vertices: &[Vertex]) -> &'a mut Output<'b> {
    for &(point, bulge) in vertices {
        out.text(head).coordinate(point.x).text("\n 20\n").coordinate(point.y);
        if bulge != 0.0 {
            out.text("\n 42\n").number(bulge);
        }
    }
    out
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

//! The lowering that the three writers have in common.

use spline_core::{Contour, Curve, Document, Point, Shape, Unit, round_to_decimals};
use spline_io::{
    Accuracy, Attribute, Capabilities, Flag, Lowering, Numbers, Pieces, Report, Result, WarningKind, message,
};

use super::{Conic, Piece, Spline};

/// The distance, in millimetres, below which CAD kernels take two points for one.
const RESOLUTION: f64 = 1e-7;

/// One contour, in the numbers of the file.
#[derive(Debug)]
pub struct Path {
    /// There is at least one.
    pub pieces: Vec<Piece>,
    /// Whether it is a loop.
    pub is_closed: bool,
}

/// A document on its way to one of the three formats.
#[derive(Debug)]
pub struct Target<'a> {
    format: &'static str,
    document: &'a Document,
    accuracy: Accuracy,
    unit: Unit,
    scale: f64,
    has_ellipses: bool,
    has_sublayers: bool,
}

impl<'a> Target<'a> {
    /// For a `format` that holds lines, circles and B-splines, with names, layers and colours. A document in
    /// a unit that it lacks is converted to millimetres.
    pub fn new(
        format: &'static str,
        document: &'a Document,
        accuracy: Accuracy,
        has_unit: impl Fn(Unit) -> bool,
    ) -> Self {
        let own = document.unit.or(document.presumed_unit).unwrap_or(Unit::Millimeter);
        let unit = if has_unit(own) { own } else { Unit::Millimeter };
        let scale = own.in_units_of(unit);
        Self { format, document, accuracy, unit, scale, has_ellipses: false, has_sublayers: false }
    }

    /// The format also holds ellipses.
    pub fn with_ellipses(self) -> Self {
        Self { has_ellipses: true, ..self }
    }

    /// The format also holds layers within layers.
    pub fn with_sublayers(self) -> Self {
        Self { has_sublayers: true, ..self }
    }

    /// The unit of the file.
    pub fn unit(&self) -> Unit {
        self.unit
    }

    /// The tolerance for the file to state. It covers the gaps that rounding opens beside an arc.
    pub fn resolution(&self) -> f64 {
        (RESOLUTION * Unit::Millimeter.in_units_of(self.unit)).max(4.0 * self.accuracy.rounding(1.0))
    }

    /// Hands `print` each contour in order, with the shape that it belongs to.
    pub fn print(&self, mut print: impl FnMut(&Shape, Path, &mut Report) -> Result<()>) -> Result<Report> {
        let mut groups = self.document.shapes.iter().flat_map(|shape| &shape.groups);
        let keeps_groups = self.has_sublayers && groups.all(|group| group.is_layer);
        let capabilities = Capabilities::new(self.format, Pieces::Any)
            .keeping([Attribute::Name, Attribute::Layer, Attribute::Stroke])
            .keeping(keeps_groups.then_some(Attribute::Groups))
            .numbers(Numbers::ControlsAndArcs)
            .scale(self.scale)
            .stating_unit(true);
        let mut report =
            Lowering::new(self.document, capabilities, &self.accuracy)?.print(|shape, report| {
                for contour in &shape.contours {
                    let path = self.path(contour);
                    if path.pieces.is_empty() {
                        report.warnings.add(WarningKind::NotKept, "a curve of no length was left out");
                        continue;
                    }
                    path.pieces.iter().for_each(|piece| report.count(piece.name(), 1));
                    print(shape, path, report)?;
                }
                Ok(())
            })?;
        self.tell_of_unit(&mut report);
        Ok(report)
    }

    fn tell_of_unit(&self, report: &mut Report) {
        match self.document.unit {
            Some(own) if own == self.unit => {}
            Some(own) => report.remark = Some(format!("{} has no {own}, so the file is in mm", self.format)),
            None => {
                let taken = self.document.presumed_unit.unwrap_or(Unit::Millimeter);
                let start =
                    format!("the input has no unit, so its numbers were taken for {taken}; give one with ");
                report.warnings.add(WarningKind::Assumed, message![start, Flag("unit")]);
            }
        }
    }

    fn path(&self, contour: &Contour) -> Path {
        let mut pieces: Vec<Piece> = Vec::with_capacity(contour.curves().len());
        for piece in contour.curves().iter().filter_map(|curve| self.piece(curve)) {
            match (pieces.last_mut(), piece) {
                (Some(Piece::Lines(points)), Piece::Lines(more)) if points.last() == more.first() => {
                    points.extend(&more[1..]);
                }
                (_, piece) => pieces.push(piece),
            }
        }
        Path { pieces, is_closed: contour.is_closed() }
    }

    /// Nothing, for a curve that is one point.
    fn piece(&self, curve: &Curve) -> Option<Piece> {
        if let Curve::Arc(arc) = curve
            && (self.has_ellipses || arc.radius().is_some())
            && let Some(conic) = Conic::of(arc, 2.0 * self.resolution() / self.scale)
        {
            let (center, radii) = (self.point(conic.center), conic.radii.map(|radius| radius * self.scale));
            return Some(Piece::Conic(Conic { center, radii, ..conic }));
        }
        let mut spline = Spline::of(curve);
        spline.points.iter_mut().for_each(|point| *point = self.point(*point));
        if curve.is_closed() {
            let last = spline.points.len() - 1;
            spline.points[last] = spline.points[0];
        }
        if spline.points.iter().all(|&point| point == spline.points[0]) {
            return None;
        }
        if spline.degree > 1 {
            return Some(Piece::Spline(spline));
        }
        spline.points.dedup();
        Some(Piece::Lines(spline.points))
    }

    fn point(&self, point: Point) -> Point {
        let point = point * self.scale;
        let rounded = |decimals| point.to_array().map(|value| round_to_decimals(value, decimals)).into();
        self.accuracy.precision.map_or(point, rounded)
    }
}

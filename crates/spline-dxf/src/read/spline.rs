//! SPLINE, HELIX, and the spline edge of a HATCH.

use spline_core::{BSpline, BSplineOptions, Contour, Natural, NaturalOptions, Point};
use spline_io::{Error, WarningKind, Warnings};

use super::geometry::Fault;
use super::record::Record;

const CLOSED: i32 = 1;
const PERIODIC: i32 = 2;
/// Ends that are closer than this share of a spline's size differ only by the rounding of the file's numbers.
const ROUNDING: f64 = 1e-5;

/// A SPLINE, or the one that a HELIX holds before its own groups.
pub(super) fn entity(
    record: Record,
    is_from_librecad: bool,
    warnings: &mut Warnings,
) -> Result<Vec<Contour>, Fault> {
    let record = match record.kind() {
        b"HELIX" => record.before(|group| group.code == 100 && group.bytes() == b"AcDbHelix"),
        _ => record,
    };
    let flags = record.integer_or(70, 0)?;
    let spline = Spline { record, degree: 71, weight: 41, is_periodic: flags & (CLOSED | PERIODIC) != 0 };
    let stored = spline.as_stored(warnings)?;
    if flags & CLOSED == 0 || record.find(10).is_none() || ends_meet(&stored) {
        return Ok(stored);
    }
    // LibreCAD draws a closed spline as periodic, and saves it with the knots of an open one.
    if is_from_librecad {
        return Ok(vec![spline.periodic()?]);
    }
    let message = "a spline is marked as closed, but its ends are apart; it is read as stored, and open";
    warnings.add(WarningKind::Assumed, message);
    Ok(stored)
}

pub(super) fn edge(record: Record, warnings: &mut Warnings) -> Result<Vec<Contour>, Fault> {
    Spline { record, degree: 94, weight: 42, is_periodic: record.integer_or(74, 0)? != 0 }.as_stored(warnings)
}

fn ends_meet(parts: &[Contour]) -> bool {
    let (Some(first), Some(last)) = (parts.first(), parts.last()) else { return true };
    first.is_closed() || first.start().distance(last.end()) <= ROUNDING * first.bounds().diagonal()
}

/// A record, with the codes in which a SPLINE and an edge differ.
struct Spline<'a, 'b> {
    record: Record<'a, 'b>,
    degree: u16,
    weight: u16,
    is_periodic: bool,
}

impl Spline<'_, '_> {
    /// Control points win over fit points. Where there are knots, the points are wrapped already.
    fn as_stored(&self, warnings: &mut Warnings) -> Result<Vec<Contour>, Fault> {
        let points = self.record.points(10)?;
        if points.is_empty() {
            return Ok(vec![through_fit_points(self.record, self.is_periodic)?]);
        }
        let (knots, options) = (self.record.numbers(40)?, self.options(&points)?);
        if !knots.is_empty() {
            let parts = BSpline::parts(points, options.degree, knots, options.weights)?;
            return Ok(parts.into_iter().map(Contour::from).collect());
        }
        if self.is_periodic {
            return Ok(vec![self.periodic()?]);
        }
        let spline = BSpline::new(points, options)?;
        warnings.add(WarningKind::Assumed, "a spline with no knots was given uniform, clamped ones");
        Ok(vec![spline.into()])
    }

    /// The loop of the control points, on uniform knots.
    fn periodic(&self) -> Result<Contour, Fault> {
        let mut points = self.record.points(10)?;
        let mut options = self.options(&points)?;
        let distinct = points.len().saturating_sub(options.degree);
        if distinct > 1 && points.starts_with(&points[distinct..]) {
            points.truncate(distinct);
            options.weights.iter_mut().for_each(|weights| weights.truncate(distinct));
        }
        options.closed = true;
        Ok(BSpline::new(points, options)?.into())
    }

    fn options(&self, points: &[Point]) -> Result<BSplineOptions, Error> {
        let mut options = BSplineOptions::default();
        options.degree = self.record.number_or(self.degree, 3.0)? as usize;
        options.weights = weights(self.record, self.weight, points.len())?;
        Ok(options)
    }
}

/// Weights stand in a run, or each after its point. There, a weight of 1 may be left out.
fn weights(record: Record, code: u16, points: usize) -> Result<Option<Vec<f64>>, Error> {
    let mut weights = record.numbers(code)?;
    if !weights.is_empty() && weights.len() < points {
        let counts = record.parts(10).map(|point| point.all(code).count());
        if counts.filter(|&count| count == 1).count() == weights.len() {
            weights = record.parts(10).map(|point| point.number_or(code, 1.0)).collect::<Result<_, _>>()?;
        }
    }
    Ok(weights.iter().any(|&weight| weight != 1.0).then_some(weights))
}

/// The C2 cubic with chord-length knots, which is what CAD programs draw through fit points.
fn through_fit_points(record: Record, is_periodic: bool) -> Result<Contour, Fault> {
    let mut points = record.points(11)?;
    let mut options = NaturalOptions::default();
    options.end_tangents = [record.point(12)?.direction(), record.point(13)?.direction()];
    options.closed = is_periodic && options.end_tangents == [None; 2];
    let returns = points.len() > 2 && points.first() == points.last();
    points.truncate(points.len() - usize::from(returns && options.closed));
    let contour = Contour::from(Natural::new(points, options)?);
    Ok(if returns { contour.closed() } else { contour })
}

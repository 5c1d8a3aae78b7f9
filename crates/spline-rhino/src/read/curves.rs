//! The five classes of curve.

use std::f64::consts::TAU;
use std::rc::Rc;

use spline_cad::{Basis, Fault, GapTolerance, TrimmedCurve};
use spline_core::{Contour, MAX_DEGREE, Point};
use spline_io::Limits;

use super::blocks::BOUNDING_BOX;
use super::chunks::{Chunk, Reader};
use crate::code::Class;

/// A curve with Rhino's parameter, which edges are trimmed by.
pub(super) struct Curve {
    /// Those of nested polycurves stand in one row.
    segments: Vec<Segment>,
}

/// The parameter runs evenly over a stretch.
struct Segment {
    domain: [f64; 2],
    stretch: TrimmedCurve,
}

impl Curve {
    pub(super) fn read((class, data): (Option<Class>, Chunk), depth: usize) -> Result<Self, Fault> {
        let read = match class {
            Some(Class::Polycurve) => return Self::polycurve(&mut { data.body }, depth),
            Some(Class::Line) => line,
            Some(Class::Arc) => arc,
            Some(Class::Polyline) => polyline,
            Some(Class::Nurbs) => nurbs,
            _ => return Err(data.body.fault("a curve is of a class that is not read")),
        };
        let mut data = data.checked()?;
        data.minor_version(1)?;
        Ok(Self { segments: vec![read(&mut data)?] })
    }

    pub(super) fn polycurve(data: &mut Reader, depth: usize) -> Result<Self, Fault> {
        Limits::default().check_nesting(depth)?;
        let count = data.skip(1)?.count()?;
        let breaks = data.skip(8 + BOUNDING_BOX)?.list(8, Reader::number)?;
        if breaks.len() != count.saturating_add(1) {
            return Err("a polycurve's segments and parameters differ in number".into());
        }
        let mut segments = Vec::with_capacity(count);
        for range in breaks.windows(2) {
            let member = Self::read(data.object()?, depth + 1)?;
            let own = member.domain();
            let moved = |t: f64| range[0] * (1.0 - share(own, t)) + range[1] * share(own, t);
            segments.extend(
                member.segments.into_iter().map(|inner| Segment { domain: inner.domain.map(moved), ..inner }),
            );
        }
        Ok(Self { segments })
    }

    fn domain(&self) -> [f64; 2] {
        self.segments
            .iter()
            .map(|segment| segment.domain)
            .reduce(|[start, _], [_, end]| [start, end])
            .unwrap_or_default()
    }

    pub(super) fn contours(&self) -> Result<Vec<Contour>, Fault> {
        joined(self.segments.iter().map(|segment| segment.stretch.clone()))
    }

    /// The part between two parameters.
    pub(super) fn contours_between(&self, [from, to]: [f64; 2]) -> Result<Vec<Contour>, Fault> {
        let first = self.segments.partition_point(|segment| segment.domain[1] <= from);
        let touched = self.segments[first..].iter().take_while(|segment| segment.domain[0] < to);
        joined(touched.filter_map(|segment| {
            let [start, end] = [from, to].map(|t| share(segment.domain, t).clamp(0.0, 1.0));
            // A parameter that misses a joint by rounding would leave a sliver.
            (end - start > 1e-12).then(|| segment.stretch.part([start, end]))
        }))
    }
}

fn share([start, end]: [f64; 2], t: f64) -> f64 {
    (t - start) / (end - start)
}

fn joined(stretches: impl Iterator<Item = TrimmedCurve>) -> Result<Vec<Contour>, Fault> {
    let mut curves = Vec::with_capacity(1);
    for stretch in stretches {
        curves.append(&mut stretch.curves()?);
    }
    GapTolerance::NONE.contours(curves)
}

/// A segment whose parameter is that of its basis.
fn whole(basis: Basis) -> Result<Segment, Fault> {
    let stretch = TrimmedCurve::whole(Rc::new(basis)).ok_or("it has no ends")?;
    Ok(Segment { domain: [stretch.from, stretch.to], stretch })
}

fn line(data: &mut Reader) -> Result<Segment, Fault> {
    let segment = whole(Basis::polyline(vec![data.point()?, data.point()?])?)?;
    Ok(Segment { domain: data.interval()?, ..segment })
}

fn arc(data: &mut Reader) -> Result<Segment, Fault> {
    let (center, x, y) = (data.point()?, data.point()?, data.point()?);
    // The normal and the equation of the plane come before the radius, and three points of the circle after it.
    let radius = data.skip(56)?.number()?;
    let [from, to] = data.skip(72)?.interval()?;
    if !(radius > 0.0 && from < to) {
        return Err("an arc has no radius or no sweep".into());
    }
    let basis = Rc::new(Basis::Ellipse { center, axes: [x * radius, y * radius], turn: TAU });
    Ok(Segment { domain: data.interval()?, stretch: TrimmedCurve { basis, from, to } })
}

fn polyline(data: &mut Reader) -> Result<Segment, Fault> {
    let (points, times) = (data.list(24, Reader::point)?, data.list(8, Reader::number)?);
    if times.len() == points.len() && times.is_sorted_by(|a, b| a < b) {
        whole(Basis::spline(points, 1, padded(times), None)?)
    } else {
        whole(Basis::polyline(points)?)
    }
}

/// Rhino leaves out the first knot and the last, which shape nothing.
fn padded(knots: Vec<f64>) -> Vec<f64> {
    [&knots[..knots.len().min(1)], &knots, &knots[knots.len().saturating_sub(1)..]].concat()
}

fn nurbs(data: &mut Reader) -> Result<Segment, Fault> {
    let (dimensions, is_rational, order) = (data.count()?, data.integer()? != 0, data.count()?);
    if !(2..=3).contains(&dimensions) {
        return Err(format!("it has {dimensions} dimensions").into());
    }
    let knots = data.skip(12 + BOUNDING_BOX)?.list(8, Reader::number)?;
    let mut weights = Vec::new();
    let points = data.list(8 * dimensions, |data| {
        let point = if dimensions == 3 { data.point()? } else { data.interval()?.into() };
        if !is_rational {
            return Ok::<Point, _>(point);
        }
        let weight = data.number()?;
        weights.push(weight);
        Ok(point / weight)
    })?;
    let degree = order.saturating_sub(1).min(MAX_DEGREE + 1);
    whole(Basis::spline(points, degree, padded(knots), is_rational.then_some(weights))?)
}

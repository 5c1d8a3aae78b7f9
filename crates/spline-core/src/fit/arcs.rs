//! Flat curves as circular arcs and lines that are tangent to each other.

use super::circle::as_one_arc;
use super::lines::Chord;
use super::proof::prove;
use super::run::Run;
use super::search::{Piece, cover};
use crate::tolerance::Budget;
use crate::{Approximation, Contour, Control, Curve, Error, Point, Polyline, Result, Span, Tolerance};

/// An arc that turns through fewer radians than this is a line: its centre would be too far away to
/// write down.
const STRAIGHT: f64 = 5e-6;
/// The most that one arc of a pair turns through, in radians. One Bézier holds less than π.
const MOST_SWEEP: f64 = 3.0;
/// A turn that is tighter than this share of the tolerance is a cusp.
const CUSP: f64 = 1e-4;

impl Contour {
    /// A contour at constant Z as [circular arcs](crate::Arc::radius) and polylines.
    ///
    /// Lines and circular arcs stay as they are, and a spline that is one arc or circle becomes it. The
    /// rest becomes pairs of arcs, each about as long as the tolerance allows, and tangent to each
    /// other wherever the curve is smooth.
    pub fn to_arcs(&self, tolerance: Tolerance) -> Result<Approximation<Self>> {
        let bounds = self.bounds();
        if bounds.size().z > bounds.slack() {
            return Err(Error::NotFlat);
        }
        let (mut curves, mut bound) = (Vec::new(), 0.0_f64);
        for curve in self.curves() {
            match curve {
                Curve::Arc(arc) if arc.radius().is_some() => curves.push(curve.clone()),
                _ if curve.degree() == 1 => curves.push(curve.to_polyline(tolerance)?.value.into()),
                _ => bound = bound.max(fit(curve, tolerance.budget(curve.bounds())?, &mut curves)?),
            }
        }
        Ok(Approximation { value: Self { curves, closed: self.is_closed() }, bound })
    }
}

fn fit(curve: &Curve, budget: Budget, curves: &mut Vec<Curve>) -> Result<f64> {
    let (spans, mut bound) = (Run::collect(curve.spans()), 0.0_f64);
    // Arcs gain one order on chords.
    let expected: f64 =
        Run(&spans).chords_needed(budget.distance).map(|chords| chords.powf(2.0 / 3.0) / 2.0).sum();
    budget.allow(curves.len().saturating_add(expected as usize))?;
    for run in Run::smooth(&spans) {
        if let Some((arc, reached)) = as_one_arc(run, budget.distance) {
            curves.push(arc.into());
            bound = bound.max(reached + budget.rounding);
            continue;
        }
        let reached = cover(run, budget, |Biarc(first, second)| {
            for bend in [first].into_iter().chain(second) {
                curves.push(bend.curve()?);
            }
            budget.allow(curves.len())
        });
        bound = bound.max(reached?);
    }
    Ok(bound)
}

/// An arc by its ends and its anticlockwise sweep in radians, which stays accurate however flat it is.
#[derive(Clone, Copy)]
pub(super) struct Bend {
    pub(super) from: Point,
    pub(super) to: Point,
    pub(super) sweep: f64,
}

impl Bend {
    fn new(from: Point, to: Point, sweep: f64) -> Self {
        Self { from, to, sweep: if sweep.abs() < STRAIGHT { 0.0 } else { sweep } }
    }

    fn curve(self) -> Result<Curve> {
        if self.sweep == 0.0 {
            return Ok(Polyline::through(vec![self.from, self.to], false).into());
        }
        Curve::bulged(self.from, self.to, (self.sweep / 4.0).tan())
    }

    pub(super) fn span(self) -> Span {
        let (sin, cos) = (self.sweep / 2.0).sin_cos();
        let corner = self.from.lerp(self.to, 0.5) - Point::Z.cross(self.to - self.from) * (sin / cos / 2.0);
        Span::new([self.from.into(), Control { point: corner, weight: cos }, self.to.into()], [0.0, 1.0])
    }

    /// The distance from a point to the whole circle, in a form that also holds for a line.
    fn gauge(self) -> impl Fn(Point) -> f64 {
        let (chord, (sin, cos)) = (self.to - self.from, (self.sweep / 2.0).sin_cos());
        let along = chord.direction().unwrap_or_default();
        let (left, curvature) = (Point::Z.cross(along) * cos + along * sin, 2.0 * sin / chord.length());
        move |point| {
            let offset = point - self.from;
            let power = curvature * offset.dot(offset) - 2.0 * left.dot(offset);
            power.abs() / (1.0 + (1.0 + curvature * power).max(0.0).sqrt())
        }
    }

    fn prove(self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        if self.sweep == 0.0 {
            let miss = self.from.distance(run.point_at(from)).max(self.to.distance(run.point_at(to)));
            return Chord(self.from, self.to)
                .prove(run, from, to, limit)
                .map(|bound| bound.max(miss))
                .filter(|&b| b <= limit);
        }
        // The arc is kept by its centre, whose rounding grows with the radius.
        let rounding = 8.0 * f64::EPSILON * self.from.distance(self.to) / self.sweep.abs();
        Some(prove(run.between(from, to), &self.span(), limit - rounding)? + rounding)
    }
}

/// Two arcs with equal chords that meet each other and the run's two ends at a tangent, or one where
/// one does that.
struct Biarc(Bend, Option<Bend>);

impl Piece for Biarc {
    const ORDER: f64 = 3.0;

    fn propose(run: Run, from: f64, to: f64, limit: f64) -> (Self, f64) {
        let (start, end) = (run.point_at(from), run.point_at(to));
        let chord = end - start;
        let angle = |direction: Point| chord.cross(direction).z.atan2(chord.dot(direction));
        let (leaving, arriving) = (angle(run.leaving(from)), angle(run.arriving(to)));
        let lean = (leaving - arriving) / 4.0;
        let sweeps = [2.0 * (lean - leaving), 2.0 * (lean + arriving)];
        if chord == Point::ZERO || sweeps.iter().any(|sweep| sweep.abs() > MOST_SWEEP) {
            // No arc turns round a cusp, so a line steps over it. A line breaks the tangents, so its
            // error is overstated until it is so short that no mere tight turn is left to take it.
            let reach =
                run.samples(from, to, 5).chain([end]).map(|point| point.distance(start)).fold(0.0, f64::max);
            let step = (CUSP * limit).max(1024.0 * f64::EPSILON * start.magnitude()).min(limit);
            return (Self(Bend::new(start, end, 0.0), None), reach * limit / step);
        }
        let joint = start.lerp(end, 0.5) + Point::Z.cross(chord) * (lean.tan() / 2.0);
        let pair = [Bend::new(start, joint, sweeps[0]), Bend::new(joint, end, sweeps[1])];
        let error = |bends: [Bend; 2]| {
            let gauges = bends.map(Bend::gauge);
            let side = |point: Point| usize::from((point - joint).dot(chord) > 0.0);
            run.samples(from, to, 15).map(|point| gauges[side(point)](point)).fold(0.0, f64::max)
        };
        if (leaving + arriving).abs() < STRAIGHT && (arriving - leaving).abs() <= MOST_SWEEP {
            let single = Bend::new(start, end, arriving - leaving);
            let error = error([single; 2]);
            if error <= 0.9 * limit {
                return (Self(single, None), error);
            }
        }
        (Self(pair[0], Some(pair[1])), error(pair))
    }

    fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let Some(second) = self.1 else { return self.0.prove(run, from, to, limit) };
        let halvings = (second.from.distance(second.to) / limit).log2().max(0.0) as u32 + 10;
        let middle = run.halfway(from, to, halvings);
        if middle <= from || middle >= to {
            return None;
        }
        Some(self.0.prove(run, from, middle, limit)?.max(second.prove(run, middle, to, limit)?))
    }
}

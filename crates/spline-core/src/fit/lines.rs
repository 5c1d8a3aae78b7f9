//! Curves as polylines.
//!
//! A piece of curve lies within its control points, so it is no farther from a chord than they are.
//! It also passes every point of the chord on its way from one end to the other, so the same bound
//! holds from the chord to the curve.

use super::run::Run;
use super::search::{Piece, cover};
use crate::{Approximation, Contour, Curve, Point, Polyline, Result, Span, Tolerance};

impl Curve {
    /// The curve as straight lines, each about as long as the tolerance allows. Their ends lie on the
    /// curve, and include its corners.
    pub fn to_polyline(&self, tolerance: Tolerance) -> Result<Approximation<Polyline>> {
        flatten(std::slice::from_ref(self), self.is_closed(), tolerance)
    }
}

impl Contour {
    /// The whole contour as one polyline; see [`Curve::to_polyline`].
    pub fn to_polyline(&self, tolerance: Tolerance) -> Result<Approximation<Polyline>> {
        flatten(self.curves(), self.is_closed(), tolerance)
    }
}

fn flatten(curves: &[Curve], closed: bool, tolerance: Tolerance) -> Result<Approximation<Polyline>> {
    let (mut points, mut bound) = (vec![curves[0].start()], 0.0_f64);
    for curve in curves {
        if curve.degree() == 1 {
            points.extend(curve.spans().map(|span| span.end()));
            continue;
        }
        let (budget, spans) = (tolerance.budget(curve.bounds())?, Run::collect(curve.spans()));
        let expected: f64 = Run(&spans).chords_needed(budget.distance).sum();
        budget.allow(points.len().saturating_add(expected as usize))?;
        for run in Run::smooth(&spans) {
            let reached = cover(run, budget, |Chord(_, end)| {
                points.push(end);
                budget.allow(points.len())
            });
            bound = bound.max(reached?);
        }
    }
    Ok(Approximation { value: Polyline::through(points, closed), bound })
}

/// A guaranteed bound, within about 1 %, on the distance between a chord and the pieces between its ends.
pub(crate) fn chord_bound(pieces: impl Iterator<Item = Span>, from: Point, to: Point) -> f64 {
    let chord = Chord(from, to);
    let bounds = pieces.map(|piece| {
        let sampled = (0..=8).map(|i| chord.distance(piece.point_at(f64::from(i) / 8.0))).fold(0.0, f64::max);
        let slack = piece.hull().slack();
        Some(chord.bound(&piece, 1.01 * sampled + slack, 6)).filter(|&bound| bound > slack).unwrap_or(0.0)
    });
    bounds.fold(0.0, f64::max)
}

pub(super) struct Chord(pub(super) Point, pub(super) Point);

impl Chord {
    fn distance(&self, point: Point) -> f64 {
        point.distance_to_segment(self.0, self.1)
    }

    /// Halves the piece until its bound reaches `goal`, or plainly never will.
    fn bound(&self, piece: &Span, goal: f64, halvings: u32) -> f64 {
        let bound = piece.points().map(|point| self.distance(point)).fold(0.0, f64::max);
        if bound <= goal
            || halvings == 0
            || self.distance(piece.start()).min(self.distance(piece.end())) > goal
        {
            return bound;
        }
        let (before, after) = piece.split_at(0.5);
        self.bound(&before, goal, halvings - 1).max(self.bound(&after, goal, halvings - 1))
    }
}

impl Piece for Chord {
    const ORDER: f64 = 2.0;

    fn propose(run: Run, from: f64, to: f64, _: f64) -> (Self, f64) {
        let chord = Self(run.point_at(from), run.point_at(to));
        let error = run.samples(from, to, 5).map(|point| chord.distance(point)).fold(0.0, f64::max);
        (chord, error)
    }

    fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let mut bounds = run.between(from, to).map(|piece| self.bound(&piece, limit, 8));
        bounds.try_fold(0.0, |most, bound| (bound <= limit).then(|| bound.max(most)))
    }
}

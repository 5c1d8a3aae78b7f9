//! Flat curves as circular arcs and lines that are tangent to each other.

use super::biarc::Biarc;
use super::blocks::fit_in_blocks;
use super::circle::as_one_arc;
use super::circular_arc::CircularArc;
use super::hairpins::{Leg, TIGHT, legs, reach};
use super::run::{Run, Station, has_length};
use super::search::{Fitter, cover, rough_cube_root};
use crate::fit::Budget;
use crate::{Approximation, Contour, Curve, Error, Polyline, Result, Span, Tolerance};

impl Contour {
    /// A contour at constant Z as [circular arcs](crate::Arc::radius) and polylines.
    ///
    /// Lines and circular arcs stay as they are, without repeated points, and a spline that is one arc or circle
    /// becomes it. The rest becomes pairs of arcs, each about as long as the tolerance allows, and tangent to
    /// each other wherever the curve is smooth.
    pub fn to_arcs(&self, tolerance: Tolerance) -> Result<Approximation<Self>> {
        self.require_level()?;
        let (mut curves, mut bound) = (Vec::new(), 0.0_f64);
        for curve in self.curves() {
            match curve {
                Curve::Arc(arc) if arc.radius().is_some() => curves.push(curve.clone()),
                _ if curve.degree() == 1 => curves.extend(without_repeats(curve)),
                _ if !curve.spans().any(|span| has_length(&span)) => {}
                _ => {
                    let budget = tolerance.budget_for(curve)?;
                    let keep = |mut arcs: Vec<Curve>| {
                        if curves.is_empty() {
                            curves = arcs;
                        } else {
                            curves.append(&mut arcs);
                        }
                        budget.allow(curves.len())
                    };
                    // The error of an arc falls with the cube of its length, and that of a chord with the square.
                    let expected = |chords: f64| chords.powf(2.0 / 3.0) / 2.0;
                    bound =
                        bound.max(fit_in_blocks(curve, budget, expected, |spans| fit(spans, budget), keep)?);
                }
            }
        }
        if curves.is_empty() {
            curves.push(Polyline::through(vec![self.start(), self.end()], false).into());
        }
        Ok(Approximation { value: Self::of(curves, self.is_closed()).with_tracks_of(self), bound })
    }

    fn require_level(&self) -> Result<()> {
        let height = self.start().z;
        // The points of these forms say all there is to say, more quickly than their bounds.
        let is_plainly_level = |curve: &Curve| {
            matches!(curve, Curve::Polyline(_) | Curve::Bezier(_) | Curve::BSpline(_))
                && curve.points().iter().all(|point| point.z == height)
        };
        if self.curves().iter().all(is_plainly_level) {
            return Ok(());
        }
        let bounds = self.bounds();
        if bounds.size().z > bounds.slack() { Err(Error::NotFlat) } else { Ok(()) }
    }
}

/// Straight spans as a polyline with no side that is only a point; nothing if no other side is left.
fn without_repeats(lines: &Curve) -> Option<Curve> {
    let mut points = vec![lines.start()];
    lines.for_each_span(|span| points.extend(has_length(&span).then(|| span.end())));
    (points.len() > 1).then(|| Polyline::through(points, lines.is_closed()).into())
}

fn fit(spans: &[Span], budget: Budget) -> Result<(Vec<Curve>, f64)> {
    let (limit, mut curves, mut bound) = (budget.distance, Vec::with_capacity(64), 0.0_f64);
    for run in runs(spans, limit) {
        if let Some((arc, reached)) = as_one_arc(run, limit) {
            curves.push(arc.into());
            bound = bound.max(reached + budget.rounding);
            continue;
        }
        for leg in legs(run, limit) {
            let reached = cover(&Biarcs { run, leg: &leg, limit }, leg.domain, 0.25, budget, |biarc| {
                for bend in biarc.arcs() {
                    curves.push(bend.curve()?);
                }
                budget.allow(curves.len())
            });
            bound = bound.max(reached?);
        }
    }
    Ok((curves, bound))
}

/// The stretches between corners. A speck between two corners joins a neighbour, and gets no piece of its own.
fn runs(spans: &[Span], limit: f64) -> impl Iterator<Item = Run<'_>> {
    let is_speck = move |spans: &[Span]| {
        let start = spans[0].start();
        spans.iter().flat_map(Span::points).all(|point| point.distance(start) < TIGHT * limit)
    };
    let (mut smooth, mut rest) = (Run::smooth(spans, limit).peekable(), spans);
    std::iter::from_fn(move || {
        let mut count = smooth.next()?.0.len();
        while let Some(next) = smooth.next_if(|next| is_speck(next.0) || is_speck(&rest[..count])) {
            count += next.0.len();
        }
        rest.split_off(..count).map(Run)
    })
}

struct Biarcs<'a> {
    run: Run<'a>,
    leg: &'a Leg,
    limit: f64,
}

impl Biarcs<'_> {
    fn station(&self, parameter: f64) -> Station {
        match self.leg.domain.iter().position(|&end| end == parameter) {
            Some(end) => self.leg.ends[end],
            None => self.run.station(parameter),
        }
    }
}

impl Fitter for Biarcs<'_> {
    type Piece = Biarc;

    const CLOSE: f64 = 1.03;

    fn growth(ratio: f64) -> f64 {
        rough_cube_root(ratio)
    }

    fn propose(&self, from: f64, to: f64) -> (Biarc, f64) {
        let (start, end) = (self.station(from), self.station(to));
        let Some(biarc) = Biarc::between(start, end) else {
            // No arc follows a cluster of tiny loops, so a line steps over it. A line breaks the tangents, so its error is
            // overstated until it is so short that no mere tight turn is left to take it.
            let share = if from < self.leg.last_joint { TIGHT } else { 1.0 };
            return (
                Biarc(CircularArc::new(start.point, end.point, 0.0), None),
                reach(self.run, from, to) / share,
            );
        };
        // Samples miss a little of the error, and the proof needs a little room.
        let error = 1.025 * biarc.error(self.run.samples(from, to, 8));
        (biarc, error)
    }

    fn prove(&self, biarc: &Biarc, from: f64, to: f64) -> Option<f64> {
        biarc.prove(self.run, from, to, self.limit)
    }

    fn last_joint(&self) -> f64 {
        self.leg.last_joint
    }
}

//! Curves as polylines.

use super::blocks::fit_in_blocks;
use super::chord::{Chord, Hodograph};
use super::run::Run;
use super::search::{Fitter, cover, within};
use crate::fit::Budget;
use crate::{Approximation, Arc, Contour, Curve, Point, Polyline, Result, Span, Tolerance};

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
            curve.for_each_span(|span| points.push(span.end()));
            continue;
        }
        let budget = tolerance.budget_for(curve)?;
        let reached = match curve {
            Curve::Arc(arc) if let Some(radius) = arc.radius() => {
                equal_chords(arc, radius, budget, &mut points)
            }
            _ => {
                let keep = |mut ends| {
                    points.append(&mut ends);
                    budget.allow(points.len())
                };
                fit_in_blocks(curve, budget, |chords| chords, |spans| ends_of_chords(spans, budget), keep)
            }
        };
        bound = bound.max(reached?);
    }
    Ok(Approximation { value: Polyline::through(points, closed), bound })
}

/// A circle needs no search: the chord across an angle a misses it by 2·r·sin²(a/4).
fn equal_chords(arc: &Arc, radius: f64, budget: Budget, points: &mut Vec<Point>) -> Result<f64> {
    // An arc counts as circular while its axes differ by this share.
    let (radius, sweep) = (radius * (1.0 + 1e-9), arc.sweep_degrees().abs().to_radians());
    let widest = 4.0 * (budget.distance / (2.0 * radius)).sqrt().min(0.5).asin();
    let count = (sweep / widest * (1.0 + 1e-9)).ceil().max(1.0) as usize;
    budget.allow(points.len().saturating_add(count))?;
    points.extend((1..=count).map(|done| arc.point_at_degrees(arc.angle_after(done, count))));
    Ok(2.0 * radius * (sweep / (4 * count) as f64).sin().powi(2) + budget.rounding)
}

fn ends_of_chords(spans: &[Span], budget: Budget) -> Result<(Vec<Point>, f64)> {
    let (mut ends, mut bound) = (Vec::with_capacity(128), 0.0_f64);
    let hodograph = |span: &Span| span.as_cubic().map(|cubic| Hodograph::of(&cubic));
    let mut hodographs = Vec::with_capacity(spans.len());
    for run in Run::smooth(spans, budget.distance) {
        hodographs.clear();
        hodographs.extend(run.0.iter().map_while(hodograph));
        if let ([span], [hodograph]) = (run.0, &hodographs[..])
            && let Some(reached) = level_chords(span, hodograph, budget.distance, &mut ends)
        {
            bound = bound.max(reached + budget.rounding);
            budget.allow(ends.len())?;
            continue;
        }
        let chords = Chords { run, hodographs: &hodographs, limit: budget.distance };
        let reached = cover(&chords, [0.0, run.end()], 0.125, budget, |(to, _)| {
            ends.push(run.point_at(to));
            budget.allow(ends.len())
        });
        bound = bound.max(reached?);
    }
    Ok((ends, bound))
}

/// A lone cubic needs no search if all its chords can be given about the same sag, which then leaves no sliver
/// either. The root of a chord's sag says how many chords it is worth, so each pass shares that sum out evenly.
fn level_chords(span: &Span, hodograph: &Hodograph, limit: f64, ends: &mut Vec<Point>) -> Option<f64> {
    const MAX_CHORDS: usize = 64;
    let (mut joints, mut worth) = ([0.0; MAX_CHORDS + 1], [0.0; MAX_CHORDS]);
    let mut count = 10;
    (0..=count).for_each(|i| joints[i] = i as f64 / count as f64);
    let scale = 1.0 / limit.sqrt();
    for pass in 0..6 {
        let worth = &mut worth[..count];
        hodograph.sags(&joints[..=count], worth);
        let worst = worth.iter().fold(0.0, |worst, &sag| if sag > worst { sag } else { worst });
        worth.iter_mut().for_each(|sag| *sag = sag.sqrt() * scale);
        let total: f64 = worth.iter().sum();
        // The sags never come out quite level, so each pass leaves more room.
        let needed = (total * (1.01 + 0.01 * f64::from(pass))) as usize + 1;
        if worst <= limit && total.is_finite() && (count <= needed || pass > 2) {
            let cubic = span.as_cubic()?;
            ends.extend(joints[1..count].iter().map(|&t| cubic.point_at(t)).chain([span.end()]));
            return Some(worst);
        }
        if needed > MAX_CHORDS || !total.is_finite() {
            break;
        }
        let (before, step) = (joints, total / needed as f64);
        let (mut chord, mut passed, mut due) = (0, 0.0, 0.0);
        for joint in &mut joints[1..needed] {
            due += step;
            while passed + worth[chord] < due && chord + 1 < count {
                (chord, passed) = (chord + 1, passed + worth[chord]);
            }
            let share = within((due - passed) / worth[chord], 0.0, 1.0);
            *joint = before[chord] + (before[chord + 1] - before[chord]) * share;
        }
        (joints[needed], count) = (1.0, needed);
    }
    None
}

struct Chords<'a> {
    run: Run<'a>,
    /// One for each span, as far as they are cubic.
    hodographs: &'a [Hodograph],
    limit: f64,
}

impl Chords<'_> {
    fn chord(&self, from: f64, to: f64) -> Chord {
        Chord(self.run.point_at(from), self.run.point_at(to))
    }

    #[inline(never)]
    fn sampled(&self, from: f64, to: f64) -> f64 {
        let chord = self.chord(from, to);
        // Samples miss a little of the error, and the proof needs a little room.
        1.04 * self.run.samples(from, to, 5).map(|point| chord.distance(point)).fold(0.0, f64::max)
    }
}

impl Fitter for Chords<'_> {
    /// The parameter at the chord's end, and its bound if that has a closed form.
    type Piece = (f64, Option<f64>);

    const CLOSE: f64 = 1.05;

    #[inline]
    fn growth(ratio: f64) -> f64 {
        ratio.sqrt()
    }

    #[inline]
    fn propose(&self, from: f64, to: f64) -> (Self::Piece, f64) {
        let index = from as i64;
        let start = index as f64;
        match self.hodographs.get(index as usize) {
            Some(hodograph) if to <= start + 1.0 => {
                let sag = hodograph.sag(from - start, to - start);
                ((to, Some(sag)), sag)
            }
            _ => ((to, None), self.sampled(from, to)),
        }
    }

    #[inline]
    fn prove(&self, &(_, bound): &Self::Piece, from: f64, to: f64) -> Option<f64> {
        bound.or_else(|| self.chord(from, to).prove(self.run, from, to, self.limit))
    }
}

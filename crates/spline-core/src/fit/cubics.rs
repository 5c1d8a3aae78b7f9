//! Weighted and higher-degree curves as unweighted cubics.

use smallvec::SmallVec;

use super::proof::prove;
use super::run::Run;
use super::search::{Piece, cover};
use crate::tolerance::Budget;
use crate::{Approximation, Arc, Bezier, Contour, Cubic, Curve, Point, Result, Span, Tolerance};

impl Curve {
    /// Hands the curve to `emit` as unweighted cubics, without keeping them, and returns their
    /// [bound](Approximation::bound). It is 0 if the curve [is cubic](Curve::is_cubic).
    ///
    /// Corners stay corners, and where the curve is smooth, so are the cubics.
    pub fn for_each_cubic(&self, tolerance: Tolerance, mut emit: impl FnMut(Cubic)) -> Result<f64> {
        if self.is_cubic() {
            self.for_each_span(|span| span.as_cubic().into_iter().for_each(&mut emit));
            return Ok(0.0);
        }
        let budget = tolerance.budget(self.bounds())?;
        if let Self::Arc(arc) = self {
            return Ok(equal_parts(arc, budget, emit));
        }
        let (spans, mut bound, mut points) = (Run::collect(self.spans()), 0.0_f64, 0);
        for run in Run::smooth(&spans) {
            let reached = cover(run, budget, |cubic| {
                emit(cubic);
                points += 3;
                budget.allow(points)
            });
            bound = bound.max(reached?);
        }
        Ok(bound)
    }

    /// The curve as a chain of unweighted cubics; see [`Curve::for_each_cubic`].
    pub fn to_cubics(&self, tolerance: Tolerance) -> Result<Approximation<Bezier>> {
        let mut cubics = Vec::new();
        let bound = self.for_each_cubic(tolerance, |cubic| cubics.push(cubic))?;
        Ok(Approximation { value: Bezier::from_cubics(&cubics, self.is_closed()), bound })
    }
}

impl Contour {
    /// [`Curve::for_each_cubic`], for each of its curves in turn.
    pub fn for_each_cubic(&self, tolerance: Tolerance, mut emit: impl FnMut(Cubic)) -> Result<f64> {
        let mut bounds = self.curves().iter().map(|curve| curve.for_each_cubic(tolerance, &mut emit));
        bounds.try_fold(0.0, |most, bound| Ok(bound?.max(most)))
    }

    /// The whole contour as one chain of unweighted cubics; see [`Curve::for_each_cubic`].
    pub fn to_cubics(&self, tolerance: Tolerance) -> Result<Approximation<Bezier>> {
        let mut cubics = Vec::new();
        let bound = self.for_each_cubic(tolerance, |cubic| cubics.push(cubic))?;
        Ok(Approximation { value: Bezier::from_cubics(&cubics, self.is_closed()), bound })
    }
}

/// An arc needs no search. With handles of 4/3·tan(a/4), the cubic for an angle a stays within
/// 2/27·sin⁶(a/4)/cos²(a/4) of the unit circle (Goldapp), and an ellipse stretches that by at most
/// its longer axis.
fn equal_parts(arc: &Arc, budget: Budget, mut emit: impl FnMut(Cubic)) -> f64 {
    let longer_axis = arc.with_principal_axes().axes()[0].length();
    let quarter_angle = |count: usize| arc.sweep_degrees().to_radians() / (4 * count) as f64;
    let error = |count| {
        longer_axis * 2.0 / 27.0 * quarter_angle(count).sin().powi(6) / quarter_angle(count).cos().powi(2)
    };
    let mut count = arc.quarters();
    while error(count) > budget.distance {
        count += 1 + count / 64;
    }
    let handle = |angle: f64| arc.spoke(angle + 90.0) * (4.0 / 3.0 * quarter_angle(count).tan());
    for i in 0..count {
        let [from, to] = [i, i + 1].map(|done| arc.angle_after(done, count));
        let (start, end) = (arc.point_at_degrees(from), arc.point_at_degrees(to));
        emit(Cubic([start, start + handle(from), end - handle(to), end]));
    }
    error(count) + budget.rounding
}

impl Piece for Cubic {
    const ORDER: f64 = 6.0;

    /// Keeps the run's ends and their directions, and finds the two handle lengths by Gauss-Newton
    /// steps on the distances across the curve.
    fn propose(run: Run, from: f64, to: f64, limit: f64) -> (Self, f64) {
        let (start, end) = (run.point_at(from), run.point_at(to));
        let (leaving, arriving) = (run.leaving(from), run.arriving(to));
        let mut samples = SmallVec::<[(Point, f64); 16]>::new();
        let (mut length, mut last) = (0.0, start);
        for point in run.samples(from, to, 15) {
            (length, last) = (length + last.distance(point), point);
            samples.push((point - start, length));
        }
        length += last.distance(end);
        if length == 0.0 {
            return (Self::line(start, end), 0.0);
        }
        samples.iter_mut().for_each(|(_, t)| *t /= length);

        let chord = end - start;
        let mut handles = [length / 3.0; 2];
        let mut best = (handles, f64::INFINITY);
        for round in 0..10 {
            let cubic = Self([Point::ZERO, leaving * handles[0], chord - arriving * handles[1], chord]);
            let (error, step) = improve(&cubic, [leaving, -arriving], &mut samples);
            let settled = round > 1 && (error - best.1).abs() < 0.02 * error;
            if error < best.1 {
                best = (handles, error);
            }
            if settled || error < 1e-3 * limit {
                break;
            }
            let damping = (0.1 * length / step[0].abs().max(step[1].abs())).min(1.0);
            handles = [0, 1].map(|i| (handles[i] + damping * step[i]).max(0.01 * length).min(length));
        }
        let ([first, second], error) = best;
        (Self([start, start + leaving * first, end - arriving * second, end]), error)
    }

    fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        prove(run.between(from, to), &Span::cubic(*self, [from, to]), limit)
    }
}

/// Moves each sample's parameter to its nearest point. Returns the largest distance, and the change to
/// the handle lengths that would lessen the distances most.
fn improve(cubic: &Cubic, directions: [Point; 2], samples: &mut [(Point, f64)]) -> (f64, [f64; 2]) {
    let (mut error, [mut aa, mut ab, mut bb, mut ar, mut br]) = (0.0_f64, [0.0; 5]);
    for (point, t) in samples {
        let mut velocity = Point::ZERO;
        for _ in 0..2 {
            velocity = cubic.velocity_at(*t);
            let step =
                (*point - cubic.point_at(*t)).dot(velocity) / velocity.dot(velocity).max(f64::MIN_POSITIVE);
            *t = (*t + step.clamp(-0.2, 0.2)).clamp(0.0, 1.0);
        }
        let (miss, tangent, s) =
            (*point - cubic.point_at(*t), velocity.direction().unwrap_or_default(), 1.0 - *t);
        let across = |vector: Point| vector - tangent * vector.dot(tangent);
        let (a, b) =
            (across(directions[0]) * (3.0 * s * s * *t), across(directions[1]) * (3.0 * s * *t * *t));
        error = error.max(miss.length());
        [aa, ab, bb] = [aa + a.dot(a), ab + a.dot(b), bb + b.dot(b)];
        [ar, br] = [ar + a.dot(miss), br + b.dot(miss)];
    }
    // Along a line or a circle, the lengths can trade against each other at no cost; this pins them.
    let pin = 1e-7 * (aa + bb) + 1e-24;
    let determinant = (aa + pin) * (bb + pin) - ab * ab;
    (error, [(ar * (bb + pin) - br * ab) / determinant, (br * (aa + pin) - ar * ab) / determinant])
}

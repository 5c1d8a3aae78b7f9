//! Weighted and higher-degree curves as unweighted cubics.

use std::cell::RefCell;

use super::blocks::fit_in_blocks;
use super::handles::{Guess, fit_cubic};
use super::proof::prove;
use super::run::Run;
use super::search::{Fitter, cover, rough_cube_root};
use crate::fit::Budget;
use crate::{Approximation, Arc, Bezier, Contour, Cubic, Curve, Error, Result, Span, Tolerance};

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
        let budget = tolerance.budget_for(self)?;
        if let Self::Arc(arc) = self {
            return Ok(equal_parts(arc, budget, emit));
        }
        let mut points = 0;
        let keep = |cubics: Vec<Cubic>| {
            points += 3 * cubics.len();
            cubics.into_iter().for_each(&mut emit);
            budget.allow(points)
        };
        // So few cubics are needed that no request has to be refused in advance.
        fit_in_blocks(self, budget, |_| 0.0, |spans| fit(spans, budget), keep)
    }

    /// The curve as a chain of unweighted cubics; see [`Curve::for_each_cubic`].
    pub fn to_cubics(&self, tolerance: Tolerance) -> Result<Approximation<Bezier>> {
        let mut cubics = Vec::new();
        let bound = self.for_each_cubic(tolerance, |cubic| cubics.push(cubic))?;
        Ok(Approximation { value: Bezier::from_cubics(&cubics, self.is_closed()), bound })
    }
}

impl Contour {
    /// Hands the contour to `emit` as cubics, exactly. It is an error unless each curve [is cubic](Curve::is_cubic).
    #[doc(hidden)]
    pub fn for_each_exact_cubic(&self, emit: impl FnMut(Cubic)) -> Result<()> {
        self.require_cubic()?.for_each_cubic(Tolerance::default(), emit).map(|_| ())
    }

    /// The contour as one chain of cubics, exactly. It is an error unless each curve [is cubic](Curve::is_cubic).
    pub fn to_exact_cubics(&self) -> Result<Bezier> {
        Ok(self.require_cubic()?.to_cubics(Tolerance::default())?.value)
    }

    fn require_cubic(&self) -> Result<&Self> {
        if self.curves().iter().all(Curve::is_cubic) { Ok(self) } else { Err(Error::NotCubic) }
    }

    /// The contour with unweighted cubics in place of each curve that is neither [cubic](Curve::is_cubic) nor
    /// one that `keeps` accepts.
    #[doc(hidden)]
    pub fn to_cubics_except(
        &self,
        keeps: impl Fn(&Curve) -> bool,
        tolerance: Tolerance,
    ) -> Result<Approximation<Self>> {
        let (mut curves, mut bound) = (Vec::with_capacity(self.curves().len()), 0.0_f64);
        for curve in self.curves() {
            if curve.is_cubic() || keeps(curve) {
                curves.push(curve.clone());
            } else {
                let cubics = curve.to_cubics(tolerance)?;
                bound = bound.max(cubics.bound);
                curves.push(cubics.value.into());
            }
        }
        Ok(Approximation { value: Self::of(curves, self.is_closed()).with_tracks_of(self), bound })
    }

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
    let handle = |angle: f64| arc.radius_vector(angle + 90.0) * (4.0 / 3.0 * quarter_angle(count).tan());
    for i in 0..count {
        let [from, to] = [i, i + 1].map(|done| arc.angle_after(done, count));
        let (start, end) = (arc.point_at_degrees(from), arc.point_at_degrees(to));
        emit(Cubic([start, start + handle(from), end - handle(to), end]));
    }
    error(count) + budget.rounding
}

fn fit(spans: &[Span], budget: Budget) -> Result<(Vec<Cubic>, f64)> {
    let (mut cubics, mut bound) = (Vec::with_capacity(16), 0.0_f64);
    for run in Run::smooth(spans, budget.distance) {
        let fitter = Cubics { run, limit: budget.distance, last: RefCell::default() };
        let reached = cover(&fitter, [0.0, run.end()], 1.0, budget, |cubic| {
            cubics.push(cubic);
            budget.allow(3 * cubics.len())
        });
        bound = bound.max(reached?);
    }
    Ok((cubics, bound))
}

struct Cubics<'a> {
    run: Run<'a>,
    limit: f64,
    /// The parameters of the last proposal, if it came close, and its handles.
    last: RefCell<([f64; 2], Guess)>,
}

impl Fitter for Cubics<'_> {
    type Piece = Cubic;

    const CLOSE: f64 = 1.08;

    fn growth(ratio: f64) -> f64 {
        rough_cube_root(ratio.sqrt())
    }

    fn propose(&self, from: f64, to: f64) -> (Cubic, f64) {
        let ends = [from, to].map(|parameter| self.run.station(parameter));
        let (last, guess) = &mut *self.last.borrow_mut();
        let stretch = (to - from) / (last[1] - last[0]);
        if last[0] == from && (1.0 / 1.5..1.5).contains(&stretch) {
            guess.lengths = guess.lengths.map(|lengths| lengths.map(|length| length * stretch));
        } else {
            // Over a span or two, the curve's own parameter suits a cubic better than its length does.
            let hermite = |end| self.run.motion_at(end).1.length() * (to - from) / 3.0;
            *guess =
                Guess { lengths: (to - from <= 2.5).then(|| [from, to].map(hermite)), ..Guess::default() };
        }
        let samples = self.run.samples(from, to, 9);
        let (cubic, error) = fit_cubic(ends, samples, guess, self.limit);
        *last = if error < 5.0 * self.limit { [from, to] } else { [0.0; 2] };
        // Samples miss a little of the error, and the proof needs a little room.
        (cubic, 1.05 * error)
    }

    fn prove(&self, cubic: &Cubic, from: f64, to: f64) -> Option<f64> {
        prove(self.run.between(from, to), &Span::cubic(*cubic, [from, to]), self.limit)
    }
}

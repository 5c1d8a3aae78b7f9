//! Trimming.

use std::rc::Rc;

use spline_core::{Arc, BSpline, Bezier, BezierOptions, Bounds, Curve, Point, Polyline};

use super::{Basis, Fault, GapTolerance};

/// A share of a curve's range that only rounding tells from none.
const SLIVER: f64 = 1e-11;

/// How far, as a share of a turn, a whole turn falls short if it is printed with six decimals.
const SHORTFALL: f64 = 3e-7;

/// How far it may overshoot. No program writes a short arc as a little more than a turn, so this is generous.
const OVERSHOOT: f64 = 1e-3;

/// Where a curve is trimmed.
#[derive(Clone, Copy, Debug)]
pub enum End {
    /// At this parameter of its basis.
    Parameter(f64),
    /// At this point, or as near to it as the curve comes.
    Point(Point),
}

/// The part of a basis between two parameters. It runs backwards if they fall, and may pass the start of a loop.
#[derive(Clone, Debug)]
pub struct TrimmedCurve {
    /// The untrimmed curve.
    pub basis: Rc<Basis>,
    /// The parameter at which it starts.
    pub from: f64,
    /// The parameter at which it ends.
    pub to: f64,
}

impl TrimmedCurve {
    /// All of `basis`, if it has ends.
    pub fn whole(basis: Rc<Basis>) -> Option<Self> {
        basis.domain().map(|[from, to]| Self { basis, from, to })
    }

    /// The part of `basis` between two ends. `is_forward` chooses the way round a loop, which is whole if the ends
    /// are the same.
    pub fn between(
        basis: Rc<Basis>,
        ends: [End; 2],
        is_forward: bool,
        slack: GapTolerance,
    ) -> Result<Self, Fault> {
        let [from, to] = ends.map(|end| match end {
            End::Parameter(parameter) => parameter,
            End::Point(point) => basis.parameter_of(point, slack),
        });
        if !(from.is_finite() && to.is_finite()) {
            return Err("its ends cannot be found on its curve".into());
        }
        let (Some(period), Some(hull)) = (basis.period(), basis.hull()) else {
            return Self { basis, from, to }.with_given_points(ends);
        };
        let sense = if is_forward { 1.0 } else { -1.0 };
        let given = sense * (to - from) / period;
        let is_whole = match ends {
            _ if given.fract() == 0.0 => true,
            [End::Parameter(_), End::Parameter(_)] => {
                (given.abs() - 1.0).abs() <= SHORTFALL || (1.0..1.0 + OVERSHOOT).contains(&given)
            }
            // The gap is a length: as an angle, it would make a short arc of a large circle whole.
            _ => basis.point_at(from).distance(basis.point_at(to)) <= slack.same_point(hull),
        };
        let to = if is_whole { from + sense * period } else { to - sense * given.floor() * period };
        Ok(Self { basis, from, to })
    }

    /// A line ends at the very points that were given, where they lie on it, so that edges meet to the last digit.
    fn with_given_points(self, ends: [End; 2]) -> Result<Self, Fault> {
        let (Basis::Line { .. }, [End::Point(first), End::Point(last)]) = (&*self.basis, ends) else {
            return Ok(self);
        };
        let near = self.hull().slack();
        let strays = |point: Point, parameter: f64| self.basis.point_at(parameter).distance(point) > near;
        if self.from >= self.to || strays(first, self.from) || strays(last, self.to) {
            return Ok(self);
        }
        let knots = vec![self.from, self.from, self.to, self.to];
        Ok(Self { basis: Rc::new(Basis::spline(vec![first, last], 1, knots, None)?), ..self })
    }

    /// The same stretch, run backwards unless `is_forward`.
    pub fn directed(self, is_forward: bool) -> Self {
        if is_forward { self } else { Self { from: self.to, to: self.from, ..self } }
    }

    /// The part between two shares of its range.
    pub fn part(&self, shares: [f64; 2]) -> Self {
        let [from, to] = shares.map(|share| self.from * (1.0 - share) + self.to * share);
        Self { basis: Rc::clone(&self.basis), from, to }
    }

    pub(super) fn range(&self) -> f64 {
        (self.to - self.from).abs()
    }

    pub(super) fn hull(&self) -> Bounds {
        let ends = || Bounds::at(self.basis.point_at(self.from)).with(self.basis.point_at(self.to));
        self.basis.hull().unwrap_or_else(ends)
    }

    /// The point that is this much of the parameter from its start.
    pub(super) fn point_after(&self, progress: f64) -> Point {
        let parameter = self.from + progress.copysign(self.to - self.from);
        self.basis.point_at(match self.basis.domain().zip(self.basis.period()) {
            Some(([start, _], period)) => start + (parameter - start).rem_euclid(period),
            None => parameter,
        })
    }

    /// The inverse of [`TrimmedCurve::point_after`].
    pub(super) fn progress_to(&self, point: Point, slack: GapTolerance) -> f64 {
        let progress = (self.basis.parameter_of(point, slack) - self.from) * (self.to - self.from).signum();
        // On a loop, what is not on the stretch belongs to the nearer end.
        let progress = self.basis.period().map_or(progress, |period| {
            let margin = (period - self.range()).max(0.0) / 2.0;
            (progress + margin).rem_euclid(period) - margin
        });
        progress.max(0.0).min(self.range())
    }

    /// The curves that it is exactly, in order. A stretch of no length has none.
    pub fn curves(&self) -> Result<Vec<Curve>, Fault> {
        let mut curves = Vec::with_capacity(1);
        self.add_curves(&mut curves)?;
        Ok(curves)
    }

    fn add_curves(&self, curves: &mut Vec<Curve>) -> Result<(), Fault> {
        let (basis, from, to) = (&*self.basis, self.from, self.to);
        let conic = |corner: Point, weight: f64| {
            let mut options = BezierOptions::default();
            (options.degree, options.weights) = (2, (weight != 1.0).then(|| vec![1.0, weight, 1.0]));
            Bezier::new([basis.point_at(from), corner, basis.point_at(to)], options)
        };
        match *basis {
            _ if from == to => {}
            Basis::Line { .. } => curves.push(Polyline::new([from, to].map(|t| basis.point_at(t)))?.into()),
            Basis::Ellipse { center, axes, turn } => {
                let sweep = (to - from) * (360.0 / turn);
                let sweep =
                    if sweep.abs() > 360.0 * (1.0 - SLIVER) { 360_f64.copysign(sweep) } else { sweep };
                curves.push(Arc::new(center, axes, from * (360.0 / turn), sweep)?.into());
            }
            Basis::Parabola { vertex, axes: [u, v] } => {
                curves.push(conic(vertex + u * (from * to) + v * from.midpoint(to), 1.0)?.into());
            }
            Basis::Hyperbola { center, .. } => {
                let weight = ((to - from) / 2.0).cosh();
                let corner = center + (basis.point_at(from.midpoint(to)) - center) / weight;
                curves.push(conic(corner, weight)?.into());
            }
            Basis::Spline(_) | Basis::Composite(_) => {
                let first = curves.len();
                self.rising_ranges()
                    .into_iter()
                    .flatten()
                    .try_for_each(|range| add_part(basis, range, curves))?;
                if from > to {
                    curves[first..].reverse();
                    curves[first..].iter_mut().for_each(|curve| *curve = curve.reversed());
                }
            }
        }
        Ok(())
    }

    /// Its range, or the two that it falls into where it passes the start of a loop.
    fn rising_ranges(&self) -> [Option<[f64; 2]>; 2] {
        let (low, high) = (self.from.min(self.to), self.from.max(self.to));
        let outside = self.basis.domain().filter(|&[start, end]| low < start || high > end);
        let Some(([start, end], period)) = outside.and_then(|domain| Some((domain, self.basis.period()?)))
        else {
            return [Some([low, high]), None];
        };
        let shift = ((low - start) / period + SLIVER).floor() * period;
        let rest = [start, high - shift - period];
        [Some([low - shift, end.min(high - shift)]), (rest[1] - start > SLIVER * period).then_some(rest)]
    }
}

fn add_part(basis: &Basis, [low, high]: [f64; 2], curves: &mut Vec<Curve>) -> Result<(), Fault> {
    // The ends of what is both in the range and in a member, without slivers at the member's own ends.
    let overlap = |[start, end]: [f64; 2]| {
        let sliver = SLIVER * (end - start);
        let from = if low <= start + sliver { start } else { low };
        let to = if high >= end - sliver { end } else { high };
        (to - from > sliver).then_some([from, to])
    };
    match basis {
        Basis::Spline(parts) => {
            for part in parts {
                match overlap(part.domain()) {
                    Some(range) if range == part.domain() => curves.push(plainest(part.clone())?),
                    Some([from, to]) => curves.push(plainest(part.trimmed(from, to)?)?),
                    None => {}
                }
            }
        }
        Basis::Composite(composite) => {
            for (start, stretch) in composite.placed() {
                let end = start + stretch.range();
                if low <= start && end <= high {
                    stretch.add_curves(curves)?;
                } else if let Some(range) = overlap([start, end]) {
                    stretch.part(range.map(|at| (at - start) / (end - start))).add_curves(curves)?;
                }
            }
        }
        _ => unreachable!("only these two have parts"),
    }
    Ok(())
}

/// A spline of degree 1 is a polyline, which other formats hold as one.
fn plainest(spline: BSpline) -> Result<Curve, Fault> {
    let (points, Some(knots), 1) = (spline.points(), spline.knots(), spline.degree()) else {
        return Ok(spline.into());
    };
    // A point has no part in the curve if the knots on both sides of it equal its own.
    let drawn = &knots[1..=points.len()];
    let is_used = |i: usize| drawn[i.saturating_sub(1)] < drawn[(i + 1).min(drawn.len() - 1)];
    Ok(Polyline::new((0..points.len()).filter(|&i| is_used(i)).map(|i| points[i]))?.into())
}

//! The point of a segment that is nearest to a given one.

use smallvec::{SmallVec, smallvec};

use super::Segment;
use crate::geom::bernstein::{Coefficients, add_product, binomials, isolate_rising_roots};
use crate::{Point, Span};

impl Segment {
    /// The parameter and the position of the nearest point of all.
    pub(crate) fn nearest(&self, target: Point) -> (f64, Point) {
        let squared = |point: Point| (point - target).dot(point - target);
        let [start, end] = self.ends();
        let mut best = if squared(start) <= squared(end) { (0.0, start) } else { (1.0, end) };
        self.for_each_local_nearest(target, |t, point| {
            if squared(point) < squared(best.1) {
                best = (t, point);
            }
        });
        best
    }

    /// Calls `visit` with each inner point that is nearer to `target` than its neighbours, and perhaps a few more.
    ///
    /// The slope of the squared distance has the sign of a polynomial, whose roots are isolated as in Schneider's
    /// "Solving the nearest-point-on-curve problem", and then refined on the segment itself.
    #[inline]
    pub(crate) fn for_each_local_nearest(&self, target: Point, mut visit: impl FnMut(f64, Point)) {
        let slope = match self {
            Self::Line(_) => {
                let (t, point) = self.project(target, 0.0, [0.0, 1.0], 0.0);
                return visit(t, point);
            }
            Self::Cubic(points) => Coefficients::from_slice(&cubic_slope(points, target)),
            Self::General(span) => general_slope(span, target),
        };
        isolate_rising_roots(&slope, [0.0, 1.0], &mut |interval| {
            let (t, point) = self.minimum_within(target, interval);
            visit(t, point);
        });
    }

    /// Newton's method, kept in an interval where the distance first falls and then rises.
    fn minimum_within(&self, target: Point, [mut low, mut high]: [f64; 2]) -> (f64, Point) {
        let mut t = low.midpoint(high);
        for _ in 0..64 {
            let jet = self.jet(t);
            let offset = jet.point - target;
            let slope = offset.dot(jet.velocity);
            if slope < 0.0 {
                low = t;
            } else {
                high = t;
            }
            let step = slope / (jet.velocity.dot(jet.velocity) + offset.dot(jet.acceleration));
            let is_inside = (low..=high).contains(&(t - step)) && (slope != 0.0 || offset == Point::ZERO);
            t = if is_inside { t - step } else { low.midpoint(high) };
            if (is_inside && step.abs() < 1e-9 * t.min(1.0 - t)) || high - low <= f64::EPSILON * high {
                break;
            }
        }
        (t, self.point_at(t))
    }

    /// A quick guess at the nearest point in a `range` of parameters: Newton's method from `t`, until less than
    /// `enough` is left to go along the segment.
    #[inline]
    pub(crate) fn project(
        &self,
        target: Point,
        mut t: f64,
        [low, high]: [f64; 2],
        enough: f64,
    ) -> (f64, Point) {
        if let Self::Line([a, b]) = *self {
            let share = (target - a).dot(b - a) / (b - a).dot(b - a);
            let t = if share.is_nan() { t } else { share.max(low).min(high) };
            return (t, self.point_at(t));
        }
        for _ in 0..10 {
            let jet = self.jet(t);
            let (miss, squared) = (target - jet.point, jet.velocity.dot(jet.velocity));
            let slope = miss.dot(jet.velocity);
            if slope * slope < enough * enough * squared {
                return (t, jet.point);
            }
            let step = slope / (squared - miss.dot(jet.acceleration)).max(0.7 * squared);
            // Where the segment stops, any step inwards gets it going.
            let step = if step.is_finite() { step.clamp(-0.3, 0.3) } else { 0.1 * (low.midpoint(high) - t) };
            let next = (t + step).max(low).min(high);
            if next == t {
                return (t, jet.point);
            }
            t = next;
        }
        (t, self.point_at(t))
    }
}

/// The coefficients of (C − target)·C′ / 3.
fn cubic_slope(points: &[Point; 4], target: Point) -> [f64; 6] {
    let term = |i: usize, j: usize| (points[i] - target).dot(points[j + 1] - points[j]);
    [
        term(0, 0),
        0.6 * term(1, 0) + 0.4 * term(0, 1),
        0.3 * term(2, 0) + 0.6 * term(1, 1) + 0.1 * term(0, 2),
        0.1 * term(3, 0) + 0.6 * term(2, 1) + 0.3 * term(1, 2),
        0.4 * term(3, 1) + 0.6 * term(2, 2),
        term(3, 2),
    ]
}

/// The coefficients of N·(N′w − Nw′), where C − target = N / w.
fn general_slope(span: &Span, target: Point) -> Coefficients {
    let (degree, controls) = (span.degree(), span.controls());
    let heaviest = controls.iter().map(|control| control.weight).fold(0.0, f64::max);
    let weights: Coefficients =
        controls.iter().zip(binomials(degree)).map(|(control, n)| control.weight / heaviest * n).collect();
    let mut hodograph: SmallVec<[Point; 10]> = smallvec![Point::ZERO; 2 * degree - 1];
    for j in 1..=degree {
        for i in 0..j {
            hodograph[i + j - 1] +=
                (controls[j].point - controls[i].point) * ((j - i) as f64 * weights[i] * weights[j]);
        }
    }
    let mut slope: Coefficients = smallvec![0.0; 3 * degree - 1];
    for (i, control) in controls.iter().enumerate() {
        let along: Coefficients = hodograph.iter().map(|vector| vector.dot(control.point - target)).collect();
        add_product(&mut slope[i..], &along, &weights[i..=i]);
    }
    slope.iter().zip(binomials(3 * degree - 2)).map(|(scaled, n)| scaled / n).collect()
}

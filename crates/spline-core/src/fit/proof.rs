//! A guaranteed bound on the two-sided distance between a stretch of curve and a candidate for it.
//!
//! Take any continuous map φ from the curve's parameter onto the candidate's. Every point of either
//! is then within max |curve(t) − candidate(φ(t))| of the other. Where φ is a cubic, that difference
//! is itself a rational Bézier with positive weights, so it lies within its own control points.
//! Nearest points suggest φ; a poor suggestion makes the bound loose, never wrong.

use smallvec::{SmallVec, smallvec};

use crate::control::Homogeneous;
use crate::{Cubic, Point, Span};

/// A piece that needs more halving than this is cheaper to shorten than to prove.
const MOST_HALVINGS: u32 = 9;

/// Bernstein coefficients times their binomials, so that a product is a convolution.
type Polynomial = SmallVec<[Homogeneous; 16]>;

/// The bound, if it is within `limit`. The `pieces` follow each other.
pub(super) fn prove(pieces: impl Iterator<Item = Span>, candidate: &Span, limit: f64) -> Option<f64> {
    let prover = Prover { candidate, cubic: candidate.as_cubic(), limit };
    let pieces: SmallVec<[Span; 2]> = pieces.collect();
    let rough_length = |piece: &Span| {
        let middle = piece.point_at(0.5);
        piece.start().distance(middle) + middle.distance(piece.end())
    };
    let total: f64 = pieces.iter().map(rough_length).sum();
    let (mut bound, mut from) = (0.0_f64, 0.0);
    for (i, piece) in pieces.iter().enumerate() {
        let guess = (from + rough_length(piece) / total).min(1.0);
        let to = if i + 1 == pieces.len() { 1.0 } else { prover.nearest(piece.end(), guess)? };
        bound = bound.max(prover.bound(piece, from, to, 0)?);
        from = to;
    }
    Some(bound)
}

struct Prover<'a> {
    candidate: &'a Span,
    cubic: Option<Cubic>,
    limit: f64,
}

impl Prover<'_> {
    /// The bound for a piece whose ends are matched with the candidate at `from` and `to`.
    fn bound(&self, piece: &Span, from: f64, to: f64, halvings: u32) -> Option<f64> {
        let matched = |t: f64| self.nearest(piece.point_at(t), from + (to - from) * t);
        // A first look at a whole piece is nearly always too loose to be worth its cost.
        if halvings > 0 || to - from < 0.25 {
            // The cubic through the matches at the thirds, kept within the candidate.
            let (first, second) = (matched(1.0 / 3.0)?, matched(2.0 / 3.0)?);
            let handle = |near: f64, next: f64, after: f64, far: f64| {
                ((18.0 * next - 9.0 * after - 5.0 * near + 2.0 * far) / 6.0).clamp(0.0, 1.0)
            };
            let map = [from, handle(from, first, second, to), handle(to, second, first, from), to];
            let bound = self.largest_difference(piece, map);
            if bound <= self.limit {
                return Some(bound);
            }
        }
        if halvings == MOST_HALVINGS {
            return None;
        }
        let (middle, (before, after)) = (matched(0.5)?, piece.split_at(0.5));
        let bound = self.bound(&before, from, middle, halvings + 1)?;
        Some(bound.max(self.bound(&after, middle, to, halvings + 1)?))
    }

    /// The candidate's parameter nearest to `point`; nothing if even that is beyond the limit.
    fn nearest(&self, point: Point, mut t: f64) -> Option<f64> {
        let motion = |t| match &self.cubic {
            Some(cubic) => (cubic.point_at(t), cubic.velocity_at(t)),
            None => self.candidate.motion_at(t),
        };
        let mut best = (f64::INFINITY, t);
        for _ in 0..12 {
            let (here, velocity) = motion(t);
            let (miss, speed) = (point - here, velocity.length());
            if miss.length() < best.0 {
                best = (miss.length(), t);
            }
            let along = miss.dot(velocity) / speed;
            if along.abs() <= 0.01 * self.limit || !along.is_finite() {
                break;
            }
            t = (t + (along / speed).clamp(-0.25, 0.25)).clamp(0.0, 1.0);
        }
        (best.0 <= self.limit).then_some(best.1)
    }

    /// The longest control point of piece(t) − candidate(map(t)).
    fn largest_difference(&self, piece: &Span, map: [f64; 4]) -> f64 {
        let origin = piece.start();
        let candidate = compose(&self.candidate.homogeneous(origin), map);
        let mut difference: Polynomial = smallvec![Homogeneous::default(); piece.degree() + candidate.len()];
        let mut binomial = 1.0;
        for (i, control) in piece.controls().iter().enumerate() {
            let own = control.homogeneous(origin) * binomial;
            for (sum, other) in difference[i..].iter_mut().zip(&candidate) {
                sum.scaled += own.scaled * other.weight - other.scaled * own.weight;
                sum.weight += own.weight * other.weight;
            }
            binomial = binomial * (piece.degree() - i) as f64 / (i + 1) as f64;
        }
        let lengths = difference.iter().map(|term| (term.scaled / term.weight).length());
        lengths.fold(0.0, |most, length| if length.is_nan() { f64::INFINITY } else { length.max(most) })
    }
}

/// De Casteljau's algorithm with the cubic `map` in place of a number.
fn compose(controls: &[Homogeneous], map: [f64; 4]) -> Polynomial {
    let mut rows: SmallVec<[Polynomial; 4]> = controls.iter().map(|&control| smallvec![control]).collect();
    for count in (1..rows.len()).rev() {
        for i in 0..count {
            let mut mixed: Polynomial = smallvec![Homogeneous::default(); rows[i].len() + 3];
            for (k, (t, binomial)) in map.into_iter().zip([1.0, 3.0, 3.0, 1.0]).enumerate() {
                for ((sum, &a), &b) in mixed[k..].iter_mut().zip(&rows[i]).zip(&rows[i + 1]) {
                    *sum = *sum + a * ((1.0 - t) * binomial) + b * (t * binomial);
                }
            }
            rows[i] = mixed;
        }
    }
    rows.swap_remove(0)
}

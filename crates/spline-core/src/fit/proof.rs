//! A guaranteed bound on the two-sided distance between a stretch of curve and a candidate for it.
//!
//! Take any continuous map φ from the curve's parameter onto the candidate's. Every point of either
//! is then within max |curve(t) − candidate(φ(t))| of the other. Where φ is a cubic, that difference
//! is itself a rational Bézier with positive weights, so it lies within its own control points.
//! Nearest points suggest φ; a poor suggestion makes the bound loose, never wrong.

use smallvec::{SmallVec, smallvec};

use super::run::motion;
use super::search::within;
use crate::geom::Homogeneous;
use crate::{Point, Span};

/// A piece that needs more halving than this is cheaper to shorten than to prove.
const MAX_HALVINGS: u32 = 9;

/// The bound, if it is within `limit`. The `pieces` follow each other, and the candidate's degree is 3 or less.
pub(super) fn prove(pieces: impl Iterator<Item = Span>, candidate: &Span, limit: f64) -> Option<f64> {
    let controls = rational_cubic(candidate, [0.0, 1.0], candidate.start())?;
    let prover = Prover { candidate, controls, limit };
    let pieces: SmallVec<[Span; 4]> = pieces.collect();
    let rough_length = |piece: &Span| {
        let middle = motion(piece, 0.5).0;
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

/// The control points, about `origin`, of a part of a span as a rational cubic; nothing if its degree is higher.
#[inline]
pub(super) fn rational_cubic(span: &Span, [from, to]: [f64; 2], origin: Point) -> Option<[Homogeneous; 4]> {
    let mix = |a: Homogeneous, b: Homogeneous, t: f64| a * (1.0 - t) + b * t;
    let at = |i: usize| span.controls[i].homogeneous(origin);
    let [a, b, c, d] = match span.degree() {
        1 => [at(0), mix(at(0), at(1), 1.0 / 3.0), mix(at(1), at(0), 1.0 / 3.0), at(1)],
        2 => [at(0), mix(at(1), at(0), 1.0 / 3.0), mix(at(1), at(2), 1.0 / 3.0), at(2)],
        3 => [at(0), at(1), at(2), at(3)],
        _ => return None,
    };
    if [from, to] == [0.0, 1.0] {
        return Some([a, b, c, d]);
    }
    // These are the blossom's values with two equal parameters.
    let tangent = |t: f64| {
        let middle = mix(b, c, t);
        (mix(mix(a, b, t), middle, t), mix(middle, mix(c, d, t), t))
    };
    let ((a, b), (c, d)) = (tangent(from), tangent(to));
    Some([mix(a, b, from), mix(a, b, to), mix(c, d, from), mix(c, d, to)])
}

struct Prover<'a> {
    candidate: &'a Span,
    /// About the candidate's start.
    controls: [Homogeneous; 4],
    limit: f64,
}

impl Prover<'_> {
    /// The bound for a piece whose ends are matched with the candidate at `from` and `to`.
    fn bound(&self, piece: &Span, from: f64, to: f64, halvings: u32) -> Option<f64> {
        let matched = |t: f64| self.nearest(motion(piece, t).0, from + (to - from) * t);
        // A first look at a long piece is nearly always too loose to be worth its cost.
        if halvings > 1 || to - from < 0.55 {
            // The cubic through the matches at the thirds, kept within the candidate.
            let (first, second) = (matched(1.0 / 3.0)?, matched(2.0 / 3.0)?);
            let handle = |near: f64, next: f64, after: f64, far: f64| {
                within((18.0 * next - 9.0 * after - 5.0 * near + 2.0 * far) / 6.0, 0.0, 1.0)
            };
            let map = [from, handle(from, first, second, to), handle(to, second, first, from), to];
            let bound = self.largest_difference(piece, map);
            if bound <= self.limit {
                return Some(bound);
            }
        }
        if halvings == MAX_HALVINGS {
            return None;
        }
        let (before, after) = piece.split_at(0.5);
        let middle = self.nearest(after.start(), from.midpoint(to))?;
        let bound = self.bound(&before, from, middle, halvings + 1)?;
        Some(bound.max(self.bound(&after, middle, to, halvings + 1)?))
    }

    /// The candidate's parameter nearest to `point`; nothing if even that is beyond the limit.
    fn nearest(&self, point: Point, mut t: f64) -> Option<f64> {
        let (mut best, goal) = ((f64::INFINITY, t), self.limit * self.limit);
        for _ in 0..12 {
            let (here, velocity) = motion(self.candidate, t);
            let miss = point - here;
            if miss.dot(miss) < best.0 {
                best = (miss.dot(miss), t);
            }
            let along = miss.dot(velocity);
            let step = along / velocity.dot(velocity);
            if step * along <= 1e-3 * goal || !step.is_finite() {
                break;
            }
            t = within(t + within(step, -0.25, 0.25), 0.0, 1.0);
        }
        (best.0 <= goal).then_some(best.1)
    }

    /// The longest control point of piece(t) − candidate(map(t)).
    fn largest_difference(&self, piece: &Span, map: [f64; 4]) -> f64 {
        let candidate = compose(&self.controls, map);
        let mut difference: SmallVec<[Homogeneous; 16]> =
            smallvec![Homogeneous::default(); piece.degree() + 10];
        let (difference, degree, mut binomial) = (&mut difference[..], piece.degree(), 1.0);
        for (i, control) in piece.controls().iter().enumerate() {
            let own = control.homogeneous(self.candidate.start()) * binomial;
            for (sum, other) in difference[i..i + 10].iter_mut().zip(&candidate) {
                sum.scaled += own.scaled * other.weight - other.scaled * own.weight;
                sum.weight += own.weight * other.weight;
            }
            binomial = binomial * (degree - i) as f64 / (i + 1) as f64;
        }
        let squares =
            difference.iter().map(|term| term.scaled * (1.0 / term.weight)).map(|miss| miss.dot(miss));
        squares.fold(0.0, |most, square| if square > most || square.is_nan() { square } else { most }).sqrt()
    }
}

/// The cubic with these `controls`, with the cubic `map` in place of its parameter. Here Bernstein coefficients
/// are multiplied by their binomials, so that a product is a convolution.
fn compose(controls: &[Homogeneous; 4], map: [f64; 4]) -> [Homogeneous; 10] {
    let scaled = |[a, b, c, d]: [f64; 4]| [a, 3.0 * b, 3.0 * c, d];
    let (t, s) = (scaled(map), scaled(map.map(|t| 1.0 - t)));
    let (ss, tt): ([f64; 7], [f64; 7]) = (product(s, s), product(t, t));
    let shares: [[f64; 10]; 4] = [product(ss, s), product(ss, t), product(tt, s), product(tt, t)];
    let [a, b, c, d] = [controls[0], controls[1] * 3.0, controls[2] * 3.0, controls[3]];
    std::array::from_fn(|i| a * shares[0][i] + b * shares[1][i] + c * shares[2][i] + d * shares[3][i])
}

#[inline(always)]
fn product<const N: usize, const M: usize>(polynomial: [f64; N], cubic: [f64; 4]) -> [f64; M] {
    let mut product = [0.0; M];
    for (i, a) in polynomial.into_iter().enumerate() {
        cubic.into_iter().enumerate().for_each(|(j, b)| product[i + j] += a * b);
    }
    product
}

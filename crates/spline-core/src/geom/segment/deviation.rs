//! Proved bounds on the two-sided distance between segments that start near each other and end near each other.

use std::array::from_fn;

use smallvec::{SmallVec, smallvec};

use super::Segment;
use crate::geom::Homogeneous;
use crate::geom::bernstein::{Coefficients, add_product, binomials, cubic_maximum, upper_bound};
use crate::{Point, Span};

/// A polynomial that needs more halving than this to show its maximum is cheaper to make anew for shorter segments.
const HALVINGS: u32 = 4;

/// Why there is no bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NoBound {
    /// A point seems to lie beyond the limit.
    TooFar,
    /// Shorter segments may have one.
    Unproved,
}

impl Segment {
    /// How far it is at most from the line between two points, if that is within `limit`.
    ///
    /// The distance from a line is convex, so by Jensen's inequality it stays below the Bézier function whose
    /// coefficients are the distances of the control points.
    #[inline]
    pub(crate) fn reach(&self, [from, to]: [Point; 2], limit: f64) -> Option<f64> {
        let along = to - from;
        let inverse = along / along.dot(along).max(f64::MIN_POSITIVE);
        let distance =
            |point: Point| (point - from).distance(along * (point - from).dot(inverse).clamp(0.0, 1.0));
        let reach = match self {
            Self::Line([start, end]) => distance(*start).max(distance(*end)),
            Self::Cubic([a, b, c, d]) => {
                cubic_maximum([distance(*a), distance(*b), distance(*c), distance(*d)])
            }
            Self::General(span) => {
                return weighted_bound(span.controls.iter().map(|c| (distance(c.point), c.weight)), limit);
            }
        };
        (reach <= limit).then_some(reach)
    }

    /// A bound on the two-sided distance from `other`, within `limit`.
    #[inline]
    pub(crate) fn deviation(&self, other: &Self, limit: f64) -> Result<f64, NoBound> {
        let ([start, end], chord) = (self.ends(), other.ends());
        let at_ends = start.distance(chord[0]).max(end.distance(chord[1]));
        if at_ends > limit {
            return Err(NoBound::TooFar);
        }
        // On its way from one end of a line to the other, a curve passes every point of it. So the line is no
        // farther from the curve than the curve is from the line.
        let bound = match (self, other) {
            (curve, Self::Line(line)) | (Self::Line(line), curve) => curve.reach(*line, limit),
            _ => {
                let by_chord = other.reach(chord, limit).and_then(|own| {
                    Some(own + self.reach(chord, limit - own)?.max(at_ends)).filter(|&sum| sum <= limit)
                });
                by_chord.map_or_else(|| self.matched_deviation(other, limit), |bound| Ok(Some(bound)))?
            }
        };
        bound.map(|bound| bound.max(at_ends)).ok_or(NoBound::Unproved)
    }

    /// Under any continuous map φ from one parameter onto the other, both segments are within
    /// max |self(t) − other(φ(t))| of each other. With a cubic for φ, that difference is itself a Bézier.
    fn matched_deviation(&self, other: &Self, limit: f64) -> Result<Option<f64>, NoBound> {
        if let (Self::Cubic(these), Self::Cubic(those)) = (self, other) {
            let apart =
                (0..4).map(|i| (these[i] - those[i]).dot(these[i] - those[i])).fold(0.0, f64::max).sqrt();
            if apart <= limit {
                return Ok(Some(apart));
            }
            let distances = cubic_difference(these, those, self.map_onto(other, limit)?).map(Point::length);
            return Ok(upper_bound(&distances, limit, HALVINGS));
        }
        // With equal end weights, two pieces of one conic have one parameter.
        let [this, that] = [self, other].map(|segment| segment.to_span().with_end_weights(1.0, 1.0));
        let map = Self::new(&this.controls).map_onto(&Self::new(&that.controls), limit)?;
        let difference = general_difference(&this, &that, map);
        let terms = difference.iter().zip(binomials(difference.len() - 1));
        Ok(weighted_bound(
            terms.map(|(term, n)| ((term.scaled / term.weight).length(), term.weight / n)),
            limit,
        ))
    }

    /// The cubic φ through the nearest points at the thirds. A poor one makes the bound loose, never wrong.
    #[inline]
    fn map_onto(&self, other: &Self, limit: f64) -> Result<[f64; 4], NoBound> {
        let matched = |t: f64| {
            let point = self.point_at(t);
            let (u, foot) = other.project(point, t, [0.0, 1.0], 0.02 * limit);
            if (foot - point).dot(foot - point) <= limit * limit { Ok(u) } else { Err(NoBound::TooFar) }
        };
        let (first, second) = (matched(1.0 / 3.0)?, matched(2.0 / 3.0)?);
        let handles = [3.0 * first - 1.5 * second + 1.0 / 3.0, 3.0 * second - 1.5 * first - 5.0 / 6.0];
        Ok([0.0, handles[0].clamp(0.0, 1.0), handles[1].clamp(0.0, 1.0), 1.0])
    }
}

/// The `limit`, if a rational function with these values and weights stays within it.
fn weighted_bound(controls: impl Iterator<Item = (f64, f64)>, limit: f64) -> Option<f64> {
    let excess: Coefficients = controls.map(|(value, weight)| (value - limit) * weight).collect();
    upper_bound(&excess, 0.0, HALVINGS).map(|_| limit)
}

/// The scaled coefficients of φ and of 1 − φ.
fn shares([a, b, c, d]: [f64; 4]) -> [[f64; 4]; 2] {
    [[a, 3.0 * b, 3.0 * c, d], [1.0 - a, 3.0 * (1.0 - b), 3.0 * (1.0 - c), 1.0 - d]]
}

/// The control points of these(t) − those(φ(t)), which has degree 9.
fn cubic_difference(these: &[Point; 4], those: &[Point; 4], map: [f64; 4]) -> [Point; 10] {
    #[inline(always)]
    fn product<const N: usize>(these: &[f64], those: &[f64; 4]) -> [f64; N] {
        let mut product = [0.0; N];
        add_product(&mut product, these, those);
        product
    }
    const NINTH_ROW: [f64; 10] = [1.0, 9.0, 36.0, 84.0, 126.0, 126.0, 84.0, 36.0, 9.0, 1.0];

    let [done, left] = shares(map);
    let (square, mixed) = (product::<7>(&done, &done), product::<7>(&done, &left));
    let basis: [[f64; 10]; 3] = [product(&mixed, &left), product(&square, &left), product(&square, &done)];
    let scaled =
        |points: &[Point; 4]| -> [Point; 4] { from_fn(|i| (points[i] - those[0]) * [1.0, 3.0, 3.0, 1.0][i]) };
    let (mut raised, [_, first, second, end]) = ([Point::ZERO; 10], scaled(those));
    add_product(&mut raised, &scaled(these), &[1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0]);
    from_fn(|i| {
        (raised[i] - first * basis[0][i] - second * basis[1][i] - end * basis[2][i]) * (1.0 / NINTH_ROW[i])
    })
}

type Polynomial = SmallVec<[Homogeneous; 16]>;

/// The scaled coefficients of this(t) − that(φ(t)).
fn general_difference(this: &Span, that: &Span, map: [f64; 4]) -> Polynomial {
    let (origin, [done, left]) = (this.start(), shares(map));
    let zeros = |count: usize| -> Polynomial { smallvec![Homogeneous::default(); count] };
    // Horner's rule in φ and 1 − φ.
    let (mut composed, mut power): (Polynomial, Coefficients) =
        (smallvec![that.controls[0].homogeneous(origin)], smallvec![1.0]);
    for (control, n) in that.controls.iter().zip(binomials(that.degree())).skip(1) {
        let (mut next, mut next_power) = (zeros(power.len() + 3), smallvec![0.0; power.len() + 3]);
        let raised: &mut Coefficients = &mut next_power;
        add_product(raised, &power, &done);
        add_product(&mut next, &composed, &left);
        add_product(&mut next, &[control.homogeneous(origin) * n], raised);
        (composed, power) = (next, next_power);
    }
    let mut difference = zeros(this.degree() + composed.len());
    for (i, (control, n)) in this.controls.iter().zip(binomials(this.degree())).enumerate() {
        let own = control.homogeneous(origin) * n;
        for (sum, other) in difference[i..].iter_mut().zip(&composed) {
            sum.scaled += own.scaled * other.weight - other.scaled * own.weight;
            sum.weight += own.weight * other.weight;
        }
    }
    difference
}

//! Arc length, by Gauss-Legendre quadrature of the speed.
//!
//! Where a curve stops or turns back, its speed has a kink that no rule sees. So a rule is used only where the
//! control points show that there is none. Everything else is halved until it is too short to matter, or until its
//! length is pinned between those of its chord and of its control polygon (Gravesen's bounds).

use std::array::from_fn;

use super::Segment;
use crate::{Point, Span};

/// The error allowed to each part, as a share of the length of the whole control polygon.
const ACCURACY: f64 = 1e-11;

/// The positive nodes of a rule on −1..1, and their weights.
struct Rule<const N: usize> {
    nodes: [f64; N],
    weights: [f64; N],
}

const GAUSS_8: Rule<4> = Rule {
    nodes: [
        0.183_434_642_495_649_78,
        0.525_532_409_916_329,
        0.796_666_477_413_626_7,
        0.960_289_856_497_536_2,
    ],
    weights: [
        0.362_683_783_378_361_66,
        0.313_706_645_877_886_9,
        0.222_381_034_453_374_43,
        0.101_228_536_290_377_06,
    ],
};
const GAUSS_16: Rule<8> = Rule {
    nodes: [
        0.095_012_509_837_637_44,
        0.281_603_550_779_258_9,
        0.458_016_777_657_227_37,
        0.617_876_244_402_643_8,
        0.755_404_408_355_003,
        0.865_631_202_387_831_8,
        0.944_575_023_073_232_6,
        0.989_400_934_991_649_9,
    ],
    weights: [
        0.189_450_610_455_068_64,
        0.182_603_415_044_923_64,
        0.169_156_519_395_002_65,
        0.149_595_988_816_576_7,
        0.124_628_971_255_534_07,
        0.095_158_511_682_492_6,
        0.062_253_523_938_647_456,
        0.027_152_459_411_754_176,
    ],
};

impl<const N: usize> Rule<N> {
    #[inline(always)]
    fn integrate(&self, f: impl Fn(f64) -> f64) -> f64 {
        from_fn::<f64, N, _>(|i| self.weights[i] * (f(self.nodes[i]) + f(-self.nodes[i]))).iter().sum()
    }

    #[inline(always)]
    fn length(&self, segment: &Segment, from: f64, to: f64) -> f64 {
        let (middle, half) = (from.midpoint(to), 0.5 * (to - from));
        half * self.integrate(|x| segment.jet(middle + half * x).velocity.length())
    }
}

/// A range of a segment's parameter, over which it neither stops nor turns much, unless it is tiny.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Interval {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) length: f64,
}

impl Segment {
    /// The arc length, to about 1e-10 of itself.
    #[inline(always)]
    pub(crate) fn length(&self) -> f64 {
        match self {
            Self::Line([start, end]) => start.distance(*end),
            Self::Cubic([p0, p1, p2, p3]) => {
                let (first, second, third) = (*p1 - *p0, *p2 - *p1, *p3 - *p2);
                let size = first.max_norm() + second.max_norm() + third.max_norm();
                // The velocity as a polynomial on −1..1.
                let (sum, twice) = (first + third, second * 2.0);
                cubic_length(
                    [(sum + twice) * 0.375, (third - first) * 0.75, (sum - twice) * 0.375],
                    ACCURACY * size,
                )
            }
            Self::General(span) => whole_length(span),
        }
    }

    /// Calls `visit` with intervals that make up the segment, in order.
    pub(crate) fn for_each_interval(&self, visit: &mut impl FnMut(Interval)) {
        if let Self::Line(_) = self {
            return visit(Interval { from: 0.0, to: 1.0, length: self.length() });
        }
        let span = Span { domain: [0.0, 1.0], ..at_origin(&self.to_span()) };
        let allowed = ACCURACY * polygon_length(&span);
        intervals(span, allowed, visit);
    }

    /// The length from the start of an interval to the parameter `t` in it.
    #[inline]
    pub(crate) fn length_within(&self, interval: Interval, t: f64) -> f64 {
        match self {
            Self::Line(_) => interval.length * t,
            _ => GAUSS_8.length(self, interval.from, t).min(interval.length),
        }
    }

    /// The parameter that lies `distance` into an interval: Newton's method, kept in a bracket.
    pub(crate) fn parameter_within(&self, interval: Interval, distance: f64) -> f64 {
        let Interval { from: mut low, to: mut high, length } = interval;
        if distance <= 0.0 || distance >= length {
            return if distance <= 0.0 { low } else { high };
        }
        let mut t = low + (high - low) * (distance / length);
        for _ in 0..if matches!(self, Self::Line(_)) { 0 } else { 50 } {
            let miss = GAUSS_8.length(self, interval.from, t) - distance;
            if miss < 0.0 {
                low = t;
            } else {
                high = t;
            }
            let newton = t - miss / self.jet(t).velocity.length();
            let is_inside = (low..=high).contains(&newton);
            t = if is_inside { newton } else { low.midpoint(high) };
            // A step of Newton's squares the error.
            if is_inside && miss.abs() <= 1e-6 * length {
                break;
            }
        }
        t
    }
}

/// The integral of |a + b·x + c·x²| from −1 to 1.
fn cubic_length([a, b, c]: [Point; 3], allowed: f64) -> f64 {
    let (aa, ab, ac, bb, cc) = (a.dot(a), a.dot(b), a.dot(c), b.dot(b), c.dot(c));
    let square = [aa, 2.0 * ab, bb + 2.0 * ac, 2.0 * b.dot(c), cc];
    let speed = |x: f64| {
        let xx = x * x;
        (square[0] + xx * (square[2] + xx * square[4]) + x * (square[1] + xx * square[3])).abs().sqrt()
    };
    // The error of a rule of n nodes falls as ρ^(−2n), if the speed has no complex zero in the ellipse with foci ±1
    // whose semi-axes add up to ρ (Bernstein's ellipse). It has none where
    // the real part of the velocity, along `a`, is longer than the imaginary part.
    let across = (aa * cc).sqrt();
    let is_clear = |rho: f64| {
        let (major, minor) = (0.5 * (rho + rho.recip()), 0.5 * (rho - rho.recip()));
        let shrinking = if ac < 0.0 { -ac * major * major } else { ac * minor * minor };
        let room = aa - shrinking - across * major * minor;
        room > 0.0 && room * room >= (ab * major).powi(2) + aa * bb * minor * minor
    };
    if is_clear(3.2) || aa + bb + cc <= 1e4 * allowed * allowed || aa.is_nan() {
        return GAUSS_8.integrate(speed);
    }
    if is_clear(1.7) {
        return GAUSS_16.integrate(speed);
    }
    let (middle, shift, bend) = (a * 0.5 + c * 0.125, b * 0.25, c * 0.125);
    cubic_length([middle - shift, shift - c * 0.25, bend], allowed)
        + cubic_length([middle + shift, shift + c * 0.25, bend], allowed)
}

fn whole_length(span: &Span) -> f64 {
    let (span, mut length) = (at_origin(span), 0.0);
    let allowed = ACCURACY * polygon_length(&span);
    span.for_each_even_part(allowed, &mut |part| length += general_length(part, allowed));
    length
}

fn general_length(span: Span, allowed: f64) -> f64 {
    let (chord, polygon) = (span.start().distance(span.end()), polygon_length(&span));
    if polygon - chord <= allowed {
        return chord.midpoint(polygon);
    }
    if is_steady(&span, 0.8) {
        let segment = Segment::new(&span.controls);
        let fine = GAUSS_16.length(&segment, 0.0, 1.0);
        if (fine - GAUSS_8.length(&segment, 0.0, 1.0)).abs() <= 100.0 * allowed {
            return fine;
        }
    }
    let (before, after) = span.split_at(0.5);
    general_length(before, allowed) + general_length(after, allowed)
}

fn intervals(span: Span, allowed: f64, visit: &mut impl FnMut(Interval)) {
    let [from, to] = span.domain;
    let is_least = to - from < 1e-14 || polygon_length(&span) <= allowed;
    if is_least || (span.has_even_weights() && is_steady(&span, 0.3)) {
        let segment = Segment::new(&span.controls);
        let length = segment.length();
        if is_least || (length - GAUSS_8.length(&segment, 0.0, 1.0)).abs() <= 10.0 * allowed {
            return visit(Interval { from, to, length });
        }
    }
    let (before, after) = span.split_at(0.5);
    intervals(before, allowed, visit);
    intervals(after, allowed, visit);
}

/// Whether every leg of the control polygon is within this `share` of an equal part of the chord.
fn is_steady(span: &Span, share: f64) -> bool {
    let even = (span.end() - span.start()) / span.degree() as f64;
    let allowed = share * even.length();
    span.controls.windows(2).all(|leg| (leg[1].point - leg[0].point).distance(even) <= allowed)
}

fn polygon_length(span: &Span) -> f64 {
    span.controls.windows(2).map(|leg| leg[0].point.distance(leg[1].point)).sum()
}

/// Far from the origin, halving would soon leave only rounding.
fn at_origin(span: &Span) -> Span {
    let mut moved = span.clone();
    moved.controls.iter_mut().for_each(|control| control.point = control.point - span.start());
    moved
}

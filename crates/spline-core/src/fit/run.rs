//! A chain of spans as one curve, evaluated quickly.

use crate::curve::CORNER;
use crate::{Control, Point, Span};

/// Rounding the control points of a smooth path bends its joints by less than this many radians.
const MAX_BEND: f64 = 0.05;

/// Spans that follow each other, with one parameter that counts them.
#[derive(Clone, Copy)]
pub(super) struct Run<'a>(pub(super) &'a [Span]);

impl<'a> Run<'a> {
    /// The spans that are more than a point, and so have a direction; at least one.
    pub(super) fn collect(spans: impl Iterator<Item = Span>) -> Vec<Span> {
        let mut spans: Vec<Span> = spans.collect();
        if spans.iter().any(has_length) {
            spans.retain(has_length);
        } else {
            spans.truncate(1);
        }
        spans
    }

    /// The stretches between corners. A slight bend is no corner if moving a handle by `limit` would
    /// straighten it.
    pub(super) fn smooth(spans: &'a [Span], limit: f64) -> impl Iterator<Item = Self> {
        spans.chunk_by(move |before, after| !is_corner(before, after, limit)).map(Self)
    }

    pub(super) fn end(self) -> f64 {
        self.0.len() as f64
    }

    /// The span that goes on from `parameter`, and its own parameter there.
    #[inline]
    pub(super) fn locate(self, parameter: f64) -> (&'a Span, f64) {
        // Signed integers convert in one instruction.
        let index = (parameter as i64).min(self.0.len() as i64 - 1);
        (&self.0[index as usize], parameter - index as f64)
    }

    #[inline(always)]
    pub(super) fn point_at(self, parameter: f64) -> Point {
        let (span, t) = self.locate(parameter);
        motion(span, t).0
    }

    /// The point and the first derivative.
    #[inline]
    pub(super) fn motion_at(self, parameter: f64) -> (Point, Point) {
        let (span, t) = self.locate(parameter);
        motion(span, t)
    }

    /// The point, and the direction in which the run goes on from there or arrives at its end. Pieces that
    /// meet there both take this direction.
    pub(super) fn station(self, parameter: f64) -> Station {
        let (span, t) = self.locate(parameter);
        let (point, velocity) = motion(span, t);
        let speed = velocity.length();
        let noise = 1e-9 * (span.end() - span.start()).max_norm() + 256.0 * f64::EPSILON * point.max_norm();
        let direction = match speed > noise {
            true => velocity / speed,
            false if t == 1.0 => span.arriving(),
            false => span.between(t, 1.0).leaving(),
        };
        Station { point, direction }
    }

    /// Each span that lies between two parameters, with its own parameters there.
    pub(super) fn parts(self, from: f64, to: f64) -> impl Iterator<Item = (&'a Span, [f64; 2])> {
        let spans = self.0.iter().enumerate().skip(from as usize).map(|(i, span)| (span, i as f64));
        spans
            .take_while(move |&(_, start)| start < to)
            .map(move |(span, start)| (span, [(from - start).max(0.0), (to - start).min(1.0)]))
    }

    pub(super) fn between(self, from: f64, to: f64) -> impl Iterator<Item = Span> {
        self.parts(from, to).map(|(span, [from, to])| span.between(from, to))
    }

    /// Points strictly between two parameters: at least `fewest`, and some on every span.
    pub(super) fn samples(self, from: f64, to: f64, fewest: usize) -> impl Iterator<Item = Point> {
        let count = fewest.max((4.0 * (to - from)) as usize) as i64;
        let step = (to - from) / (count + 1) as f64;
        (1..count + 1).map(move |i| self.point_at(from + step * i as f64))
    }
}

/// Where one piece ends and the next starts.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub(super) point: Point,
    /// Of length 1, or 0 if it is not known.
    pub(super) direction: Point,
}

/// Whether the span is more than a point.
pub(super) fn has_length(span: &Span) -> bool {
    let (start, noise) = (span.start(), 4.0 * f64::EPSILON * span.start().max_norm());
    span.points().any(|point| (point - start).max_norm() > noise)
}

/// About how many chords a span needs to stay within `distance`.
pub(super) fn chords_needed(span: &Span, distance: f64) -> f64 {
    let points: [Point; 5] = std::array::from_fn(|i| motion(span, i as f64 / 4.0).0);
    let sag = |three: &[Point]| three[1].distance_to_segment(three[0], three[2]);
    points.windows(3).map(|three| (sag(three) / distance).sqrt() / 2.0).sum()
}

fn is_corner(before: &Span, after: &Span, limit: f64) -> bool {
    let handles =
        [before.end() - before.controls[before.degree() - 1].point, after.controls[1].point - after.start()];
    let [a, b] = handles.map(Point::length);
    let shorter = a.min(b);
    let size = (before.end() - before.start()).max_norm().max((after.end() - after.start()).max_norm());
    let bend = match shorter > 1e-9 * size + 256.0 * f64::EPSILON * after.start().max_norm() {
        true => (handles[0] * b).distance(handles[1] * a) / (a * b),
        false => before.arriving().distance(after.leaving()),
    };
    bend > CORNER && (bend > MAX_BEND || bend * shorter > limit)
}

/// [`Span::motion_at`], with the common degrees spelt out.
#[inline(always)]
pub(super) fn motion(span: &Span, t: f64) -> (Point, Point) {
    let s = 1.0 - t;
    let (point, velocity) = match span.controls() {
        [a, b, c, d] => {
            let (ss, st, tt) = (s * s, s * t, t * t);
            let shares = [ss * s, 3.0 * ss * t, 3.0 * s * tt, tt * t];
            blend([a, b, c, d], shares, [-3.0 * ss, 3.0 * ss - 6.0 * st, 6.0 * st - 3.0 * tt, 3.0 * tt])
        }
        [a, b, c] => blend([a, b, c], [s * s, 2.0 * s * t, t * t], [-2.0 * s, 2.0 * (s - t), 2.0 * t]),
        _ => span.motion_at(t),
    };
    (if t == 1.0 { span.end() } else { point }, velocity)
}

/// The point and the derivative, from the values and the slopes of the Bernstein polynomials.
#[inline(always)]
fn blend<const N: usize>(controls: [&Control; N], shares: [f64; N], slopes: [f64; N]) -> (Point, Point) {
    let first = controls[0];
    let (mut sum, mut sum_slope) = (Point::ZERO, Point::ZERO);
    let (mut weight, mut weight_slope) = (shares[0] * first.weight, slopes[0] * first.weight);
    for i in 1..N {
        let offset = controls[i].point - first.point;
        let (share, slope) = (shares[i] * controls[i].weight, slopes[i] * controls[i].weight);
        (sum, sum_slope) = (sum + offset * share, sum_slope + offset * slope);
        (weight, weight_slope) = (weight + share, weight_slope + slope);
    }
    let scale = 1.0 / weight;
    let offset = sum * scale;
    (first.point + offset, (sum_slope - offset * weight_slope) * scale)
}

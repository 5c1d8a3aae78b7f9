//! Tangents from a derivative that was worked out in advance.

use crate::Point;
use crate::geom::Segment;

/// The derivative of a segment, up to a factor, as the coefficients of 1, t and t².
#[derive(Clone, Copy, Debug)]
pub(super) struct Heading {
    terms: [Point; 3],
    /// Below this square of its length, the terms cancel too far to give a direction.
    least: f64,
}

impl Heading {
    pub(super) fn of(segment: &Segment) -> Self {
        let terms = match *segment {
            Segment::Line([start, end]) => [end - start, Point::ZERO, Point::ZERO],
            Segment::Cubic([p0, p1, p2, p3]) => {
                let [a, b, c] = [p1 - p0, p2 - p1, p3 - p2];
                [a, (b - a) * 2.0, (c - b) - (b - a)]
            }
            Segment::General(_) => [Point::ZERO; 3],
        };
        let size: f64 = terms.iter().map(|&term| term.dot(term)).sum();
        Self { terms, least: 1e-6 * size + f64::MIN_POSITIVE }
    }

    /// The unit tangent. Nothing near a stop, or on a segment that is neither a line nor an unweighted cubic.
    #[inline]
    pub(super) fn at(&self, t: f64) -> Option<Point> {
        let [a, b, c] = self.terms;
        let along = a + (b + c * t) * t;
        let squared = along.dot(along);
        (squared > self.least).then(|| along / squared.sqrt())
    }
}

//! Arc length, by adaptive Gauss-Legendre quadrature of the speed.

use crate::{Contour, Curve, Error, Point, Polyline, Result, Span, validate};

/// Nodes on −1..1 and weights of the five-point rule.
const RULE: [(f64, f64); 5] = [
    (0.0, 0.568_888_888_888_888_9),
    (-0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (0.538_469_310_105_683_1, 0.478_628_670_499_366_5),
    (-0.906_179_845_938_664, 0.236_926_885_056_189_1),
    (0.906_179_845_938_664, 0.236_926_885_056_189_1),
];

impl Span {
    /// The arc length, to about 1e-10 of itself. This is an estimate, not a proved bound.
    pub fn length(&self) -> f64 {
        if self.degree() == 1 {
            return self.start().distance(self.end());
        }
        self.refined_length(self.quadrature(), 10.0 * self.hull().slack(), 50)
    }

    fn quadrature(&self) -> f64 {
        let cubic = self.as_cubic();
        let speed = |t| cubic.map_or_else(|| self.motion_at(t).1, |cubic| cubic.velocity_at(t)).length();
        RULE.iter().map(|&(node, weight)| weight * speed(0.5 + 0.5 * node)).sum::<f64>() / 2.0
    }

    fn refined_length(&self, rough: f64, slack: f64, depth: u32) -> f64 {
        let (before, after) = self.split_at(0.5);
        let (first, second) = (before.quadrature(), after.quadrature());
        // Extreme weights hide the motion from every node; the chord shows when they have.
        let plausible = first + second >= self.start().distance(self.end()) - slack;
        if depth == 0 || !rough.is_finite() || (plausible && (first + second - rough).abs() <= slack) {
            return first + second;
        }
        before.refined_length(first, slack, depth - 1) + after.refined_length(second, slack, depth - 1)
    }

    /// The parameter that lies `distance` further along than `from`: Newton's method, kept in a bracket.
    fn advance(&self, from: f64, distance: f64, slack: f64) -> f64 {
        let (mut low, mut high, mut t, mut miss) = (from, 1.0, from, -distance);
        for _ in 0..100 {
            if miss.abs() <= slack {
                break;
            }
            let newton = t - miss / self.motion_at(t).1.length();
            t = if newton > low && newton < high { newton } else { f64::midpoint(low, high) };
            miss = self.between(from, t).length() - distance;
            if miss < 0.0 { low = t } else { high = t }
        }
        t
    }
}

impl Curve {
    /// The arc length; see [`Span::length`].
    pub fn length(&self) -> f64 {
        self.spans().map(|span| span.length()).sum()
    }
}

impl Contour {
    /// The arc length; see [`Span::length`].
    pub fn length(&self) -> f64 {
        self.curves().iter().map(Curve::length).sum()
    }

    /// Points that lie `spacing` apart along the contour, and its end, which may be nearer.
    ///
    /// The bound is the proved distance between the contour and the lines through them.
    pub fn spaced(&self, spacing: f64, max_points: usize) -> Result<crate::Approximation<Polyline>> {
        validate::positive("the spacing", spacing)?;
        let total = self.length();
        if total / spacing >= max_points as f64 {
            return Err(Error::TooManyPoints { limit: max_points });
        }
        let slack = 10.0 * self.bounds().slack();
        let (mut points, mut bound) = (vec![self.start()], 0.0_f64);
        let mut passed = Vec::<Span>::new();
        let mut stop = |points: &mut Vec<Point>, passed: &mut Vec<Span>, at: Point| {
            bound = bound.max(crate::fit::chord_bound(passed.drain(..), points[points.len() - 1], at));
            points.push(at);
        };
        let mut walked = 0.0;
        for span in self.spans() {
            let (span_end, mut t) = (walked + span.length(), 0.0);
            loop {
                let goal = points.len() as f64 * spacing;
                if goal > span_end || goal >= total - 10.0 * slack {
                    break;
                }
                let next = span.advance(t, goal - walked, slack.min(1e-9 * spacing));
                passed.push(span.between(t, next));
                stop(&mut points, &mut passed, span.point_at(next));
                (t, walked) = (next, goal);
            }
            passed.push(span.between(t, 1.0));
            walked = span_end;
        }
        stop(&mut points, &mut passed, self.end());
        Ok(crate::Approximation { value: Polyline::through(points, self.is_closed()), bound })
    }
}

//! Arc length, and points at equal arc lengths.

use crate::geom::Segment;
use crate::{Contour, Curve, Error, Point, Polyline, Result, Span, validate};

impl Span {
    /// The arc length, to about 1e-10 of itself. This is an estimate, not a proved bound.
    #[inline]
    pub fn length(&self) -> f64 {
        Segment::new(self.controls()).length()
    }
}

impl Curve {
    /// The arc length; see [`Span::length`].
    pub fn length(&self) -> f64 {
        match self {
            Self::Arc(arc) if let Some(radius) = arc.radius() => {
                radius * arc.sweep_degrees().abs().to_radians()
            }
            Self::Bezier(chain) if chain.degree() == 3 && chain.weights().is_none() && !chain.is_closed() => {
                chain.points().array_windows().step_by(3).map(|&points| Segment::Cubic(points).length()).sum()
            }
            _ => {
                let mut length = 0.0;
                self.for_each_span(|span| length += span.length());
                length
            }
        }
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
        let mut walk = |span: Span| {
            let (segment, mut t) = (Segment::new(span.controls()), 0.0);
            segment.for_each_interval(&mut |interval| {
                loop {
                    let goal = points.len() as f64 * spacing;
                    if goal > walked + interval.length || goal >= total - 10.0 * slack {
                        break;
                    }
                    let next = segment.parameter_within(interval, goal - walked).max(t);
                    passed.push(span.between(t, next));
                    stop(&mut points, &mut passed, span.point_at(next));
                    t = next;
                }
                walked += interval.length;
            });
            passed.push(span.between(t, 1.0));
        };
        self.spans().for_each(|span| span.for_each_even_part(slack / 100.0, &mut walk));
        stop(&mut points, &mut passed, self.end());
        Ok(crate::Approximation { value: Polyline::through(points, self.is_closed()), bound })
    }
}

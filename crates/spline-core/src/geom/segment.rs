//! Spans as the measuring code holds them, with fast cases for lines and unweighted cubics.

mod deviation;
mod length;
mod nearest;

use super::{Jet, with_row};
use crate::{Bounds, Control, Cubic, Point, Span};

pub(crate) use deviation::NoBound;
pub(crate) use length::Interval;

/// A [`Span`] with the same parameter, from 0 to 1, sorted by how much work it takes.
#[derive(Clone, Debug)]
pub(crate) enum Segment {
    Line([Point; 2]),
    Cubic([Point; 4]),
    General(Box<Span>),
}

impl Segment {
    #[inline]
    pub(crate) fn new(controls: &[Control]) -> Self {
        match *controls {
            [a, b] if a.weight == b.weight => Self::Line([a.point, b.point]),
            [a, b, c, d] if [b, c, d].iter().all(|other| other.weight == a.weight) => {
                Self::Cubic([a.point, b.point, c.point, d.point])
            }
            _ => {
                let span = Span::new(controls.iter().copied(), [0.0, 1.0]);
                let cubic = span.as_cubic().filter(|_| !span.is_weighted());
                cubic.map_or_else(|| Self::General(Box::new(span)), |cubic| Self::Cubic(cubic.0))
            }
        }
    }

    pub(crate) fn to_span(&self) -> Span {
        match self {
            Self::Line(points) => Span::new(*points, [0.0, 1.0]),
            Self::Cubic(points) => Span::cubic(Cubic(*points), [0.0, 1.0]),
            Self::General(span) => Span::clone(span),
        }
    }

    #[inline]
    pub(crate) fn ends(&self) -> [Point; 2] {
        match self {
            Self::Line([start, end]) | Self::Cubic([start, _, _, end]) => [*start, *end],
            Self::General(span) => [span.start(), span.end()],
        }
    }

    /// The box of the control points.
    #[inline]
    pub(crate) fn hull(&self) -> Bounds {
        match self {
            Self::Line([a, b]) => Bounds::at(*a).with(*b),
            Self::Cubic([a, b, c, d]) => Bounds::at(*a).with(*b).with(*c).with(*d),
            Self::General(span) => span.hull(),
        }
    }

    #[inline]
    pub(crate) fn point_at(&self, t: f64) -> Point {
        match self {
            _ if t == 1.0 => self.ends()[1],
            Self::Line([a, b]) => a.lerp(*b, t),
            Self::Cubic(points) => Cubic(*points).point_at(t),
            Self::General(span) => general_jet(span, t).point,
        }
    }

    #[inline(always)]
    pub(crate) fn jet(&self, t: f64) -> Jet {
        match self {
            Self::Line([a, b]) => Jet { point: a.lerp(*b, t), velocity: *b - *a, acceleration: Point::ZERO },
            Self::Cubic(points) => cubic_jet(points, t),
            Self::General(span) => general_jet(span, t),
        }
    }

    /// The unit tangent, unless the segment is only a point.
    #[inline]
    pub(crate) fn tangent(&self, t: f64) -> Option<Point> {
        self.jet(t).tangent(t < 1.0).or_else(|| self.secant(t))
    }

    /// The direction around `t`, for where the first two derivatives vanish.
    #[cold]
    fn secant(&self, t: f64) -> Option<Point> {
        let [from, to] = [t - 0.01, t + 0.01].map(|t| self.point_at(t.clamp(0.0, 1.0)));
        (to - from).direction().or_else(|| (self.ends()[1] - self.ends()[0]).direction())
    }

    /// The part from `from` to `to`, which runs backwards if `to` is less.
    #[inline]
    pub(crate) fn between(&self, from: f64, to: f64) -> Self {
        match self {
            _ if from == 0.0 && to == 1.0 => self.clone(),
            Self::Line(_) => Self::Line([self.point_at(from), self.point_at(to)]),
            Self::Cubic(points) => {
                let (start, end, third) = (cubic_jet(points, from), cubic_jet(points, to), (to - from) / 3.0);
                let (first, second) =
                    (start.point + start.velocity * third, end.point - end.velocity * third);
                Self::Cubic([start.point, first, second, end.point])
            }
            Self::General(span) => {
                let mut part = span.between(from.min(to), from.max(to));
                if to < from {
                    part.controls.reverse();
                }
                Self::General(Box::new(part))
            }
        }
    }
}

#[inline(always)]
fn cubic_jet(&[p0, p1, p2, p3]: &[Point; 4], t: f64) -> Jet {
    let (first, second, third) = (p1 - p0, p2 - p1, p3 - p2);
    let (early, late) = (first.lerp(second, t), second.lerp(third, t));
    let middle = early.lerp(late, t);
    Jet {
        point: p0 + (first + early + middle) * t,
        velocity: middle * 3.0,
        acceleration: (late - early) * 6.0,
    }
}

fn general_jet(span: &Span, t: f64) -> Jet {
    with_row(span.controls.len(), |i| span.controls[i], |row| Jet::of(row, t))
}

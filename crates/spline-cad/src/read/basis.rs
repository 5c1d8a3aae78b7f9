//! Curves with the parameters that CAD files trim them by.

use std::f64::consts::TAU;
use std::iter;

use spline_core::{BSpline, Bounds, Point};

use super::{Fault, GapTolerance, TrimmedCurve, nearest};

/// A curve before it is trimmed. The two axes of a conic are perpendicular.
#[derive(Debug)]
pub enum Basis {
    /// `origin + step·t`
    Line {
        /// The point at 0.
        origin: Point,
        /// The way from there to the point at 1.
        step: Point,
    },
    /// `center + u·cos(t) + v·sin(t)`
    Ellipse {
        /// The centre.
        center: Point,
        /// `u` and `v`.
        axes: [Point; 2],
        /// A whole turn, in the unit of the parameter.
        turn: f64,
    },
    /// `vertex + u·t² + v·t`
    Parabola {
        /// The point at 0.
        vertex: Point,
        /// `u` and `v`.
        axes: [Point; 2],
    },
    /// `center + u·cosh(t) + v·sinh(t)`
    Hyperbola {
        /// Where the asymptotes cross.
        center: Point,
        /// `u` and `v`.
        axes: [Point; 2],
    },
    /// A B-spline, as its parts between any jumps. There is at least one.
    Spline(Vec<BSpline>),
    /// Stretches of other curves, one after another.
    Composite(Composite),
}

/// Stretches in a row. The parameter starts at 0, and each adds the length of its own range.
#[derive(Debug)]
pub struct Composite {
    stretches: Vec<TrimmedCurve>,
    range: f64,
    // Stretches are shared, so these are kept: working them out again could take exponential time.
    ends: [Point; 2],
    hull: Bounds,
    size: usize,
    depth: usize,
}

impl Composite {
    /// Each stretch, after the parameter at which it starts.
    pub(super) fn placed(&self) -> impl Iterator<Item = (f64, &TrimmedCurve)> {
        self.stretches.iter().scan(0.0, |next, stretch| {
            let start = *next;
            *next += stretch.range();
            Some((start, stretch))
        })
    }

    /// The stretches.
    pub fn stretches(&self) -> &[TrimmedCurve] {
        &self.stretches
    }
}

impl Basis {
    /// A B-spline. Weights that are all equal are dropped.
    pub fn spline(
        points: Vec<Point>,
        degree: usize,
        knots: Vec<f64>,
        weights: Option<Vec<f64>>,
    ) -> Result<Self, Fault> {
        let matters = |weights: &Vec<f64>| {
            weights.len() != points.len() || weights.iter().any(|&weight| weight != weights[0])
        };
        let mut weights = weights.filter(matters);
        if let Some(weights) = weights.as_mut().filter(|weights| weights.iter().all(|&weight| weight < 0.0)) {
            weights.iter_mut().for_each(|weight| *weight = -*weight);
        }
        Ok(Self::Spline(BSpline::parts(points, degree, knots, weights)?))
    }

    /// Lines through `points`, whose parameter counts them.
    pub fn polyline(points: Vec<Point>) -> Result<Self, Fault> {
        let last = points.len().saturating_sub(1);
        let knots = iter::once(0).chain(0..=last).chain([last]).map(|knot| knot as f64).collect();
        Self::spline(points, 1, knots, None)
    }

    /// These `stretches` in a row.
    pub fn composite(stretches: Vec<TrimmedCurve>) -> Result<Self, Fault> {
        let (first, last) = stretches.first().zip(stretches.last()).ok_or("it has no segments")?;
        let bases = || stretches.iter().map(|stretch| &stretch.basis);
        Ok(Self::Composite(Composite {
            range: stretches.iter().map(TrimmedCurve::range).sum(),
            ends: [first.basis.point_at(first.from), last.basis.point_at(last.to)],
            hull: stretches.iter().map(TrimmedCurve::hull).fold(first.hull(), Bounds::union),
            size: bases().fold(0, |size, basis| basis.size().saturating_add(size)),
            depth: 1 + bases().map(|basis| basis.depth()).max().unwrap_or(0),
            stretches,
        }))
    }

    /// How many points define it.
    pub fn size(&self) -> usize {
        match self {
            Self::Spline(parts) => parts.iter().map(|part| part.points().len()).sum(),
            Self::Composite(composite) => composite.size,
            Self::Ellipse { .. } => 1,
            Self::Line { .. } => 2,
            Self::Parabola { .. } | Self::Hyperbola { .. } => 3,
        }
    }

    /// How many composites lie within each other in it.
    pub fn depth(&self) -> usize {
        if let Self::Composite(composite) = self { composite.depth } else { 0 }
    }

    /// The parameters of its ends, if it has ends.
    pub fn domain(&self) -> Option<[f64; 2]> {
        match self {
            Self::Ellipse { turn, .. } => Some([0.0, *turn]),
            Self::Spline(parts) => Some([parts.first()?.domain()[0], parts.last()?.domain()[1]]),
            Self::Composite(composite) => Some([0.0, composite.range]),
            Self::Line { .. } | Self::Parabola { .. } | Self::Hyperbola { .. } => None,
        }
    }

    /// The range of one round, if a trim may run through its start. The test is generous, because
    /// a loop that is taken for open would give the wrong half.
    pub(super) fn period(&self) -> Option<f64> {
        let [start, end] = self.domain()?;
        let gap = self.point_at(start).distance(self.point_at(end));
        (gap < 1e-4 * self.hull()?.diagonal()).then_some(end - start)
    }

    /// A box of about its size and place, if it has ends.
    pub(super) fn hull(&self) -> Option<Bounds> {
        match self {
            Self::Ellipse { center, axes: [u, v], .. } => Some(
                [*u, -*u, *v, -*v].into_iter().fold(Bounds::at(*center), |hull, to| hull.with(*center + to)),
            ),
            Self::Spline(parts) => {
                parts.iter().flat_map(BSpline::points).copied().map(Bounds::at).reduce(Bounds::union)
            }
            Self::Composite(composite) => Some(composite.hull),
            Self::Line { .. } | Self::Parabola { .. } | Self::Hyperbola { .. } => None,
        }
    }

    /// The point at `t`. Past an end, that is the end.
    pub(super) fn point_at(&self, t: f64) -> Point {
        match self {
            Self::Line { origin, step } => *origin + *step * t,
            Self::Ellipse { center, axes: [u, v], turn } => {
                let (sin, cos) = (t / turn * TAU).sin_cos();
                *center + *u * cos + *v * sin
            }
            Self::Parabola { vertex, axes: [u, v] } => *vertex + *u * (t * t) + *v * t,
            Self::Hyperbola { center, axes: [u, v] } => *center + *u * t.cosh() + *v * t.sinh(),
            Self::Spline(parts) => {
                let part = &parts[parts.partition_point(|part| part.domain()[1] < t).min(parts.len() - 1)];
                let [start, end] = part.domain();
                part.point_at(t.clamp(start, end)).unwrap_or(part.points()[0])
            }
            Self::Composite(composite) if t >= composite.range => composite.ends[1],
            Self::Composite(composite) => match composite.placed().take_while(|(start, _)| *start < t).last()
            {
                Some((start, stretch)) => stretch.point_after(t - start),
                None => composite.ends[0],
            },
        }
    }

    /// The parameter of a `point` that lies on it, or close by.
    pub(super) fn parameter_of(&self, point: Point, slack: GapTolerance) -> f64 {
        let along = |from: &Point, axis: &Point| (point - *from).dot(*axis) / axis.dot(*axis);
        match self {
            Self::Line { origin, step } => along(origin, step),
            Self::Ellipse { center, axes: [u, v], turn } => {
                (along(center, v).atan2(along(center, u)) / TAU).rem_euclid(1.0) * turn
            }
            Self::Parabola { vertex, axes: [_, v] } => along(vertex, v),
            Self::Hyperbola { center, axes: [_, v] } => along(center, v).asinh(),
            Self::Spline(parts) => {
                // Most edges are the whole of their curve, and need neither a search nor a sliver cut off.
                let near = self.hull().map_or(0.0, |hull| slack.same_point(hull));
                let mut ends = self.domain().into_iter().flatten();
                ends.find(|&end| self.point_at(end).distance(point) <= near)
                    .unwrap_or_else(|| nearest::parameter(parts, point))
            }
            Self::Composite(composite) => {
                let candidates = composite.placed().map(|(start, stretch)| {
                    let progress = stretch.progress_to(point, slack);
                    (stretch.point_after(progress).distance(point), start + progress)
                });
                candidates.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, parameter)| parameter)
            }
        }
    }
}

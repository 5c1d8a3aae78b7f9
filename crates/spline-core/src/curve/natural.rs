use super::nodes::Nodes;
use crate::{Control, Curve, Error, Point, Result, Span, Timing, Transform, validate};

crate::with_setters! {
    /// What, beside its points, defines a [`Natural`] spline.
    #[derive(Clone, Debug, PartialEq)]
    #[cfg_attr(
        feature = "serde",
        derive(serde::Serialize, serde::Deserialize),
        serde(default, deny_unknown_fields)
    )]
    #[non_exhaustive]
    pub struct NaturalOptions {
        /// Default: alpha 1.
        pub timing: Timing,
        /// The velocities at the start and the end of an open curve. An end without one has no second
        /// derivative. Default: neither.
        pub end_tangents: [Option<Point>; 2],
        /// Whether it is periodic; the first point is then not repeated. Default: no.
        pub closed: bool,
    }
}

impl Default for NaturalOptions {
    fn default() -> Self {
        Self { timing: Timing::Alpha(1.0), end_tangents: [None; 2], closed: false }
    }
}

/// The cubic spline through points whose second derivative is continuous.
#[derive(Clone, Debug, PartialEq)]
pub struct Natural {
    pub(super) nodes: Box<Nodes>,
    end_tangents: [Option<Point>; 2],
    /// At the start of each span, and at the end of the last.
    velocities: Vec<Point>,
}

impl Natural {
    /// The spline through two or more `points`.
    pub fn new(points: impl IntoIterator<Item = impl Into<Point>>, options: NaturalOptions) -> Result<Self> {
        let NaturalOptions { timing, end_tangents, closed } = options;
        if closed && end_tangents != [None; 2] {
            return Err(Error::Conflict { first: "end tangents", second: "closed" });
        }
        validate::vectors("end tangent", &end_tangents.map(Option::unwrap_or_default))?;
        Ok(Self::solve(Nodes::new(validate::points(points, 2)?, timing, closed, true)?, end_tangents))
    }

    fn solve(nodes: Box<Nodes>, end_tangents: [Option<Point>; 2]) -> Self {
        let steps = nodes.steps();
        let slope = |span: usize| nodes.chord(span) / steps[span];
        let velocities = if nodes.is_closed() {
            // The velocities are linear in the one at the seam: solve for 0 and for 1, then mix.
            let at_rest = velocities(steps, slope, [Some(Point::ZERO); 2]);
            let response = velocities(steps, |_| Point::ZERO, [Some(Point::X); 2]);
            let last = steps.len() - 1;
            let (before, after) = (steps[last], steps[0]);
            let wanted =
                (slope(last) * after + slope(0) * before) * 3.0 - at_rest[last] * after - at_rest[1] * before;
            let seam = wanted / (2.0 * (before + after) + response[last].x * after + response[1].x * before);
            at_rest.iter().zip(response).map(|(&rest, response)| rest + seam * response.x).collect()
        } else {
            velocities(steps, slope, end_tangents)
        };
        Self { nodes, end_tangents, velocities }
    }

    /// The points, as they were given.
    pub fn points(&self) -> &[Point] {
        self.nodes.points()
    }

    /// When it passes each point.
    pub fn timing(&self) -> &Timing {
        self.nodes.timing()
    }

    /// The velocities at its ends, where they were given.
    pub fn end_tangents(&self) -> [Option<Point>; 2] {
        self.end_tangents
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.nodes.is_closed()
    }

    /// The options that make it again from its points.
    pub(crate) fn options(&self) -> NaturalOptions {
        NaturalOptions {
            timing: self.timing().clone(),
            end_tangents: self.end_tangents,
            closed: self.is_closed(),
        }
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        [0, self.nodes.steps().len()].map(|node| self.nodes.point(node))
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.nodes.spans(0..self.nodes.steps().len(), |span| self.handles(span))
    }

    #[inline]
    fn handles(&self, span: usize) -> [Point; 2] {
        [span, span + 1].map(|i| self.velocities[i] * self.nodes.steps()[span] / 3.0)
    }

    #[inline]
    pub(super) fn domain(&self) -> [f64; 2] {
        self.nodes.domain(0..self.nodes.steps().len())
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        self.nodes.with_span_at(0..self.nodes.steps().len(), parameter, |span| self.handles(span), work)
    }

    pub(super) fn reversed(&self) -> Self {
        let [start, end] = self.end_tangents;
        Self::solve(self.nodes.reversed(), [end, start].map(|tangent| Some(-tangent?)))
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        let Some((nodes, slowing)) = self.nodes.transformed(transform)? else {
            return self.nodes.as_bezier(self.spans(), transform);
        };
        let end_tangents = self.end_tangents.map(|tangent| Some(transform.vector(tangent?) / slowing));
        validate::vectors("end tangent", &end_tangents.map(Option::unwrap_or_default))?;
        Ok(Self::solve(nodes, end_tangents).into())
    }
}

/// Solves the tridiagonal system that makes second derivatives agree (Thomas's algorithm). It is
/// diagonally dominant, so it needs no pivoting.
fn velocities(steps: &[f64], slope: impl Fn(usize) -> Point, ends: [Option<Point>; 2]) -> Vec<Point> {
    let last = steps.len();
    let row = |i: usize| match ends {
        [Some(given), _] if i == 0 => ([0.0, 1.0, 0.0], given),
        [_, Some(given)] if i == last => ([0.0, 1.0, 0.0], given),
        _ if i == 0 => ([0.0, 2.0, 1.0], slope(0) * 3.0),
        _ if i == last => ([1.0, 2.0, 0.0], slope(last - 1) * 3.0),
        _ => {
            let (before, after) = (steps[i - 1], steps[i]);
            ([after, 2.0 * (before + after), before], (slope(i - 1) * after + slope(i) * before) * 3.0)
        }
    };
    let (mut uppers, mut solution) = (Vec::with_capacity(last + 1), Vec::with_capacity(last + 1));
    let (mut upper, mut value) = (0.0, Point::ZERO);
    for ([below, diagonal, above], wanted) in (0..=last).map(row) {
        let pivot = diagonal - below * upper;
        (upper, value) = (above / pivot, (wanted - value * below) / pivot);
        uppers.push(upper);
        solution.push(value);
    }
    for i in (0..last).rev() {
        solution[i] = solution[i] - solution[i + 1] * uppers[i];
    }
    solution
}

use super::{backwards, outer_points};
use crate::{Control, Cubic, Curve, Error, Point, Result, Span, Transform, validate};

/// What, beside its points, defines a [`Bezier`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BezierOptions {
    /// The degree of every span. Default: 3.
    pub degree: usize,
    /// One positive weight for each point. Default: none.
    pub weights: Option<Vec<f64>>,
    /// Whether the last span ends at the first point, which is then not repeated. Default: no.
    pub closed: bool,
}

impl Default for BezierOptions {
    fn default() -> Self {
        Self { degree: 3, weights: None, closed: false }
    }
}

/// A chain of Béziers of one degree, in which neighbouring spans share a point.
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier {
    points: Vec<Point>,
    options: BezierOptions,
}

impl Bezier {
    /// Any chain.
    pub fn new(points: impl IntoIterator<Item = impl Into<Point>>, options: BezierOptions) -> Result<Self> {
        let (degree, extra) = (options.degree, usize::from(!options.closed));
        validate::degree(degree)?;
        let points = validate::points(points, (degree + extra).max(2))?;
        if !(points.len() - extra).is_multiple_of(degree) {
            return Err(Error::PartialSpan { degree, found: points.len() });
        }
        validate::weights(options.weights.as_deref(), points.len())?;
        Ok(Self { points, options })
    }

    /// An open chain of unweighted cubics: 4, 7, 10… points.
    pub fn cubic(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        Self::new(points, BezierOptions::default())
    }

    /// An open chain of unweighted quadratics: 3, 5, 7… points.
    pub fn quadratic(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        Self::new(points, BezierOptions { degree: 2, ..BezierOptions::default() })
    }

    /// The control points.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The degree of every span.
    pub fn degree(&self) -> usize {
        self.options.degree
    }

    /// One weight for each point, if it has any.
    pub fn weights(&self) -> Option<&[f64]> {
        self.options.weights.as_deref()
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.options.closed
    }

    /// From spans of this degree or less. The chain's own end then stands for a loop's return.
    pub(crate) fn from_spans(spans: impl Iterator<Item = Span>, degree: usize, closed: bool) -> Self {
        let mut controls = Vec::new();
        spans.for_each(|span| append(&mut controls, span, degree));
        if closed && controls.len() > 2 {
            level_end_weights(&mut controls, degree);
            controls.pop();
        }
        let (points, weights) = Control::unzip(&controls);
        Self { points, options: BezierOptions { degree, weights, closed } }
    }

    pub(crate) fn from_cubics(cubics: &[Cubic], closed: bool) -> Self {
        let mut points = Vec::with_capacity(3 * cubics.len() + 1);
        points.extend(cubics.iter().flat_map(|cubic| &cubic.0[..3]));
        points.extend(cubics.last().filter(|_| !closed).map(|last| last.0[3]));
        Self { points, options: BezierOptions { closed, ..BezierOptions::default() } }
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        outer_points(&self.points, self.is_closed())
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        let (degree, count) = (self.degree(), self.points.len());
        let control =
            move |i: usize| Control::at(&self.points, self.weights(), if i == count { 0 } else { i });
        (0..(count - usize::from(!self.is_closed())) / degree).map(move |i| {
            Span::new((i * degree..(i + 1) * degree + 1).map(control), [i as f64, (i + 1) as f64])
        })
    }

    pub(super) fn reversed(&self) -> Self {
        let weights = self.weights().map(|weights| backwards(weights, self.is_closed()));
        let points = backwards(&self.points, self.is_closed());
        Self { points, options: BezierOptions { weights, ..self.options } }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        Ok(Self::new(transform.points(&self.points), self.options.clone())?.into())
    }
}

/// Adds a span to a chain. Scaling all of a span's weights alike leaves it as it was, and lets it
/// share its first control point.
pub(super) fn append(chain: &mut Vec<Control>, span: Span, degree: usize) {
    let span = span.elevated(degree);
    let scale = chain.last().map_or(1.0, |last| last.weight / span.controls[0].weight);
    let shared = usize::from(!chain.is_empty());
    chain.extend(span.controls[shared..].iter().map(|&c| Control { weight: c.weight * scale, ..c }));
}

/// Gives the last control point the weight of the first. Multiplying weight i of a span by rⁱ
/// changes its parameter, but not its shape.
fn level_end_weights(chain: &mut [Control], degree: usize) {
    let last = chain.len() - 1;
    let ratio = (chain[0].weight / chain[last].weight).powf(1.0 / degree as f64);
    for (i, control) in (0..).zip(&mut chain[last - degree..]) {
        control.weight *= ratio.powi(i);
    }
}

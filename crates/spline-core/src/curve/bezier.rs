use super::evaluate::counted;
use super::{backwards, outer_points};
use crate::geom::{Controls, with_row};
use crate::validate::{self, MAX_MAGNITUDE, MIN_DIVISOR};
use crate::{Control, Cubic, Curve, Error, Point, Result, Span, Transform};

/// How far from 1 scaling may carry the weight of a joint. Files and programs with few digits cope with this.
const DRIFT: f64 = 100.0;

crate::with_setters! {
    /// What, beside its points, defines a [`Bezier`].
    #[derive(Clone, Debug, PartialEq)]
    #[cfg_attr(
        feature = "serde",
        derive(serde::Serialize, serde::Deserialize),
        serde(default, deny_unknown_fields)
    )]
    #[non_exhaustive]
    pub struct BezierOptions {
        /// The degree of every span. Default: 3.
        pub degree: usize,
        /// One positive weight for each point. Default: none.
        pub weights: Option<Vec<f64>>,
        /// Whether the last span ends at the first point, which is then not repeated. Default: no.
        pub closed: bool,
    }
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

    pub(crate) fn options(&self) -> &BezierOptions {
        &self.options
    }

    #[inline]
    fn span_count(&self) -> usize {
        (self.points.len() - usize::from(!self.is_closed())) / self.degree()
    }

    /// The one after the last is the first, to which a loop returns.
    #[inline]
    fn control(&self, index: usize) -> Control {
        Control::at(&self.points, self.weights(), if index == self.points.len() { 0 } else { index })
    }

    #[inline]
    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        let degree = self.degree();
        (0..self.span_count()).map(move |span| {
            let control = |i: usize| self.control(span * degree + i);
            let controls = match degree {
                3 => Controls::from_buf([control(0), control(1), control(2), control(3)]),
                _ => (0..degree + 1).map(control).collect(),
            };
            Span { controls, domain: [span as f64, (span + 1) as f64] }
        })
    }

    #[inline]
    pub(super) fn domain(&self) -> [f64; 2] {
        [0.0, self.span_count() as f64]
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        let (index, domain) = counted(parameter);
        with_row(self.degree() + 1, |i| self.control(index * self.degree() + i), |row| work(row, domain))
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

/// Adds a span to a chain. Scaling all of a span's weights alike leaves it as it was, and lets it share its first
/// control point. Along many spans such scales multiply, so a span that would carry the weights too far from 1 gets
/// equal end weights, and with them another parameter. The spans of one curve need no scaling, and keep theirs.
pub(super) fn append(chain: &mut Vec<Control>, span: Span, degree: usize) {
    let span = span.elevated(degree);
    let Some(joint) = chain.last().map(|last| last.weight) else { return chain.extend(span.controls) };
    let scale = joint / span.controls[0].weight;
    let weight = |i: usize| span.controls[i].weight * scale;
    let is_safe = || {
        (joint.min(1.0 / DRIFT)..=joint.max(DRIFT)).contains(&weight(degree))
            && (1..=degree).all(|i| (MIN_DIVISOR..=MAX_MAGNITUDE).contains(&weight(i)))
    };
    let (span, scale) = if (scale - 1.0).abs() < 1e-12 || !span.is_weighted() || is_safe() {
        (span, scale)
    } else {
        (span.with_end_weights(joint, joint.clamp(1e-20, 1e20)), 1.0)
    };
    chain.extend(span.controls[1..].iter().map(|&control| within_limits(control, scale)));
}

/// Gives the last control point the weight of the first, which changes the last span's parameter but not its shape.
fn level_end_weights(chain: &mut [Control], degree: usize) {
    let (first, start) = (chain[0].weight, chain.len() - 1 - degree);
    let span =
        Span::new(chain[start..].iter().copied(), [0.0, 1.0]).with_end_weights(chain[start].weight, first);
    chain[start..]
        .iter_mut()
        .zip(span.controls)
        .for_each(|(control, new)| *control = within_limits(new, 1.0));
}

/// A weight can still pass the limits if it is some 1e30 times its span's ends. It pulls no harder for that.
fn within_limits(control: Control, scale: f64) -> Control {
    Control { weight: (control.weight * scale).clamp(MIN_DIVISOR, MAX_MAGNITUDE), ..control }
}

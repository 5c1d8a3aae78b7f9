use super::nodes::Nodes;
use super::{backwards, outer_points};
use crate::{Control, Curve, Point, Result, Span, Timing, Transform, validate};

crate::with_setters! {
    /// What, beside its points and their tangents, defines a [`Hermite`] spline.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[cfg_attr(
        feature = "serde",
        derive(serde::Serialize, serde::Deserialize),
        serde(default, deny_unknown_fields)
    )]
    #[non_exhaustive]
    pub struct HermiteOptions {
        /// The velocity arriving at each point. Default: the one leaving it.
        pub tangents_in: Option<Vec<Point>>,
        /// One rising time for each point, and for a closed curve one more. Default: 0, 1, 2…
        pub times: Option<Vec<f64>>,
        /// Whether it returns to its first point, which is then not repeated. Default: no.
        pub closed: bool,
    }
}

/// A cubic spline through points, with a given velocity at each.
#[derive(Clone, Debug, PartialEq)]
pub struct Hermite {
    pub(super) nodes: Box<Nodes>,
    tangents: Vec<Point>,
    tangents_in: Option<Vec<Point>>,
}

impl Hermite {
    /// The spline through two or more `points`, which leaves each with the velocity in `tangents`.
    pub fn new(
        points: impl IntoIterator<Item = impl Into<Point>>,
        tangents: impl IntoIterator<Item = impl Into<Point>>,
        options: HermiteOptions,
    ) -> Result<Self> {
        let HermiteOptions { tangents_in, times, closed } = options;
        let points = validate::points(points, 2)?;
        let tangents: Vec<Point> = tangents.into_iter().map(Into::into).collect();
        for list in [&tangents].into_iter().chain(&tangents_in) {
            validate::count("tangents", points.len(), list.len())?;
            validate::vectors("tangent", list)?;
        }
        let nodes = Nodes::new(points, times.map_or(Timing::Alpha(0.0), Timing::Times), closed, false)?;
        Ok(Self { nodes, tangents, tangents_in })
    }

    /// The points.
    pub fn points(&self) -> &[Point] {
        self.nodes.points()
    }

    /// The velocity leaving each point.
    pub fn tangents(&self) -> &[Point] {
        &self.tangents
    }

    /// The velocity arriving at each point, if it was given apart.
    pub fn tangents_in(&self) -> Option<&[Point]> {
        self.tangents_in.as_deref()
    }

    /// The time at each point, unless those are 0, 1, 2…
    pub fn times(&self) -> Option<&[f64]> {
        self.nodes.timing().times()
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.nodes.is_closed()
    }

    /// The options that make it again from its points.
    pub(crate) fn options(&self) -> HermiteOptions {
        HermiteOptions {
            tangents_in: self.tangents_in.clone(),
            times: self.times().map(<[f64]>::to_vec),
            closed: self.is_closed(),
        }
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        outer_points(self.points(), self.is_closed())
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.nodes.spans(0..self.nodes.steps().len(), |span| self.handles(span))
    }

    #[inline]
    fn handles(&self, span: usize) -> [Point; 2] {
        let arriving = self.tangents_in().unwrap_or(&self.tangents)[self.nodes.index(span + 1)];
        [self.tangents[span], arriving].map(|tangent| tangent * self.nodes.steps()[span] / 3.0)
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
        let turned = |list: &[Point]| backwards(list, self.is_closed()).into_iter().map(|v| -v).collect();
        Self {
            nodes: self.nodes.reversed(),
            tangents: turned(self.tangents_in().unwrap_or(&self.tangents)),
            tangents_in: self.tangents_in().map(|_| turned(&self.tangents)),
        }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        let turned = |list: &[Point]| Transform::linear(transform.axes).points(list);
        let options = HermiteOptions {
            tangents_in: self.tangents_in().map(turned),
            times: self.times().map(<[f64]>::to_vec),
            closed: self.is_closed(),
        };
        Ok(Self::new(transform.points(self.points()), turned(&self.tangents), options)?.into())
    }
}

use super::backwards;
use super::nodes::Nodes;
use super::window::{Window, drawn, end_points, validate_ends};
use crate::{Control, Curve, Ends, Point, Result, Span, Timing, Transform, validate};

/// The shape of a [`KochanekBartels`] spline at one point. All zero is Catmull-Rom.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(default, deny_unknown_fields)
)]
pub struct Tcb {
    /// 1 makes the handles vanish; −1 doubles them.
    pub tension: f64,
    /// Away from 0, the point becomes a corner.
    pub continuity: f64,
    /// 1 follows the chord before the point; −1 the chord after it.
    pub bias: f64,
}

crate::with_setters! {
    /// What, beside its points, defines a [`KochanekBartels`] spline.
    #[derive(Clone, Debug, PartialEq)]
    #[cfg_attr(
        feature = "serde",
        derive(serde::Serialize, serde::Deserialize),
        serde(default, deny_unknown_fields)
    )]
    #[non_exhaustive]
    pub struct KochanekBartelsOptions {
        /// One for all points, or one for each. Default: all zero.
        pub tcb: Vec<Tcb>,
        /// Default: alpha 0.
        pub timing: Timing,
        /// Default: [`Ends::Reflect`].
        pub ends: Ends,
        /// Whether it returns to its first point, which is then not repeated. Default: no.
        pub closed: bool,
    }
}

impl Default for KochanekBartelsOptions {
    fn default() -> Self {
        Self { tcb: vec![Tcb::default()], timing: Timing::Alpha(0.0), ends: Ends::Reflect, closed: false }
    }
}

/// A cubic spline through points, with a tension, continuity and bias at each.
#[derive(Clone, Debug, PartialEq)]
pub struct KochanekBartels {
    pub(super) nodes: Box<Nodes>,
    tcb: Vec<Tcb>,
    ends: Ends,
}

impl KochanekBartels {
    /// The spline through two or more `points`.
    pub fn new(
        points: impl IntoIterator<Item = impl Into<Point>>,
        options: KochanekBartelsOptions,
    ) -> Result<Self> {
        let KochanekBartelsOptions { tcb, timing, ends, closed } = options;
        let points = validate::points(points, 2)?;
        if tcb.len() != 1 {
            validate::count("tcb triples (or one for all points)", points.len(), tcb.len())?;
        }
        for tcb in &tcb {
            validate::shape_parameter("tension", tcb.tension)?;
            validate::shape_parameter("continuity", tcb.continuity)?;
            validate::shape_parameter("bias", tcb.bias)?;
        }
        let nodes = Nodes::new(points, timing, closed, true)?;
        validate_ends(&nodes, ends)?;
        Ok(Self { nodes, tcb, ends })
    }

    /// The points, as they were given.
    pub fn points(&self) -> &[Point] {
        self.nodes.points()
    }

    /// One triple for all points, or one for each.
    pub fn tcb(&self) -> &[Tcb] {
        &self.tcb
    }

    /// When it passes each point.
    pub fn timing(&self) -> &Timing {
        self.nodes.timing()
    }

    /// Its end rule, which a closed spline has no use for.
    pub fn ends(&self) -> Ends {
        self.ends
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.nodes.is_closed()
    }

    /// The options that make it again from its points.
    pub(crate) fn options(&self) -> KochanekBartelsOptions {
        KochanekBartelsOptions {
            tcb: self.tcb.clone(),
            timing: self.timing().clone(),
            ends: self.ends,
            closed: self.is_closed(),
        }
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        end_points(&self.nodes, self.ends)
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        self.nodes.spans(drawn(&self.nodes, self.ends), |span| self.handles(span))
    }

    #[inline]
    fn handles(&self, span: usize) -> [Point; 2] {
        let tcb = |node| self.tcb[self.nodes.index(node) % self.tcb.len()];
        let window = Window::around(&self.nodes, span, self.ends);
        window.finish(window.handles([tcb(span), tcb(span + 1)]), self.ends)
    }

    #[inline]
    pub(super) fn domain(&self) -> [f64; 2] {
        self.nodes.domain(drawn(&self.nodes, self.ends))
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        self.nodes.with_span_at(drawn(&self.nodes, self.ends), parameter, |span| self.handles(span), work)
    }

    pub(super) fn reversed(&self) -> Self {
        // Of repeated points the first one's triple counts, so the others take it before they lead.
        let mut tcb = self.tcb.clone();
        if tcb.len() > 1 && self.nodes.repeated() > 0 {
            let points = self.points();
            for i in 1..tcb.len() {
                tcb[i] = if points[i] == points[i - 1] { tcb[i - 1] } else { tcb[i] };
            }
        }
        tcb.iter_mut().for_each(|tcb| tcb.bias = -tcb.bias);
        Self { nodes: self.nodes.reversed(), tcb: backwards(&tcb, self.is_closed()), ends: self.ends }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        match self.nodes.transformed(transform)? {
            Some((nodes, _)) => Ok(Self { nodes, tcb: self.tcb.clone(), ends: self.ends }.into()),
            None => self.nodes.as_bezier(self.spans(), transform),
        }
    }
}

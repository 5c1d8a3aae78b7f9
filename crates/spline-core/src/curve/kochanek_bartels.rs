use std::ops::Range;

use super::backwards;
use super::nodes::Nodes;
use crate::{Curve, Ends, Error, Point, Result, Span, Timing, Transform, validate};

/// The shape of a [`KochanekBartels`] spline at one point. All zero is Catmull-Rom.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tcb {
    /// 1 makes the handles vanish; −1 doubles them.
    pub tension: f64,
    /// Away from 0, the point becomes a corner.
    pub continuity: f64,
    /// 1 follows the chord before the point; −1 the chord after it.
    pub bias: f64,
}

/// What, beside its points, defines a [`KochanekBartels`] spline.
#[derive(Clone, Debug, PartialEq)]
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

    pub(super) fn end_points(&self) -> [Point; 2] {
        end_points(&self.nodes, self.ends)
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        let tcb = |node| self.tcb[self.nodes.index(node) % self.tcb.len()];
        self.nodes.spans(drawn(&self.nodes, self.ends), move |span| {
            let window = Window::around(&self.nodes, span, self.ends);
            window.finish(window.handles([tcb(span), tcb(span + 1)]), self.ends)
        })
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

pub(super) fn validate_ends(nodes: &Nodes, ends: Ends) -> Result<()> {
    match ends {
        Ends::Clamp => Err(Error::Ends { ends, allowed: "reflect, duplicate, zero, natural or drop" }),
        Ends::Drop if !nodes.is_closed() => nodes.require(4),
        _ => Ok(()),
    }
}

/// The spans that are part of the curve.
pub(super) fn drawn(nodes: &Nodes, ends: Ends) -> Range<usize> {
    let steering = usize::from(ends == Ends::Drop && !nodes.is_closed());
    steering..nodes.steps().len() - steering
}

pub(super) fn end_points(nodes: &Nodes, ends: Ends) -> [Point; 2] {
    let spans = drawn(nodes, ends);
    [nodes.point(spans.start), nodes.point(spans.end)]
}

/// The chords and steps of a span and of its two neighbours, which are all that shape it.
pub(super) struct Window {
    pub(super) chords: [Point; 3],
    pub(super) steps: [f64; 3],
    /// Whether the span starts the open curve, and whether it ends it.
    pub(super) outer: [bool; 2],
}

impl Window {
    #[inline]
    pub(super) fn around(nodes: &Nodes, span: usize, ends: Ends) -> Self {
        let last = nodes.steps().len() - 1;
        if span > 0 && span < last {
            let chords = [nodes.chord(span - 1), nodes.chord(span), nodes.chord(span + 1)];
            let steps = [nodes.steps()[span - 1], nodes.steps()[span], nodes.steps()[span + 1]];
            return Self { chords, steps, outer: [false; 2] };
        }
        Self::at_an_end(nodes, span, ends)
    }

    #[cold]
    fn at_an_end(nodes: &Nodes, span: usize, ends: Ends) -> Self {
        let last = nodes.steps().len() - 1;
        let outer = [span == 0, span == last].map(|outer| outer && !nodes.is_closed());
        let spans = [if span == 0 { last } else { span - 1 }, span, if span == last { 0 } else { span + 1 }];
        let (mut chords, mut steps) = (spans.map(|i| nodes.chord(i)), spans.map(|i| nodes.steps()[i]));
        for side in [0, 1].into_iter().filter(|&side| outer[side]) {
            chords[2 * side] = if ends == Ends::Duplicate { Point::ZERO } else { chords[1] };
            steps[2 * side] = steps[1];
        }
        Self { chords, steps, outer }
    }

    /// The two handles, as vectors along the curve, for the triples at the span's start and end.
    #[inline]
    pub(super) fn handles(&self, [from, to]: [Tcb; 2]) -> [Point; 2] {
        let (own, chord) = (self.steps[1], self.chords[1]);
        let handle = |side: usize, tcb: Tcb, bias: f64| {
            let (other, neighbour) = (self.steps[side], self.chords[side]);
            let scale = (1.0 - tcb.tension) / (3.0 * (own + other));
            neighbour * (scale * (1.0 + tcb.continuity) * (1.0 + bias) * own * (own / other))
                + chord * (scale * (1.0 - tcb.continuity) * (1.0 - bias) * other)
        };
        [handle(0, from, from.bias), handle(2, to, -to.bias)]
    }

    /// Applies the end rules that replace a handle.
    #[inline]
    pub(super) fn finish(&self, [leaving, arriving]: [Point; 2], ends: Ends) -> [Point; 2] {
        let chord = self.chords[1];
        match (ends, self.outer) {
            (Ends::Zero | Ends::Natural, [true, true]) => [chord / 3.0; 2],
            (Ends::Zero, [true, _]) => [Point::ZERO, arriving],
            (Ends::Zero, [_, true]) => [leaving, Point::ZERO],
            (Ends::Natural, [true, _]) => [(chord - arriving) / 2.0, arriving],
            (Ends::Natural, [_, true]) => [leaving, (chord - leaving) / 2.0],
            _ => [leaving, arriving],
        }
    }
}

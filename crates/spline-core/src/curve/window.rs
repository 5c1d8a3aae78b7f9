//! The handles and end rules that Catmull-Rom and Kochanek-Bartels splines share.

use std::ops::Range;

use super::nodes::Nodes;
use crate::{Ends, Error, Point, Result, Tcb};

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

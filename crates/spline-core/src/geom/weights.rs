//! Changes to a span's weights that change its parameter, but not its shape.

use crate::{Point, Span};

impl Span {
    /// The same shape with these weights at its ends. Multiplying weight i by rⁱ is a Möbius map of the parameter.
    pub(crate) fn with_end_weights(mut self, first: f64, last: f64) -> Self {
        let degree = self.degree();
        let scale = first / self.controls[0].weight;
        let ratio = (last / (self.controls[degree].weight * scale)).powf(1.0 / degree as f64);
        for (i, control) in (0..).zip(&mut self.controls) {
            control.weight *= scale * ratio.powi(i);
        }
        (self.controls[0].weight, self.controls[degree].weight) = (first, last);
        self
    }

    /// Whether equal steps of the parameter are about as even as they would be with no weights.
    pub(crate) fn has_even_weights(&self) -> bool {
        let weights = || self.controls.iter().map(|control| control.weight);
        weights().fold(0.0, f64::max) <= 4.0 * weights().fold(f64::MAX, f64::min)
    }

    /// Calls `visit` with parts that have even weights, in order. Extreme weights crowd a span's motion into less
    /// of its parameter than f64 resolves. A part that is within `slack` of its chord comes as that line.
    pub(crate) fn for_each_even_part(self, slack: f64, visit: &mut impl FnMut(Self)) {
        let (start, end) = (self.start(), self.end());
        let is_near = |point: Point| point.distance_to_segment(start, end) <= slack;
        let is_onward = |pair: &[crate::Control]| {
            (pair[1].point - pair[0].point).dot(end - start) >= -slack * start.distance(end)
        };
        if self.degree() == 1 || (self.points().all(is_near) && self.controls.windows(2).all(is_onward)) {
            return visit(Self::new([start, end], self.domain));
        }
        if self.has_even_weights() {
            return visit(self);
        }
        let (before, after) = self.with_end_weights(1.0, 1.0).split_at(0.5);
        before.for_each_even_part(slack, visit);
        after.for_each_even_part(slack, visit);
    }
}

//! Changes to a B-spline's knots that leave its shape as it is.

use super::outside;
use crate::{BSpline, Control, Result};

impl BSpline {
    /// The same spline with knots that stand degree + 1 times at each end, so that it starts and ends
    /// at a control point.
    pub fn clamped(&self) -> Self {
        let [start, end] = self.domain();
        self.section(start, end).marked_closed(self.is_closed())
    }

    /// The part between two parameters, clamped.
    pub fn trimmed(&self, from: f64, to: f64) -> Result<Self> {
        let [start, end] = self.domain();
        if !(from >= start && from < end) {
            return Err(outside(from, [start, end]));
        }
        if !(to > from && to <= end) {
            return Err(outside(to, [from, end]));
        }
        Ok(if [from, to] == [start, end] { self.clamped() } else { self.section(from, to) })
    }

    /// The same spline with one more knot, at `parameter` (Boehm's algorithm).
    pub fn with_knot(&self, parameter: f64) -> Result<Self> {
        let [start, end] = self.domain();
        if !(parameter > start && parameter < end) {
            return Err(outside(parameter, [start, end]));
        }
        let (degree, interval) = (self.degree(), self.interval(parameter, true));
        let control = |i: usize| match i {
            _ if i + degree <= interval => self.control(i),
            _ if i > interval => self.control(i - 1),
            _ => {
                let (low, high) = (self.knot(i), self.knot(i + degree));
                self.control(i - 1).mix(self.control(i), (parameter - low) / (high - low))
            }
        };
        let controls: Vec<Control> = (0..=self.count()).map(control).collect();
        let mut knots: Vec<f64> = (0..=self.count() + degree).map(|i| self.knot(i)).collect();
        knots.insert(interval + 1, parameter);
        Ok(Self::from_controls(&controls, degree, knots, self.is_closed()))
    }

    /// Takes time in proportion to the part, not to the whole.
    pub(crate) fn section(&self, from: f64, to: f64) -> Self {
        let degree = self.degree();
        let (first, last) = (self.interval(from, true), self.interval(to, false));
        let mut controls: Vec<Control> = (first - degree..=last).map(|i| self.control(i)).collect();
        self.insert_at_start(&mut controls[..=degree], first, from);
        self.insert_at_end(&mut controls[last - first..], last, from, to);
        let mut knots = Vec::with_capacity(controls.len() + degree + 1);
        knots.resize(degree + 1, from);
        knots.extend((first + 1..=last).map(|i| self.knot(i)));
        knots.resize(knots.len() + degree + 1, to);
        Self::from_controls(&controls, degree, knots, false)
    }
}

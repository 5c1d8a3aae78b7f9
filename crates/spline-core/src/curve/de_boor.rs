//! Evaluates a B-spline and cuts it into Bézier spans, by inserting knots.

use std::array;

use crate::geom::{Controls, with_row};
use crate::{BSpline, Control, Point, Span};

impl BSpline {
    /// The knot that starts the last non-empty interval which starts before `parameter`, or at it
    /// if `inclusive`.
    pub(super) fn interval(&self, parameter: f64, inclusive: bool) -> usize {
        let (mut low, mut high) = (self.degree(), self.count());
        while high - low > 1 {
            let middle = low.midpoint(high);
            let knot = self.knot(middle);
            if knot < parameter || (inclusive && knot == parameter) { low = middle } else { high = middle }
        }
        low
    }

    pub(super) fn de_boor(&self, parameter: f64) -> Point {
        let (degree, interval) = (self.degree(), self.interval(parameter, parameter < self.domain()[1]));
        with_row(
            degree + 1,
            |i| self.control(interval - degree + i),
            |row| {
                self.insert_at_start(row, interval, parameter);
                row[0].point
            },
        )
    }

    /// De Boor's algorithm on the `row` of control points that shape an interval. Afterwards they are
    /// those of the spline from `parameter` on, clamped there.
    #[inline]
    pub(super) fn insert_at_start(&self, row: &mut [Control], interval: usize, parameter: f64) {
        let degree = self.degree();
        if self.knot(interval + 1 - degree) == parameter {
            return;
        }
        for step in 1..=degree {
            for i in 0..=degree - step {
                let (low, high) = (self.knot(interval + i + step - degree), self.knot(interval + i + 1));
                row[i] = row[i].mix(row[i + 1], (parameter - low) / (high - low));
            }
        }
    }

    /// The mirror image of `insert_at_start`. Knots before `start` count as `start`.
    #[inline]
    pub(super) fn insert_at_end(&self, row: &mut [Control], interval: usize, start: f64, parameter: f64) {
        let degree = self.degree();
        if self.knot(interval + degree) == parameter {
            return;
        }
        for step in 1..=degree {
            for i in (step..=degree).rev() {
                let (low, high) =
                    (self.knot(interval + i - degree).max(start), self.knot(interval + i + 1 - step));
                row[i] = row[i - 1].mix(row[i], (parameter - low) / (high - low));
            }
        }
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        let degree = self.degree();
        (degree..self.count()).filter(|&i| self.knot(i) < self.knot(i + 1)).map(move |interval| {
            let domain = [self.knot(interval), self.knot(interval + 1)];
            if degree == 3 {
                return Span { controls: Controls::from_buf(self.cubic_controls(interval)), domain };
            }
            let mut controls: Controls = (interval - degree..interval + 1).map(|i| self.control(i)).collect();
            self.insert_at_start(&mut controls, interval, domain[0]);
            self.insert_at_end(&mut controls, interval, domain[0], domain[1]);
            Span { controls, domain }
        })
    }

    /// Boehm's construction, which takes the usual degree to a Bézier in six steps in place of twelve.
    #[inline]
    fn cubic_controls(&self, interval: usize) -> [Control; 4] {
        let [a, b, c, d] = array::from_fn(|i| self.control(interval - 3 + i));
        let [first, low, start, end, high, last] = array::from_fn(|i| self.knot(interval - 2 + i));
        let share = |knot: f64, from: f64, to: f64| (knot - from) / (to - from);
        let (before, after) = (a.mix(b, share(start, first, end)), c.mix(d, share(end, start, last)));
        let (leaving, arriving) = (b.mix(c, share(start, low, high)), b.mix(c, share(end, low, high)));
        [
            before.mix(leaving, share(start, low, end)),
            leaving,
            arriving,
            arriving.mix(after, share(end, start, high)),
        ]
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        let interval = self.interval(parameter, parameter == self.domain()[0]);
        let (degree, domain) = (self.degree(), [self.knot(interval), self.knot(interval + 1)]);
        if degree == 3 {
            return work(&mut self.cubic_controls(interval), domain);
        }
        with_row(
            degree + 1,
            |i| self.control(interval - degree + i),
            |row| {
                self.insert_at_start(row, interval, domain[0]);
                self.insert_at_end(row, interval, domain[0], domain[1]);
                work(row, domain)
            },
        )
    }
}

//! Many points of one curve at once.

use super::outside;
use crate::geom::Homogeneous;
use crate::{Curve, Point, Result};

impl Curve {
    /// The points at all the `parameters`, which need not be in order. For more parameters than the curve has
    /// points, this is several times as fast as [`Curve::point_at`] for each, and the same but for rounding.
    pub fn points_at(&self, parameters: &[f64]) -> Result<Vec<Point>> {
        if parameters.len() < self.points().len() {
            return parameters.iter().map(|&parameter| self.point_at(parameter)).collect();
        }
        let [start, end] = self.domain();
        if let Some(&stray) = parameters.iter().find(|parameter| !(start..=end).contains(parameter)) {
            return Err(outside(stray, [start, end]));
        }
        let (table, mut index) = (SpanTable::of(self), 0);
        let point_at = |&parameter: &f64| {
            index = table.locate(parameter, index);
            table.point_at(index, parameter)
        };
        Ok(parameters.iter().map(point_at).collect())
    }
}

/// The spans of a curve, as polynomials in Bernstein form.
struct SpanTable {
    /// The parameter at each joint, and at both ends.
    breaks: Vec<f64>,
    /// Each span's first and last point.
    ends: Vec<[Point; 2]>,
    /// Each span's control points about its first, times their binomial coefficients.
    terms: Vec<Homogeneous>,
    degree: usize,
}

impl SpanTable {
    fn of(curve: &Curve) -> Self {
        let degree = curve.degree();
        let mut table = Self { breaks: vec![curve.domain()[0]], ends: Vec::new(), terms: Vec::new(), degree };
        curve.for_each_span(|span| {
            let span = span.elevated(degree);
            let heaviest = span.controls().iter().map(|control| control.weight).fold(0.0, f64::max);
            let mut binomial = 1.0;
            for (i, mut control) in span.controls().iter().copied().enumerate() {
                control.weight *= binomial / heaviest;
                table.terms.push(control.homogeneous(span.start()));
                binomial = binomial * (degree - i) as f64 / (i + 1) as f64;
            }
            table.breaks.push(span.domain()[1]);
            table.ends.push([span.start(), span.end()]);
        });
        table
    }

    /// The span that arrives at `parameter`. Parameters often come in order, so `guess` is tried first.
    #[inline]
    fn locate(&self, parameter: f64, guess: usize) -> usize {
        if (self.breaks[guess] < parameter) & (parameter <= self.breaks[guess + 1]) {
            return guess;
        }
        self.breaks[1..self.ends.len()].partition_point(|&joint| joint < parameter)
    }

    /// Horner's rule in `1 - t`, which adds only positive multiples of the terms, and so is stable.
    #[inline]
    fn point_at(&self, index: usize, parameter: f64) -> Point {
        let (from, to, [first, last]) = (self.breaks[index], self.breaks[index + 1], self.ends[index]);
        if parameter >= to {
            return last;
        }
        let t = (parameter - from) / (to - from);
        let terms = &self.terms[index * (self.degree + 1)..][..=self.degree];
        let (mut sum, mut power) = (terms[0], 1.0);
        for &term in &terms[1..] {
            power *= t;
            sum = sum * (1.0 - t) + term * power;
        }
        sum.control(first).point
    }
}

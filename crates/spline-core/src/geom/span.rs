use smallvec::SmallVec;

use crate::geom::Homogeneous;
use crate::{Bounds, Control, Cubic, Point, Transform};

/// Up to a cubic, the control points need no allocation.
pub(crate) type Controls = SmallVec<[Control; 4]>;

/// One Bézier piece of a curve, of any degree and with weights. Every curve is exactly a chain of
/// these, which is how one kind becomes another.
///
/// Its methods take a parameter `t` from 0 to 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Span {
    pub(crate) controls: Controls,
    pub(crate) domain: [f64; 2],
}

impl Span {
    pub(crate) fn new(controls: impl IntoIterator<Item = impl Into<Control>>, domain: [f64; 2]) -> Self {
        Self { controls: controls.into_iter().map(Into::into).collect(), domain }
    }

    #[inline]
    pub(crate) fn cubic(cubic: Cubic, domain: [f64; 2]) -> Self {
        let [a, b, c, d] = cubic.0;
        Self { controls: Controls::from_buf([a.into(), b.into(), c.into(), d.into()]), domain }
    }

    /// The control points, one more than the degree.
    #[inline]
    pub fn controls(&self) -> &[Control] {
        &self.controls
    }

    /// The curve's own parameter (a time, a knot or a count of spans) at the start and at the end.
    pub fn domain(&self) -> [f64; 2] {
        self.domain
    }

    /// The degree.
    #[inline]
    pub fn degree(&self) -> usize {
        self.controls.len() - 1
    }

    /// The first point.
    #[inline]
    pub fn start(&self) -> Point {
        self.controls[0].point
    }

    /// The last point.
    #[inline]
    pub fn end(&self) -> Point {
        self.controls[self.degree()].point
    }

    /// Whether the weights differ from each other.
    #[inline]
    pub fn is_weighted(&self) -> bool {
        self.controls.iter().any(|control| control.weight != self.controls[0].weight)
    }

    /// The same shape as one cubic, if it is a line, or unweighted and of degree 3 or less.
    #[inline]
    pub fn as_cubic(&self) -> Option<Cubic> {
        match self.controls[..] {
            [a, b] => Some(Cubic::line(a.point, b.point)),
            _ if self.is_weighted() => None,
            [a, b, c] => Some(Cubic([a, a.mix(b, 2.0 / 3.0), c.mix(b, 2.0 / 3.0), c].map(|c| c.point))),
            [a, b, c, d] => Some(Cubic([a.point, b.point, c.point, d.point])),
            _ => None,
        }
    }

    /// The point at `t`.
    pub fn point_at(&self, t: f64) -> Point {
        let [a, b] = self.last_pair(t);
        a.mix(b, t).point
    }

    /// The point at `t` and the first derivative there.
    pub(crate) fn motion_at(&self, t: f64) -> (Point, Point) {
        let [a, b] = self.last_pair(t);
        let here = a.mix(b, t);
        let factor = self.degree() as f64 * (a.weight / here.weight) * (b.weight / here.weight);
        (here.point, (b.point - a.point) * factor)
    }

    /// All but the last step of de Casteljau's algorithm.
    fn last_pair(&self, t: f64) -> [Control; 2] {
        let mut row = SmallVec::<[Control; 8]>::from_slice(&self.controls);
        let row = &mut row[..];
        for count in (2..row.len()).rev() {
            for i in 0..count {
                row[i] = row[i].mix(row[i + 1], t);
            }
        }
        [row[0], row[1]]
    }

    /// The derivative of this `order` with respect to `t`; order 0 is the point.
    pub fn derivative_at(&self, t: f64, order: usize) -> Point {
        if order == 0 {
            return self.point_at(t);
        }
        // Leibniz's rule for N = w·C, solved for the derivatives of C one after the other.
        let mut row = self.homogeneous(self.start());
        let (mut of_weight, mut found) = (Vec::new(), Vec::<Point>::new());
        for k in 0..=order {
            let here = blossom(&row, std::iter::repeat(t));
            of_weight.push(here.weight);
            let (mut rest, mut binomial) = (here.scaled, 1.0);
            for i in 1..=k.min(self.degree()) {
                binomial = binomial * (k + 1 - i) as f64 / i as f64;
                rest = rest - found[k - i] * (binomial * of_weight[i]);
            }
            found.push(rest / of_weight[0]);
            row = row.windows(2).map(|pair| (pair[1] - pair[0]) * (row.len() - 1) as f64).collect();
        }
        found[order]
    }

    /// The parts before and after `t`.
    pub fn split_at(&self, t: f64) -> (Self, Self) {
        let (mut before, mut after) = (self.controls.clone(), self.controls.clone());
        let (firsts, row) = (&mut before[..], &mut after[..]);
        for count in (1..row.len()).rev() {
            for i in 0..count {
                row[i] = row[i].mix(row[i + 1], t);
            }
            firsts[row.len() - count] = row[0];
        }
        let [start, end] = self.domain;
        let middle = start + (end - start) * t;
        (Self { controls: before, domain: [start, middle] }, Self { controls: after, domain: [middle, end] })
    }

    /// The part from `from` to `to`.
    pub(crate) fn between(&self, from: f64, to: f64) -> Self {
        let head = if to < 1.0 { self.split_at(to).0 } else { self.clone() };
        if from > 0.0 { head.split_at(from / to).1 } else { head }
    }

    /// The same piece with this `degree`, or with its own if that is higher.
    pub(crate) fn elevated(mut self, degree: usize) -> Self {
        for n in self.degree() + 1..=degree {
            self.controls.push(self.controls[n - 1]);
            for i in (1..n).rev() {
                self.controls[i] = self.controls[i].mix(self.controls[i - 1], i as f64 / n as f64);
            }
        }
        self
    }

    pub(crate) fn transformed(mut self, transform: &Transform) -> Self {
        self.controls.iter_mut().for_each(|control| control.point = transform.point(control.point));
        self
    }

    /// The direction in which the piece leaves its start, also where a handle has no length.
    pub(crate) fn leaving(&self) -> Point {
        self.first_direction(self.start(), self.points())
    }

    /// The direction in which the piece arrives at its end.
    pub(crate) fn arriving(&self) -> Point {
        -self.first_direction(self.end(), self.points().rev())
    }

    fn first_direction(&self, from: Point, mut points: impl Iterator<Item = Point>) -> Point {
        let hull = self.hull();
        let noise = hull.slack().min(hull.diagonal() / 4.0);
        points
            .find(|point| point.distance(from) > noise)
            .and_then(|to| (to - from).direction())
            .unwrap_or_default()
    }

    pub(crate) fn points(&self) -> impl DoubleEndedIterator<Item = Point> {
        self.controls.iter().map(|control| control.point)
    }

    pub(crate) fn homogeneous(&self, origin: Point) -> SmallVec<[Homogeneous; 8]> {
        self.controls.iter().map(|control| control.homogeneous(origin)).collect()
    }

    /// The box of the control points, which holds the piece.
    pub(crate) fn hull(&self) -> Bounds {
        self.points().fold(Bounds::at(self.start()), Bounds::with)
    }

    /// The smallest box that holds `bounds` and the piece.
    #[inline]
    pub(crate) fn grow(&self, bounds: Bounds) -> Bounds {
        if self.points().all(|point| bounds.contains(point)) {
            return bounds;
        }
        let bounds = bounds.with(self.start()).with(self.end());
        match self.as_cubic() {
            Some(cubic) => cubic.grow(bounds),
            None => self.grow_by_halving(bounds, self.hull().slack() / 16.0, 60),
        }
    }

    fn grow_by_halving(&self, bounds: Bounds, slack: f64, depth: u32) -> Bounds {
        if self.points().all(|point| bounds.distance(point) <= slack) {
            return bounds;
        }
        if depth == 0 {
            return bounds.union(self.hull());
        }
        let (before, after) = self.split_at(0.5);
        let bounds = before.grow_by_halving(bounds.with(after.start()), slack, depth - 1);
        after.grow_by_halving(bounds, slack, depth - 1)
    }
}

/// De Casteljau's algorithm with its own parameter at each step. With the knots around a control
/// point of a B-spline as parameters, it gives that control point (Ramshaw's blossom).
pub(crate) fn blossom(controls: &[Homogeneous], parameters: impl Iterator<Item = f64>) -> Homogeneous {
    let mut row = SmallVec::<[Homogeneous; 8]>::from_slice(controls);
    for (count, t) in (1..row.len()).rev().zip(parameters) {
        for i in 0..count {
            row[i] = row[i] + (row[i + 1] - row[i]) * t;
        }
    }
    row.first().copied().unwrap_or_default()
}

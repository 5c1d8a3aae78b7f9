use super::evaluate::counted;
use super::{backwards, outer_points};
use crate::{Bounds, Control, Curve, Point, Result, Span, Transform, validate};

/// Straight lines from point to point.
#[derive(Clone, Debug, PartialEq)]
pub struct Polyline {
    points: Vec<Point>,
    closed: bool,
}

impl Polyline {
    /// An open polyline through two or more `points`.
    pub fn new(points: impl IntoIterator<Item = impl Into<Point>>) -> Result<Self> {
        Ok(Self { points: validate::points(points, 2)?, closed: false })
    }

    /// The loop: one more line leads back to the first point.
    pub fn closed(self) -> Self {
        Self { closed: true, ..self }
    }

    /// The corners. A closed polyline leaves out its return to the first.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// Whether it is a loop.
    pub fn is_closed(&self) -> bool {
        self.closed
    }

    /// From valid points that, if they make a loop, include the return to the first.
    pub(crate) fn through(points: Vec<Point>, closed: bool) -> Self {
        let mut polyline = Self { points, closed: false };
        if closed {
            polyline.close();
        }
        polyline
    }

    /// Makes it a loop, with no line of zero length if it already ends at its start.
    pub(crate) fn close(&mut self) {
        let [first, last] = self.end_points();
        let slack = self.points.iter().copied().fold(Bounds::at(first), Bounds::with).slack();
        if self.points.len() > 2 && first.distance(last) <= slack {
            self.points.pop();
        }
        self.closed = true;
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        outer_points(&self.points, self.closed)
    }

    pub(super) fn spans(&self) -> impl Iterator<Item = Span> {
        let count = self.points.len();
        (0..count - usize::from(!self.closed)).map(move |i| {
            Span::new([self.points[i], self.points[(i + 1) % count]], [i as f64, (i + 1) as f64])
        })
    }

    #[inline]
    pub(super) fn domain(&self) -> [f64; 2] {
        [0.0, (self.points.len() - usize::from(!self.closed)) as f64]
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        let (index, domain) = counted(parameter);
        let end = self.points.get(index + 1).unwrap_or(&self.points[0]);
        work(&mut [self.points[index].into(), (*end).into()], domain)
    }

    pub(super) fn reversed(&self) -> Self {
        Self { points: backwards(&self.points, self.closed), closed: self.closed }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        Ok(Self { closed: self.closed, ..Self::new(transform.points(&self.points))? }.into())
    }
}

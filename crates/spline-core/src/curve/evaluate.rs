//! One point of a curve, found without walking its spans.

use super::outside;
use crate::geom::Jet;
use crate::{Control, Cubic, Curve, Point, Result, Span};

impl Curve {
    /// The parameter at the start and at the end.
    #[inline]
    pub fn domain(&self) -> [f64; 2] {
        on_form!(self, form => form.domain())
    }

    /// The point at `parameter`, in logarithmic time. Nothing is allocated, but that a spline through points adds up
    /// its times at the first call. To move at a steady speed, see [`ContourMeasure`](crate::ContourMeasure).
    pub fn point_at(&self, parameter: f64) -> Result<Point> {
        self.on_span(parameter, |row, t, _| match *row {
            [a, b, c, d] if t < 1.0 && [b, c, d].iter().all(|other| other.weight == a.weight) => {
                Cubic([a.point, b.point, c.point, d.point]).point_at(t)
            }
            _ => Jet::of(row, t).point,
        })
    }

    /// The derivative of this `order` at `parameter`; at a joint, the arriving one.
    pub fn derivative_at(&self, parameter: f64, order: usize) -> Result<Point> {
        if order == 0 {
            return self.point_at(parameter);
        }
        self.on_span(parameter, |row, t, width| match order {
            1 => Jet::of(row, t).velocity / width,
            2 => Jet::of(row, t).acceleration / (width * width),
            _ => {
                Span::new(row.iter().copied(), [0.0, 1.0]).derivative_at(t, order) / width.powf(order as f64)
            }
        })
    }

    /// The unit tangent at `parameter`, also where a handle has no length; at a joint, the arriving one. On a span
    /// that is only a point, it is zero.
    pub fn tangent_at(&self, parameter: f64) -> Result<Point> {
        self.on_span(parameter, |row, t, _| {
            let (start, end) = (row[0].point, row[row.len() - 1].point);
            let handle = match t {
                0.0 => row.iter().find_map(|control| (control.point - start).direction()),
                1.0 => row.iter().rev().find_map(|control| (end - control.point).direction()),
                _ => None,
            };
            Jet::of(row, t).tangent(t == 0.0).or(handle).or((end - start).direction()).unwrap_or_default()
        })
    }

    /// The curvature at `parameter`: one over the radius of the osculating circle, and never negative. At a joint it
    /// is the arriving one. Where the first derivative vanishes there is no such circle, and it is 0.
    pub fn curvature_at(&self, parameter: f64) -> Result<f64> {
        self.on_span(parameter, |row, t, _| Jet::of(row, t).curvature())
    }

    /// Gives `work` the control points of the span that holds `parameter`, the share of it that lies before that,
    /// and the width of its domain.
    #[inline]
    fn on_span<T>(&self, parameter: f64, work: impl FnOnce(&mut [Control], f64, f64) -> T) -> Result<T> {
        let [start, end] = self.domain();
        if !(start..=end).contains(&parameter) {
            return Err(outside(parameter, [start, end]));
        }
        let work = |row: &mut [Control], [from, to]: [f64; 2]| {
            work(row, (parameter - from) / (to - from), to - from)
        };
        Ok(on_form!(self, form => form.with_span_at(parameter, work)))
    }
}

/// The index and the domain of the span that arrives at `parameter`, where that counts spans.
#[inline]
pub(super) fn counted(parameter: f64) -> (usize, [f64; 2]) {
    let whole = parameter as usize;
    let index = if whole as f64 == parameter { whole.saturating_sub(1) } else { whole };
    (index, [index as f64, (index + 1) as f64])
}

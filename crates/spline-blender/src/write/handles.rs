//! BEZIER splines: points with a handle on each side.

use spline_core::{Contour, Cubic, Point};
use spline_io::{Report, Result};

use super::placement::{Placement, SINGLE_ROUNDING, held};

/// How a handle behaves when it is dragged. Each has its letter in the data.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub(super) enum HandleType {
    Free = b'F',
    /// It stays in line with the opposite handle.
    Aligned = b'A',
    /// It points at the neighbouring point.
    Vector = b'V',
}

/// Cubics as Blender lists them. Each pair holds the left, or arriving, side and then the right.
#[derive(Default)]
pub(super) struct Handles {
    pub(super) points: Vec<Point>,
    pub(super) sides: [Vec<Point>; 2],
    pub(super) types: [Vec<HandleType>; 2],
    pub(super) cyclic: bool,
}

impl Handles {
    pub(super) fn of(contour: &Contour) -> Result<Self> {
        let mut handles = Self::default();
        contour.for_each_exact_cubic(|cubic| handles.push(cubic))?;
        Ok(if contour.is_closed() { handles.closed() } else { handles.open() })
    }

    pub(super) fn count(&self, report: &mut Report) {
        let leaving = &self.types[1][..self.points.len() - usize::from(!self.cyclic)];
        let lines = leaving.iter().filter(|&&kind| kind == HandleType::Vector).count();
        report.count("cubic", leaving.len() - lines);
        report.count("line", lines);
    }

    /// Adds a cubic. Until [`Self::open`] or [`Self::closed`], the last point has no right handle.
    pub(super) fn push(&mut self, cubic: Cubic) {
        let [start, first, second, end] = cubic.0;
        let kind = if cubic.is_line() { HandleType::Vector } else { HandleType::Free };
        if self.points.is_empty() {
            self.points.push(start);
            self.sides[0].push(start + (start - first));
            self.types[0].push(kind);
        }
        self.points.push(end);
        for (side, handle) in [second, first].into_iter().enumerate() {
            self.sides[side].push(handle);
            self.types[side].push(kind);
        }
    }

    /// The outer handles shape nothing, and mirror the inner ones.
    pub(super) fn open(mut self) -> Self {
        let last = self.points.len() - 1;
        self.sides[1].push(self.points[last] + (self.points[last] - self.sides[0][last]));
        self.types[1].push(self.types[0][last]);
        self
    }

    fn closed(mut self) -> Self {
        self.points.pop();
        self.sides[0].swap_remove(0);
        self.types[0].swap_remove(0);
        Self { cyclic: true, ..self }
    }

    /// See [`Placement::store`].
    pub(super) fn store(&mut self, placement: &Placement) -> Result<f64> {
        let [left, right] = &mut self.sides;
        Ok(placement.store(&mut self.points)?.max(placement.store(left)?).max(placement.store(right)?))
    }

    /// Marks the stored handles that are in line. Blender straightens those when the curve is edited, so
    /// that must move neither by more than a few roundings, nor by more than `allowed`.
    pub(super) fn align(&mut self, allowed: f64) {
        let magnitude = self.points.iter().map(|point| point.max_norm()).fold(0.0, f64::max);
        for (i, &point) in self.points.iter().enumerate() {
            let [left, right] = [0, 1].map(|side| held(self.sides[side][i]) - held(point));
            let (short, long) = (left.length().min(right.length()), left.length().max(right.length()));
            let slack = allowed.min(32.0 * SINGLE_ROUNDING * (magnitude + long));
            if left.dot(right) < 0.0 && left.cross(right).length() <= slack * short {
                let free = self.types.iter_mut().filter(|types| types[i] == HandleType::Free);
                free.for_each(|types| types[i] = HandleType::Aligned);
            }
        }
    }
}

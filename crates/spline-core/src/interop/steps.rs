//! Shapes as the steps that path builders take.

use crate::{Point, Result, Shape, Tolerance};

/// A step of a path of lines and cubics.
pub(super) enum Step {
    Begin(Point),
    Line(Point),
    Cubic([Point; 3]),
    End { closed: bool },
}

impl Shape {
    /// Gives the steps of every contour to `take`, and returns the proved distance from the true curves.
    pub(super) fn for_each_step(&self, tolerance: Tolerance, mut take: impl FnMut(Step)) -> Result<f64> {
        let (mut bound, mut steps) = (0.0_f64, Vec::new());
        for contour in &self.contours {
            steps.push(Step::Begin(contour.start()));
            bound = bound.max(contour.for_each_cubic(tolerance, |cubic| {
                let [_, points @ ..] = cubic.0;
                steps.push(if cubic.is_line() { Step::Line(points[2]) } else { Step::Cubic(points) });
            })?);
            match steps.last_mut().filter(|_| contour.is_closed()) {
                Some(Step::Cubic([_, _, end])) => *end = contour.start(),
                // Closing draws this line.
                Some(Step::Line(_)) => steps.truncate(steps.len() - 1),
                _ => {}
            }
            steps.push(Step::End { closed: contour.is_closed() });
            steps.drain(..).for_each(&mut take);
        }
        Ok(bound)
    }
}

use std::mem;

use crate::{Bezier, BezierOptions, Bounds, Contour, Curve, Point, Polyline, Result};

/// Draws contours one segment at a time, as SVG, fonts and canvases describe them. Neighbouring
/// segments of one degree become one [`Polyline`] or [`Bezier`].
///
/// ```
/// use spline_core::{Pen, Point};
///
/// let mut pen = Pen::default();
/// pen.move_to(Point::xy(1.0, 1.0))?;
/// pen.segment([Point::xy(4.0, 1.0)])?;
/// pen.segment([Point::xy(4.0, 5.0), Point::xy(1.0, 5.0), Point::xy(1.0, 1.0)])?;
/// pen.close()?;
/// assert_eq!(pen.finish()?[0].curves().len(), 2);
/// # Ok::<(), spline_core::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Pen {
    contours: Vec<Contour>,
    /// The finished curves of the contour in hand.
    curves: Vec<Curve>,
    /// The control points of the curve in hand, whose segments all have this `degree`.
    run: Vec<Point>,
    degree: usize,
    start: Point,
    here: Point,
}

impl Pen {
    /// Leaves the contour in hand open, and starts another at `point`. A move alone draws nothing.
    pub fn move_to(&mut self, point: Point) -> Result<()> {
        self.end_contour(false)?;
        (self.start, self.here) = (point, point);
        Ok(())
    }

    /// A Bézier from where the pen is: one point makes a line, two a quadratic and three a cubic.
    #[inline]
    pub fn segment<const DEGREE: usize>(&mut self, points: [Point; DEGREE]) -> Result<()> {
        const { assert!(DEGREE > 0) };
        if self.degree != DEGREE || self.run.is_empty() {
            self.end_run(false)?;
            self.degree = DEGREE;
            self.run.push(self.here);
        }
        self.run.extend(points);
        self.here = points[DEGREE - 1];
        Ok(())
    }

    /// Any curve, after a line to its start if the pen is not there to within rounding. The pen goes on
    /// from `end`, which is the curve's end without the rounding that computing it leaves.
    pub fn curve(&mut self, curve: Curve, end: Point) -> Result<()> {
        let slack = 100.0 * curve.hull().slack();
        if self.here.distance(curve.start()) > slack {
            self.segment([curve.start()])?;
        }
        self.end_run(false)?;
        self.here = if end.distance(curve.end()) > slack { curve.end() } else { end };
        self.curves.push(curve);
        Ok(())
    }

    /// Closes the contour in hand, with a line unless the pen is at its start already. What is drawn next
    /// starts where this contour did.
    pub fn close(&mut self) -> Result<()> {
        if !self.is_at_start() {
            self.segment([self.start])?;
        } else if let Some(last) = self.run.last_mut() {
            *last = self.start;
        }
        self.here = self.start;
        self.end_contour(true)
    }

    /// The contours drawn so far. The pen is then as new.
    pub fn finish(&mut self) -> Result<Vec<Contour>> {
        self.move_to(Point::ZERO)?;
        Ok(take_exactly(&mut self.contours))
    }

    fn is_at_start(&self) -> bool {
        let slack = || {
            let run = self.run.iter().copied().fold(Bounds::at(self.start), Bounds::with);
            self.curves.iter().map(Curve::hull).fold(run, Bounds::union).slack()
        };
        self.here == self.start || self.here.distance(self.start) <= slack()
    }

    fn end_run(&mut self, closed: bool) -> Result<()> {
        if self.run.is_empty() {
            return Ok(());
        }
        // A loop does not repeat its first point, but even a dot needs two.
        if closed && self.run.len() > 2 {
            self.run.pop();
        }
        let points = self.run.drain(..);
        self.curves.push(match self.degree {
            1 if closed => Polyline::new(points)?.closed().into(),
            1 => Polyline::new(points)?.into(),
            degree => Bezier::new(points, BezierOptions { degree, weights: None, closed })?.into(),
        });
        Ok(())
    }

    fn end_contour(&mut self, closed: bool) -> Result<()> {
        self.end_run(closed && self.curves.is_empty())?;
        let closed = closed || matches!(&self.curves[..], [only] if only.is_closed());
        if !self.curves.is_empty() {
            self.contours.push(Contour::of(take_exactly(&mut self.curves), closed));
        }
        Ok(())
    }
}

/// The items with no spare capacity, which over many small shapes would be most of the memory.
fn take_exactly<T>(items: &mut Vec<T>) -> Vec<T> {
    let mut taken = mem::replace(items, Vec::with_capacity(1));
    taken.shrink_to_fit();
    taken
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Arc;

    fn draw(strokes: impl FnOnce(&mut Pen) -> Result<()>) -> Vec<Contour> {
        let mut pen = Pen::default();
        strokes(&mut pen).and_then(|()| pen.finish()).unwrap()
    }

    #[test]
    fn lines_make_one_polyline_whether_or_not_they_return() {
        for last in [None, Some(Point::ZERO), Some(Point::xy(1e-16, 0.0))] {
            let contours = draw(|pen| {
                [Point::X, Point::Y].into_iter().chain(last).try_for_each(|point| pen.segment([point]))?;
                pen.close()
            });
            assert_eq!(contours, [Polyline::new([Point::ZERO, Point::X, Point::Y]).unwrap().closed().into()]);
        }
    }

    #[test]
    fn a_curve_that_is_home_closes_with_no_line() {
        let contours = draw(|pen| pen.segment([Point::X, Point::Y, Point::ZERO]).and_then(|()| pen.close()));
        let options = BezierOptions { closed: true, ..BezierOptions::default() };
        assert_eq!(contours, [Bezier::new([Point::ZERO, Point::X, Point::Y], options).unwrap().into()]);
    }

    #[test]
    fn gaps_around_a_curve_become_lines() {
        let arc = Curve::from(Arc::circular(Point::ZERO, 1.0, 0.0, 90.0).unwrap());
        let contours = draw(|pen| pen.curve(arc.clone(), Point::Z).and_then(|()| pen.close()));
        let line = |from, to| Curve::from(Polyline::new([from, to]).unwrap());
        assert_eq!(contours[0].curves(), [line(Point::ZERO, Point::X), arc, line(Point::Y, Point::ZERO)]);
    }

    #[test]
    fn moves_alone_draw_nothing() {
        assert_eq!(draw(|pen| pen.move_to(Point::X).and_then(|()| pen.close())), []);
    }
}

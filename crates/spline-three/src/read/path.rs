//! Joins the children of a path into contours.

use spline_core::{Bezier, BezierOptions, Contour, Curve, Point, Polyline, Result};

/// three.js has an object for each line and Bézier. Those of one degree that meet become one curve.
#[derive(Default)]
pub(super) struct Path {
    curves: Vec<Curve>,
    /// The points of the chain that is still growing, and its degree.
    chain: Vec<Point>,
    degree: usize,
}

impl Path {
    pub(super) fn add_span(&mut self, points: &[Point]) -> Result<()> {
        if self.degree + 1 != points.len() || self.chain.last() != points.first() {
            self.end_chain()?;
            self.degree = points.len() - 1;
            self.chain.push(points[0]);
        }
        self.chain.extend(&points[1..]);
        Ok(())
    }

    pub(super) fn add_curves(&mut self, curves: impl IntoIterator<Item = Curve>) -> Result<()> {
        self.end_chain()?;
        self.curves.extend(curves);
        Ok(())
    }

    /// Adds the straight line back to the very first point that `autoClose` draws.
    pub(super) fn close(&mut self) -> Result<()> {
        let start = self.curves.first().map(Curve::start).or(self.chain.first().copied());
        let end = self.chain.last().copied().or_else(|| self.curves.last().map(Curve::end));
        match start.zip(end) {
            Some((start, end)) if start != end => self.add_span(&[end, start]),
            _ => Ok(()),
        }
    }

    pub(super) fn into_curves(mut self) -> Result<Vec<Curve>> {
        self.end_chain()?;
        Ok(self.curves)
    }

    /// A gap starts a new contour. three.js closes a path by returning to its start, so one that does is closed.
    pub(super) fn into_contours(self) -> Result<Vec<Contour>> {
        let contours = Contour::chain(self.into_curves()?).into_iter();
        Ok(contours.map(|contour| if contour.ends_meet() { contour.closed() } else { contour }).collect())
    }

    fn end_chain(&mut self) -> Result<()> {
        let points = std::mem::take(&mut self.chain);
        let mut options = BezierOptions::default();
        options.degree = self.degree;
        match self.degree {
            _ if points.is_empty() => {}
            1 => self.curves.push(Polyline::new(points)?.into()),
            _ => self.curves.push(Bezier::new(points, options)?.into()),
        }
        Ok(())
    }
}

/// The contours of a path as `ShapeGeometry` fills them: straight lines make one loop of the open ones.
pub(super) fn closed(contours: Vec<Contour>) -> Vec<Contour> {
    let (loops, open): (Vec<_>, Vec<_>) = contours.into_iter().partition(Contour::is_closed);
    let bridged = open.into_iter().reduce(|mut chain, next| {
        next.into_curves().into_iter().for_each(|curve| chain.push(curve));
        chain
    });
    bridged.map(Contour::closed).into_iter().chain(loops).collect()
}

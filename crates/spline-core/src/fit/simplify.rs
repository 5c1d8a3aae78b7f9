//! Any path again, in as few pieces as the tolerance allows.
//!
//! The path becomes a [`Trace`] of points, which is cut at its corners. Each stretch between them is covered with
//! pieces that meet at smoothed stations, so they are tangent to each other and ignore noise.

mod corners;
mod follow;
mod smooth_part;
mod trace;

use rayon::prelude::*;

use crate::{Approximation, Bezier, Contour, Curve, Form, Point, Polyline, Result, Tolerance};
use smooth_part::{Piece, SmoothPart};
use trace::Trace;

/// A curved path is first flattened within this share of the tolerance.
const FOR_FLATTENING: f64 = 1.0 / 32.0;

/// The pieces that a [simplified](Contour::simplified) path is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Primitive {
    /// Straight lines.
    Lines,
    /// Circular arcs and lines. The path must lie at constant Z.
    Arcs,
    /// Unweighted cubics and lines.
    Cubics,
}

impl Contour {
    /// The path in about as few pieces as the tolerance allows, and never in more than it takes without this.
    ///
    /// Its ends and corners stay. Between corners, arcs and cubics are tangent to each other. Noise that is well
    /// within the tolerance is not followed.
    ///
    /// ```
    /// use spline_core::{Contour, Polyline, Primitive, Tolerance};
    ///
    /// let wave = Polyline::new((0..=2000).map(|i| f64::from(i) / 20.0).map(|x| [x, 10.0 * (x / 16.0).sin()]))?;
    /// let few = Contour::from(wave).simplified(Primitive::Cubics, Tolerance::absolute(0.05)?)?;
    /// assert!(few.value.spans().count() <= 4 && few.bound <= 0.05);
    /// # Ok::<(), spline_core::Error>(())
    /// ```
    pub fn simplified(&self, primitive: Primitive, tolerance: Tolerance) -> Result<Approximation<Self>> {
        let plain = match primitive {
            Primitive::Lines => self.rewritten(Form::Polyline, tolerance)?,
            Primitive::Arcs => self.to_arcs(tolerance)?,
            Primitive::Cubics => self.to_cubics_except(|_| false, tolerance)?,
        };
        let plain_count = count(&plain.value);
        let budget = tolerance.budget(self.bounds())?;
        // A path that is too long to flatten so finely may still be short enough as it is.
        let lines = (plain_count > 1).then(|| self.to_polyline(tolerance.scaled(FOR_FLATTENING).ok()?).ok());
        let Some(lines) = lines.flatten().filter(|lines| lines.bound < budget.distance / 2.0) else {
            return Ok(plain);
        };
        let budget = budget.without(lines.bound);
        let Some(trace) = Trace::new(&lines.value, self.ends_meet(), budget.distance) else {
            return Ok(plain);
        };

        let smooth_parts = SmoothPart::all_of(&trace, budget);
        let fitted: Vec<_> =
            smooth_parts.par_iter().with_min_len(4).map(|smooth_part| smooth_part.fit(primitive)).collect();
        let bound =
            fitted.iter().map(|&(_, bound)| bound).fold(0.0, f64::max) + budget.rounding + lines.bound;
        let pieces: Vec<Piece> = fitted.into_iter().flat_map(|(pieces, _)| pieces).collect();
        if pieces.len() >= plain_count {
            return Ok(plain);
        }
        let value = Self::of(curves(&pieces, self.is_closed())?, self.is_closed()).with_tracks_of(self);
        Ok(Approximation { value, bound })
    }
}

/// How many lines, arcs and cubics there are.
fn count(contour: &Contour) -> usize {
    let pieces = |curve: &Curve| match curve {
        Curve::Arc(_) => 1,
        Curve::Polyline(lines) => lines.points().len() - usize::from(!lines.is_closed()),
        _ => curve.spans().count(),
    };
    contour.curves().iter().map(pieces).sum()
}

/// Lines that follow each other make one polyline, and cubics one chain.
fn curves(pieces: &[Piece], closed: bool) -> Result<Vec<Curve>> {
    let share_a_curve = |a: &Piece, b: &Piece| {
        matches!((a, b), (Piece::Line(..), Piece::Line(..)) | (Piece::Cubic(_), Piece::Cubic(_)))
    };
    let curve = |run: &[Piece]| {
        let closed = closed && run.len() == pieces.len();
        let (mut points, mut cubics) = (Vec::<Point>::new(), Vec::new());
        for piece in run {
            match piece {
                Piece::Line(from, to) => {
                    points.extend(points.is_empty().then_some(from).into_iter().chain([to]));
                }
                Piece::Cubic(cubic) => cubics.push(*cubic),
                Piece::Arc(bend) => return bend.curve(),
                Piece::Circle(circle) => return Ok((*circle).into()),
            }
        }
        Ok(match cubics.is_empty() {
            true => Polyline::through(points, closed).into(),
            false => Bezier::from_cubics(&cubics, closed).into(),
        })
    };
    pieces.chunk_by(share_a_curve).map(curve).collect()
}

//! The border of a fill, for programs that fill only loops which do not cross.

use super::boxes::grown;
use super::fill::{self, Spare};
use super::{Clip, Job, Remains};
use crate::{Approximation, Contour, Result, Shape, Tolerance};

impl Shape {
    /// The border of the area that it fills in the XY plane, as loops that do not cross and have that area on one
    /// side. Nothing if its own contours, once closed, are such loops.
    #[doc(hidden)]
    pub fn untangled_border(&self, tolerance: Tolerance) -> Result<Option<Approximation<Vec<Contour>>>> {
        let Some(bounds) = self.bounds() else { return Ok(None) };
        let everything = Clip::rectangle(grown(bounds, bounds.diagonal()));
        let mut job = Job::new(self, bounds, &everything.0, tolerance.distance_for(bounds));
        Ok(match fill::clip(self, &mut job, Spare::Untangled)? {
            Remains::All => None,
            Remains::Part(border) => Some(border),
        })
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use crate::{Arc, Contour, FillRule, Point, Polyline, Shape, Tolerance};

    fn circle(x: f64, radius: f64) -> Contour {
        Arc::circle(Point::xy(x, 0.0), radius).unwrap().into()
    }

    /// The length of each loop of the border.
    fn lengths(contours: Vec<Contour>, rule: FillRule) -> Option<Vec<f64>> {
        let mut shape = Shape::new(contours);
        shape.style.fill_rule = rule;
        Some(
            shape
                .untangled_border(Tolerance::default())
                .unwrap()?
                .value
                .iter()
                .map(Contour::length)
                .collect(),
        )
    }

    #[track_caller]
    fn assert_lengths(contours: Vec<Contour>, rule: FillRule, due: &[f64]) {
        let found = lengths(contours, rule).unwrap();
        assert_eq!(found.len(), due.len(), "{found:?}");
        assert!(found.iter().zip(due).all(|(found, due)| (found - due).abs() < 1e-9), "{found:?}");
    }

    #[test]
    fn holes_and_islands_are_left_alone() {
        let rings = |hole: Contour| vec![circle(0.0, 3.0), hole, circle(0.0, 1.0), circle(9.0, 1.0)];
        assert_eq!(lengths(rings(circle(0.0, 2.0)), FillRule::EvenOdd), None);
        assert_eq!(lengths(rings(circle(0.0, 2.0).reversed()), FillRule::NonZero), None);
        assert_lengths(rings(circle(0.0, 2.0)), FillRule::NonZero, &[6.0 * PI, 2.0 * PI]);
    }

    #[test]
    fn circles_that_cross_follow_their_rule() {
        let pair = || vec![circle(0.0, 1.0), circle(1.0, 1.0)];
        assert_lengths(pair(), FillRule::NonZero, &[8.0 * PI / 3.0]);
        assert_lengths(pair(), FillRule::EvenOdd, &[2.0 * PI, 2.0 * PI]);
    }

    #[test]
    fn a_bow_tie_is_two_loops_and_a_spike_is_none() {
        let outline = |points: &[(f64, f64)]| vec![Polyline::new(points.to_vec()).unwrap().closed().into()];
        assert_lengths(
            outline(&[(0.0, 0.0), (8.0, 6.0), (8.0, 0.0), (0.0, 6.0)]),
            FillRule::NonZero,
            &[16.0, 16.0],
        );
        assert_lengths(
            outline(&[(0.0, 0.0), (9.0, 0.0), (4.0, 0.0), (0.0, 3.0)]),
            FillRule::NonZero,
            &[12.0],
        );
        assert_lengths(outline(&[(0.0, 0.0), (9.0, 1.0)]), FillRule::NonZero, &[]);
    }
}

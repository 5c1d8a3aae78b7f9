use crate::fit::chord_bound;
use crate::{Point, Result, Span, UniformMatrix, validate};

/// What happens to the far ends of two Béziers that are joined.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FarEnds {
    /// They move with the rest.
    #[default]
    Free,
    /// They stay where they were. The joint is no less smooth for it.
    Held,
}

/// Two Béziers of degree n that meet with n − 1 continuous derivatives.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SmoothJoin {
    /// The control points of the first.
    pub first: Vec<Point>,
    /// The control points of the second.
    pub second: Vec<Point>,
    /// No point has moved further than this, which is within about 1 % of the most that any has.
    pub moved: f64,
}

impl SmoothJoin {
    /// Joins two Béziers of one degree, given by their control points, into two spans of one uniform
    /// B-spline: where their own B-spline points overlap, it takes the means.
    ///
    /// Past degree 9, f64 cannot carry that, and it is an error.
    pub fn new(first: &[Point], second: &[Point], far_ends: FarEnds) -> Result<Self> {
        let degree = first.len().saturating_sub(1);
        validate::degree(degree)?;
        let (to_b_spline, to_bezier) =
            (UniformMatrix::bezier_to_b_spline(degree)?, UniformMatrix::b_spline_to_bezier(degree)?);
        let (p, q) = (to_b_spline.apply(first)?.value, to_b_spline.apply(second)?.value);
        let means = p[1..].iter().zip(&q).map(|(p, &q)| p.lerp(q, 0.5));
        let shared: Vec<Point> = [p[0]].into_iter().chain(means).chain([q[degree]]).collect();

        let mut joined = [to_bezier.apply(&shared[..=degree])?.value, to_bezier.apply(&shared[1..])?.value];
        joined[1][0] = joined[0][degree];
        if far_ends == FarEnds::Held {
            (joined[0][0], joined[1][degree]) = (first[0], second[degree]);
        }
        let shifts = joined.iter().zip([first, second]);
        let shifts =
            shifts.map(|(new, old)| Span::new(new.iter().zip(old).map(|(&new, &old)| new - old), [0.0, 1.0]));
        let moved = chord_bound(shifts, Point::ZERO, Point::ZERO);
        let [first, second] = joined;
        Ok(Self { first, second, moved })
    }
}

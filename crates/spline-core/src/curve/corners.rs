//! Where a spline bends sharply.

use crate::{BSpline, Point};

/// Directions that differ by more than this many radians make a corner.
pub(crate) const CORNER: f64 = 1e-6;

impl BSpline {
    /// The inner knots at which the direction changes by more than 1e-6 radians, in order.
    pub fn corners(&self) -> impl Iterator<Item = f64> {
        let mut arriving: Option<Point> = None;
        // A span that is only a point has no direction.
        self.spans().filter(|span| span.points().any(|point| point != span.start())).filter_map(move |span| {
            let before = arriving.replace(span.arriving())?;
            (before.distance(span.leaving()) > CORNER).then_some(span.domain[0])
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::BSpline;

    #[test]
    fn only_changes_of_direction_are_corners() {
        let corners = |points: &[[f64; 2]], degree| {
            BSpline::uniform(points.iter().copied(), degree).unwrap().corners().collect::<Vec<_>>()
        };
        let points = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 0.0], [2.0, 1.0]];
        assert_eq!(corners(&points, 1), [3.0]);
        assert_eq!(corners(&points, 2), [2.0]);
        assert_eq!(corners(&points, 3), []);
    }
}

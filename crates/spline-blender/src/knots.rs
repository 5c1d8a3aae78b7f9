//! Blender's scripts can neither read nor set knots. Three switches choose them.

/// The switches of a NURBS spline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct KnotMode {
    /// The first `degree` points are used again after the last.
    pub(crate) cyclic: bool,
    /// The spline starts at its first point.
    pub(crate) endpoint: bool,
    /// Each inner knot stands `degree` times.
    pub(crate) bezier: bool,
}

impl KnotMode {
    /// Whether this many points make a NURBS. If not, Blender draws straight lines between them.
    pub(crate) fn suits(self, points: usize, degree: usize) -> bool {
        points > degree
            && match self {
                Self { bezier: true, cyclic: true, .. } => points.is_multiple_of(degree),
                Self { bezier: true, endpoint: false, .. } => points > degree + 1,
                _ => true,
            }
    }

    /// The knots of a spline that the mode [suits](Self::suits).
    pub(crate) fn knots(self, points: usize, degree: usize) -> Vec<f64> {
        let repeats = if self.bezier { degree } else { 1 };
        // The knot 1 first stands at this index. A loop that starts at its first point has one knot before.
        let first_step = match (self.endpoint, self.cyclic) {
            (true, _) => degree + 1,
            (false, _) => repeats.min(2),
        };
        let knot = |index: usize| match index.checked_sub(first_step) {
            Some(past) => (1 + past / repeats) as f64,
            None if index == 0 && self.endpoint && self.cyclic => -1.0,
            None => 0.0,
        };
        if !self.cyclic {
            let last = if self.endpoint { points } else { points + degree };
            let mut knots: Vec<f64> = (0..=last).map(knot).collect();
            if self.endpoint {
                knots.resize(points + degree + 1, knots[points]);
            }
            return knots;
        }
        let mut knots: Vec<f64> = (0..points).map(knot).collect();
        let period = knot(points) - knot(0);
        for index in 0..=2 * degree {
            knots.push(knots[index] + period);
        }
        knots
    }
}

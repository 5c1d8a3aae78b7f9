use crate::{Bounds, Point};

const THIRD: f64 = 1.0 / 3.0;

/// One unweighted cubic Bézier: its start, its two handles and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cubic(pub [Point; 4]);

impl Cubic {
    /// A straight line, with its handles at the thirds.
    #[inline]
    pub fn line(from: Point, to: Point) -> Self {
        Self([from, from.lerp(to, THIRD), to.lerp(from, THIRD), to])
    }

    /// Whether this is what [`Cubic::line`] makes, so that a line can be written in its place.
    #[inline]
    pub fn is_line(&self) -> bool {
        let [from, first, second, to] = self.0;
        first == from.lerp(to, THIRD) && second == to.lerp(from, THIRD)
    }

    /// The point at `t`, from 0 to 1.
    #[inline]
    pub fn point_at(&self, t: f64) -> Point {
        let [p0, p1, p2, p3] = self.0;
        let s = 1.0 - t;
        p0 + ((p1 - p0) * (3.0 * s * s * t) + (p2 - p0) * (3.0 * s * t * t) + (p3 - p0) * (t * t * t))
    }

    /// The first derivative at `t`.
    #[inline]
    pub fn velocity_at(&self, t: f64) -> Point {
        let [p0, p1, p2, p3] = self.0;
        let s = 1.0 - t;
        (p1 - p0) * (3.0 * s * s) + (p2 - p1) * (6.0 * s * t) + (p3 - p2) * (3.0 * t * t)
    }

    /// Grows `bounds`, which already holds both ends, to the places where a coordinate turns back.
    pub(crate) fn grow(&self, mut bounds: Bounds) -> Bounds {
        let points = self.0.map(Point::to_array);
        let (min, max) = (bounds.min.to_array(), bounds.max.to_array());
        for axis in 0..3 {
            let [p0, p1, p2, p3] = points.map(|point| point[axis]);
            if p1.min(p2) >= min[axis] && p1.max(p2) <= max[axis] {
                continue;
            }
            // The derivative is a·t² + 2b·t + c. This form of its roots also holds where a is 0.
            let (c, b) = (p1 - p0, (p2 - p1) - (p1 - p0));
            let a = (p3 - p2) - (p2 - p1) - b;
            let q = -(b + (b * b - a * c).sqrt().copysign(b));
            for t in [q / a, c / q] {
                if t > 0.0 && t < 1.0 {
                    bounds = bounds.with(self.point_at(t));
                }
            }
        }
        bounds
    }
}

use crate::Point;
use crate::geom::sin_cos;

/// An affine map of space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Transform {
    /// Where the unit vectors X, Y and Z go.
    pub axes: [Point; 3],
    /// Where the origin goes.
    pub origin: Point,
}

impl Transform {
    /// Leaves everything where it is.
    pub const IDENTITY: Self = Self::linear([Point::X, Point::Y, Point::Z]);
    /// (x, y, z) → (x, −z, y).
    pub const Y_UP_TO_Z_UP: Self = Self::linear([Point::X, Point::Z, Point::new(0.0, -1.0, 0.0)]);
    /// (x, y, z) → (x, z, −y).
    pub const Z_UP_TO_Y_UP: Self = Self::linear([Point::X, Point::new(0.0, 0.0, -1.0), Point::Y]);

    /// The map that takes X, Y and Z to `axes` and keeps the origin.
    pub const fn linear(axes: [Point; 3]) -> Self {
        Self { axes, origin: Point::ZERO }
    }

    /// A move by `offset`.
    pub const fn translation(offset: Point) -> Self {
        Self { origin: offset, ..Self::IDENTITY }
    }

    /// A scaling about the origin, with one factor for each axis.
    pub fn scaling(x: f64, y: f64, z: f64) -> Self {
        Self::linear([Point::X * x, Point::Y * y, Point::Z * z])
    }

    /// A turn about `axis`, anticlockwise as seen from its tip. A zero axis turns nothing.
    pub fn rotation(axis: Point, degrees: f64) -> Self {
        let Some(axis) = axis.direction() else { return Self::IDENTITY };
        let (sin, cos) = sin_cos(degrees);
        Self::linear(Self::IDENTITY.axes.map(|v| {
            let along = axis * axis.dot(v);
            along + (v - along) * cos + axis.cross(v) * sin
        }))
    }

    /// This map, and after it `next`.
    pub fn then(&self, next: &Self) -> Self {
        Self { axes: self.axes.map(|axis| next.vector(axis)), origin: next.point(self.origin) }
    }

    /// The map that undoes this one, unless this one flattens space.
    pub fn inverse(&self) -> Option<Self> {
        let [x, y, z] = self.axes;
        let volume = x.dot(y.cross(z));
        let [a, b, c] = [y.cross(z), z.cross(x), x.cross(y)].map(|row| (row / volume).to_array());
        let linear = Self::linear([0, 1, 2].map(|i| Point::new(a[i], b[i], c[i])));
        let is_finite = [a, b, c].as_flattened().iter().all(|entry| entry.is_finite());
        is_finite.then(|| Self { origin: -linear.vector(self.origin), ..linear })
    }

    /// Where a position goes.
    #[inline]
    pub fn point(&self, point: Point) -> Point {
        self.vector(point) + self.origin
    }

    /// Where a direction or a velocity goes: the translation plays no part.
    #[inline]
    pub fn vector(&self, vector: Point) -> Point {
        self.axes[0] * vector.x + self.axes[1] * vector.y + self.axes[2] * vector.z
    }

    /// The factor by which every length changes, if it is the same in all directions.
    pub fn uniform_scale(&self) -> Option<f64> {
        let [x, y, z] = self.axes;
        let square = x.dot(x);
        let skews = [y.dot(y) - square, z.dot(z) - square, x.dot(y), y.dot(z), z.dot(x)];
        (square > 0.0 && skews.iter().all(|skew| skew.abs() <= 1e-14 * square)).then(|| square.sqrt())
    }

    /// No length grows by more than this factor: Gershgorin's bound on the largest singular value.
    pub fn max_scale(&self) -> f64 {
        let row_sums = self.axes.map(|row| self.axes.iter().map(|&axis| row.dot(axis).abs()).sum::<f64>());
        row_sums.into_iter().fold(0.0, f64::max).sqrt()
    }

    /// The factor for a stroke's width: the square root of that for a flat drawing's area.
    pub(crate) fn stroke_scale(&self) -> f64 {
        let [x, y, z] = self.axes;
        x.cross(y).length().max(x.cross(z).length()).max(y.cross(z).length()).sqrt()
    }

    pub(crate) fn points(&self, points: &[Point]) -> Vec<Point> {
        points.iter().map(|&point| self.point(point)).collect()
    }
}

impl Default for Transform {
    fn default() -> Self {
        Self::IDENTITY
    }
}

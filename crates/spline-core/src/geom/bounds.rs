use crate::Point;

/// A box whose sides follow the axes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    /// The lowest x, y and z.
    pub min: Point,
    /// The highest x, y and z.
    pub max: Point,
}

impl Bounds {
    /// The box that holds only `point`.
    #[inline]
    pub fn at(point: Point) -> Self {
        Self { min: point, max: point }
    }

    /// The smallest box that holds this one and `point`.
    #[inline]
    pub fn with(self, point: Point) -> Self {
        self.union(Self::at(point))
    }

    /// The smallest box that holds both.
    #[inline]
    pub fn union(self, other: Self) -> Self {
        Self {
            min: self.min.zip(other.min, |a, b| if b < a { b } else { a }),
            max: self.max.zip(other.max, |a, b| if b > a { b } else { a }),
        }
    }

    /// The width, depth and height.
    pub fn size(self) -> Point {
        self.max - self.min
    }

    /// The length of the diagonal, which relative tolerances are a share of.
    pub fn diagonal(self) -> f64 {
        self.size().length()
    }

    /// The middle.
    pub fn center(self) -> Point {
        self.min.lerp(self.max, 0.5)
    }

    /// The largest coordinate, without its sign.
    pub fn max_norm(self) -> f64 {
        self.min.max_norm().max(self.max.max_norm())
    }

    /// The former name of [`Self::max_norm`].
    #[deprecated(since = "0.2.0", note = "use `max_norm`; the size of the box is `diagonal`")]
    pub fn magnitude(self) -> f64 {
        self.max_norm()
    }

    /// The distance below which two points of a curve in this box differ by rounding alone.
    pub fn slack(self) -> f64 {
        1e-11 * self.diagonal() + 64.0 * f64::EPSILON * self.max_norm()
    }

    #[inline]
    pub(crate) fn contains(self, point: Point) -> bool {
        (self.min.x..=self.max.x).contains(&point.x)
            && (self.min.y..=self.max.y).contains(&point.y)
            && (self.min.z..=self.max.z).contains(&point.z)
    }

    #[inline]
    pub(crate) fn distance(self, point: Point) -> f64 {
        point.distance(point.zip(self.min, f64::max).zip(self.max, f64::min))
    }
}

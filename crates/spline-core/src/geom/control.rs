use std::ops::{Add, Mul, Sub};

use crate::Point;

/// A control point with its weight. The point is not multiplied by the weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Control {
    /// The position.
    pub point: Point,
    /// How hard it pulls; 1 in an unweighted curve.
    pub weight: f64,
}

impl Control {
    /// The step of de Casteljau's and de Boor's algorithms. It never multiplies a position by a
    /// weight, so it is as accurate far from the origin as near it.
    #[inline]
    pub(crate) fn mix(self, other: Self, t: f64) -> Self {
        if t == 1.0 {
            other
        } else if self.weight == other.weight {
            Self { point: self.point.lerp(other.point, t), weight: self.weight }
        } else {
            let weight = (1.0 - t) * self.weight + t * other.weight;
            Self { point: self.point.lerp(other.point, t * other.weight / weight), weight }
        }
    }

    #[inline]
    pub(crate) fn at(points: &[Point], weights: Option<&[f64]>, index: usize) -> Self {
        Self { point: points[index], weight: weights.map_or(1.0, |weights| weights[index]) }
    }

    /// The points, and the weights unless they are all equal.
    pub(crate) fn unzip(controls: &[Self]) -> (Vec<Point>, Option<Vec<f64>>) {
        let weighted = controls.iter().any(|control| control.weight != controls[0].weight);
        let weights = weighted.then(|| controls.iter().map(|control| control.weight).collect());
        (controls.iter().map(|control| control.point).collect(), weights)
    }

    #[inline]
    pub(crate) fn homogeneous(self, origin: Point) -> Homogeneous {
        Homogeneous { scaled: (self.point - origin) * self.weight, weight: self.weight }
    }
}

impl From<Point> for Control {
    #[inline]
    fn from(point: Point) -> Self {
        Self { point, weight: 1.0 }
    }
}

/// A control point multiplied by its weight, about a nearby origin. A rational curve is a
/// polynomial in these.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Homogeneous {
    pub(crate) scaled: Point,
    pub(crate) weight: f64,
}

impl Homogeneous {
    pub(crate) fn control(self, origin: Point) -> Control {
        Control { point: origin + self.scaled / self.weight, weight: self.weight }
    }
}

impl Add for Homogeneous {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { scaled: self.scaled + other.scaled, weight: self.weight + other.weight }
    }
}

impl Sub for Homogeneous {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { scaled: self.scaled - other.scaled, weight: self.weight - other.weight }
    }
}

impl Mul<f64> for Homogeneous {
    type Output = Self;

    #[inline]
    fn mul(self, factor: f64) -> Self {
        Self { scaled: self.scaled * factor, weight: self.weight * factor }
    }
}

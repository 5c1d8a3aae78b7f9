use super::Value;
use crate::{Point, Transform};

/// An orientation in space, as x, y, z and w. A quaternion and its negative are one orientation.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quaternion(pub [f64; 4]);

impl Quaternion {
    fn dot(self, other: Self) -> f64 {
        self.0.iter().zip(other.0).map(|(a, b)| a * b).sum()
    }

    fn scaled(self, factor: f64) -> Self {
        Self(self.0.map(|part| part * factor))
    }

    /// Files give quaternions with a few decimals, so they are a little off unit length.
    fn normalized(self) -> Self {
        let largest = self.0.iter().fold(0.0, |largest, part| part.abs().max(largest));
        let near = Self(self.0.map(|part| part / largest));
        if largest > 0.0 { near.scaled(near.dot(near).sqrt().recip()) } else { Self([0.0, 0.0, 0.0, 1.0]) }
    }

    /// Both at unit length, with the sign that brings the second nearer to the first.
    fn aligned(self, other: Self) -> [Self; 2] {
        let (own, other) = (self.normalized(), other.normalized());
        [own, other.scaled(own.dot(other).signum())]
    }

    /// Where an object's own X, Y and Z point.
    fn axes(self) -> [Point; 3] {
        let [x, y, z, w] = self.normalized().0;
        let vector = Point::new(x, y, z);
        Transform::IDENTITY.axes.map(|axis| axis + vector.cross(vector.cross(axis) + axis * w) * 2.0)
    }

    /// Shepperd's method: each row is the quaternion times one of its parts, and the largest part is the surest.
    fn from_axes([x, y, z]: [Point; 3]) -> Self {
        let rows = [
            [1.0 + x.x - y.y - z.z, x.y + y.x, x.z + z.x, y.z - z.y],
            [x.y + y.x, 1.0 - x.x + y.y - z.z, y.z + z.y, z.x - x.z],
            [x.z + z.x, y.z + z.y, 1.0 - x.x - y.y + z.z, x.y - y.x],
            [y.z - z.y, z.x - x.z, x.y - y.x, 1.0 + x.x + y.y + z.z],
        ];
        let surest = (0..4).max_by(|&a, &b| rows[a][a].total_cmp(&rows[b][b])).unwrap_or(3);
        Self(rows[surest]).normalized()
    }

    /// The object's Z goes to its image, and its Y as near to its own as a right angle allows. So a camera keeps
    /// its target in sight and its head up, also in a mirror or a stretch. An axis that is flattened turns nothing.
    pub(super) fn transformed(self, transform: &Transform) -> Self {
        let scale = transform.axes[0].x;
        if scale > 0.0 && transform.axes == Transform::scaling(scale, scale, scale).axes {
            return self;
        }
        let [_, y, z] = self.axes().map(|axis| transform.vector(axis));
        let turned = z.direction().zip(y.cross(z).direction());
        turned.map_or(self, |(z, x)| self.aligned(Self::from_axes([x, z.cross(x), z]))[1])
    }
}

impl Value for Quaternion {
    /// Shoemake's spherical linear interpolation.
    fn mix(self, other: Self, share: f64) -> Self {
        let [from, to] = self.aligned(other);
        let angle = from.dot(to).min(1.0).acos();
        let [own, its] =
            [1.0 - share, share].map(|part| if angle > 1e-6 { (part * angle).sin() } else { part });
        Self(std::array::from_fn(|i| from.0[i] * own + to.0[i] * its)).normalized()
    }

    fn is_like(self, other: Self) -> bool {
        let [own, other] = self.aligned(other);
        own.0.iter().zip(other.0).all(|(a, b)| (a - b).abs() <= 1e-11)
    }
}

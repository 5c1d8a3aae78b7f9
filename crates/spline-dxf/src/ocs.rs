//! Object coordinates: flat entities are given in a plane of which only the normal is stored.

use spline_core::{Point, Transform};

/// From the coordinates of the plane with this `normal` to the world, by the "arbitrary axis algorithm"
/// of the DXF reference. A normal of no length counts as Z.
pub(crate) fn to_world(normal: Point) -> Transform {
    let Some(z) = normal.direction().filter(|&z| z != Point::Z) else { return Transform::IDENTITY };
    let near_pole = z.x.abs().max(z.y.abs()) < 1.0 / 64.0;
    let x = if near_pole { Point::Y } else { Point::Z }.cross(z);
    let x = x / x.length();
    Transform::linear([x, z.cross(x), z])
}

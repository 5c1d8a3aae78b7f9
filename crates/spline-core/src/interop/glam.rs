//! Both precisions come in, and only the exact one goes out. From there, `as_vec3` and its kin give 32 bits.

use glam::{DAffine3, DQuat, DVec2, DVec3, Quat, Vec2, Vec3, Vec3A};

use crate::{Point, Quaternion, Transform};

macro_rules! conversions {
    ($($from:ty => $to:ty: |$value:ident| $body:expr;)+) => {$(
        impl From<$from> for $to {
            #[inline]
            fn from($value: $from) -> Self {
                $body
            }
        }
    )+};
}

conversions! {
    DVec2 => Point: |vector| vector.to_array().into();
    DVec3 => Point: |vector| vector.to_array().into();
    Vec2 => Point: |vector| vector.as_dvec2().into();
    Vec3 => Point: |vector| vector.as_dvec3().into();
    Vec3A => Point: |vector| vector.as_dvec3().into();
    Point => DVec3: |point| point.to_array().into();
    DQuat => Quaternion: |turn| Self(turn.to_array());
    Quat => Quaternion: |turn| turn.as_dquat().into();
    Quaternion => DQuat: |turn| Self::from_array(turn.0);
    DAffine3 => Transform: |map| Self { axes: map.matrix3.to_cols_array_2d().map(Point::from), origin: map.translation.into() };
    Transform => DAffine3: |map| Self::from_cols(map.axes[0].into(), map.axes[1].into(), map.axes[2].into(), map.origin.into());
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_transform_moves_a_point_as_glam_does() {
        let (turn, point) = (DQuat::from_rotation_y(0.7), Vec3::new(1.0, -2.0, 0.5));
        let map = DAffine3::from_scale_rotation_translation(DVec3::new(1.0, 2.0, 3.0), turn, DVec3::X);
        let moved = DVec3::from(Transform::from(map).point(point.into()));
        assert!(moved.distance(map.transform_point3(point.as_dvec3())) < 1e-14);
        assert_eq!((DAffine3::from(Transform::from(map)), DQuat::from(Quaternion::from(turn))), (map, turn));
    }
}

//! The types that the vector libraries of games agree on.

use crate::{Point, Quaternion};

macro_rules! vectors {
    ($($flat:ident $solid:ident),+) => {$(
        impl<T: Into<f64>> From<mint::$flat<T>> for Point {
            fn from(point: mint::$flat<T>) -> Self {
                Self::xy(point.x.into(), point.y.into())
            }
        }

        impl<T: Into<f64>> From<mint::$solid<T>> for Point {
            fn from(point: mint::$solid<T>) -> Self {
                Self::new(point.x.into(), point.y.into(), point.z.into())
            }
        }

        impl From<Point> for mint::$solid<f64> {
            fn from(point: Point) -> Self {
                point.to_array().into()
            }
        }
    )+};
}

vectors!(Point2 Point3, Vector2 Vector3);

impl mint::IntoMint for Point {
    type MintType = mint::Vector3<f64>;
}

impl<T: Into<f64>> From<mint::Quaternion<T>> for Quaternion {
    fn from(mint::Quaternion { v, s }: mint::Quaternion<T>) -> Self {
        Self([v.x, v.y, v.z, s].map(Into::into))
    }
}

impl From<Quaternion> for mint::Quaternion<f64> {
    fn from(Quaternion([x, y, z, s]): Quaternion) -> Self {
        Self { v: [x, y, z].into(), s }
    }
}

#[cfg(test)]
mod tests {
    use crate::{Point, Polyline, Quaternion};

    #[test]
    fn points_and_orientations_keep_their_order() {
        let line = Polyline::new([[1.0_f32, 2.0], [3.0, 4.0]].map(mint::Point2::from)).unwrap();
        assert_eq!(mint::Vector3::from(line.points()[1]), mint::Vector3 { x: 3.0, y: 4.0, z: 0.0 });
        assert_eq!(Point::from(mint::Point3 { x: 1.0, y: 2.0, z: 3.0 }), Point::new(1.0, 2.0, 3.0));
        let turn = mint::Quaternion::from(Quaternion([0.0, 0.6, 0.0, 0.8]));
        assert_eq!((turn.v.y, turn.s, Quaternion::from(turn).0), (0.6, 0.8, [0.0, 0.6, 0.0, 0.8]));
    }
}

use crate::{Point, Transform};

impl Transform {
    /// The map that undoes this one, unless this one flattens space.
    pub fn inverse(&self) -> Option<Self> {
        let [x, y, z] = self.axes;
        let volume = x.dot(y.cross(z));
        let [a, b, c] = [y.cross(z), z.cross(x), x.cross(y)].map(|row| (row / volume).to_array());
        let linear = Self::linear([0, 1, 2].map(|i| Point::new(a[i], b[i], c[i])));
        let is_finite = [a, b, c].as_flattened().iter().all(|entry| entry.is_finite());
        is_finite.then(|| Self { origin: -linear.vector(self.origin), ..linear })
    }
}

#[cfg(test)]
mod tests {
    use crate::{Point, Transform};

    #[test]
    fn the_inverse_brings_a_point_back() {
        let axes = [Point::new(2.0, 1.0, 0.0), Point::new(-1.0, 3.0, 0.5), Point::new(0.2, 0.0, -4.0)];
        let (skew, point) =
            (Transform { axes, origin: Point::new(7.0, -8.0, 9.0) }, Point::new(1.0, 2.0, 3.0));
        assert!(skew.inverse().unwrap().point(skew.point(point)).distance(point) < 1e-14);
        assert_eq!(Transform::scaling(1.0, 0.0, 1.0).inverse(), None);
    }
}

use crate::{Control, MAX_DEGREE, Point};

/// A point of a curve, with the first two derivatives there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet {
    pub(crate) point: Point,
    pub(crate) velocity: Point,
    pub(crate) acceleration: Point,
}

impl Jet {
    /// De Casteljau's algorithm, which uses up the `row` of control points.
    #[inline]
    pub(crate) fn of(row: &mut [Control], t: f64) -> Self {
        let degree = (row.len() - 1) as f64;
        for count in (3..row.len()).rev() {
            for i in 0..count {
                row[i] = row[i].mix(row[i + 1], t);
            }
        }
        let [a, b] =
            if row.len() > 2 { [row[0].mix(row[1], t), row[1].mix(row[2], t)] } else { [row[0], row[1]] };
        let here = a.mix(b, t);
        let velocity = (b.point - a.point) * (degree * (a.weight / here.weight) * (b.weight / here.weight));
        // The quotient rule, with the origin at the point itself.
        let pull = |control: Control| (control.point - here.point) * (control.weight / here.weight);
        let bend = if row.len() > 2 { pull(row[0]) - pull(row[1]) * 2.0 + pull(row[2]) } else { Point::ZERO };
        let slowing = 2.0 * degree * (b.weight - a.weight) / here.weight;
        Self {
            point: here.point,
            velocity,
            acceleration: bend * (degree * (degree - 1.0)) - velocity * slowing,
        }
    }

    /// The unit tangent. Where the curve stops, it is the direction in which it leaves, or else that in which it
    /// arrives. Nothing, if the second derivative vanishes too.
    #[inline]
    pub(crate) fn tangent(self, is_leaving: bool) -> Option<Point> {
        let squared = self.velocity.dot(self.velocity);
        if squared > 1e-24 * self.acceleration.dot(self.acceleration) {
            return Some(self.velocity * squared.sqrt().recip());
        }
        if is_leaving { self.acceleration } else { -self.acceleration }.direction()
    }

    /// One over the radius of the osculating circle; 0 where the curve stops, and has none.
    #[inline]
    pub(crate) fn curvature(self) -> f64 {
        let squared = self.velocity.dot(self.velocity);
        let curvature = (self.velocity.cross(self.acceleration) / squared).length() / squared.sqrt();
        if curvature.is_finite() { curvature } else { 0.0 }
    }
}

/// Lends `work` a row of `count` control points that lies on the stack.
#[inline]
pub(crate) fn with_row<T>(
    count: usize,
    control: impl Fn(usize) -> Control,
    work: impl FnOnce(&mut [Control]) -> T,
) -> T {
    let (mut short, mut long);
    let row = if count <= 6 {
        short = [Control::from(Point::ZERO); 6];
        &mut short[..count]
    } else {
        long = [Control::from(Point::ZERO); MAX_DEGREE + 1];
        &mut long[..count]
    };
    row.iter_mut().enumerate().for_each(|(i, slot)| *slot = control(i));
    work(row)
}

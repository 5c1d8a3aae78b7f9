//! Entity 104: a conic by the coefficients of `Ax² + Bxy + Cy² + Dx + Ey + F = 0`.

use spline_cad::{Basis, Fault};
use spline_core::Point;

/// A square term that is this much smaller than the other is only rounding.
const FLAT: f64 = 1e-12;

const PARABOLA: i64 = 3;

/// The conic, in the plane of `start`. That point also chooses the branch of a hyperbola.
pub(super) fn basis([a, b, c, d, e, f]: [f64; 6], form: i64, start: Point) -> Result<Basis, Fault> {
    // On the axes `x` and `y` there is no mixed term.
    let (sin, cos) = if b == 0.0 { (0.0, 1.0) } else { (b.atan2(a - c) / 2.0).sin_cos() };
    let term = |axis: Point| Term {
        axis,
        square: a * axis.x * axis.x + b * axis.x * axis.y + c * axis.y * axis.y,
        linear: d * axis.x + e * axis.y,
    };
    let (x, y) = (term(Point::xy(cos, sin)), term(Point::xy(-sin, cos)));
    let (weak, strong) = if x.square.abs() < y.square.abs() { (x, y) } else { (y, x) };
    let plane = Point::Z * start.z;

    let basis = if form == PARABOLA || weak.square.abs() <= FLAT * strong.square.abs() {
        let vertex = plane + strong.middle() + weak.axis * ((strong.depth() - f) / weak.linear);
        let bend = -strong.square / weak.linear;
        bend.is_normal().then_some(Basis::Parabola { vertex, axes: [weak.axis * bend, strong.axis] })
    } else {
        let (center, level) = (plane + x.middle() + y.middle(), x.depth() + y.depth() - f);
        let [u, v] = [x, y].map(|term| term.axis * (level / term.square).abs().sqrt());
        let towards_start = |axis: Point| axis * axis.dot(start - center).signum();
        match [x, y].map(|term| level / term.square > 0.0) {
            [true, true] => Some(Basis::Ellipse { center, axes: [u, v], turn: 360.0 }),
            [true, false] => Some(Basis::Hyperbola { center, axes: [towards_start(u), v] }),
            [false, true] => Some(Basis::Hyperbola { center, axes: [towards_start(v), u] }),
            [false, false] => None,
        }
    };
    basis.ok_or_else(|| "its coefficients describe no conic".into())
}

/// `square·t² + linear·t`, for the distance `t` along an axis.
#[derive(Clone, Copy)]
struct Term {
    axis: Point,
    square: f64,
    linear: f64,
}

impl Term {
    /// Where it is symmetric.
    fn middle(self) -> Point {
        self.axis * (-self.linear / (2.0 * self.square))
    }

    /// How far it is below zero there.
    fn depth(self) -> f64 {
        self.linear * self.linear / (4.0 * self.square)
    }
}

use crate::geom::sin_cos;
use crate::{Arc, Curve, Point, Polyline, Result, Transform, validate};

/// An arc given by its ends, as in the `A` command of SVG.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct EndpointArc {
    /// Where it starts. The arc lies at this height.
    pub from: Point,
    /// Where it ends.
    pub to: Point,
    /// The radii of the ellipse. If they are too small to reach, they grow in proportion.
    pub radii: [f64; 2],
    /// The angle from X to the first radius.
    pub rotation_degrees: f64,
    /// Whether it goes the long way round.
    pub large: bool,
    /// Whether it turns from X towards Y.
    pub positive: bool,
}

impl EndpointArc {
    /// The curve, by SVG 2, appendix B.2. It is a line if a radius is zero or the ends are the same,
    /// and a weighted Bézier if it is too flat to have a usable centre; see [`Curve::bulged`].
    pub fn to_curve(&self) -> Result<Curve> {
        let Self { from, to, .. } = *self;
        let [rx, ry] = self.radii.map(f64::abs);
        validate::numbers("radius", &self.radii)?;
        let (sin, cos) = sin_cos(if rx == ry { 0.0 } else { self.rotation_degrees });
        let (u, v) = (Point::xy(cos, sin), Point::xy(-sin, cos));

        // Half the chord, where the ellipse is the unit circle. Its length is the sine of half the sweep.
        let half = Point::xy((to - from).dot(u) / rx, (to - from).dot(v) / ry) / 2.0;
        let reach = half.x.hypot(half.y);
        if rx.min(ry) < validate::MIN_DIVISOR || reach == 0.0 {
            return Ok(Polyline::new([from, to])?.into());
        }
        // Near a half turn, the root below would turn rounding in the ends into a shift of the centre.
        let rounding = 4.0 * f64::EPSILON * (1.0 + from.max_norm() / rx.min(ry));
        let growth = if reach >= 1.0 - rounding.min(1e-9) { reach } else { 1.0 };
        let (half, sine) = (half / growth, reach / growth);
        let cosine = ((1.0 - sine) * (1.0 + sine)).sqrt() * if self.large { -1.0 } else { 1.0 };
        let sign = if self.positive { 1.0 } else { -1.0 };

        let axes = [u * (rx * growth), v * (ry * growth)];
        let middle = Point { z: from.z, ..from.lerp(to, 0.5) };
        let frame = Transform { axes: [axes[0], axes[1], Point::Z], origin: middle };
        if sine < 1e-6 && !self.large {
            return Curve::bulged(-half, half, sign * sine / (1.0 + cosine))?.transformed(&frame);
        }
        let center = Point::Z.cross(half) / sine * (sign * cosine);
        let radius_vector = -half - center;
        let [start, half_sweep] =
            [radius_vector.y.atan2(radius_vector.x), sine.atan2(cosine)].map(f64::to_degrees);
        Ok(Arc::new(frame.point(center), axes, start, 2.0 * sign * half_sweep)?.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn quarter(large: bool, positive: bool) -> EndpointArc {
        let (from, to) = (Point::xy(5.0, 0.0), Point::xy(0.0, 5.0));
        EndpointArc { from, to, radii: [5.0, 5.0], rotation_degrees: 0.0, large, positive }
    }

    fn arc(ends: EndpointArc) -> Arc {
        match ends.to_curve().unwrap() {
            Curve::Arc(arc) => arc,
            other => panic!("{other:?}"),
        }
    }

    #[test]
    fn the_flags_choose_among_four_arcs() {
        let cases = [
            (false, true, 0.0, 90.0),
            (false, false, 5.0, -90.0),
            (true, true, 5.0, 270.0),
            (true, false, 0.0, -270.0),
        ];
        for (large, positive, center, sweep) in cases {
            let arc = arc(quarter(large, positive));
            assert!(arc.center().distance(Point::xy(center, center)) < 1e-14, "{arc:?}");
            assert!((arc.sweep_degrees() - sweep).abs() < 1e-12, "{arc:?}");
            assert_eq!(arc.radius(), Some(5.0));
        }
    }

    #[test]
    fn any_part_of_a_turned_ellipse_is_found_again() {
        let (sin, cos) = 25_f64.to_radians().sin_cos();
        let axes = [Point::xy(cos, sin) * 7.0, Point::xy(-sin, cos) * 2.0];
        for (start, sweep) in
            (0..360).step_by(37).flat_map(|a| (-350..360_i32).step_by(41).map(move |b| (a, b)))
        {
            let truth =
                Curve::from(Arc::new(Point::xy(3.0, -4.0), axes, start.into(), sweep.into()).unwrap());
            let (from, to, large, positive) = (truth.start(), truth.end(), sweep.abs() > 180, sweep > 0);
            let found =
                arc(EndpointArc { from, to, radii: [7.0, -2.0], rotation_degrees: 25.0, large, positive });
            let middle = found.point_at_degrees(found.start_degrees() + found.sweep_degrees() / 2.0);
            let (sin, cos) = (f64::from(start) + f64::from(sweep) / 2.0).to_radians().sin_cos();
            assert!(middle.distance(Point::xy(3.0, -4.0) + axes[0] * cos + axes[1] * sin) < 1e-11);
        }
    }

    #[test]
    fn a_half_turn_is_centred_on_its_chord() {
        let (from, to) = (Point::xy(1000.1, 0.0), Point::xy(1000.3, 0.0));
        for radius in [0.1, 0.01] {
            let arc = arc(EndpointArc { from, to, radii: [radius; 2], ..quarter(false, true) });
            assert_eq!((arc.center(), arc.sweep_degrees()), (from.lerp(to, 0.5), 180.0));
            assert!((arc.radius().unwrap() - 0.1).abs() < 1e-12);
        }
    }

    #[test]
    fn flat_arcs_keep_their_ends() {
        for radius in [0.0, 1e5, 1e7, 1e30] {
            let ends = EndpointArc { radii: [radius; 2], ..quarter(false, true) };
            let curve = ends.to_curve().unwrap();
            assert!(
                curve.start().distance(ends.from).max(curve.end().distance(ends.to)) < 1e-10,
                "{curve:?}"
            );
        }
    }
}

//! How finely a program that steps evenly through the parameter must step.

use crate::{Point, Span};

impl Span {
    /// How many equal steps of the parameter keep their chords within `distance` of the piece.
    ///
    /// Without weights this is Wang's bound, which is guaranteed. With weights it is an estimate, from
    /// the bend between samples. Use it for how a curve is displayed, not for what is stored.
    pub fn even_steps(&self, distance: f64) -> usize {
        const SAMPLES: usize = 16;
        let bend = |a: Point, b: Point, c: Point| ((c - b) - (b - a)).length();
        let acceleration = if self.is_weighted() && self.degree() > 1 {
            let samples: [Point; SAMPLES + 1] =
                std::array::from_fn(|i| self.point_at(i as f64 / SAMPLES as f64));
            let most = samples.windows(3).map(|p| bend(p[0], p[1], p[2])).fold(0.0, f64::max);
            most * (SAMPLES * SAMPLES) as f64
        } else {
            let bends = self.controls.windows(3).map(|c| bend(c[0].point, c[1].point, c[2].point));
            bends.fold(0.0, f64::max) * (self.degree() * (self.degree() - 1)) as f64
        };
        ((acceleration / (8.0 * distance)).sqrt().ceil() as usize).max(1)
    }
}

#[cfg(test)]
mod tests {
    use crate::{Control, Point, Span};

    #[test]
    fn a_parabola_takes_just_enough_steps() {
        // The chords of y = x² that are h wide miss it by h² / 4.
        let parabola = Span::new([Point::ZERO, Point::xy(0.5, 0.0), Point::xy(1.0, 1.0)], [0.0, 1.0]);
        assert_eq!(parabola.even_steps(0.25 / 100.0 * 1.001), 10);
        assert_eq!(parabola.even_steps(0.25 / 100.0 * 0.999), 11);
    }

    #[test]
    fn a_line_takes_one_step() {
        assert_eq!(Span::new([Point::ZERO, Point::X], [0.0, 1.0]).even_steps(0.0), 1);
    }

    #[test]
    fn the_chords_of_a_quarter_circle_come_close_to_the_distance() {
        let corner = Control { point: Point::xy(1.0, 1.0), weight: 0.5_f64.sqrt() };
        let quarter = Span::new([Point::X.into(), corner, Point::Y.into()], [0.0, 1.0]);
        let steps = quarter.even_steps(1e-5);
        let at = |i: usize| quarter.point_at(i as f64 / steps as f64);
        let worst = (0..steps).map(|i| 1.0 - at(i).lerp(at(i + 1), 0.5).length()).fold(0.0, f64::max);
        assert!((0.9e-5..1.01e-5).contains(&worst), "{worst}");
    }
}

//! How far a curve strays from a straight line.
//!
//! A piece of curve passes every point of its chord on its way from one end to the other. So a bound on its
//! distance from the chord also holds from the chord to it.

use super::run::Run;
use crate::{Cubic, Point, Span};

/// A guaranteed bound, within about 1 %, on the distance between a chord and the pieces between its ends.
pub(crate) fn chord_bound(pieces: impl Iterator<Item = Span>, from: Point, to: Point) -> f64 {
    let chord = Chord(from, to);
    let bounds = pieces.map(|piece| {
        let sampled = (0..=8).map(|i| chord.distance(piece.point_at(f64::from(i) / 8.0))).fold(0.0, f64::max);
        let slack = piece.hull().slack();
        Some(chord.bound(&piece, 1.01 * sampled + slack, 6)).filter(|&bound| bound > slack).unwrap_or(0.0)
    });
    bounds.fold(0.0, f64::max)
}

pub(super) struct Chord(pub(super) Point, pub(super) Point);

impl Chord {
    pub(super) fn distance(&self, point: Point) -> f64 {
        point.distance_to_segment(self.0, self.1)
    }

    /// The guaranteed distance from the run between two parameters to the chord, if it is within `limit`.
    pub(super) fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let mut bounds = run.between(from, to).map(|piece| self.bound(&piece, limit, 8));
        bounds.try_fold(0.0, |most, bound| (bound <= limit).then(|| bound.max(most)))
    }

    /// A piece lies within its control points. This halves it until they reach `goal`, or plainly never will.
    fn bound(&self, piece: &Span, goal: f64, halvings: u32) -> f64 {
        let bound = piece.points().map(|point| self.distance(point)).fold(0.0, f64::max);
        if bound <= goal
            || halvings == 0
            || self.distance(piece.start()).min(self.distance(piece.end())) > goal
        {
            return bound;
        }
        let (before, after) = piece.split_at(0.5);
        self.bound(&before, goal, halvings - 1).max(self.bound(&after, goal, halvings - 1))
    }
}

/// The derivative of a cubic, as the coefficients of 1, 2t and 3t².
#[derive(Clone, Copy)]
pub(super) struct Hodograph([Point; 3]);

impl Hodograph {
    #[inline]
    pub(super) fn of(cubic: &Cubic) -> Self {
        let [p0, p1, p2, p3] = cubic.0;
        let [a, b, c] = [p1 - p0, p2 - p1, p3 - p2];
        Self([a * 3.0, (b - a) * 3.0, (c - b) - (b - a)])
    }

    /// A guaranteed bound on the distance between the cubic and its chord, from one parameter to another.
    ///
    /// With u from -1 to 1, the cubic leaves the chord by (1 − u²)·(bow + u·wave). By Cauchy and Schwarz, that
    /// is no longer than √(bow² + wave²/2), since (1 − u²)²·(1 + 2u²) ≤ 1.
    #[inline]
    pub(super) fn sag(&self, from: f64, to: f64) -> f64 {
        let sag = self.sag_across_chord(from, to);
        if sag.is_nan() { self.sag_in_any_direction(from, to) } else { sag }
    }

    /// The [`Hodograph::sag`] between each of the `joints` and the next.
    #[inline]
    pub(super) fn sags(&self, joints: &[f64], sags: &mut [f64]) {
        // This loop has no branch, so the compiler works out several at once.
        for ((sag, &from), &to) in sags.iter_mut().zip(joints).zip(&joints[1..]) {
            *sag = self.sag_across_chord(from, to);
        }
        for (sag, pair) in sags.iter_mut().zip(joints.windows(2)).filter(|(sag, _)| sag.is_nan()) {
            *sag = self.sag_in_any_direction(pair[0], pair[1]);
        }
    }

    /// The chord, the bow and the wave, each divided by the step of the parameter.
    #[inline(always)]
    fn parts(&self, from: f64, to: f64) -> [Point; 3] {
        let ([a, b, c], t, h) = (self.0, 0.5 * (from + to), to - from);
        let chord = a + b * (2.0 * t) + c * (3.0 * t * t + 0.25 * h * h);
        [chord, (b + c * (3.0 * t)) * (0.25 * h), c * (0.125 * h * h)]
    }

    /// Not a number if the chord is too short or too long to give a direction.
    #[inline(always)]
    fn sag_across_chord(&self, from: f64, to: f64) -> f64 {
        let [chord, bow, wave] = self.parts(from, to);
        let (squared, bow_across, wave_across) = (chord.dot(chord), bow.cross(chord), wave.cross(chord));
        let across = bow_across.dot(bow_across) + 0.5 * wave_across.dot(wave_across);
        // The inner control points may lie beyond the chord's ends.
        let reach = bow.dot(chord).abs() + (0.125 * squared - wave.dot(chord)).abs();
        let beyond = reach * (4.0 / 3.0) - 0.5 * squared;
        let beyond = if beyond > 0.0 { beyond * beyond } else { 0.0 };
        let sag = (to - from).abs() * ((across + beyond) / squared).sqrt();
        if (1e-100..1e100).contains(&squared) { sag } else { f64::NAN }
    }

    #[cold]
    fn sag_in_any_direction(&self, from: f64, to: f64) -> f64 {
        let [_, bow, wave] = self.parts(from, to);
        (to - from).abs() * (bow.length() + wave.length())
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

        #[test]
        fn the_sag_is_never_too_low(points: [[i8; 3]; 4], from in 0.0..1.0, to in 0.0..1.0, is_straight: bool) {
            let spread = if is_straight { 0.0 } else { 1.0 };
            let cubic = Cubic(points.map(|p| p.map(f64::from)).map(|[x, y, z]| Point::new(x, y * spread, z * spread)));
            let chord = Chord(cubic.point_at(from), cubic.point_at(to));
            let (sag, mut sags) = (Hodograph::of(&cubic).sag(from, to), [0.0; 2]);
            Hodograph::of(&cubic).sags(&[from, to, to], &mut sags);
            prop_assert_eq!(sags, [sag, 0.0]);
            for i in 0..=100 {
                prop_assert!(chord.distance(cubic.point_at(from + (to - from) * f64::from(i) / 100.0)) <= sag + 1e-12);
            }
        }
    }

    #[test]
    fn the_sag_of_a_parabola_is_exact() {
        let parabola =
            Span::new([Point::xy(-1.0, 1.0), Point::xy(0.0, -1.0), Point::xy(1.0, 1.0)], [0.0, 1.0]);
        assert!((Hodograph::of(&parabola.as_cubic().unwrap()).sag(0.25, 0.75) - 0.25).abs() < 1e-15);
    }
}

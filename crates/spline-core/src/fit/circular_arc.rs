//! One circular arc, and how far a curve strays from it.

use super::chord::Chord;
use super::proof::{prove, rational_cubic};
use super::run::Run;
use crate::geom::Homogeneous;
use crate::{Control, Curve, Point, Polyline, Result, Span};

/// An arc that turns through fewer radians than this is a line: its centre would be too far away to
/// write down.
pub(super) const STRAIGHT: f64 = 5e-6;

/// An arc by its ends and its anticlockwise sweep in radians, which stays accurate however flat it is.
#[derive(Clone, Copy)]
pub(super) struct CircularArc {
    pub(super) from: Point,
    pub(super) to: Point,
    pub(super) sweep: f64,
    /// The directions at its start and at its end.
    pub(super) directions: [Point; 2],
    pub(super) curvature: f64,
}

impl CircularArc {
    pub(super) fn new(from: Point, to: Point, sweep: f64) -> Self {
        let length = from.distance(to);
        let sweep = if sweep.abs() < STRAIGHT || length == 0.0 { 0.0 } else { sweep };
        let ((sin, cos), scale) = ((sweep / 2.0).sin_cos(), if length > 0.0 { 1.0 / length } else { 0.0 });
        let along = (to - from) * scale;
        let directions = [along * cos - left_of(along) * sin, along * cos + left_of(along) * sin];
        Self { from, to, sweep, directions, curvature: 2.0 * sin * scale }
    }

    pub(super) fn curve(&self) -> Result<Curve> {
        if self.sweep == 0.0 {
            return Ok(Polyline::through(vec![self.from, self.to], false).into());
        }
        Curve::bulged(self.from, self.to, (self.sweep / 4.0).tan())
    }

    /// It must turn through less than π.
    pub(super) fn span(&self) -> Span {
        let (sin, cos) = (self.sweep / 2.0).sin_cos();
        let corner = self.from.lerp(self.to, 0.5) - left_of(self.to - self.from) * (sin / cos / 2.0);
        Span::new([self.from.into(), Control { point: corner, weight: cos }, self.to.into()], [0.0, 1.0])
    }

    /// The power of a point with respect to the whole circle, times the curvature so that it also holds for
    /// a line. Near the circle it is twice the distance.
    #[inline]
    pub(super) fn power(&self, point: Point) -> f64 {
        let offset = point - self.from;
        self.curvature * offset.dot(offset) - 2.0 * left_of(self.directions[0]).dot(offset)
    }

    /// The largest distance from the whole circle of the points whose powers lie in this range.
    #[inline]
    pub(super) fn distance_for(&self, powers: [f64; 2]) -> f64 {
        let [low, high] =
            powers.map(|power| power.abs() / (1.0 + (1.0 + self.curvature * power).max(0.0).sqrt()));
        low.max(high)
    }

    /// How far it moves when it is kept by its centre, whose rounding grows with the radius.
    pub(super) fn rounding(&self) -> f64 {
        let radii = if self.sweep == 0.0 { 0.0 } else { 1.0 / self.sweep.abs() };
        8.0 * f64::EPSILON * self.from.distance(self.to) * (radii + 1.0)
    }

    /// The guaranteed distance between the arc and the run between two parameters, if it is within `limit`.
    pub(super) fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let rounding = self.rounding();
        let limit = limit - rounding;
        let bound = self
            .prove_in_sector(run, from, to, limit)
            .or_else(|| self.prove_by_chord(run, from, to, limit))
            .or_else(|| prove(run.between(from, to), &self.span(), limit));
        Some(bound? + rounding)
    }

    /// What is near one chord is near each other. This holds lines, and arcs too small to follow the curve.
    fn prove_by_chord(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let sag = self.from.distance(self.to) * (self.sweep.abs() / 4.0).tan() / 2.0;
        let miss = self.from.distance(run.point_at(from)).max(self.to.distance(run.point_at(to)));
        let room = Some(limit - sag).filter(|&room| miss <= room)?;
        // The chord's points are within the same bound of the curve, or else near an end.
        let bound = Chord(self.from, self.to).prove(run, from, to, room)?;
        Some(sag + bound.max(miss))
    }

    /// A curve that crosses the arc's sector from side to side, and stays in it, meets every radius. Its distance
    /// from the circle then bounds the distance both ways. The power along a rational cubic is a rational
    /// Bézier of degree 6, so it lies within its coefficients.
    fn prove_in_sector(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let ([leaving, arriving], chord) = (self.directions, self.to - self.from);
        let noise = Some(4.0 * f64::EPSILON * chord.max_norm()).filter(|&noise| noise > 0.0)?;
        let (mut parts, mut bound) = (run.parts(from, to).enumerate().peekable(), 0.0_f64);
        while let Some((index, (span, part))) = parts.next() {
            let (mut controls, mut moved) = (rational_cubic(span, part, self.from)?, 0.0_f64);
            // Moving the ends onto the sector's sides moves the curve no further than them.
            let mut move_onto = |control: &mut Homogeneous, point: Point, direction: Point| {
                let miss = (point * control.weight - control.scaled).dot(direction);
                control.scaled += direction * miss;
                moved = moved.max(miss.abs() / control.weight);
            };
            if index == 0 {
                move_onto(&mut controls[0], Point::ZERO, leaving);
            }
            if parts.peek().is_none() {
                move_onto(&mut controls[3], chord, arriving);
            }
            let is_inside = |&Homogeneous { scaled, weight }: &Homogeneous| {
                scaled.dot(leaving).min((chord * weight - scaled).dot(arriving)) >= -noise * weight
            };
            if !controls.iter().all(is_inside) {
                return None;
            }
            bound = bound.max(moved + self.radial_bound(self.powers_along(&controls), limit - moved, 6)?);
        }
        Some(bound)
    }

    /// The Bernstein coefficients of the power's numerator and denominator.
    fn powers_along(&self, controls: &[Homogeneous; 4]) -> [[f64; 2]; 7] {
        const CUBIC: [f64; 4] = [1.0, 3.0, 3.0, 1.0];
        const SEXTIC: [f64; 7] = [1.0, 6.0, 15.0, 20.0, 15.0, 6.0, 1.0];
        let left = left_of(self.directions[0]) * 2.0;
        let mut terms = [[0.0; 2]; 7];
        for (i, a) in controls.iter().enumerate() {
            let factor = a.scaled * self.curvature - left * a.weight;
            for (j, b) in controls.iter().enumerate() {
                let share = CUBIC[i] * CUBIC[j] / SEXTIC[i + j];
                terms[i + j][0] += share * factor.dot(b.scaled);
                terms[i + j][1] += share * (a.weight * b.weight);
            }
        }
        terms
    }

    /// Halves the power's Bézier until its coefficients are within `limit`.
    fn radial_bound(&self, mut terms: [[f64; 2]; 7], limit: f64, halvings: u32) -> Option<f64> {
        let powers = terms.map(|[power, weight]| power / weight);
        let bound = self.distance_for(powers.into_iter().fold([0.0; 2], widened));
        if bound <= limit && powers.iter().sum::<f64>().is_finite() {
            return Some(bound);
        }
        if halvings == 0 || self.distance_for([powers[0], powers[6]]) > limit {
            return None;
        }
        let mut before = terms;
        for count in (1..7).rev() {
            for i in 0..count {
                terms[i] = [0, 1].map(|k| 0.5 * (terms[i][k] + terms[i + 1][k]));
            }
            before[7 - count] = terms[0];
        }
        let bound = self.radial_bound(before, limit, halvings - 1)?;
        Some(bound.max(self.radial_bound(terms, limit, halvings - 1)?))
    }
}

/// The range that also holds `value`.
#[inline]
pub(super) fn widened([low, high]: [f64; 2], value: f64) -> [f64; 2] {
    [if value < low { value } else { low }, if value > high { value } else { high }]
}

/// The vector after a quarter turn anticlockwise, seen from above.
#[inline]
pub(super) fn left_of(vector: Point) -> Point {
    Point::xy(-vector.y, vector.x)
}

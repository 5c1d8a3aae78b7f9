//! Two arcs that lead from one point and direction to another (Bolton).

use super::circular_arc::{CircularArc, STRAIGHT, left_of, widened};
use super::run::{Run, Station};
use crate::Point;

/// The most that one arc turns through, in radians. One Bézier holds less than π.
const MAX_SWEEP: f64 = 3.0;

/// Two arcs with equal chords that meet at a tangent, or one where one will do.
pub(super) struct Biarc(pub(super) CircularArc, pub(super) Option<CircularArc>);

impl Biarc {
    /// Nothing, if an arc would have to turn too far.
    pub(super) fn between(start: Station, end: Station) -> Option<Self> {
        let chord = end.point - start.point;
        let angle = |direction: Point| left_of(chord).dot(direction).atan2(chord.dot(direction));
        let (leaving, arriving) = (angle(start.direction), angle(end.direction));
        let lean = (leaving - arriving) / 4.0;
        let sweeps = [2.0 * (lean - leaving), 2.0 * (lean + arriving)];
        if chord == Point::ZERO || sweeps.iter().any(|sweep| sweep.abs() > MAX_SWEEP) {
            return None;
        }
        if (leaving + arriving).abs() < STRAIGHT && (arriving - leaving).abs() <= MAX_SWEEP {
            return Some(Self(CircularArc::new(start.point, end.point, arriving - leaving), None));
        }
        let joint = start.point.lerp(end.point, 0.5) + left_of(chord) * (lean.tan() / 2.0);
        Some(Self(
            CircularArc::new(start.point, joint, sweeps[0]),
            Some(CircularArc::new(joint, end.point, sweeps[1])),
        ))
    }

    pub(super) fn arcs(&self) -> impl Iterator<Item = &CircularArc> {
        std::iter::once(&self.0).chain(&self.1)
    }

    /// The largest distance of these points from the circle on their side.
    pub(super) fn error(&self, points: impl Iterator<Item = Point>) -> f64 {
        let arcs = [&self.0, self.1.as_ref().unwrap_or(&self.0)];
        let (chord, mut first, mut second) = (arcs[1].to - arcs[0].from, [0.0; 2], [0.0; 2]);
        for point in points {
            match (point - arcs[1].from).dot(chord) > 0.0 {
                false => first = widened(first, arcs[0].power(point)),
                true => second = widened(second, arcs[1].power(point)),
            }
        }
        arcs[0].distance_for(first).max(arcs[1].distance_for(second))
    }

    /// The guaranteed distance from the run between two parameters, if it is within `limit`.
    pub(super) fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64> {
        let Some(second) = &self.1 else { return self.0.prove(run, from, to, limit) };
        let middle = Some(crossing(run, second, [from, to], limit)).filter(|&at| from < at && at < to)?;
        Some(self.0.prove(run, from, middle, limit)?.max(second.prove(run, middle, to, limit)?))
    }
}

/// Where the run crosses the radius through the start of `arc`, by Newton's method within a bracket.
fn crossing(run: Run, arc: &CircularArc, [mut low, mut high]: [f64; 2], limit: f64) -> f64 {
    let mut parameter = low.midpoint(high);
    for _ in 0..40 {
        let (point, velocity) = run.motion_at(parameter);
        let miss = (point - arc.from).dot(arc.directions[0]);
        if miss.abs() <= 1e-3 * limit {
            break;
        }
        *(if miss < 0.0 { &mut low } else { &mut high }) = parameter;
        let next = parameter - miss / velocity.dot(arc.directions[0]);
        parameter = if low < next && next < high { next } else { low.midpoint(high) };
    }
    parameter
}

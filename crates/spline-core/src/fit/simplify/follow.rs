//! A guaranteed bound on the two-sided distance between a polyline and a candidate for it.
//!
//! Each point is matched with a place on the candidate, the ends with its ends. A side is then no further from the
//! chord between its two places than its ends are, and that chord no further from the candidate than its sag.

use crate::fit::biarc::Biarc;
use crate::fit::chord::Hodograph;
use crate::fit::circular_arc::{CircularArc, left_of};
use crate::fit::search::within;
use crate::{Cubic, Point};

/// A side is halved at most this often.
const MAX_HALVINGS: u32 = 10;

/// A curve with a parameter from 0 to 1.
pub(super) trait Candidate {
    /// The point and the first derivative.
    fn motion_at(&self, t: f64) -> (Point, Point);

    /// A bound on its distance from its chord between two parameters, which may come in either order.
    fn sag(&self, from: f64, to: f64) -> f64;
}

/// A point of the polyline, the parameter that it is matched with, and the distance between them.
#[derive(Clone, Copy)]
struct Match {
    point: Point,
    t: f64,
    miss: f64,
}

/// The bound for the polyline from `start` through `inner` to `end`. It is tight only near `limit`.
pub(super) fn follow(
    candidate: &impl Candidate,
    [start, end]: [Point; 2],
    inner: &[Point],
    limit: f64,
) -> f64 {
    let at_end = |point: Point, t| Match { point, t, miss: point.distance(candidate.motion_at(t).0) };
    let length: f64 =
        [&start].into_iter().chain(inner).zip(inner.iter().chain([&end])).map(|(a, &b)| a.distance(b)).sum();
    let (mut last, mut bound) = (at_end(start, 0.0), 0.0_f64);
    for &point in inner {
        let next = nearest(candidate, point, last.t + last.point.distance(point) / length, limit);
        bound = bound.max(side(candidate, [last, next], limit, MAX_HALVINGS));
        last = next;
    }
    bound.max(side(candidate, [last, at_end(end, 1.0)], limit, MAX_HALVINGS))
}

fn side(candidate: &impl Candidate, [from, to]: [Match; 2], limit: f64, halvings: u32) -> f64 {
    let (miss, sag) = (from.miss.max(to.miss), candidate.sag(from.t, to.t));
    if (from.miss + to.miss + sag).is_nan() {
        return f64::INFINITY;
    }
    if halvings == 0 || sag <= 0.03 * limit.max(miss) || miss + sag <= 0.25 * limit {
        return miss + sag;
    }
    let middle = nearest(candidate, from.point.lerp(to.point, 0.5), from.t.midpoint(to.t), limit);
    side(candidate, [from, middle], limit, halvings - 1).max(side(
        candidate,
        [middle, to],
        limit,
        halvings - 1,
    ))
}

#[inline]
fn nearest(candidate: &impl Candidate, point: Point, guess: f64, limit: f64) -> Match {
    let (mut t, mut steps) = (within(guess, 0.0, 1.0), 0);
    loop {
        let (here, velocity) = candidate.motion_at(t);
        let along = (point - here).dot(velocity);
        let step = along / velocity.dot(velocity);
        let next = within(t + within(step, -0.2, 0.2), 0.0, 1.0);
        if step * along <= 0.01 * limit * limit || next == t || steps == 8 {
            return Match { point, t, miss: point.distance(here) };
        }
        (t, steps) = (next, steps + 1);
    }
}

impl Candidate for (Cubic, Hodograph) {
    #[inline]
    fn motion_at(&self, t: f64) -> (Point, Point) {
        (self.0.point_at(t), self.0.velocity_at(t))
    }

    #[inline]
    fn sag(&self, from: f64, to: f64) -> f64 {
        self.1.sag(from, to)
    }
}

/// One or two arcs that meet at a tangent, travelled at an even speed.
pub(super) struct EvenArcs<'a> {
    arcs: [&'a CircularArc; 2],
    /// The length of the first, and of both.
    lengths: [f64; 2],
}

impl<'a> EvenArcs<'a> {
    pub(super) fn new(Biarc(first, second): &'a Biarc) -> Self {
        let length = |arc: &CircularArc| {
            if arc.sweep == 0.0 { arc.from.distance(arc.to) } else { arc.sweep / arc.curvature }
        };
        let lengths = [length(first), length(first) + second.as_ref().map_or(0.0, length)];
        Self { arcs: [first, second.as_ref().unwrap_or(first)], lengths }
    }
}

impl Candidate for EvenArcs<'_> {
    fn motion_at(&self, t: f64) -> (Point, Point) {
        let walked = t * self.lengths[1];
        let (arc, walked) = if walked <= self.lengths[0] {
            (self.arcs[0], walked)
        } else {
            (self.arcs[1], walked - self.lengths[0])
        };
        let (sin, cos) = (arc.curvature * walked / 2.0).sin_cos();
        let turned = |direction: Point| direction * cos + left_of(direction) * sin;
        let (along, chord) =
            (turned(arc.directions[0]), if sin == 0.0 { walked } else { 2.0 * sin / arc.curvature });
        (arc.from + along * chord, turned(along) * self.lengths[1])
    }

    fn sag(&self, from: f64, to: f64) -> f64 {
        let sides = [from, to].map(|t| usize::from(t * self.lengths[1] > self.lengths[0]));
        let [first, second] = sides.map(|side| self.arcs[side].curvature.abs());
        let length = (to - from).abs() * self.lengths[1];
        // An arc that is taken for a line leaves a slight corner at the joint.
        let corner = if sides[0] == sides[1] {
            0.0
        } else {
            self.arcs[0].directions[1].distance(self.arcs[1].directions[0])
        };
        length * (length * first.max(second) / 8.0 + corner / 4.0)
    }
}

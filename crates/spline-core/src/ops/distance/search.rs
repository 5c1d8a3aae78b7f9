//! The search for the point of one drawing that is farthest from another, by branch and bound.
//!
//! The largest distance that any point was found to have is a lower bound. A range of a segment is done with once
//! it is proved to stay within a little more than that of the other drawing. Otherwise its middle is measured, which
//! may raise the bound, and what cannot be proved on either side is searched in the same way.

use std::ops::Range;

use super::SHARE;
use super::drawing::{Drawing, Foot};
use crate::Point;
use crate::geom::Segment;

/// A point of one drawing, and the nearest one of the other.
#[derive(Clone, Copy, Default)]
pub(super) struct Farthest {
    pub(super) distance: f64,
    pub(super) from: Point,
    pub(super) to: Point,
    /// The index of the segment that `from` is on, plus its parameter there.
    place: f64,
}

impl Farthest {
    /// The one that is farther, or else this one.
    pub(super) fn max(self, other: Self) -> Self {
        if other.distance > self.distance { other } else { self }
    }
}

/// A point that moves along the other drawing, keeping up with the search.
#[derive(Clone, Copy)]
struct Follower {
    segment: usize,
    t: f64,
    is_forward: bool,
}

#[derive(Clone)]
pub(super) struct Search<'a> {
    own: &'a Drawing,
    other: &'a Drawing,
    noise: f64,
    /// The largest distance found so far, from either drawing. Nothing below it can change the result.
    pub(super) floor: f64,
    pub(super) farthest: Farthest,
    follower: Follower,
}

impl<'a> Search<'a> {
    pub(super) fn new(own: &'a Drawing, other: &'a Drawing, noise: f64) -> Self {
        let follower = Follower { segment: 0, t: 0.0, is_forward: true };
        Self { own, other, noise, floor: 0.0, farthest: Farthest::default(), follower }
    }

    pub(super) fn len(&self) -> usize {
        self.own.len()
    }

    /// What every point must be proved to be within.
    fn limit(&self) -> f64 {
        self.floor * (1.0 + SHARE) + self.noise
    }

    /// A point of the other drawing that is within the floor of this one. If there was none, the floor rises.
    fn measure(&mut self, index: usize, t: f64, from: Point) -> Foot {
        let enough = self.floor.max(self.noise / 2.0);
        let foot = self.other.near(from, self.follower.segment, enough);
        let distance = foot.point.distance(from);
        if distance > enough {
            self.floor = distance;
            self.farthest = Farthest { distance, from, to: foot.point, place: index as f64 + t };
        }
        self.follower.segment = foot.segment;
        foot
    }

    fn measure_place(&mut self, place: f64) {
        let index = (place as usize).min(self.len() - 1);
        let t = (place - index as f64).clamp(0.0, 1.0);
        self.measure(index, t, self.own.segment(index).point_at(t));
    }

    /// Measures points from all over, so that the search starts with a bound worth having.
    pub(super) fn sample(&mut self) {
        for index in (0..self.len()).step_by(self.len().div_ceil(256)) {
            self.measure_place(index as f64);
            self.measure_place(index as f64 + 0.5);
        }
    }

    /// Climbs from the farthest point so far to the top of its peak.
    pub(super) fn climb(&mut self) {
        self.floor = self.farthest.distance;
        let mut step = 0.25;
        for _ in 0..100 {
            let Farthest { place, distance, .. } = self.farthest;
            if distance == 0.0 || step < 1e-15 {
                break;
            }
            self.measure_place(place - step);
            self.measure_place(place + step);
            if self.farthest.distance == distance {
                step /= 2.0;
            }
        }
    }

    /// Leaves no point of these segments beyond the limit.
    pub(super) fn cover(&mut self, indices: Range<usize>) {
        for index in indices {
            let segment = self.own.segment(index);
            let (reached, follower) = self.follow(&segment, 0.0, 1.0, self.follower);
            self.follower = follower;
            if reached < 1.0 {
                // Where the distance grows along a segment, its end saves many small rises of the floor.
                self.measure(index, 1.0, segment.ends()[1]);
                self.bisect(index, &segment, reached, 1.0);
            }
        }
    }

    fn bisect(&mut self, index: usize, segment: &Segment, from: f64, to: f64) {
        let middle = from.midpoint(to);
        if middle <= from || middle >= to {
            return;
        }
        let jet = segment.jet(middle);
        let foot = self.measure(index, middle, jet.point);
        let is_forward = self.other.segment(foot.segment).jet(foot.t).velocity.dot(jet.velocity) >= 0.0;
        let follower = Follower { segment: foot.segment, t: foot.t, is_forward };
        if segment.between(from, to).reach([foot.point; 2], self.limit()).is_some() {
            self.follower = follower;
            return;
        }
        let (low, _) = self.follow(segment, middle, from, Follower { is_forward: !is_forward, ..follower });
        self.bisect(index, segment, from, low);
        let (high, follower) = self.follow(segment, middle, to, follower);
        self.follower = follower;
        self.bisect(index, segment, high, to);
    }

    /// How far from `t` towards `goal` the segment is proved to be within the limit of the segments that
    /// `follower` passes, and where that is then.
    fn follow(&self, segment: &Segment, mut t: f64, goal: f64, mut follower: Follower) -> (f64, Follower) {
        let (limit, mut stalls) = (self.limit(), 0);
        while t != goal && stalls < 4 {
            if follower.t == f64::from(follower.is_forward) {
                let next = follower.segment.wrapping_add_signed(if follower.is_forward { 1 } else { -1 });
                if next >= self.other.len() {
                    break;
                }
                follower = Follower { segment: next, t: 1.0 - follower.t, ..follower };
            }
            let other = self.other.segment(follower.segment);
            let Some([next, u]) = step(segment, [t, goal], &other, follower, limit) else { break };
            // Through a crowd of segments that are much shorter than the limit, bisection is quicker.
            stalls = if other.hull().size().max_norm() < limit / 32.0 || next == t { stalls + 1 } else { 0 };
            (t, follower.t) = (next, u);
        }
        (t, follower)
    }
}

/// The parameters up to which two segments are proved to stay within `limit` of each other: either the `goal`, or
/// the end that the follower is heading for.
#[inline]
fn step(
    own: &Segment,
    [t, goal]: [f64; 2],
    other: &Segment,
    follower: Follower,
    limit: f64,
) -> Option<[f64; 2]> {
    let (u, last) = (follower.t, f64::from(follower.is_forward));
    let (here, own_end, other_end) = (own.point_at(t), own.point_at(goal), other.point_at(last));
    let squared = |a: Point, b: Point| (a - b).dot(a - b);
    let is_near = |a: Point, b: Point| squared(a, b) <= limit * limit;
    let proved =
        |to: [f64; 2]| own.between(t, to[0]).deviation(&other.between(u, to[1]), limit).ok().map(|_| to);
    if !is_near(here, other.point_at(u)) {
        return None;
    }
    let to_joint = || {
        let (next, point) = own.project(other_end, t, [t.min(goal), t.max(goal)], 0.01 * limit);
        is_near(point, other_end).then(|| proved([next, last]))?
    };
    let to_goal = || {
        let (next, point) = other.project(own_end, u, [u.min(last), u.max(last)], 0.01 * limit);
        is_near(point, own_end).then(|| proved([goal, next]))?
    };
    let to_both = is_near(own_end, other_end).then(|| proved([goal, last])).flatten();
    if squared(here, other_end) < squared(here, own_end) {
        to_both.or_else(to_joint).or_else(to_goal)
    } else {
        to_both.or_else(to_goal).or_else(to_joint)
    }
}

//! Turns that are tighter than the tolerance. A search would approach them with ever smaller pieces, so the
//! run is cut at their tips first.

use super::run::{Run, Station};
use crate::Point;

/// A turn with a smaller radius than this share of the tolerance is a hairpin, and a stretch that is shorter is a
/// speck.
pub(super) const TIGHT: f64 = 0.25;
/// A turn with a smaller radius than this share of the tolerance is a cusp, and so a corner.
const CUSP: f64 = 1e-4;

/// A part of a run with no hairpin in it.
pub(super) struct Leg {
    pub(super) domain: [f64; 2],
    pub(super) ends: [Station; 2],
    /// From here on, what is left is too small to share between two pieces.
    pub(super) last_joint: f64,
}

/// Pieces meet at a tangent at the tip of a hairpin, and at a corner at a cusp.
pub(super) fn legs(run: Run, limit: f64) -> impl Iterator<Item = Leg> {
    // Each cut is a parameter, and whether the run's direction there must be kept.
    let mut cuts = vec![(0.0, false)];
    for (tip, radius) in tips(run).filter(|&(_, radius)| radius < TIGHT * limit) {
        let last = cuts.len() - 1;
        if reach(run, cuts[last].0, tip) < TIGHT * limit {
            cuts[last].1 = false;
        } else if reach(run, tip, run.end()) >= TIGHT * limit {
            cuts.push((tip, radius > CUSP * limit));
        }
    }
    cuts.push((run.end(), false));
    (1..cuts.len()).map(move |i| {
        let ((from, is_smooth_start), (to, is_smooth_end)) = (cuts[i - 1], cuts[i]);
        let (start, _) = end_of_leg(run, from, to, is_smooth_start, limit);
        let (end, last_joint) = end_of_leg(run, to, from, is_smooth_end, limit);
        Leg { domain: [from, to], ends: [start, end], last_joint }
    })
}

/// About how far the run gets from its point at `from` on its way to `to`.
pub(super) fn reach(run: Run, from: f64, to: f64) -> f64 {
    let start = run.point_at(from);
    let points = (1..=6).map(|i| run.point_at(from + (to - from) * f64::from(i) / 6.0));
    points.map(|point| point.distance(start)).fold(0.0, f64::max)
}

/// The station at one end of a leg, and the parameter about half a tolerance towards its `other` end. A hook at
/// a corner is too small to see, so the station points along the leg instead.
fn end_of_leg(run: Run, end: f64, other: f64, is_smooth: bool, limit: f64) -> (Station, f64) {
    let station = run.station(end);
    let (mut near, mut far) = (end, other);
    let mut inside = end + (0.6 * limit / run.motion_at(end).1.length()).copysign(other - end);
    for _ in 0..64 {
        let is_between = (inside - near) * (far - inside) > 0.0;
        if !is_between {
            inside = near.midpoint(far);
        }
        match run.point_at(inside).distance(station.point) / limit {
            share if share < 0.5 => near = inside,
            share if share > 0.8 => far = inside,
            _ => break,
        }
    }
    let chord = (run.point_at(inside) - station.point) * (other - end).signum();
    let is_hooked = |along: &Point| !is_smooth && along.distance(station.direction) > 0.5;
    let direction = chord.direction().filter(is_hooked).unwrap_or(station.direction);
    (Station { direction, ..station }, inside)
}

/// The middle of each quick turn, and its radius there.
fn tips(run: Run) -> impl Iterator<Item = (f64, f64)> {
    let steps = 3 * run.0[0].degree();
    let velocities = (0..steps * run.0.len() + 1).filter_map(move |i| {
        // A run often stops dead at a joint, so the samples lie just beside them.
        let parameter = ((i as f64 + 1e-6) / steps as f64).min(run.end() - 1e-6);
        Some((parameter, run.motion_at(parameter).1.direction()?))
    });
    let pairs = velocities.scan(None, |last, next| Some(last.replace(next).map(|last| (last, next))));
    pairs.flatten().filter(|((_, before), (_, after))| before.dot(*after) < 0.5).map(
        move |((mut low, before), (mut high, after))| {
            let (width, ends) = (high - low, [low, high].map(|parameter| run.motion_at(parameter).1));
            for _ in 0..40 {
                let middle = low.midpoint(high);
                let is_past = run.motion_at(middle).1.dot(after - before) > 0.0;
                *(if is_past { &mut high } else { &mut low }) = middle;
            }
            // At the tip the velocity is least, so the acceleration is all across it.
            let velocity = run.motion_at(high).1;
            (high, velocity.dot(velocity) * width / ends[0].distance(ends[1]))
        },
    )
}

//! Which of a trace's points are corners, and which are only bent by sampling or by noise.

use super::trace::{Trace, farthest_from_chord};
use crate::Point;

/// The least turn at a corner, in radians.
const SHALLOW: f64 = 0.08;
/// A turn by more than this many radians is a corner even between short sides.
const SHARP: f64 = 1.0;
/// Below this depth, a stretch is cut near its middle, so that a spiral or a zigzag takes no quadratic time.
const MAX_DEPTH: u32 = 40;

/// The points that Douglas and Peucker's algorithm keeps, and among them the corners that need no scale to be seen.
pub(super) fn skeleton(trace: &Trace, limit: f64) -> (Vec<usize>, Vec<usize>) {
    let (plain, mut kept) = (plain_corners(trace, limit), vec![0]);
    let mut waiting: Vec<(usize, u32)> = plain[1..].iter().rev().map(|&corner| (corner, 0)).collect();
    while let Some((last, depth)) = waiting.pop() {
        let first = kept[kept.len() - 1];
        let (worst, distance) = farthest_from_chord(&trace.points[first..=last]);
        if distance <= limit {
            kept.push(last);
            continue;
        }
        let margin = if depth < MAX_DEPTH { 0 } else { (last - first) / 4 };
        waiting
            .extend([(last, depth + 1), ((first + worst).clamp(first + margin, last - margin), depth + 1)]);
    }
    (kept, plain)
}

/// The ends, and each point that turns far more than its neighbours do, where the turn is more than a short sidestep.
fn plain_corners(trace: &Trace, limit: f64) -> Vec<usize> {
    let last = trace.points.len() - 1;
    let sides: Vec<Point> =
        trace.points.windows(2).map(|side| (side[1] - side[0]).direction().unwrap_or_default()).collect();
    let turn = |i: usize| sides[i - 1].distance(sides[i]);
    let is_corner = |&i: &usize| {
        let own = turn(i);
        let mut neighbours = (i.saturating_sub(4).max(1)..(i + 5).min(last)).filter(|&other| other != i);
        own > SHALLOW
            && neighbours.all(|other| 5.0 * turn(other) < own)
            && turn_over(trace, i, 16.0 * limit) > own / 2.0
    };
    [0].into_iter().chain((1..last).filter(is_corner)).chain([last]).collect()
}

/// The `plain` corners, and each point of the skeleton where the path turns all at once, and by more than a smooth
/// curve within the tolerance would.
pub(super) fn corners(trace: &Trace, skeleton: &[usize], mut plain: Vec<usize>, limit: f64) -> Vec<usize> {
    let is_corner = |three: &&[usize]| {
        let [before, here, after] = [0, 1, 2].map(|i| trace.points[three[i]]);
        let (turn, side) =
            (angle(here - before, after - here), before.distance(here).min(here.distance(after)));
        // Noise turns sharply too, but only over a short way.
        let is_sharp = || turn > SHARP && turn_over(trace, three[1], side.max(8.0 * limit)) > 0.8 * SHARP;
        // An arc misses its chord by an eighth of its length times its turn, and turns less over less length.
        (is_sharp() || (turn > SHALLOW && side * turn / 8.0 > 2.0 * limit))
            && turn_over(trace, three[1], side / 4.0) > 0.6 * turn
    };
    plain.extend(skeleton.windows(3).filter(is_corner).map(|three| three[1]));
    plain.sort_unstable();
    plain.dedup();
    plain
}

/// The angle between the chords that reach so far to either side of a point.
fn turn_over(trace: &Trace, index: usize, reach: f64) -> f64 {
    let (here, walked) = (trace.points[index], trace.walked[index]);
    angle(here - trace.point_at(walked - reach), trace.point_at(walked + reach) - here)
}

fn angle(a: Point, b: Point) -> f64 {
    a.cross(b).length().atan2(a.dot(b))
}

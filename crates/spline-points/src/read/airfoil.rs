//! Lednicer's airfoil files: a row of two counts, then the upper and the lower surface, each from the nose.

use spline_core::Point;

use super::list::List;
use crate::columns::Role;

/// If the list is such a file, makes it one curve from the tail round the nose to the tail, and says so.
pub(super) fn join_lednicer(list: &mut List, has_title: bool) -> bool {
    let Some(counts) = list.runs.first().map(|run| run.samples.points[0]) else { return false };
    let is_count = |value: f64| value >= 2.0 && value.fract() == 0.0;
    let is_plain = [Role::Z, Role::Time, Role::Weight, Role::Dx, Role::Curve, Role::Name]
        .iter()
        .all(|&role| !list.has(role));
    let stands_apart = list.runs[0].samples.points.len() == 1;
    if !(is_plain
        && is_count(counts.x)
        && is_count(counts.y)
        && (has_title || stands_apart)
        && list.runs.len() <= 3)
    {
        return false;
    }
    let points: Vec<Point> = list.runs.iter().flat_map(|run| &run.samples.points).skip(1).copied().collect();
    let Some((upper, lower)) = surfaces(&points) else { return false };
    // Real files get their counts wrong, so a count far beyond the chord is enough.
    let are_right = counts.x == upper.len() as f64 && counts.y == lower.len() as f64;
    let has_unit_chord = points.iter().all(|point| point.magnitude() < 1.1);
    if !(stands_apart || are_right || has_unit_chord) {
        return false;
    }
    let lower = lower.strip_prefix(&upper[..1]).unwrap_or(lower);
    list.join();
    list.runs[0].samples.points = upper.iter().rev().chain(lower).copied().collect();
    true
}

/// The two runs, if the points cross the chord, jump back to the nose, and cross it again.
fn surfaces(points: &[Point]) -> Option<(&[Point], &[Point])> {
    let chord = points.iter().map(|point| point.x).fold(f64::MIN, f64::max) - points.first()?.x;
    let jump = points.windows(2).position(|pair| pair[0].x - pair[1].x > 0.9 * chord)?;
    let (upper, lower) = points.split_at(jump + 1);
    let crosses = |run: &[Point]| {
        run[run.len() - 1].x - run[0].x > 0.9 * chord
            && run.windows(2).all(|pair| pair[1].x - pair[0].x > -0.02 * chord)
    };
    (chord > 0.0 && crosses(upper) && crosses(lower) && upper[0].distance(lower[0]) < 0.05 * chord)
        .then_some((upper, lower))
}

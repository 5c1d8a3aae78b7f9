//! Recognises a spline that is a circle, or part of one.

use super::circular_arc::CircularArc;
use super::run::Run;
use crate::curve::CORNER;
use crate::{Arc, Point};

/// The one arc that holds the whole run within `limit`, and the bound reached.
pub(super) fn as_one_arc(run: Run, limit: f64) -> Option<(Arc, f64)> {
    let [start, end] = [0.0, run.end()].map(|parameter| run.point_at(parameter));
    let closed = start.distance(end) <= run.0[0].hull().slack();
    let shares = if closed { [0.25, 0.5] } else { [0.5, 1.0] };
    let [a, b] = shares.map(|share| run.point_at(share * run.end()) - start);
    let center = start + Point::Z.cross(a * b.dot(b) - b * a.dot(a)) / (2.0 * a.cross(b).z);
    let radius = center.distance(start);
    // Flatter arcs are left to the pairs, which do not go by their centres.
    if radius.is_nan() || radius > 100.0 * a.length().max(b.length()) {
        return None;
    }
    // A neighbour may be tangent to an end, and must stay so.
    let slant = |point: Point, direction: Point| (point - center).dot(direction).abs() / radius;
    if !closed
        && slant(start, run.station(0.0).direction).max(slant(end, run.station(run.end()).direction))
            > 10.0 * CORNER
    {
        return None;
    }

    let rounding = 8.0 * f64::EPSILON * radius;
    let on_circle = |point: Point| Some(center + (point - center).direction()? * radius);
    let (mut sweep, mut bound) = (0.0_f64, 0.0_f64);
    for quarter in 0..4 * run.0.len() {
        let [from, to] = [quarter, quarter + 1].map(|quarters| quarters as f64 / 4.0);
        let (first, last) = (on_circle(run.point_at(from))?, on_circle(run.point_at(to))?);
        let turn = (first - center).cross(last - center).z.atan2((first - center).dot(last - center));
        if turn * sweep < 0.0 || turn.abs() > 3.0 {
            return None;
        }
        let part = CircularArc::new(first, last, turn);
        // A part that is all but straight is proved as its chord.
        let sag = if part.sweep == 0.0 { radius * turn * turn / 8.0 } else { 0.0 };
        bound = bound.max(sag + part.prove(run, from, to, limit - rounding - sag)?);
        sweep += turn;
    }
    let degrees = if closed { (sweep.to_degrees() / 360.0).round() * 360.0 } else { sweep.to_degrees() };
    let radius_vector = start - center;
    Some((
        Arc::circular(center, radius, radius_vector.y.atan2(radius_vector.x).to_degrees(), degrees).ok()?,
        bound + rounding,
    ))
}

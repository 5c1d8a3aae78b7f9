//! A path as many points, and what they say about its shape at the scale of the tolerance.

use std::ops::RangeInclusive;

use super::corners::{corners, skeleton};
use crate::fit::run::Station;
use crate::fit::search::within;
use crate::{Point, Polyline};

/// A station is smoothed over this many samples to either side.
const WINDOW: i32 = 12;
/// Smoothing moves a station by at most this share of the tolerance.
const MAX_SHIFT: f64 = 0.4;

/// A polyline whose parameter is the distance along it. A loop goes on for half a turn beyond each end, so that its
/// seam looks like any other place.
pub(super) struct Trace {
    pub(super) points: Vec<Point>,
    pub(super) walked: Vec<f64>,
    /// The first and last of the path's own points.
    pub(super) own: [usize; 2],
    /// These include the first and last of all points.
    pub(super) corners: Vec<usize>,
    /// The ends of a few chords that stay within the tolerance. They are close where the path bends tightly.
    pub(super) skeleton: Vec<usize>,
    limit: f64,
}

impl Trace {
    /// Nothing, if the path is only a point.
    pub(super) fn new(lines: &Polyline, is_loop: bool, limit: f64) -> Option<Self> {
        let mut points = lines.points().to_vec();
        points.extend(lines.is_closed().then_some(points[0]));
        points.dedup();
        let mut own = [0, Some(points.len() - 1).filter(|&last| last > 0)?];
        if is_loop && points.len() > 3 {
            let half = own[1] / 2;
            points = [&points[own[1] - half..own[1]], &points, &points[1..=half]].concat();
            own = own.map(|index| index + half);
        }
        let sides = points.windows(2).scan(0.0, |walked, side| {
            *walked += side[0].distance(side[1]);
            Some(*walked)
        });
        let walked = [0.0].into_iter().chain(sides).collect();
        let mut trace = Self { points, walked, own, corners: Vec::new(), skeleton: Vec::new(), limit };
        (trace.skeleton, trace.corners) = {
            let (skeleton, plain) = skeleton(&trace, limit);
            let corners = corners(&trace, &skeleton, plain, limit);
            (skeleton, corners)
        };
        Some(trace)
    }

    /// The side that goes on from a distance along the trace.
    fn side_at(&self, distance: f64) -> usize {
        self.walked.partition_point(|&walked| walked <= distance).clamp(1, self.points.len() - 1) - 1
    }

    fn point_on(&self, side: usize, distance: f64) -> Point {
        let [from, to] = [self.walked[side], self.walked[side + 1]];
        match distance {
            _ if distance >= to => self.points[side + 1],
            _ if distance <= from => self.points[side],
            _ => self.points[side].lerp(self.points[side + 1], (distance - from) / (to - from)),
        }
    }

    pub(super) fn point_at(&self, distance: f64) -> Point {
        self.point_on(self.side_at(distance), distance)
    }

    /// `count` points at equal steps, strictly between two distances.
    pub(super) fn samples(&self, from: f64, to: f64, count: i32) -> impl Iterator<Item = Point> {
        let (mut side, step) = (self.side_at(from), (to - from) / f64::from(count + 1));
        (1..count + 1).map(move |i| {
            let distance = from + step * f64::from(i);
            while side + 2 < self.points.len() && self.walked[side + 1] <= distance {
                side += 1;
            }
            self.point_on(side, distance)
        })
    }

    /// The points that lie between two distances.
    pub(super) fn inside(&self, from: f64, to: f64) -> RangeInclusive<usize> {
        self.side_at(from) + 1..=self.side_at(to)
    }

    /// The point and direction of the cubic that best fits the points nearby (Savitzky and Golay). "Nearby" is one
    /// chord of the skeleton, and never round a corner.
    pub(super) fn station(&self, distance: f64) -> Station {
        let room = |marks: &[usize], skipped: usize| {
            let next = marks.partition_point(|&mark| self.walked[mark] <= distance).clamp(1, marks.len() - 1);
            let ends = [(next - 1).saturating_sub(skipped), (next + skipped).min(marks.len() - 1)];
            let [before, after] = ends.map(|mark| (self.walked[marks[mark]] - distance).abs());
            (before.min(after), before + after)
        };
        let reach = room(&self.skeleton, 0).1.min(room(&self.skeleton, 1).0).min(room(&self.corners, 0).0);

        let (origin, mut sums, mut moments) = (self.point_at(distance), [Point::ZERO; 4], [0.0; 4]);
        let samples = self.samples(distance - reach, distance + reach, 2 * WINDOW + 1);
        for (x, point) in (-WINDOW..).map(f64::from).zip(samples) {
            for (i, power) in [1.0, x, x * x, x * x * x].into_iter().enumerate() {
                sums[i] += (point - origin) * power;
                moments[i] += power * power;
            }
        }
        // In an even window, the even and the odd powers are fitted apart.
        let [m0, m2, m4, m6] = moments;
        let shift = (sums[0] * m4 - sums[2] * m2) / (m0 * m4 - m2 * m2);
        let side = self.side_at(distance);
        let direction = (sums[1] * m6 - sums[3] * m4).direction();
        Station {
            point: origin + shift * (MAX_SHIFT * self.limit / shift.length()).min(1.0),
            direction: direction
                .or((self.points[side + 1] - self.points[side]).direction())
                .unwrap_or_default(),
        }
    }
}

/// The inner point that strays furthest from the chord between the first and the last, and by how much. A point is
/// matched with no place before that of an earlier one, so a path that doubles back along the chord strays too.
///
/// It bounds the distance between the polyline and the chord both ways.
pub(super) fn farthest_from_chord(points: &[Point]) -> (usize, f64) {
    let (start, chord) = (points[0], points[points.len() - 1] - points[0]);
    let scale = 1.0 / (chord.dot(chord) + f64::MIN_POSITIVE);
    let (mut share, mut worst) = (0.0, (0, 0.0));
    for (i, &point) in points.iter().enumerate().take(points.len() - 1).skip(1) {
        share = within((point - start).dot(chord) * scale, share, 1.0);
        let miss = point - start - chord * share;
        if miss.dot(miss) > worst.1 {
            worst = (i, miss.dot(miss));
        }
    }
    (worst.0, worst.1.sqrt())
}

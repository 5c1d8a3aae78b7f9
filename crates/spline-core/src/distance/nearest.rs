//! The point of a span that is nearest to a given one.

use crate::{Point, Span};

/// A place on a span, and how far it is from the point that was asked about.
#[derive(Clone, Copy)]
pub(super) struct Place {
    /// The parameter, if the span [has even weights](Span::has_even_weights).
    pub(super) t: f64,
    pub(super) point: Point,
    pub(super) distance: f64,
}

impl Place {
    fn take(&mut self, t: f64, point: Point, target: Point) {
        let distance = point.distance(target);
        if distance < self.distance {
            *self = Self { t, point, distance };
        }
    }
}

impl Span {
    pub(super) fn nearest(&self, target: Point) -> Place {
        let mut best = Place { t: 0.0, point: self.start(), distance: self.start().distance(target) };
        best.take(1.0, self.end(), target);
        if self.degree() == 1 {
            let t = self.share_of_chord(target);
            best.take(t, self.start().lerp(self.end(), t), target);
        } else {
            self.approach(target, [0.0, 1.0], 0, &mut best);
        }
        best
    }

    /// Halves the span until the distance can have only one dip along it, and skips what is too far.
    fn approach(&self, target: Point, [from, to]: [f64; 2], depth: u32, best: &mut Place) {
        let off_chord = |point: Point| point.distance_to_segment(self.start(), self.end());
        let apart = off_chord(target);
        if depth > 0 && apart - self.points().map(off_chord).fold(0.0, f64::max) >= best.distance {
            return;
        }
        let (chord, wobble) = (self.start().distance(self.end()), self.wobble());
        let has_one_dip = wobble <= 0.6 * chord && apart * wobble <= 0.2 * chord * chord;
        if depth >= 24 || (self.has_even_weights() && (has_one_dip || depth >= 10)) {
            let (t, point) = self.dip(target);
            return best.take(from + (to - from) * t, point, target);
        }
        let ((before, after), middle) = (self.halves(), from.midpoint(to));
        best.take(middle, after.start(), target);
        let mut halves = [(&before, [from, middle]), (&after, [middle, to])];
        if self.share_of_chord(target) > 0.5 {
            halves.reverse();
        }
        halves.into_iter().for_each(|(half, range)| half.approach(target, range, depth + 1, best));
    }

    /// Where the distance stops falling: the secant method on its slope, kept in a bracket.
    fn dip(&self, target: Point) -> (f64, Point) {
        let cubic = self.as_cubic();
        let motion =
            |t| cubic.map_or_else(|| self.motion_at(t), |cubic| (cubic.point_at(t), cubic.velocity_at(t)));
        let (mut low, mut high, mut t) = (0.0, 1.0, self.share_of_chord(target).clamp(0.001, 0.999));
        let mut last: Option<(f64, f64)> = None;
        for _ in 0..64 {
            let (point, velocity) = motion(t);
            let (offset, speed) = (point - target, velocity.dot(velocity));
            let slope = offset.dot(velocity);
            // What is left along the curve adds to the distance only in the second order.
            let along = slope * slope / speed;
            if along <= 1e-16 * offset.dot(offset)
                || along.sqrt() <= f64::EPSILON * point.magnitude()
                || high - low < 1e-15
            {
                return (t, point);
            }
            if slope < 0.0 {
                low = t;
            } else {
                high = t;
            }
            let next = t - slope / last.map_or(speed, |(then, was)| (slope - was) / (t - then));
            let is_leaving = |end: f64| (motion(end).0 - target).dot(motion(end).1) * (end - 0.5) < 0.0;
            if (next <= 0.0 && low == 0.0 && is_leaving(0.0))
                || (next >= 1.0 && high == 1.0 && is_leaving(1.0))
            {
                break;
            }
            last = Some((t, slope));
            t = if next > low && next < high { next } else { low.midpoint(high) };
        }
        (t, motion(t).0)
    }

    /// Calls `visit` with parts on which evenly spaced parameters give about evenly spaced points.
    pub(super) fn tame(self, noise: f64, depth: u32, visit: &mut impl FnMut(Self)) {
        let is_straight = depth >= 3 || self.wobble() <= self.start().distance(self.end());
        if (is_straight && self.has_even_weights()) || depth >= 24 || self.hull().diagonal() <= noise {
            return visit(self);
        }
        let (before, after) = self.halves();
        before.tame(noise, depth + 1, visit);
        after.tame(noise, depth + 1, visit);
    }

    /// Uneven weights crowd the motion into one end, so the span is first given equal end weights,
    /// which changes its parameter and not its shape.
    fn halves(&self) -> (Self, Self) {
        if self.has_even_weights() {
            return self.split_at(0.5);
        }
        let (first, last) = (self.controls[0].weight, self.controls[self.degree()].weight);
        let (mut balanced, ratio) = (self.clone(), (first / last).powf(1.0 / self.degree() as f64));
        balanced
            .controls
            .iter_mut()
            .zip(0..)
            .for_each(|(control, i)| control.weight *= ratio.powi(i) / first);
        balanced.split_at(0.5)
    }

    fn has_even_weights(&self) -> bool {
        let weights = || self.controls.iter().map(|control| control.weight);
        weights().fold(0.0, f64::max) <= 2.0 * weights().fold(f64::MAX, f64::min)
    }

    /// How far the velocity can differ from that of the chord.
    fn wobble(&self) -> f64 {
        let (chord, degree) = (self.end() - self.start(), self.degree() as f64);
        let legs = self.controls.windows(2).map(|pair| (pair[1].point - pair[0].point) * degree - chord);
        legs.map(|leg| leg.dot(leg)).fold(0.0, f64::max).sqrt()
    }

    fn share_of_chord(&self, target: Point) -> f64 {
        let chord = self.end() - self.start();
        let squared = chord.dot(chord);
        if squared > 0.0 { ((target - self.start()).dot(chord) / squared).clamp(0.0, 1.0) } else { 0.0 }
    }
}

//! Carries tracks from a contour to another that stands for it, by finding the points of each on the other.

use super::{Track, Tracks, Value, map_tracks, thinned, trimmed, value_at};
use crate::{Contour, Point, Span};

/// A span is searched in this many parts, because one that bends back has several local minima.
const PARTS: usize = 4;
/// What a step along the path counts for, beside a step off it. It decides where a path passes a point twice.
const ALONG: f64 = 0.01;

impl Contour {
    /// This contour, which stands for `source` and starts where that does, with the tracks of that.
    ///
    /// Each key goes to the nearest point, and each joint gets the values that `source` has there.
    pub fn with_tracks_of(self, source: &Self) -> Self {
        self.following(source, None)
    }

    /// [`Contour::with_tracks_of`], for the lines that [`Contour::spaced`] gave. Knowing the `spacing` tells the
    /// way out from the way back, where `source` turns round between two points.
    #[doc(hidden)]
    pub fn with_tracks_spaced(self, source: &Self, spacing: f64) -> Self {
        self.following(source, Some(spacing))
    }

    fn following(self, source: &Self, spacing: Option<f64>) -> Self {
        if source.tracks().is_empty() {
            return self;
        }
        let slack = 100.0 * source.bounds().slack();
        // A key between two joints keeps its place only if the spans run at the same pace.
        let are_at_joints = source.tracks().places().iter().all(|place| place.fract() == 0.0);
        let probes: &[f64] = if are_at_joints { &[1.0] } else { &[0.3, 0.7, 1.0] };
        let is_alike = |(own, other): (Span, Span)| {
            probes.iter().all(|&t| own.point_at(t).distance(other.point_at(t)) <= slack)
        };
        let keeps_places =
            self.spans().zip(source.spans()).all(is_alike) && self.spans().count() == source.spans().count();
        let tracks = match keeps_places {
            true => source.tracks().clone(),
            false => Match::new(Walk::new(source), Walk::new(&self), spacing, slack).carry(source.tracks()),
        };
        self.with_tracks(tracks)
    }
}

/// A contour, and roughly how far along it each part of each span starts.
struct Walk {
    spans: Vec<Span>,
    walked: Vec<f64>,
}

impl Walk {
    fn new(contour: &Contour) -> Self {
        let mut walk = Self { spans: contour.spans().collect(), walked: vec![0.0] };
        let mut last = contour.start();
        for part in 0..walk.spans.len() * PARTS {
            let next = walk.point_at((part + 1) as f64 / PARTS as f64);
            walk.walked.push(walk.walked[part] + last.distance(next));
            last = next;
        }
        walk
    }

    fn end(&self) -> f64 {
        self.spans.len() as f64
    }

    fn part_at(&self, place: f64) -> usize {
        ((place * PARTS as f64) as usize).min(self.spans.len() * PARTS - 1)
    }

    fn point_at(&self, place: f64) -> Point {
        let span = self.part_at(place) / PARTS;
        self.spans[span].point_at(place - span as f64)
    }

    fn distance_at(&self, place: f64) -> f64 {
        let part = self.part_at(place);
        self.walked[part] + self.point_at(part as f64 / PARTS as f64).distance(self.point_at(place))
    }

    /// The place of `point` between two others, which is expected at the distance `guess` from the start.
    fn locate(&self, point: Point, [from, to]: [f64; 2], guess: f64) -> f64 {
        let (mut least, mut best) = (f64::INFINITY, from);
        for part in self.part_at(from)..=self.part_at(to) {
            if ALONG * (self.walked[part] - guess) > least {
                break;
            }
            let (span, first) = (&self.spans[part / PARTS], (part / PARTS) as f64);
            let range = [part, part + 1].map(|end| (end as f64 / PARTS as f64).clamp(from, to) - first);
            let place = (first + nearest(span, point, range)).clamp(from, to);
            let cost = self.point_at(place).distance(point) + ALONG * (self.distance_at(place) - guess).abs();
            if cost < least {
                (least, best) = (cost, place);
            }
        }
        best
    }
}

/// The parameter in a short range at which `span` is nearest to `point`: Gauss-Newton steps, kept in a bracket.
fn nearest(span: &Span, point: Point, [mut low, mut high]: [f64; 2]) -> f64 {
    let (mut t, ends) = (low.midpoint(high), [low, high]);
    for _ in 0..40 {
        let (here, velocity) = span.motion_at(t);
        let step = (point - here).dot(velocity) / velocity.dot(velocity);
        if step.is_nan() || step.abs() < 1e-14 || high <= low {
            break;
        }
        if step > 0.0 {
            low = t;
        } else {
            high = t;
        }
        let next = (t + step).clamp(ends[0], ends[1]);
        t = if (low..=high).contains(&next) { next } else { low.midpoint(high) };
    }
    t
}

/// Two contours of one shape, and the place on the source of each joint of the other.
struct Match {
    source: Walk,
    target: Walk,
    joints: Vec<f64>,
    slack: f64,
}

impl Match {
    fn new(source: Walk, target: Walk, spacing: Option<f64>, slack: f64) -> Self {
        let mut joints = vec![0.0];
        for joint in 1..target.spans.len() {
            let (last, point) = (joints[joint - 1], target.spans[joint].start());
            let step = spacing.unwrap_or(target.walked[joint * PARTS] - target.walked[(joint - 1) * PARTS]);
            let place = source.locate(point, [last, source.end()], source.distance_at(last) + step);
            let is_joint = place.round() >= last && source.point_at(place.round()).distance(point) <= slack;
            joints.push(if is_joint && (place - place.round()).abs() < 0.01 { place.round() } else { place });
        }
        joints.push(source.end());
        Self { source, target, joints, slack }
    }

    fn carry(&self, tracks: &Tracks) -> Tracks {
        map_tracks!(tracks, track => self.track(track))
    }

    fn track<T: Value>(&self, track: &Track<T>) -> Track<T> {
        let given = trimmed(&track.keys, 0.0, self.source.end());
        let (mut keys, mut rest) = (Vec::<(f64, T)>::new(), given.iter().peekable());
        for (joint, &on_source) in self.joints.iter().enumerate() {
            while let Some(&(place, value)) = rest.next_if(|key| key.0 <= on_source) {
                let last = keys.last().map_or(0.0, |key| key.0);
                keys.push((self.before_joint(joint, place, last), value));
            }
            if keys.last().is_none_or(|key| key.0 < joint as f64) {
                keys.push((joint as f64, value_at(&given, on_source)));
            }
        }
        thinned(keys)
    }

    /// Where a `place` of the source lies on the span that ends at `joint`, no earlier than `last`.
    fn before_joint(&self, joint: usize, place: f64, last: f64) -> f64 {
        let end = joint as f64;
        if place == self.joints[joint] {
            return end;
        }
        let walked = self.source.distance_at(place) - self.source.distance_at(self.joints[joint - 1]);
        let point = self.source.point_at(place);
        let found = self.target.locate(point, [last, end], self.target.walked[(joint - 1) * PARTS] + walked);
        let is_at = |other: &f64| self.target.point_at(*other).distance(point) <= self.slack;
        [last, end].into_iter().find(|other| (other - found).abs() < 0.01 && is_at(other)).unwrap_or(found)
    }
}

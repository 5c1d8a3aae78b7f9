//! The path that a spline is to follow, as lines and cubics with one parameter that counts them.

use crate::geom::{NoBound, Segment};
use crate::{Cubic, Point};

/// A joint that turns the unit direction by more than this is a corner.
const SHARP: f64 = 0.1;
/// The spline rounds a right angle by 0.074 of the distance to the points beside it, so those stand this many
/// tolerances away.
const GUARD: f64 = 8.0;
/// A span that needs more halving than this is cheaper to shorten than to prove.
const MAX_HALVINGS: u32 = 4;

pub(super) struct Route {
    segments: Vec<Segment>,
    /// The parameters of the sharp joints, and of the tips at which a cubic turns back, rising.
    corners: Vec<f64>,
    /// How far the spline may be from it.
    limit: f64,
}

impl Route {
    /// From cubics that follow each other, of which at least one is more than a point.
    pub(super) fn new(cubics: &[Cubic], closed: bool, limit: f64) -> Self {
        let moving = cubics.iter().filter(|cubic| cubic.0[1..].iter().any(|&point| point != cubic.0[0]));
        let segment = |cubic: &Cubic| match cubic.is_line() {
            true => Segment::Line([cubic.0[0], cubic.0[3]]),
            false => Segment::Cubic(cubic.0),
        };
        let (segments, mut corners): (Vec<Segment>, _) = (moving.map(segment).collect(), Vec::new());
        let count = segments.len();
        for joint in 0..=count {
            let (before, after) = (&segments[(joint + count - 1) % count], &segments[joint % count]);
            let turn =
                before.tangent(1.0).unwrap_or_default().distance(after.tangent(0.0).unwrap_or_default());
            if turn > SHARP && (closed || joint % count != 0) {
                corners.push(joint as f64);
            }
            if let Some(Segment::Cubic(points)) = segments.get(joint) {
                corners.extend(tips(points, limit).map(|t| joint as f64 + t));
            }
        }
        Self { segments, corners, limit }
    }

    pub(super) fn end(&self) -> f64 {
        self.segments.len() as f64
    }

    #[inline]
    pub(super) fn point_at(&self, parameter: f64) -> Point {
        let index = (parameter as usize).min(self.segments.len() - 1);
        self.segments[index].point_at(parameter - index as f64)
    }

    /// About the least number of points that could do, to refuse a hopeless request early.
    pub(super) fn points_needed(&self) -> f64 {
        let chords = self.segments.iter().map(|segment| {
            let points: [Point; 5] = std::array::from_fn(|i| segment.point_at(i as f64 / 4.0));
            let sag = |three: &[Point]| three[1].distance_to_segment(three[0], three[2]);
            points.windows(3).map(|three| (sag(three) / self.limit).sqrt() / 2.0).sum::<f64>()
        });
        // The spline's error falls with the cube of its step, and that of a chord with the square.
        chords.map(|chords| chords.powf(2.0 / 3.0) / 2.0).sum()
    }

    /// A proved bound on the distance between a cubic and the route between its ends, if that is within the limit.
    pub(super) fn deviation(&self, cubic: Cubic, from: f64, to: f64) -> Option<f64> {
        let (span, indices) = (Segment::Cubic(cubic.0), from as usize..to.ceil() as usize);
        let part = |i: usize| self.segments[i].between((from - i as f64).max(0.0), (to - i as f64).min(1.0));
        if indices.len() == 1 {
            return self.prove(&part(indices.start), &span, MAX_HALVINGS);
        }
        let by_joints = || {
            let (mut u, mut bound) = (0.0, 0.0_f64);
            for i in indices.clone() {
                let part = part(i);
                let next = if i + 1 == indices.end { 1.0 } else { self.foot(&span, part.ends()[1], u)? };
                bound = bound.max(self.prove(&part, &span.between(u, next), MAX_HALVINGS)?);
                u = next;
            }
            Some(bound)
        };
        // Two curves that are near one chord are near each other, however they wander along it.
        let by_chord = span.reach(span.ends(), self.limit).and_then(|own| {
            let reach = |most: f64, i| Some(most.max(part(i).reach(span.ends(), self.limit - own)?));
            Some(own + indices.clone().try_fold(0.0, reach)?)
        });
        by_chord.or_else(by_joints)
    }

    fn prove(&self, part: &Segment, span: &Segment, halvings: u32) -> Option<f64> {
        match part.deviation(span, self.limit) {
            Ok(bound) => Some(bound),
            Err(NoBound::Unproved) if halvings > 0 => {
                let u = self.foot(span, part.point_at(0.5), 0.5)?;
                let first = self.prove(&part.between(0.0, 0.5), &span.between(0.0, u), halvings - 1)?;
                Some(first.max(self.prove(&part.between(0.5, 1.0), &span.between(u, 1.0), halvings - 1)?))
            }
            Err(_) => None,
        }
    }

    /// A parameter of `span` that is within the limit of `point`.
    fn foot(&self, span: &Segment, point: Point, guess: f64) -> Option<f64> {
        let (u, foot) = span.project(point, guess, [0.0, 1.0], 0.02 * self.limit);
        (foot.distance(point) <= self.limit).then_some(u)
    }

    /// Where a stretch needs one more point: at a corner, then just beside one, and otherwise about halfway. It is
    /// never on one of the stretch's ends, as a spline takes no point twice in a row.
    pub(super) fn place_between(&self, from: f64, to: f64) -> Option<f64> {
        let (start, end) = (self.point_at(from), self.point_at(to));
        let is_apart = |&place: &f64| {
            let point = self.point_at(place);
            from < place && place < to && point.distance(start).min(point.distance(end)) > self.limit / 64.0
        };
        let (first, last) =
            (self.corners.partition_point(|&at| at <= from), self.corners.partition_point(|&at| at < to));
        let corner = (first < last).then(|| self.corners[first.midpoint(last)]);
        let guard = || match GUARD * self.limit {
            guard if start.distance(end) <= 3.0 * guard => None,
            guard if self.corners[..first].last() == Some(&from) => Some(self.at_distance(from, to, guard)),
            guard if self.corners.get(last) == Some(&to) => Some(self.at_distance(to, from, guard)),
            _ => None,
        };
        let anywhere = || {
            let count = 16 * (to - from).ceil() as usize;
            (1..count).map(|i| from + (to - from) * i as f64 / count as f64).find(is_apart)
        };
        let halfway = || Some(self.halfway(from, to)).filter(is_apart);
        corner.filter(is_apart).or_else(|| guard().filter(is_apart)).or_else(halfway).or_else(anywhere)
    }

    /// A parameter that about halves the length between two others.
    fn halfway(&self, from: f64, to: f64) -> f64 {
        const STEPS: usize = 4;
        let parameter = |step: f64| from + (to - from) * step / STEPS as f64;
        let points: [Point; STEPS + 1] = std::array::from_fn(|i| self.point_at(parameter(i as f64)));
        let lengths: [f64; STEPS] = std::array::from_fn(|i| points[i].distance(points[i + 1]));
        let mut left = lengths.iter().sum::<f64>() / 2.0;
        for (step, length) in lengths.into_iter().enumerate() {
            if left < length {
                return parameter(step as f64 + left / length);
            }
            left -= length;
        }
        from.midpoint(to)
    }

    /// A parameter, between `corner` and `far`, whose point is about `distance` from the corner.
    fn at_distance(&self, corner: f64, mut far: f64, distance: f64) -> f64 {
        let (origin, mut near) = (self.point_at(corner), corner);
        for _ in 0..64 {
            let middle = near.midpoint(far);
            match self.point_at(middle).distance(origin) / distance {
                share if share < 0.9 => near = middle,
                share if share > 1.0 => far = middle,
                _ => return middle,
            }
        }
        far
    }
}

/// The rising parameters at which a cubic is slowest, and turns within a radius that the spline need not follow.
fn tips(points: &[Point; 4], radius: f64) -> impl Iterator<Item = f64> {
    let cubic = Segment::Cubic(*points);
    let hodograph = Segment::new(&[0, 1, 2].map(|i| (points[i + 1] - points[i]).into()));
    let mut tips = smallvec::SmallVec::<[f64; 2]>::new();
    hodograph.for_each_local_nearest(Point::ZERO, |t, _| {
        let jet = cubic.jet(t);
        if t > 0.0 && t < 1.0 && jet.velocity.dot(jet.velocity) < radius * jet.acceleration.length() {
            tips.push(t);
        }
    });
    tips.sort_by(f64::total_cmp);
    tips.into_iter()
}

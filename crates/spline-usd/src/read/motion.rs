//! The path of a prim that moves, with its times and orientations.

use spline_core::{Contour, Hermite, HermiteOptions, Point, Polyline, Quaternion, Track, Tracks, Transform};

use super::budget::Budget;
use super::fault::Result;
use super::transform::Placement;

/// How far a prim may stray from the straight way between two samples before a frame between them is read too:
/// as a share of that way, and in the parts of a quaternion.
const STRAY: f64 = 1e-4;

#[derive(Clone, Copy)]
struct Pose {
    /// A time code.
    time: f64,
    point: Point,
    orientation: Quaternion,
}

pub(super) struct Motion<'a> {
    pub(super) placement: &'a Placement,
    pub(super) to_document: &'a Transform,
    pub(super) budget: &'a Budget,
}

impl Motion<'_> {
    /// Nothing, if the prim has only one sample.
    pub(super) fn path(&self, codes_per_second: f64) -> Result<Option<Contour>> {
        let mut poses: Vec<Pose> = Vec::new();
        for time in self.placement.times() {
            let mut ahead = vec![self.pose(time)?];
            while let Some(&next) = ahead.last() {
                match poses.last().map_or(Ok(None), |&last| self.between(last, next))? {
                    Some(between) => ahead.push(between),
                    None => poses.extend(ahead.pop()),
                }
            }
        }
        let times: Vec<f64> = poses.iter().map(|pose| pose.time / codes_per_second).collect();
        let velocities =
            (1..poses.len()).map(|i| (poses[i].point - poses[i - 1].point) / (times[i] - times[i - 1]));
        let velocities: Vec<Point> = velocities.collect();
        let (Some(first), Some(last)) = (velocities.first(), velocities.last()) else { return Ok(None) };

        let (mut options, mut tracks) = (HermiteOptions::default(), Tracks::default());
        options.tangents_in = Some([first].into_iter().chain(&velocities).copied().collect());
        options.times = Some(times);
        tracks.orientation = Some(Track::at_joints(poses.iter().map(|pose| pose.orientation))?);
        let leaving = velocities.iter().chain([last]).copied();
        Ok(Some(
            Contour::from(Hermite::new(poses.iter().map(|pose| pose.point), leaving, options)?)
                .with_tracks(tracks),
        ))
    }

    /// The pose at a frame between two others, if going straight from one to the other misses what USD does there.
    /// It does on a turntable, and where an angle grows by more than half a turn.
    fn between(&self, from: Pose, to: Pose) -> Result<Option<Pose>> {
        let middle = from.time.midpoint(to.time).round();
        if middle <= from.time || middle >= to.time {
            return Ok(None);
        }
        // No whole number of turns hides at the golden section, as two do in the middle.
        let share = 0.381_966;
        let probe = self.pose(from.time + (to.time - from.time) * share)?;
        let reach = STRAY * from.point.distance(to.point) + 1e-12 * probe.point.max_norm();
        let blend = Track::at_joints([from.orientation, to.orientation])?.at(share);
        let dot: f64 = blend.0.iter().zip(probe.orientation.0).map(|(a, b)| a * b).sum();
        let is_straight = probe.point.distance(from.point.lerp(to.point, share)) <= reach;
        if is_straight && 1.0 - dot.abs() <= STRAY * STRAY { Ok(None) } else { self.pose(middle).map(Some) }
    }

    fn pose(&self, time: f64) -> Result<Pose> {
        self.budget.spend(size_of::<Pose>() * (4 + self.placement.step_count()))?;
        // A line that is not turned shows what the transform does to a point and to an orientation.
        let mut upright = Tracks::default();
        upright.orientation = Some(Track::at_joints([Quaternion([0.0, 0.0, 0.0, 1.0])])?);
        let line = Contour::from(Polyline::new([Point::ZERO; 2])?).with_tracks(upright);
        let placed = line.transformed(&self.placement.at(time)?.then(self.to_document))?;
        let orientation = placed
            .tracks()
            .orientation
            .as_ref()
            .map_or(Quaternion([0.0, 0.0, 0.0, 1.0]), |track| track.at(0.0));
        Ok(Pose { time, point: placed.start(), orientation })
    }
}

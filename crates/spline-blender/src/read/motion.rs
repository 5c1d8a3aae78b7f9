//! Keyframes as timed curves.

use spline_core::{Contour, Cubic, Hermite, HermiteOptions, Point, Quaternion, Track, Transform};
use spline_io::Result;
use spline_io::json::Cursor;

use super::spline::points;
use crate::record::Motion;

impl Motion {
    /// Checks that its lists agree. `entry` is its object.
    pub(super) fn check(&self, entry: Cursor) -> Result<()> {
        let count = self.times.len();
        let turns = [&self.orientations, &self.orientations_left, &self.orientations_right];
        let has_length =
            |numbers: &Option<Vec<f64>>| numbers.as_ref().is_some_and(|own| own.len() == 4 * count);
        let fault = if count < 2 || self.times[0] < 0.0 || !self.times.is_sorted() {
            "a motion needs two or more times, in order, from 0 or later"
        } else if [&self.points, &self.left, &self.right].iter().any(|numbers| numbers.len() != 3 * count) {
            "a motion needs a point and two handles for each time"
        } else if turns.iter().any(|numbers| numbers.is_some()) && !turns.into_iter().all(has_length) {
            "a motion that turns needs an orientation and two handles for each time, of four numbers each"
        } else {
            return Ok(());
        };
        Err(entry.error("motions", fault))
    }

    /// The path that it plays, with its times on the clock that is at `start` in frame 0.
    pub(super) fn contour(
        &self,
        start: f64,
        closed: bool,
        transform: &Transform,
    ) -> spline_core::Result<Contour> {
        let times: Vec<f64> = self.times.iter().map(|time| start + time).collect();
        let [mut places, left, right] =
            [&self.points, &self.left, &self.right].map(|numbers| points(numbers));
        let steps: Vec<f64> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let velocity = |handle: Point, step: f64| if step > 0.0 { handle * 3.0 / step } else { Point::ZERO };
        let spans = steps.iter().enumerate();
        let (mut leaving, mut arriving): (Vec<_>, Vec<_>) = spans
            .map(|(i, &step)| {
                (velocity(right[i] - places[i], step), velocity(places[i + 1] - left[i + 1], step))
            })
            .unzip();
        if closed {
            places.pop();
            arriving.rotate_right(1);
        } else {
            leaving.extend(arriving.last());
            arriving.insert(0, leaving[0]);
        }
        let mut options = HermiteOptions::default();
        options.tangents_in = (arriving != leaving).then_some(arriving);
        (options.times, options.closed) = (Some(times), closed);
        let contour = Contour::from(Hermite::new(places, leaving, options)?);

        let mut tracks = contour.tracks().clone();
        if let Some(numbers) = &self.orientations {
            let keys = numbers.as_chunks::<4>().0.iter().map(|&[w, x, y, z]| Quaternion([x, y, z, w]));
            tracks.orientation = Some(Track::at_joints(keys)?);
        }
        contour.with_tracks(tracks).transformed(transform)
    }
}

/// Whether `motion` runs along the whole of `path`, to within 32 bits. Where it holds still, the path may loop.
pub(super) fn runs_along(motion: &Contour, path: &Contour, origin: Point) -> bool {
    let bounds = path.bounds();
    let slack = 1e-5 * bounds.diagonal() + 1e-6 * bounds.center().distance(origin);
    let is_alike = |Cubic(own): Cubic, its: Cubic| {
        let is_near = |i: usize| own[i].distance(its.0[i]) <= slack;
        let chord = its.0[3] - its.0[0];
        let is_on_line =
            |i: usize| its.is_line() && (own[i] - its.0[0]).cross(chord).length() <= slack * chord.length();
        let is_hold = own.iter().all(|&point| point == own[0]);
        is_near(0) && is_near(3) && (is_hold || (1..3).all(|i| is_near(i) || is_on_line(i)))
    };
    motion
        .spans()
        .zip(path.spans())
        .all(|(own, its)| own.as_cubic().zip(its.as_cubic()).is_some_and(|(own, its)| is_alike(own, its)))
        && motion.spans().count() == path.spans().count()
}

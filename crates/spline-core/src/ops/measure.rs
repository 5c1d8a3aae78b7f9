//! Moving along a contour.

mod frames;
mod heading;

use crate::geom::{Interval, Segment, Tree};
use crate::{Contour, Point, Track};
pub use frames::Frame;
use frames::Frames;
use heading::Heading;

/// A contour, prepared for moving along it. Making one takes about linear time. After that, a point, tangent
/// or curvature takes constant time and anything else about logarithmic time, with no allocation.
///
/// Its parameter counts the contour's spans, as the places of a [`Track`] do: 2.5 is the middle of the third. At a
/// joint, the span that starts there counts. A parameter or a distance beyond the ends goes on round a loop, and
/// stays at the end of an open contour.
///
/// ```
/// use spline_core::{Arc, ContourMeasure, Point};
///
/// let ring = ContourMeasure::new(&Arc::circle(Point::ZERO, 2.0)?.into());
/// assert!(ring.point_at_distance(ring.length() / 4.0).distance(Point::xy(0.0, 2.0)) < 1e-9);
///
/// let nearest = ring.nearest([-5.0, 0.0]);
/// assert!((nearest.distance - 3.0).abs() < 1e-9);
/// assert!((ring.curvature_at(nearest.parameter) - 0.5).abs() < 1e-9);
/// # Ok::<(), spline_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ContourMeasure {
    segments: Vec<Segment>,
    /// One for each segment.
    headings: Vec<Heading>,
    /// The steps of the contour, in order. There is at least one for each segment.
    steps: Vec<Step>,
    /// The first step of each segment, and the number of all.
    first_steps: Vec<usize>,
    /// The distance at which each step starts, and the whole length.
    distances: Vec<f64>,
    frames: Frames,
    tilt: Option<Track<f64>>,
    tree: Tree,
    closed: bool,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    segment: usize,
    interval: Interval,
}

/// The point of a contour that is nearest to another; see [`ContourMeasure::nearest`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearest {
    /// Where it is along the contour.
    pub parameter: f64,
    /// The point.
    pub point: Point,
    /// How far it is from the point that was asked about.
    pub distance: f64,
}

impl ContourMeasure {
    /// Measures `contour`.
    pub fn new(contour: &Contour) -> Self {
        let segments: Vec<Segment> = contour.spans().map(|span| Segment::new(span.controls())).collect();
        let (mut steps, mut first_steps, mut distances) = (Vec::new(), vec![0], vec![0.0]);
        for (index, segment) in segments.iter().enumerate() {
            segment.for_each_interval(&mut |interval| {
                distances.push(distances[steps.len()] + interval.length);
                steps.push(Step { segment: index, interval });
            });
            first_steps.push(steps.len());
        }
        Self {
            frames: Frames::new(&segments, &steps, contour.is_closed()),
            tree: Tree::new(&segments.iter().map(Segment::hull).collect::<Vec<_>>()),
            headings: segments.iter().map(Heading::of).collect(),
            tilt: contour.tracks().tilt.clone(),
            closed: contour.is_closed(),
            segments,
            steps,
            first_steps,
            distances,
        }
    }

    /// The parameter at the start and at the end: 0, and the number of spans.
    #[inline]
    pub fn domain(&self) -> [f64; 2] {
        [0.0, self.segments.len() as f64]
    }

    /// The arc length, to about 1e-10 of itself.
    #[inline]
    pub fn length(&self) -> f64 {
        self.distances[self.steps.len()]
    }

    /// The point at `parameter`.
    #[inline]
    pub fn point_at(&self, parameter: f64) -> Point {
        let (index, t) = self.locate(parameter);
        self.segments[index].point_at(t)
    }

    /// The unit tangent at `parameter`. Where the contour stands still, it is the direction in which it last moved.
    #[inline]
    pub fn tangent_at(&self, parameter: f64) -> Point {
        let (index, t) = self.locate(parameter);
        self.headings[index].at(t).unwrap_or_else(|| self.any_tangent(index, t))
    }

    /// It is kept out of line, so that the common case stays small.
    #[inline(never)]
    fn any_tangent(&self, index: usize, t: f64) -> Point {
        self.segments[index].tangent(t).unwrap_or_else(|| self.frames.tangent(self.step_at(index, t)))
    }

    /// The curvature at `parameter`; see [`Curve::curvature_at`](crate::Curve::curvature_at).
    #[inline]
    pub fn curvature_at(&self, parameter: f64) -> f64 {
        let (index, t) = self.locate(parameter);
        self.segments[index].jet(t).curvature()
    }

    /// The rotation-minimising frame at `parameter`, turned about its tangent by the contour's tilt.
    ///
    /// Without tilt, the normal starts as near to Z as it can, or to Y if the contour starts straight up or down,
    /// and never twists about the tangent. On a loop that would not return it to its start, so there it twists by what is
    /// missing, evenly along the length.
    pub fn frame_at(&self, parameter: f64) -> Frame {
        let (index, t) = self.locate(parameter);
        let (step, segment) = (self.step_at(index, t), &self.segments[index]);
        let mut angle = self.tilt.as_ref().map_or(0.0, |tilt| tilt.at(index as f64 + t));
        if self.frames.closing_twist != 0.0 && self.length() > 0.0 {
            angle += self.frames.closing_twist * (self.distance_at(parameter) / self.length());
        }
        self.frames.carried(step, segment.point_at(t), segment.tangent(t)).turned(angle)
    }

    /// The arc length from the start to `parameter`.
    pub fn distance_at(&self, parameter: f64) -> f64 {
        let (index, t) = self.locate(parameter);
        let step = self.step_at(index, t);
        self.distances[step] + self.segments[index].length_within(self.steps[step].interval, t)
    }

    /// The parameter that lies an arc length of `distance` from the start.
    pub fn parameter_at_distance(&self, distance: f64) -> f64 {
        let (index, t) = self.locate_distance(distance);
        index as f64 + t
    }

    /// The point that lies an arc length of `distance` from the start.
    pub fn point_at_distance(&self, distance: f64) -> Point {
        let (index, t) = self.locate_distance(distance);
        self.segments[index].point_at(t)
    }

    /// The point of the contour that is nearest to `point`. On a span above degree 3, this alone allocates.
    pub fn nearest(&self, point: impl Into<Point>) -> Nearest {
        let (target, start) = (point.into(), self.segments[0].ends()[0]);
        let mut best = Nearest { parameter: 0.0, point: start, distance: start.distance(target) };
        self.tree.search(target, best.distance, |index| {
            let (t, point) = self.segments[index].nearest(target);
            if point.distance(target) < best.distance {
                best = Nearest { parameter: index as f64 + t, point, distance: point.distance(target) };
            }
            best.distance
        });
        best
    }

    /// Brings a parameter or a distance into the range from 0 to `end`.
    #[inline]
    fn within(&self, value: f64, end: f64) -> f64 {
        match value {
            _ if (0.0..=end).contains(&value) => value,
            _ if self.closed && end > 0.0 && value.is_finite() => value.rem_euclid(end),
            _ if value > end => end,
            _ => 0.0,
        }
    }

    /// The segment, and the parameter within it.
    #[inline]
    fn locate(&self, parameter: f64) -> (usize, f64) {
        let parameter = self.within(parameter, self.domain()[1]);
        // Signed conversions are single instructions.
        let index = (parameter as isize).min(self.segments.len() as isize - 1);
        (index as usize, parameter - index as f64)
    }

    fn locate_distance(&self, distance: f64) -> (usize, f64) {
        let distance = self.within(distance, self.length());
        let step = self.distances[1..self.steps.len()].partition_point(|&start| start <= distance);
        let Step { segment, interval } = self.steps[step];
        let within =
            if distance == self.length() { interval.length } else { distance - self.distances[step] };
        (segment, self.segments[segment].parameter_within(interval, within))
    }

    fn step_at(&self, segment: usize, t: f64) -> usize {
        let (first, end) = (self.first_steps[segment], self.first_steps[segment + 1]);
        first + self.steps[first + 1..end].partition_point(|step| step.interval.from <= t)
    }
}

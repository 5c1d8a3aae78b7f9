//! Rotation-minimising frames, by the double reflection of Wang, Jüttler, Zheng and Liu ("Computation of rotation
//! minimizing frames").

use super::Step;
use crate::Point;
use crate::geom::Segment;

/// A point of a contour, with three perpendicular unit vectors; see [`ContourMeasure::frame_at`](crate::ContourMeasure::frame_at).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Frame {
    /// The point.
    pub point: Point,
    /// Forwards.
    pub tangent: Point,
    /// Up, for whatever rides along. It is not the Frenet normal, which flips at each inflection.
    pub normal: Point,
    /// To the right: the tangent times the normal.
    pub binormal: Point,
}

impl Frame {
    /// The frame whose normal is nearest to `up`.
    fn new(point: Point, tangent: Point, up: Point) -> Self {
        let is_clear = |side: &Point| side.dot(*side) > 1e-18;
        let side = [up, Point::Y, Point::X].into_iter().map(|up| tangent.cross(up)).find(is_clear);
        let binormal = side.and_then(Point::direction).unwrap_or_default();
        Self { point, tangent, normal: binormal.cross(tangent), binormal }
    }

    /// The frame at a point nearby. One mirror takes it there, and a second turns its tangent into `tangent`.
    fn carried(&self, point: Point, tangent: Option<Point>) -> Self {
        let (chord, tangent) = (point - self.point, tangent.unwrap_or(self.tangent));
        // At a corner there is no chord but rounding. The tangent in its place gives the least rotation.
        let is_onward = chord.dot(self.tangent) > 0.7 * chord.length() + 1e-13 * point.max_norm();
        let first = if is_onward { chord } else { self.tangent };
        let second = tangent - reflected(self.tangent, first);
        // Where the contour turns straight back, any axis would do, and the normal stays.
        let normal = reflected(self.normal, first);
        Self::new(point, tangent, if second.dot(second) > 1e-18 { reflected(normal, second) } else { normal })
    }

    /// Turned about the tangent, by the right-hand rule.
    pub(super) fn turned(self, radians: f64) -> Self {
        if radians == 0.0 {
            return self;
        }
        let (sin, cos) = radians.sin_cos();
        Self {
            normal: self.normal * cos + self.binormal * sin,
            binormal: self.binormal * cos - self.normal * sin,
            ..self
        }
    }
}

fn reflected(vector: Point, mirror: Point) -> Point {
    vector - mirror * (2.0 * vector.dot(mirror) / mirror.dot(mirror))
}

#[derive(Clone, Debug)]
pub(super) struct Frames {
    /// At the start of each step.
    starts: Vec<Frame>,
    /// The turn that takes the last frame of a loop to the first.
    pub(super) closing_twist: f64,
}

impl Frames {
    pub(super) fn new(segments: &[Segment], steps: &[Step], closed: bool) -> Self {
        let leaving = segments.iter().find_map(|segment| segment.tangent(0.0)).unwrap_or(Point::X);
        let first = Frame::new(segments[0].ends()[0], leaving, Point::Z);
        let (mut starts, mut frame) = (Vec::with_capacity(steps.len()), first);
        for &Step { segment, interval } in steps {
            let carry =
                |frame: Frame, t| frame.carried(segments[segment].point_at(t), segments[segment].tangent(t));
            if interval.from == 0.0 {
                frame = carry(frame, 0.0);
            }
            starts.push(frame);
            frame = carry(frame, interval.to);
        }
        let home = frame.carried(frame.point, Some(first.tangent));
        let twist = first.normal.dot(home.binormal).atan2(first.normal.dot(home.normal));
        Self { starts, closing_twist: if closed { twist } else { 0.0 } }
    }

    pub(super) fn tangent(&self, step: usize) -> Point {
        self.starts[step].tangent
    }

    /// The frame at a point of a step.
    pub(super) fn carried(&self, step: usize, point: Point, tangent: Option<Point>) -> Frame {
        self.starts[step].carried(point, tangent)
    }
}

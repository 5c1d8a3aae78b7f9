//! What the splines through points share: the points, and the time from each to the next.

use std::ops::Range;
use std::sync::OnceLock;

use super::backwards;
use crate::validate::{self, MAX_MAGNITUDE, MIN_DIVISOR};
use crate::{Bezier, Control, Cubic, Curve, Error, Point, Result, Span, Transform};

/// When a spline passes each of its points.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(rename_all = "kebab-case"))]
#[non_exhaustive]
pub enum Timing {
    /// Each span lasts the length of its chord to this power: 0 is uniform, 0.5 centripetal and
    /// 1 chordal.
    Alpha(f64),
    /// One rising time for each point, and for a closed curve one more for its return.
    Times(Vec<f64>),
}

impl Timing {
    /// The exponent, unless times are given.
    pub fn alpha(&self) -> Option<f64> {
        match self {
            Self::Alpha(alpha) => Some(*alpha),
            Self::Times(_) => None,
        }
    }

    /// The times, if they are given.
    pub fn times(&self) -> Option<&[f64]> {
        match self {
            Self::Alpha(_) => None,
            Self::Times(times) => Some(times),
        }
    }

    fn follows_chords(&self) -> bool {
        self.alpha().is_some_and(|alpha| alpha > 0.0)
    }
}

/// A node is a point that the curve passes through. Node and span indices wrap round in a loop.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Nodes {
    points: Vec<Point>,
    timing: Timing,
    closed: bool,
    merges: bool,
    /// The index of each node among the points; empty if every point is a node.
    kept: Vec<usize>,
    /// How long each span lasts.
    steps: Vec<f64>,
    joint_times: JointTimes,
}

/// The parameter at each joint of the spans that are drawn. Conversions never need it, so it is added up on first use.
#[derive(Clone, Debug, Default)]
struct JointTimes(OnceLock<Vec<f64>>);

/// It follows from the rest, whether it has been added up or not.
impl PartialEq for JointTimes {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Nodes {
    /// If it `merges`, and the chords set the steps, neighbouring equal points are one node.
    pub(super) fn new(points: Vec<Point>, timing: Timing, closed: bool, merges: bool) -> Result<Box<Self>> {
        match &timing {
            Timing::Alpha(alpha) => {
                validate::range("alpha", *alpha, (0.0..=16.0).contains(alpha), "from 0 to 16")?;
            }
            Timing::Times(times) => {
                validate::count("times", points.len() + usize::from(closed), times.len())?;
                validate::numbers("time", times)?;
                if let Some(index) = times.windows(2).position(|pair| pair[1] - pair[0] < MIN_DIVISOR) {
                    return Err(Error::TimeOrder { index: index + 1 });
                }
            }
        }
        let nodes = Self::build(points, timing, closed, merges);
        nodes.require(2)?;
        Ok(nodes)
    }

    fn build(points: Vec<Point>, timing: Timing, closed: bool, merges: bool) -> Box<Self> {
        let kept = if merges && timing.follows_chords() { distinct(&points, closed) } else { Vec::new() };
        let mut nodes = Self {
            points,
            timing,
            closed,
            merges,
            kept,
            steps: Vec::new(),
            joint_times: JointTimes::default(),
        };
        let spans = 0..nodes.count() - usize::from(!closed);
        nodes.steps = match nodes.timing {
            Timing::Times(ref times) => times.windows(2).map(|pair| pair[1] - pair[0]).collect(),
            Timing::Alpha(0.0) => vec![1.0; spans.len()],
            Timing::Alpha(alpha) => spans.map(|i| step(nodes.chord(i).length(), alpha)).collect(),
        };
        Box::new(nodes)
    }

    pub(super) fn require(&self, needed: usize) -> Result<()> {
        match self.count() {
            found if found >= needed => Ok(()),
            found if self.kept.is_empty() => Err(Error::TooFewPoints { needed, found }),
            found => Err(Error::TooFewDistinctPoints { needed, found }),
        }
    }

    pub(super) fn points(&self) -> &[Point] {
        &self.points
    }

    pub(super) fn timing(&self) -> &Timing {
        &self.timing
    }

    pub(super) fn is_closed(&self) -> bool {
        self.closed
    }

    pub(super) fn steps(&self) -> &[f64] {
        &self.steps
    }

    pub(super) fn repeated(&self) -> usize {
        self.points.len() - self.count()
    }

    pub(super) fn of_each_point(&self) -> Vec<usize> {
        let node = |point| {
            if self.kept.is_empty() { point } else { self.kept.partition_point(|&kept| kept <= point) - 1 }
        };
        (0..self.points.len()).map(node).collect()
    }

    #[inline]
    pub(super) fn count(&self) -> usize {
        if self.kept.is_empty() { self.points.len() } else { self.kept.len() }
    }

    /// The index among the points of a node, which may be the one after the last.
    #[inline]
    pub(super) fn index(&self, node: usize) -> usize {
        let node = if node == self.count() { 0 } else { node };
        if self.kept.is_empty() { node } else { self.kept[node] }
    }

    #[inline]
    pub(super) fn point(&self, node: usize) -> Point {
        self.points[self.index(node)]
    }

    #[inline]
    pub(super) fn chord(&self, span: usize) -> Point {
        self.point(span + 1) - self.point(span)
    }

    /// The cubics of these spans, where `handles` gives the vectors from a span's start to its first
    /// handle, and from its second handle to its end.
    pub(super) fn spans(
        &self,
        spans: Range<usize>,
        handles: impl Fn(usize) -> [Point; 2],
    ) -> impl Iterator<Item = Span> {
        let times = self.timing.times();
        let mut joint_times = times.map_or(0.0, |times| times[spans.start]);
        spans.map(move |i| {
            let start = joint_times;
            joint_times = times.map_or_else(|| self.time_after(i, start), |times| times[i + 1]);
            Span::cubic(self.cubic(i, handles(i)), [start, joint_times])
        })
    }

    #[inline]
    fn time_after(&self, span: usize, start: f64) -> f64 {
        // Some tools keep a span between equal points, which has no step but needs a domain.
        let step = if self.steps[span] > 0.0 { self.steps[span] } else { 1.0 };
        (start + step).max(start.next_up())
    }

    #[inline]
    fn cubic(&self, span: usize, [leaving, arriving]: [Point; 2]) -> Cubic {
        let (from, to) = (self.point(span), self.point(span + 1));
        Cubic([from, from + leaving, to - arriving, to])
    }

    /// The parameter at each joint of the `drawn` spans, which are the same at every call.
    #[inline]
    fn joints(&self, drawn: Range<usize>) -> &[f64] {
        if let Some(times) = self.timing.times() {
            return &times[drawn.start..=drawn.end];
        }
        self.joint_times.0.get_or_init(|| {
            let mut joints = vec![0.0];
            drawn.for_each(|span| joints.push(self.time_after(span, joints[joints.len() - 1])));
            joints
        })
    }

    #[inline]
    pub(super) fn domain(&self, drawn: Range<usize>) -> [f64; 2] {
        let joints = self.joints(drawn);
        [joints[0], joints[joints.len() - 1]]
    }

    /// Gives `work` the control points and the domain of the span that arrives at `parameter`.
    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        drawn: Range<usize>,
        parameter: f64,
        handles: impl Fn(usize) -> [Point; 2],
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        let joints = self.joints(drawn.clone());
        let index = joints[1..joints.len() - 1].partition_point(|&joint| joint < parameter);
        let Cubic([a, b, c, d]) = self.cubic(drawn.start + index, handles(drawn.start + index));
        work(&mut [a.into(), b.into(), c.into(), d.into()], [joints[index], joints[index + 1]])
    }

    /// The loop. Given times get one more, a mean step after the last.
    pub(super) fn closed(mut self) -> Box<Self> {
        if let (Timing::Times(times), false) = (&mut self.timing, self.closed) {
            let (first, last) = (times[0], times[times.len() - 1]);
            times.push((last + (last - first) / self.steps.len() as f64).max(last.next_up()));
        }
        Self::build(self.points, self.timing, true, self.merges)
    }

    pub(super) fn reversed(&self) -> Box<Self> {
        let timing = match &self.timing {
            Timing::Times(times) => {
                let (first, last) = (times[0], times[times.len() - 1]);
                Timing::Times(times.iter().rev().map(|time| first + (last - time)).collect())
            }
            Timing::Alpha(alpha) => Timing::Alpha(*alpha),
        };
        let mut nodes = Self::build(backwards(&self.points, self.closed), timing, self.closed, self.merges);
        nodes.steps = self.steps.iter().rev().copied().collect();
        nodes
    }

    /// The images of the nodes, and the factor by which the steps have grown; nothing if they have not
    /// all grown alike, for then the images define another shape.
    pub(super) fn transformed(&self, transform: &Transform) -> Result<Option<(Box<Self>, f64)>> {
        let slowing = match (self.timing.alpha(), transform.uniform_scale()) {
            _ if !self.timing.follows_chords() => 1.0,
            (Some(alpha), Some(scale)) => scale.powf(alpha),
            _ => return Ok(None),
        };
        let points = validate::points(transform.points(&self.points), 0)?;
        let nodes = Self::build(points, self.timing.clone(), self.closed, self.merges);
        Ok((nodes.kept == self.kept).then_some((nodes, slowing)))
    }

    /// The image of a spline on these nodes whose form does not survive `transform`.
    pub(super) fn as_bezier(
        &self,
        spans: impl Iterator<Item = Span>,
        transform: &Transform,
    ) -> Result<Curve> {
        let bezier = Bezier::from_spans(spans.map(|span| span.transformed(transform)), 3, self.closed);
        validate::vectors("point", bezier.points())?;
        Ok(bezier.into())
    }
}

pub(super) fn step(length: f64, alpha: f64) -> f64 {
    if length < MIN_DIVISOR {
        return 0.0;
    }
    let step = if alpha == 0.5 { length.sqrt() } else { length.powf(alpha) };
    step.clamp(MIN_DIVISOR, MAX_MAGNITUDE)
}

/// The indices of the points that differ from the one before; empty if they all do.
fn distinct(points: &[Point], closed: bool) -> Vec<usize> {
    let same = |a: usize, b: usize| (points[a] - points[b]).max_norm() < MIN_DIVISOR;
    let last = points.len() - 1;
    let any_repeats = (0..last).any(|i| same(i, i + 1)) || (closed && same(last, 0));
    if !any_repeats {
        return Vec::new();
    }
    let mut kept: Vec<usize> = (0..=last).collect();
    kept.dedup_by(|a, b| same(*a, *b));
    while closed && kept.len() > 1 && same(kept[kept.len() - 1], 0) {
        kept.pop();
    }
    kept
}

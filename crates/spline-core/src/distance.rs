//! The two-sided (Hausdorff) distance between two drawings.
//!
//! Each span of one drawing is cut until a single span of the other follows every piece from end to
//! end. A hole, however short, leaves a piece that nothing follows, so the cuts close in on it. Along a
//! piece that is followed, the distance is sampled and its peaks are refined. Whatever is nearer than the
//! largest gap so far needs no closer look, which keeps the time about linear.

mod nearest;
#[cfg(test)]
mod tests;
mod tree;

use std::iter::once;

use crate::rounding::deviation;
use crate::{Document, Point, Span};
use tree::{Foot, Tree};

/// The largest gap between two drawings; see [`Document::distance_to`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// No point of either drawing was found farther than this from the other.
    pub distance: f64,
    /// The point that is farthest from the other drawing.
    pub from: Point,
    /// The nearest point to it on that other drawing.
    pub to: Point,
    /// Whether `from` is on the first drawing.
    pub is_from_first: bool,
}

impl Document {
    /// The two-sided distance between the curves of two documents, unless one has none. Their numbers
    /// are compared as they are, whatever their units; the order and direction of curves play no part.
    ///
    /// It is **measured, not proved**: it is the distance between two points of the true curves, found by
    /// a search that is ordinarily right to six digits. A gap below about 1e-13 of the size counts as 0.
    ///
    /// ```
    /// use spline_core::{Document, Point, Polyline};
    ///
    /// let road = Document::from(Polyline::new([[0.0, 0.0], [10.0, 0.0]])?);
    /// let detour = Document::from(Polyline::new([[0.0, 0.0], [4.0, 3.0], [10.0, 0.0]])?);
    /// let gap = road.distance_to(&detour).unwrap();
    /// assert_eq!((gap.distance, gap.from), (3.0, Point::xy(4.0, 3.0)));
    /// # Ok::<(), spline_core::Error>(())
    /// ```
    pub fn distance_to(&self, other: &Self) -> Option<Gap> {
        let (first, second) = (Tree::new(self)?, Tree::new(other)?);
        let (bounds, start) = (self.bounds()?.union(other.bounds()?), self.curves().next()?.start());
        let noise = 1e-13 * bounds.diagonal() + 16.0 * f64::EPSILON * bounds.magnitude();
        let mut largest = Gap { distance: 0.0, from: start, to: start, is_from_first: true };
        for pass in [Search::glance, Search::walk] {
            for (own, other, is_first) in [(&first, &second, true), (&second, &first, false)] {
                let mut search = Search { own, other, is_first, noise, largest };
                pass(&mut search);
                largest = search.largest;
            }
        }
        Some(largest)
    }
}

/// The search for the point of one drawing that is farthest from the other.
struct Search<'a> {
    own: &'a Tree,
    other: &'a Tree,
    is_first: bool,
    noise: f64,
    largest: Gap,
}

/// Part of a span, and places on the other drawing that are near enough to its ends.
struct Piece {
    span: Span,
    feet: [Foot; 2],
}

impl Search<'_> {
    /// A distance up to this is no news.
    fn enough(&self) -> f64 {
        self.largest.distance + self.slack()
    }

    fn slack(&self) -> f64 {
        1e-7 * self.largest.distance + self.noise
    }

    /// A place on the other drawing that is near enough to `point`. If there was none, now there is.
    fn probe(&mut self, point: Point, hint: usize) -> Foot {
        let foot = self.other.near(point, hint, self.enough());
        if foot.distance > self.enough() {
            self.largest =
                Gap { distance: foot.distance, from: point, to: foot.point, is_from_first: self.is_first };
        }
        foot
    }

    /// A few points from all over, so that the walk starts with a gap worth beating.
    fn glance(&mut self) {
        let (own, other) = (self.own.len(), self.other.len());
        for index in (0..own).step_by(own.div_ceil(64)) {
            self.probe(self.own.span(index).start(), (index as f64 / own as f64 * other as f64) as usize);
        }
    }

    fn walk(&mut self) {
        let (mut hint, mut pieces) = (0, Vec::new());
        for span in (0..self.own.len()).map(|index| self.own.span(index)) {
            let is_twin = |&index: &usize| {
                let apart = deviation(once(span.clone()), once(self.other.span(index)));
                apart.is_some_and(|apart| apart <= self.enough())
            };
            if let Some(twin) = (hint..self.other.len().min(hint + 2)).rev().find(is_twin) {
                hint = twin;
                continue;
            }
            span.tame(self.noise, 0, &mut |span| {
                let start = self.probe(span.start(), hint);
                let end = self.probe(span.end(), start.span);
                hint = end.span;
                pieces.push(Piece { span, feet: [start, end] });
                while let Some(piece) = pieces.pop() {
                    if !self.is_settled(&piece) {
                        pieces.extend(self.cut(piece));
                    }
                }
            });
        }
    }

    /// Whether the piece holds no gap larger than the largest, which this may raise.
    fn is_settled(&mut self, Piece { span, feet }: &Piece) -> bool {
        let is_around = |foot: &Foot| span.points().all(|point| point.distance(foot.point) <= self.enough());
        feet.iter().any(is_around)
            || span.hull().diagonal() <= self.slack()
            || self.is_followed(span, feet[1].span)
            || (feet[0].span != feet[1].span && self.is_followed(span, feet[0].span))
    }

    /// Whether the span `index` of the other drawing stays near enough to all of `span`.
    fn is_followed(&mut self, span: &Span, index: usize) -> bool {
        let follower = self.other.span(index);
        let sample = |t: f64| Sample { t, distance: follower.nearest(span.point_at(t)).distance };
        let near = |t| Some(sample(t)).filter(|sample| sample.distance <= self.enough());
        let Some((first, last)) = near(0.0).and_then(|first| Some((first, near(1.0)?))) else { return false };
        // The distance from a line is convex, so a span is no farther than its control points.
        if follower.degree() == 1
            && span.points().all(|point| follower.nearest(point).distance <= self.enough())
        {
            return true;
        }
        let steps = (span.degree() * follower.degree() + 2).min(32);
        let (mut before, mut here) = (first, sample(1.0 / steps as f64));
        (2..=steps).all(|step| {
            let after = if step == steps { last } else { sample(step as f64 / steps as f64) };
            let three = [before, here, after];
            (before, here) = (here, after);
            let [a, b, c] = three.map(|sample| sample.distance);
            let may_peak = (b >= a || step == 2) && (b >= c || step == steps);
            let peak = if may_peak { self.peak(three, &sample) } else { first };
            if peak.distance > self.enough() {
                self.probe(span.point_at(peak.t), index);
            }
            peak.distance <= self.enough()
        })
    }

    /// Closes in on the highest sample among three, until it is found or is plainly no news.
    fn peak(&self, mut three: [Sample; 3], sample: &impl Fn(f64) -> Sample) -> Sample {
        loop {
            let [a, b, c] = three;
            let top = three[highest(&three)];
            let doubt = (a.distance - 2.0 * b.distance + c.distance).abs();
            if top.distance + doubt <= self.enough() || doubt <= 1e-9 * top.distance || c.t - a.t < 1e-9 {
                return top;
            }
            let five = [a, sample(a.t.midpoint(b.t)), b, sample(b.t.midpoint(c.t)), c];
            let middle = highest(&five).clamp(1, 3);
            three = [five[middle - 1], five[middle], five[middle + 1]];
        }
    }

    /// Cuts where the other drawing passes from one span to the next, or else in the middle.
    fn cut(&mut self, Piece { span, feet: [start, end] }: Piece) -> [Piece; 2] {
        let between = (start.span + end.span).div_ceil(2);
        let mut joints = [between, start.span, end.span].into_iter().flat_map(|index| self.other.ends(index));
        let (hull, reach) = (span.hull(), 2.0 * self.enough());
        let t = joints.find_map(|joint| {
            let place = (hull.distance(joint) <= reach).then(|| span.nearest(joint))?;
            (place.distance <= reach && (0.01..0.99).contains(&place.t)).then_some(place.t)
        });
        let (before, after) = span.split_at(t.unwrap_or(0.5));
        let middle = self.probe(after.start(), between);
        [Piece { span: after, feet: [middle, end] }, Piece { span: before, feet: [start, middle] }]
    }
}

#[derive(Clone, Copy)]
struct Sample {
    t: f64,
    distance: f64,
}

fn highest(samples: &[Sample]) -> usize {
    (0..samples.len()).max_by(|&a, &b| samples[a].distance.total_cmp(&samples[b].distance)).unwrap_or(0)
}

//! The segments of a document, stored compactly and indexed by place.

use std::ops::Range;

use crate::geom::{Segment, Tree};
use crate::{Bounds, Control, Document, Point};

/// The most segments in a leaf of the tree. Those that follow each other are near each other, so they can share a box.
const LEAF: usize = 8;

/// A point of a drawing.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub(super) segment: usize,
    pub(super) t: f64,
    pub(super) point: Point,
}

pub(super) struct Drawing {
    controls: Vec<Control>,
    /// The control points of each segment, in the document's order. Neighbours share one where they can.
    segments: Vec<Range<usize>>,
    /// The first segment of each leaf, and the number of all.
    leaves: Vec<usize>,
    tree: Tree,
}

impl Drawing {
    /// The curves of a document that has some, seen from `origin`, and moved by no more than `slack`.
    pub(super) fn new(document: &Document, origin: Point, slack: f64) -> Self {
        let (mut controls, mut segments) = (Vec::<Control>::new(), Vec::new());
        let (mut leaves, mut boxes) = (Vec::new(), Vec::<Bounds>::new());
        let mut add = |own: &[Control]| {
            let is_joined = controls.last().is_some_and(|last| last.point.distance(own[0].point) <= slack);
            let shared = usize::from(controls.last() == Some(&own[0]));
            if !is_joined || leaves.last().is_some_and(|first| segments.len() - first == LEAF) {
                leaves.push(segments.len());
                boxes.push(Bounds::at(own[0].point));
            }
            if let Some(bounds) = boxes.last_mut() {
                *bounds = own.iter().fold(*bounds, |bounds, control| bounds.with(control.point));
            }
            controls.extend_from_slice(&own[shared..]);
            segments.push(controls.len() - own.len()..controls.len());
        };
        for curve in document.curves() {
            curve.for_each_span(|mut span| {
                span.controls.iter_mut().for_each(|control| control.point = control.point - origin);
                match span.controls() {
                    [start, end] => add(&[start.point.into(), end.point.into()]),
                    _ => span.for_each_even_part(slack, &mut |part| add(part.controls())),
                }
            });
        }
        leaves.push(segments.len());
        Self { controls, segments, leaves, tree: Tree::new(&boxes) }
    }

    pub(super) fn len(&self) -> usize {
        self.segments.len()
    }

    #[inline]
    pub(super) fn segment(&self, index: usize) -> Segment {
        Segment::new(&self.controls[self.segments[index].clone()])
    }

    /// Any point within `enough` of `target`, or else the nearest. The segment `hint` is tried first.
    pub(super) fn near(&self, target: Point, hint: usize, enough: f64) -> Foot {
        let (t, point) = self.segment(hint).nearest(target);
        let (mut best, mut distance) = (Foot { segment: hint, t, point }, point.distance(target));
        if distance <= enough {
            return best;
        }
        self.tree.search(target, distance, |leaf| {
            for index in self.leaves[leaf]..self.leaves[leaf + 1] {
                let segment = self.segment(index);
                if segment.hull().distance(target) < distance {
                    let (t, point) = segment.nearest(target);
                    if point.distance(target) < distance {
                        (best, distance) = (Foot { segment: index, t, point }, point.distance(target));
                    }
                }
            }
            if distance <= enough { 0.0 } else { distance }
        });
        best
    }
}

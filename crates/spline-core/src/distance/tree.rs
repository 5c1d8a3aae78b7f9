//! The spans of a drawing in a tree of boxes, to find those near a point.

use crate::{Bounds, Control, Curve, Document, Point, Span};

/// A place on a drawing, and how far it is from the point that was asked about.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub(super) span: usize,
    pub(super) point: Point,
    pub(super) distance: f64,
}

pub(super) struct Tree {
    /// The control points of all spans, in the drawing's order, and where those of each span start.
    controls: Vec<Control>,
    starts: Vec<usize>,
    /// The spans, ordered so that each node holds a run of them, and its children the halves of that run.
    order: Vec<usize>,
    /// The children of node n are 2n and 2n + 1; the root is 1.
    boxes: Vec<Bounds>,
}

impl Tree {
    const LEAF: usize = 4;

    pub(super) fn new(document: &Document) -> Option<Self> {
        let (mut controls, mut starts, mut centers) = (Vec::new(), vec![0], Vec::new());
        for (index, span) in document.curves().flat_map(Curve::spans).enumerate() {
            controls.extend_from_slice(span.controls());
            starts.push(controls.len());
            centers.push((span.hull().center(), index));
        }
        let nodes = 2 * centers.len().div_ceil(Self::LEAF).next_power_of_two();
        let boxes = vec![Bounds::at(centers.first()?.0); nodes];
        let mut tree = Self { controls, starts, order: Vec::with_capacity(centers.len()), boxes };
        tree.build(1, &mut centers);
        Some(tree)
    }

    fn build(&mut self, node: usize, centers: &mut [(Point, usize)]) -> Bounds {
        self.boxes[node] = if centers.len() <= Self::LEAF {
            self.order.extend(centers.iter().map(|&(_, index)| index));
            centers.iter().fold(Bounds::at(centers[0].0), |all, &(_, index)| all.union(self.hull(index)))
        } else {
            let size =
                centers.iter().fold(Bounds::at(centers[0].0), |all, &(center, _)| all.with(center)).size();
            let axis = size.to_array().iter().position(|&side| side == size.magnitude()).unwrap_or(0);
            let half = centers.len() / 2;
            centers
                .select_nth_unstable_by(half, |a, b| a.0.to_array()[axis].total_cmp(&b.0.to_array()[axis]));
            let (low, high) = centers.split_at_mut(half);
            self.build(2 * node, low).union(self.build(2 * node + 1, high))
        };
        self.boxes[node]
    }

    pub(super) fn len(&self) -> usize {
        self.order.len()
    }

    pub(super) fn span(&self, index: usize) -> Span {
        Span::new(self.controls(index).iter().copied(), [0.0, 1.0])
    }

    pub(super) fn ends(&self, index: usize) -> [Point; 2] {
        [self.starts[index], self.starts[index + 1] - 1].map(|at| self.controls[at].point)
    }

    fn controls(&self, index: usize) -> &[Control] {
        &self.controls[self.starts[index]..self.starts[index + 1]]
    }

    fn hull(&self, index: usize) -> Bounds {
        let controls = self.controls(index);
        controls.iter().fold(Bounds::at(controls[0].point), |hull, control| hull.with(control.point))
    }

    /// Any place within `enough` of `target`, or else the nearest. The spans around `hint` are tried first.
    pub(super) fn near(&self, target: Point, hint: usize, enough: f64) -> Foot {
        let mut query =
            Query { target, enough, best: Foot { span: hint, point: target, distance: f64::INFINITY } };
        for index in [hint, hint + 1, hint.wrapping_sub(1)].into_iter().filter(|&index| index < self.len()) {
            self.try_span(index, &mut query);
        }
        self.descend(1, &self.order, &mut query);
        query.best
    }

    fn descend(&self, node: usize, spans: &[usize], query: &mut Query) {
        if !query.cares_for(self.boxes[node]) {
            return;
        }
        if spans.len() <= Self::LEAF {
            return spans.iter().for_each(|&index| self.try_span(index, query));
        }
        let (low, high) = spans.split_at(spans.len() / 2);
        let mut children = [(2 * node, low), (2 * node + 1, high)];
        let [first, second] = children.map(|(child, _)| self.boxes[child].distance(query.target));
        if second < first {
            children.reverse();
        }
        children.into_iter().for_each(|(child, spans)| self.descend(child, spans, query));
    }

    fn try_span(&self, index: usize, query: &mut Query) {
        if query.cares_for(self.hull(index)) {
            let place = self.span(index).nearest(query.target);
            if place.distance < query.best.distance {
                query.best = Foot { span: index, point: place.point, distance: place.distance };
            }
        }
    }
}

struct Query {
    target: Point,
    enough: f64,
    best: Foot,
}

impl Query {
    fn cares_for(&self, bounds: Bounds) -> bool {
        self.best.distance > self.enough && bounds.distance(self.target) < self.best.distance
    }
}

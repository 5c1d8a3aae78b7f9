//! A bounding volume hierarchy, to find the items that are near a point.

use crate::{Bounds, Point};

/// Below this many items, a second thread costs more than it saves.
const PARALLEL: usize = 4096;

/// A balanced tree of boxes. A node over n items is followed by the nodes of the first n / 2, and then the rest.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    nodes: Vec<Bounds>,
    /// The items, in the order of the leaves.
    order: Vec<usize>,
}

impl Tree {
    /// The tree of one or more boxes.
    pub(crate) fn new(boxes: &[Bounds]) -> Self {
        let mut centers: Vec<(Point, usize)> = boxes.iter().map(|bounds| bounds.center()).zip(0..).collect();
        let mut nodes = vec![boxes[0]; 2 * boxes.len() - 1];
        build(&mut nodes, &mut centers, boxes);
        Self { nodes, order: centers.iter().map(|&(_, item)| item).collect() }
    }

    /// Calls `visit` with each item whose box is nearer to `target` than `reach`, about the nearest first. It returns
    /// the reach from then on.
    #[inline]
    pub(crate) fn search(&self, target: Point, mut reach: f64, mut visit: impl FnMut(usize) -> f64) {
        descend(&self.nodes, &self.order, target, &mut reach, &mut visit);
    }
}

fn build(nodes: &mut [Bounds], centers: &mut [(Point, usize)], boxes: &[Bounds]) {
    if let [(_, item)] = centers {
        nodes[0] = boxes[*item];
        return;
    }
    let size = centers.iter().fold(Bounds::at(centers[0].0), |all, &(center, _)| all.with(center)).size();
    let axis = size.to_array().iter().position(|&side| side == size.max_norm()).unwrap_or(0);
    let half = centers.len() / 2;
    centers.select_nth_unstable_by(half, |a, b| a.0.to_array()[axis].total_cmp(&b.0.to_array()[axis]));
    let ((low, high), (low_nodes, high_nodes)) =
        (centers.split_at_mut(half), nodes[1..].split_at_mut(2 * half - 1));
    if half < PARALLEL {
        build(low_nodes, low, boxes);
        build(high_nodes, high, boxes);
    } else {
        rayon::join(|| build(low_nodes, low, boxes), || build(high_nodes, high, boxes));
    }
    nodes[0] = nodes[1].union(nodes[2 * half]);
}

fn descend(
    nodes: &[Bounds],
    items: &[usize],
    target: Point,
    reach: &mut f64,
    visit: &mut impl FnMut(usize) -> f64,
) {
    if let [item] = items {
        *reach = visit(*item);
        return;
    }
    let half = items.len() / 2;
    let child = |nodes: &[Bounds]| nodes[0].distance(target);
    let ((low, high), (low_nodes, high_nodes)) = (items.split_at(half), nodes[1..].split_at(2 * half - 1));
    let mut children = [(child(low_nodes), low_nodes, low), (child(high_nodes), high_nodes, high)];
    if children[1].0 < children[0].0 {
        children.reverse();
    }
    for (distance, nodes, items) in children {
        if distance < *reach {
            descend(nodes, items, target, reach, visit);
        }
    }
}

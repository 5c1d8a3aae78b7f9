//! A tree of boxes, seen from above, to find those that meet another.

use smallvec::{SmallVec, smallvec};

use crate::{Bounds, Point};

#[derive(Clone, Debug)]
pub(super) struct Boxes {
    /// Each node is followed by its two subtrees. One of n leaves takes 2n − 1 nodes.
    nodes: Vec<Bounds>,
    /// The index that each leaf was given with.
    leaves: Vec<usize>,
}

impl Boxes {
    pub(super) fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let mut boxes: Vec<(usize, Bounds)> = boxes.enumerate().collect();
        let mut nodes = Vec::with_capacity(2 * boxes.len());
        build(&mut boxes, &mut nodes);
        Self { nodes, leaves: boxes.into_iter().map(|(index, _)| index).collect() }
    }

    /// The box of them all.
    pub(super) fn bounds(&self) -> Option<Bounds> {
        self.nodes.first().copied()
    }

    /// The indices of the boxes that meet `area`.
    pub(super) fn near(&self, area: Bounds) -> impl Iterator<Item = usize> {
        let mut waiting: SmallVec<[(usize, usize, usize); 32]> = smallvec![(0, 0, self.leaves.len())];
        std::iter::from_fn(move || {
            loop {
                let (node, first, count) = waiting.pop()?;
                if count == 0 || !meet(self.nodes[node], area) {
                    continue;
                }
                if count == 1 {
                    return Some(self.leaves[first]);
                }
                let half = count / 2;
                waiting.push((node + 2 * half, first + half, count - half));
                waiting.push((node + 1, first, half));
            }
        })
    }
}

fn build(boxes: &mut [(usize, Bounds)], nodes: &mut Vec<Bounds>) {
    let Some(all) = boxes.iter().map(|&(_, bounds)| bounds).reduce(Bounds::union) else { return };
    nodes.push(all);
    if boxes.len() > 1 {
        let (size, half) = (all.size(), boxes.len() / 2);
        let middle = |Bounds { min, max }| if size.x > size.y { min.x + max.x } else { min.y + max.y };
        boxes.select_nth_unstable_by(half, |a, b| middle(a.1).total_cmp(&middle(b.1)));
        let (low, high) = boxes.split_at_mut(half);
        build(low, nodes);
        build(high, nodes);
    }
}

pub(super) fn meet(a: Bounds, b: Bounds) -> bool {
    a.min.x <= b.max.x && b.min.x <= a.max.x && a.min.y <= b.max.y && b.min.y <= a.max.y
}

pub(super) fn grown(bounds: Bounds, margin: f64) -> Bounds {
    let margin = Point::xy(margin, margin);
    Bounds { min: bounds.min - margin, max: bounds.max + margin }
}

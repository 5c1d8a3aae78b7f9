//! Splits outlines wherever they meet, into edges that meet only at their ends.

use std::collections::{BTreeMap, HashSet};

use smallvec::{SmallVec, smallvec};

use super::boxes::{Boxes, grown};
use super::contact::{contacts, foot};
use super::region::Part;
use super::{Work, left_of};
use crate::{Bounds, Point, Result, Span};

/// A stretch of one contour, which runs backwards if its places fall.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub(super) contour: usize,
    pub(super) places: [f64; 2],
}

impl Stretch {
    fn reversed(self) -> Self {
        Self { places: [self.places[1], self.places[0]], ..self }
    }
}

/// One or more stretches that run together from one vertex to another.
pub(super) struct Edge {
    pub(super) vertices: [usize; 2],
    /// The directions in which it leaves each of them.
    pub(super) directions: [Point; 2],
    pub(super) stretches: SmallVec<[Stretch; 2]>,
    /// A point on the first stretch, and the unit vector to the left there.
    sample: (Point, Point),
    /// How far the stretches lie to the left of that point: the least and the most.
    offsets: [f64; 2],
}

impl Edge {
    /// A point on its left and one on its right, each `margin` clear of all its stretches.
    pub(super) fn sides(&self, margin: f64) -> [Point; 2] {
        let (point, left) = self.sample;
        [self.offsets[1] + margin, self.offsets[0] - margin].map(|offset| point + left * offset)
    }

    /// How far apart its stretches run.
    pub(super) fn spread(&self) -> f64 {
        self.offsets[1] - self.offsets[0]
    }

    pub(super) fn reverse(&mut self) {
        self.vertices.reverse();
        self.directions.reverse();
        self.stretches.iter_mut().for_each(|stretch| *stretch = stretch.reversed());
    }
}

/// A parameter on a part, and the vertex that it belongs to.
#[derive(Clone, Copy)]
struct Cut {
    part: usize,
    t: f64,
    vertex: usize,
}

/// The edges of `parts`, which are in the order of their contours. What lies within `reach` is one vertex or edge.
/// Each edge is sampled at this `share` of its longest span.
pub(super) fn edges(parts: &[Part], reach: f64, share: f64, work: &mut Work) -> Result<Vec<Edge>> {
    let (cuts, mut vertices) = cuts(parts, reach, work)?;
    let mut stretches = Vec::new();
    for pair in cuts.windows(2).filter(|pair| (pair[0].part..pair[1].part).all(|part| runs_on(parts, part))) {
        let (from, to) = (pair[0], pair[1]);
        let spans = spans_between(parts, from, to);
        let hull = spans.iter().map(Span::hull).reduce(Bounds::union);
        if hull.is_some_and(|hull| hull.diagonal() > 2.0 * reach) {
            stretches.push((from, to, spans));
        } else {
            vertices.unite(from.vertex, to.vertex);
        }
    }
    let (mut edges, mut between) = (Vec::<Edge>::new(), BTreeMap::<_, SmallVec<[(usize, usize); 1]>>::new());
    for (index, (from, to, spans)) in stretches.iter().enumerate() {
        let ends = [from, to].map(|cut| vertices.root(cut.vertex));
        let places = [from, to].map(|cut| parts[cut.part].place(cut.t));
        let (stretch, sample) = (Stretch { contour: parts[from.part].contour, places }, sample(spans, share));
        let others = between.entry((ends[0].min(ends[1]), ends[0].max(ends[1]))).or_default();
        work.spend(
            4 * others.iter().map(|&(_, other)| spans.len() + stretches[other].2.len()).sum::<usize>(),
        )?;
        let twin = others.iter().find_map(|&(edge, other)| {
            passing(&stretches[other].2, sample.0, 2.0 * reach)?;
            Some((edge, passing(spans, edges[edge].sample.0, 2.0 * reach)?))
        });
        if let Some((edge, (point, velocity))) = twin {
            let Edge { stretches, sample: (origin, left), offsets: [low, high], .. } = &mut edges[edge];
            stretches.push(if left_of(velocity).dot(*left) > 0.0 { stretch } else { stretch.reversed() });
            let offset = (point - *origin).dot(*left);
            (*low, *high) = (low.min(offset), high.max(offset));
        } else {
            others.push((edges.len(), index));
            // Short chords tell apart edges that leave along one tangent.
            let (first, last) = (&spans[0], &spans[spans.len() - 1]);
            let directions = [first.point_at(0.01) - first.start(), last.point_at(0.99) - last.end()];
            edges.push(Edge {
                vertices: ends,
                directions,
                stretches: smallvec![stretch],
                sample,
                offsets: [0.0; 2],
            });
        }
    }
    Ok(edges)
}

/// The ends of each run of parts and every contact, in order.
fn cuts(parts: &[Part], reach: f64, work: &mut Work) -> Result<(Vec<Cut>, Vertices)> {
    let (boxes, mut cuts, mut count) = (Boxes::new(parts.iter().map(|part| part.hull)), Vec::new(), 0);
    let mut add = |places: &[(usize, f64)]| {
        cuts.extend(places.iter().map(|&(part, t)| Cut { part, t, vertex: count }));
        count += 1;
    };
    for (i, part) in parts.iter().enumerate() {
        if i == 0 || !runs_on(parts, i - 1) {
            add(&[(i, 0.0)]);
        }
        if !runs_on(parts, i) {
            add(&[(i, 1.0)]);
        }
        for j in boxes.near(grown(part.hull, reach)).filter(|&j| j > i) {
            let is_next = j == i + 1 && runs_on(parts, i);
            if is_next && go_separate_ways(&part.span, &parts[j].span) {
                continue;
            }
            for [t, u] in contacts(&part.span, &parts[j].span, reach, work)? {
                if !is_next || part.span.point_at(t).distance(part.span.end()) > reach {
                    add(&[(i, t), (j, u)]);
                }
            }
        }
    }
    // A third outline that passes a vertex is cut there too, so that stretches which run together have the same ends.
    let (mut seen, mut passing) = (HashSet::new(), Vec::new());
    for own in cuts.chunk_by(|a, b| a.vertex == b.vertex) {
        let point = parts[own[0].part].span.point_at(own[0].t);
        if !seen.insert([point.x, point.y].map(|value| (8.0 * value / reach).round().to_bits())) {
            continue;
        }
        for part in
            boxes.near(grown(Bounds::at(point), reach)).filter(|&i| own.iter().all(|cut| cut.part != i))
        {
            work.spend(2)?;
            passing.extend(foot(&parts[part].span, point, reach).map(|t| Cut { part, t, ..own[0] }));
        }
    }
    cuts.append(&mut passing);
    cuts.sort_by(|a, b| a.part.cmp(&b.part).then(a.t.total_cmp(&b.t)));
    Ok((cuts, Vertices((0..count).collect())))
}

/// Whether the part after this one continues it.
fn runs_on(parts: &[Part], index: usize) -> bool {
    let part = &parts[index];
    parts
        .get(index + 1)
        .is_some_and(|next| next.contour == part.contour && next.place(0.0) == part.place(1.0))
}

/// Whether a line through the joint of two spans has one of them on each side.
fn go_separate_ways(before: &Span, after: &Span) -> bool {
    let chord = |span: &Span| (span.end() - span.start()).direction().unwrap_or_default();
    let (joint, ahead) = (after.start(), chord(before) + chord(after));
    let lies = |span: &Span, side: f64| span.points().all(|point| (point - joint).dot(ahead) * side >= 0.0);
    ahead.length() > 0.1 && lies(before, -1.0) && lies(after, 1.0)
}

fn spans_between(parts: &[Part], from: Cut, to: Cut) -> Vec<Span> {
    let spans = (from.part..=to.part).filter_map(|index| {
        let (start, end) =
            (if index == from.part { from.t } else { 0.0 }, if index == to.part { to.t } else { 1.0 });
        (start < end).then(|| parts[index].span.between(start, end))
    });
    spans.collect()
}

fn sample(spans: &[Span], share: f64) -> (Point, Point) {
    let size = |span: &Span| span.start().distance(span.end());
    let longest =
        spans.iter().fold(&spans[0], |best, span| if size(span) > size(best) { span } else { best });
    let (point, velocity) = longest.motion_at(share);
    (point, left_of(velocity))
}

/// The point and the velocity at which `spans` pass within `reach` of `point`.
fn passing(spans: &[Span], point: Point, reach: f64) -> Option<(Point, Point)> {
    spans.iter().find_map(|span| Some(span.motion_at(foot(span, point, reach)?)))
}

/// Which vertices are one: a disjoint-set forest with path halving (Tarjan and van Leeuwen).
struct Vertices(Vec<usize>);

impl Vertices {
    fn root(&mut self, mut vertex: usize) -> usize {
        while self.0[vertex] != vertex {
            self.0[vertex] = self.0[self.0[vertex]];
            vertex = self.0[vertex];
        }
        vertex
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b)] = a.min(b);
    }
}

//! A short way past many paths: always to the nearest, and then shortened by Croes's 2-opt moves among near neighbours.

use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::Point;

/// How many of the nearest ends each end tries to link to.
const NEIGHBOURS: usize = 8;
/// The most ends that one move turns round, which keeps a move's time from growing with the drawing.
const LONGEST_MOVE: usize = 10_000;
/// Later passes gain next to nothing.
const MAX_PASSES: usize = 8;

/// Where a path can be entered.
pub(super) enum Stop {
    /// At its start, to leave at its end.
    OneWay([Point; 2]),
    /// At either end, to leave at the other.
    TwoWay([Point; 2]),
    /// At any of these, to leave there too.
    Loop(Vec<Point>),
}

#[derive(Clone, Copy)]
pub(super) struct Visit {
    pub(super) stop: usize,
    pub(super) entry: Point,
    pub(super) exit: Point,
    pub(super) is_reversed: bool,
}

impl Visit {
    fn reversed(self) -> Self {
        Self { entry: self.exit, exit: self.entry, is_reversed: !self.is_reversed, ..self }
    }
}

pub(super) fn plan(stops: &[Stop], from: Point) -> Vec<Visit> {
    if stops.is_empty() {
        return Vec::new();
    }
    let visits = nearest_first(stops, from);
    let one_way = stops.iter().filter(|stop| matches!(stop, Stop::OneWay(_))).count();
    // A move runs a stretch of the tour backwards. One-way paths in it cannot follow, so they must be few.
    if one_way > stops.len() / 8 || visits.len() < 2 { visits } else { shortened(&visits, from) }
}

fn nearest_first(stops: &[Stop], mut here: Point) -> Vec<Visit> {
    let mut choices = Vec::new();
    for (index, stop) in stops.iter().enumerate() {
        let visit = |[entry, exit]: [Point; 2]| Visit { stop: index, entry, exit, is_reversed: false };
        match stop {
            Stop::OneWay(ends) => choices.push(visit(*ends)),
            Stop::TwoWay(ends) => choices.extend([visit(*ends), visit(*ends).reversed()]),
            Stop::Loop(joints) => choices.extend(joints.iter().map(|&joint| visit([joint; 2]))),
        }
    }
    let mut entries = tree(choices.iter().map(|choice| choice.entry));
    let (mut visits, mut is_done) = (Vec::with_capacity(stops.len()), vec![false; stops.len()]);
    while visits.len() < stops.len()
        && let Some(nearest) = entries.pop_nearest_neighbor([here.x, here.y])
    {
        let visit = choices[nearest.data];
        if !std::mem::replace(&mut is_done[visit.stop], true) {
            here = visit.exit;
            visits.push(visit);
        }
    }
    visits
}

fn tree(points: impl Iterator<Item = Point>) -> RTree<GeomWithData<[f64; 2], usize>> {
    RTree::bulk_load(
        points.enumerate().map(|(index, point)| GeomWithData::new([point.x, point.y], index)).collect(),
    )
}

/// End 0 is the start of the tour, and visit `i` has the ends `2i + 1` and `2i + 2`. So the tool travels from
/// each even place in the list of ends to the next place.
fn shortened(visits: &[Visit], from: Point) -> Vec<Visit> {
    let points: Vec<Point> =
        [from].into_iter().chain(visits.iter().flat_map(|visit| [visit.entry, visit.exit])).collect();
    let all = tree(points.iter().copied());
    let neighbours = |point: &Point| {
        all.nearest_neighbor_iter([point.x, point.y]).take(NEIGHBOURS).map(|near| near.data).collect()
    };
    let neighbours: Vec<Vec<usize>> = points.iter().map(neighbours).collect();

    let (mut ends, mut places) = (Vec::from_iter(0..points.len()), Vec::from_iter(0..points.len()));
    for _ in 0..MAX_PASSES {
        let mut has_moved = false;
        for (end, other) in
            neighbours.iter().enumerate().flat_map(|(end, near)| near.iter().map(move |&other| (end, other)))
        {
            let (low, high) = (places[end].min(places[other]), places[end].max(places[other]));
            if low == high || (high - low) % 2 == 1 || high - low > LONGEST_MOVE {
                continue;
            }
            let (first, second) = (low & !1, high & !1);
            let gap = |a: usize, b: usize| ends.get(b).map_or(0.0, |&b| points[ends[a]].distance(points[b]));
            let (before, after) = (
                gap(first, first + 1) + gap(second, second + 1),
                gap(first, second) + gap(first + 1, second + 1),
            );
            if after < before * (1.0 - 1e-9) {
                ends[first + 1..=second].reverse();
                (first + 1..=second).for_each(|place| places[ends[place]] = place);
                has_moved = true;
            }
        }
        if !has_moved {
            break;
        }
    }
    let entries = ends.into_iter().skip(1).step_by(2);
    entries.map(|end| if end % 2 == 1 { visits[end / 2] } else { visits[end / 2 - 1].reversed() }).collect()
}

//! Which stretches of a contour lie on what is drawn already.
//!
//! Two spans that truly overlap do so until one of them ends. So only the stretches between such ends are tried,
//! and curves that merely cross or touch have none.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};
use smallvec::SmallVec;

use crate::form::deviation;
use crate::geom::Segment;
use crate::ops::distance::SHARE;
use crate::{Bezier, Contour, Document, Point, Span, Tolerance};

/// A stretch between two places, which count spans, and its proved distance from what is drawn.
#[derive(Clone, Copy)]
pub(super) struct Overlap {
    pub(super) from: f64,
    pub(super) to: f64,
    pub(super) bound: f64,
}

/// The spans that stay, each with a number for its owner.
#[derive(Default)]
pub(super) struct Drawn {
    spans: Vec<(Span, usize)>,
    boxes: RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>,
}

impl Drawn {
    pub(super) fn add_whole(&mut self, contour: &Contour, owner: usize) {
        contour.spans().for_each(|span| self.add(span, owner));
    }

    /// Adds the parts of `contour` that are not drawn yet, and returns the others. It can lie on itself.
    pub(super) fn add_what_is_new(&mut self, contour: &Contour, owner: usize, limit: f64) -> Vec<Overlap> {
        let mut repeated: Vec<Overlap> = Vec::new();
        for (start, span) in (0..).map(f64::from).zip(contour.spans()) {
            let mut found =
                merged(&span, self.overlaps(&span, limit).map(|(_, stretch)| stretch).collect(), limit);
            if let Some(last) = repeated.last().filter(|last| last.to == start && found.is_empty()) {
                found.extend(reach(&span, [0.0, 1.0], last.bound, limit).map(|bound| Overlap {
                    from: 0.0,
                    to: 1.0,
                    bound,
                }));
            }
            let mut done = 0.0;
            for Overlap { from, to, bound } in found {
                if from > done {
                    self.add(span.between(done, from), owner);
                }
                done = to;
                match repeated.last_mut().filter(|last| last.to == start + from) {
                    Some(last) => (last.to, last.bound) = (start + to, last.bound.max(bound)),
                    None => repeated.push(Overlap { from: start + from, to: start + to, bound }),
                }
            }
            if done < 1.0 {
                self.add(span.between(done, 1.0), owner);
            }
        }
        repeated
    }

    /// How far `contours` are from one owner that `accepts` and that holds all of them, if there is one.
    pub(super) fn one_that_holds(
        &self,
        contours: &[Contour],
        accepts: impl Fn(usize) -> bool,
        tolerance: Tolerance,
    ) -> Option<f64> {
        // The owners that have held every span so far, each with its bound.
        let mut holders: Option<Vec<(usize, f64)>> = None;
        for contour in contours {
            let limit = tolerance.distance_for(contour.bounds());
            // A span that is only a point lies where its neighbours end.
            for span in contour.spans().filter(|span| span.hull().diagonal() > span.hull().slack()) {
                let mut overlaps: Vec<(usize, Overlap)> = self.overlaps(&span, limit).collect();
                overlaps.sort_by_key(|&(owner, _)| owner);
                let still = overlaps.chunk_by(|a, b| a.0 == b.0).filter_map(|own| {
                    let owner = own[0].0;
                    let before = match &holders {
                        Some(holders) => holders.iter().find(|holder| holder.0 == owner)?.1,
                        None => accepts(owner).then_some(0.0)?,
                    };
                    match merged(&span, own.iter().map(|&(_, stretch)| stretch).collect(), limit)[..] {
                        [Overlap { from: 0.0, to: 1.0, bound }] => Some((owner, bound.max(before))),
                        _ => None,
                    }
                });
                holders = Some(Some(still.collect::<Vec<_>>()).filter(|still| !still.is_empty())?);
            }
        }
        holders?.into_iter().map(|(_, bound)| bound).reduce(f64::min)
    }

    fn add(&mut self, span: Span, owner: usize) {
        self.boxes
            .insert(GeomWithData::new(Rectangle::from_aabb(projected_box(&span, 0.0)), self.spans.len()));
        self.spans.push((span, owner));
    }

    fn overlaps(&self, span: &Span, limit: f64) -> impl Iterator<Item = (usize, Overlap)> {
        self.boxes.locate_in_envelope_intersecting(projected_box(span, limit)).flat_map(move |near| {
            let (other, owner) = &self.spans[near.data];
            overlaps(span, other, limit).into_iter().map(|stretch| (*owner, stretch))
        })
    }
}

/// The box around a span, seen at a slant, so that upright drawings spread out in two dimensions too.
fn projected_box(span: &Span, margin: f64) -> AABB<[f64; 2]> {
    let hull = span.hull();
    let corner = |point: Point, margin: f64| {
        [point.x + 0.4 * point.z + 2.0 * margin, point.y + 0.6 * point.z + 2.0 * margin]
    };
    AABB::from_corners(corner(hull.min, -margin), corner(hull.max, margin))
}

fn overlaps(span: &Span, other: &Span, limit: f64) -> SmallVec<[Overlap; 1]> {
    // Pairs of parameters, on `span` and on `other`, where an end of one lies on the other.
    let mut meetings = SmallVec::<[(f64, f64); 4]>::new();
    for end in [0.0, 1.0] {
        meetings.extend(place_on(other, span.point_at(end), limit).map(|there| (end, there)));
        meetings.extend(place_on(span, other.point_at(end), limit).map(|here| (here, end)));
    }
    meetings.sort_by(|a, b| a.0.total_cmp(&b.0));
    let pairs = meetings
        .iter()
        .enumerate()
        .flat_map(|(i, first)| meetings[i + 1..].iter().map(move |second| (*first, *second)));
    let mut found = SmallVec::<[Overlap; 1]>::new();
    // The longest stretches come first, and make those within them needless.
    let mut pairs: SmallVec<[_; 6]> =
        pairs.filter(|(first, second)| second.0 > first.0 && second.1 != first.1).collect();
    pairs.sort_by(|a, b| (b.1.0 - b.0.0).total_cmp(&(a.1.0 - a.0.0)));
    for ((from, start), (to, end)) in pairs {
        if !found.iter().any(|known| known.from <= from && to <= known.to) {
            let mut twin = other.between(start.min(end), start.max(end));
            if end < start {
                twin.controls.reverse();
            }
            found.extend(apart(span.between(from, to), twin, limit).map(|bound| Overlap { from, to, bound }));
        }
    }
    found
}

fn place_on(span: &Span, point: Point, limit: f64) -> Option<f64> {
    if span.hull().distance(point) > limit {
        return None;
    }
    let end = [0.0, 1.0].into_iter().find(|&end| span.point_at(end).distance(point) <= span.hull().slack());
    end.or_else(|| {
        Some(Segment::new(span.controls()).nearest(point).0)
            .filter(|&t| span.point_at(t).distance(point) <= limit)
    })
}

/// The proved distance between two spans that run the same way, if it is within `limit`.
fn apart(this: Span, that: Span, limit: f64) -> Option<f64> {
    let slack = 100.0 * this.hull().slack();
    let degree = this.degree().max(that.degree());
    let [own, other] =
        [&this, &that].map(|span| std::iter::once(span.clone().with_end_weights(1.0, 1.0).elevated(degree)));
    let by_controls = deviation(own, other).filter(|&bound| bound <= limit);
    let bound = by_controls.or_else(|| {
        // Most pairs that fail do so plainly.
        place_on(&that, this.point_at(0.5), limit)?;
        let [own, other] =
            [this, that].map(|span| Document::from(Bezier::from_spans(std::iter::once(span), degree, false)));
        Some(own.distance_to(&other)?.distance * (1.0 + SHARE)).filter(|&bound| bound <= limit)
    })?;
    Some(if bound <= slack { 0.0 } else { bound })
}

/// The `stretches` of one span as few, in order. Slivers between them and at its ends are taken in.
fn merged(span: &Span, mut stretches: Vec<Overlap>, limit: f64) -> Vec<Overlap> {
    stretches.sort_by(|a, b| a.from.total_cmp(&b.from));
    let mut all: Vec<Overlap> = Vec::new();
    for stretch in stretches {
        if let Some(last) = all.last_mut()
            && let Some(bound) = reach(span, [last.to, stretch.from], last.bound, limit)
        {
            (last.to, last.bound) = (last.to.max(stretch.to), bound.max(stretch.bound));
        } else if let Some(bound) =
            reach(span, [0.0, stretch.from], stretch.bound, limit).filter(|_| all.is_empty())
        {
            all.push(Overlap { from: 0.0, bound, ..stretch });
        } else {
            all.push(stretch);
        }
    }
    if let Some(last) = all.last_mut()
        && let Some(bound) = reach(span, [last.to, 1.0], last.bound, limit)
    {
        (last.to, last.bound) = (1.0, bound);
    }
    all
}

/// The bound for a sliver that touches a stretch which is within `bound`, if that is still within `limit`.
fn reach(span: &Span, [from, to]: [f64; 2], bound: f64, limit: f64) -> Option<f64> {
    let size = if from < to { span.between(from, to).hull().diagonal() } else { 0.0 };
    Some(if size <= 100.0 * span.hull().slack() { bound } else { bound + size })
        .filter(|&bound| bound <= limit)
}

//! Intersects a fill with a clip: keeps the edges that have both on just one side, and traces them into loops.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::edges::{Edge, Stretch, edges};
use super::region::{Part, Region};
use super::{Job, Remains, turn};
use crate::ops::section::Sections;
use crate::{
    Approximation, Bezier, BezierOptions, Contour, Curve, Error, Point, Polyline, Result, Shape, Transform,
    validate,
};

/// The share of the tolerance within which things are one, and where edges are sampled. A detail of just that size
/// can be judged in two ways, and then the edges make no loops. The next attempt draws the line elsewhere.
const ATTEMPTS: [(f64, f64); 5] =
    [(0.2, 0.4142), (0.031, 0.5772), (0.37, 0.3271), (0.0043, 0.6823), (0.083, 0.4794)];

/// When a fill is left as it is.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Spare {
    /// The clip hides none of it.
    Unhidden,
    /// Its contours are the loops already.
    Untangled,
}

pub(super) fn clip(
    shape: &Shape,
    job: &mut Job<'_>,
    spare: Spare,
) -> Result<Remains<Approximation<Vec<Contour>>>> {
    let own = Region::new([(&shape.contours[..], shape.style.fill_rule)]);
    let mut nearby: Vec<usize> = job.clip.boxes.near(job.area).collect();
    nearby.sort_unstable();
    let of_clip = nearby.into_iter().map(|index| job.clip.parts[index].clone());
    let of_clip = of_clip.map(|part| Part { contour: own.contours.len() + part.contour, ..part });
    let parts: Vec<Part> = own.parts.iter().cloned().chain(of_clip).collect();
    let mut sources = Sources { own: &own, clip: job.clip, height: job.area.min.z, ready: HashMap::new() };

    for (share, sample) in ATTEMPTS {
        let reach = (share * job.allowed).max(8.0 * job.rounding);
        let margin = (reach / 1000.0).max(job.rounding);
        let (mut kept, mut is_whole, mut is_seen, mut bound) = (Vec::new(), true, false, 0.0_f64);
        for mut edge in edges(&parts, reach, sample, &mut job.work)? {
            let mut shows = [false; 2];
            for (shows, point) in shows.iter_mut().zip(edge.sides(margin)) {
                if own.contains(point, &mut job.work)? {
                    *shows = job.clip.contains(point, &mut job.work)?;
                    (is_whole, is_seen) = (is_whole && *shows, is_seen || *shows);
                }
            }
            if edge.spread() > margin {
                bound = 2.0 * reach;
            }
            if shows == [false, true] {
                edge.reverse();
            }
            kept.extend((shows[0] != shows[1]).then_some(edge));
        }
        if spare == Spare::Unhidden && is_whole && is_seen {
            return Ok(Remains::All);
        }
        let Some(loops) = trace(&kept, &mut sources) else { continue };
        if spare == Spare::Untangled && sources.are_own_contours(&loops) {
            return Ok(Remains::All);
        }
        let depth = job.area.size().z;
        validate::range("the depth of a clipped fill", depth, depth <= job.allowed, "0")?;
        let mut contours = Vec::with_capacity(loops.len());
        for stretches in loops {
            let (contour, gap) = sources.contour(&stretches)?;
            contours.push(contour);
            bound = bound.max(if gap > margin { gap } else { 0.0 });
        }
        if bound <= job.allowed {
            let bound = if contours.is_empty() { 0.0 } else { bound };
            return Ok(Remains::Part(Approximation { value: contours, bound }));
        }
    }
    Err(Error::ClipTooIntricate)
}

/// The stretches of each loop, as long as they can be; nothing if some edge leads nowhere.
fn trace(edges: &[Edge], sources: &mut Sources<'_>) -> Option<Vec<Vec<Stretch>>> {
    let mut leaving = HashMap::<usize, SmallVec<[usize; 2]>>::new();
    for (index, edge) in edges.iter().enumerate() {
        leaving.entry(edge.vertices[0]).or_default().push(index);
    }
    // Where a loop has a choice of stretches it stays on the contour that it is on, so it starts where it has none.
    let mut starts: Vec<usize> = (0..edges.len()).collect();
    starts.sort_by_key(|&index| edges[index].stretches.len() > 1);
    let mut loops = Vec::new();
    for start in starts {
        let (mut edge, home) = (&edges[start], edges[start].vertices[0]);
        let waiting = leaving.get_mut(&home)?;
        let Some(place) = waiting.iter().position(|&index| index == start) else { continue };
        waiting.remove(place);
        let (mut done, mut current) = (Vec::new(), edge.stretches[0]);
        while edge.vertices[1] != home {
            let waiting = leaving.get_mut(&edge.vertices[1])?;
            let mut longer =
                |next: &Edge| next.stretches.iter().find_map(|&next| sources.extended(current, next));
            let straight_on =
                waiting.iter().enumerate().find_map(|(i, &next)| Some((i, longer(&edges[next])?)));
            // The sharpest turn to the left keeps apart regions that only touch.
            let angle = |place: &usize| {
                let (back, on) = (edge.directions[1], edges[waiting[*place]].directions[0]);
                turn(on, back).atan2(on.dot(back)).rem_euclid(std::f64::consts::TAU)
            };
            let leftmost = || (0..waiting.len()).min_by(|a, b| angle(a).total_cmp(&angle(b)));
            let place = straight_on.map(|(place, _)| place).or_else(leftmost)?;
            edge = &edges[waiting.remove(place)];
            done.extend(straight_on.is_none().then_some(current));
            current = straight_on.map_or(edge.stretches[0], |(_, longer)| longer);
        }
        match done.first().and_then(|&first| sources.extended(current, first)) {
            Some(longer) => done[0] = longer,
            None => done.push(current),
        }
        loops.push(done);
    }
    Some(loops)
}

/// The contours of the shape, followed by those of the clip.
struct Sources<'a> {
    own: &'a Region,
    clip: &'a Region,
    /// The Z of the shape.
    height: f64,
    ready: HashMap<usize, Sections<'a>>,
}

impl<'a> Sources<'a> {
    /// Stretches of a contour whose places differ by less follow each other.
    const NEXT: f64 = 1e-4;

    fn whole(&self, index: usize) -> &'a Contour {
        self.own.contours.get(index).unwrap_or_else(|| &self.clip.contours[index - self.own.contours.len()])
    }

    fn sections(&mut self, index: usize) -> &Sections<'a> {
        let contour = self.whole(index);
        self.ready.entry(index).or_insert_with(|| Sections::of(contour))
    }

    fn is_whole(&mut self, stretches: &[Stretch]) -> bool {
        let &[Stretch { contour, places: [from, to] }] = stretches else { return false };
        (to - from).abs() > self.sections(contour).end() - Self::NEXT
    }

    fn are_own_contours(&mut self, loops: &[Vec<Stretch>]) -> bool {
        loops.len() == self.own.contours.len() && loops.iter().all(|stretches| self.is_whole(stretches))
    }

    /// Both as one stretch, if `next` goes on from the end of `stretch`. It may then pass the contour's start.
    fn extended(&mut self, stretch: Stretch, next: Stretch) -> Option<Stretch> {
        let ([from, to], [start, end]) = (stretch.places, next.places);
        if stretch.contour != next.contour || (from < to) != (start < end) {
            return None;
        }
        let lap = self.sections(stretch.contour).end();
        let shift = ((to - start) / lap).round() * lap;
        ((start + shift - to).abs() < Self::NEXT)
            .then_some(Stretch { places: [from, end + shift], ..stretch })
    }

    /// The closed contour of these stretches, and the widest gap that was mended between them.
    fn contour(&mut self, stretches: &[Stretch]) -> Result<(Contour, f64)> {
        let (mut curves, is_whole) = (Vec::new(), self.is_whole(stretches));
        for &Stretch { contour: index, places: [from, to] } in stretches {
            let (whole, sections) = (self.whole(index), self.sections(index));
            let (low, lap) = (from.min(to).rem_euclid(sections.end()), sections.end());
            // A cut beside a joint would leave a piece of no length.
            let tidy = |place: f64| if (place - place.round()).abs() < 1e-10 { place.round() } else { place };
            let mut piece = match (to - from).abs() {
                _ if is_whole => whole.clone(),
                length => sections.between(tidy(low), tidy(low + length.min(lap))),
            };
            if from > to {
                piece = piece.reversed();
            }
            if index >= self.own.contours.len() {
                let level =
                    Transform::scaling(1.0, 1.0, 0.0).then(&Transform::translation(Point::Z * self.height));
                piece = piece.transformed(&level)?;
            }
            if piece.is_closed() {
                return Ok((piece, 0.0));
            }
            curves.extend(piece.into_curves());
        }
        welded(curves)
    }
}

/// Moves the ends of lines and Béziers to close the gaps in a loop. Between two arcs, a line bridges the gap.
fn welded(mut curves: Vec<Curve>) -> Result<(Contour, f64)> {
    let mut widest = 0.0_f64;
    for before in 0..curves.len() {
        let after = (before + 1) % curves.len();
        let (end, start) = (curves[before].end(), curves[after].start());
        if end != start {
            widest = widest.max(end.distance(start));
            if !move_end(&mut curves[after], false, end)? {
                move_end(&mut curves[before], true, start)?;
            }
        }
    }
    let mut merged = Vec::<Curve>::with_capacity(curves.len());
    for run in curves.chunk_by(|a, b| matches!((a, b), (Curve::Polyline(_), Curve::Polyline(_)))) {
        merged.push(match run {
            [only] => only.clone(),
            _ => {
                let later = run.iter().flat_map(|lines| &lines.points()[1..]).copied();
                Polyline::through([run[0].start()].into_iter().chain(later).collect(), false).into()
            }
        });
    }
    let mut contour = Contour::of(vec![merged.remove(0)], false);
    merged.into_iter().for_each(|curve| contour.push(curve));
    Ok((contour.closed(), widest))
}

/// Whether the first or last point of this kind of curve could be moved.
fn move_end(curve: &mut Curve, is_last: bool, to: Point) -> Result<bool> {
    let mut points = curve.points().to_vec();
    let index = if is_last { points.len() - 1 } else { 0 };
    points[index] = to;
    *curve = match &*curve {
        Curve::Polyline(_) => Polyline::new(points)?.into(),
        Curve::Bezier(bezier) => {
            let weights = bezier.weights().map(<[f64]>::to_vec);
            Bezier::new(points, BezierOptions { degree: bezier.degree(), weights, closed: false })?.into()
        }
        _ => return Ok(false),
    };
    Ok(true)
}

//! Chooses which ends join. Piece `i` has the ends `2i` and `2i + 1`.

use std::collections::HashMap;

use smallvec::SmallVec;

use super::retrace::Ends;
use crate::{Contour, Point};

/// Ends are paired in this many rounds, each reaching four times as far as the last. So the nearest
/// pair first, and those that are left are too far apart to crowd a cell of the next round's grid.
const ROUNDS: i32 = 8;

/// An end that this many others refuse waits no longer, so that a pile of copies does not crowd a cell.
const MAX_REFUSALS: usize = 8;

/// For each end, the end that it joins.
pub(super) fn pair_ends(pieces: &[&Contour], gap: f64) -> Vec<Option<usize>> {
    let mut partners = vec![None; 2 * pieces.len()];
    let open: Vec<usize> = (0..partners.len()).filter(|end| !pieces[end / 2].is_closed()).collect();
    if open.is_empty() {
        return partners;
    }
    let ends = Ends::of(pieces, gap);
    let is_spare = ends.spares(&open);
    pair(&ends, open.iter().copied().filter(|end| !is_spare[end / 2]).collect(), &mut partners);
    if is_spare.contains(&true) {
        let free = open.into_iter().filter(|&end| partners[end].is_none()).collect();
        pair(&ends, free, &mut partners);
    }
    partners
}

fn pair(ends: &Ends<'_>, mut free: Vec<usize>, partners: &mut [Option<usize>]) {
    let points = &ends.points;
    let is_flat = points.iter().all(|end| end.z == points[0].z);
    for round in 1..=ROUNDS {
        let reach = ends.gap * 4_f64.powi(round - ROUNDS);
        let mut grid = HashMap::<Cell, SmallVec<[usize; 2]>>::new();
        for &end in &free {
            let cells = cells_around(points[end], reach);
            let waiting =
                cells[..if is_flat { 4 } else { 8 }].iter().filter_map(|cell| Some((cell, grid.get(cell)?)));
            let mut near: SmallVec<[_; 4]> = waiting
                .flat_map(|(&cell, others)| others.iter().map(move |&other| (cell, other)))
                .map(|(cell, other)| (points[end].distance(points[other]), cell, other))
                .filter(|&(distance, ..)| distance <= reach)
                .collect();
            near.sort_by(|a, b| a.0.total_cmp(&b.0));
            match near.iter().find(|&&(distance, _, other)| may_join(ends, end, other, distance)) {
                Some(&(_, cell, other)) => {
                    (partners[end], partners[other]) = (Some(other), Some(end));
                    grid.entry(cell).or_default().retain(|waiting| *waiting != other);
                }
                None if near.len() < MAX_REFUSALS => grid.entry(cells[0]).or_default().push(end),
                None => {}
            }
        }
        free.retain(|&end| partners[end].is_none());
    }
}

fn may_join(ends: &Ends<'_>, end: usize, other: usize, distance: f64) -> bool {
    let [piece, partner] = [end, other].map(|end| ends.pieces[end / 2]);
    if other == end ^ 1 {
        // A short stroke is not a loop with a gap.
        return piece.bounds().diagonal() > 2.0 * distance;
    }
    let kinds_of_track = |piece: &Contour| {
        let tracks = piece.tracks();
        [tracks.width.is_some(), tracks.tilt.is_some(), tracks.orientation.is_some()]
    };
    kinds_of_track(piece) == kinds_of_track(partner) && ends.spare_of(end, other).is_none()
}

/// The bits of three whole numbers, which may be too large for an integer.
type Cell = [u64; 3];

/// The cells that hold all within `reach` of `point`: first its own, and then the others at its height.
fn cells_around(point: Point, reach: f64) -> [Cell; 8] {
    let sides = point.to_array().map(|coordinate| {
        let place = coordinate / (2.5 * reach);
        let own = place.floor();
        [own, if place - own < 0.5 { own - 1.0 } else { own + 1.0 }].map(|whole| (whole + 0.0).to_bits())
    });
    std::array::from_fn(|corner| std::array::from_fn(|axis| sides[axis][corner >> axis & 1]))
}

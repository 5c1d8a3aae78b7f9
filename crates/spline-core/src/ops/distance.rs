//! The two-sided (Hausdorff) distance between two drawings.

mod drawing;
mod search;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

use crate::{Document, Point};
use drawing::Drawing;
use search::{Farthest, Search};

/// The true distance is proved to be no more than this share above the one that is found.
pub(super) const SHARE: f64 = 1e-3;
/// So many segments are searched together. Chunks share nothing, so the result is the same on any number of cores.
const CHUNK: usize = 2048;

/// The largest gap between two drawings; see [`Document::distance_to`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Gap {
    /// The distance between `from` and `to`. No point is more than 0.1 % farther from the other drawing.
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
    /// The result is the distance from a point of one to the nearest point of the other, and the true distance is
    /// **proved to be at most 0.1 % more**. A gap below about 1e-13 of the size counts as 0. At a cusp, rounding
    /// can show one of 1e-10 of the size where there is none.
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
        let (bounds, start) = (self.bounds()?.union(other.bounds()?), self.curves().next()?.start());
        let noise = 1e-13 * bounds.diagonal() + 16.0 * f64::EPSILON * bounds.max_norm() + 1e-150;
        // Far from the origin, the rounding of each cut would swamp the proofs.
        let origin = if bounds.max_norm() > 4.0 * bounds.diagonal() { start } else { Point::ZERO };
        let drawing = |document| Drawing::new(document, origin, noise / 8.0);
        let (first, second) = rayon::join(|| drawing(self), || drawing(other));

        let mut searches = [Search::new(&first, &second, noise), Search::new(&second, &first, noise)];
        let mut floor = 0.0_f64;
        for pass in [Search::sample, cover_in_chunks] {
            for search in &mut searches {
                search.floor = floor;
                pass(search);
                search.climb();
                floor = floor.max(search.farthest.distance);
            }
        }
        let is_from_first = searches[0].farthest.distance >= searches[1].farthest.distance;
        let Farthest { distance, from, to, .. } = searches[usize::from(!is_from_first)].farthest;
        Some(match distance > noise {
            true => Gap { distance, from: origin + from, to: origin + to, is_from_first },
            false => Gap { distance: 0.0, from: start, to: start, is_from_first: true },
        })
    }
}

fn cover_in_chunks(search: &mut Search) {
    let cover = |first: usize| {
        let mut chunk = search.clone();
        chunk.cover(first..search.len().min(first + CHUNK));
        chunk.farthest
    };
    let found: Vec<Farthest> = (0..search.len()).into_par_iter().step_by(CHUNK).map(cover).collect();
    search.farthest = found.into_iter().fold(search.farthest, Farthest::max);
}

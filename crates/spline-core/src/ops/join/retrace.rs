//! Finds pieces that are drawn twice: those that leave one point along one path.

use crate::ops::ruler::Ruler;
use crate::{Contour, Point};

/// The ends of some pieces. Piece `i` has the ends `2i` and `2i + 1`.
pub(super) struct Ends<'a> {
    pub(super) pieces: &'a [&'a Contour],
    pub(super) points: Vec<Point>,
    /// The direction in which each piece leaves each end.
    directions: Vec<Point>,
    /// How far apart two ends may be. It is never below rounding.
    pub(super) gap: f64,
}

impl<'a> Ends<'a> {
    pub(super) fn of(pieces: &'a [&'a Contour], gap: f64) -> Self {
        let points: Vec<Point> = pieces.iter().flat_map(|piece| [piece.start(), piece.end()]).collect();
        let directions = pieces.iter().flat_map(|piece| {
            let first = piece.curves()[0].spans().next();
            let last = piece.curves().last().and_then(|curve| curve.spans().last());
            [first.map(|span| span.leaving()), last.map(|span| -span.arriving())]
                .map(Option::unwrap_or_default)
        });
        let rounding = || 1e-13 * points.iter().map(|end| end.max_norm()).fold(0.0, f64::max);
        let gap = if gap > 0.0 { gap } else { rounding() }.max(1e-100);
        Self { pieces, directions: directions.collect(), points, gap }
    }

    /// For each piece, whether it only retraces another from one of the `open` ends.
    pub(super) fn spares(&self, open: &[usize]) -> Vec<bool> {
        /// Sorted along a line that no drawing favours, ends that meet are among this many neighbours.
        const WINDOW: usize = 16;
        let along = Point::new(0.7549, 0.5698, 0.3247);
        let mut sorted: Vec<(f64, usize)> =
            open.iter().map(|&end| (self.points[end].dot(along), end)).collect();
        sorted.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut is_spare = vec![false; self.pieces.len()];
        for (index, &(place, end)) in sorted.iter().enumerate() {
            for &(_, other) in
                sorted[index + 1..].iter().take(WINDOW).take_while(|next| next.0 - place <= self.gap)
            {
                if !(is_spare[end / 2] && is_spare[other / 2])
                    && let Some(spare) = self.spare_of(end, other)
                {
                    is_spare[spare] = true;
                }
            }
        }
        is_spare
    }

    /// If two pieces run together from these ends for the whole of the shorter, that one, or else the later.
    pub(super) fn spare_of(&self, end: usize, other: usize) -> Option<usize> {
        let apart = self.points[end].distance(self.points[other]);
        if end / 2 == other / 2 || apart > self.gap || self.directions[end].dot(self.directions[other]) < 0.99
        {
            return None;
        }
        let [first, second] = [end.min(other), end.max(other)].map(|end| {
            let piece = self.pieces[end / 2];
            if end % 2 == 0 { Ruler::along(piece) } else { Ruler::along(&piece.reversed()) }
        });
        let length = first.length().min(second.length());
        // Short pieces and thin shapes are no copies of each other, however wide the gap that is allowed.
        let slack = self.gap.min(0.002 * length).max(1e-9 * length);
        let mut distances = (0..=5).map(|step| length * f64::from(step) / 5.0);
        let run_together =
            distances.all(|along| first.point_at(along).distance(second.point_at(along)) <= slack);
        let spare = if first.length() < second.length() - slack { end.min(other) } else { end.max(other) };
        run_together.then_some(spare / 2)
    }
}

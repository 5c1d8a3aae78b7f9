//! Cuts a contour between its joints, and keeps its tracks where they were.

use std::borrow::Cow;

use super::{Track, map_tracks, thinned, trimmed};
use crate::{Bezier, Contour, Curve, Polyline, Span};

impl Contour {
    /// The stretch between two places, which count spans as in a [`Track`], with its tracks. It is one polyline
    /// or one chain of Béziers. There is none unless the places rise and lie on the contour.
    pub fn part_between(&self, from: f64, to: f64) -> Option<Self> {
        let is_inside = 0.0 <= from && from < to && to <= self.spans().count() as f64;
        is_inside.then(|| self.cut_at(vec![from, to], false))
    }

    /// The same path with a joint at every key, for a format that holds values only at its points. If that takes
    /// new joints, it is one polyline or one chain of Béziers.
    #[doc(hidden)]
    pub fn split_at_keys(&self) -> Cow<'_, Self> {
        if self.tracks().is_empty() {
            return Cow::Borrowed(self);
        }
        let end = self.spans().count() as f64;
        let needed = map_tracks!(self.tracks(), track => thinned(trimmed(&track.keys, 0.0, end))).places();
        match needed.iter().all(|place| place.fract() == 0.0) {
            true => Cow::Borrowed(self),
            false => Cow::Owned(self.cut_at(needed, self.is_closed())),
        }
    }

    /// The stretch from the first of the rising `cuts` to the last, with a joint at each.
    fn cut_at(&self, mut cuts: Vec<f64>, closed: bool) -> Self {
        let (from, to) = (cuts[0], cuts[cuts.len() - 1]);
        cuts.extend((from.ceil() as usize..=to as usize).map(|joint| joint as f64));
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();

        let whole: Vec<Span> = self.spans().take(to.ceil() as usize).skip(from as usize).collect();
        let spans = cuts.windows(2).map(|pair| {
            let first = pair[0].floor();
            whole[first as usize - from as usize].between(pair[0] - first, pair[1] - first)
        });
        let curve: Curve = match self.degree() {
            1 => {
                let ends = spans
                    .enumerate()
                    .flat_map(|(i, span)| [(i == 0).then(|| span.start()), Some(span.end())]);
                Polyline::through(ends.flatten().collect(), closed).into()
            }
            degree => Bezier::from_spans(spans, degree, closed).into(),
        };
        let places =
            Track { keys: cuts.iter().enumerate().map(|(joint, &cut)| (cut, joint as f64)).collect() };
        Self::from(curve).with_tracks(map_tracks!(self.tracks(), track => {
            let keys = trimmed(&track.keys, from, to).into_iter();
            Track { keys: keys.map(|(place, value)| (places.at(place), value)).collect() }
        }))
    }
}

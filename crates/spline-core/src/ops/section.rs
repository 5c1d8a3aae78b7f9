//! Stretches of a contour. A place on it counts its spans, so 2.5 is the middle of the third by its parameter.

use crate::{Bezier, Contour, Curve, Point, Polyline, Quaternion, Span, Track, Tracks};

/// A contour that is ready to be cut many times.
pub(super) struct Sections<'a> {
    contour: &'a Contour,
    /// Each span, with the index of its curve.
    spans: Vec<(usize, Span)>,
    /// The index of the first span of each curve, and then the count of all.
    firsts: Vec<usize>,
}

impl<'a> Sections<'a> {
    pub(super) fn of(contour: &'a Contour) -> Self {
        let (mut spans, mut firsts) = (Vec::new(), vec![0]);
        for (index, curve) in contour.curves().iter().enumerate() {
            curve.for_each_span(|span| spans.push((index, span)));
            firsts.push(spans.len());
        }
        Self { contour, spans, firsts }
    }

    /// The place of the contour's end.
    pub(super) fn end(&self) -> f64 {
        self.spans.len() as f64
    }

    pub(super) fn point_at(&self, place: f64) -> Point {
        let index = (place as usize).min(self.spans.len() - 1);
        self.spans[index].1.point_at(place - index as f64)
    }

    /// The open contour from one place to a later one, exactly. Arcs stay arcs, and lines stay lines.
    ///
    /// On a closed contour, `to` may lie past the end, for a stretch across the start.
    pub(super) fn between(&self, from: f64, to: f64) -> Contour {
        let has_tracks = !self.contour.tracks().is_empty();
        let (mut curves, mut here, mut places) = (Vec::with_capacity(1), from, Vec::new());
        while here < to {
            let (index, lap) = (here as usize % self.spans.len(), (here / self.end()).floor() * self.end());
            let curve = self.spans[index].0;
            let [first, last] = [curve, curve + 1].map(|curve| lap + self.firsts[curve] as f64);
            let stop = if self.contour.curves().len() == 1 { to } else { last.min(to) };
            let part = self.part_of(curve, here - first, stop - first);
            if has_tracks {
                note_places(&mut places, &part, here, stop);
            }
            curves.push(part);
            here = stop;
        }
        if curves.is_empty() {
            let dot = self.point_at(if from > self.end() { from - self.end() } else { from });
            curves.push(Polyline::through(vec![dot; 2], false).into());
            places.push((from, 0.0));
        }
        let section = Contour::of(curves, false);
        if has_tracks { section.with_tracks(self.tracks_at(places)) } else { section }
    }

    /// Part of one curve, by places that count from its own start.
    fn part_of(&self, index: usize, from: f64, to: f64) -> Curve {
        let curve = &self.contour.curves()[index];
        let own = &self.spans[self.firsts[index]..self.firsts[index + 1]];
        let spans = (from as usize..to.ceil() as usize)
            .map(|i| own[i % own.len()].1.between((from - i as f64).max(0.0), (to - i as f64).min(1.0)));
        match curve {
            _ if from == 0.0 && to == own.len() as f64 && !curve.is_closed() => curve.clone(),
            Curve::Arc(arc) => arc.between(from, to).into(),
            _ if curve.degree() == 1 => {
                let start = own[from as usize].1.point_at(from.fract());
                Polyline::through([start].into_iter().chain(spans.map(|span| span.end())).collect(), false)
                    .into()
            }
            _ => Bezier::from_spans(spans, curve.degree(), false).into(),
        }
    }

    /// The tracks of a section, given which of its places each of some places on the whole contour became.
    fn tracks_at(&self, places: Vec<(f64, f64)>) -> Tracks {
        let (Tracks { width, tilt, orientation }, Ok(places)) = (self.contour.tracks(), Track::new(places))
        else {
            return Tracks::default();
        };
        Tracks {
            width: width.as_ref().and_then(|track| self.cut(track, &places, Track::<f64>::at)),
            tilt: tilt.as_ref().and_then(|track| self.cut(track, &places, Track::<f64>::at)),
            orientation: orientation
                .as_ref()
                .and_then(|track| self.cut(track, &places, Track::<Quaternion>::at)),
        }
    }

    fn cut<T: Copy>(
        &self,
        track: &Track<T>,
        places: &Track<f64>,
        at: fn(&Track<T>, f64) -> T,
    ) -> Option<Track<T>> {
        let (from, to) = (places.keys().first()?.0, places.keys().last()?.0);
        let mut keys = Vec::new();
        for lap in [0.0, self.end()].into_iter().filter(|&lap| lap == 0.0 || to > lap) {
            let (low, high) = ((from - lap).max(0.0), (to - lap).min(self.end()));
            let later = &track.keys()[track.keys().partition_point(|key| key.0 <= low)..];
            let inner = later.iter().copied().take_while(|key| key.0 < high);
            let all = [(low, at(track, low))].into_iter().chain(inner).chain([(high, at(track, high))]);
            keys.extend(all.map(|(place, value)| (places.at(place + lap), value)));
        }
        Track::new(keys).ok()
    }
}

/// Records the places on a section that stand for `from`, `to` and the joints between them.
fn note_places(places: &mut Vec<(f64, f64)>, part: &Curve, from: f64, to: f64) {
    let start = places.last().map_or(0.0, |last| last.1);
    places.push((from, start));
    // The spans of an arc are shared out anew.
    if !matches!(part, Curve::Arc(_)) {
        let joints = from as usize + 1..to.ceil() as usize;
        places.extend(joints.zip(1..).map(|(joint, count)| (joint as f64, start + f64::from(count))));
    }
    places.push((to, start + part.spans().count() as f64));
}

/// Makes one stretch of the last and the first of a closed contour's `stretches`, if they meet at its start.
pub(super) fn join_across_start(stretches: &mut Vec<[f64; 2]>, end: f64) {
    if let [first, .., last] = &mut stretches[..]
        && first[0] == 0.0
        && last[1] == end
    {
        *first = if last[0] == end { *first } else { [last[0], end + first[1]] };
        stretches.pop();
    }
}

//! Widths and tilts as the arrays of one prim.

use std::borrow::Cow;

use spline_core::{Contour, Track};

use super::geometry::{Form, Geometry};

/// How far a cubic may stray from a track and still stand for it, as a share of the track's largest value.
const STRAY: f64 = 0.01;

pub(super) struct Primvar {
    pub(super) values: Vec<f64>,
    pub(super) interpolation: &'static str,
}

impl Primvar {
    /// A contour with no widths of its own takes that of the `stroke`, or else the first that another has.
    pub(super) fn widths(
        geometry: &Geometry,
        contours: &[Cow<Contour>],
        stroke: Option<f64>,
    ) -> Option<Self> {
        let tracks: Vec<_> = contours.iter().map(|contour| contour.tracks().width.as_ref()).collect();
        let first = tracks.iter().flatten().next()?.at(0.0);
        let mut widths = Self::new(geometry, &tracks, stroke.unwrap_or(first));
        widths.values.iter_mut().for_each(|width| *width = width.max(0.0));
        Some(widths)
    }

    pub(super) fn tilts(geometry: &Geometry, contours: &[Cow<Contour>]) -> Option<Self> {
        let tracks: Vec<_> = contours.iter().map(|contour| contour.tracks().tilt.as_ref()).collect();
        tracks.iter().any(Option::is_some).then(|| Self::new(geometry, &tracks, 0.0))
    }

    pub(super) fn largest(&self) -> f64 {
        self.values.iter().copied().fold(0.0, f64::max)
    }

    /// In the plainest interpolation that holds the `tracks`, of which there is one or none for each curve.
    fn new(geometry: &Geometry, tracks: &[Option<&Track<f64>>], fallback: f64) -> Self {
        let at_points = |(index, track): (usize, &Option<&Track<f64>>)| {
            let count = geometry.counts[index];
            let Some(track) = track else { return vec![fallback; count] };
            let spread = |degree: usize| (0..count).map(|i| track.at(i as f64 / degree as f64)).collect();
            match geometry.form {
                Form::Linear => spread(1),
                Form::Nurbs => spread(geometry.orders[index] - 1),
                Form::Cubic => {
                    let spans = (0..count / 3).flat_map(|span| controls(track, span).into_iter().skip(1));
                    [track.at(0.0)].into_iter().chain(spans).collect()
                }
            }
        };
        let curves: Vec<Vec<f64>> = tracks.iter().enumerate().map(at_points).collect();
        let is_even = |values: &Vec<f64>| values.windows(4).step_by(3).all(is_straight);
        let (interpolation, step) = match geometry.form {
            _ if curves.iter().all(|values| values.iter().all(|&value| value == values[0])) => {
                ("uniform", usize::MAX)
            }
            Form::Cubic if curves.iter().all(is_even) => ("varying", 3),
            _ => ("vertex", 1),
        };
        Self {
            values: curves.into_iter().flat_map(|values| values.into_iter().step_by(step)).collect(),
            interpolation,
        }
    }
}

/// The same path, with as many joints as a prim of this `form` needs to hold its widths and tilts.
pub(super) fn fit_for(contour: &Contour, form: Form) -> Cow<'_, Contour> {
    let mut tracks = [&contour.tracks().width, &contour.tracks().tilt].into_iter().flatten();
    if tracks.all(|track| form == Form::Cubic && is_cubic(track)) {
        Cow::Borrowed(contour)
    } else {
        contour.split_at_keys()
    }
}

/// The Bézier that has the values of `track` at the thirds of a span.
fn controls(track: &Track<f64>, span: usize) -> [f64; 4] {
    let [a, b, c, d] = [0.0, 1.0, 2.0, 3.0].map(|third| track.at(span as f64 + third / 3.0));
    // As differences from the ends, so that equal values stay exactly equal.
    [
        a,
        a + 3.0 * (b - a) - 1.5 * (c - a) + (d - a) / 3.0,
        d + 3.0 * (c - d) - 1.5 * (b - d) + (a - d) / 3.0,
        d,
    ]
}

fn is_straight(controls: &[f64]) -> bool {
    let size = controls.iter().fold(0.0, |size, value| value.abs().max(size));
    controls.windows(3).all(|three| (three[0] - 2.0 * three[1] + three[2]).abs() <= 1e-9 * size)
}

/// Whether one cubic to a span follows `track`, at its keys and half way between them.
fn is_cubic(track: &Track<f64>) -> bool {
    let keys = track.keys();
    let allowed = STRAY * keys.iter().fold(0.0, |largest, (_, value)| value.abs().max(largest));
    let mut places = keys.windows(2).flat_map(|pair| [pair[0].0, pair[0].0.midpoint(pair[1].0), pair[1].0]);
    places.all(|place| {
        let ([a, b, c, d], t) = (controls(track, place as usize), place.fract());
        let s = 1.0 - t;
        (s * s * (a * s + 3.0 * b * t) + t * t * (3.0 * c * s + d * t) - track.at(place)).abs() <= allowed
    })
}

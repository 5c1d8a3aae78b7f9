//! Values that vary along a contour.

mod cut;
mod follow;
mod points;
mod quaternion;

pub use quaternion::Quaternion;

use crate::{Error, Result, Transform, validate};

/// What varies along a [`Contour`](crate::Contour).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tracks {
    /// The diameter, in the document's unit.
    pub width: Option<Track<f64>>,
    /// The turn about the tangent, in radians. It changes sign in a mirror, and when the contour is reversed.
    pub tilt: Option<Track<f64>>,
    /// How an object that moves along it is turned. A transform carries the object along with the contour.
    pub orientation: Option<Track<Quaternion>>,
}

/// Values at places along a contour. A place is the contour's parameter: it counts spans, so 2.5 is the middle of the third by
/// its parameter. Between two keys the value changes evenly, and beyond the outer ones it stays.
#[derive(Clone, Debug, PartialEq)]
pub struct Track<T> {
    keys: Vec<(f64, T)>,
}

/// A value that can change evenly from one key to the next.
trait Value: Copy {
    fn mix(self, other: Self, share: f64) -> Self;

    /// Whether the two differ only by rounding.
    fn is_like(self, other: Self) -> bool;
}

impl Value for f64 {
    fn mix(self, other: Self, share: f64) -> Self {
        self + (other - self) * share
    }

    fn is_like(self, other: Self) -> bool {
        (self - other).abs() <= 1e-11 * self.abs().max(other.abs())
    }
}

/// Makes new tracks by doing the same to each, whatever its type of value.
macro_rules! map_tracks {
    ($tracks:expr, $track:ident => $body:expr) => {
        $crate::Tracks {
            width: $tracks.width.as_ref().map(|$track| $body),
            tilt: $tracks.tilt.as_ref().map(|$track| $body),
            orientation: $tracks.orientation.as_ref().map(|$track| $body),
        }
    };
}
use map_tracks;

impl<T: Copy> Track<T> {
    /// One or more places, none before the last, each with its value.
    pub fn new(keys: Vec<(f64, T)>) -> Result<Self> {
        let mut last = 0.0;
        for &(place, _) in &keys {
            let is_in_order = place >= last && validate::is_finite(place);
            validate::range("the place of a key", place, is_in_order, "from 0, and none before the last")?;
            last = place;
        }
        if keys.is_empty() {
            Err(Error::Count { what: "key or more", needed: 1, found: 0 })
        } else {
            Ok(Self { keys })
        }
    }

    /// One value for the start of each span, and one for the end of the last.
    pub fn at_joints(values: impl IntoIterator<Item = T>) -> Result<Self> {
        Self::new(values.into_iter().enumerate().map(|(joint, value)| (joint as f64, value)).collect())
    }

    /// Each place, with its value.
    pub fn keys(&self) -> &[(f64, T)] {
        &self.keys
    }

    fn map(&self, change: impl Fn(T) -> T) -> Self {
        Self { keys: self.keys.iter().map(|&(place, value)| (place, change(value))).collect() }
    }
}

impl Track<f64> {
    /// The value at `place`.
    pub fn at(&self, place: f64) -> f64 {
        value_at(&self.keys, place)
    }
}

impl Track<Quaternion> {
    /// The orientation at `place`, turning the short way.
    pub fn at(&self, place: f64) -> Quaternion {
        value_at(&self.keys, place)
    }
}

/// Where several keys share the place, the last one counts.
fn value_at<T: Value>(keys: &[(f64, T)], place: f64) -> T {
    let next = keys.partition_point(|&(at, _)| at <= place);
    between(keys[next.saturating_sub(1)], keys[next.min(keys.len() - 1)], place)
}

fn between<T: Value>((from, before): (f64, T), (to, after): (f64, T), place: f64) -> T {
    if to > from && place > from { before.mix(after, (place - from) / (to - from)) } else { before }
}

/// The stretch of the keys from one place to another, with a key at each of the two.
fn trimmed<T: Value>(keys: &[(f64, T)], from: f64, to: f64) -> Vec<(f64, T)> {
    let inside = keys.partition_point(|key| key.0 < from)..keys.partition_point(|key| key.0 <= to);
    let inside = &keys[inside];
    let end = |place: f64, outermost: Option<&(f64, T)>| {
        outermost.is_none_or(|key| key.0 != place).then(|| (place, value_at(keys, place)))
    };
    end(from, inside.first())
        .into_iter()
        .chain(inside.iter().copied())
        .chain(end(to, inside.last()))
        .collect()
}

/// Leaves out each key whose value its neighbours would give anyway.
fn thinned<T: Value>(keys: Vec<(f64, T)>) -> Track<T> {
    let mut kept: Vec<(f64, T)> = Vec::new();
    for (i, &(place, value)) in keys.iter().enumerate() {
        let neighbours = kept.last().zip(keys.get(i + 1));
        if !neighbours.is_some_and(|(&before, &after)| between(before, after, place).is_like(value)) {
            kept.push((place, value));
        }
    }
    Track { keys: kept }
}

impl Tracks {
    pub(super) const NONE: &Self = &Self { width: None, tilt: None, orientation: None };

    /// Whether nothing varies.
    pub fn is_empty(&self) -> bool {
        self == Self::NONE
    }

    /// The places of all the keys, in order, and each once.
    fn places(&self) -> Vec<f64> {
        let numbers = [&self.width, &self.tilt].into_iter().flatten().flat_map(Track::keys).map(|key| key.0);
        let mut places: Vec<f64> =
            numbers.chain(self.orientation.iter().flat_map(Track::keys).map(|key| key.0)).collect();
        places.sort_by(f64::total_cmp);
        places.dedup();
        places
    }

    pub(super) fn reversed(&self, spans: usize) -> Self {
        let end = spans as f64;
        let mut tracks = map_tracks!(self, track => {
            let keys = trimmed(&track.keys, 0.0, end).into_iter().rev();
            Track { keys: keys.map(|(place, value)| (end - place, value)).collect() }
        });
        tracks.tilt = tracks.tilt.map(|track| track.map(|tilt| 0.0 - tilt));
        tracks
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Self {
        let (scale, [x, y, z]) = (transform.stroke_scale(), transform.axes);
        let is_mirror = x.dot(y.cross(z)) < 0.0;
        Self {
            width: self.width.as_ref().map(|track| track.map(|width| width * scale)),
            tilt: self.tilt.as_ref().map(|track| track.map(|tilt| if is_mirror { 0.0 - tilt } else { tilt })),
            orientation: self.orientation.as_ref().map(|track| track.map(|turn| turn.transformed(transform))),
        }
    }

    /// These tracks as far as the place `end`, and from the place `start` on those of `next`. A track that only
    /// one side has keeps its outer value on the other.
    pub(super) fn followed_by(self, end: usize, next: &Self, start: usize) -> Self {
        fn join<T: Value>(
            own: Option<Track<T>>,
            end: f64,
            next: &Option<Track<T>>,
            start: f64,
        ) -> Option<Track<T>> {
            let mut keys = own.map(|own| own.keys).unwrap_or_default();
            if !keys.is_empty() {
                let last = (end, value_at(&keys, end));
                keys.truncate(keys.partition_point(|key| key.0 <= end));
                keys.extend(keys.last().is_none_or(|key| key.0 < end).then_some(last));
            }
            if let Some(Track { keys: later }) = next {
                let first = (later[0].0 > 0.0).then_some((0.0, later[0].1));
                keys.extend(first.iter().chain(later).map(|&(place, value)| (start + place, value)));
            }
            (!keys.is_empty()).then_some(Track { keys })
        }
        let (end, start) = (end as f64, start as f64);
        Self {
            width: join(self.width, end, &next.width, start),
            tilt: join(self.tilt, end, &next.tilt, start),
            orientation: join(self.orientation, end, &next.orientation, start),
        }
    }

    /// Constant tracks, with the values that these start with.
    pub(super) fn at_start(&self) -> Self {
        map_tracks!(self, track => Track { keys: vec![(0.0, track.keys[0].1)] })
    }
}

//! Carries the tracks of pieces over to the chain that they make.

use crate::{Contour, Quaternion, Track, Tracks};

/// The keys of the tracks of a chain, as its pieces arrive.
#[derive(Default)]
pub(super) struct Keys {
    /// The spans so far.
    count: f64,
    width: Vec<(f64, f64)>,
    tilt: Vec<(f64, f64)>,
    orientation: Vec<(f64, Quaternion)>,
}

impl Keys {
    pub(super) fn add(&mut self, piece: &Contour, is_bridged: bool) {
        /// The outer values are repeated at the piece's ends, since they hold up to there.
        fn append<T: Copy>(all: &mut Vec<(f64, T)>, track: Option<&Track<T>>, [from, to]: [f64; 2]) {
            let Some(keys) = track.map(Track::keys) else { return };
            let (first, last) = (keys[0], keys[keys.len() - 1]);
            all.extend((first.0 > 0.0).then_some((from, first.1)));
            all.extend(keys.iter().map(|&(place, value)| ((from + place).min(to), value)));
            all.extend((from + last.0 < to).then_some((to, last.1)));
        }
        let Some(Tracks { width, tilt, orientation }) = piece.tracks.as_deref() else { return };
        let from = self.count + f64::from(is_bridged);
        self.count = from + piece.spans().count() as f64;
        append(&mut self.width, width.as_ref(), [from, self.count]);
        append(&mut self.tilt, tilt.as_ref(), [from, self.count]);
        append(&mut self.orientation, orientation.as_ref(), [from, self.count]);
    }

    pub(super) fn into_tracks(self) -> Tracks {
        let (width, tilt) = (Track::new(self.width).ok(), Track::new(self.tilt).ok());
        Tracks { width, tilt, orientation: Track::new(self.orientation).ok() }
    }
}

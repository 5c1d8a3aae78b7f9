//! The widths, tilts and orientations of the rows.

use spline_core::{Contour, Curve, Track, Tracks};
use spline_io::{WarningKind, Warnings};

use crate::samples::Samples;

/// The values at rising `places`. Of two rows at one place, the first has the value before any step there.
fn values<T: Copy>(track: &Option<Track<T>>, at: fn(&Track<T>, f64) -> T, places: &[f64]) -> Vec<T> {
    let Some(track) = track else { return Vec::new() };
    let value = |(row, &place): (usize, &f64)| match keys_at(track, place) {
        [(_, before), ..] if places.get(row + 1) == Some(&place) => *before,
        _ => at(track, place),
    };
    places.iter().enumerate().map(value).collect()
}

fn keys_at<T: Copy>(track: &Track<T>, place: f64) -> &[(f64, T)] {
    let keys = track.keys();
    &keys[keys.partition_point(|key| key.0 < place)..keys.partition_point(|key| key.0 <= place)]
}

fn fill(samples: &mut Samples, tracks: &Tracks, places: &[f64]) {
    samples.widths = values(&tracks.width, Track::<f64>::at, places);
    samples.tilts = values(&tracks.tilt, Track::<f64>::at, places);
    samples.orientations = values(&tracks.orientation, Track::<spline_core::Quaternion>::at, places);
}

/// The rows of a contour of lines. Where a width or a tilt steps, the corner comes twice.
pub(super) fn at_corners(contour: &Contour, tracks: &Tracks) -> Samples {
    let end = if contour.is_closed() { contour.start() } else { contour.end() };
    let points = contour.spans().map(|span| span.start()).chain([end]).collect();
    let corners = Samples { points, ..Samples::default() };
    if tracks.is_empty() {
        return corners;
    }
    let steps = |joint: usize| {
        let mut tracks = [&tracks.width, &tracks.tilt].into_iter().flatten();
        tracks.any(|track| matches!(keys_at(track, joint as f64), [before, .., after] if before.1 != after.1))
    };
    let joints =
        (0..corners.points.len()).flat_map(|joint| std::iter::repeat_n(joint, 1 + usize::from(steps(joint))));
    let joints: Vec<usize> = joints.collect();
    let mut samples = corners.picked(&joints);
    fill(&mut samples, tracks, &joints.into_iter().map(|joint| joint as f64).collect::<Vec<_>>());
    samples
}

/// Fills in the rows of a `curve` that begins at the place `start` of its contour, and gives the place of its end.
pub(super) fn at_own_points(
    samples: &mut Samples,
    curve: &Curve,
    start: f64,
    tracks: &Tracks,
    warnings: &mut Warnings,
) -> f64 {
    let (length, mut places) = (curve.spans().count() as f64, curve.point_places());
    if places.len() < samples.points.len() {
        places.push(places[0] + length);
    }
    // The control points of a periodic B-spline run on past its end.
    let wrapped = |place: f64| if curve.is_closed() && place > length { place - length } else { place };
    let places: Vec<f64> =
        places.into_iter().map(|place| start + wrapped(place).clamp(0.0, length)).collect();
    fill(samples, tracks, &places);

    let range = start..start + length;
    let loses = |track: &Option<Track<f64>>, written: &[f64]| {
        let mut rows: Vec<(f64, f64)> = places.iter().copied().zip(written.iter().copied()).collect();
        rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (Some(track), Ok(rows)) = (track, Track::new(rows)) else { return false };
        let keys = track.keys();
        let own = &keys
            [keys.partition_point(|key| key.0 <= range.start)..keys.partition_point(|key| key.0 < range.end)];
        let is_off = |&(place, value): &(f64, f64)| (rows.at(place) - value).abs() > 1e-6 * value.abs();
        own.iter().filter(|key| is_off(key)).any(|key| keys_at(&rows, key.0).iter().all(|row| row.1 != key.1))
    };
    if loses(&tracks.width, &samples.widths) || loses(&tracks.tilt, &samples.tilts) {
        warnings.add(
            WarningKind::NotKept,
            "widths and tilts are kept only at the points, and change evenly between them",
        );
    }
    range.end
}

//! Latitudes and longitudes on WGS 84, and the plane that they are put on.

use geographiclib_rs::{Geodesic, InverseGeodesic};
use spline_core::Point;
use spline_io::{WarningKind, Warnings};

/// The earth's mean radius in metres.
const RADIUS: f64 = 6_371_009.0;

/// The degrees in a cell such as `47°30′36″N`, `W 8° 15.5'` or `47.51N`. The first of the two `hemispheres`
/// is the positive one.
pub(super) fn degrees(cell: &str, hemispheres: [char; 2]) -> Option<f64> {
    let cell = cell.trim();
    let without = |letter: char| cell.strip_suffix(letter).or_else(|| cell.strip_prefix(letter));
    let (sign, rest) = match hemispheres.map(without) {
        [Some(rest), _] => (1.0, rest),
        [_, Some(rest)] => (-1.0, rest),
        _ if !cell.contains(['°', 'º']) => return None,
        _ => cell.strip_prefix(['-', '−']).map_or((1.0, cell), |rest| (-1.0, rest)),
    };
    let parts =
        rest.split(['°', 'º', '\'', '′', '’', '"', '″', '”', ' ', ':']).filter(|part| !part.is_empty());
    let number =
        |part: &str| part.replace(',', ".").parse().ok().filter(|value| (0.0..=360.0).contains(value));
    let parts: Vec<f64> = parts.map(number).collect::<Option<_>>()?;
    let (_, larger) = parts.split_last()?;
    let is_in_order =
        larger.iter().all(|part| part.fract() == 0.0) && parts[1..].iter().all(|&part| part <= 60.0);
    (parts.len() <= 3 && is_in_order)
        .then(|| sign * parts.iter().rev().fold(0.0, |less, part| part + less / 60.0))
}

/// Turns longitudes in x and latitudes in y into metres east and north of the first point. The projection is
/// the azimuthal equidistant one, from Karney's geodesics, so it holds at the poles and the 180th meridian too.
pub(super) fn project<'a>(points: impl Iterator<Item = &'a mut Point>, warnings: &mut Warnings) {
    let mut points = points.peekable();
    let Some(origin) = points.peek().map(|first| **first) else { return };
    let (earth, mut farthest) = (Geodesic::wgs84(), 0.0_f64);
    for point in points {
        let (distance, azimuth, _, _): (f64, f64, f64, f64) =
            earth.inverse(origin.y, origin.x, point.y, point.x);
        let (east, north) = azimuth.to_radians().sin_cos();
        (point.x, point.y) = (distance * east, distance * north);
        farthest = farthest.max(distance);
    }
    let message = format!(
        "degrees become metres east and north of the first point, at latitude {} and longitude {}",
        origin.y, origin.x
    );
    warnings.add(WarningKind::Assumed, message);
    let angle = farthest / RADIUS;
    let stretch = angle / angle.sin().abs() - 1.0;
    if stretch > 1e-3 {
        let message = format!(
            "a point lies {:.0} km from the first, where a flat map stretches lengths by up to {:.1} %",
            farthest / 1e3,
            100.0 * stretch
        );
        warnings.add(WarningKind::Advice, message);
    }
}

//! A point that is worked back from a curve comes with rounding noise. Where a short decimal lies within
//! that noise, it is the number that the curve was made from.

use crate::{Point, round_to_decimals};

/// The nearest short decimal to `value`, if rounding at this `magnitude` can explain the difference.
pub(super) fn short_decimal(value: f64, magnitude: f64) -> Option<f64> {
    let noise = 1024.0 * f64::EPSILON * magnitude;
    // With three digits to spare, one number in a few hundred is this near by chance.
    let rounded = round_to_decimals(value, (-noise.log10() - 3.0) as u8);
    ((rounded - value).abs() <= noise).then_some(rounded)
}

fn magnitude(points: &[Point]) -> f64 {
    points.iter().map(|point| point.max_norm()).fold(0.0, f64::max)
}

pub(super) fn tidied(points: &[Point]) -> Vec<Point> {
    let magnitude = magnitude(points);
    points
        .iter()
        .map(|point| point.to_array().map(|value| short_decimal(value, magnitude).unwrap_or(value)).into())
        .collect()
}

pub(super) fn is_tidy(points: &[Point]) -> bool {
    let magnitude = magnitude(points);
    points.iter().flat_map(|point| point.to_array()).all(|value| short_decimal(value, magnitude).is_some())
}

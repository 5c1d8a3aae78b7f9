//! The shortest decimals that will do.

use spline_core::{Point, round_to_decimals};
use spline_io::Accuracy;

/// A tidy number gathers errors up to this share of the drawing's size on its way through a document.
const NOISE: f64 = 1e-13;

/// Past this, a power of ten is not exact.
const MAX_DECIMALS: u8 = 22;

#[derive(Clone, Copy)]
pub(super) struct Digits {
    /// How far the curve may move.
    pub(super) allowed: f64,
    /// How far one number may.
    pub(super) error: f64,
    /// A change that is no change.
    pub(super) noise: f64,
    most: Option<u8>,
    /// How many more decimals it is worth to be exact.
    spare: u8,
}

impl Digits {
    /// For a curve that may move by `allowed`, among numbers up to `magnitude`.
    pub(super) fn new(allowed: f64, magnitude: f64, accuracy: &Accuracy) -> Self {
        let is_given = accuracy.tolerance.as_absolute().is_some();
        let noise = (NOISE * magnitude).min(1e-3 * allowed).max(4.0 * f64::EPSILON * magnitude);
        Self {
            allowed,
            error: allowed / 2.0,
            noise,
            most: accuracy.precision,
            spare: if is_given { 0 } else { 2 },
        }
    }

    pub(super) fn within(error: f64) -> Self {
        Self { allowed: error, error, noise: 0.0, most: None, spare: 0 }
    }

    /// The same, with `factor` times the error for each number.
    pub(super) fn finer(self, factor: f64) -> Self {
        Self { error: self.error * factor, ..self }
    }

    /// For a radius, which the precision has no say in.
    pub(super) fn uncapped(self) -> Self {
        Self { most: None, ..self }
    }

    /// For the angle, in degrees, of something that reaches this far.
    pub(super) fn for_angle(self, reach: f64) -> Self {
        let [error, noise] = [self.error, self.noise].map(|length| (length / reach).to_degrees());
        Self { error, noise, ..self.uncapped() }
    }

    /// How many decimals `value` needs, unless it needs all that it has.
    pub(super) fn decimals(self, value: f64) -> Option<u8> {
        let most = self.most.unwrap_or(MAX_DECIMALS);
        let is_within = |decimals, error: f64| (round_to_decimals(value, decimals) - value).abs() <= error;
        let least =
            (0..=most).find(|&decimals| is_within(decimals, self.error.max(self.noise))).or(self.most)?;
        (least..=most.min(least + self.spare))
            .find(|&decimals| is_within(decimals, self.noise))
            .or(Some(least))
    }

    pub(super) fn round(self, value: f64) -> f64 {
        self.decimals(value).map_or(value, |decimals| round_to_decimals(value, decimals))
    }

    pub(super) fn round_point(self, point: Point) -> Point {
        Point::xy(self.round(point.x), self.round(point.y))
    }

    /// The distance, or nothing if it is only noise.
    pub(super) fn beyond_noise(self, distance: f64) -> f64 {
        if distance > 16.0 * self.noise { distance } else { 0.0 }
    }
}

/// A number with no `0` before its point.
pub(super) fn short(value: f64) -> String {
    let mut text = (value + 0.0).to_string();
    if value != 0.0 && value.abs() < 1.0 {
        text.remove(usize::from(value < 0.0));
    }
    text
}

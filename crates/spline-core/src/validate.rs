//! The checks that the constructors share.

use crate::{Error, Point, Result};

/// The highest degree of a Bézier or B-spline. Blender stops here too.
pub const MAX_DEGREE: usize = 63;

/// The largest coordinate, knot, time or weight. Within it, no product of a few of them overflows.
pub const MAX_MAGNITUDE: f64 = 1e50;

/// The smallest weight, time step or chord that is divided by.
pub(crate) const MIN_DIVISOR: f64 = 1.0 / MAX_MAGNITUDE;

pub(crate) fn is_finite(value: f64) -> bool {
    value.abs() <= MAX_MAGNITUDE
}

pub(crate) fn points(
    points: impl IntoIterator<Item = impl Into<Point>>,
    needed: usize,
) -> Result<Vec<Point>> {
    let points: Vec<Point> = points.into_iter().map(Into::into).collect();
    if points.len() < needed {
        return Err(Error::TooFewPoints { needed, found: points.len() });
    }
    vectors("point", &points)?;
    Ok(points)
}

pub(crate) fn vectors(what: &'static str, vectors: &[Point]) -> Result<()> {
    let faulty = vectors.iter().position(|vector| !vector.to_array().into_iter().all(is_finite));
    faulty.map_or(Ok(()), |index| Err(Error::NotFinite { what, index }))
}

pub(crate) fn numbers(what: &'static str, numbers: &[f64]) -> Result<()> {
    let faulty = numbers.iter().position(|&number| !is_finite(number));
    faulty.map_or(Ok(()), |index| Err(Error::NotFinite { what, index }))
}

pub(crate) fn count(what: &'static str, needed: usize, found: usize) -> Result<()> {
    if needed == found { Ok(()) } else { Err(Error::Count { what, needed, found }) }
}

pub(crate) fn degree(degree: usize) -> Result<()> {
    if (1..=MAX_DEGREE).contains(&degree) { Ok(()) } else { Err(Error::Degree { degree }) }
}

pub(crate) fn weights(weights: Option<&[f64]>, points: usize) -> Result<()> {
    let Some(weights) = weights else { return Ok(()) };
    count("weights", points, weights.len())?;
    let faulty = weights.iter().position(|weight| !(MIN_DIVISOR..=MAX_MAGNITUDE).contains(weight));
    faulty.map_or(Ok(()), |index| Err(Error::Weight { index, value: weights[index] }))
}

pub(crate) fn range(what: &'static str, value: f64, holds: bool, allowed: &'static str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::Range { what, value, allowed }) }
}

pub(crate) fn positive(what: &'static str, value: f64) -> Result<()> {
    range(what, value, value > 0.0 && value.is_finite(), "a positive number")
}

/// Tension, continuity and bias are ordinarily within ±1; this only keeps the handles finite.
pub(crate) fn shape_parameter(what: &'static str, value: f64) -> Result<()> {
    range(what, value, value.abs() <= 1e6, "within ±1e6")
}

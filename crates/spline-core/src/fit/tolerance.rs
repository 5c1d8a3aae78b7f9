use crate::{Bounds, Curve, Error, Result, validate};

/// The most control points in a result, unless the caller allows more.
pub const DEFAULT_MAX_POINTS: usize = 50_000_000;

/// The largest distance allowed between a curve and what stands for it, measured both ways.
///
/// The default is 1e-5 of each curve's own bounding-box diagonal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance {
    amount: f64,
    relative: bool,
    max_points: usize,
}

impl Tolerance {
    /// A distance in the curve's own unit.
    pub fn absolute(distance: f64) -> Result<Self> {
        validate::positive("the tolerance", distance)?;
        Ok(Self { amount: distance, relative: false, ..Self::default() })
    }

    /// A share of each curve's own bounding-box diagonal. For a speck far from the origin, where
    /// f64 does not resolve that share, it is the least distance that f64 does resolve.
    pub fn relative(share: f64) -> Result<Self> {
        validate::positive("the tolerance", share)?;
        Ok(Self { amount: share, ..Self::default() })
    }

    /// Refuses, as early as can be told, any one result that takes more than `max_points`.
    pub fn with_max_points(self, max_points: usize) -> Self {
        Self { max_points, ..self }
    }

    /// The most points that a result may take.
    pub fn max_points(self) -> usize {
        self.max_points
    }

    /// The same kind of tolerance, `factor` times as large.
    pub fn scaled(self, factor: f64) -> Result<Self> {
        validate::positive("the tolerance", self.amount * factor)?;
        Ok(Self { amount: self.amount * factor, ..self })
    }

    /// The distance, unless the tolerance is relative.
    pub fn as_absolute(self) -> Option<f64> {
        (!self.relative).then_some(self.amount)
    }

    /// The distance allowed for a curve with these bounds.
    pub fn distance_for(self, bounds: Bounds) -> f64 {
        if self.relative { self.amount * bounds.diagonal() } else { self.amount }
    }

    /// Only a relative tolerance needs the curve's exact bounds, which take time.
    pub(crate) fn budget_for(self, curve: &Curve) -> Result<Budget> {
        let is_within_its_points = matches!(curve, Curve::Bezier(_) | Curve::BSpline(_));
        self.budget(if !self.relative && is_within_its_points { curve.hull() } else { curve.bounds() })
    }

    pub(crate) fn budget(self, bounds: Bounds) -> Result<Budget> {
        let rounding = 16.0 * f64::EPSILON * bounds.max_norm();
        let (distance, least) = (self.distance_for(bounds), (16.0 * rounding).max(1e-100));
        let asked = if self.relative { self.amount * bounds.max_norm().max(1e-50) } else { distance };
        if asked < least {
            return Err(Error::ToleranceTooFine { tolerance: distance, least });
        }
        Ok(Budget { distance: distance.max(least) - rounding, rounding, max_points: self.max_points })
    }
}

impl Default for Tolerance {
    fn default() -> Self {
        Self { amount: 1e-5, relative: true, max_points: DEFAULT_MAX_POINTS }
    }
}

/// A tolerance worked out for one curve.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Budget {
    /// What a proof must reach.
    pub(crate) distance: f64,
    /// What is set aside for the rounding in the proof itself, and added to its bound.
    pub(crate) rounding: f64,
    max_points: usize,
}

impl Budget {
    /// What is left once an earlier step has moved the curve so far.
    pub(crate) fn without(self, spent: f64) -> Self {
        Self { distance: self.distance - spent, ..self }
    }

    pub(crate) fn with_max_points(self, max_points: usize) -> Self {
        Self { max_points, ..self }
    }

    pub(crate) fn allow(self, points: usize) -> Result<()> {
        if points > self.max_points { Err(Error::TooManyPoints { limit: self.max_points }) } else { Ok(()) }
    }
}

/// A result that may differ from what it was made from.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Approximation<T> {
    /// The result.
    pub value: T,
    /// No point of either is farther than this from the other. It is 0 where the result is exact,
    /// that is, where it differs by the rounding of f64 alone.
    pub bound: f64,
}

impl<T> Approximation<T> {
    pub(crate) fn exact(value: T) -> Self {
        Self { value, bound: 0.0 }
    }

    pub(crate) fn try_map<U>(self, f: impl FnOnce(T) -> Result<U>) -> Result<Approximation<U>> {
        Ok(Approximation { value: f(self.value)?, bound: self.bound })
    }

    pub(crate) fn map<U>(self, f: impl FnOnce(T) -> U) -> Approximation<U> {
        Approximation { value: f(self.value), bound: self.bound }
    }
}

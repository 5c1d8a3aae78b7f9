//! Rounds the points that define a curve, and bounds what that does to the curve itself.

use crate::{
    Approximation, BSpline, Bezier, CatmullRom, Contour, Curve, Hermite, KochanekBartels, Natural, Point,
    Polyline, Result, Span,
};

/// The number nearest to `value` that has at most this many decimals.
#[inline]
pub fn round_to_decimals(value: f64, decimals: u8) -> f64 {
    let scale = 10_f64.powi(decimals.into());
    // Beyond these, the power of ten or the product is not exact, and there is nothing to round off.
    if decimals <= 22 && (value * scale).abs() < 4e15 { (value * scale).round() / scale } else { value }
}

impl Contour {
    /// The contour with the points of its curves rounded to this many decimals.
    ///
    /// A spline through points can move much further than they do, so the bound is taken from the two
    /// curves. If rounding would merge points or open a gap, the contour stays as it is.
    pub fn rounded(&self, decimals: u8) -> Approximation<Self> {
        let round =
            |point: &Point| Point::from(point.to_array().map(|value| round_to_decimals(value, decimals)));
        let attempt = || {
            let curves =
                self.curves().iter().map(|curve| curve.with_points(curve.points().iter().map(round)));
            let open = Self::new(curves.collect::<Result<_>>().ok()?).ok()?;
            let bound = deviation(self.spans(), open.spans())?;
            (!self.is_closed() || open.ends_meet()).then(|| Approximation {
                value: Self { curves: open.curves, closed: self.closed, tracks: self.tracks.clone() },
                bound,
            })
        };
        attempt().unwrap_or_else(|| Approximation::exact(self.clone()))
    }
}

impl Curve {
    fn with_points(&self, points: impl Iterator<Item = Point>) -> Result<Self> {
        let closed = self.is_closed();
        Ok(match self {
            Self::Arc(_) => self.clone(),
            Self::Polyline(_) if closed => Polyline::new(points)?.closed().into(),
            Self::Polyline(_) => Polyline::new(points)?.into(),
            Self::Bezier(own) => Bezier::new(points, own.options().clone())?.into(),
            Self::BSpline(own) => BSpline::new(points, own.options().clone())?.into(),
            Self::CatmullRom(own) => CatmullRom::new(points, own.options())?.into(),
            Self::KochanekBartels(own) => KochanekBartels::new(points, own.options())?.into(),
            Self::Hermite(own) => Hermite::new(points, own.tangents().to_vec(), own.options())?.into(),
            Self::Natural(own) => Natural::new(points, own.options())?.into(),
        })
    }
}

/// The largest distance between matching control points, which bounds the distance between two chains
/// of spans; nothing unless they match in number, degree and weights.
pub(crate) fn deviation(
    these: impl Iterator<Item = Span>,
    mut those: impl Iterator<Item = Span>,
) -> Option<f64> {
    let mut largest = 0.0_f64;
    for this in these {
        let that = those.next().filter(|that| that.degree() == this.degree())?;
        let scale = this.controls[0].weight / that.controls[0].weight;
        for (a, b) in this.controls.iter().zip(&that.controls) {
            let distance = a.point.distance(b.point);
            if !(distance.is_finite() && (a.weight - b.weight * scale).abs() <= 1e-11 * a.weight) {
                return None;
            }
            largest = largest.max(distance);
        }
    }
    those.next().is_none().then_some(largest)
}

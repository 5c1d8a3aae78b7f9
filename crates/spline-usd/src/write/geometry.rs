//! The curves of a shape as the arrays of one prim.

use std::borrow::Cow;

use spline_core::{Bounds, Contour, Curve, Point, Shape, round_to_decimals};
use spline_io::{Accuracy, Error, Result, Stored};

use super::primvar::{self, Primvar};

/// The plainest kind of prim that holds all of a shape exactly.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Form {
    #[default]
    Linear,
    Cubic,
    Nurbs,
}

#[derive(Default)]
pub(super) struct Geometry {
    pub(super) form: Form,
    /// Whether every curve is a loop that leaves out its return.
    pub(super) is_periodic: bool,
    /// Where the points are measured from.
    pub(super) origin: Point,
    pub(super) points: Vec<Point>,
    pub(super) counts: Vec<usize>,
    // Only for NURBS.
    pub(super) orders: Vec<usize>,
    pub(super) knots: Vec<f64>,
    pub(super) ranges: Vec<[f64; 2]>,
    pub(super) weights: Vec<f64>,
    // Only where they vary.
    pub(super) widths: Option<Primvar>,
    pub(super) tilts: Option<Primvar>,
}

impl Geometry {
    pub(super) fn of(shape: &Shape) -> Result<Self> {
        let form = if shape.curves().all(|curve| curve.degree() == 1) {
            Form::Linear
        } else if shape.curves().all(Curve::is_cubic) {
            Form::Cubic
        } else {
            Form::Nurbs
        };
        // Blender loses the last handle of a periodic Bézier, so a smooth loop spells out its return.
        let is_polygon = |contour: &Contour| contour.is_closed() && contour.spans().nth(2).is_some();
        let is_periodic = form == Form::Linear && shape.contours.iter().all(is_polygon);
        let mut geometry = Self { form, is_periodic, ..Self::default() };
        let contours: Vec<Cow<Contour>> =
            shape.contours.iter().map(|own| primvar::fit_for(own, form)).collect();
        contours.iter().try_for_each(|contour| geometry.add(contour))?;
        geometry.widths = Primvar::widths(&geometry, &contours, shape.style.stroke_width);
        geometry.tilts = Primvar::tilts(&geometry, &contours);
        Ok(geometry)
    }

    fn add(&mut self, contour: &Contour) -> Result<()> {
        let before = self.points.len();
        match self.form {
            Form::Linear => self.points.extend(contour.spans().map(|span| span.start())),
            Form::Cubic => {
                contour.for_each_exact_cubic(|cubic| self.points.extend(&cubic.0[..3]))?;
            }
            Form::Nurbs => {
                let spline = contour.to_piecewise_b_spline();
                self.points.extend(spline.points());
                self.orders.push(spline.degree() + 1);
                self.knots.extend(spline.knots().unwrap_or_default());
                self.ranges.push(spline.domain());
                self.weights.extend(spline.weights().unwrap_or_default());
                self.weights.resize(self.points.len(), 1.0);
            }
        }
        if self.form != Form::Nurbs && !self.is_periodic {
            self.points.push(if contour.is_closed() { contour.start() } else { contour.end() });
        }
        self.counts.push(self.points.len() - before);
        Ok(())
    }

    /// The box of the control points, which holds the curves.
    pub(super) fn hull(&self) -> Bounds {
        self.points.iter().copied().fold(Bounds::at(self.points[0]), Bounds::with)
    }

    /// Rounds the points to the precision, and finds how far that and the 32 bits of USD can move the
    /// curves. A transform has 64 bits, so points far from the origin are first measured from a nearer one.
    pub(super) fn stored(mut self, accuracy: &Accuracy) -> Result<Stored<Self>> {
        let (hull, rounding) = (self.hull(), accuracy.rounding(1.0));
        let allowed = accuracy.tolerance.distance_for(hull);
        if self.loss_in_32_bits() > allowed / 10.0 {
            self.origin = round_point_near(hull);
            self.points.iter_mut().for_each(|point| *point = *point - self.origin);
        }
        if let Some(decimals) = accuracy.precision {
            for point in &mut self.points {
                *point = point.to_array().map(|value| round_to_decimals(value, decimals)).into();
            }
        }
        let bound = rounding + self.loss_in_32_bits();
        if !bound.is_finite() {
            return Err(Error::request("a curve is too large for the 32-bit points of USD"));
        }
        Ok(Stored::new(self, bound))
    }

    fn loss_in_32_bits(&self) -> f64 {
        let kept = |point: &Point| Point::from(point.to_array().map(|value| f64::from(value as f32)));
        self.points.iter().map(|point| point.distance(kept(point))).fold(0.0, f64::max)
    }
}

/// The middle of `hull`, to a power of two that is small beside it, so that subtracting it is exact.
fn round_point_near(hull: Bounds) -> Point {
    let step = (hull.diagonal().max(hull.slack()) / 16.0).log2().floor().exp2();
    hull.center().to_array().map(|value| (value / step).round() * step).into()
}

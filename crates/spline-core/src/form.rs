//! Any path in any form.

use crate::{Approximation, Contour, Curve, Document, Result, Tolerance};

/// A form that any contour can be rewritten in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// One chain of unweighted cubics.
    Bezier,
    /// One Hermite spline.
    Hermite,
    /// Catmull-Rom splines.
    CatmullRom,
    /// One centripetal Catmull-Rom spline.
    SingleCatmullRom,
    /// One B-spline.
    BSpline,
    /// One polyline.
    Polyline,
}

impl Contour {
    /// The same path in another form.
    pub fn rewritten(&self, form: Form, tolerance: Tolerance) -> Result<Approximation<Self>> {
        let rewritten = match form {
            Form::Polyline => self.to_polyline(tolerance)?.map(Curve::from),
            Form::BSpline => Approximation::exact(self.to_b_spline().into()),
            Form::Bezier => self.to_cubics(tolerance)?.map(Curve::from),
            _ => return Err(crate::Error::EmptyContour),
        };
        Ok(rewritten.map(Self::from))
    }
}

impl Document {
    /// Every contour in another form; see [`Contour::rewritten`].
    pub fn rewritten(&self, form: Form, tolerance: Tolerance) -> Result<Approximation<Self>> {
        let (mut shapes, mut bound, mut points) = (Vec::with_capacity(self.shapes.len()), 0.0_f64, 0);
        for shape in &self.shapes {
            let mut contours = Vec::with_capacity(shape.contours.len());
            for contour in &shape.contours {
                let rewritten = contour.rewritten(form, tolerance)?;
                points += rewritten.value.curves().iter().map(|curve| curve.points().len()).sum::<usize>();
                if points > tolerance.max_points() {
                    return Err(crate::Error::TooManyPoints { limit: tolerance.max_points() });
                }
                bound = bound.max(rewritten.bound);
                contours.push(rewritten.value);
            }
            shapes.push(shape.with_contours(contours));
        }
        Ok(Approximation { value: Self::new(shapes, self.unit), bound })
    }
}

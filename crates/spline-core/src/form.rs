//! Any path in any form.

mod b_spline;
mod catmull_rom;
mod hermite;
mod rounding;
mod tidy;

pub(crate) use rounding::deviation;
pub use rounding::round_to_decimals;

use crate::fit::single_catmull_rom;
use crate::{Approximation, CatmullRom, Contour, Curve, Document, Ends, Error, Result, Timing, Tolerance};

/// A form that any contour can be rewritten in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// One chain of unweighted cubics. Exact if the contour [is cubic](Curve::is_cubic).
    Bezier,
    /// One Hermite spline, which keeps given times. Exact if the contour is cubic.
    Hermite,
    /// One Catmull-Rom spline if the path is one, and otherwise a uniform one of four points, with dropped
    /// ends, for each span. Exact if the contour is cubic.
    CatmullRom,
    /// One centripetal Catmull-Rom spline with reflected ends and no tension, which is what a game engine
    /// takes. It follows any path within the tolerance, corners included.
    SingleCatmullRom,
    /// One B-spline, with the fewest knots that the path's smoothness allows. Always exact.
    BSpline,
    /// One polyline.
    Polyline,
}

impl Contour {
    /// The same path in another form. A path that is one Catmull-Rom spline or one uniform B-spline gets
    /// that spline's own points back.
    ///
    /// ```
    /// use spline_core::{CatmullRom, Contour, Form, Tolerance};
    ///
    /// let road = CatmullRom::uniform([[0.0, 0.0], [4.0, 1.0], [6.0, 5.0], [9.0, 4.0]])?;
    /// let bezier = Contour::from(road.clone()).rewritten(Form::Bezier, Tolerance::default())?;
    /// let back = bezier.value.rewritten(Form::CatmullRom, Tolerance::default())?;
    /// assert_eq!((back.value, back.bound), (Contour::from(road), 0.0));
    /// # Ok::<(), spline_core::Error>(())
    /// ```
    pub fn rewritten(&self, form: Form, tolerance: Tolerance) -> Result<Approximation<Self>> {
        Ok(self.curves_in(form, tolerance)?.map(|contour| contour.with_tracks_of(self)))
    }

    fn curves_in(&self, form: Form, tolerance: Tolerance) -> Result<Approximation<Self>> {
        let closed = self.is_closed();
        let lone = match self.curves() {
            [only] if only.is_closed() == closed => Some(only),
            _ => None,
        };
        match (form, lone) {
            (Form::Hermite, Some(Curve::Hermite(_))) | (Form::CatmullRom, Some(Curve::CatmullRom(_))) => {
                Ok(Approximation::exact(self.clone()))
            }
            (Form::Hermite, Some(timed)) if timed.times().is_some() => {
                Ok(Approximation::exact(hermite::exactly(timed.spans().collect(), closed, true)?.into()))
            }
            (Form::Hermite, _) => self
                .to_cubics(tolerance)?
                .try_map(|cubics| Ok(hermite::exactly(cubics.spans().collect(), closed, false)?.into())),
            (Form::CatmullRom, _) => {
                self.to_cubics(tolerance)?.try_map(|cubics| catmull_rom::exactly(&cubics))
            }
            (Form::SingleCatmullRom, _) => match self.as_plain_centripetal(tolerance) {
                Some(spline) => Ok(Approximation::exact(spline.into())),
                None => Ok(single_catmull_rom(self, tolerance)?.map(Self::from)),
            },
            (Form::Bezier, _) => Ok(self.to_cubics(tolerance)?.map(Self::from)),
            (Form::BSpline, _) => Ok(Approximation::exact(b_spline::fewest_knots(self).into())),
            (Form::Polyline, _) => Ok(self.to_polyline(tolerance)?.map(Self::from)),
        }
    }

    fn as_plain_centripetal(&self, tolerance: Tolerance) -> Option<CatmullRom> {
        let cubics = self.curves().iter().all(Curve::is_cubic).then(|| self.to_cubics(tolerance))?.ok()?;
        catmull_rom::recognize(&cubics.value, &[0.5]).filter(|spline| {
            let plain_ends = spline.ends() == Ends::Reflect && spline.end_tangents().is_none();
            *spline.timing() == Timing::Alpha(0.5) && spline.tension() == 0.0 && plain_ends
        })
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
                    return Err(Error::TooManyPoints { limit: tolerance.max_points() });
                }
                bound = bound.max(rewritten.bound);
                contours.push(rewritten.value);
            }
            shapes.push(shape.with_contours(contours));
        }
        Ok(Approximation { value: Self { bound: self.bound + bound, ..self.with_shapes(shapes) }, bound })
    }
}

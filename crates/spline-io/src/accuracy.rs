use spline_core::{Form, Tolerance};

use crate::{Error, Flag, Length, Result, message};

spline_core::with_setters! {
    /// How closely a writer must follow the curves.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct Accuracy {
        /// For curves that the format cannot hold exactly, in the document's unit. Default: 1e-5 of each
        /// curve's own size.
        pub tolerance: Tolerance,
        /// The most decimals in a coordinate. Knots, weights and angles are always written in full.
        /// Default: the shortest text that reads back as the same number.
        pub precision: Option<u8>,
        /// Rewrite every contour in this form first, within the same tolerance. Default: each keeps its own.
        pub form: Option<Form>,
        /// Refit every contour with as few pieces as the tolerance allows: those of the form, or else those of the
        /// format. Default: no.
        pub simplify: bool,
    }
}

impl Accuracy {
    /// How far rounding can move a point, in the document's unit, if the numbers that are written are
    /// `scale` times the document's. A curve that lies within its control points moves no further.
    pub fn rounding(&self, scale: f64) -> f64 {
        self.precision.map_or(0.0, |decimals| 3_f64.sqrt() / 2.0 * 0.1_f64.powi(decimals.into()) / scale)
    }

    /// What is left of the tolerance for approximating, once `rounding` is paid for. A relative
    /// tolerance stays whole, and the rounding comes on top.
    pub fn tolerance_after(&self, rounding: f64) -> Result<Tolerance> {
        match self.tolerance.as_absolute() {
            Some(allowed) if rounding >= allowed => {
                let [rounding, allowed] =
                    [rounding, allowed].map(|value| Length::new(value, None).rounded_up());
                let message =
                    format!("rounding moves the curve by up to {rounding}, but the tolerance is {allowed}");
                Err(Error::request(message).with_help(message![
                    "raise ",
                    Flag("precision"),
                    " or ",
                    Flag("tolerance")
                ]))
            }
            Some(allowed) => Ok(self.tolerance.scaled(1.0 - rounding / allowed)?),
            None => Ok(self.tolerance),
        }
    }
}

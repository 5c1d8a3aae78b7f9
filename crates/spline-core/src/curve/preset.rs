use crate::named::named;
use crate::{Ends, Result, validate};

/// Another tool's idea of a Catmull-Rom spline: its default alpha and ends, what it means by
/// tension, and what it does at a repeated point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Preset {
    /// `CatmullRomCurve3` of three.js: alpha 0.5, reflected ends. Tension, 0.5 by default, is the
    /// factor on the chord between a point's neighbours, and counts only when alpha is 0.
    Three,
    /// `curveCatmullRom` of d3-shape, and with alpha 0 its `curveCardinal`: alpha 0.5, zero ends.
    D3,
    /// *A Primer on Bézier Curves*, and equation 15 of Tayebi Arasteh and Kalisz: uniform, dropped
    /// ends. Tension is τ, 1 by default, which divides the handles.
    Pomax,
    /// The Python package `splines`: uniform, natural ends.
    Splines,
    /// The `catmullRom` basis of USD: uniform, dropped ends.
    Usd,
    /// `CubicCardinalSpline` of Bevy: uniform, reflected ends, tension as in three.js.
    Bevy,
    /// `DrawCurve` of GDI+: uniform, duplicated ends, tension as in three.js.
    Gdi,
    /// `CreateCatmullRomSpline` of Babylon.js: uniform, duplicated ends.
    Babylon,
}

named!(Preset, "preset", {
    Three = "three",
    D3 = "d3",
    Pomax = "pomax",
    Splines = "splines",
    Usd = "usd",
    Bevy = "bevy",
    Gdi = "gdi",
    Babylon = "babylon",
});

/// three.js takes a step below this for a repeated point.
pub(super) const THREE_MIN_STEP: f64 = 1e-4;
/// d3 takes a step up to this for a repeated point.
pub(super) const D3_MIN_STEP: f64 = 1e-12;

impl Preset {
    pub(super) fn alpha(self) -> f64 {
        if self.keeps_repeats() { 0.5 } else { 0.0 }
    }

    pub(super) fn ends(self) -> Ends {
        match self {
            Self::Three | Self::Bevy => Ends::Reflect,
            Self::D3 => Ends::Zero,
            Self::Pomax | Self::Usd => Ends::Drop,
            Self::Splines => Ends::Natural,
            Self::Gdi | Self::Babylon => Ends::Duplicate,
        }
    }

    /// Whether the tool has a rule of its own for repeated points.
    pub(super) fn keeps_repeats(self) -> bool {
        matches!(self, Self::Three | Self::D3)
    }

    /// Our tension, for the tool's own.
    pub(super) fn tension(self, given: Option<f64>, alpha: Option<f64>) -> Result<f64> {
        let Some(given) = given else { return Ok(0.0) };
        Ok(match self {
            Self::Three if alpha.is_some_and(|alpha| alpha > 0.0) => 0.0,
            Self::Three | Self::Bevy | Self::Gdi => 1.0 - 2.0 * given,
            Self::Pomax => {
                validate::range("the tension τ", given, given.abs() >= 1e-6, "at least 1e-6 from 0")?;
                1.0 - 1.0 / given
            }
            Self::D3 | Self::Splines | Self::Usd | Self::Babylon => given,
        })
    }
}

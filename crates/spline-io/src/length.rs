use std::fmt;

use spline_core::Unit;

use crate::{Error, Flag, Result, message};

/// A length with or without a unit. It parses from `0.01mm`, `1e-3 in` or `2`, and prints with six
/// significant digits at most.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Length {
    /// The number.
    pub value: f64,
    /// What it counts.
    pub unit: Option<Unit>,
}

impl Length {
    /// A length of `value` in `unit`.
    pub fn new(value: f64, unit: Option<Unit>) -> Self {
        Self { value, unit }
    }

    /// The number in a document of this `unit`. A bare number is in that unit already.
    pub fn in_unit(self, unit: Option<Unit>) -> Result<f64> {
        match (self.unit, unit) {
            (None, _) => Ok(self.value),
            (Some(own), Some(unit)) => Ok(self.value * own.in_units_of(unit)),
            (Some(_), None) => Err(Error::request(format!("{self} has a unit, but the input has none"))
                .with_help(message![
                    "give a bare number, or say what the input's numbers mean with ",
                    Flag("unit")
                ])),
        }
    }

    /// With two significant digits, and no smaller, so that a bound is still a bound.
    pub fn rounded_up(self) -> Self {
        let step = 10_f64.powf(self.value.log10().floor() - 1.0);
        let value = (self.value / step * (1.0 - 1e-12)).ceil() * step;
        if value.is_finite() { Self { value, ..self } } else { self }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value: f64 = format!("{:.5e}", self.value).parse().map_err(|_| fmt::Error)?;
        if value == 0.0 || (1e-5..1e12).contains(&value.abs()) {
            write!(f, "{}", value + 0.0)?;
        } else {
            write!(f, "{value:e}")?;
        }
        self.unit.iter().try_for_each(|unit| write!(f, " {unit}"))
    }
}

impl std::str::FromStr for Length {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (number, unit) =
            text.split_at(text.trim_end_matches(|c: char| c.is_alphabetic() || c == '-').len());
        let value = number.trim().parse().ok().filter(|value: &f64| value.is_finite());
        let value =
            value.ok_or_else(|| Error::request("a length is a number, or one with a unit, as in 0.01mm"))?;
        Ok(Self { value, unit: (!unit.is_empty()).then(|| unit.parse()).transpose()? })
    }
}

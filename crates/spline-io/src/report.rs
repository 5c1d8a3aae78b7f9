use std::fmt;

use spline_core::{Curve, Document, Unit};

use crate::{WarningKind, Warnings};

/// What a reader gives: the document, and whatever it could not take into it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The curves. There may be none, and then the warnings say what the input held.
    pub document: Document,
    /// What was left out or assumed.
    pub warnings: Warnings,
}

impl Reading {
    /// Adds the warning that every reader owes: for points that repeat their neighbour.
    pub fn new(document: Document, mut warnings: Warnings) -> Self {
        let repeated = document.curves().map(Curve::repeated_points).sum();
        warnings.add_count(
            WarningKind::RepeatedPoints,
            "a point that repeats its neighbour counts once",
            repeated,
        );
        Self { document, warnings }
    }
}

/// What a writer did. It prints as `3 curves, 41 cubics, exact`, or as `…, within 0.0004 mm`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// How many curves the document has.
    pub curves: usize,
    /// How many pieces of each kind were written, by the singular of their name.
    pub counts: Vec<(&'static str, usize)>,
    /// The proved distance from the true curves, in `unit`, with any rounding; 0 means exact.
    pub bound: f64,
    /// The document's unit.
    pub unit: Option<Unit>,
    /// What a person must know to use the file, such as the unit of numbers that cannot state theirs.
    pub remark: Option<String>,
    /// What was not kept.
    pub warnings: Warnings,
}

impl Report {
    /// The report on `document` before anything is written.
    pub fn new(document: &Document) -> Self {
        let (curves, unit) = (document.curves().count(), document.unit);
        Self { curves, counts: Vec::new(), bound: 0.0, unit, remark: None, warnings: Warnings::default() }
    }

    /// Records that `count` more pieces with this singular name were written.
    pub fn count(&mut self, name: &'static str, count: usize) {
        match self.counts.iter_mut().find(|(counted, _)| *counted == name) {
            Some((_, total)) => *total += count,
            None if count > 0 => self.counts.push((name, count)),
            None => {}
        }
    }

    /// Records that a curve was written within `bound`.
    pub fn reach(&mut self, bound: f64) {
        self.bound = self.bound.max(bound);
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, count) in [("curve", self.curves)].iter().chain(&self.counts) {
            let plural = if *count == 1 {
                ""
            } else if name.ends_with("ch") {
                "es"
            } else {
                "s"
            };
            write!(f, "{count} {name}{plural}, ")?;
        }
        if self.bound == 0.0 {
            f.write_str("exact")?;
        } else {
            write!(f, "within {}", Length::new(self.bound, self.unit).rounded_up())?;
        }
        self.remark.iter().try_for_each(|remark| write!(f, "; {remark}"))
    }
}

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
    pub fn in_unit(self, unit: Option<Unit>) -> crate::Result<f64> {
        match (self.unit, unit) {
            (None, _) => Ok(self.value),
            (Some(own), Some(unit)) => Ok(self.value * own.in_units_of(unit)),
            (Some(_), None) => {
                Err(crate::Error::request(format!("{self} has a unit, but the input has none"))
                    .with_help("give a bare number, or say what the input's numbers mean with --unit"))
            }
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
    type Err = crate::Error;

    fn from_str(text: &str) -> crate::Result<Self> {
        let (number, unit) =
            text.split_at(text.trim_end_matches(|c: char| c.is_alphabetic() || c == '-').len());
        let value = number.trim().parse().ok().filter(|value: &f64| value.is_finite());
        let value = value
            .ok_or_else(|| crate::Error::request("a length is a number, or one with a unit, as in 0.01mm"))?;
        Ok(Self { value, unit: (!unit.is_empty()).then(|| unit.parse()).transpose()? })
    }
}

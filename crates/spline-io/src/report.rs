use std::fmt;

use spline_core::{Bounds, Curve, Document, Unit};

use crate::{Attribute, Length, WarningKind, Warnings};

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
    /// The attributes that the document uses and the format has no place for. The warnings tell of each.
    pub lost: Vec<Attribute>,
    /// The box of the curves, in `unit`, as the format sees them.
    pub bounds: Option<Bounds>,
}

impl Report {
    /// The report on `document` before anything is written.
    pub fn new(document: &Document) -> Self {
        let (curves, unit) = (document.curves().count(), document.unit);
        Self {
            curves,
            counts: Vec::new(),
            bound: 0.0,
            unit,
            remark: None,
            warnings: Warnings::default(),
            lost: Vec::new(),
            bounds: None,
        }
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

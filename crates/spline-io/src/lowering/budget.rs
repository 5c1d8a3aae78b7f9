//! How one tolerance is shared between what a document has spent already, fitting and rounding.
//!
//! Only a tolerance that was given as a distance is shared. The default is a share of each curve's size: it
//! bounds the fitting, and rounding comes on top.

use spline_core::{Document, Tolerance, Unit};

use crate::{
    Accuracy, Capabilities, Error, Flag, Length, Message, Numbers, Report, Result, WarningKind, Warnings,
    message,
};

/// How much of what rounding leaves is kept spare on each further attempt, since a new fit rounds differently.
const SPARE: [f64; 3] = [0.1, 0.5, 0.9];

#[derive(Debug)]
pub(super) struct Budget {
    tolerance: Tolerance,
    /// What the document came with.
    spent: f64,
    /// For fitting and rounding together; infinite if the tolerance is relative.
    left: f64,
    unit: Option<Unit>,
    /// The format, if its 32 bits are all that rounds.
    single: Option<Message>,
}

impl Budget {
    pub(super) fn new(
        document: &Document,
        capabilities: &Capabilities,
        accuracy: &Accuracy,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let (tolerance, spent, unit) = (accuracy.tolerance, document.bound, document.unit);
        let allowed = tolerance.as_absolute().unwrap_or(f64::INFINITY);
        if spent >= allowed {
            let [spent, allowed] = [Length::new(spent, unit).rounded_up(), Length::new(allowed, unit)];
            let message = format!(
                "joining or cutting has moved the curves by up to {spent}, but the tolerance is {allowed}"
            );
            warnings.add(WarningKind::OverTolerance, message);
        }
        let left = if spent < allowed { allowed - spent } else { allowed };
        let single = (capabilities.numbers == Numbers::Single && accuracy.precision.is_none())
            .then(|| capabilities.name.clone());
        let budget = Self { tolerance, spent, left, unit, single };

        // Where rounding is bounded and not measured, this is known before anything is printed.
        let rounding = accuracy.rounding(capabilities.scale);
        let is_bounded = matches!(capabilities.numbers, Numbers::Controls | Numbers::ControlsAndArcs);
        if is_bounded && rounding >= left { Err(budget.refusal(rounding)) } else { Ok(budget) }
    }

    /// The first share for a shape whose rounding is expected to take this much, and this part of the rest.
    pub(super) fn share(&self, (rounding, part): (f64, f64)) -> Share<'_> {
        let fitting = ((self.left - rounding) * (1.0 - part)).max(self.left / 16.0);
        Share { budget: self, fitting, attempt: 0 }
    }

    pub(super) fn refusal(&self, rounding: f64) -> Error {
        let moved = Length::new(rounding + self.spent, self.unit).rounded_up();
        let allowed = Length::new(self.tolerance.as_absolute().unwrap_or(self.left), self.unit);
        let (cause, help) = match &self.single {
            Some(format) => (
                message!["rounding to the 32-bit numbers of ", format.clone()],
                message!["ask for a larger ", Flag("tolerance")],
            ),
            None => ("rounding".into(), message!["raise ", Flag("precision"), " or ", Flag("tolerance")]),
        };
        Error::request(
            cause.and(format!(" moves the curves by up to {moved}, but the tolerance is {allowed}")),
        )
        .with_help(help)
    }

    /// Completes the bound. Only points at a given spacing can have passed the tolerance.
    pub(super) fn close(&self, report: &mut Report) {
        if report.bound > self.left * (1.0 + 1e-12) {
            let message =
                "lines through points at this spacing stray from the curve by more than the tolerance";
            report.warnings.add(WarningKind::OverTolerance, message);
        }
        report.bound += self.spent;
    }
}

/// What one attempt at a shape may spend on fitting.
pub(super) struct Share<'a> {
    budget: &'a Budget,
    fitting: f64,
    attempt: usize,
}

impl Share<'_> {
    pub(super) fn tolerance(&self) -> Result<Tolerance> {
        let whole = self.budget.tolerance;
        Ok(whole.as_absolute().map_or(Ok(whole), |allowed| whole.scaled(self.fitting / allowed))?)
    }

    /// How far rounding may move a shape that was fitted within `fitted`.
    pub(super) fn room_after(&self, fitted: f64) -> f64 {
        self.budget.left * (1.0 + 1e-12) - fitted
    }

    /// A smaller share, unless fitting more closely cannot make room for this `rounding`.
    pub(super) fn after(&self, rounding: f64, fitted: f64) -> Option<Self> {
        let fitting = (self.budget.left - rounding) * (1.0 - SPARE.get(self.attempt)?);
        (fitted > 0.0 && fitting > 0.0).then_some(Self { fitting, attempt: self.attempt + 1, ..*self })
    }
}

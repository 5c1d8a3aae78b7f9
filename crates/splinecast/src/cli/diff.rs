//! `splinecast diff`

mod cause;

use std::path::PathBuf;

use serde_json::json;
use splinecast::spline_core::{Bounds, Gap, Tolerance, Unit};
use splinecast::{Error, Length};

use crate::info::shown;
use crate::input::{self, Input};
use crate::messages::{Failure, Messages, harmless};
use crate::{Status, pair, report, target, values};

pub(crate) const EXAMPLES: &str = "\
Examples:
  splinecast diff logo.svg laser.dxf --tolerance 0.01mm
  splinecast diff road.csv road.dxf --json";

/// A conversion may use all of its tolerance, and the measurement has its own rounding.
const SPARE: f64 = 1.001;

#[derive(clap::Args)]
#[command(after_help = pair::OPTIONS)]
pub(crate) struct Args {
    /// A file, or - for standard input; lengths are given in its unit
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The file to compare it with
    #[arg(value_name = "B")]
    second: PathBuf,
    /// Exit with 3 if the curves are farther apart than this [default: 1e-5 of the larger drawing's size]
    #[arg(long, value_name = "LENGTH", value_parser = values::length, allow_hyphen_values = true)]
    tolerance: Option<Length>,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: input::Args,
}

pub(crate) fn run(args: &Args, messages: &Messages) -> Result<Status, Failure> {
    let inputs = pair::read(&args.input, [&args.first, &args.second], messages)?;
    let comparison =
        Comparison::new(&inputs, args.tolerance).map_err(|error| Failure::about(&inputs[0].name, error))?;
    let answer = match (args.json, messages.is_quiet()) {
        (true, _) => comparison.json(),
        (false, false) => comparison.text(),
        (false, true) => String::new(),
    };
    // A reader that stops early must not turn a difference into success.
    target::print(&answer).or_else(|failure| if failure.is_closed_pipe() { Ok(()) } else { Err(failure) })?;
    Ok(if comparison.differs { Status::Objection } else { Status::Done })
}

struct Comparison<'a> {
    inputs: &'a [Input; 2],
    unit: Option<Unit>,
    bounds: Bounds,
    gap: Gap,
    tolerance: f64,
    differs: bool,
    notes: Vec<String>,
}

impl<'a> Comparison<'a> {
    fn new(inputs: &'a [Input; 2], tolerance: Option<Length>) -> splinecast::Result<Self> {
        let [first, second] = inputs.each_ref().map(|input| &input.reading.document);
        let (Some(gap), Some(a), Some(b)) = (first.distance_to(second), first.bounds(), second.bounds())
        else {
            return Err(Error::invalid("there are no curves to compare"));
        };
        let unit = first.unit.or(second.unit);
        let by_default = Tolerance::default().distance_for(if a.diagonal() > b.diagonal() { a } else { b });
        let tolerance = tolerance.map_or(Ok(by_default), |length| length.in_unit(unit))?;
        let differs = gap.distance > SPARE * tolerance;

        let mut notes = Vec::new();
        if let (Some(bare), Some(unit)) =
            (inputs.iter().find(|input| input.reading.document.unit.is_none()), unit)
        {
            notes.push(format!(
                "{} has no unit, so its numbers are taken as {unit}; --unit says otherwise",
                bare.name
            ));
        }
        notes.extend(differs.then(|| cause::find(inputs, [a, b], unit, tolerance, gap.distance)).flatten());
        Ok(Self { inputs, unit, bounds: a.union(b), gap, tolerance, differs, notes })
    }

    /// The file that the gap starts on, and the other.
    fn sides(&self) -> [&str; 2] {
        let [first, second] = self.inputs.each_ref().map(|input| input.name.as_str());
        if self.gap.is_from_first { [first, second] } else { [second, first] }
    }

    fn text(&self) -> String {
        let [distance, tolerance] =
            [self.gap.distance, self.tolerance].map(|value| Length::new(value, self.unit));
        let mut lines = vec![match (self.differs, self.gap.distance > 0.0) {
            (true, _) => format!("different: up to {distance} apart, over the tolerance of {tolerance}"),
            (false, true) => format!("same: up to {distance} apart, within the tolerance of {tolerance}"),
            (false, false) => "same: no measurable distance apart".to_owned(),
        }];
        if self.gap.distance > 0.0 {
            let ([own, other], place) = (self.sides(), shown(self.gap.from, self.bounds).join(", "));
            lines.push(format!("the largest gap is at ({place}), where {own} is farthest from {other}"));
        }
        lines.iter().chain(&self.notes).map(|line| harmless(line) + "\n").collect()
    }

    fn json(&self) -> String {
        let gap =
            json!({"on": self.sides()[0], "at": self.gap.from.to_array(), "nearest": self.gap.to.to_array()});
        let inputs = self.inputs.each_ref().map(|input| {
            json!({"input": input.name, "format": input.format.name(), "warnings": report::warnings(&input.reading.warnings)})
        });
        let answer = json!({
            "same": !self.differs,
            "distance": self.gap.distance,
            "tolerance": self.tolerance,
            "unit": self.unit.map(Unit::name),
            "largest_gap": (self.gap.distance > 0.0).then_some(gap),
            "notes": self.notes,
            "inputs": inputs,
        });
        format!("{answer:#}\n")
    }
}

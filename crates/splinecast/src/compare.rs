//! How far apart two files are.

mod cause;
mod pair;

use serde_json::json;
use spline_core::{Bounds, Gap, Tolerance, Unit};
use spline_io::{Error, Length, Message, Result, message};

use crate::inspect::shown;
use crate::options::UNIT;
use crate::{Input, report};

/// A conversion may use all of its tolerance, and the measurement has its own rounding.
const SPARE: f64 = 1.001;

/// The largest distance between the curves of two inputs, and where it is.
///
/// ```
/// use splinecast::{Comparison, Input, Options, Source};
///
/// let files = [Source::new("low.csv", "0,0\n9,0\n"), Source::new("high.csv", "0,2\n9,2\n")];
/// let inputs = Input::read_pair(files, &Options::default())?;
/// let comparison = Comparison::new(&inputs, None)?;
/// assert_eq!((comparison.differs, comparison.gap.distance), (true, 2.0));
/// # Ok::<(), splinecast::Failure>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison<'a> {
    inputs: &'a [Input; 2],
    bounds: Bounds,
    /// What the distances are measured in.
    pub unit: Option<Unit>,
    /// The largest gap.
    pub gap: Gap,
    /// The distance up to which they count as the same.
    pub tolerance: f64,
    /// Whether the gap is larger than that.
    pub differs: bool,
    /// What was assumed, and what alone sets them apart if that is a view, a scale or a shift.
    pub notes: Vec<Message>,
}

impl<'a> Comparison<'a> {
    /// Compares inputs that are in one unit, as [`Input::read_pair`] gives them. The default `tolerance` is
    /// 1e-5 of the larger one's size.
    pub fn new(inputs: &'a [Input; 2], tolerance: Option<Length>) -> Result<Self> {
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
            notes.push(message![
                format!("{} has no unit, so its numbers are taken as {unit}; ", bare.name),
                UNIT,
                " says otherwise"
            ]);
        }
        notes.extend(differs.then(|| cause::find(inputs, [a, b], unit, tolerance, gap.distance)).flatten());
        Ok(Self { inputs, unit, bounds: a.union(b), gap, tolerance, differs, notes })
    }

    /// The file that the gap starts on, and the other.
    fn sides(&self) -> [&str; 2] {
        let [first, second] = self.inputs.each_ref().map(|input| input.name.as_str());
        if self.gap.is_from_first { [first, second] } else { [second, first] }
    }

    /// The answer for a person to read.
    pub fn lines(&self) -> Vec<String> {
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
        lines.into_iter().chain(self.notes.iter().map(Message::to_string)).collect()
    }

    /// The answer as one JSON object.
    pub fn to_json(&self) -> String {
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
            "notes": self.notes.iter().map(Message::as_str).collect::<Vec<_>>(),
            "inputs": inputs,
        });
        format!("{answer:#}\n")
    }
}

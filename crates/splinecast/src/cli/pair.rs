//! Two files to compare, in one unit.

use std::mem::take;
use std::path::Path;

use splinecast::{Format, Warning, WarningKind, Warnings};

use crate::input::{self, Input};
use crate::messages::{Failure, Messages};

pub(crate) const OPTIONS: &str = "\
Reading options apply to both files. If their formats differ, --from, --up, --layer and --join apply to the \
first only, as in the conversion that made the second. --unit is for a file that states none, or else the first.";

/// Reads both, says what they left out, and measures the second in the unit of the first. A file with no
/// unit is taken to have that of the other, and keeps none.
pub(crate) fn read(
    args: &input::Args,
    [first, second]: [&Path; 2],
    messages: &Messages,
) -> Result<[Input; 2], Failure> {
    if first == Path::new("-") && second == first {
        return Err(Failure::usage(
            "standard input can be only one of the files",
            "name a file for the other",
        ));
    }
    let mut own = args.clone();
    own.unit = None;
    let mut other = own.clone();
    if Format::from_path(first) != Format::from_path(second) {
        (other.from, other.up, other.layers, other.join) = (None, None, Vec::new(), None);
    }
    let second = other.read(second)?;
    let first = if second.reading.document.unit.is_some() { args } else { &own }.read(first)?;
    let mut inputs = [first, second];

    let used =
        [0, 1].map(|i| without_options_used_by(&inputs[i].reading.warnings, &inputs[1 - i].reading.warnings));
    for (input, warnings) in inputs.iter_mut().zip(used) {
        input.require_curves()?;
        messages.warnings(&input.name, &warnings);
        input.reading.warnings = warnings;
        input.reading.document.unit = input.reading.document.unit.or(args.unit);
    }
    let [first, second] = &mut inputs;
    if let (Some(unit), Some(_)) = (first.reading.document.unit, second.reading.document.unit) {
        let converted = take(&mut second.reading.document).in_unit(unit);
        second.reading.document = converted.map_err(|error| Failure::about(&second.name, error))?;
    }
    Ok(inputs)
}

/// An option that one file has no use for is no cause for a warning if the other has.
fn without_options_used_by(own: &Warnings, other: &Warnings) -> Warnings {
    fn unused_flag(warning: &Warning) -> Option<&str> {
        warning
            .message
            .split(' ')
            .find(|word| warning.kind == WarningKind::UnusedOption && word.starts_with("--"))
    }
    let mut kept = Warnings::default();
    for warning in own {
        if unused_flag(warning).is_none_or(|flag| other.iter().any(|other| unused_flag(other) == Some(flag)))
        {
            kept.add_count(warning.kind, &warning.message, warning.count);
        }
    }
    kept
}

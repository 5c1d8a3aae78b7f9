//! Two files to compare, in one unit.

use std::mem::take;

use crate::{Failure, Format, Input, Options, Source};

impl Input {
    /// Reads two files that both have curves, and measures the second in the unit of the first.
    ///
    /// The edits apply to the first only. If their formats differ, the second is taken to be a conversion of the first, so the options that choose or
    /// change curves apply to the first only. A unit in the options is for a file that states none, or else the first.
    pub fn read_pair([first, second]: [Source; 2], options: &Options) -> Result<[Self; 2], Failure> {
        if first.is_standard_input() && second.is_standard_input() {
            return Err(Failure::usage(
                "standard input can be only one of the files",
                "name a file for the other",
            ));
        }
        let mut own = options.clone();
        own.read.unit = None;
        let is_result = Format::from_path(first.path()) != Format::from_path(second.path());
        let other = if is_result {
            Options { read: own.read.for_result(), ..Options::default() }
        } else {
            Options { edit: Default::default(), ..own.clone() }
        };
        let second = Self::read(second, &other)?;
        let first = Self::read(first, if second.reading.document.unit.is_some() { options } else { &own })?;
        let mut inputs = [first, second];

        Self::forgive_options_used_by_any(&mut inputs);
        for input in &mut inputs {
            input.require_curves()?;
            input.reading.document.unit = input.reading.document.unit.or(options.read.unit);
        }
        let [first, second] = &mut inputs;
        if let (Some(unit), Some(_)) = (first.reading.document.unit, second.reading.document.unit) {
            let converted = take(&mut second.reading.document).in_unit(unit);
            second.reading.document = converted.map_err(|error| Failure::about(&second.name, error))?;
        }
        Ok(inputs)
    }
}

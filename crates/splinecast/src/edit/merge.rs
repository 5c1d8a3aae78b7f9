//! Several inputs as one drawing.

use spline_core::Page;
use spline_io::{Error, Reading, Warning, WarningKind, Warnings, message};

use crate::options::UNIT;
use crate::{Failure, Input, Options, Source};

impl Input {
    /// Reads each of `sources`, merges them in their order, and then applies the edits.
    ///
    /// The drawing has the first unit that any states. Of several, each gives its name as a layer to its shapes
    /// that have none.
    pub fn read_merged(mut sources: Vec<Source>, options: &Options) -> Result<Self, Failure> {
        if sources.len() < 2 {
            return Self::read(sources.pop().ok_or_else(|| Error::request("there is no input"))?, options);
        }
        if sources.iter().filter(|source| source.is_standard_input()).count() > 1 {
            return Err(Failure::usage(
                "standard input can be only one of the files",
                "name a file for the others",
            ));
        }
        let mut inputs = Vec::new();
        for source in sources {
            let layer = source.stem();
            let mut input = Self::read_unedited(source, options)?;
            input.require_curves()?;
            for shape in &mut input.reading.document.shapes {
                shape.layer.get_or_insert_with(|| layer.clone());
            }
            inputs.push(input);
        }
        Self::forgive_options_used_by_any(&mut inputs);
        merged(inputs)?.edited(options)
    }

    /// An option that one file has no use for is no cause for a warning if another has.
    pub(crate) fn forgive_options_used_by_any(inputs: &mut [Self]) {
        let unused: Vec<Vec<_>> = inputs
            .iter()
            .map(|input| input.reading.warnings.iter().filter_map(Warning::unused_option).collect())
            .collect();
        let stands = |warning: &Warning| {
            warning.unused_option().is_none_or(|flag| unused.iter().all(|own| own.contains(&flag)))
        };
        inputs.iter_mut().for_each(|input| input.reading.warnings = input.reading.warnings.filtered(stands));
    }
}

fn merged(inputs: Vec<Input>) -> Result<Input, Failure> {
    let name = inputs.iter().map(|input| input.name.as_str()).collect::<Vec<_>>().join(" + ");
    let (format, mut whole) = (inputs[0].format, inputs[0].reading.document.with_shapes(Vec::new()));
    whole.unit = inputs.iter().find_map(|input| input.reading.document.unit);
    let (mut warnings, mut pages) = (Warnings::default(), Vec::new());
    for Input { name, reading: Reading { mut document, warnings: mut own, .. }, .. } in inputs {
        if let Some(unit) = whole.unit {
            if document.unit.is_none() {
                own.add(
                    WarningKind::Assumed,
                    message![
                        format!("it has no unit, so its numbers are taken as {unit}; "),
                        UNIT,
                        " sets one for all"
                    ],
                );
            }
            document = document.in_unit(unit).map_err(|error| Failure::about(&name, error))?;
        }
        own.iter().for_each(|warning| {
            warnings.add_count(warning.kind, message![&name, ": ", warning.wording()], warning.count);
        });
        pages.push(document.page);
        whole.bound = whole.bound.max(document.bound);
        whole.shapes.append(&mut document.shapes);
    }
    // A drawing that had no page could lie off the others'.
    whole.page = pages.into_iter().reduce(|all, page| Some(joined(all?, page?))).flatten();
    let mut reading = Reading::new(Default::default(), warnings);
    reading.document = whole;
    Ok(Input { name, format, reading })
}

fn joined(mut all: Page, page: Page) -> Page {
    (all.bounds, all.background) = (all.bounds.union(page.bounds), all.background.or(page.background));
    all
}

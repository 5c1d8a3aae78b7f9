//! The JSON of `--report`.

use serde_json::{Map, Value, json};
use splinecast::{Error, Format, Report, Warnings};

use crate::convert::Outcome;
use crate::target::Target;

pub(crate) fn json(outcomes: &[Outcome]) -> String {
    let inputs = outcomes.iter().map(|outcome| {
        json!({
            "input": outcome.input,
            "format": outcome.format.map(Format::name),
            "error": outcome.failure.as_ref().map(|failure| error(&failure.error)),
            "warnings": warnings(&outcome.warnings),
            "outputs": outcome.outputs.iter().map(output).collect::<Value>(),
        })
    });
    format!("{:#}\n", json!({"inputs": inputs.collect::<Value>()}))
}

fn error(error: &Error) -> Value {
    json!({
        "message": error.message(),
        "line": error.position().map(|position| position.line),
        "column": error.position().map(|position| position.column),
        "help": error.help(),
    })
}

fn output((target, format, report): &(Target, Format, Report)) -> Value {
    json!({
        "output": target.to_string(),
        "format": format.name(),
        "curves": report.curves,
        "counts": report.counts.iter().map(|&(name, count)| (name.to_owned(), count.into())).collect::<Map<_, _>>(),
        "bound": report.bound,
        "unit": report.unit.map(|unit| unit.name()),
        "summary": report.to_string(),
        "warnings": warnings(&report.warnings),
    })
}

pub(crate) fn warnings(warnings: &Warnings) -> Value {
    let each = warnings.iter().map(|warning| {
        json!({
            "kind": warning.kind.name(),
            "note": warning.kind.is_note(),
            "message": warning.message,
            "count": warning.count,
        })
    });
    each.collect()
}

//! What became of each input, and that as JSON.

use std::fmt;

use serde_json::{Map, Value, json};
use spline_io::{Error, Mention, Message, Report, Warnings};

use crate::inspect::size;
use crate::{Failure, Format};

/// What became of one input.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What messages call it.
    pub input: String,
    /// The format that it was read as.
    pub format: Option<Format>,
    /// What reading left out or assumed, and the options that had no effect.
    pub warnings: Warnings,
    /// What was written.
    pub outputs: Vec<Written>,
    /// Why not all was.
    pub failure: Option<Failure>,
    /// Whether the failure is only that there were warnings, and the options are strict.
    pub is_objection: bool,
}

/// One output.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// What messages call it.
    pub name: String,
    /// Its format.
    pub format: Format,
    /// Its counts, bound and warnings.
    pub report: Report,
}

/// Its report, and the drawing's size, which is how a wrong unit shows.
impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.report)?;
        self.report.bounds.iter().try_for_each(|&bounds| write!(f, "; {}", size(bounds, self.report.unit)))
    }
}

impl Written {
    /// An output that is complete.
    pub fn new(name: String, format: Format, report: Report) -> Self {
        Self { name, format, report }
    }
}

impl Outcome {
    /// An input of this name, of which nothing has become yet.
    pub fn new(input: String) -> Self {
        Self {
            input,
            format: None,
            warnings: Warnings::default(),
            outputs: Vec::new(),
            failure: None,
            is_objection: false,
        }
    }

    /// The same outcome, with each option in its messages as `spell` writes it.
    pub fn respelled(mut self, spell: impl Fn(&Mention) -> String) -> Self {
        self.warnings = self.warnings.respelled(&spell);
        for output in &mut self.outputs {
            output.report.warnings = output.report.warnings.respelled(&spell);
        }
        self.failure =
            self.failure.map(|failure| Failure { error: failure.error.respelled(&spell), ..failure });
        self
    }

    /// The report on several inputs, as one JSON object.
    pub fn to_json(outcomes: &[Self]) -> String {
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
}

fn error(error: &Error) -> Value {
    let (message, help) = error.wording();
    let members = json!({
        "kind": error.kind().name(),
        "message": error.message(),
        "line": error.position().map(|position| position.line),
        "column": error.position().map(|position| position.column),
        "help": error.help(),
    });
    let members = with_parts(members, "message_parts", message);
    help.into_iter().fold(members, |members, help| with_parts(members, "help_parts", help))
}

/// Adds a `message` that names options again, as a list of its texts and those options, so that a front end can
/// spell them in its own way.
fn with_parts(mut members: Value, key: &str, message: &Message) -> Value {
    let unused = || ('\u{e000}'..=char::MAX).find(|&mark| !message.as_str().contains(mark));
    if let Some(mark) = message.mentions().next().and_then(|_| unused()) {
        let marked = message.respelled(|_| mark.into());
        let mut options =
            message.mentions().map(|named| json!({"option": named.flag.0, "value": named.value}));
        let parts = marked.as_str().split(mark).flat_map(|text| [Some(text.into()), options.next()]);
        members[key] = parts.flatten().filter(|part: &Value| part != "").collect();
    }
    members
}

fn output(Written { name, format, report }: &Written) -> Value {
    json!({
        "output": name,
        "format": format.name(),
        "curves": report.curves,
        "counts": report.counts.iter().map(|&(name, count)| (name.to_owned(), count.into())).collect::<Map<_, _>>(),
        "bound": report.bound,
        "unit": report.unit.map(|unit| unit.name()),
        "size": report.bounds.map(|bounds| bounds.size().to_array()),
        "summary": report.to_string(),
        "warnings": warnings(&report.warnings),
    })
}

pub(crate) fn warnings(warnings: &Warnings) -> Value {
    let each = warnings.iter().map(|warning| {
        let members = json!({
            "kind": warning.kind.name(),
            "note": warning.kind.is_note(),
            "message": warning.message,
            "count": warning.count,
        });
        with_parts(members, "message_parts", &warning.wording())
    });
    each.collect()
}

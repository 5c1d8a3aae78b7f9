//! `splinecast convert`

use std::path::PathBuf;

use rayon::prelude::*;

use super::Status;
use super::messages::Messages;
use super::options::{Declared, Takes};
use super::plan::{Job, plan};
use super::{progress, wildcards};
use crate::{Failure, Outcome, Setting, Source, Target};

pub(super) const EXAMPLES: &str = "\
Examples:
  splinecast convert road.csv -o road.svg -o road.dxf -o road.py    then: blender --python road.py
  splinecast convert wing.dat --width 200mm -o wing.dxf
  splinecast convert plan.dxf -o laser.dxf --dedupe --join 0.01mm --cut-order
  splinecast convert drawings/ --out-dir pictures --to svg";

#[derive(Clone)]
pub(super) struct Convert;

impl Takes for Convert {
    fn takes(_: &Setting) -> bool {
        true
    }
}

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("destination").args(["outputs", "out_dir"]).required(true))]
pub(super) struct Args {
    /// Files, or - for standard input; -o merges several, and --out-dir converts each
    #[arg(value_name = "INPUT", required = true)]
    pub(super) inputs: Vec<PathBuf>,
    /// A file to write, or - for standard output; repeat for more
    #[arg(short = 'o', long = "output", value_name = "OUTPUT")]
    pub(super) outputs: Vec<PathBuf>,
    /// Write one file for each input into this folder
    #[arg(long, value_name = "DIR", requires = "to")]
    pub(super) out_dir: Option<PathBuf>,
    /// With --out-dir: subfolders too, keeping their structure
    #[arg(long, conflicts_with = "outputs", hide_short_help = true)]
    pub(super) recursive: bool,
    /// Write the counts, bounds, warnings and errors as JSON
    #[arg(long, value_name = "FILE", hide_short_help = true)]
    pub(super) report: Option<PathBuf>,
    #[command(flatten)]
    pub(super) options: Declared<Convert>,
}

pub(super) fn run(mut args: Args, messages: &Messages) -> Result<Status, Failure> {
    args.inputs = args.inputs.iter().flat_map(|input| wildcards::expanded(input)).collect();
    let options = args.options.checked()?;
    let jobs = plan(&args, messages)?;
    let many = jobs.len() > 1;
    progress::expect(jobs.len());
    progress::yield_to(&args.inputs, &args.outputs);
    let work = |Job { inputs, outputs }| {
        let sources: Vec<Source> = inputs.into_iter().map(Source::file).collect();
        let outcome = match outputs {
            Ok(outputs) => crate::convert(sources, &outputs, options),
            Err(failure) => Outcome { failure: Some(failure), ..Outcome::new(sources[0].name()) },
        };
        progress::step();
        outcome
    };
    let outcomes: Vec<Outcome> =
        if many { jobs.into_par_iter().map(work).collect() } else { jobs.into_iter().map(work).collect() };
    progress::hide();

    let statuses: Vec<Status> = outcomes.iter().map(|outcome| tell(outcome, messages)).collect();
    if many {
        let failed = outcomes.iter().zip(&statuses).filter(|(_, status)| **status != Status::Done);
        let failed: Vec<&str> = failed.map(|(outcome, _)| outcome.input.as_str()).collect();
        match failed.len() {
            0 => messages.summary("done", format_args!("{} files converted", outcomes.len())),
            count => {
                messages.error(&format!("{count} of {} files failed: {}", outcomes.len(), failed.join(", ")));
            }
        }
    }
    if let Some(path) = &args.report {
        Target::new(path).write(|writer| Ok(writer.write_all(Outcome::to_json(&outcomes).as_bytes())?))?;
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Done))
}

fn tell(outcome: &Outcome, messages: &Messages) -> Status {
    messages.warnings(&outcome.input, &outcome.warnings);
    for output in &outcome.outputs {
        messages.warnings(&output.name, &output.report.warnings);
        messages.summary(&output.name, output);
    }
    let status = match &outcome.failure {
        // Its help repeats the warnings, which have just been told.
        Some(failure) if outcome.is_objection && !messages.is_quiet() => {
            messages.error(&failure.to_string());
            Status::Failed
        }
        Some(failure) => messages.failure(failure),
        None => Status::Done,
    };
    if outcome.is_objection { Status::Objection } else { status }
}

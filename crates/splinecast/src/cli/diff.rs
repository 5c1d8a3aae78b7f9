//! `splinecast diff`

use std::path::PathBuf;

use super::messages::{Messages, harmless_lines};
use super::options::{Declared, Takes, is_for_reading};
use super::{Status, print};
use crate::{Comparison, Failure, Input, Length, Setting, Source};

pub(super) const EXAMPLES: &str = "\
Examples:
  splinecast diff logo.svg laser.dxf --tolerance 0.01mm
  splinecast diff road.csv road.dxf --json";

pub(super) const TWO_FILES: &str = "\
Edits apply to the first file, and reading options to both. If their formats differ, those that choose or change curves, such as --layer \
and --join, apply to the first only, as in the conversion that made the second. --unit is for a file that states \
none, or else the first.";

#[derive(Clone)]
pub(super) struct Diff;

impl Takes for Diff {
    fn takes(setting: &Setting) -> bool {
        is_for_reading(setting)
    }
}

#[derive(clap::Args)]
#[command(after_long_help = TWO_FILES)]
pub(super) struct Args {
    /// A file, or - for standard input; lengths are given in its unit
    #[arg(value_name = "A")]
    first: PathBuf,
    /// The file to compare it with
    #[arg(value_name = "B")]
    second: PathBuf,
    /// Exit with 3 if the curves are farther apart than this. Default: 1e-5 of the larger drawing's size
    #[arg(long, value_name = "LENGTH", value_parser = distance, allow_hyphen_values = true)]
    tolerance: Option<Length>,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Declared<Diff>,
}

fn distance(text: &str) -> Result<Length, String> {
    let length = text.trim().parse::<Length>().map_err(|error| error.to_string())?;
    if length.value >= 0.0 { Ok(length) } else { Err("it cannot be negative".into()) }
}

pub(super) fn run(args: &Args, messages: &Messages) -> Result<Status, Failure> {
    let inputs = Input::read_pair([&args.first, &args.second].map(Source::file), args.options.checked()?)?;
    inputs.iter().for_each(|input| messages.warnings(&input.name, &input.reading.warnings));
    let comparison =
        Comparison::new(&inputs, args.tolerance).map_err(|error| Failure::about(&inputs[0].name, error))?;
    let answer = match (args.json, messages.is_quiet()) {
        (true, _) => comparison.to_json(),
        (false, false) => harmless_lines(comparison.lines()),
        (false, true) => String::new(),
    };
    // A reader that stops early must not turn a difference into success.
    print(&answer).or_else(|failure| if failure.is_closed_pipe() { Ok(()) } else { Err(failure) })?;
    Ok(if comparison.differs { Status::Objection } else { Status::Done })
}

//! `splinecast info`

use std::path::PathBuf;

use super::messages::harmless_lines;
use super::options::{Declared, Takes, is_for_looking};
use super::print;
use crate::{Failure, Input, Inspection, Setting, Source};

pub(super) const EXAMPLES: &str = "\
Examples:
  splinecast info part.dxf
  splinecast info logo.svg --json";

#[derive(Clone)]
pub(super) struct Info;

impl Takes for Info {
    fn takes(setting: &Setting) -> bool {
        is_for_looking(setting)
    }
}

#[derive(clap::Args)]
pub(super) struct Args {
    /// The file to read, or - for standard input
    #[arg(value_name = "INPUT")]
    path: PathBuf,
    /// Answer in JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    options: Declared<Info>,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let options = args.options.checked()?;
    let input = Input::read(Source::file(&args.path), options)?.reshaped(&options.write)?;
    let inspection = Inspection::of(&input);
    print(&if args.json { inspection.to_json() } else { harmless_lines(inspection.lines()) })
}

//! The `splinecast` command.

mod convert;
mod diff;
mod info;
mod input;
mod manual;
mod messages;
mod pair;
mod plan;
mod preview;
mod report;
mod target;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use splinecast::spline_blender;

use messages::{Failure, Messages};
use target::Target;

const EXAMPLES: &str = "\
Moves curves between tools without changing their shape: exact where the target can hold the curve, \
otherwise within a proved tolerance, and nothing lost without a word.

Examples:
  splinecast convert road.csv -o road.svg -o road.dxf -o road.py
  splinecast convert logo.svg -o laser.dxf --dxf-profile polylines
  splinecast convert drawings/ --out-dir pictures --to svg
  splinecast info part.dxf
  splinecast diff logo.svg laser.dxf
  splinecast preview road.csv -o road.png";

const STATUSES: &str = "\
`splinecast COMMAND --help` lists a command's options.

Exit status: 0 done, 1 failed, 2 wrong usage, 3 warnings under --strict or files that differ under diff.";

#[derive(Parser)]
#[command(name = "splinecast", version, about = EXAMPLES, after_help = STATUSES, max_term_width = 110)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print errors only
    #[arg(short, long, global = true, display_order = 900)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    /// Convert a file to other formats, or many files to one format
    #[command(before_help = convert::EXAMPLES)]
    Convert(Box<convert::Args>),
    /// Say what a file holds, and what a conversion would leave out
    #[command(before_help = info::EXAMPLES)]
    Info(Box<info::Args>),
    /// Measure how far apart the curves of two files are, and say where
    #[command(before_help = diff::EXAMPLES)]
    Diff(Box<diff::Args>),
    /// Draw the curves with their points and handles
    #[command(before_help = preview::EXAMPLES)]
    Preview(Box<preview::Args>),
    /// List the formats, each of which is read and written
    Formats,
    /// Write the Blender add-on, which imports and exports all these formats
    BlenderAddon {
        /// The zip to write; install it in Blender's Preferences > Add-ons
        #[arg(short, long, value_name = "FILE.zip")]
        output: PathBuf,
    },
    /// Print completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page, as roff
    Manual,
}

/// How a command ended, in rising order of gravity.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done,
    /// There were warnings under `--strict`, or the files of a `diff` differ.
    Objection,
    Failed,
    WrongUsage,
}

fn main() -> ExitCode {
    let cli = Cli::parse();
    let messages = Messages::new(cli.quiet);
    let status = run(cli.command, &messages).unwrap_or_else(|failure| messages.failure(&failure));
    ExitCode::from(match status {
        Status::Done => 0,
        Status::Failed => 1,
        Status::WrongUsage => 2,
        Status::Objection => 3,
    })
}

fn run(command: Command, messages: &Messages) -> Result<Status, Failure> {
    match command {
        Command::Convert(args) => return convert::run(&args, messages),
        Command::Info(args) => info::run(&args)?,
        Command::Diff(args) => return diff::run(&args, messages),
        Command::Preview(args) => preview::run(&args, messages)?,
        Command::Formats => target::print(&manual::formats())?,
        Command::BlenderAddon { output } => {
            let target = Target::new(&output);
            target.write(|writer| spline_blender::write_addon(writer))?;
            messages.summary(&target, "the add-on; install it in Blender's Preferences > Add-ons");
        }
        Command::Completions { shell } => target::print(&manual::completions(shell))?,
        Command::Manual => target::print(&manual::page())?,
    }
    Ok(Status::Done)
}

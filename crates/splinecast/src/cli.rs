//! The command line: only arguments and printing.

mod convert;
mod diff;
mod folders;
mod info;
mod interrupt;
mod manual;
mod messages;
mod options;
mod plan;
mod preview;
mod progress;
mod wildcards;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand};

use crate::{Failure, Target};
use messages::Messages;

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

const STATUSES: &str =
    "0 done, 1 failed, 2 wrong usage, 3 warnings under --strict or files that differ under diff.";

#[derive(Parser)]
#[command(name = "splinecast", version, about = EXAMPLES, max_term_width = 110)]
#[command(after_help = format!("`splinecast COMMAND --help` lists a command's options.\n\nExit status: {STATUSES}"))]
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

/// Runs the command with these `arguments`, of which the first is its own name, and returns its exit status.
pub fn run(arguments: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let status = match Cli::try_parse_from(arguments) {
        Ok(cli) => {
            interrupt::watch();
            let _progress = progress::Progress::start(cli.quiet);
            let messages = Messages::new(cli.quiet);
            dispatch(cli.command, &messages).unwrap_or_else(|failure| messages.failure(&failure))
        }
        Err(answer) => {
            // There is nowhere left to report a failure of printing.
            let _ = answer.print();
            if answer.use_stderr() { Status::WrongUsage } else { Status::Done }
        }
    };
    match status {
        Status::Done => 0,
        Status::Failed => 1,
        Status::WrongUsage => 2,
        Status::Objection => 3,
    }
}

/// Writes a command's answer to standard output.
fn print(text: &str) -> Result<(), Failure> {
    progress::hide();
    Target::new("-").write(|writer| Ok(writer.write_all(text.as_bytes())?))
}

fn dispatch(command: Command, messages: &Messages) -> Result<Status, Failure> {
    match command {
        Command::Convert(args) => return convert::run(*args, messages),
        Command::Info(args) => info::run(&args)?,
        Command::Diff(args) => return diff::run(&args, messages),
        Command::Preview(args) => preview::run(&args, messages)?,
        Command::Formats => print(&manual::formats())?,
        Command::BlenderAddon { output } => {
            let target = Target::new(output);
            target.write(|writer| spline_blender::write_addon(writer))?;
            messages.summary(&target, "the add-on; install it in Blender's Preferences > Add-ons");
        }
        Command::Completions { shell } => print(&manual::completions(shell))?,
        Command::Manual => print(&manual::page())?,
    }
    Ok(Status::Done)
}

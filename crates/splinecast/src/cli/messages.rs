//! Everything that goes to standard error.

use std::fmt::Display;
use std::io::Write;

use clap::builder::styling::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::Status;
use crate::{Failure, Position, Warnings};

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const NOTE: Style = AnsiColor::Cyan.on_default().bold();

fn render(failure: &Failure) -> String {
    let message = harmless(failure.error.message());
    let (subject, help) = (failure.subject.as_deref().map(harmless), failure.error.help().map(harmless));
    let help_line = || help.iter().map(|help| format!("\n{NOTE}help{NOTE:#}: {help}")).collect::<String>();
    let body = match (subject, failure.error.position()) {
        (Some(subject), Some(position)) => {
            format!("{message}\n{}", quote(&subject, position, help.as_deref()))
        }
        (Some(subject), None) => format!("{subject}: {message}{}", help_line()),
        (None, _) => format!("{message}{}", help_line()),
    };
    format!("{ERROR}error{ERROR:#}: {body}")
}

fn quote(file: &str, position: &Position, help: Option<&str>) -> String {
    let Position { line, column, excerpt, marked, .. } = position;
    let shown = |text: &str| harmless(&text.replace('\t', "  "));
    let (indent, width) = (shown(&excerpt[..marked.start]).width(), shown(&excerpt[marked.clone()]).width());
    let (gutter, marks) = (" ".repeat(line.to_string().len()), "^".repeat(width.max(1)));
    let help = help.map(|help| format!(" {help}")).unwrap_or_default();
    format!(
        "{gutter}{NOTE}-->{NOTE:#} {file}:{line}:{column}\n{gutter} {NOTE}|{NOTE:#}\n{NOTE}{line} |{NOTE:#} {}\n\
         {gutter} {NOTE}|{NOTE:#} {:indent$}{ERROR}{marks}{help}{ERROR:#}",
        shown(excerpt),
        ""
    )
}

/// Text from a file, with whatever could steer a terminal spelt out.
fn harmless(text: &str) -> String {
    let steers = |c: char| c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    text.chars().map(|c| if steers(c) { c.escape_default().to_string() } else { c.to_string() }).collect()
}

pub(super) fn harmless_lines(lines: Vec<String>) -> String {
    lines.iter().map(|line| harmless(line) + "\n").collect()
}

pub(super) struct Messages {
    quiet: bool,
}

impl Messages {
    pub(super) fn new(quiet: bool) -> Self {
        Self { quiet }
    }

    pub(super) fn is_quiet(&self) -> bool {
        self.quiet
    }

    /// The one line for an output.
    pub(super) fn summary(&self, subject: impl Display, summary: impl Display) {
        if !self.quiet {
            say(&harmless(&format!("{subject}: {summary}")));
        }
    }

    /// The warnings and notes about a file, grouped by kind.
    pub(super) fn warnings(&self, subject: impl Display, warnings: &Warnings) {
        let mut sorted: Vec<_> = warnings.iter().filter(|_| !self.quiet).collect();
        sorted.sort_by_key(|warning| warning.kind);
        for warning in sorted {
            let (style, label) = if warning.kind.is_note() { (NOTE, "note") } else { (WARNING, "warning") };
            say(&format!("{style}{label}{style:#}: {}", harmless(&format!("{subject}: {warning}"))));
        }
    }

    /// An error that is about no one file.
    pub(super) fn error(&self, message: &str) {
        say(&format!("{ERROR}error{ERROR:#}: {}", harmless(message)));
    }

    pub(super) fn failure(&self, failure: &Failure) -> Status {
        if failure.is_closed_pipe() {
            return Status::Done;
        }
        say(&render(failure));
        if failure.subject.is_some() { Status::Failed } else { Status::WrongUsage }
    }
}

/// anstream drops the colours off a terminal, and under `NO_COLOR`.
fn say(line: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = super::progress::above(|| writeln!(anstream::stderr(), "{line}"));
}

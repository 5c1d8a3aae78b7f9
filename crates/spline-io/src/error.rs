use std::ops::Range;
use std::{fmt, io};

use crate::{Flag, Mention, Message, message};

/// The result of reading or writing.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a file cannot be read or written: what is wrong, where, and what to do about it.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    kind: ErrorKind,
    message: Message,
    position: Option<Position>,
    help: Option<Message>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is damaged, ambiguous, or not of this format.
    Invalid,
    /// The input or the result passes one of the [`Limits`](crate::Limits).
    Limit,
    /// The options ask for what cannot be done.
    Request,
    /// The system failed to read or write.
    Io(io::ErrorKind),
    /// A fault of splinecast's own, which a front end caught to keep its host running.
    Internal,
}

impl ErrorKind {
    /// The name in a JSON report.
    pub fn name(self) -> &'static str {
        match self {
            Self::Invalid => "invalid",
            Self::Limit => "limit",
            Self::Request => "request",
            Self::Io(_) => "io",
            Self::Internal => "internal",
        }
    }
}

/// A place in a text file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The character in the line, from 1.
    pub column: usize,
    /// The line, or the part of a long one that is around the place.
    pub excerpt: String,
    /// The bytes of the excerpt that are at fault.
    pub marked: Range<usize>,
}

impl Error {
    /// An error with no position yet.
    pub fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), position: None, help: None }))
    }

    /// An error of the kind [`ErrorKind::Invalid`].
    pub fn invalid(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Invalid, message)
    }

    /// An error of the kind [`ErrorKind::Request`].
    pub fn request(message: impl Into<Message>) -> Self {
        Self::new(ErrorKind::Request, message)
    }

    /// Points at `part`, which is a slice of `text`. Any other `part` leaves the error as it is.
    pub fn at(self, text: &str, part: &str) -> Self {
        match part.as_ptr().addr().checked_sub(text.as_ptr().addr()) {
            Some(start) if start + part.len() <= text.len() => self.at_bytes(text, start..start + part.len()),
            _ => self,
        }
    }

    /// Points at these bytes of `text`.
    pub fn at_bytes(mut self, text: &str, bytes: Range<usize>) -> Self {
        self.0.position = Some(Position::of(text, bytes));
        self
    }

    /// Adds what to do about it, or a likely cause.
    pub fn with_help(mut self, help: impl Into<Message>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    /// Says what the error is in, before its message: `curve 3: …`.
    pub fn within(mut self, subject: impl fmt::Display) -> Self {
        self.0.message = message![format!("{subject}: "), self.0.message];
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What is wrong.
    pub fn message(&self) -> &str {
        self.0.message.as_str()
    }

    /// Where it is, if that is in a text.
    pub fn position(&self) -> Option<&Position> {
        self.0.position.as_ref()
    }

    /// What to do about it.
    pub fn help(&self) -> Option<&str> {
        self.0.help.as_ref().map(Message::as_str)
    }

    /// The message and the help, with the options that they name.
    pub fn wording(&self) -> (&Message, Option<&Message>) {
        (&self.0.message, self.0.help.as_ref())
    }

    /// The same error, with each option as `spell` writes it.
    pub fn respelled(mut self, spell: impl Fn(&Mention) -> String) -> Self {
        self.0.message = self.0.message.respelled(&spell);
        self.0.help = self.0.help.map(|help| help.respelled(&spell));
        self
    }
}

impl Position {
    /// The most bytes quoted before the place, and of the place and what follows it.
    const CONTEXT: usize = 50;

    fn of(text: &str, bytes: Range<usize>) -> Self {
        let start = text.floor_char_boundary(bytes.start);
        let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
        let line_end = text[start..].find(['\r', '\n']).map_or(text.len(), |length| start + length);
        let end = text.floor_char_boundary(bytes.end.clamp(start, line_end).min(start + Self::CONTEXT));
        let from = text.ceil_char_boundary(start.saturating_sub(Self::CONTEXT)).max(line_start);
        let to = text.floor_char_boundary(end + Self::CONTEXT).min(line_end);
        let (before, after) =
            (if from > line_start { "…" } else { "" }, if to < line_end { "…" } else { "" });
        Self {
            line: 1 + memchr::memchr_iter(b'\n', &text.as_bytes()[..line_start]).count(),
            column: 1 + text[line_start..start].chars().count(),
            excerpt: format!("{before}{}{after}", &text[from..to]),
            marked: before.len() + start - from..before.len() + end - from,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Position { line, column, .. }) = self.position() {
            write!(f, "line {line}, column {column}: ")?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let text = error.to_string();
        // The system's number for the error means nothing to a user.
        let number = error.raw_os_error().map(|number| format!(" (os error {number})")).unwrap_or_default();
        Self::new(ErrorKind::Io(error.kind()), text.strip_suffix(&number).unwrap_or(&text))
    }
}

impl From<spline_core::Error> for Error {
    fn from(error: spline_core::Error) -> Self {
        use spline_core::Error::{ToleranceTooFine, TooManyPoints, Unprovable};
        let text = error.to_string();
        match error {
            TooManyPoints { .. } => Self::new(ErrorKind::Limit, text)
                .with_help(message!["ask for a larger tolerance or spacing, or raise ", Flag("max-points")]),
            ToleranceTooFine { .. } | Unprovable { .. } => {
                Self::request(text).with_help(message!["ask for a larger ", Flag("tolerance")])
            }
            _ => Self::invalid(text),
        }
    }
}

//! Errors that know how much of the file they spoil.

use std::ops::Range;

use spline_io::{Error, ErrorKind, Message};

pub(super) type Result<T> = std::result::Result<T, Fault>;

/// An error that has no line yet. Finding a line takes a pass over the text, and most faults only become warnings.
pub(super) struct Fault {
    pub(super) error: Error,
    /// The addresses of the text that is at fault.
    place: Option<Range<usize>>,
    /// Whether it costs the file, and not only one prim.
    pub(super) is_fatal: bool,
}

impl Fault {
    /// Something that makes no sense in one prim.
    pub(super) fn invalid(message: impl Into<Message>) -> Self {
        Error::invalid(message).into()
    }

    /// Bad syntax, or a binary file that contradicts itself.
    pub(super) fn damage(error: Error) -> Self {
        Self { is_fatal: true, ..error.into() }
    }

    /// Points at `part`, which is a slice of the file's text.
    pub(super) fn at(self, part: &str) -> Self {
        let start = part.as_ptr().addr();
        Self { place: Some(start..start + part.len()), ..self }
    }

    pub(super) fn map(self, change: impl FnOnce(Error) -> Error) -> Self {
        Self { error: change(self.error), ..self }
    }

    /// The error, with its line if its place is in `text`.
    pub(super) fn located(self, text: &str) -> Error {
        let first = text.as_ptr().addr();
        match self.place.filter(|place| first <= place.start && place.end <= first + text.len()) {
            Some(place) => self.error.at_bytes(text, place.start - first..place.end - first),
            None => self.error,
        }
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self { is_fatal: error.kind() != ErrorKind::Invalid, error, place: None }
    }
}

impl From<spline_core::Error> for Fault {
    fn from(error: spline_core::Error) -> Self {
        Error::from(error).into()
    }
}

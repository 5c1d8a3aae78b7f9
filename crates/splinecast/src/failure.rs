use std::{fmt, io};

use spline_io::{Error, ErrorKind, Message};

/// An error, and the file that it is about.
#[derive(Debug)]
#[non_exhaustive]
pub struct Failure {
    /// What messages call the file. An error that is about none is wrong usage.
    pub subject: Option<String>,
    /// What is wrong.
    pub error: Error,
}

impl Failure {
    /// An error in the file `subject`.
    pub fn about(subject: impl fmt::Display, error: impl Into<Error>) -> Self {
        Self { subject: Some(subject.to_string()), error: error.into() }
    }

    /// A request that makes no sense, whatever the files hold.
    pub fn usage(message: impl Into<Message>, help: impl Into<Message>) -> Self {
        Error::request(message).with_help(help).into()
    }

    /// Whether the reader of an output has closed it, as `head` does when it has all that it wants.
    pub fn is_closed_pipe(&self) -> bool {
        self.error.kind() == ErrorKind::Io(io::ErrorKind::BrokenPipe)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self { subject: None, error }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.subject.iter().try_for_each(|subject| write!(f, "{subject}: "))?;
        self.error.fmt(f)
    }
}

impl std::error::Error for Failure {}

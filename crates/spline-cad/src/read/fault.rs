use std::cell::Cell;
use std::fmt::Display;

use spline_io::{Error, Limits};

/// Why something in a file cannot be read.
#[derive(Debug)]
pub enum Fault {
    /// It can be skipped, with a warning.
    Local(String),
    /// The whole file is refused.
    Fatal(Error),
}

impl Fault {
    /// The fault of a curve, block or part that is among its own members.
    pub fn cycle(subject: impl Display) -> Self {
        Self::Fatal(Error::invalid(format!("{subject} contains itself")))
    }

    /// Says what a local fault is in, before its message.
    pub fn within(self, subject: impl Display) -> Self {
        match self {
            Self::Local(message) => Self::Local(format!("{subject}: {message}")),
            fatal => fatal,
        }
    }
}

impl From<String> for Fault {
    fn from(message: String) -> Self {
        Self::Local(message)
    }
}

impl From<&str> for Fault {
    fn from(message: &str) -> Self {
        Self::Local(message.to_owned())
    }
}

impl From<spline_core::Error> for Fault {
    fn from(error: spline_core::Error) -> Self {
        Self::Local(error.to_string())
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Fatal(error)
    }
}

/// Where nothing can be skipped, every fault is fatal.
impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        match fault {
            Fault::Local(message) => Self::invalid(message),
            Fault::Fatal(error) => error,
        }
    }
}

/// Counts the points that a reader makes. A file can refer to one curve any number of times, so its size
/// alone bounds neither time nor memory.
#[derive(Debug)]
pub struct PointBudget {
    limits: Limits,
    spent: Cell<usize>,
}

impl PointBudget {
    /// With nothing spent yet.
    pub fn new(limits: Limits) -> Self {
        Self { limits, spent: Cell::new(0) }
    }

    /// Refuses `points` that would pass the limit.
    pub fn spend(&self, points: usize) -> Result<(), Error> {
        self.spent.set(self.spent.get().saturating_add(points));
        self.limits.check_points(self.spent.get())
    }

    /// Refuses to go deeper than the stack allows.
    pub fn descend(&self, depth: usize) -> Result<(), Error> {
        self.limits.check_nesting(depth)
    }
}

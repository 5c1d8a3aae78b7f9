//! obj

pub use spline_io::{Accuracy, Error, Limits, Reading, Report, Result};

/// Options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How large it may be.
    pub limits: Limits,
    /// The axis that is up in the file.
    pub up: Option<spline_io::Up>,
}
/// Whether `bytes` look like this format.
pub fn recognizes(_bytes: &[u8]) -> bool {
    false
}
/// Reads.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<Reading> {
    Err(Error::request("not built yet"))
}
/// Options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// How closely to follow the curves.
    pub accuracy: Accuracy,
    /// The axis that is up in the file.
    pub up: Option<spline_io::Up>,
}
/// Writes.
pub fn write(
    _document: &spline_core::Document,
    _writer: impl std::io::Write,
    _options: &WriteOptions,
) -> Result<Report> {
    Err(Error::request("not built yet"))
}

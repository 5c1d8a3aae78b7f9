//! points

mod columns;
mod options;

pub use columns::Columns;
pub use options::{BlankLines, CurveOptions, Decimal, Layout, ReadOptions, WriteOptions};
pub use spline_io::{Accuracy, Error, Limits, Reading, Report, Result};

/// Whether `bytes` look like this format.
pub fn recognizes(_bytes: &[u8]) -> bool {
    false
}
/// Reads.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<Reading> {
    Err(Error::request("not built yet"))
}
/// Writes.
pub fn write(
    _document: &spline_core::Document,
    _writer: impl std::io::Write,
    _options: &WriteOptions,
) -> Result<Report> {
    Err(Error::request("not built yet"))
}

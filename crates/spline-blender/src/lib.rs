//! blender

pub use spline_io::{Accuracy, Error, Limits, Reading, Report, Result};

/// Writes the add-on as a zip.
pub fn write_addon(_writer: impl std::io::Write) -> Result<()> {
    Err(Error::request("not built yet"))
}
/// Options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How large it may be.
    pub limits: Limits,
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
    /// Write a Python script that holds the data, not the data alone.
    pub script: bool,
    /// A timed curve also moves an object.
    pub animate: bool,
    /// Frames a second. Default: the scene's.
    pub fps: Option<f64>,
}
/// Writes.
pub fn write(
    _document: &spline_core::Document,
    _writer: impl std::io::Write,
    _options: &WriteOptions,
) -> Result<Report> {
    Err(Error::request("not built yet"))
}

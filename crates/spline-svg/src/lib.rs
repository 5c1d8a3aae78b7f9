//! svg

pub use spline_io::{Accuracy, Error, Limits, Reading, Report, Result};

mod write;
pub use write::{WriteOptions, write};
/// Options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How large it may be.
    pub limits: Limits,
    /// Also read what is hidden. Default: no.
    pub include_hidden: bool,
    /// What the file's numbers mean, whatever it says. Default: what it says.
    pub unit: Option<spline_core::Unit>,
    /// Pixels to the inch.
    pub dpi: Option<f64>,
    /// Leave text out.
    pub skip_text: bool,
}
/// Whether `bytes` look like this format.
pub fn recognizes(_bytes: &[u8]) -> bool {
    false
}
/// Reads.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<Reading> {
    Err(Error::request("not built yet"))
}

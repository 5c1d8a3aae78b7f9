//! DXF: the drawings that CAD programs save and that cutting machines accept.

mod color;
mod name;
mod ocs;
mod profile;
mod unit;
mod write;

pub use profile::Profile;
pub use spline_io::{Accuracy, Error, Limits, Plane, Reading, Report, Result};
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
}
/// Whether `bytes` look like this format.
pub fn recognizes(_bytes: &[u8]) -> bool {
    false
}
/// Reads.
pub fn read(_bytes: &[u8], _options: &ReadOptions) -> Result<Reading> {
    Err(Error::request("not built yet"))
}

//! dxf

pub use spline_io::{Accuracy, Error, Limits, Reading, Report, Result};

/// Which entities to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Profile {
    #[default]
    Exact,
    Compatible,
    Arcs,
    Polylines,
    Lines,
}
impl Profile {
    /// Every profile.
    pub const ALL: &[Self] = &[Self::Exact, Self::Compatible, Self::Arcs, Self::Polylines, Self::Lines];
    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Compatible => "compatible",
            Self::Arcs => "arcs",
            Self::Polylines => "polylines",
            Self::Lines => "lines",
        }
    }
}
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
/// Options.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct WriteOptions {
    /// How closely to follow the curves.
    pub accuracy: Accuracy,
    /// Which entities to use.
    pub profile: Profile,
    /// The view for the flat profiles.
    pub plane: spline_io::Plane,
}
/// Writes.
pub fn write(
    _document: &spline_core::Document,
    _writer: impl std::io::Write,
    _options: &WriteOptions,
) -> Result<Report> {
    Err(Error::request("not built yet"))
}

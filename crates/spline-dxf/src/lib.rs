//! DXF: the drawings that CAD programs save and that cutting machines accept.
//!
//! ```
//! use spline_core::{CatmullRom, Document};
//! use spline_dxf::{Profile, ReadOptions, WriteOptions};
//!
//! let road = Document::from(CatmullRom::centripetal([[0.0, 0.0], [40.0, 10.0], [60.0, 50.0]])?);
//! let mut file = Vec::new();
//! let report = spline_dxf::write(&road, &mut file, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 spline, exact");
//!
//! // The same road for a laser cutter: one polyline of tangent arcs.
//! let drawing = spline_dxf::read(&file, &ReadOptions::default())?.document;
//! let options = WriteOptions::default().with_profile(Profile::Polylines);
//! let report = spline_dxf::write(&drawing, std::io::sink(), &options)?;
//! assert!(report.bound < 0.001);
//! # Ok::<(), spline_dxf::Error>(())
//! ```
//!
//! With the cargo feature `dxf`, `from_drawing` and `to_drawing` convert a `Drawing` of the `dxf` crate.
//!
//! # Guarantees
//!
//! - Reading is exact: splines keep their degree, knots and weights, and arcs stay arcs, through any
//!   nesting, mirroring or stretching of blocks. Each INSERT becomes a group.
//! - Colours, linetypes, transparency, draw order and hatch patterns are applied.
//! - Every entity that is not converted is counted in a warning. Data that curves do not need never
//!   fails a file.
//! - Blocks, arrays and the lines of patterns are counted against the [`Limits`] before they are made.
//! - [`Profile::Exact`] writes every curve exactly. The others stay within a proved tolerance.
//!
//! # Limits
//!
//! Text, dimensions, solids and meshes are not read. A fill is written as its outline, and groups are not
//! written as blocks. DWG is another format, and is refused by name.

mod color;
#[cfg(feature = "dxf")]
mod drawing;
mod linetype;
mod name;
mod ocs;
mod profile;
mod read;
mod transparency;
mod unit;
mod write;

#[cfg(feature = "dxf")]
pub use drawing::{from_drawing, to_drawing};
pub use profile::Profile;
pub use read::{Hatches, ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, PageChoice, Plane, Position, Reading, Report, Result, Warning,
    WarningKind, Warnings,
};
pub use write::{WriteOptions, write};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

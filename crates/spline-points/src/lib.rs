//! Curves from and to lists of points: CSV and its kin, GPX, survey lists, airfoils, the curve files of
//! SolidWorks and Creo, and JSON arrays.
//!
//! ```
//! use spline_points::{ReadOptions, WriteOptions};
//!
//! let sheet = "X (mm);Y (mm)\n0;0\n1,5;2\n3,25;-1\n";
//! let document = spline_points::read(sheet.as_bytes(), &ReadOptions::default())?.document;
//!
//! let mut written = Vec::new();
//! spline_points::write(&document, &mut written, &WriteOptions::default().with_own_points(true))?;
//! assert_eq!(written, b"x (mm),y (mm)\n0,0\n1.5,2\n3.25,-1\n");
//! # Ok::<(), spline_points::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Encodings, line ends, separators, quotes and decimal marks make no difference to the curve. A file
//!   that can be read two ways is an error.
//! - No row is dropped: a word or a missing value among the coordinates is an error that points at it.
//! - Every guess is a note. A column that the curve can do without is mended or left out, with a word.
//! - Latitudes and longitudes become metres, and a pause in a log does not swing its curve out.
//! - A setting or a column that the kind of curve has no use for gives a warning.
//! - What is written reads back as the same numbers. A polyline is within the reported bound of its curve.
//!
//! # Limits
//!
//! A list holds points, times, weights, tangents, widths, tilts, orientations and names. It has no place for
//! knots, layers or style, nor for the kind of curve, which [`CurveOptions`] gives for the whole file. GPX and
//! Creo's files are only read. GeoJSON, KML and workbooks are named in an error, and not read.

mod columns;
mod options;
mod pauses;
mod read;
mod samples;
mod write;

pub use columns::Columns;
pub use options::{BlankLines, CurveOptions, Decimal, Layout, ReadOptions, WriteOptions};
pub use read::{read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Warning, WarningKind, Warnings,
};
pub use write::write;

/// Whether a name is written behind an apostrophe, so that a spreadsheet does not run it.
fn starts_like_formula(name: &str) -> bool {
    name.trim_start_matches(['\'', ' ', '\n']).starts_with(['=', '+', '-', '@', '\t'])
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

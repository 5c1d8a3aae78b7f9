//! The curves of IGES files, up to version 5.3.
//!
//! ```
//! use spline_core::{Arc, Document, Point, Unit};
//! use spline_iges::{ReadOptions, WriteOptions};
//!
//! let wheel = Document::from(Arc::circle(Point::ZERO, 12.0)?).in_unit(Unit::Inch)?;
//! let mut file = Vec::new();
//! let report = spline_iges::write(&wheel, &mut file, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 circle, exact");
//! assert_eq!(spline_iges::read(&file, &ReadOptions::default())?.document, wheel);
//! # Ok::<(), spline_iges::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Lines, conics, splines, composite curves, the edges of solids and the borders of trimmed faces are read
//!   exactly. Subfigures are drawn where they are placed.
//! - Every curve is written exactly. The same document gives the same bytes.
//! - Faces, points and whatever else is left out are counted in the warnings. No other file is opened.
//!
//! # Limits
//!
//! Offset curves, and borders that are given only in the parameters of a surface, are left out. The compressed and
//! the binary form are not read. A written name is ASCII, and groups are not written.

mod read;
mod unit;
mod write;

pub use read::{read, recognizes};
pub use spline_cad::{ReadOptions, WriteOptions};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Warning, WarningKind, Warnings,
};
pub use write::write;

/// The colours that have the numbers from 1.
const COLORS: [[u8; 3]; 8] = [
    [0, 0, 0],
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 0],
    [255, 0, 255],
    [0, 255, 255],
    [255, 255, 255],
];

/// The columns of a line that come before the letter of its section.
const TEXT_COLUMNS: usize = 72;

/// Those of them that hold parameters.
const PARAMETER_COLUMNS: usize = 64;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

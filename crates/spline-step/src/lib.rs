//! The curves of STEP files: ISO 10303-21, with the geometry of ISO 10303-42.
//!
//! ```
//! use spline_core::{Arc, Document, Point, Unit};
//! use spline_step::{ReadOptions, WriteOptions};
//!
//! let wheel = Document::from(Arc::circle(Point::ZERO, 12.0)?).in_unit(Unit::Inch)?;
//! let mut file = Vec::new();
//! let report = spline_step::write(&wheel, &mut file, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 circle, exact");
//! assert_eq!(spline_step::read(&file, &ReadOptions::default())?.document, wheel);
//! # Ok::<(), spline_step::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Lines, conics, B-splines, trimmed and composite curves, and the edges of solids are read exactly, each edge
//!   once. The parts of an assembly are drawn where they are placed.
//! - Every curve is written exactly, as an AP214 wireframe. The same document gives the same bytes.
//! - Faces, points and whatever else is left out are counted in the warnings. No other file is opened.
//!
//! # Limits
//!
//! Offset curves, and curves that are given only in the parameters of a surface, are left out. Dashes are read as
//! solid lines. Groups are not written.

mod read;
mod text;
mod write;

pub use read::{read, recognizes};
pub use spline_cad::{ReadOptions, WriteOptions};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Warning, WarningKind, Warnings,
};
pub use write::write;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

//! The curves of the 3dm files of Rhino 2 to 8.
//!
//! ```
//! use spline_core::{Arc, Document, Point, Unit};
//! use spline_rhino::{ReadOptions, WriteOptions};
//!
//! let wheel = Document::from(Arc::circle(Point::ZERO, 12.0)?).in_unit(Unit::Inch)?;
//! let mut file = Vec::new();
//! let report = spline_rhino::write(&wheel, &mut file, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 circle, exact");
//!
//! let read = spline_rhino::read(&file, &ReadOptions::default())?.document;
//! assert_eq!(read.shapes[0].contours, wheel.shapes[0].contours);
//! # Ok::<(), spline_rhino::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Curves of every kind, and the edges of solids and extrusions, are read exactly. Blocks are drawn where they
//!   are placed.
//! - Every curve is written exactly, in the format of Rhino 5, which later versions open. The same document gives
//!   the same bytes.
//! - Faces, meshes and whatever else is left out are counted in the warnings. No other file is opened.
//!
//! # Limits
//!
//! Files of Rhino 1 are refused. Hatches, text and subdivision surfaces are left out, and dashes are read as solid
//! lines. Sublayers are written, but no other groups. The numbers are binary, so a precision has no effect.

mod code;
mod read;
mod unit;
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

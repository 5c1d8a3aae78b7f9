//! The lines and free-form curves of Wavefront OBJ.
//!
//! ```
//! use spline_obj::{ReadOptions, WriteOptions};
//!
//! let text = "v 0 0 0\nv 1 2 0\nv 2 0 0\ncstype bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n";
//! let document = spline_obj::read(text.as_bytes(), &ReadOptions::default())?.document;
//!
//! let report = spline_obj::write(&document, Vec::new(), &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 B-spline, exact");
//! # Ok::<(), spline_obj::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - `l`, and `curv` of all five types, weighted or not, are read exactly and trimmed to their range.
//! - The edges of one object are chained into contours, in whatever order and direction they come.
//! - Every curve is written exactly, with knots that Blender reads as they are meant.
//! - Faces, surfaces and whatever else is left out are counted in the warnings. No other file is opened.
//!
//! # Limits
//!
//! OBJ has no unit, and no colours or widths for curves.

mod read;
mod write;

pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Up, Warning, WarningKind, Warnings,
};
pub use write::{WriteOptions, write};

/// The group that elements are in until `g` names another.
const DEFAULT_GROUP: &str = "default";

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

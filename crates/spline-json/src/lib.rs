//! The curve document: the model of splinecast as JSON that is easy to write by hand or from a script.
//!
//! ```
//! use spline_json::{ReadOptions, WriteOptions};
//!
//! let text = r#"{"splinecast": 1, "unit": "mm", "curves": [
//!     {"type": "catmull-rom", "name": "road", "points": [[0, 0], [40, 10], [60, 50, 2]]}
//! ]}"#;
//! let document = spline_json::read(text.as_bytes(), &ReadOptions::default())?.document;
//!
//! let mut written = Vec::new();
//! spline_json::write(&document, &mut written, &WriteOptions::default())?;
//! assert_eq!(spline_json::read(&written, &ReadOptions::default())?.document, document);
//! # Ok::<(), spline_json::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Writing and reading keep every curve's form and numbers, and all else that a document holds.
//! - An unknown key, a key that the curve's type has no use for, and a later version are errors that
//!   point at the place.
//! - Every later release reads what this one writes.
//!
//! # Limits
//!
//! A shape with no contours is not written.

mod attributes;
mod read;
mod record;
#[cfg(feature = "schema")]
mod schema;
mod value;
mod version;
mod write;

pub use read::{ReadOptions, read, recognizes};
#[cfg(feature = "schema")]
pub use schema::schema;
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Warning, WarningKind, Warnings,
};
pub use write::{WriteOptions, write};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

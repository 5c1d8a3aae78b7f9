//! What the format crates of splinecast share.
//!
//! Every format crate has the same face, and re-exports the types that it takes from here:
//!
//! ```text
//! read(bytes, &ReadOptions)                -> Result<Reading>
//! write(&Document, writer, &WriteOptions)  -> Result<Report>
//! recognizes(bytes)                        -> bool
//! ```
//!
//! ```
//! use spline_io::{Warnings, text};
//!
//! let source = text::decode(b"0,0\r\n5,O.5\r\n", &mut Warnings::default())?;
//! let error = text::number(&source, &source[7..10]).unwrap_err();
//! assert_eq!(error.to_string(), "line 2, column 3: \"O.5\" is not a number");
//! # Ok::<(), spline_io::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - An [`Error`] in a text file carries its line, its column and the text there.
//! - [`Warnings`] are data. Equal ones are counted, not repeated.
//! - [`Output`] prints the shortest text that reads back as the same number, and never NaN.
//!
//! # Limits
//!
//! A legacy code page that a file does not declare is guessed, with a note. That can misspell a name, but
//! not a number.

mod accuracy;
mod axes;
mod error;
#[cfg(feature = "json")]
pub mod json;
mod limits;
mod output;
mod report;
pub mod text;
mod warnings;

pub use accuracy::Accuracy;
pub use axes::{FlatView, Plane, Up};
pub use error::{Error, ErrorKind, Position, Result};
pub use limits::Limits;
pub use output::Output;
pub use report::{Length, Reading, Report};
pub use warnings::{Attribute, Warning, WarningKind, Warnings};

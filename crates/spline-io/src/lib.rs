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
//! - A writer that prints through [`Lowering`] stays within the tolerance, and loses no [`Attribute`] in silence.
//! - A [`Message`] names options as data.
//! - An [`Error`] in a text file carries its line, its column and the text there.
//! - [`Warnings`] are data. Equal ones are counted, not repeated.
//! - [`Output`] prints the shortest text that reads back as the same number, and never NaN.
//!
//! # Limits
//!
//! A legacy code page that a file does not declare is guessed, with a note. That can misspell a name, but
//! not a number.

mod accuracy;
mod attribute;
mod axes;
mod capabilities;
mod error;
#[cfg(feature = "json")]
pub mod json;
mod length;
mod limits;
mod lowering;
mod message;
mod names;
mod output;
mod page_choice;
mod report;
pub mod text;
mod warnings;

pub use accuracy::Accuracy;
pub use attribute::Attribute;
pub use axes::{FlatView, Plane, Up};
pub use capabilities::{Capabilities, Numbers, Pieces};
pub use error::{Error, ErrorKind, Position, Result};
pub use length::Length;
pub use limits::Limits;
pub use lowering::{Lowering, Stored};
pub use message::{Flag, Mention, Message, Wording};
#[doc(hidden)]
pub use names::UniqueNames;
pub use output::Output;
pub use page_choice::PageChoice;
pub use report::{Reading, Report};
pub use warnings::{Warning, WarningKind, Warnings};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

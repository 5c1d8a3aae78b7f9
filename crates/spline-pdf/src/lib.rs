//! The curves of a PDF or Illustrator page, at true size.
//!
//! ```
//! use spline_core::{Document, Polyline, Unit};
//! use spline_pdf::{ReadOptions, WriteOptions};
//!
//! let ruler = Document::from(Polyline::new([[0.0, 0.0], [4.0, 0.0]])?).in_unit(Unit::Inch)?;
//! let mut pdf = Vec::new();
//! let report = spline_pdf::write(&ruler, &mut pdf, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 line, exact");
//!
//! let drawing = spline_pdf::read(&pdf, &ReadOptions::default())?.document;
//! assert!((drawing.shapes[0].contours[0].length() - 101.6).abs() < 1e-9);
//! # Ok::<(), spline_pdf::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Paths are read exactly, in mm, with their layers, styles and clips. Text becomes outlines.
//! - Images, shadings, masks, other pages and whatever else is left out are counted in the warnings.
//! - A file that is cut short, needs a password or inflates past the [`Limits`] is an error.
//! - Lines, quadratics and cubics are written exactly, and other curves within the tolerance. The same document
//!   gives the same bytes.
//!
//! # Limits
//!
//! - One page is read, and one is written. Illustrator's own data is not read, only the PDF beside it.
//! - Colours become RGB.
//! - The object streams of an encrypted file are inflated before their size can be checked.
//!
//! # What hayro does here
//!
//! The `hayro` crates parse and decrypt the file, and give colours and the outlines of glyphs. The operators of a
//! page are run here, because hayro's interpreter is made for pictures: it does not pass on hidden layers, a form's
//! layer or where a rectangle starts, and it cannot be stopped at a limit.

mod read;
mod write;

pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, PageChoice, Plane, Reading, Report, Result, Warning, WarningKind,
    Warnings,
};
pub use write::{WriteOptions, write};

const MM_PER_POINT: f64 = 25.4 / 72.0;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

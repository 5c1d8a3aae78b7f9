//! The curves in USD: text (`.usda`), binary (`.usdc`) and packages (`.usdz`).
//!
//! ```
//! use spline_usd::{ReadOptions, WriteOptions};
//!
//! let text = r#"#usda 1.0
//! def BasisCurves "rail" {
//!     uniform token basis = "catmullRom"
//!     int[] curveVertexCounts = [4]
//!     point3f[] points = [(0, 0, 0), (6, 0, 0), (12, 6, 0), (12, 12, 0)]
//! }"#;
//! let document = spline_usd::read(text.as_bytes(), &ReadOptions::default())?.document;
//!
//! let report = spline_usd::write(&document, Vec::new(), &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 cubic, exact");
//! # Ok::<(), spline_usd::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - `BasisCurves`, `NurbsCurves` and `HermiteCurves` are read exactly, where their transforms put them.
//! - Every curve is written in a form that holds it exactly. USD then keeps its points in 32 bits, and
//!   that rounding is in the reported bound.
//! - A binary file or a package gives the curves that its text would.
//! - References, instances, classes and variants within the file are followed. No other file is opened: what
//!   lies in one is counted in the warnings, and so are later time samples.
//! - A prim that makes no sense costs that prim, with a warning. A damaged file is an error.
//!
//! # Limits
//!
//! Binary USD is read from version 0.4.0 on, and is not written: a package that is written holds text. Point
//! instancers are not expanded. A prim has one colour and one opacity, and no fill or material.

mod color;
mod package;
mod read;
mod single;
mod write;

pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Up, Warning, WarningKind, Warnings,
};
pub use write::{WriteOptions, write};

/// The name of the prim that is written around a document, since a package needs one to start from.
const ROOT: &str = "curves";

/// The time codes in a second, where USD is told no other rate.
const DEFAULT_FPS: f64 = 24.0;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

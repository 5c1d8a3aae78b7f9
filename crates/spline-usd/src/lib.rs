//! The curves in USD text (`.usda`).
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
//! - No other file is opened. References, payloads, variants and later time samples are counted in the warnings.
//!
//! # Limits
//!
//! Binary USD (`.usdc`, `.usdz`) gets an error that says how to save it as text. A curve has one colour and one
//! width, and no fill.

mod color;
mod read;
mod write;

pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Up, Warning, WarningKind, Warnings,
};
pub use write::{WriteOptions, write};

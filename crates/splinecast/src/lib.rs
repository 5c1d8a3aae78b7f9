//! Moves curves between tools without changing their shape: every format behind one table.
//!
//! ```
//! use splinecast::{Format, ReadOptions, WriteOptions};
//!
//! let reading = splinecast::read(b"x,y\n0,0\n40,10\n60,50\n", Format::Points, &ReadOptions::default())?;
//! let mut svg = Vec::new();
//! let report = splinecast::write(&reading.document, Format::Svg, &mut svg, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 2 cubics, exact");
//! # Ok::<(), splinecast::Error>(())
//! ```
//!
//! A program that needs only some formats can use their crates alone, such as [`spline_svg`] with
//! [`spline_core`]. To use this one as a library, turn off its default features, which build the
//! command line.
//!
//! # Guarantees
//!
//! - A conversion is exact where the target can hold the curve. Otherwise it stays within the tolerance,
//!   and [`Report::bound`] is the distance that was proved.
//! - Whatever is left out, assumed or not kept is among the [`Warnings`], and so is an option that the
//!   format has no use for.
//! - The same input gives the same bytes.
//!
//! # Limits
//!
//! Only curves are converted: no surfaces, meshes or images. [`Limits`] caps the size of an input.

mod format;
mod read;
mod write;

pub use format::Format;
pub use read::{ReadOptions, read};
pub use spline_core::Document;
pub use spline_io::{
    Error, ErrorKind, Length, Limits, Plane, Position, Reading, Report, Result, Up, Warning, WarningKind,
    Warnings,
};
pub use write::{Prepared, WriteOptions, write};
pub use {
    spline_blender, spline_core, spline_dxf, spline_json, spline_obj, spline_points, spline_svg,
    spline_three, spline_usd,
};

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
//! [`Input`] reads a named file, [`Inspection`], [`Comparison`] and [`Preview`] look at it, and [`Options`] holds the
//! declaration of every option, for a front end to offer.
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

#[cfg(feature = "cli")]
pub mod cli;
mod compare;
#[cfg(feature = "files")]
mod convert;
mod edit;
mod failure;
mod format;
mod formats;
mod input;
mod inspect;
mod options;
mod outcome;
mod preview;
mod read;
mod report;
#[cfg(feature = "files")]
mod target;
mod unread;
mod write;

pub use compare::Comparison;
#[cfg(feature = "files")]
pub use convert::convert;
pub use edit::{Axis, Origin, Paint, edit};
pub use failure::Failure;
pub use formats::Format;
pub use input::{Input, Source};
pub use inspect::Inspection;
pub use options::{EditOptions, Options, ReadOptions, Section, Setting, Value, WriteOptions};
pub use preview::{Preview, PreviewOptions};
pub use read::read;
pub use report::{Outcome, Written};
pub use spline_core::Document;
#[cfg(feature = "godot")]
pub use spline_godot;
#[cfg(feature = "iges")]
pub use spline_iges;
pub use spline_io::{
    Attribute, Error, ErrorKind, Flag, Length, Limits, Mention, Message, PageChoice, Plane, Position,
    Reading, Report, Result, Up, Warning, WarningKind, Warnings,
};
#[cfg(feature = "pdf")]
pub use spline_pdf;
#[cfg(feature = "rhino")]
pub use spline_rhino;
#[cfg(feature = "step")]
pub use spline_step;
#[cfg(feature = "files")]
pub use target::Target;
pub use write::{Prepared, write};
pub use {
    spline_blender, spline_core, spline_dxf, spline_json, spline_obj, spline_points, spline_svg,
    spline_three, spline_usd,
};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/library.md")]
struct Manual;

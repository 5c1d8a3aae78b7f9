//! Curves to and from Blender, as Curve objects that can be edited.
//!
//! [`write()`] gives a Python script that needs nothing installed, or its data alone, as `.blender.json`.
//! The add-on from [`write_addon`] imports and exports that data, and [`read`] reads either.
//!
//! ```
//! use spline_blender::WriteOptions;
//! use spline_core::{CatmullRom, Document};
//!
//! let road = CatmullRom::centripetal([[0.0, 0.0], [40.0, 10.0], [60.0, 50.0]])?;
//! let options = WriteOptions::default().with_script(true);
//!
//! let mut script = Vec::new();
//! let report = spline_blender::write(&Document::from(road), &mut script, &options)?;
//! assert!(report.bound < 1e-5);
//! # Ok::<(), spline_blender::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - A curve becomes a POLY, BEZIER or NURBS spline of the same shape. It moves only by the rounding to
//!   Blender's 32-bit numbers, which [`Report::bound`] gives.
//! - Curves that are too far from the origin for 32 bits are moved to it, with a note, and move back when
//!   they are read.
//! - Splines of each type and knot mode are read exactly, with their weights and their object's transform.
//! - A fill is lifted a little above those that it covers, and is flat again when it is read.
//! - The data has version 1, unless it holds something that only version 2 can.
//! - A name stays text in the script, whatever it holds. The script removes nothing from a scene.
//!
//! # Limits
//!
//! - Blender cannot be given knots, so a B-spline with uneven ones arrives as Bézier pieces.
//! - Blender fills only loops that do not cross. Any other fill becomes the border of what it paints, with a
//!   note, or with a warning if that adds or leaves out a line.
//! - Weights that differ by a factor over 1e12 do not survive 32 bits. Such a curve becomes cubics within
//!   the tolerance.
//! - Reading a script takes its data. Nothing is run, so code that was added to it has no effect.

mod addon;
mod knots;
mod read;
mod record;
mod script;
mod write;

pub use addon::write_addon;
pub use read::{ReadOptions, read, recognizes};
#[cfg(feature = "schema")]
pub use record::schema;
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Warning, WarningKind, Warnings,
};
pub use write::{Objects, WriteOptions, write};

/// The key that marks the data, and whose value is its version.
const VERSION_KEY: &str = "splinecast-blender";

/// The latest version of the data.
const VERSION: u64 = 2;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

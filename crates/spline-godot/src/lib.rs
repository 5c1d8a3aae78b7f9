//! The paths in Godot's text scenes (`.tscn`) and resources (`.tres`).
//!
//! ```
//! use spline_godot::{ReadOptions, WriteOptions};
//!
//! let text = r#"[gd_resource type="Curve3D" format=3]
//! [resource]
//! _data = {
//! "points": PackedVector3Array(0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 6, 1, -4),
//! "tilts": PackedFloat32Array(0, 0.25)
//! }"#;
//! let document = spline_godot::read(text.as_bytes(), &ReadOptions::default())?.document;
//!
//! let report = spline_godot::write(&document, Vec::new(), &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 cubic, exact");
//! # Ok::<(), spline_godot::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - The `Curve2D` and `Curve3D` of Godot 3 and 4 are read exactly, with their tilts, where their nodes put them.
//! - Unweighted curves up to degree 3 are written exactly, and others within the tolerance. Godot then keeps its
//!   points in 32 bits, and that rounding is in the reported bound.
//! - No other file is opened. A curve that lies in one is named in the warnings.
//!
//! # Limits
//!
//! Only Godot 4's spelling is written. Binary files (`.scn`, `.res`) get an error that says how to save them as
//! text. A path has no colour, width or fill, and what a script does to it is not known.

mod read;
mod write;

pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Plane, Position, Reading, Report, Result, Up, Warning, WarningKind,
    Warnings,
};
pub use write::{WriteOptions, write};

/// The name of the node that is written around a document, since a scene has one root. It is no group.
const ROOT: &str = "Curves";

/// The property that marks a node as a layer, which Godot has no type for.
const IS_LAYER: &str = "metadata/splinecast_layer";

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

//! Curves as the JSON that `curve.toJSON()` gives in three.js.
//!
//! ```
//! use spline_core::{CatmullRom, Document};
//! use spline_three::{ReadOptions, WriteOptions};
//!
//! let path = CatmullRom::centripetal([(0.0, 0.0, 0.0), (4.0, 1.0, 2.0), (5.0, 6.0, 0.0)])?;
//! let mut json = Vec::new();
//! let report = spline_three::write(&Document::from(path), &mut json, &WriteOptions::default())?;
//! assert_eq!(report.to_string(), "1 curve, 1 Catmull-Rom spline, exact");
//!
//! let document = spline_three::read(&json, &ReadOptions::default())?.document;
//! assert_eq!(document.shapes.len(), 1);
//! # Ok::<(), spline_three::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Every curve class of three.js, and its NURBS add-on, is read as the curve that three.js draws.
//! - A `Shape` is read as a closed, filled area with its holes.
//! - Each object that is written loads with `new THREE[json.type]().fromJSON(json)`.
//! - A spline that three.js would draw the same from its points stays a `CatmullRomCurve3`. Other cubics, lines,
//!   and arcs in the plane z = 0 are exact, and the rest is within the tolerance.
//! - A filled shape in that plane is a `Shape` with its holes, ready for `ExtrudeGeometry`.
//!
//! # Limits
//!
//! A three.js curve has no unit, layer, colour or width, and the axes stay as they are. Scenes are not read.

mod read;
mod write;

pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, Position, Reading, Report, Result, Warning, WarningKind, Warnings,
};
pub use write::{WriteOptions, write};

/// A `Shape` has no colour, so it gets the one that a fill has by default in SVG.
const PLAIN_FILL: spline_core::Color = spline_core::Color::BLACK;

/// The values of `curveType`, each with its alpha.
const CURVE_TYPES: [(&str, f64); 3] = [("centripetal", 0.5), ("chordal", 1.0), ("catmullrom", 0.0)];

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

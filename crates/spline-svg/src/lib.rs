//! Curves from and to SVG at true size, with arcs kept as arcs.
//!
//! ```
//! use spline_core::{Curve, Point};
//! use spline_svg::{ReadOptions, WriteOptions};
//!
//! let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="10cm" height="10cm" viewBox="0 0 10 10">
//!     <circle cx="3" cy="2" r="1"/>
//! </svg>"#;
//! let document = spline_svg::read(svg.as_bytes(), &ReadOptions::default())?.document;
//! let Some(Curve::Arc(circle)) = document.curves().next() else { panic!("a circle stays a circle") };
//! assert_eq!((circle.center(), circle.radius()), (Point::xy(30.0, 80.0), Some(10.0)));
//!
//! let report = spline_svg::write(&document, Vec::new(), &WriteOptions::default())?;
//! assert!(report.bound < 0.001);
//! # Ok::<(), spline_svg::Error>(())
//! ```
//!
//! # Guarantees
//!
//! - Paths and basic shapes are read exactly, in f64, in mm, with Y up from the foot of the page.
//! - CSS, opacity, caps, joins, dashes, markers and clips are applied as a browser applies them. Whatever else
//!   would change the picture is a warning with a count.
//! - A file written here reads back with its coordinates, unit, page, names, groups and layers.
//! - No file or address that an SVG names is ever opened.
//!
//! # Limits
//!
//! - A gradient becomes one colour. Patterns, filters, images, blend modes and soft masks are not applied.
//! - Text needs the feature `text`. Its outlines are in f32, and depend on the fonts of the system.
//! - Arcs are written as cubics, within the tolerance, unless the profile is [`Profile::Compact`].
//!
//! # Features
//!
//! All are off by default. `text` turns text into outlines, `usvg` adds `from_usvg`, and `svg` converts to and from
//! the documents and path data of the `svg` crate.

#[cfg(feature = "svg")]
mod interop;
mod read;
mod write;
mod xml;

#[cfg(feature = "svg")]
pub use interop::{from_path_data, from_svg_document, to_path_data, to_svg_document};
#[cfg(feature = "usvg")]
pub use read::from_usvg;
pub use read::{ReadOptions, read, recognizes};
pub use spline_io::{
    Accuracy, Error, ErrorKind, Limits, PageChoice, Plane, Position, Reading, Report, Result, Warning,
    WarningKind, Warnings,
};
#[cfg(feature = "svg")]
pub use svg;
#[cfg(feature = "usvg")]
pub use usvg;
pub use write::{Profile, WriteOptions, write};

const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
const INKSCAPE_NAMESPACE: &str = "http://www.inkscape.org/namespaces/inkscape";
/// The namespace of the attributes that let a file read back with the coordinates that it was made from.
const OWN_NAMESPACE: &str = "urn:splinecast:svg:1";

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

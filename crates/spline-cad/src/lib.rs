//! What the STEP, IGES and Rhino crates share. To read or write a file, use one of those.
//!
//! Only the two option structs are public, and those crates export them too. The rest is hidden from this
//! documentation, and may change in any release.
//!
//! The three formats describe curves alike. A reader trims a `Basis` to a `TrimmedCurve`, joins such curves within a
//! `GapTolerance`, and puts them in the blocks of a `Scene`, which draws the document. A writer prints the `Piece`s
//! that a `Target` hands it.
//!
//! ```
//! use std::rc::Rc;
//!
//! use spline_cad::{Basis, End, GapTolerance, TrimmedCurve};
//! use spline_core::Point;
//!
//! let circle = Rc::new(Basis::Ellipse { center: Point::ZERO, axes: [Point::X, Point::Y], turn: 360.0 });
//! let ends = [End::Parameter(270.0), End::Point(Point::Y)];
//! let half = TrimmedCurve::between(circle, ends, true, GapTolerance::NONE)?.curves()?;
//! assert_eq!(half[0].bounds().size(), Point::xy(1.0, 2.0));
//! # Ok::<(), spline_cad::Fault>(())
//! ```
//!
//! # Guarantees
//!
//! - Nothing is fitted: parabolas and hyperbolas become quadratic Béziers, which hold them exactly.
//! - Blocks that contain themselves, or that multiply past the limits, are refused before any is drawn.
//!
//! # Limits
//!
//! There are no surfaces, so a curve that is given only in the parameters of one cannot be read.

mod options;
mod read;
mod write;

pub use options::{ReadOptions, WriteOptions};
#[doc(hidden)]
pub use read::*;
#[doc(hidden)]
pub use write::*;

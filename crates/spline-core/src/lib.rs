//! Splines, Béziers and arcs, each convertible to the others: exactly where that is possible, and otherwise
//! within a proved tolerance. This is the model of splinecast and all of its mathematics. It knows no file
//! format.
//!
//! ```
//! use spline_core::{Arc, CatmullRom, Curve, Point, Tolerance};
//!
//! let road = Curve::from(CatmullRom::centripetal([[0.0, 0.0], [40.0, 10.0], [60.0, 50.0]])?);
//! let cubics = road.to_cubics(Tolerance::default())?;
//! assert_eq!((cubics.value.points().len(), cubics.bound), (7, 0.0));
//!
//! let wheel = Curve::from(Arc::circle(Point::ZERO, 100.0)?);
//! let cubics = wheel.to_cubics(Tolerance::absolute(0.001)?)?;
//! assert!(0.0 < cubics.bound && cubics.bound <= 0.001);
//! # Ok::<(), spline_core::Error>(())
//! ```
//!
//! A [`Document`] holds [`Shape`]s, a shape [`Contour`]s, and a contour [`Curve`]s. Every curve is exactly a
//! chain of Bézier [`Span`]s. [`Contour::rewritten`] gives a whole path another [`Form`], and [`Basis`] does
//! that for one cubic span or patch. A [`ContourMeasure`] moves along a path: by distance, with frames, and to the
//! nearest point.
//!
//! # Guarantees
//!
//! - Constructors validate, so an invalid curve cannot exist. Each broken invariant has its own [`Error`].
//! - A curve keeps the form that it was made in, and converts to Béziers and to NURBS in linear time.
//! - The bound of an [`Approximation`] is proved, never sampled, and holds in both directions.
//! - A request that cannot be met is a quick error.
//!
//! # Limits
//!
//! - Everything is f64 in three dimensions, up to [`MAX_DEGREE`] and [`MAX_MAGNITUDE`]. Weights are positive.
//! - Lengths are estimates, to about 1e-10 of themselves. [`Document::distance_to`] can be 0.1 % too low.
//!
//! # Features
//!
//! All are off by default.
//!
//! - `kurbo` and `lyon` convert to and from the paths of those crates.
//! - `glam` and `mint` convert points and orientations with `From`, so that every constructor takes theirs.
//! - `serde` stores documents and all their parts. Reading validates, as the constructors do.

mod basis;
mod curve;
mod error;
mod fit;
mod form;
mod geom;
mod interop;
mod model;
mod named;
mod ops;
mod setters;
mod validate;

pub use basis::*;
pub use curve::*;
pub use error::{Error, Result};
pub use fit::*;
pub use form::*;
pub use geom::*;
pub use model::*;
pub use ops::*;
#[doc(hidden)]
pub use pastey::paste;
pub use validate::{MAX_DEGREE, MAX_MAGNITUDE};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

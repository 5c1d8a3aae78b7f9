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
//! that for one cubic span.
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
//! - [`Curve::length`] and [`Document::distance_to`] are measured, not proved.
//!
//! # Features
//!
//! `kurbo` and `lyon` convert to and from the paths of those crates. Both are off by default.

mod angle;
mod basis;
mod bounds;
mod contour;
mod control;
mod corners;
mod cubic;
mod curve;
mod distance;
mod document;
mod endpoint_arc;
mod error;
mod fit;
mod form;
#[cfg(any(feature = "kurbo", feature = "lyon"))]
mod interop;
mod join;
mod length;
mod named;
mod nesting;
mod pen;
mod point;
mod rounding;
mod shape;
mod smooth_join;
mod span;
mod steps;
mod style;
mod tolerance;
mod transform;
mod uniform;
mod unit;
mod validate;

pub use basis::Basis;
pub use bounds::Bounds;
pub use contour::Contour;
pub use control::Control;
pub use cubic::Cubic;
pub use curve::{
    Arc, BSpline, BSplineOptions, Bezier, BezierOptions, CatmullRom, CatmullRomOptions, Curve, Ends, Hermite,
    HermiteOptions, Kind, KochanekBartels, KochanekBartelsOptions, Natural, NaturalOptions, Polyline, Preset,
    Tcb, Timing,
};
pub use distance::Gap;
pub use document::Document;
pub use endpoint_arc::EndpointArc;
pub use error::{Error, Result};
pub use form::Form;
pub use pen::Pen;
pub use point::Point;
pub use rounding::round_to_decimals;
pub use shape::Shape;
pub use smooth_join::{FarEnds, SmoothJoin};
pub use span::Span;
pub use style::{Color, FillRule, Style};
pub use tolerance::{Approximation, DEFAULT_MAX_POINTS, Tolerance};
pub use transform::Transform;
pub use uniform::UniformMatrix;
pub use unit::Unit;
pub use validate::{MAX_DEGREE, MAX_MAGNITUDE};

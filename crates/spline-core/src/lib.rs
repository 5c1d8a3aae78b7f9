//! The curve model of splinecast, and all of its mathematics. It knows no file format.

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
mod inverse;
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

//! Points, boxes, transforms and single Bézier pieces.

mod angle;
mod bernstein;
mod bounds;
mod control;
mod cubic;
mod jet;
mod point;
mod segment;
mod span;
mod transform;
mod tree;
mod weights;

pub use bounds::Bounds;
pub use control::Control;
pub use cubic::Cubic;
pub use point::Point;
pub use span::Span;
pub use transform::Transform;

pub(crate) use angle::sin_cos;
pub(crate) use control::Homogeneous;
pub(crate) use jet::{Jet, with_row};
pub(crate) use segment::{Interval, NoBound, Segment};
pub(crate) use span::{Controls, blossom};
pub(crate) use tree::Tree;

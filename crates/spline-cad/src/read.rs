//! From the curves and blocks of a file to a document.

mod basis;
mod fault;
mod gap_tolerance;
mod item;
mod nearest;
mod scene;
mod trimmed_curve;

pub use basis::{Basis, Composite};
pub use fault::{Fault, PointBudget};
pub use gap_tolerance::GapTolerance;
pub use item::{Appearance, Content, Item, Layer, Omission};
pub use scene::{Block, Scene};
pub use trimmed_curve::{End, TrimmedCurve};

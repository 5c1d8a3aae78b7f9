//! Measuring and rearranging whole contours and drawings.

mod clip;
mod cut_order;
mod dashes;
mod dedupe;
mod distance;
mod join;
mod length;
mod measure;
mod nesting;
mod ruler;
mod section;
mod select;

pub use clip::Clip;
pub use dedupe::Duplicates;
pub use distance::Gap;
pub use measure::{ContourMeasure, Frame, Nearest};

//! The same span in another basis.

mod cubic;
mod smooth_join;
mod uniform;

pub use cubic::Basis;
pub use smooth_join::{FarEnds, SmoothJoin};
pub use uniform::UniformMatrix;

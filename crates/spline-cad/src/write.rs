//! From a document to the pieces that the three formats hold.

mod number;
mod piece;
mod target;

pub use number::{push_integer, push_real};
pub use piece::{Conic, Piece, Spline};
pub use target::{Path, Target};

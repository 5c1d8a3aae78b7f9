//! Approximation within a proved tolerance. Samples only guide the search for long pieces; a piece is
//! accepted when the control points of its difference from the curve say so.

mod arcs;
mod biarc;
mod blocks;
mod chord;
mod circle;
mod circular_arc;
mod cubics;
mod hairpins;
mod handles;
mod lines;
mod proof;
mod run;
mod search;
mod simplify;
mod single;
mod steps;
mod tolerance;

pub use simplify::Primitive;
pub use tolerance::{Approximation, DEFAULT_MAX_POINTS, Tolerance};

pub(crate) use chord::chord_bound;
pub(crate) use single::single_catmull_rom;
pub(crate) use tolerance::Budget;

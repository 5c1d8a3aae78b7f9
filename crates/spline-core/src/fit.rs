//! Approximation within a proved tolerance. Samples only guide the search for long pieces; a piece is
//! accepted when the control points of its difference from the curve say so.

mod arcs;
mod circle;
mod cubics;
mod lines;
mod proof;
mod run;
mod search;
mod single;

pub(crate) use lines::chord_bound;
pub(crate) use single::single_catmull_rom;

//! The library, as a program uses it.

mod attributes;
mod bounds;
mod edits;
mod looking;
mod options;
mod support;

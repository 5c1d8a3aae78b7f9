//! Runs the binary as a user would.

mod batch;
mod convert;
mod files;
mod manual;
mod messages;
mod mutation;
mod names;
mod released;
mod sandbox;

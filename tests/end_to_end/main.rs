//! Runs the binary as a user would.

mod batch;
mod cad;
mod convert;
mod files;
mod manual;
mod messages;
mod mutation;
mod names;
mod python_options;
mod released;
mod sandbox;

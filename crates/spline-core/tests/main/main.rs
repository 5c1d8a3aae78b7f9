//! The core, held to closed forms and to evaluators that share no code with it.

mod evaluation;
mod fitting;
mod forms;
mod operations;
mod papers;
mod random;
mod reference;
mod refusals;

//! The core, held to closed forms and to evaluators that share no code with it.

mod along;
mod awkward;
mod clipping;
mod cutting;
mod dashes;
mod evaluation;
mod fitting;
mod forms;
mod joining;
mod operations;
mod papers;
mod patches;
mod random;
mod reference;
mod refusals;
mod simplifying;
#[cfg(feature = "serde")]
mod stored;
mod tracks;

//! Conversion to and from the types of other libraries, each behind the feature of its name.

#[cfg(feature = "glam")]
mod glam;
#[cfg(feature = "kurbo")]
mod kurbo;
#[cfg(feature = "lyon")]
mod lyon;
#[cfg(feature = "mint")]
mod mint;
#[cfg(feature = "serde")]
mod serde;
#[cfg(any(feature = "kurbo", feature = "lyon"))]
mod steps;

//! What a drawing is made of, above its curves.

mod contour;
mod dashes;
mod document;
mod group;
mod page;
mod pen;
mod shape;
mod style;
mod track;
mod unit;

pub use contour::Contour;
pub use dashes::Dashes;
pub use document::Document;
pub use group::Group;
pub use page::Page;
pub use pen::Pen;
pub use shape::Shape;
pub use style::{Color, FillRule, LineCap, LineJoin, Style};
pub use track::{Quaternion, Track, Tracks};
pub use unit::Unit;

//! Which version of the format a document needs. It gets the earliest, so that older releases read it too.

use spline_core::Document;
use spline_io::Attribute::{self, *};

/// The latest version.
pub(crate) const VERSION: u64 = 2;

pub(crate) const KEPT_IN_VERSION_1: &[Attribute] = &[Name, Layer, Stroke, StrokeWidth, Fill, Times];
pub(crate) const ADDED_IN_VERSION_2: &[Attribute] =
    &[Groups, Opacity, CapsAndJoins, Dashes, Page, Background, Width, Tilt, Orientation];

pub(crate) fn version_needed(document: &Document) -> u64 {
    let has_miter_limit = document.shapes.iter().any(|shape| shape.style.miter_limit.is_some());
    if has_miter_limit || ADDED_IN_VERSION_2.iter().any(|added| added.is_in(document)) { 2 } else { 1 }
}

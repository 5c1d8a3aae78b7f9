//! The trees of usvg: those that it makes of text, and a user's own.

#[cfg(feature = "usvg")]
mod document;

use spline_core::{Contour, Pen, Point, Result, Transform};
use usvg::tiny_skia_path::{self, PathSegment};

use super::path::Outline;
use super::transform::matrix;
#[cfg(feature = "usvg")]
pub use document::from_usvg;

/// The map from the units of `group` to the document, given that of its parent.
pub(super) fn within(group: &usvg::Group, outer: &Transform) -> Transform {
    let usvg::Transform { sx, ky, kx, sy, tx, ty } = group.transform();
    matrix([sx, ky, kx, sy, tx, ty].map(f64::from)).then(outer)
}

pub(super) fn contours(
    path: &usvg::Path,
    transform: &Transform,
    always_closed: bool,
) -> Result<Vec<Contour>> {
    let point = |point: tiny_skia_path::Point| Point::xy(point.x.into(), point.y.into());
    let mut pen = Pen::default();
    let mut outline = Outline::new(&mut pen, transform, always_closed);
    path.data().segments().try_for_each(|segment| match segment {
        PathSegment::MoveTo(to) => outline.move_to(point(to)),
        PathSegment::LineTo(to) => outline.segment([point(to)]),
        PathSegment::QuadTo(handle, to) => outline.segment([handle, to].map(point)),
        PathSegment::CubicTo(first, second, to) => outline.segment([first, second, to].map(point)),
        PathSegment::Close => outline.close(),
    })?;
    outline.finish()
}

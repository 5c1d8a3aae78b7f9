use std::borrow::Cow;

use spline_core::{Bounds, Document, Point, Transform};

use crate::{Flag, Length, Result, WarningKind, Warnings, message};

/// The axis that points up in a file. In a document it is always Z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Up {
    /// As in three.js and OBJ.
    Y,
    /// As in CAD and Blender.
    Z,
}

impl Up {
    /// From a file with this axis up to a document.
    pub fn to_document(self) -> Transform {
        if self == Self::Y { Transform::Y_UP_TO_Z_UP } else { Transform::IDENTITY }
    }

    /// From a document to a file with this axis up.
    pub fn to_file(self) -> Transform {
        if self == Self::Y { Transform::Z_UP_TO_Y_UP } else { Transform::IDENTITY }
    }
}

/// The view that a flat format gets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plane {
    /// From above.
    #[default]
    Xy,
    /// From the front: X to the right, Z up.
    Xz,
    /// From the side: Y to the right, Z up.
    Yz,
}

impl Plane {
    /// Every plane.
    pub const ALL: &[Self] = &[Self::Xy, Self::Xz, Self::Yz];

    /// `xy`, `xz` or `yz`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Xy => "xy",
            Self::Xz => "xz",
            Self::Yz => "yz",
        }
    }

    /// Takes this plane to XY, and drops the depth.
    pub fn projection(self) -> Transform {
        Transform::linear(match self {
            Self::Xy => [Point::X, Point::Y, Point::ZERO],
            Self::Xz => [Point::X, Point::ZERO, Point::Y],
            Self::Yz => [Point::ZERO, Point::X, Point::Y],
        })
    }

    fn depth(self, size: Point) -> f64 {
        match self {
            Self::Xy => size.z,
            Self::Xz => size.y,
            Self::Yz => size.x,
        }
    }
}

/// A document as a flat format sees it: in XY, at one constant Z.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FlatView<'a> {
    /// The flat document, which is the original where that is flat already.
    pub document: Cow<'a, Document>,
    /// Its bounds; the origin if it has no curves.
    pub bounds: Bounds,
}

impl<'a> FlatView<'a> {
    /// Looks at `document` in `plane`. Losing depth is a warning, which names a better plane if there is one.
    pub fn new(document: &'a Document, plane: Plane, warnings: &mut Warnings) -> Result<Self> {
        Self::within(document, plane, |_| 0.0, warnings)
    }

    /// A depth of no more than `allowed` gives for the document's bounds is no loss, and goes into its bound.
    pub(crate) fn within(
        document: &'a Document,
        plane: Plane,
        allowed: impl Fn(Bounds) -> f64,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let bounds = document.bounds().unwrap_or(Bounds::at(Point::ZERO));
        let (size, mut projection) = (bounds.size(), plane.projection());
        let depth = plane.depth(size);
        if plane == Plane::Xy && depth == 0.0 {
            return Ok(Self { document: Cow::Borrowed(document), bounds });
        }
        let (is_noise, is_lost) = (depth <= 100.0 * bounds.slack(), depth > allowed(bounds));
        if plane == Plane::Xy && (is_noise || !is_lost) {
            projection.origin.z = 0_f64.clamp(bounds.min.z, bounds.max.z);
        }
        if is_lost && !is_noise {
            let flattest = Plane::ALL.iter().min_by(|a, b| a.depth(size).total_cmp(&b.depth(size)));
            let advice = match flattest.filter(|other| other.depth(size) < 0.9 * depth) {
                Some(other) if other.depth(size) <= 100.0 * bounds.slack() => {
                    message!["; ", Flag("plane").with(other.name()), " loses none"]
                }
                Some(other) => message!["; ", Flag("plane").with(other.name()), " loses less"],
                None => message![],
            };
            let depth = Length::new(depth, document.unit).rounded_up();
            warnings.add(
                WarningKind::DepthLost,
                message![format!("the {} view loses a depth of {depth}", plane.name()), advice],
            );
        }
        let bounds = Bounds { min: projection.point(bounds.min), max: projection.point(bounds.max) };
        let mut flat = document.transformed(&projection)?;
        flat.bound += if is_lost || is_noise { 0.0 } else { depth };
        Ok(Self { document: Cow::Owned(flat), bounds })
    }
}

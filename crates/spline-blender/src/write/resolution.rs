//! The steps in which Blender draws each span. Follow Path, bevels and meshes all take the drawn curve, not the
//! true one.

use spline_core::{Contour, Document, Shape};

use super::spline::{Form, Spline};
use crate::record::HIGHEST_RESOLUTION;

/// Blender's default resolution. A lower one looks wrong as soon as the curve is edited.
const DEFAULT_RESOLUTION: usize = 12;
/// About how many steps Blender takes in a second, when it draws a NURBS.
const NURBS_STEPS: usize = 1_000_000_000;
/// The most vertices that Blender is asked to draw for a document, unless its points are more.
const MOST_VERTICES: usize = 4_000_000;

/// How finely a document is drawn.
#[derive(Clone, Copy)]
pub(super) struct Fineness {
    /// How far a chord may be from its curve.
    allowed: f64,
    points: usize,
}

impl Fineness {
    pub(super) fn new(document: &Document, allowed: f64) -> Self {
        Self { allowed, points: document.curves().map(|curve| curve.points().len().max(4)).sum() }
    }

    /// The resolution that draws `contour` closely enough.
    pub(super) fn needed_for(self, contour: &Contour) -> usize {
        let most = (MOST_VERTICES / self.points.max(1)).min(HIGHEST_RESOLUTION);
        if most <= DEFAULT_RESOLUTION {
            return DEFAULT_RESOLUTION;
        }
        contour
            .spans()
            .map(|span| span.even_steps(self.allowed))
            .fold(DEFAULT_RESOLUTION, usize::max)
            .min(most)
    }

    /// Whether one resolution for all the contours of `shape` would draw a great many vertices for nothing.
    pub(super) fn differs_within(self, shape: &Shape) -> bool {
        const FEW_VERTICES: usize = 2000;
        if shape.contours.len() < 2 || shape.curves().all(|curve| curve.degree() == 1) {
            return false;
        }
        let (mut spans, mut own, mut finest) = (0, 0, 0);
        for contour in &shape.contours {
            let (count, needed) = (contour.spans().count(), self.needed_for(contour));
            (spans, own, finest) = (spans + count, own + count * needed, finest.max(needed));
        }
        spans * finest > own + (own / 4).max(FEW_VERTICES)
    }

    /// The highest resolution that Blender can afford for the `splines` of `shape`.
    pub(super) fn affordable(self, shape: &Shape, splines: &[Spline]) -> usize {
        let cost = splines.iter().map(|spline| match &spline.form {
            Form::Nurbs(nurbs) => nurbs.points.len().pow(2) * (nurbs.degree + 1),
            _ => 0,
        });
        let points = self.points.max(shape.curves().map(|curve| curve.points().len()).sum());
        (NURBS_STEPS / cost.fold(1, usize::saturating_add))
            .min(MOST_VERTICES / points.max(1))
            .clamp(1, HIGHEST_RESOLUTION)
    }
}

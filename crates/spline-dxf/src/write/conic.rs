//! An arc of the model, in the terms of ARC, CIRCLE and ELLIPSE.

use spline_core::{Arc, Point};

use crate::ocs;

/// CAD programs refuse an ellipse that is thinner than this.
const THINNEST: f64 = 1e-6;
/// With fewer degrees than this between its angles, an arc could be read as the whole circle.
const MIN_SWEEP: f64 = 1e-6;

/// DXF's arcs all run anticlockwise about their normal, which is here never downwards: many readers
/// ignore it.
#[derive(Clone, Copy)]
pub(super) struct Conic {
    pub(super) normal: Point,
    /// In object coordinates for a circle, and in the world's for an ellipse.
    pub(super) center: Point,
    pub(super) size: Size,
    /// The start and the end in degrees, unless it is whole.
    pub(super) angles: Option<[f64; 2]>,
}

#[derive(Clone, Copy)]
pub(super) enum Size {
    Circle { radius: f64 },
    Ellipse { major: Point, ratio: f64 },
}

impl Conic {
    /// Nothing if the arc is too thin or too short for these entities.
    pub(super) fn new(arc: &Arc) -> Option<Self> {
        let arc = arc.with_principal_axes();
        let [u, v] = arc.axes();
        let ratio = (v.length() / u.length()).min(1.0);
        let facing = u.cross(v).direction()?;
        if ratio < THINNEST || arc.sweep_degrees().abs() < MIN_SWEEP {
            return None;
        }
        let sense = if facing.z < 0.0 { -1.0 } else { 1.0 };
        let normal = if facing.x.abs().max(facing.y.abs()) < 1e-13 { Point::Z } else { facing * sense };
        let (center, size, turn) = match arc.radius() {
            Some(radius) => {
                let axes = ocs::to_world(normal).axes;
                let turn = u.dot(axes[1]).atan2(u.dot(axes[0])).to_degrees();
                (axes.map(|axis| arc.center().dot(axis)).into(), Size::Circle { radius }, turn)
            }
            None => (arc.center(), Size::Ellipse { major: u, ratio }, 0.0),
        };
        let (start, sweep) = (turn + sense * arc.start_degrees(), sense * arc.sweep_degrees());
        let angles = [sweep.min(0.0), sweep.max(0.0)].map(|part| (start + part).rem_euclid(360.0));
        let is_whole = arc.is_closed() || (angles[0] - angles[1]).rem_euclid(360.0) < 1e-10;
        Some(Self { normal, center, size, angles: (!is_whole).then_some(angles) })
    }

    /// The two halves of a whole ellipse whose axes are slanted, which Inkscape misdraws as one entity.
    pub(super) fn slanted_halves(&self) -> Option<[Self; 2]> {
        let is_slanted = matches!(self.size, Size::Ellipse { major, .. } if major.x != 0.0 && major.y != 0.0);
        let halves = [[0.0, 180.0], [180.0, 360.0]].map(|angles| Self { angles: Some(angles), ..*self });
        (is_slanted && self.angles.is_none()).then_some(halves)
    }

    /// Whether a polyline in XY can hold it as a bulge.
    pub(super) fn is_bulge(&self) -> bool {
        self.normal == Point::Z && matches!(self.size, Size::Circle { .. })
    }
}

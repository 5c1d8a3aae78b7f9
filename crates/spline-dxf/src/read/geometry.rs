//! The curves of LINE, ARC, CIRCLE and ELLIPSE.

use spline_core::{Arc, Contour, Point, Polyline, Transform};
use spline_io::Error;

use super::record::Record;
use crate::ocs;

/// Why an entity gives no curve.
pub(super) enum Fault {
    /// The file is damaged, so nothing in it can be trusted.
    File(Error),
    /// Only this entity is invalid.
    Entity(String),
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::File(error)
    }
}

impl From<spline_core::Error> for Fault {
    fn from(error: spline_core::Error) -> Self {
        Self::Entity(error.to_string())
    }
}

impl From<&str> for Fault {
    fn from(reason: &str) -> Self {
        Self::Entity(reason.to_owned())
    }
}

/// From the entity's object coordinates to the world.
pub(super) fn object_to_world(record: Record) -> Result<Transform, Error> {
    Ok(ocs::to_world(record.point(210)?))
}

/// A contour in the entity's XY, lifted to `elevation` and taken to the world.
pub(super) fn in_world(contour: Contour, plane: &Transform, elevation: f64) -> Result<Contour, Fault> {
    let transform = Transform::translation(Point::Z * elevation).then(plane);
    Ok(if transform == Transform::IDENTITY { contour } else { contour.transformed(&transform)? })
}

/// A point whose height may stand in group 38, as it did before R11.
fn elevated(record: Record, code: u16) -> Result<Point, Error> {
    let point = record.point(code)?;
    Ok(if point.z == 0.0 { Point { z: record.number_or(38, 0.0)?, ..point } } else { point })
}

pub(super) fn line(record: Record) -> Result<Contour, Fault> {
    Ok(Polyline::new([elevated(record, 10)?, elevated(record, 11)?])?.into())
}

/// The anticlockwise degrees from `start` to `end`. A full turn that was rounded stays one.
pub(super) fn sweep(start: f64, end: f64) -> f64 {
    let sweep = (end - start).rem_euclid(360.0);
    let is_whole = !(1e-3..360.0 - 1e-7).contains(&sweep) && end - start > 1.0;
    if is_whole || (sweep < 1e-7 && start - end > 1.0) { 360.0 } else { sweep }
}

/// An ARC or a CIRCLE.
pub(super) fn round(record: Record) -> Result<Contour, Fault> {
    let (center, radius) = (elevated(record, 10)?, record.number_or(40, 0.0)?);
    let arc = if record.kind() == b"CIRCLE" {
        Arc::circle(center, radius.abs())?
    } else {
        let (start, end) = (record.number_or(50, 0.0)?, record.number_or(51, 360.0)?);
        Arc::circular(center, radius, start, sweep(start, end))?
    };
    in_world(arc.into(), &object_to_world(record)?, 0.0)
}

pub(super) fn ellipse(record: Record) -> Result<Contour, Fault> {
    let (major, normal) = (record.point(11)?, object_to_world(record)?.axes[2]);
    let across = normal.cross(major).direction().ok_or("its major axis has no length in its plane")?;
    let minor = across * (major.length() * record.number_or(40, 1.0)?);
    let (start, end) = (record.number_or(41, 0.0)?.to_degrees(), record.number_or(42, 0.0)?.to_degrees());
    let sweep = if start == end { 360.0 } else { sweep(start, end) };
    Ok(Arc::new(record.point(10)?, [major, minor], start, sweep)?.into())
}

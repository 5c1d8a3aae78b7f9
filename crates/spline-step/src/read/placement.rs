//! Points, directions and frames.

use spline_cad::Fault;
use spline_core::{Point, Transform};

use super::file::File;
use super::instance::Id;

impl File<'_> {
    fn coordinates(&self, id: Id, keyword: &str, kind: &str) -> Result<Point, Fault> {
        let instance = self.get(id)?;
        if !instance.is(keyword) {
            return Err(instance.is_no(kind));
        }
        let numbers = instance.of(keyword, 1).list(0)?;
        let z = if numbers.len() > 2 { numbers.number(2)? } else { 0.0 };
        Ok(Point::new(numbers.number(0)?, numbers.number(1)?, z))
    }

    pub(super) fn point(&self, id: Id) -> Result<Point, Fault> {
        self.coordinates(id, "CARTESIAN_POINT", "point")
    }

    pub(super) fn vertex(&self, id: Id) -> Result<Point, Fault> {
        self.point(self.get(id)?.of("VERTEX_POINT", 1).reference(0)?)
    }

    pub(super) fn direction(&self, id: Id) -> Result<Point, Fault> {
        let ratios = self.coordinates(id, "DIRECTION", "direction")?;
        (ratios / ratios.max_norm())
            .direction()
            .ok_or_else(|| format!("the direction {id} has no length").into())
    }

    /// The map from a placement's own axes into the space around it. `unit` is that of its origin.
    pub(super) fn frame(&self, id: Id, unit: f64) -> Result<Transform, Fault> {
        let instance = self.get(id)?;
        let own = instance.attributes();
        let direction = |place| own.optional_reference(place).map(|id| self.direction(id)).transpose();
        let (axes, origin) = if instance.is("AXIS2_PLACEMENT_3D") {
            (axes(direction(2)?, direction(3)?), 1)
        } else if instance.is("AXIS2_PLACEMENT_2D") {
            (axes(None, direction(2)?), 1)
        } else if instance.is("CARTESIAN_TRANSFORMATION_OPERATOR_3D") {
            // Programs differ in how many names come first.
            let first = own.len().saturating_sub(5);
            let [x, y, z] = axes(direction(first + 4)?, direction(first)?);
            let is_mirrored = direction(first + 1)?.is_some_and(|second| second.dot(y) < 0.0);
            let scale = own.optional_number(first + 3).unwrap_or(1.0);
            ([x, if is_mirrored { -y } else { y }, z].map(|axis| axis * scale), first + 2)
        } else {
            return Err(instance.is_no("placement"));
        };
        Ok(Transform { axes, origin: self.point(own.reference(origin)?)? * unit })
    }
}

/// The reference direction is projected onto the plane. One that lies along the normal counts as none.
fn axes(normal: Option<Point>, reference: Option<Point>) -> [Point; 3] {
    let z = normal.unwrap_or(Point::Z);
    let mut projections = reference.into_iter().chain([Point::X, Point::Y]).map(|v| v - z * v.dot(z));
    let x = projections.find(|x| x.length() > 1e-9).and_then(Point::direction).unwrap_or(Point::X);
    [x, z.cross(x), z]
}

/// The map that takes the frame `from` onto the frame `to`.
pub(super) fn onto(from: &Transform, to: &Transform) -> Result<Transform, Fault> {
    Ok(from.inverse().ok_or("a placement has no size")?.then(to))
}

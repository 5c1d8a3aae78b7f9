//! LWPOLYLINE and POLYLINE.

use spline_core::{Contour, Curve, Point, Polyline};
use spline_io::{Result, WarningKind, Warnings};

use super::geometry::{Fault, in_world, object_to_world};
use super::item::{Drawn, Paint};
use super::record::Record;

const CLOSED: i32 = 1;
const IN_SPACE: i32 = 8;
pub(super) const MESH: i32 = 16 | 64;
/// The flag of a vertex that only steers a spline-fit polyline.
const FRAME: i32 = 16;

/// A corner, with the bulge and the widths of the side that leaves it.
pub(super) struct Vertex {
    point: Point,
    bulge: f64,
    widths: [f64; 2],
}

/// The vertices among a record's groups, in XY, with this `width` unless they have their own.
pub(super) fn vertices(record: Record, widths: [f64; 2]) -> Result<Vec<Vertex>> {
    let mut vertices = Vec::<Vertex>::with_capacity(record.all(10).count());
    for &group in record.groups {
        match (group.code, vertices.last_mut()) {
            (10, _) => {
                vertices.push(Vertex { point: Point::xy(record.value(group)?, 0.0), bulge: 0.0, widths });
            }
            (20, Some(vertex)) => vertex.point.y = record.value(group)?,
            (40, Some(vertex)) => vertex.widths[0] = record.value(group)?,
            (41, Some(vertex)) => vertex.widths[1] = record.value(group)?,
            (42, Some(vertex)) => vertex.bulge = record.value(group)?,
            _ => {}
        }
    }
    Ok(vertices)
}

pub(super) fn light(record: Record, warnings: &mut Warnings) -> Result<Drawn, Fault> {
    let vertices = vertices(record, [record.number_or(43, 0.0)?; 2])?;
    flat(record, &vertices, record.number_or(38, 0.0)?, warnings)
}

/// A POLYLINE whose record includes its VERTEX records.
pub(super) fn heavy(whole: Record, warnings: &mut Warnings) -> Result<Drawn, Fault> {
    let record = whole.before(|group| group.code == 0);
    let (flags, widths) =
        (record.integer_or(70, 0)?, [record.number_or(40, 0.0)?, record.number_or(41, 0.0)?]);
    let mut vertices = Vec::new();
    for vertex in whole.parts(0) {
        if vertex.integer_or(70, 0)? & FRAME == 0 {
            let (point, bulge) = (vertex.point(10)?, vertex.number_or(42, 0.0)?);
            let widths = [vertex.number_or(40, widths[0])?, vertex.number_or(41, widths[1])?];
            vertices.push(match flags & IN_SPACE {
                0 => Vertex { point: Point { z: 0.0, ..point }, bulge, widths },
                _ => Vertex { point, bulge: 0.0, widths },
            });
        }
    }
    match flags & IN_SPACE {
        0 => flat(record, &vertices, record.number_or(30, record.number_or(38, 0.0)?)?, warnings),
        _ => Ok(contour(&vertices, flags & CLOSED != 0)?.into()),
    }
}

fn flat(
    record: Record,
    vertices: &[Vertex],
    elevation: f64,
    warnings: &mut Warnings,
) -> Result<Drawn, Fault> {
    let closed = record.integer_or(70, 0)? & CLOSED != 0;
    let contour = in_world(contour(vertices, closed)?, &object_to_world(record)?, elevation)?;
    let (sides, width) = (&vertices[..vertices.len() - usize::from(!closed)], vertices[0].widths[0]);
    let is_even = sides.iter().all(|side| side.widths == [width; 2]);
    if !is_even {
        warnings.add(WarningKind::NotApplied, "a polyline whose width varies is read as its centre line");
    }
    let is_band = is_even && width > 0.0;
    Ok(if is_band {
        Drawn { width: Some(width), paint: Paint::Band, ..contour.into() }
    } else {
        contour.into()
    })
}

/// An arc for each bulge, and one polyline for each run of straight sides.
pub(super) fn contour(vertices: &[Vertex], closed: bool) -> Result<Contour, Fault> {
    let point = |index: usize| vertices[index % vertices.len()].point;
    let sides = vertices.len().saturating_sub(usize::from(!closed));
    let is_arc = |&side: &usize| vertices[side].bulge != 0.0 && point(side) != point(side + 1);
    let mut contour: Option<Contour> = None;
    let mut push = |curve: Curve| match &mut contour {
        Some(contour) => contour.push(curve),
        None => contour = Some(curve.into()),
    };
    let mut start = 0;
    for side in (0..sides).filter(is_arc).chain([sides]) {
        if (start..side).any(|index| point(index) != point(index + 1)) {
            push(Polyline::new((start..=side).map(point))?.into());
        }
        if side < sides {
            push(Curve::bulged(point(side), point(side + 1), vertices[side].bulge)?);
        }
        start = side + 1;
    }
    let contour = match contour {
        Some(contour) => contour,
        // All its vertices are one dot, or it has too few.
        None => Polyline::new((0..vertices.len()).map(point))?.into(),
    };
    Ok(if closed { contour.closed() } else { contour })
}

//! The transform of a prim, from the operations that `xformOpOrder` lists.

use std::collections::HashSet;

use spline_core::{Point, Transform};
use spline_io::text::quoted;
use spline_io::{Limits, Result, WarningKind, Warnings};

use super::prim::Prim;
use super::value::Value;

/// From the space of `prim` to the world, given that of its `parent`.
pub(super) fn to_world(
    prim: &Prim,
    parent: Transform,
    limits: &Limits,
    warnings: &mut Warnings,
) -> Result<Transform> {
    let Some(order) = prim.value("xformOpOrder") else { return Ok(parent) };
    let (mut world, mut seen) = (parent, HashSet::new());
    for entry in order.list::<Value>(limits)? {
        let listed: String = entry.get()?;
        let inverted = listed.strip_prefix("!invert!");
        let name = inverted.unwrap_or(&listed);
        if name == "!resetXformStack!" {
            world = Transform::IDENTITY;
            continue;
        }
        let kind =
            name.strip_prefix("xformOp:").and_then(|rest| rest.split(':').next()).and_then(Operation::named);
        let kind =
            kind.ok_or_else(|| entry.error(format!("unknown transform operation {}", quoted(name))))?;
        match prim.attributes.get(name).map(|attribute| attribute.value()) {
            None => warnings
                .add(WarningKind::Invalid, "an operation in xformOpOrder has no attribute, and is skipped"),
            Some(None) => {}
            Some(Some(value)) => {
                let forward = kind.with(value)?;
                let own = if inverted.is_some() { forward.inverse() } else { Some(forward) };
                world = own.ok_or_else(|| value.error("this transform has no inverse"))?.then(&world);
            }
        }
        if !seen.insert(listed) {
            return Err(entry.error("this operation is listed twice"));
        }
    }
    Ok(world)
}

#[derive(Clone, Copy)]
enum Operation {
    /// Along one axis, or all.
    Translate(Option<usize>),
    Scale(Option<usize>),
    Rotate(usize),
    /// About each axis, in this order.
    Euler([usize; 3]),
    Orient,
    Matrix,
}

impl Operation {
    fn named(name: &str) -> Option<Self> {
        let (verb, letters) = name.split_at(name.trim_end_matches(['X', 'Y', 'Z']).len());
        let axes: Vec<usize> = letters.bytes().map(|letter| (letter - b'X').into()).collect();
        Some(match (verb, &axes[..]) {
            ("translate", [] | [_]) => Self::Translate(axes.first().copied()),
            ("scale", [] | [_]) => Self::Scale(axes.first().copied()),
            ("rotate", &[axis]) => Self::Rotate(axis),
            ("rotate", &[a, b, c]) if a != b && b != c && c != a => Self::Euler([a, b, c]),
            ("orient", []) => Self::Orient,
            ("transform", []) => Self::Matrix,
            _ => return None,
        })
    }

    fn with(self, value: Value) -> Result<Transform> {
        let turn = |axis: usize, degrees| Transform::rotation(Transform::IDENTITY.axes[axis], degrees);
        Ok(match self {
            Self::Translate(axis) => Transform::translation(triple(value, axis, 0.0)?.into()),
            Self::Scale(axis) => triple(value, axis, 1.0).map(|[x, y, z]| Transform::scaling(x, y, z))?,
            Self::Rotate(axis) => turn(axis, value.get()?),
            Self::Euler(order) => {
                let angles: [f64; 3] = value.get()?;
                order.iter().fold(Transform::IDENTITY, |so_far, &axis| so_far.then(&turn(axis, angles[axis])))
            }
            Self::Orient => {
                let [real, x, y, z]: [f64; 4] = value.get()?;
                let axis = Point::new(x, y, z);
                Transform::rotation(axis, 2.0 * axis.length().atan2(real).to_degrees())
            }
            Self::Matrix => {
                let rows: [[f64; 4]; 4] = value.get()?;
                // Inverting and multiplying matrices leaves dust in the last column.
                let is_affine =
                    rows.iter().zip([0.0, 0.0, 0.0, 1.0]).all(|(row, due)| (row[3] - due).abs() <= 1e-12);
                if !is_affine {
                    return Err(
                        value.error("this matrix is a perspective: its last column must be 0, 0, 0, 1")
                    );
                }
                let [x, y, z, origin] = rows.map(|[x, y, z, _]| Point::new(x, y, z));
                Transform { axes: [x, y, z], origin }
            }
        })
    }
}

/// Three numbers, or one for this `axis` and `neutral` for the others.
fn triple(value: Value, axis: Option<usize>, neutral: f64) -> Result<[f64; 3]> {
    let Some(axis) = axis else { return value.get() };
    let mut numbers = [neutral; 3];
    numbers[axis] = value.get()?;
    Ok(numbers)
}

//! A HATCH, as the loops that bound it.

use spline_core::{Arc, Bounds, Contour, Point, Polyline};
use spline_io::{WarningKind, Warnings};

use super::geometry::{Fault, SplineCodes, any_spline, in_world, object_to_world, sweep};
use super::item::Drawn;
use super::polyline;
use super::record::Record;

const IS_POLYLINE: i32 = 2;
const IS_OUTER: i32 = 1 | 16;
/// Edges that are closer than this share of their loop's size were meant to meet.
const SLOPPINESS: f64 = 1e-4;

pub(super) fn read(record: Record, warnings: &mut Warnings) -> Result<Drawn, Fault> {
    // The pattern and the seed points that follow the loops use the same codes as they do.
    let header = record.before(|group| group.code == 91);
    let boundary = record.after(91).before(|group| matches!(group.code, 75 | 76 | 98 | 450));
    let (plane, elevation) = (object_to_world(header)?, header.number_or(30, 0.0)?);
    let (mut contours, mut inner_loops) = (Vec::new(), 0);
    for path in boundary.parts(92) {
        let flags = path.value(path.head)? as i32;
        inner_loops += usize::from(flags & IS_OUTER == 0);
        let loops = match flags & IS_POLYLINE {
            0 => loops_of(edges(path, warnings)?, record, warnings)?,
            _ => match polyline::vertices(path, [0.0; 2])?.as_slice() {
                [] | [_] => Vec::new(),
                vertices => vec![polyline::contour(vertices, true)?],
            },
        };
        for contour in loops {
            contours.push(in_world(contour, &plane, elevation)?);
        }
    }
    if contours.is_empty() {
        return Err("it has no boundary".into());
    }
    if header.integer_or(70, 1)? == 0 || record.integer_or(450, 0)? != 0 {
        warnings.add(WarningKind::NotApplied, "a hatch with a pattern or a gradient is read as a plain fill");
    }
    let skips_islands = match record.integer_or(75, 0)? {
        1 => inner_loops > 0 && contours.len() > 2,
        2 => inner_loops > 0 && contours.len() > 1,
        _ => false,
    };
    if skips_islands {
        warnings
            .add(WarningKind::NotApplied, "a hatch that ignores its islands is filled by the even-odd rule");
    }
    Ok(Drawn { contours, is_filled: true, ..Drawn::default() })
}

fn edges(path: Record, warnings: &mut Warnings) -> Result<Vec<Contour>, Fault> {
    let mut edges = Vec::new();
    for edge in path.parts(72) {
        match edge.value(edge.head)? as i32 {
            1 => edges.push(Polyline::new([edge.point(10)?, edge.point(11)?])?.into()),
            2 => edges.extend(arc(edge, Point::X * edge.number_or(40, 0.0)?, 1.0)?),
            3 => edges.extend(arc(edge, edge.point(11)?, edge.number_or(40, 1.0)?)?),
            4 => {
                let codes = SplineCodes {
                    degree: 94,
                    weight: 42,
                    is_periodic: |edge| Ok(edge.integer_or(74, 0)? != 0),
                };
                edges.extend(any_spline(edge, &codes, warnings)?);
            }
            _ => return Err("it has an edge of an unknown type".into()),
        }
    }
    Ok(edges)
}

/// An edge's angles are true ones even on an ellipse, and a clockwise edge counts them clockwise.
fn arc(edge: Record, major: Point, ratio: f64) -> Result<Option<Contour>, Fault> {
    let (from, to) = (edge.number_or(50, 0.0)?, edge.number_or(51, 360.0)?);
    let parameter = |degrees: f64| {
        let (sin, cos) = degrees.to_radians().sin_cos();
        if ratio == 1.0 { degrees } else { (sin / ratio).atan2(cos).to_degrees() }
    };
    let sweep = match sweep(from, to) {
        0.0 if edge.find(11).is_none() => return Ok(None),
        0.0 | 360.0 => 360.0,
        _ => (parameter(to) - parameter(from)).rem_euclid(360.0),
    };
    let sense = if edge.integer_or(73, 1)? == 0 { -1.0 } else { 1.0 };
    let axes = [major, Point::Z.cross(major) * ratio];
    Ok(Some(Arc::new(edge.point(10)?, axes, sense * parameter(from), sense * sweep)?.into()))
}

/// Edges should follow each other, but come in any order and direction, and some leave gaps.
fn loops_of(edges: Vec<Contour>, hatch: Record, warnings: &mut Warnings) -> Result<Vec<Contour>, Fault> {
    let Some(bounds) = edges.iter().map(Contour::bounds).reduce(Bounds::union) else { return Ok(edges) };
    let chains = Contour::chain(edges.into_iter().flat_map(Contour::into_curves));
    let chains = Contour::joined(chains, SLOPPINESS * bounds.diagonal())?.value;
    let (mut loops, open): (Vec<_>, Vec<_>) = chains.into_iter().partition(Contour::ends_meet);
    let bridged = open.into_iter().reduce(|mut chain, next| {
        let is_backwards = chain.end().distance(next.end()) < chain.end().distance(next.start());
        let next = if is_backwards { next.reversed() } else { next };
        next.into_curves().into_iter().for_each(|curve| chain.push(curve));
        chain
    });
    if let Some(chain) = bridged {
        warnings
            .add(WarningKind::Invalid, format!("{} has gaps, which lines now bridge", hatch.description()));
        loops.push(chain);
    }
    Ok(loops.into_iter().map(Contour::closed).collect())
}

//! The edges of a boundary representation.

use spline_cad::{Fault, PointBudget};
use spline_core::Contour;

use super::blocks::BOUNDING_BOX;
use super::chunks::Reader;
use super::curves::Curve;
use super::objects::Wireframe;
use crate::code;

/// The bytes of an edge whose list of trims is empty, before Rhino 3 gave it a domain of its own.
const OLD_EDGE: usize = 48;

pub(super) fn read(mut data: Reader, budget: &PointBudget) -> Result<Wireframe, Fault> {
    match data.version()?.0 {
        2 => return in_old_layout(data),
        3 => {}
        _ => return Err(data.fault("a solid has an unknown version")),
    }
    let mut table = || data.expect(code::ANONYMOUS).and_then(|mut chunk| chunk.body.skip(1).copied());
    let (_flat_curves, mut curves, _surfaces, _vertices) = (table()?, table()?, table()?, table()?);
    let (edges, _trims, _loops, faces) = (table()?, table()?, table()?, table()?.count()?);
    let curves = curves.list(4, |data| (data.integer()? == 1).then(|| data.object()).transpose())?;

    let mut wireframe = Wireframe { edges: Vec::new(), faces, faults: Vec::new() };
    // Nothing marks the old layout of an edge but that only it fills the table.
    for (curve, is_reversed, range) in read_edges(edges, 16).or_else(|_| read_edges(edges, 0))? {
        // A deleted edge has no curve.
        let Some(&Some(curve)) = curves.get(curve) else { continue };
        // Any number of edges may name one curve. A point takes 16 bytes at least, and mostly twice that.
        budget.spend(curve.1.value as usize / 256)?;
        match Curve::read(curve, 0).and_then(|curve| curve.contours_between(range)) {
            Ok(contours) if is_reversed => wireframe.edges.extend(contours.iter().map(Contour::reversed)),
            Ok(contours) => wireframe.edges.extend(contours),
            Err(fault) => wireframe.faults.push(fault),
        }
    }
    Ok(wireframe)
}

/// Each edge's curve, whether it runs against that, and the range of it. Each ends in `extra` more bytes.
fn read_edges(mut table: Reader, extra: usize) -> Result<Vec<(usize, bool, [f64; 2])>, Fault> {
    let edges = table.list(OLD_EDGE, |data| {
        let edge = (data.skip(4)?.count()?, data.integer()? != 0, data.interval()?);
        // Its vertices, its trims and its tolerance follow.
        data.skip(8)?.skip_list(4)?.skip(8 + extra)?;
        Ok(edge)
    })?;
    if table.byte().is_ok() { Err(table.fault("the edges do not fill their table")) } else { Ok(edges) }
}

/// The layout of the first files of Rhino 2, in which each trim and then each edge is a bare polycurve.
fn in_old_layout(mut data: Reader) -> Result<Wireframe, Fault> {
    let (faces, edges, _loops, trims) = (data.count()?, data.count()?, data.count()?, data.count()?);
    data.skip(4 + BOUNDING_BOX)?;
    (0..trims).try_for_each(|_| Curve::polycurve(&mut data, 0).map(drop))?;
    let mut wireframe = Wireframe { edges: Vec::new(), faces, faults: Vec::new() };
    for _ in 0..edges {
        wireframe.edges.extend(Curve::polycurve(&mut data, 0)?.contours()?);
    }
    Ok(wireframe)
}

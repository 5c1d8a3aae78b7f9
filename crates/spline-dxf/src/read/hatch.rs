//! A HATCH: the loops that bound it, as a fill or with the lines of its pattern.

use spline_core::{Arc, Bounds, Color, Contour, Point, Polyline, Transform};
use spline_io::{Flag, Message, WarningKind, Warnings, message, text};

use super::geometry::{Fault, in_world, object_to_world, sweep};
use super::item::{Drawn, Paint};
use super::pattern::{self, Family, LineBudget};
use super::record::Record;
use super::{Hatches, polyline, spline};
use crate::color;

const IS_EXTERNAL: i32 = 1;
const IS_POLYLINE: i32 = 2;
const IS_OUTERMOST: i32 = 16;
/// Edges that are closer than this share of their loop's size were meant to meet.
const GAP_TOLERANCE: f64 = 1e-4;

pub(super) fn read(
    record: Record,
    hatches: Hatches,
    budget: &mut LineBudget,
    warnings: &mut Warnings,
) -> Result<Drawn, Fault> {
    // The pattern and the seed points that follow the loops use the same codes as they do.
    let header = record.before(|group| group.code == 91);
    let lifted = Transform::translation(Point::Z * header.number_or(30, 0.0)?);
    let plane = lifted.then(&object_to_world(header)?);
    let drawn = |loops: Vec<Contour>, paint| {
        let contours = loops.into_iter().map(|one| in_world(one, &plane, 0.0)).collect::<Result<_, _>>()?;
        Ok(Drawn { contours, paint, ..Drawn::default() })
    };
    let (mut loops, ignored) = boundary(record, warnings)?;
    let is_gradient = record.integer_or(450, 0)? != 0;
    if is_gradient || header.integer_or(70, 1)? != 0 {
        if is_gradient {
            warnings.add(WarningKind::NotApplied, "a hatch with a gradient is filled with one colour");
        }
        if hatches == Hatches::Outlines && !ignored.is_empty() {
            let message = "a hatch that ignores its islands is filled by the even-odd rule";
            warnings.add(WarningKind::NotApplied, message);
            loops.extend(ignored);
        }
        return drawn(loops, Paint::Fill);
    }
    if hatches == Hatches::Lines {
        let families = Family::all(record)?;
        let name = || text::quoted(&String::from_utf8_lossy(header.find(2).map_or(b"", |name| name.bytes())));
        let reason = if families.is_empty() {
            Message::from("is only named in the file")
        } else if let Some(contours) = pattern::lines(&families, &loops, &plane, budget)? {
            if record.extended_data("HATCHBACKGROUNDCOLOR").is_some() {
                warnings.add(WarningKind::NotApplied, "the colour behind a hatch's pattern is left out");
            }
            return Ok(Drawn { contours, paint: Paint::Pattern, ..Drawn::default() });
        } else {
            message!["has more lines than ", Flag("max-inflated"), " or ", Flag("max-points"), " allows"]
        };
        let outlines = Flag("hatches").with("outlines");
        let message =
            message!["the hatch pattern ", name(), " ", reason, ", so it is read as with ", outlines];
        warnings.add(WarningKind::NotApplied, message);
    }
    loops.extend(ignored);
    drawn(loops, Paint::Pattern)
}

/// The mean of the colours of a hatch's gradient, if it has one.
pub(super) fn gradient_color(record: Record) -> Option<Color> {
    record.number(450).filter(|&is_gradient| is_gradient != 0.0)?;
    let stop = |stop: Record| {
        let numbered = || Some(color::numbered(stop.number(63)? as u8));
        stop.number(421).map(color::packed).or_else(numbered)
    };
    let mean = |a: Color, b: Color| Color([0, 1, 2].map(|i| a.0[i].midpoint(b.0[i])));
    record.parts(463).filter_map(stop).reduce(mean)
}

/// The loops that bound the hatch, in XY, and the islands that its style ignores.
fn boundary(hatch: Record, warnings: &mut Warnings) -> Result<(Vec<Contour>, Vec<Contour>), Fault> {
    let bounding = match hatch.integer_or(75, 0)? {
        1 => IS_EXTERNAL | IS_OUTERMOST,
        2 => IS_EXTERNAL,
        _ => 0,
    };
    let (mut marked, mut others) = (Vec::new(), Vec::new());
    for path in hatch.after(91).before(|group| matches!(group.code, 75 | 76 | 98 | 450)).parts(92) {
        let flags = path.value(path.head)? as i32;
        let loops = if flags & bounding != 0 { &mut marked } else { &mut others };
        if flags & IS_POLYLINE == 0 {
            loops.extend(loops_of(edges(path, warnings)?, hatch, warnings)?);
        } else if let vertices @ [_, _, ..] = &polyline::vertices(path, [0.0; 2])?[..] {
            loops.push(polyline::contour(vertices, true)?);
        }
    }
    match (marked.is_empty(), others.is_empty()) {
        (true, true) => Err("it has no boundary".into()),
        (true, false) => Ok((others, marked)),
        (false, _) => Ok((marked, others)),
    }
}

fn edges(path: Record, warnings: &mut Warnings) -> Result<Vec<Contour>, Fault> {
    let mut edges = Vec::new();
    for edge in path.parts(72) {
        match edge.value(edge.head)? as i32 {
            1 => edges.push(Polyline::new([edge.point(10)?, edge.point(11)?])?.into()),
            2 => edges.extend(arc(edge, Point::X * edge.number_or(40, 0.0)?, 1.0)?),
            3 => edges.extend(arc(edge, edge.point(11)?, edge.number_or(40, 1.0)?)?),
            4 => edges.extend(spline::edge(edge, warnings)?),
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
    let chains = Contour::joined(chains, GAP_TOLERANCE * bounds.diagonal())?.value;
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

//! A `Curve2D` or a `Curve3D`, as `scene/resources/curve.cpp` in Godot defines them.

use spline_core::{Bezier, Contour, Curve, Point, Polyline, Track, Tracks};
use spline_io::{Limits, Result, WarningKind, Warnings};

use super::section::Section;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Space {
    Flat,
    Spatial,
}

impl Space {
    /// That of a resource of this type, if it is a path. A `Curve` is the graph of a function.
    pub(super) fn of_curve(type_name: &str) -> Option<Self> {
        match type_name {
            "Curve2D" => Some(Self::Flat),
            "Curve3D" => Some(Self::Spatial),
            _ => None,
        }
    }
}

/// A point, with its handles as offsets from it.
#[derive(Clone, Copy)]
struct Knot {
    arriving: Point,
    leaving: Point,
    point: Point,
    tilt: f64,
}

/// Nothing, if the curve has no span.
pub(super) fn contour(
    section: &Section,
    space: Space,
    limits: &Limits,
    warnings: &mut Warnings,
) -> Result<Option<Contour>> {
    let mut knots = knots(section, space, limits, warnings)?;
    if section.number(&["point_count"])?.is_some_and(|count| count != knots.len() as f64) {
        warnings.add(
            WarningKind::Invalid,
            "a curve's point_count is not that of its data, which is what is read",
        );
    }
    let (first, last) = match knots[..] {
        [first, .., last] => (first, last),
        _ => {
            warnings.add_count(WarningKind::LeftOut, "a curve of one point is left out", knots.len());
            return Ok(None);
        }
    };
    if section.is("closed") && !(is_straight(&last, &first) && last.point == first.point) {
        knots.push(first);
    }

    let spans: Vec<(&Knot, &Knot)> = knots.iter().zip(&knots[1..]).collect();
    let runs = spans.chunk_by(|a, b| is_straight(a.0, a.1) == is_straight(b.0, b.1));
    let contour = Contour::new(runs.map(run).collect::<spline_core::Result<_>>()?)?;
    let mut tracks = Tracks::default();
    if knots.iter().any(|knot| knot.tilt != 0.0) {
        tracks.tilt = Some(Track::at_joints(knots.iter().map(|knot| knot.tilt))?);
    }
    let is_loop = contour.ends_meet() && (spans.len() > 1 || !is_straight(&first, &last));
    Ok(Some(if is_loop { contour.closed() } else { contour }.with_tracks(tracks)))
}

fn knots(section: &Section, space: Space, limits: &Limits, warnings: &mut Warnings) -> Result<Vec<Knot>> {
    let Some(data) = section.property("_data") else { return Ok(Vec::new()) };
    let Some(source) = data.entry("points")? else { return Err(data.error("this curve has no \"points\"")) };
    let width = if space == Space::Flat { 2 } else { 3 };
    let commas = source.source().bytes().filter(|&byte| byte == b',').count();
    limits.check_points(commas / width).map_err(|error| source.blame(error))?;
    let numbers = source.numbers()?;
    if !numbers.len().is_multiple_of(3 * width) {
        let message = format!("{} numbers make no whole points: each takes {}", numbers.len(), 3 * width);
        return Err(source.error(message).with_help("a point is its two handles and then its place"));
    }
    let tilts = data.entry("tilts")?.filter(|_| space == Space::Spatial);
    let mut tilts = tilts.map_or(Ok(Vec::new()), |tilts| tilts.numbers())?;
    if tilts.len() != numbers.len() / (3 * width) && tilts.iter().any(|&tilt| tilt != 0.0) {
        warnings.add(WarningKind::Invalid, "tilts that are not one for each point are left out");
        tilts.clear();
    }
    let knots = numbers.chunks(3 * width).enumerate().map(|(i, numbers)| {
        let [arriving, leaving, point] = [0, 1, 2].map(|vector| {
            let own = &numbers[vector * width..][..width];
            Point::new(own[0], own[1], own.get(2).copied().unwrap_or_default())
        });
        Knot { arriving, leaving, point, tilt: tilts.get(i).copied().unwrap_or_default() }
    });
    Ok(knots.collect())
}

fn is_straight(from: &Knot, to: &Knot) -> bool {
    from.leaving == Point::ZERO && to.arriving == Point::ZERO
}

/// Spans that follow each other, and are all straight or all curved.
fn run(spans: &[(&Knot, &Knot)]) -> spline_core::Result<Curve> {
    let start = [spans[0].0.point].into_iter();
    if is_straight(spans[0].0, spans[0].1) {
        return Ok(Polyline::new(start.chain(spans.iter().map(|(_, to)| to.point)))?.into());
    }
    let controls =
        spans.iter().flat_map(|(from, to)| [from.point + from.leaving, to.point + to.arriving, to.point]);
    Ok(Bezier::cubic(start.chain(controls))?.into())
}

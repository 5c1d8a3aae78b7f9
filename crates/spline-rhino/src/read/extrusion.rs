//! The edges of an extrusion: its profiles at both ends, and a line at each of their corners.

use spline_cad::Fault;
use spline_core::{Contour, Point, Polyline, Span, Transform};

use super::chunks::Reader;
use super::curves::Curve;
use super::objects::Wireframe;
use crate::code;

/// Rhino ignores a mitre whose normal has less than this along the path.
const STEEPEST_MITRE: f64 = 1.0 / 64.0;

/// The cosine of the least turn that is a corner, two degrees.
const CORNER: f64 = 0.9994;

pub(super) fn read(mut data: Reader) -> Result<Wireframe, Fault> {
    let mut data = data.expect(code::ANONYMOUS)?.body;
    let minor = data.skip(4)?.integer()?;
    let profiles = Curve::read(data.object()?, 0)?.contours()?;
    let (start, end, range, up) = (data.point()?, data.point()?, data.interval()?, data.point()?);
    let (are_mitred, normals) = ([data.truth()?, data.truth()?], [data.point()?, data.point()?]);
    let is_closed = profiles.first().is_some_and(Contour::is_closed);
    // The path's domain, a flag and the number of profiles come before the caps.
    let caps = if minor >= 2 { [data.skip(21)?.truth()?, data.truth()?] } else { [is_closed; 2] };

    let along = (end - start).direction().ok_or("its path has no length")?;
    let up = up.direction().ok_or("it has no direction that is up")?;
    let across = up.cross(along).direction().ok_or("its path runs upwards")?;
    let ends = [0, 1].map(|i| {
        let mitre = normals[i].direction().filter(|normal| are_mitred[i] && normal.z > STEEPEST_MITRE);
        // A mitre slides each point along the path, onto the plane with that normal.
        let slope = mitre.map_or(Point::ZERO, |normal| -normal / normal.z);
        Transform {
            axes: [across + along * slope.x, up + along * slope.y, along],
            origin: start.lerp(end, range[i]),
        }
    });

    let faces = caps.into_iter().filter(|&is_capped| is_capped).count();
    let mut wireframe = Wireframe { edges: Vec::new(), faces, faults: Vec::new() };
    for profile in profiles {
        for end in &ends {
            wireframe.edges.push(profile.transformed(end)?);
        }
        let corners = corners(&profile);
        wireframe.faces += corners.len().saturating_sub(usize::from(!profile.is_closed())).max(1);
        for corner in corners {
            wireframe.edges.push(Polyline::new(ends.map(|end| end.point(corner)))?.into());
        }
    }
    Ok(wireframe)
}

/// Where a profile turns sharply, and its ends if it has any.
fn corners(profile: &Contour) -> Vec<Point> {
    // Each span's start, and the directions in which it leaves and arrives.
    let course = |span: Span| {
        let points = || span.controls().iter().map(|control| control.point);
        let leaving = points().find_map(|point| (point - span.start()).direction())?;
        Some((span.start(), leaving, points().rev().find_map(|point| (span.end() - point).direction())?))
    };
    let spans: Vec<_> = profile.spans().filter_map(course).collect();
    let mut arriving = spans.last().filter(|_| profile.is_closed()).map(|&(.., arriving)| arriving);
    let mut corners = Vec::new();
    for (start, leaving, next) in spans {
        if arriving.replace(next).is_none_or(|before| before.dot(leaving) < CORNER) {
            corners.push(start);
        }
    }
    corners.extend((!profile.is_closed()).then(|| profile.end()));
    corners
}

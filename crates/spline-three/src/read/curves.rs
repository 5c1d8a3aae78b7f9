//! The classes that are one curve each, as three.js draws them.

use std::f64::consts::TAU;

use spline_core::{
    Arc, BSpline, CatmullRom, CatmullRomOptions, Curve, Ends, Point, Preset, Timing, Transform,
};
use spline_io::json::Object;
use spline_io::text::quoted;
use spline_io::{Result, WarningKind, Warnings};

use super::vector::Vector;
use crate::CURVE_TYPES;

pub(super) fn catmull_rom(object: &Object) -> Result<Curve> {
    let name: String = object.optional("curveType")?.unwrap_or_else(|| CURVE_TYPES[0].0.to_owned());
    let Some(&(_, alpha)) = CURVE_TYPES.iter().find(|(known, _)| *known == name) else {
        return Err(object
            .error("curveType", format!("unknown curve type {}", quoted(&name)))
            .with_help("the types are centripetal, chordal and catmullrom"));
    };
    let mut options = CatmullRomOptions::default();
    options.preset = Some(Preset::Three);
    options.timing = Some(Timing::Alpha(alpha));
    options.tension = object.optional("tension")?;
    options.closed = object.optional("closed")?.unwrap_or(false);
    through_points(object, options)
}

pub(super) fn spline_curve(object: &Object) -> Result<Curve> {
    let options = CatmullRomOptions::default().with_timing(Timing::Alpha(0.0)).with_ends(Ends::Duplicate);
    through_points(object, options)
}

fn through_points(object: &Object, options: CatmullRomOptions) -> Result<Curve> {
    CatmullRom::new(object.required::<Vec<Vector>>("points")?, options).map(Curve::from).map_err(|error| {
        object.blame(
            if matches!(error, spline_core::Error::Range { .. }) { "tension" } else { "points" },
            error,
        )
    })
}

/// Nothing, if the ellipse runs through no angle.
pub(super) fn ellipse(object: &Object) -> Result<Option<Curve>> {
    let number = |key| object.required::<f64>(key);
    let (center, start) = (Point::xy(number("aX")?, number("aY")?), number("aStartAngle")?);
    let turn = Transform::rotation(Point::Z, object.optional("aRotation")?.unwrap_or(0.0_f64).to_degrees());
    let axes = [turn.axes[0] * number("xRadius")?, turn.axes[1] * number("yRadius")?];
    let difference = number("aEndAngle")? - start;
    if difference.abs() < f64::EPSILON {
        return Ok(None);
    }
    let sweep = sweep(difference, object.optional("aClockwise")?.unwrap_or(false));
    let arc =
        Arc::new(center, axes, start.to_degrees(), sweep).map_err(|error| object.blame("type", error))?;
    Ok(Some(arc.into()))
}

/// The degrees that three.js runs through, for the `difference` of two angles in radians.
fn sweep(difference: f64, clockwise: bool) -> f64 {
    let ahead = difference.rem_euclid(TAU);
    let angle = match clockwise {
        _ if ahead < f64::EPSILON || ahead == TAU => TAU,
        true => TAU - ahead,
        false => ahead,
    };
    // Adding a full turn to the start angle rounds, and the circle is still meant to be whole.
    let degrees = if TAU - angle < 1e-14 { 360.0 } else { angle.to_degrees() };
    if clockwise { -degrees } else { degrees }
}

/// The part between the start and the end knot, in several curves if it jumps.
pub(super) fn nurbs(object: &Object, warnings: &mut Warnings) -> Result<Vec<Curve>> {
    let (degree, knots): (usize, Vec<f64>) = (object.required("degree")?, object.required("knots")?);
    let controls: Vec<Vector<4>> = object.required("controlPoints")?;
    let (points, weights) = controls.iter().map(|Vector(control)| (control.point, control.weight)).unzip();
    let weights = Some(weights).filter(|weights: &Vec<f64>| weights.iter().any(|&weight| weight != 1.0));
    let parts = BSpline::parts(points, degree, knots.clone(), weights).map_err(|error| {
        use spline_core::Error::{Degree, NotFinite, TooFewPoints, Weight};
        let key = match error {
            Degree { .. } => "degree",
            TooFewPoints { .. } | Weight { .. } | NotFinite { what: "point", .. } => "controlPoints",
            _ => "knots",
        };
        object.blame(key, error)
    })?;

    let knot = |key, default| {
        let (index, count) = (object.optional(key)?.unwrap_or(default), knots.len());
        let message = || format!("the index {index} is out of range: there are {count} knots");
        knots.get(index).copied().ok_or_else(|| object.error(key, message()))
    };
    let (from, to) = (knot("startKnot", 0)?, knot("endKnot", knots.len() - 1)?);
    let (low, high) = (from.min(to), from.max(to));
    if low < knots[degree] || high > knots[controls.len()] {
        let message = "where three.js runs a NURBS curve past the range of its knots, that part is left out";
        warnings.add(WarningKind::LeftOut, message);
    }
    let parts = parts.into_iter().filter_map(|part| Curve::from(part).trimmed(low, high));
    let parts: Vec<Curve> =
        if from < to { parts.collect() } else { parts.rev().map(|part| part.reversed()).collect() };
    if parts.is_empty() {
        return Err(object.error("startKnot", "none of the curve lies between `startKnot` and `endKnot`"));
    }
    Ok(parts)
}

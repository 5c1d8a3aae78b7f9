//! The curves that three.js holds in their own form, and not as cubics.

use std::f64::consts::TAU;

use spline_core::{
    Arc, CatmullRom, CatmullRomOptions, Contour, Curve, FillRule, Point, Preset, Shape, Timing,
};

use crate::CURVE_TYPES;

/// The `CatmullRomCurve3` through the same points, if it is the same curve, with its `curveType`.
pub(super) fn as_catmull_rom(curve: &Curve) -> Option<(Curve, &'static str)> {
    let tension = match curve {
        Curve::CatmullRom(spline) if spline.preset() == Some(Preset::Three) => spline.given_tension(),
        Curve::CatmullRom(spline) => Some((1.0 - spline.tension()) / 2.0),
        Curve::KochanekBartels(spline) => Some((1.0 - spline.tcb()[0].tension) / 2.0),
        _ => return None,
    };
    let mut points = curve.points().to_vec();
    if curve.repeated_points() > 0 {
        points.dedup();
        points.truncate(points.len() - usize::from(curve.is_closed() && points.first() == points.last()));
    }
    // Evenly spaced points are the same curve in every type, so the curve's own is tried first.
    let mut types = CURVE_TYPES;
    if let Curve::CatmullRom(spline) = curve {
        types.sort_by_key(|&(_, alpha)| Some(alpha) != spline.timing().alpha());
    }
    types.into_iter().find_map(|(name, alpha)| {
        let mut options = CatmullRomOptions::default();
        options.preset = Some(Preset::Three);
        options.timing = Some(Timing::Alpha(alpha));
        options.tension = tension;
        options.closed = curve.is_closed();
        let candidate = Curve::from(CatmullRom::new(points.iter().copied(), options).ok()?);
        curve.has_spans_of(&candidate).then_some((candidate, name))
    })
}

/// The numbers of an `EllipseCurve`, by their keys, for an arc in the plane z = 0, and whether it runs clockwise.
pub(super) fn ellipse(arc: &Arc) -> ([(&'static str, f64); 7], bool) {
    let [u, v] = arc.axes();
    let arc =
        if u.dot(v).abs() <= 1e-15 * u.length() * v.length() { *arc } else { arc.with_principal_axes() };
    let [u, v] = arc.axes();
    // The shorter axis may have no length, and so no direction.
    let along = if u.length() >= v.length() { u } else { v.cross(Point::Z) * u.cross(v).z.signum() };
    let handedness = if u.cross(v).z.is_sign_negative() { -1.0 } else { 1.0 };
    let start = (handedness * arc.start_degrees() % 360.0).to_radians();
    let sweep = handedness * arc.sweep_degrees();
    let mut end = start + sweep.to_radians();
    // three.js would take slightly more than a full turn for a tiny arc.
    while (end - start).abs() > TAU {
        end -= f64::EPSILON * TAU.copysign(sweep);
    }
    let numbers = [
        ("aX", arc.center().x),
        ("aY", arc.center().y),
        ("xRadius", u.length()),
        ("yRadius", v.length()),
        ("aStartAngle", start),
        ("aEndAngle", end),
        ("aRotation", along.y.atan2(along.x)),
    ];
    (numbers, sweep < 0.0)
}

/// Whether `curve` lies in the plane z = 0.
pub(super) fn is_flat(curve: &Curve) -> bool {
    let bounds = curve.bounds();
    bounds.min.z == 0.0 && bounds.max.z == 0.0
}

/// Whether `shape` is an area in the plane z = 0. A spline that can keep its points does that instead.
pub(super) fn is_face(shape: &Shape) -> bool {
    let has_holes = shape.contours.len() > 1 && shape.style.fill_rule == FillRule::EvenOdd;
    let keeps_points =
        |contour: &Contour| matches!(contour.curves(), [only] if as_catmull_rom(only).is_some());
    (shape.style.fill.is_some() || has_holes)
        && shape.contours.iter().all(|contour| contour.is_closed() && !keeps_points(contour))
        && shape.curves().all(is_flat)
}

//! Finds out whether two drawings that differ are the same but for a view, a scale or a shift.

use spline_core::{Bounds, Document, Point, Transform, Unit};
use spline_io::{Length, Message, Plane, message};

use crate::Input;
use crate::inspect::shown;
use crate::options::UP;

/// A scale and a shift are estimated from the boxes, each side of which may be a tolerance off.
const LEEWAY: f64 = 3.0;

/// Says what alone sets the drawings apart, having tried it.
pub(super) fn find(
    inputs: &[Input; 2],
    bounds: [Bounds; 2],
    unit: Option<Unit>,
    tolerance: f64,
    distance: f64,
) -> Option<Message> {
    // The one with depth is made into the other, since a flat one cannot get its depth back.
    let depth = |bounds: Bounds| bounds.min.z.abs().max(bounds.max.z.abs());
    let (from, to) =
        if depth(bounds[0]) <= tolerance && depth(bounds[1]) > tolerance { (1, 0) } else { (0, 1) };
    let (source, goal) = (&inputs[from], &inputs[to]);
    let larger = bounds[0].diagonal().max(bounds[1].diagonal());
    let allowed = (LEEWAY * tolerance).min(distance / 4.0).max(bounds[to].slack());

    let steps = views(depth(bounds[to]) <= tolerance && depth(bounds[from]) > tolerance)
        .into_iter()
        .find_map(|(name, view)| {
            let corners = Bounds::at(view.point(bounds[from].min)).with(view.point(bounds[from].max));
            let is_scaled = (corners.diagonal() - bounds[to].diagonal()).abs() > allowed;
            let scale = if is_scaled { bounds[to].diagonal() / corners.diagonal() } else { 1.0 };
            let allowed = if is_scaled { allowed * bounds[to].diagonal() / larger } else { allowed };
            let shift = bounds[to].center() - corners.center() * scale;
            let moved =
                view.then(&Transform::scaling(scale, scale, scale)).then(&Transform::translation(shift));
            let fits =
                scale > 0.0 && (corners.size() * scale - bounds[to].size()).max_norm() <= 2.0 * allowed;
            (fits && is_within(&source.reading.document, &moved, &goal.reading.document, allowed)).then(
                || {
                    let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
                    let shifted =
                        format!("shifted by ({}){unit}", shown(shift, bounds[to].union(corners)).join(", "));
                    [
                        name,
                        is_scaled.then(|| scaled(scale).into()),
                        (shift.max_norm() > allowed).then(|| shifted.into()),
                    ]
                },
            )
        })?;
    let steps: Vec<Message> = steps.into_iter().flatten().collect();
    (!steps.is_empty()).then(|| {
        message![
            format!("the shapes match: {} is {} ", goal.name, source.name),
            Message::joined(steps, ", then ")
        ]
    })
}

fn views(flattens: bool) -> Vec<(Option<Message>, Transform)> {
    let named = |name: Message, view| (Some(name), view);
    let mut views = Vec::new();
    if flattens {
        let flat = |plane: &Plane| {
            named(message!["without its depth, in the ", plane.name(), " view"], plane.projection())
        };
        views.extend(Plane::ALL.iter().map(flat));
    }
    views.extend([
        (None, Transform::IDENTITY),
        named("with Y flipped".into(), Transform::linear([Point::X, -Point::Y, Point::Z])),
        named(message!["turned from Y up to Z up (see ", UP, ")"], Transform::Y_UP_TO_Z_UP),
        named(message!["turned from Z up to Y up (see ", UP, ")"], Transform::Z_UP_TO_Y_UP),
    ]);
    views
}

fn is_within(source: &Document, transform: &Transform, goal: &Document, allowed: f64) -> bool {
    let gap = source.transformed(transform).ok().and_then(|moved| moved.distance_to(goal));
    gap.is_some_and(|gap| gap.distance <= allowed)
}

fn scaled(scale: f64) -> String {
    let units = [Unit::Millimeter, Unit::Centimeter, Unit::Meter, Unit::Inch, Unit::Foot, Unit::Point];
    let ratios = units.iter().flat_map(|a| units.map(|b| a.in_units_of(b)));
    match ratios.filter(|&ratio| ratio != 1.0).find(|ratio| (scale / ratio - 1.0).abs() < 1e-4) {
        Some(ratio) => format!("scaled by {} (as by a change of unit)", Length::new(ratio, None)),
        None => format!("scaled by {}", Length::new(scale, None)),
    }
}

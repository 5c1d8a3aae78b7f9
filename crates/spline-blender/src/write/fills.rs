//! Blender fills only loops, knows no fill rule, and drops much of a fill whose outlines cross. Such a shape is
//! given the border of what it paints.

use std::borrow::Cow;

use rayon::prelude::*;
use spline_core::{Contour, Document, Shape, Tolerance, Transform};
use spline_io::{Flag, Result, WarningKind, Warnings, message};

use super::placement::facing;

/// The loops to fill in place of a shape's own contours, and how far they may be from the true border.
struct Border {
    loops: Vec<Contour>,
    bound: f64,
}

/// The document with each fill as Blender can show it. Most need no change.
pub(super) fn fillable<'a>(
    document: &'a Document,
    tolerance: Tolerance,
    warnings: &mut Warnings,
) -> Cow<'a, Document> {
    // Most of what is left of a tolerance goes to fitting and rounding.
    let share = tolerance.as_absolute().map(|given| Tolerance::absolute((given - document.bound) / 4.0));
    let tolerance = share.map_or(tolerance, |share| share.unwrap_or_default());
    let changes: Vec<_> = (document.shapes.par_iter().enumerate())
        .filter_map(|(index, shape)| Some((index, border(shape, tolerance).transpose()?)))
        .collect();
    if changes.is_empty() {
        return Cow::Borrowed(document);
    }
    let (mut changes, mut shapes, mut bound) = (changes.into_iter().peekable(), Vec::new(), 0.0_f64);
    for (index, shape) in document.shapes.iter().enumerate() {
        match changes.next_if(|(changed, _)| *changed == index).map(|(_, border)| border) {
            None => shapes.push(shape.clone()),
            Some(Ok(border)) => {
                bound = bound.max(border.bound);
                warn_of_change(shape, &border.loops, tolerance, warnings);
                shapes.push(shape.fill_of(border.loops));
                shapes.extend(needs_outline(shape).then(|| shape.stroke_along(shape.contours.clone())));
            }
            Some(Err(_)) => {
                let loss = "Blender may fill a shape wrongly: its outlines cross too often to be rejoined";
                warnings.add(WarningKind::NotKept, loss);
                shapes.push(shape.clone());
            }
        }
    }
    let mut changed = document.with_shapes(shapes);
    changed.bound += bound;
    Cow::Owned(changed)
}

/// Nothing if the shape's own contours serve.
fn border(shape: &Shape, tolerance: Tolerance) -> Result<Option<Border>> {
    let Some(axes) = shape.style.fill.and_then(|_| facing(shape.bounds()?)) else { return Ok(None) };
    let to_world = Transform::linear(axes);
    let flat = match to_world.inverse().filter(|_| to_world != Transform::IDENTITY) {
        Some(to_plane) => Cow::Owned(shape.transformed(&to_plane)?),
        None => Cow::Borrowed(shape),
    };
    Ok(match flat.untangled_border(tolerance)? {
        // A fill with no area, such as that of a straight line, shows nothing either way.
        Some(border) if border.value.is_empty() => None,
        Some(border) => Some(Border {
            loops: Shape::new(border.value).transformed(&to_world)?.contours,
            bound: border.bound,
        }),
        None => is_open(shape).then(|| Border { loops: closed(shape).collect(), bound: 0.0 }),
    })
}

fn is_open(shape: &Shape) -> bool {
    !shape.contours.iter().all(Contour::ends_meet)
}

fn closed(shape: &Shape) -> impl Iterator<Item = Contour> {
    shape.contours.iter().cloned().map(Contour::closed)
}

/// Whether something runs along its own contours, which the border cannot stand in for.
fn needs_outline(shape: &Shape) -> bool {
    shape.style.stroke.is_some()
        || shape.contours.iter().any(|contour| !contour.tracks().is_empty())
        || shape.curves().any(|curve| curve.times().is_some())
}

fn warn_of_change(shape: &Shape, border: &[Contour], tolerance: Tolerance, warnings: &mut Warnings) {
    let loses_lines = || {
        let lost = closed(shape).map(|own| own.length()).sum::<f64>()
            - border.iter().map(Contour::length).sum::<f64>();
        shape.bounds().is_some_and(|bounds| lost > 2.0 * tolerance.distance_for(bounds))
    };
    if is_open(shape) {
        warnings.add(WarningKind::NotKept, "an open outline is closed with a line, so that Blender fills it");
    } else {
        warnings.add(
            WarningKind::Advice,
            "outlines that cross or overlap are rejoined, so that Blender fills them",
        );
    }
    if needs_outline(shape) {
        warnings
            .add(WarningKind::Advice, "the outline as it was drawn is a second object beside such a fill");
    } else if loses_lines() {
        let loss = message![
            "lines that do not border their fill are left out; ",
            Flag("fill").with("none"),
            " keeps every outline"
        ];
        warnings.add(WarningKind::NotKept, loss);
    }
}

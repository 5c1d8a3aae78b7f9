//! Rewriting a contour in the form that was asked for, and then fitting the pieces that the format holds.

use rayon::prelude::*;
use spline_core::{Contour, Curve, Form, Primitive, Shape, Tolerance};

use crate::{Accuracy, Capabilities, Pieces, Result};

/// How far a shape has moved.
#[derive(Clone, Copy, Default)]
pub(super) struct Bound {
    /// Within the tolerance.
    pub(super) chosen: f64,
    /// By a spacing, which the tolerance has no say in.
    imposed: f64,
}

impl Bound {
    pub(super) fn total(self) -> f64 {
        self.chosen + self.imposed
    }
}

/// Whether the format can have the shape as it is.
pub(super) fn is_ready(shape: &Shape, capabilities: &Capabilities, accuracy: &Accuracy) -> bool {
    accuracy.form.is_none()
        && !accuracy.simplify
        && shape.contours.iter().all(|contour| holds((capabilities.pieces)(contour), contour))
}

fn holds(pieces: Pieces, contour: &Contour) -> bool {
    contour.curves().iter().all(|curve| match pieces {
        Pieces::Any => true,
        Pieces::Cubics => curve.is_cubic(),
        Pieces::CubicsAnd(accepts) => curve.is_cubic() || accepts(curve),
        Pieces::Arcs => match curve {
            Curve::Arc(arc) => arc.radius().is_some(),
            _ => curve.degree() == 1 && !may_repeat_a_point(curve),
        },
        Pieces::Lines => curve.degree() == 1,
        Pieces::Spaced(_) | Pieces::Counted(_) => false,
    })
}

/// A side of no length stalls a cutter, and some refuse the file.
fn may_repeat_a_point(lines: &Curve) -> bool {
    let points = lines.points();
    let mut sides = points.iter().zip(points[1..].iter().chain(points.first().filter(|_| lines.is_closed())));
    sides.any(|(&from, &to)| (to - from).max_norm() <= 4.0 * f64::EPSILON * from.max_norm())
}

pub(super) fn shape(
    shape: &Shape,
    capabilities: &Capabilities,
    accuracy: &Accuracy,
    tolerance: Tolerance,
) -> Result<(Shape, Bound)> {
    let fit = |source| contour(source, capabilities, accuracy, tolerance);
    let fitted: Vec<_> = match &shape.contours[..] {
        [only] => vec![fit(only)],
        several => several.par_iter().map(fit).collect(),
    };
    let (mut contours, mut most) = (Vec::with_capacity(fitted.len()), Bound::default());
    for result in fitted {
        let (contour, bound) = result?;
        contours.push(contour);
        most = Bound { chosen: most.chosen.max(bound.chosen), imposed: most.imposed.max(bound.imposed) };
    }
    Ok((shape.with_contours(contours), most))
}

fn contour(
    source: &Contour,
    capabilities: &Capabilities,
    accuracy: &Accuracy,
    tolerance: Tolerance,
) -> Result<(Contour, Bound)> {
    if !accuracy.simplify {
        return rewritten(source, capabilities, accuracy.form, tolerance);
    }
    let pieces = (capabilities.pieces)(source);
    // A form that the format would fit again cannot be seen in it.
    let (primitive, form) = match (pieces, accuracy.form) {
        (Pieces::Lines, _) | (_, Some(Form::Polyline)) => (Primitive::Lines, None),
        (Pieces::Arcs, _) => (Primitive::Arcs, None),
        (_, form) => (Primitive::Cubics, form),
    };
    // Every other form holds cubics exactly.
    let share = if form == Some(Form::SingleCatmullRom) { 0.5 } else { 1.0 };
    let simple = source.simplified(primitive, tolerance.scaled(share)?)?;
    let count = |contour: &Contour| -> usize {
        contour
            .curves()
            .iter()
            .map(|curve| if matches!(curve, Curve::Arc(_)) { 1 } else { curve.spans().count() })
            .sum()
    };
    let is_exact =
        primitive == Primitive::Cubics && matches!(form, None | Some(Form::BSpline)) && holds(pieces, source);
    if is_exact && count(source) <= count(&simple.value) {
        return rewritten(source, capabilities, form, tolerance);
    }
    let rest = if share < 1.0 { tolerance.scaled(1.0 - share)? } else { tolerance };
    let (contour, second) = rewritten(&simple.value, capabilities, form, rest)?;
    Ok((contour, Bound { chosen: simple.bound + second.chosen, ..second }))
}

fn rewritten(
    source: &Contour,
    capabilities: &Capabilities,
    form: Option<Form>,
    tolerance: Tolerance,
) -> Result<(Contour, Bound)> {
    let Some(form) = form else {
        return in_pieces(source, (capabilities.pieces)(source), tolerance);
    };
    let is_fitted_again =
        form != Form::Polyline && matches!((capabilities.pieces)(source), Pieces::Arcs | Pieces::Lines);
    let first = source.rewritten(form, tolerance.scaled(if is_fitted_again { 0.5 } else { 1.0 })?)?;
    let pieces = (capabilities.pieces)(&first.value);
    if holds(pieces, &first.value) {
        return Ok((first.value, Bound { chosen: first.bound, imposed: 0.0 }));
    }
    let spent = tolerance.as_absolute().map_or(0.5, |allowed| first.bound / allowed);
    let rest = if first.bound > 0.0 && is_fitted_again { tolerance.scaled(1.0 - spent)? } else { tolerance };
    let (contour, second) = in_pieces(&first.value, pieces, rest)?;
    Ok((contour, Bound { chosen: first.bound + second.chosen, ..second }))
}

fn in_pieces(source: &Contour, pieces: Pieces, tolerance: Tolerance) -> Result<(Contour, Bound)> {
    let fitted = match pieces {
        Pieces::Counted(points) => {
            let steps = points.saturating_sub(usize::from(!source.is_closed())).max(1);
            let spacing = Some(source.length() / steps as f64).filter(|&spacing| spacing > 0.0);
            return in_pieces(source, Pieces::Spaced(spacing.unwrap_or(1.0)), tolerance);
        }
        Pieces::Spaced(spacing) => {
            let lines = source.spaced(spacing, tolerance.max_points())?;
            return Ok((
                Contour::from(lines.value).with_tracks_spaced(source, spacing),
                Bound { chosen: 0.0, imposed: lines.bound },
            ));
        }
        Pieces::Any => return Ok((source.clone(), Bound::default())),
        Pieces::Cubics => source.to_cubics_except(|_| false, tolerance)?,
        Pieces::CubicsAnd(accepts) => source.to_cubics_except(accepts, tolerance)?,
        Pieces::Arcs => source.to_arcs(tolerance)?,
        Pieces::Lines => source.rewritten(Form::Polyline, tolerance)?,
    };
    Ok((fitted.value, Bound { chosen: fitted.bound, imposed: 0.0 }))
}

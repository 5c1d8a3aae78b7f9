//! How far a format's numbers move a shape.

use std::borrow::Cow;
use std::f64::consts::SQRT_2;

use spline_core::{Contour, Kind, Point, Shape, round_to_decimals};

use crate::{Accuracy, Capabilities, Numbers, Pieces};

/// An arc moves with its centre, and again with its radius or its axes.
const OF_AN_ARC: f64 = 1.0 + SQRT_2;

/// What to set aside before `source` is fitted: a distance, and a part of the tolerance that is then left.
pub(super) fn expected(source: &Shape, capabilities: &Capabilities, accuracy: &Accuracy) -> (f64, f64) {
    let of_a_point = accuracy.rounding(capabilities.scale);
    let becomes_arcs = |contour: &Contour| matches!((capabilities.pieces)(contour), Pieces::Arcs);
    match capabilities.numbers {
        Numbers::ControlsAndArcs if has_arcs(source) || source.contours.iter().any(becomes_arcs) => {
            (OF_AN_ARC * of_a_point, 0.0)
        }
        Numbers::Single => (of_a_point, 0.125),
        _ => (of_a_point, 0.0),
    }
}

/// Rounds the shape, unless the printer does that, and returns how far it moves.
pub(super) fn apply(shape: &mut Cow<Shape>, capabilities: &Capabilities, accuracy: &Accuracy) -> f64 {
    let of_a_point = accuracy.rounding(capabilities.scale);
    match (capabilities.numbers, accuracy.precision) {
        (Numbers::Single, precision) => in_32_bits(shape, capabilities.scale, precision),
        (_, None) => 0.0,
        (Numbers::ControlsAndArcs, _) if has_arcs(shape) => OF_AN_ARC * of_a_point,
        (Numbers::Controls | Numbers::ControlsAndArcs, _) => of_a_point,
        (Numbers::Defining, Some(decimals)) => {
            let moves = shape.to_mut().contours.iter_mut().map(|contour| {
                let rounded = contour.rounded(decimals);
                *contour = rounded.value;
                rounded.bound
            });
            moves.fold(0.0, f64::max)
        }
    }
}

fn has_arcs(shape: &Shape) -> bool {
    shape.curves().any(|curve| curve.kind() == Kind::Arc)
}

fn in_32_bits(shape: &Shape, scale: f64, precision: Option<u8>) -> f64 {
    let kept =
        |value: f64| f64::from(precision.map_or(value, |decimals| round_to_decimals(value, decimals)) as f32);
    let moved = |point: Point| (point * scale).distance((point * scale).to_array().map(kept).into()) / scale;
    let spans = shape.contours.iter().flat_map(Contour::spans);
    let moves = spans.map(|span| match span.as_cubic() {
        Some(cubic) if span.degree() == 2 => cubic.0.into_iter().map(moved).fold(0.0, f64::max),
        _ => span.controls().iter().map(|control| moved(control.point)).fold(0.0, f64::max),
    });
    moves.fold(0.0, f64::max)
}

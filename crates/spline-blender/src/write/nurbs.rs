//! NURBS splines, with only the knots that Blender's switches can give.

use spline_core::{BSpline, Bezier, Bounds, Contour, Curve, Point};
use spline_io::{WarningKind, Warnings};

use super::placement::single;
use crate::knots::KnotMode;

/// Blender takes quadratic time to draw a NURBS, so one with more points is written in parts.
const LONGEST_OPEN: usize = 1000;
/// A loop gets more room, since its parts cannot be filled.
const LONGEST_LOOP: usize = 10_000;
/// About how many points such a part has.
const PART: usize = 200;
/// The widest ratio of weights that 32-bit sums and products survive.
const WIDEST_WEIGHTS: f64 = 1e12;
/// The smallest turn, in radians, that shows when Blender cuts across it.
const CORNER: f64 = 1e-3;

pub(super) struct Nurbs {
    pub(super) points: Vec<Point>,
    pub(super) weights: Option<Vec<f64>>,
    pub(super) degree: usize,
    pub(super) mode: KnotMode,
}

impl Nurbs {
    /// Whether 32 bits can hold the contour's weights.
    pub(super) fn can_hold(contour: &Contour) -> bool {
        !contour.curves().iter().any(Curve::is_weighted) || Self::parts_of(contour).is_some()
    }

    /// The contour as one NURBS, or as several that follow each other. None if Blender cannot hold its weights.
    pub(super) fn parts_of(contour: &Contour) -> Option<Vec<Self>> {
        let longest = if contour.is_closed() { LONGEST_LOOP } else { LONGEST_OPEN };
        let own = match contour.curves() {
            // Widths and tilts are set at the joints, and only a chain of pieces has points there.
            [Curve::BSpline(spline)] if spline.points().len() <= longest && contour.tracks().is_empty() => {
                Self::with_own_points(&spline.expanded(), contour.is_closed())
            }
            _ => None,
        };
        let parts = own.map_or_else(|| Self::chains(&contour.to_bezier(), longest), |own| vec![own]);
        parts.into_iter().map(Self::with_tame_weights).collect()
    }

    /// The spline's own control points, which edit better than Bézier pieces, if some mode has its knots.
    fn with_own_points(spline: &BSpline, cyclic: bool) -> Option<Self> {
        let (points, weights, degree, knots) =
            (spline.points(), spline.weights(), spline.degree(), spline.knots()?);
        [true, false].into_iter().find_map(|endpoint| {
            let mode = KnotMode { cyclic, endpoint, bezier: false };
            let repeated = match (cyclic, endpoint) {
                (false, _) => 0,
                (true, true) => 1,
                (true, false) => degree,
            };
            let count = points.len() - repeated;
            let wraps = points[count..] == points[..repeated]
                && weights.is_none_or(|weights| weights[count..] == weights[..repeated]);
            // The outermost knots shape nothing.
            let inner = 1..knots.len() - 1;
            let fits = wraps
                && mode.suits(count, degree)
                && are_in_proportion(&knots[inner.clone()], &mode.knots(count, degree)[inner]);
            let weights = weights.map(|weights| weights[..count].to_vec());
            fits.then(|| Self { points: points[..count].to_vec(), weights, degree, mode })
        })
    }

    /// Blender 3.4 steps over the corners of an open NURBS, so each ends a part.
    fn chains(chain: &Bezier, longest: usize) -> Vec<Self> {
        let (points, degree, count) = (chain.points(), chain.degree(), chain.points().len());
        let part = |first: usize, last: usize, cyclic: bool| Self {
            points: (first..=last).map(|i| points[i % count]).collect(),
            weights: chain.weights().map(|weights| (first..=last).map(|i| weights[i % count]).collect()),
            degree,
            mode: KnotMode { cyclic, endpoint: true, bezier: true },
        };
        if chain.is_closed() && count <= longest {
            return vec![part(0, count - 1, true)];
        }
        let is_corner = |i: usize| {
            let directions =
                (points[i] - points[i - 1]).direction().zip((points[i + 1] - points[i]).direction());
            directions.is_none_or(|(arriving, leaving)| arriving.distance(leaving) > CORNER)
        };
        let (end, mut first, mut parts) = (count - usize::from(!chain.is_closed()), 0, Vec::new());
        for joint in (degree..=end).step_by(degree) {
            if joint >= count - 1 || is_corner(joint) || (count > longest && joint - first >= PART) {
                parts.push(part(first, joint, false));
                first = joint;
            }
        }
        parts
    }

    /// Scaling all weights alike leaves the curve as it is.
    fn with_tame_weights(mut self) -> Option<Self> {
        let Some(weights) = &mut self.weights else { return Some(self) };
        let (least, most) = weights.iter().fold((f64::MAX, 0.0_f64), |(a, b), &w| (a.min(w), b.max(w)));
        if !(least > 0.0 && most / least <= WIDEST_WEIGHTS) {
            return None;
        }
        if least < 1e-3 || most > 1e3 {
            let middle = least.sqrt() * most.sqrt();
            weights.iter_mut().for_each(|weight| *weight /= middle);
        }
        Some(self)
    }

    pub(super) fn warn_of_parts(parts: &[Self], contour: &Contour, warnings: &mut Warnings) {
        if contour.is_closed() && parts.len() > 1 {
            let message = format!(
                "a NURBS loop of over {LONGEST_LOOP} points became open parts, as Blender is too slow to draw it whole"
            );
            warnings.add(WarningKind::NotKept, message);
        }
    }

    /// How far rounding the weights to 32 bits moves the curve: changing each by a share δ moves a point
    /// by at most δ / (1 − δ) of its distance from the farthest control point.
    pub(super) fn weight_rounding(&self) -> f64 {
        let shares = self.weights.iter().flatten().map(|&weight| (single(weight) / weight - 1.0).abs());
        let share = shares.fold(0.0, f64::max);
        let hull = self.points.iter().copied().fold(Bounds::at(self.points[0]), Bounds::with);
        share / (1.0 - share) * hull.diagonal()
    }
}

/// Whether one list is the other, shifted and stretched, to within the rounding of f64.
fn are_in_proportion(knots: &[f64], pattern: &[f64]) -> bool {
    let (first, last) = (knots[0], knots[knots.len() - 1]);
    let stretch = (last - first) / (pattern[pattern.len() - 1] - pattern[0]);
    let slack = (16.0 * f64::EPSILON * first.abs().max(last.abs())).min(1e-12 * (last - first));
    knots
        .iter()
        .zip(pattern)
        .all(|(knot, step)| (first + (step - pattern[0]) * stretch - knot).abs() <= slack)
}

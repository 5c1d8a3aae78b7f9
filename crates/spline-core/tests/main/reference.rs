//! Textbook evaluators, and a distance found by brute force.

use spline_core::{Contour, Point, Span};

/// Builds options from their defaults: `with!(BSplineOptions, degree: 2)`.
macro_rules! with {
    ($type:ty $(, $field:ident: $value:expr)* $(,)?) => {{
        let mut options = <$type>::default();
        $(options.$field = $value;)*
        options
    }};
}
pub(crate) use with;

pub(crate) fn points<const N: usize>(coordinates: [[f64; 2]; N]) -> [Point; N] {
    coordinates.map(Point::from)
}

#[track_caller]
pub(crate) fn assert_near(found: &[Point], expected: &[Point], within: f64) {
    assert_eq!(found.len(), expected.len(), "found {found:?}, expected {expected:?}");
    for (found, expected) in found.iter().zip(expected) {
        assert!(found.distance(*expected) <= within, "found {found:?}, expected {expected:?}");
    }
}

/// The pyramid of Barry and Goldman, for a time between `times[1]` and `times[2]`.
pub(crate) fn barry_goldman(p: [Point; 4], times: [f64; 4], t: f64) -> Point {
    let mix = |a: Point, b: Point, i: usize, j: usize| {
        (a * (times[j] - t) + b * (t - times[i])) / (times[j] - times[i])
    };
    let a = [0, 1, 2].map(|i| mix(p[i], p[i + 1], i, i + 1));
    mix(mix(a[0], a[1], 0, 2), mix(a[1], a[2], 1, 3), 1, 2)
}

/// The sum over the basis functions of Cox and de Boor.
pub(crate) fn cox_de_boor(points: &[Point], weights: &[f64], knots: &[f64], degree: usize, t: f64) -> Point {
    fn basis(knots: &[f64], i: usize, degree: usize, t: f64) -> f64 {
        if degree == 0 {
            return f64::from(knots[i] <= t && t < knots[i + 1]);
        }
        let ramp = |i: usize| {
            if knots[i + degree] > knots[i] { (t - knots[i]) / (knots[i + degree] - knots[i]) } else { 0.0 }
        };
        ramp(i) * basis(knots, i, degree - 1, t) + (1.0 - ramp(i + 1)) * basis(knots, i + 1, degree - 1, t)
    }
    let shares: Vec<f64> = (0..points.len()).map(|i| weights[i] * basis(knots, i, degree, t)).collect();
    points.iter().zip(&shares).map(|(&point, &share)| point * share).sum::<Point>() / shares.iter().sum()
}

pub(crate) fn samples(contour: &Contour, each: usize) -> Vec<Point> {
    contour.spans().flat_map(|span| (0..=each).map(move |i| span.point_at(i as f64 / each as f64))).collect()
}

/// The two-sided distance, measured at samples, so never above the true one by more than rounding.
pub(crate) fn distance(a: &Contour, b: &Contour) -> f64 {
    farthest(a, b).max(farthest(b, a))
}

fn farthest(from: &Contour, to: &Contour) -> f64 {
    const STEPS: usize = 24;
    let grid = |span: Span| ((0..=STEPS).map(|i| span.point_at(i as f64 / STEPS as f64)).collect(), span);
    let grids: Vec<(Vec<Point>, Span)> = to.spans().map(grid).collect();
    let nearest = |probe: Point| {
        let coarse =
            grids.iter().flat_map(|(grid, _)| grid).map(|p| p.distance(probe)).fold(f64::MAX, f64::min);
        let mut best = coarse;
        for (grid, span) in &grids {
            for (i, pair) in grid.windows(2).enumerate() {
                if pair[0].distance(probe) <= coarse + 2.0 * pair[0].distance(pair[1]) {
                    let at = |t: f64| span.point_at((i as f64 + t) / STEPS as f64).distance(probe);
                    best = best.min(least(at));
                }
            }
        }
        best
    };
    let each = (400 / from.spans().count()).clamp(3, 23);
    samples(from, each).into_iter().map(nearest).fold(0.0, f64::max)
}

/// The least value from 0 to 1 of a function with one valley.
fn least(f: impl Fn(f64) -> f64) -> f64 {
    let (mut low, mut high) = (0.0, 1.0);
    for _ in 0..56 {
        let (a, b) = (low + (high - low) * 0.4, low + (high - low) * 0.6);
        if f(a) < f(b) { high = b } else { low = a }
    }
    f(low).min(f(high))
}

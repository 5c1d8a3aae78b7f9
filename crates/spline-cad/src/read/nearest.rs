//! Finding the parameter of a vertex on a B-spline.

use spline_core::{BSpline, Bounds, Curve, Point, Span};

/// Each step of Kiefer's golden-section search keeps this share of the interval.
const GOLDEN: f64 = 0.618_033_988_749_894_9;

/// Enough for that search to reach the last digit.
const STEPS: usize = 72;

/// The parameter of the point of `parts` that is nearest to `point`.
pub(super) fn parameter(parts: &[BSpline], point: Point) -> f64 {
    let mut spans: Vec<(f64, Span)> = Vec::new();
    for part in parts {
        spans.extend(Curve::from(part.clone()).spans().map(|span| (least_distance(&span, point), span)));
    }
    // A joint bounds the answer, which leaves few spans to search.
    let mut best = (f64::INFINITY, 0.0);
    for (_, span) in &spans {
        let [start, end] = span.domain();
        best = nearer(nearer(best, (span.start().distance(point), start)), (span.end().distance(point), end));
    }
    for (least, span) in &spans {
        if *least < best.0 {
            let ((distance, t), [start, end]) = (on_span(span, point), span.domain());
            best = nearer(best, (distance, start + t * (end - start)));
        }
    }
    best.1
}

fn nearer(best: (f64, f64), other: (f64, f64)) -> (f64, f64) {
    if other.0 < best.0 { other } else { best }
}

/// A span lies within the box of its control points, so it is no nearer than that.
fn least_distance(span: &Span, point: Point) -> f64 {
    let hull =
        span.controls().iter().fold(Bounds::at(span.start()), |hull, control| hull.with(control.point));
    (hull.with(point).size() - hull.size()).length()
}

/// The least distance, and where it is between 0 and 1. A span may pass the point several times, so each
/// local minimum of the samples is searched.
fn on_span(span: &Span, point: Point) -> (f64, f64) {
    let count = 8 * span.degree();
    let (at, distance) = (|i: usize| i as f64 / count as f64, |t: f64| span.point_at(t).distance(point));
    let samples: Vec<f64> = (0..=count).map(|i| distance(at(i))).collect();
    let mut best = (f64::INFINITY, 0.0);
    for i in 0..=count {
        let (before, after) = (i.saturating_sub(1), (i + 1).min(count));
        if (i == 0 || samples[i] < samples[before]) && samples[i] <= samples[after] {
            best = nearer(best, minimum(distance, at(before), at(after)));
        }
    }
    best
}

fn minimum(value: impl Fn(f64) -> f64, mut outer: f64, mut other: f64) -> (f64, f64) {
    let probe = |from: f64, to: f64| {
        let t = from + GOLDEN * (to - from);
        (value(t), t)
    };
    // The best probe always lies nearer to `other`, so the next goes on the side of `outer`.
    let mut best = probe(outer, other);
    for _ in 0..STEPS {
        let next = probe(outer, best.1);
        if next.0 < best.0 {
            (other, best) = (best.1, next);
        } else {
            (outer, other) = (other, next.1);
        }
    }
    best
}

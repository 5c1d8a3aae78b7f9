//! A chain of cubics as one Hermite spline.

use crate::{Hermite, HermiteOptions, Point, Result, Span};

/// From unweighted cubic spans. If it is `timed`, their domains are its times; otherwise each lasts 1.
pub(super) fn exactly(mut spans: Vec<Span>, closed: bool, timed: bool) -> Result<Hermite> {
    if let ([only], true) = (&spans[..], closed) {
        spans = <[Span; 2]>::from(only.split_at(0.5)).into();
    }
    let velocity = |span: &Span, from: usize| {
        let step = if timed { span.domain[1] - span.domain[0] } else { 1.0 };
        (span.controls[from + 1].point - span.controls[from].point) * 3.0 / step
    };
    let (first, last) = (&spans[0], &spans[spans.len() - 1]);
    let mut points: Vec<Point> = spans.iter().map(Span::start).collect();
    let mut leaving: Vec<Point> = spans.iter().map(|span| velocity(span, 0)).collect();
    let mut arriving: Vec<Point> = spans.iter().map(|span| velocity(span, 2)).collect();
    if closed {
        arriving.rotate_right(1);
    } else {
        points.push(last.end());
        leaving.push(velocity(last, 2));
        arriving.insert(0, leaving[0]);
    }
    // What counts is how far the handle that arrives at a point would move.
    let differs = spans.iter().enumerate().any(|(i, span)| {
        let (node, step) =
            ((i + 1) % points.len(), if timed { span.domain[1] - span.domain[0] } else { 1.0 });
        leaving[node].distance(arriving[node]) * step > 3.0 * span.hull().slack()
    });
    let times =
        timed.then(|| [first.domain[0]].into_iter().chain(spans.iter().map(|span| span.domain[1])).collect());
    Hermite::new(points, leaving, HermiteOptions { tangents_in: differs.then_some(arriving), times, closed })
}

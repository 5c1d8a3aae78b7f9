//! Fits a long curve in blocks, on all cores. The cuts depend on the curve alone, so the result does too.

use rayon::prelude::*;

use super::run::{Run, chords_needed, has_length};
use crate::fit::Budget;
use crate::{Curve, Result, Span};

/// A block ends once it needs this many chords. The piece that the cut costs is then under 1 % of its pieces.
const CHORDS: f64 = 4096.0;
/// No block is shorter, so that a spline that is one circle is seen whole.
const MIN_SPANS: usize = 32;
/// Only this many blocks are in memory at once.
const BATCH: usize = 64;

/// Hands `keep` what `fit` makes of each block of spans, in order, and returns the largest bound.
///
/// `expected` gives about how many items a span makes, from the chords that it needs.
pub(super) fn fit_in_blocks<T: Send>(
    curve: &Curve,
    budget: Budget,
    expected: impl Fn(f64) -> f64,
    fit: impl Fn(&[Span]) -> Result<(Vec<T>, f64)> + Sync,
    mut keep: impl FnMut(Vec<T>) -> Result<()>,
) -> Result<f64> {
    let most_chords = (curve.points().len() + 3) as f64 * (curve.hull().diagonal() / budget.distance).sqrt();
    let sizes = match most_chords < CHORDS && budget.allow(most_chords as usize).is_ok() {
        true => Vec::new(),
        false => block_sizes(curve, budget, expected)?,
    };
    if sizes.len() < 2 {
        let mut spans = Vec::with_capacity(curve.points().len().min(16));
        curve.for_each_span(|span| spans.push(span));
        let (items, bound) = fit(&Run::collect(spans.into_iter()))?;
        return keep(items).map(|()| bound);
    }
    let (mut spans, mut bound) = (curve.spans().filter(has_length), 0.0_f64);
    for batch in sizes.chunks(BATCH) {
        let blocks: Vec<Vec<Span>> = batch.iter().map(|&size| spans.by_ref().take(size).collect()).collect();
        for fitted in blocks.par_iter().map(|block| fit(block)).collect::<Vec<_>>() {
            let (items, reached) = fitted?;
            bound = bound.max(reached);
            keep(items)?;
        }
    }
    Ok(bound)
}

/// How many spans each block has. It refuses a request that would take too many points.
fn block_sizes(curve: &Curve, budget: Budget, expected: impl Fn(f64) -> f64) -> Result<Vec<usize>> {
    let (mut sizes, mut size, mut chords, mut total) = (Vec::new(), 0, 0.0, 0.0);
    curve.for_each_span(|span| {
        if !has_length(&span) {
            return;
        }
        let needed = chords_needed(&span, budget.distance);
        (size, chords, total) = (size + 1, chords + needed, total + expected(needed));
        if chords >= CHORDS && size >= MIN_SPANS {
            sizes.push(size);
            (size, chords) = (0, 0.0);
        }
    });
    sizes.extend((size > 0).then_some(size));
    budget.allow(total as usize).map(|()| sizes)
}

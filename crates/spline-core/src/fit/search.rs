//! Covers a smooth run with pieces, each about as long as the tolerance allows.

use super::run::Run;
use crate::tolerance::Budget;
use crate::{Error, Result};

/// A kind of piece to cover a run with.
pub(super) trait Piece: Sized {
    /// The error grows with this power of a piece's length.
    const ORDER: f64;

    /// A piece for the run between two parameters, and its error as far as samples show it.
    fn propose(run: Run, from: f64, to: f64, limit: f64) -> (Self, f64);

    /// The guaranteed error, if it is within `limit`.
    fn prove(&self, run: Run, from: f64, to: f64, limit: f64) -> Option<f64>;
}

/// Hands each piece to `emit`, and returns the largest bound.
pub(super) fn cover<P: Piece>(
    run: Run,
    budget: Budget,
    mut emit: impl FnMut(P) -> Result<()>,
) -> Result<f64> {
    let (limit, end) = (budget.distance, run.end());
    let proved = |piece: P, from, to| piece.prove(run, from, to, limit).map(|bound| (piece, bound));
    let attempt = |from, to| match P::propose(run, from, to, limit) {
        (piece, error) if error <= limit => proved(piece, from, to),
        _ => None,
    };
    let (mut from, mut guess, mut bound) = (0.0, 1.0, 0.0_f64);
    while from < end {
        let unprovable = || Error::Unprovable { tolerance: limit + budget.rounding };
        let (piece, mut to) = longest::<P>(run, from, guess, limit).ok_or_else(unprovable)?;
        // Two halves are better than a long piece and a sliver.
        let middle = from.midpoint(end);
        if to < end
            && end - to < 0.25 * (to - from)
            && let Some(halves) = attempt(from, middle).and_then(|first| Some([first, attempt(middle, end)?]))
        {
            for (piece, reached) in halves {
                bound = bound.max(reached);
                emit(piece)?;
            }
            break;
        }
        let (mut accepted, mut shrink) = (proved(piece, from, to), 0.97);
        let (piece, reached) = loop {
            if let Some(accepted) = accepted {
                break accepted;
            }
            to = from + (to - from) * shrink;
            if to <= from + f64::EPSILON {
                return Err(unprovable());
            }
            (accepted, shrink) = (attempt(from, to), (shrink * shrink * shrink).max(0.4));
        };
        bound = bound.max(reached);
        emit(piece)?;
        (from, guess) = (to, to - from);
    }
    Ok(bound + budget.rounding)
}

/// The longest piece from `from` whose samples are within the limit, and where it ends.
fn longest<P: Piece>(run: Run, from: f64, guess: f64, limit: f64) -> Option<(P, f64)> {
    // Samples miss a little of the error, and the proof needs a little room.
    let goal = 0.95 * limit;
    let (mut best, mut good, mut bad) = (None, from, f64::INFINITY);
    let mut to = (from + guess).min(run.end());
    for _ in 0..100 {
        let (piece, error) = P::propose(run, from, to, limit);
        let growth = if error.is_nan() { 0.0 } else { (goal / error).powf(1.0 / P::ORDER) };
        if error <= goal {
            (best, good) = (Some((piece, to)), to);
            if to == run.end() || growth < 1.02 {
                break;
            }
        } else {
            bad = to;
        }
        if bad - good < 0.03 * (good - from) {
            break;
        }
        to = (from + (to - from) * (0.99 * growth).clamp(0.25, 4.0)).min(run.end());
        if bad.is_finite() {
            let margin = (bad - good) * if best.is_some() { 0.25 } else { 0.02 };
            to = to.max(good + margin).min(bad - margin);
        }
        if to <= good || to >= bad {
            break;
        }
    }
    best
}

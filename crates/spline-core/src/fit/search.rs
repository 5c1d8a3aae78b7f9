//! Covers a smooth stretch with pieces, each about as long as the tolerance allows.

use crate::fit::Budget;
use crate::{Error, Result};

/// A way to stand for any part of a stretch with one piece.
pub(super) trait Fitter {
    type Piece;

    /// A piece is long enough once it could grow by less than this factor.
    const CLOSE: f64;

    /// The factor by which a piece's length grows when its error grows by `ratio`.
    fn growth(ratio: f64) -> f64;

    /// A piece for the part between two parameters, and the bound that its proof is likely to reach.
    fn propose(&self, from: f64, to: f64) -> (Self::Piece, f64);

    /// The guaranteed error, if it is within the tolerance.
    fn prove(&self, piece: &Self::Piece, from: f64, to: f64) -> Option<f64>;

    /// A joint beyond this parameter would leave too small a last piece.
    fn last_joint(&self) -> f64 {
        f64::INFINITY
    }
}

/// Hands each piece to `emit`, and returns the largest bound. The first piece that is tried is `guess` long.
pub(super) fn cover<F: Fitter>(
    fitter: &F,
    [mut from, end]: [f64; 2],
    mut guess: f64,
    budget: Budget,
    mut emit: impl FnMut(F::Piece) -> Result<()>,
) -> Result<f64> {
    let limit = budget.distance;
    let unprovable = || Error::Unprovable { tolerance: limit + budget.rounding };
    let proved = |piece, from, to| fitter.prove(&piece, from, to).map(|bound| (piece, bound));
    let attempt = |from, to| match fitter.propose(from, to) {
        (piece, error) if error <= limit => proved(piece, from, to),
        _ => None,
    };
    let (mut bound, mut last_length) = (0.0_f64, None);
    while from < end {
        let (piece, mut to) = longest(fitter, [from, end], guess, limit).ok_or_else(unprovable)?;
        // Two halves are better than a long piece and a sliver.
        let middle = from.midpoint(end);
        if to < end
            && end - to < 0.25 * (to - from)
            && middle <= fitter.last_joint()
            && let Some(halves) = attempt(from, middle).and_then(|first| Some([first, attempt(middle, end)?]))
        {
            for (piece, reached) in halves {
                bound = bound.max(reached);
                emit(piece)?;
            }
            break;
        }
        let (mut piece, mut shrink) = (Some(piece), 0.98);
        let (piece, reached) = loop {
            if to < end && to > fitter.last_joint() && from < fitter.last_joint() {
                (piece, to) = (None, fitter.last_joint());
            }
            if let Some(accepted) = piece.take().map_or_else(|| attempt(from, to), |it| proved(it, from, to))
            {
                break accepted;
            }
            let shorter = from + (to - from) * shrink;
            if shorter <= from + f64::EPSILON || shorter >= to {
                return Err(unprovable());
            }
            (to, shrink) = (shorter, (shrink * shrink * shrink).max(0.4));
        };
        bound = bound.max(reached);
        emit(piece)?;
        // Lengths change smoothly along a curve, so the next is likely to go on as the last two did.
        let length = to - from;
        let trend = last_length.replace(length).map_or(1.0, |last| (length / last).clamp(0.8, 1.25));
        (from, guess) = (to, length * trend);
    }
    Ok(bound + budget.rounding)
}

/// The longest piece from `from` that is likely to be within the limit, and where it ends.
#[inline]
fn longest<F: Fitter>(fitter: &F, [from, end]: [f64; 2], guess: f64, limit: f64) -> Option<(F::Piece, f64)> {
    let aim = 2.0 / (1.0 + F::CLOSE);
    let (mut best, mut good, mut bad) = (None, from, f64::INFINITY);
    let mut to = (from + guess).min(end);
    for _ in 0..100 {
        let (piece, error) = fitter.propose(from, to);
        let growth = if error.is_nan() { 0.0 } else { F::growth(limit / error) };
        if error <= limit {
            (best, good) = (Some((piece, to)), to);
            if to == end || growth < F::CLOSE {
                break;
            }
        } else {
            bad = to;
        }
        if bad - good < (F::CLOSE - 1.0) * (good - from) {
            break;
        }
        to = (from + (to - from) * (aim * growth).clamp(0.25, 4.0)).min(end);
        if best.is_some() && bad.is_finite() {
            let margin = (bad - good) / 4.0;
            to = if to > good && to < bad {
                to.max(good + margin).min(bad - margin)
            } else {
                good.midpoint(bad)
            };
        }
        if to <= good || to >= bad {
            break;
        }
    }
    best
}

/// The power 5/16, which is near enough for a search, and quicker.
pub(super) fn rough_cube_root(ratio: f64) -> f64 {
    let fourth = ratio.sqrt().sqrt();
    fourth * fourth.sqrt().sqrt()
}

/// [`f64::clamp`] in two instructions. What is not a number becomes `low`.
#[inline]
pub(super) fn within(value: f64, low: f64, high: f64) -> f64 {
    let raised = if value > low { value } else { low };
    if raised < high { raised } else { high }
}

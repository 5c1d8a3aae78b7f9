//! The lengths of a linetype: a dash is above 0, a gap below it, and a dot is 0.

use spline_core::{Dashes, LineCap};

/// The same pattern as dashes and gaps by turns, or nothing if it lacks either.
pub(crate) fn dashes(lengths: impl IntoIterator<Item = f64>) -> Option<Dashes> {
    let lengths: Vec<f64> = lengths.into_iter().collect();
    let runs = lengths.chunk_by(|a, b| (*a < 0.0) == (*b < 0.0));
    let mut turns: Vec<f64> = runs.map(|run| run.iter().sum()).collect();
    // The pattern repeats, so its last element runs on into the first.
    let mut offset = 0.0;
    if turns.len() % 2 == 1 {
        let last = turns.pop()?;
        *turns.first_mut()? += last;
        offset = last.abs();
    }
    if *turns.first()? < 0.0 {
        turns.rotate_left(1);
        offset += turns[..turns.len() - 1].iter().map(|length| length.abs()).sum::<f64>();
    }
    turns.iter_mut().for_each(|length| *length = length.abs());
    Dashes::new(&turns, offset).ok()?
}

/// The lengths for `dashes`, from the dash that a contour starts in or after. A linetype has no offset, so
/// this also says whether a contour starts just where that dash does.
pub(crate) fn lengths(pattern: &Dashes) -> (Vec<f64>, bool) {
    let signed = |dashes: &Dashes| -> Vec<f64> {
        let pairs =
            dashes.lengths().chunks(2).flat_map(|pair| [Some(pair[0]), (pair[1] > 0.0).then(|| -pair[1])]);
        pairs.flatten().collect()
    };
    // A gap of no length would read as a dot, so the dashes around it are merged.
    let merged = dashes(signed(pattern)).unwrap_or_else(|| pattern.clone());
    let (mut lengths, period) = (signed(&merged), merged.period());
    let slack = 1e-9 * period;
    let mut offset = (pattern.offset() + merged.offset() + slack).rem_euclid(period);
    let mut first = 0;
    while first + 2 < lengths.len() && offset >= lengths[first] - lengths[first + 1] {
        offset -= lengths[first] - lengths[first + 1];
        first += 2;
    }
    lengths.rotate_left(first);
    (lengths, offset <= 2.0 * slack)
}

/// A dot has no length, so only a round cap shows it.
pub(crate) fn cap(dashes: &Dashes) -> Option<LineCap> {
    dashes.lengths().iter().step_by(2).any(|&dash| dash == 0.0).then_some(LineCap::Round)
}

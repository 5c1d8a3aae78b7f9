//! The units of times, and times that do not rise made to.

const DAY: f64 = 86_400.0;

/// The unit, in seconds, in which `value` is a moment of these decades counted from 1970, with its name.
pub(super) fn unit_since_1970(value: f64) -> Option<(f64, &'static str)> {
    let units = [(1.0, "seconds"), (1e-3, "milliseconds"), (1e-6, "microseconds"), (1e-9, "nanoseconds")];
    units.into_iter().find(|(seconds, _)| (5e8..4e9).contains(&(value * seconds)))
}

/// Dividing by a thousand is exact more often than multiplying by a thousandth.
pub(super) fn in_seconds(value: f64, unit: f64) -> f64 {
    if unit < 1.0 { value / unit.recip().round() } else { value * unit }
}

/// Times of day go on rising past midnight.
pub(super) fn pass_midnight(times: &mut [f64]) {
    let mut last = f64::MIN;
    for time in times.iter_mut().filter(|time| time.is_finite()) {
        *time += DAY * ((last - *time) / DAY).round().max(0.0);
        last = *time;
    }
}

/// The indices of the longest increasing subsequence, by patience sorting. One outlier thus costs only itself.
fn longest_increasing(times: &[f64]) -> Vec<usize> {
    let (mut piles, mut before) = (Vec::<usize>::new(), vec![None; times.len()]);
    for (index, &time) in times.iter().enumerate().filter(|(_, time)| time.is_finite()) {
        let pile = piles.partition_point(|&top| times[top] < time);
        before[index] = pile.checked_sub(1).map(|lower| piles[lower]);
        match piles.get_mut(pile) {
            Some(top) if time < times[*top] => *top = index,
            Some(_) => {}
            None => piles.push(index),
        }
    }
    let mut kept: Vec<usize> = std::iter::successors(piles.last().copied(), |&index| before[index]).collect();
    kept.reverse();
    kept
}

/// Puts each time that is missing, repeats or falls evenly between its sound neighbours, and gives the indices
/// of those. It gives nothing if too few are sound to go by.
pub(super) fn mend(times: &mut [f64]) -> Option<Vec<usize>> {
    let rises = |times: &[f64]| times.is_sorted_by(|a, b| a < b && (b - a).is_finite());
    if rises(times) && times[0].is_finite() {
        return Some(Vec::new());
    }
    let sound = longest_increasing(times);
    // A logger that is faster than its clock repeats every time, and is in good order all the same.
    let repeats = times.windows(2).filter(|pair| pair[0] == pair[1] && pair[0].is_finite()).count();
    if sound.len() < 2 || 2 * (sound.len() + repeats) < times.len() {
        return None;
    }
    let replaced: Vec<usize> = (0..times.len()).filter(|index| sound.binary_search(index).is_err()).collect();
    for &index in &replaced {
        let next = sound.partition_point(|&at| at < index).clamp(1, sound.len() - 1);
        let (from, to) = (sound[next - 1], sound[next]);
        times[index] =
            times[from] + (times[to] - times[from]) * (index as f64 - from as f64) / (to - from) as f64;
    }
    rises(times).then_some(replaced)
}

//! Timestamps as seconds, and times that do not rise made to.

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Timelike};

const DAY: f64 = 86_400.0;

/// Reads the timestamps of one file. They count from the first, because seconds since 1970 leave few decimals.
#[derive(Clone, Default)]
pub(super) struct Clock {
    pub(super) origin: Option<NaiveDateTime>,
    /// Whether it has met a time of day with no date.
    pub(super) is_of_day: bool,
}

impl Clock {
    pub(super) fn seconds(&mut self, cell: &str) -> Option<f64> {
        if let Some(moment) = moment(cell) {
            let passed = moment - *self.origin.get_or_insert(moment);
            let whole = passed.num_seconds() as f64;
            return Some(passed.num_nanoseconds().map_or(whole, |nanoseconds| nanoseconds as f64 / 1e9));
        }
        let time = NaiveTime::parse_from_str(&cell.replace(',', "."), "%H:%M:%S%.f").ok()?;
        self.is_of_day = true;
        Some(f64::from(time.num_seconds_from_midnight()) + f64::from(time.nanosecond()) / 1e9)
    }
}

/// A date of ISO 8601, perhaps with a time and a zone, in UTC. The year must come first.
fn moment(cell: &str) -> Option<NaiveDateTime> {
    if let Ok(zoned) = DateTime::parse_from_rfc3339(cell) {
        return Some(zoned.naive_utc());
    }
    if cell.bytes().take_while(u8::is_ascii_digit).count() < 4 {
        return None;
    }
    let spelt = cell.trim_end_matches("UTC").trim_end().replace('T', " ").replace('/', "-").replace(',', ".");
    let layouts = ["%Y-%m-%d %H:%M:%S%.f", "%Y-%m-%d %H:%M", "%Y%m%d %H%M%S%.f"];
    let with_time =
        layouts.into_iter().find_map(|layout| match NaiveDateTime::parse_and_remainder(&spelt, layout) {
            Ok((local, "")) => Some(local),
            Ok(_) => {
                DateTime::parse_from_str(&spelt, &format!("{layout} %#z")).ok().map(|zoned| zoned.naive_utc())
            }
            Err(_) => None,
        });
    with_time.or_else(|| NaiveDate::parse_from_str(&spelt, "%Y-%m-%d").ok().map(NaiveDateTime::from))
}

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

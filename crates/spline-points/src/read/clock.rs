//! Timestamps as seconds.

use chrono::{DateTime, Datelike, NaiveDate, NaiveDateTime, NaiveTime, Timelike};

/// The layouts that no country reads in another way.
const PLAIN_DATES: [&str; 5] = ["%d.%m.%Y", "%d %B %Y", "%d-%B-%Y", "%B %d, %Y", "%B %d %Y"];
const DAY_OR_MONTH_FIRST: [&str; 2] = ["%d/%m/%Y", "%m/%d/%Y"];
const TIMES_OF_DAY: [&str; 4] = ["%H:%M:%S%.f", "%I:%M:%S%.f %p", "%H:%M", "%I:%M %p"];

/// Reads the timestamps of one file. They count from the first, because seconds since 1970 leave few decimals.
#[derive(Clone, Default)]
pub(super) struct Clock {
    pub(super) origin: Option<NaiveDateTime>,
    /// Whether it has met a time of day with no date.
    pub(super) is_of_day: bool,
    /// Those of [`DAY_OR_MONTH_FIRST`] that fit the first date that either does.
    orders: Vec<&'static str>,
}

impl Clock {
    pub(super) fn seconds(&mut self, cell: &str) -> Option<f64> {
        if let Some(moment) = year_first(cell).or_else(|| self.year_last(cell)) {
            let passed = moment - *self.origin.get_or_insert(moment);
            let whole = passed.num_seconds() as f64;
            return Some(passed.num_nanoseconds().map_or(whole, |nanoseconds| nanoseconds as f64 / 1e9));
        }
        // With no date and no seconds, 12:30 could as well be minutes and seconds.
        let time = time_of_day(cell, &TIMES_OF_DAY[..2])?;
        self.is_of_day = true;
        Some(f64::from(time.num_seconds_from_midnight()) + f64::from(time.nanosecond()) / 1e9)
    }

    /// Whether its dates are like `03/04/2024`, which it does not read.
    pub(super) fn is_ambiguous(&self) -> bool {
        self.orders.len() > 1
    }

    /// A date as a spreadsheet saves it, perhaps with a time.
    fn year_last(&mut self, cell: &str) -> Option<NaiveDateTime> {
        if let Some(moment) = PLAIN_DATES.into_iter().find_map(|layout| dated(cell, layout)) {
            return Some(moment);
        }
        if self.orders.is_empty() {
            self.orders.extend(DAY_OR_MONTH_FIRST.into_iter().filter(|layout| dated(cell, layout).is_some()));
        }
        let [layout] = self.orders[..] else { return None };
        dated(cell, layout)
    }
}

/// A date of ISO 8601, perhaps with a time and a zone, in UTC.
fn year_first(cell: &str) -> Option<NaiveDateTime> {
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

fn dated(cell: &str, layout: &str) -> Option<NaiveDateTime> {
    // A year of two digits could be the day.
    let (date, rest) =
        NaiveDate::parse_and_remainder(cell, layout).ok().filter(|(date, _)| date.year() > 999)?;
    match rest.trim_start_matches([' ', ',']) {
        "" => Some(date.into()),
        time => Some(date.and_time(time_of_day(time, &TIMES_OF_DAY)?)),
    }
}

fn time_of_day(text: &str, layouts: &[&str]) -> Option<NaiveTime> {
    let spelt = text.replace(',', ".");
    layouts.iter().find_map(|layout| NaiveTime::parse_from_str(&spelt, layout).ok())
}

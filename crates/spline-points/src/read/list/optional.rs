//! The columns that a curve can do without. Where their values do not fit, they are mended or left out, with a word.

use spline_core::{Point, Quaternion};
use spline_io::{Error, Flag, Result, WarningKind, Warnings, message};

use super::{List, Run};
use crate::columns::{Role, Sense, seconds_in};
use crate::read::clock::Clock;
use crate::read::time;
use crate::samples::Samples;

impl List<'_> {
    /// Leaves each curve with times that rise, in seconds, or with none.
    pub(super) fn settle_times(
        &self,
        runs: &mut [Run],
        clock: &Clock,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let Some(column) = self.meaning.column(Role::Time).filter(|_| !runs.is_empty()) else {
            return Ok(());
        };
        let Some(first) =
            runs.iter().flat_map(|run| &run.samples.times).copied().find(|time| time.is_finite())
        else {
            let reason = if clock.is_ambiguous() {
                "its dates could have the day or the month first; save them as in 2024-03-01 12:30"
            } else {
                "it holds neither numbers nor timestamps such as 2024-03-01 12:30"
            };
            self.leave_out(Role::Time, reason, warnings);
            runs.iter_mut().for_each(|run| run.samples.times.clear());
            return Ok(());
        };
        let has_stamps = clock.origin.is_some() || clock.is_of_day;
        let must_rise =
            !has_stamps && column.sense != Sense::Timestamp && time::unit_since_1970(first).is_none();
        let unit = if has_stamps { 1.0 } else { self.unit_of_times(first, warnings) };
        let (mut mended, mut dropped) = (Vec::new(), Vec::new());
        for run in runs.iter_mut() {
            if must_rise {
                self.require_rising(run)?;
            }
            if clock.is_of_day {
                time::pass_midnight(&mut run.samples.times);
            }
            self.convert_to_seconds(&mut run.samples, unit);
            let given = run.samples.times.clone();
            match time::mend(&mut run.samples.times) {
                Some(rows) => mended.extend(rows.into_iter().map(|row| (given[row], run.sources[row]))),
                None => {
                    run.samples.times.clear();
                    dropped.push(run.first_row);
                }
            }
        }
        for (is_word, kind, fault) in [
            (false, WarningKind::Assumed, "is missing, repeats or falls"),
            (true, WarningKind::Invalid, "cannot be read"),
        ] {
            let mut rows = mended.iter().filter(|(given, _)| given.is_infinite() == is_word);
            let Some(line) = rows.next().map(|(_, source)| self.line_of(source)) else { continue };
            let message =
                format!("a time that {fault} is spaced evenly among its neighbours, first on line {line}");
            warnings.add_count(kind, message, 1 + rows.count());
        }
        if let Some(line) = dropped.first().map(|source| self.line_of(source)) {
            let message = format!(
                "a curve gets no times, since too few of them are there and rise, first on line {line}"
            );
            warnings.add_count(WarningKind::LeftOut, message, dropped.len());
        }
        if let Some(origin) = clock.origin.filter(|_| dropped.len() < runs.len()) {
            warnings.add(WarningKind::Assumed, format!("times are in seconds from the first, {origin}"));
        }
        Ok(())
    }

    /// The seconds that one of the column's numbers counts.
    fn unit_of_times(&self, first: f64, warnings: &mut Warnings) -> f64 {
        let Some(column) = self.meaning.column(Role::Time) else { return 1.0 };
        let (unit, guess) = match (column.measure.as_deref().map(seconds_in), time::unit_since_1970(first)) {
            (Some(Some(stated)), _) => return stated,
            (_, Some((unit, name))) if unit < 1.0 && !column.is_initial() => {
                (unit, format!("{name} since 1970"))
            }
            (Some(None), None) => (1.0, "seconds".to_owned()),
            // A spreadsheet's dates are days of about this number, when they are saved with no format.
            (None, _) if column.sense == Sense::Timestamp && (3e4..6e4).contains(&first) => {
                (1.0, "seconds, unless its name ends in (days)".to_owned())
            }
            _ => return 1.0,
        };
        let title = self.meaning.title(Role::Time);
        warnings
            .add(WarningKind::Assumed, format!("the times in the column {title} are taken to be {guess}"));
        unit
    }

    /// Tangents are per unit of the times, unless their own name says per what, as `dx (m/s)` does.
    fn convert_to_seconds(&self, samples: &mut Samples, unit: f64) {
        samples.times.iter_mut().for_each(|time| *time = time::in_seconds(*time, unit));
        let stated = self
            .meaning
            .column(Role::Dx)
            .and_then(|column| seconds_in(column.measure.as_ref()?.split_once('/')?.1));
        let tangents = samples.leaving.iter_mut().chain(&mut samples.arriving);
        tangents.for_each(|tangent| *tangent = *tangent / stated.unwrap_or(unit));
    }

    fn require_rising(&self, run: &Run) -> Result<()> {
        let given = || run.samples.times.iter().zip(&run.sources).filter(|(time, _)| time.is_finite());
        let Some((_, (_, source))) =
            given().zip(given().skip(1)).find(|((before, _), (time, _))| time <= before)
        else {
            return Ok(());
        };
        let help = message![
            "sort the rows; or in ",
            Flag("columns"),
            ", skip the times with _ or mend them with timestamp"
        ];
        Err(Error::invalid("this time is not later than the one before it")
            .at(self.text, source)
            .with_help(help))
    }

    /// A missing height comes from its neighbours, so that the curve never drops to sea level.
    pub(super) fn settle_heights(&self, runs: &mut [Run], warnings: &mut Warnings) {
        if !self.meaning.has(Role::Height) {
            return;
        }
        let points = || runs.iter().flat_map(|run| &run.samples.points);
        let missing = points().filter(|point| !point.z.is_finite()).count();
        if missing > 0 && missing == points().count() {
            self.leave_out(Role::Height, "it holds no heights", warnings);
            runs.iter_mut().flat_map(|run| &mut run.samples.points).for_each(|point| point.z = 0.0);
        } else if missing > 0 {
            warnings.add_count(
                WarningKind::Assumed,
                "a point with no height gets that of its neighbours",
                missing,
            );
            runs.iter_mut().for_each(|run| fill_heights(run.samples.points.iter_mut().collect()));
            fill_heights(runs.iter_mut().flat_map(|run| &mut run.samples.points).collect());
        }
    }

    pub(super) fn settle_tracks(&self, runs: &mut [Run], warnings: &mut Warnings) {
        let is_width = |width: f64| width.is_finite() && width >= 0.0;
        let is_turn =
            |Quaternion(parts)| parts.iter().all(|part: &f64| part.is_finite()) && parts != [0.0; 4];
        let is_blank = |Quaternion(parts)| parts.iter().all(|part: &f64| part.is_nan());
        let misfits = [
            (
                Role::Width,
                "width of zero or more",
                settle(runs, |own| &mut own.widths, is_width, f64::is_nan),
            ),
            (Role::Tilt, "angle", settle(runs, |own| &mut own.tilts, f64::is_finite, f64::is_nan)),
            (Role::Qx, "orientation", settle(runs, |own| &mut own.orientations, is_turn, is_blank)),
        ];
        for (role, what, source) in misfits {
            if let Some(source) = source {
                self.leave_out(role, &format!("line {} has no {what}", self.line_of(source)), warnings);
            }
        }
    }
}

/// A curve may leave a column empty if another fills it. Any other value that does not fit costs the whole
/// column, and its row is returned.
fn settle<'a, T: Copy>(
    runs: &mut [Run<'a>],
    column: fn(&mut Samples) -> &mut Vec<T>,
    fits: impl Fn(T) -> bool,
    is_blank: impl Fn(T) -> bool,
) -> Option<&'a str> {
    let (mut misfit, mut blank, mut is_used) = (None, None, false);
    for run in runs.iter_mut() {
        let values = column(&mut run.samples);
        if values.iter().all(|&value| is_blank(value)) {
            blank = blank.or(values.first().map(|_| run.first_row));
            values.clear();
        }
        is_used |= !values.is_empty();
        misfit = misfit.or(values.iter().position(|&value| !fits(value)).map(|row| run.sources[row]));
    }
    if misfit.is_some() {
        runs.iter_mut().for_each(|run| column(&mut run.samples).clear());
    }
    misfit.or(blank.filter(|_| !is_used))
}

/// Between two known heights the others change evenly, and beyond the outer ones they stay.
fn fill_heights(mut points: Vec<&mut Point>) {
    let known: Vec<usize> = (0..points.len()).filter(|&index| points[index].z.is_finite()).collect();
    let Some(last) = known.len().checked_sub(1) else { return };
    for index in 0..points.len() {
        let next = known.partition_point(|&at| at <= index);
        let (from, to) = (known[next.saturating_sub(1)], known[next.min(last)]);
        let share = if to > from { (index - from) as f64 / (to - from) as f64 } else { 0.0 };
        points[index].z = points[from].z + (points[to].z - points[from].z) * share;
    }
}

//! The lines of a hatch's pattern. They are counted before they are made.

use spline_core::{Contour, Point, Polyline, Transform};
use spline_io::{Limits, Result};

use super::crossings::Lines;
use super::geometry::Fault;
use super::record::Record;

/// About the memory that one line takes on its way to a file.
const BYTES_IN_A_LINE: u64 = 512;
/// Testing an edge against a family takes about this share of the time that making a line does.
const COST_OF_A_TEST: f64 = 1.0 / 16.0;

/// How many more lines the patterns of a file may have.
pub(super) struct LineBudget(f64);

impl LineBudget {
    pub(super) fn new(limits: &Limits) -> Self {
        Self((limits.inflated_bytes / BYTES_IN_A_LINE).min(limits.points as u64 / 2) as f64)
    }

    fn spend(&mut self, lines: f64) -> Option<()> {
        (lines <= self.0).then(|| self.0 -= lines)
    }
}

/// Parallel lines with the same dashes. The file gives them already scaled and turned.
pub(super) struct Family {
    lines: Lines,
    /// The start and the end of each dash, from the start of a period.
    dashes: Vec<[f64; 2]>,
    /// 0 for unbroken lines.
    period: f64,
}

/// A stretch of a line that lies inside the boundary, in distances from the line's base point.
struct Run {
    line: i64,
    from: f64,
    to: f64,
}

impl Family {
    pub(super) fn all(hatch: Record) -> Result<Vec<Self>> {
        hatch.after(78).parts(53).map(Self::read).collect()
    }

    fn read(record: Record) -> Result<Self> {
        let pair = |x| {
            Ok::<_, spline_io::Error>(Point::xy(record.number_or(x, 0.0)?, record.number_or(x + 1, 0.0)?))
        };
        let along = Transform::rotation(Point::Z, record.value(record.head)?).axes[0];
        let (mut dashes, mut period) = (Vec::new(), 0.0);
        for length in record.numbers(49)? {
            dashes.extend((length >= 0.0).then_some([period, period + length]));
            period += length.abs();
        }
        Ok(Self { lines: Lines { base: pair(43)?, along, step: pair(45)? }, dashes, period })
    }

    /// By the even-odd rule.
    fn runs(&self, boundary: &[Contour]) -> Vec<Run> {
        let mut crossings = Vec::new();
        boundary.iter().for_each(|contour| self.lines.cross(contour, &mut crossings));
        crossings.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let runs = crossings.as_chunks().0.iter().map(|&[(line, from), (_, to)]| Run { line, from, to });
        runs.filter(|run| run.to - run.from > self.slack()).collect()
    }

    /// What is shorter than this only touches the boundary.
    fn slack(&self) -> f64 {
        1e-9 * self.lines.along.cross(self.lines.step).length()
    }

    /// The number of the first period that reaches into `run`, and how many do.
    fn periods(&self, run: &Run) -> (f64, f64) {
        let first = (run.from / self.period).floor();
        (first, (run.to / self.period).floor() - first + 1.0)
    }

    fn most_dashes(&self, run: &Run) -> f64 {
        if self.period == 0.0 { 0.0 } else { self.periods(run).1 * self.dashes.len().max(1) as f64 }
    }

    fn draw(&self, run: &Run, plane: &Transform, lines: &mut Vec<Contour>) -> Result<(), Fault> {
        let mut push = |ends: [f64; 2]| -> Result<(), Fault> {
            lines.push(Polyline::new(ends.map(|end| plane.point(self.lines.point(run.line, end))))?.into());
            Ok(())
        };
        if self.period == 0.0 {
            return push([run.from, run.to]);
        }
        let (first, count) = self.periods(run);
        for start in (0..count as usize).map(|period| (first + period as f64) * self.period) {
            for &[from, to] in &self.dashes {
                let inside = [run.from.max(start + from), run.to.min(start + to)];
                let least = if from == to { 0.0 } else { self.slack() };
                if inside[1] - inside[0] >= least {
                    push(inside)?;
                }
            }
        }
        Ok(())
    }
}

/// Each dash of the `families` within `boundary`, taken from XY to `plane`. Nothing, if they pass the budget.
pub(super) fn lines(
    families: &[Family],
    boundary: &[Contour],
    plane: &Transform,
    budget: &mut LineBudget,
) -> Result<Option<Vec<Contour>>, Fault> {
    let Some(runs) = allowed_runs(families, boundary, budget) else { return Ok(None) };
    let mut lines = Vec::with_capacity(runs.len());
    runs.iter().try_for_each(|(family, run)| family.draw(run, plane, &mut lines))?;
    Ok(Some(lines))
}

/// Each step is paid for before it is taken, so many patterns that fail late take no longer than one.
fn allowed_runs<'a>(
    families: &'a [Family],
    boundary: &[Contour],
    budget: &mut LineBudget,
) -> Option<Vec<(&'a Family, Run)>> {
    let edges = boundary.iter().flat_map(Contour::spans).count();
    budget.spend(COST_OF_A_TEST * edges as f64 * families.len() as f64)?;
    let crossings =
        |family: &Family| boundary.iter().map(|contour| family.lines.most_crossings(contour)).sum::<f64>();
    let unbroken = families.iter().map(crossings).sum::<f64>() / 2.0;
    budget.spend(unbroken)?;
    let runs_of = |family: &'a Family| family.runs(boundary).into_iter().map(move |run| (family, run));
    let runs: Vec<_> = families.iter().flat_map(runs_of).collect();
    budget.spend(runs.iter().map(|(family, run)| family.most_dashes(run)).sum())?;
    Some(runs)
}

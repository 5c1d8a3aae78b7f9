//! Gathers rows, from a table or from JSON, into the curves that they belong to.

use std::collections::HashMap;

use spline_core::{Document, Point, Shape, Unit};
use spline_io::text::quoted;
use spline_io::{Error, Limits, Result, WarningKind, Warnings};

use super::cells::unescaped;
use super::number::Numbers;
use crate::columns::{Column, Role, repeated, unnamed};
use crate::samples::Samples;
use crate::{CurveOptions, ReadOptions};

/// The values of one row. Those that have no column stay zero.
#[derive(Default)]
pub(super) struct Row<'a> {
    numbers: [f64; Role::NUMBERS],
    curve: &'a str,
    name: &'a str,
}

impl<'a> Row<'a> {
    /// Gives nothing if the cell should be a number and is not.
    #[inline]
    pub(super) fn set(&mut self, role: Role, cell: &'a str, numbers: &mut Numbers) -> Option<()> {
        match role {
            Role::Curve => self.curve = cell,
            Role::Name => self.name = cell,
            Role::Skip => {}
            _ => self.set_number(role, numbers.get(cell)?),
        }
        Some(())
    }

    #[inline]
    pub(super) fn set_number(&mut self, role: Role, value: f64) {
        self.numbers[role as usize] = value;
    }

    #[inline]
    fn vector(&self, roles: [Role; 3], scales: [f64; 3]) -> Point {
        let part = |axis: usize| self.numbers[roles[axis] as usize] * scales[axis];
        Point::new(part(0), part(1), part(2))
    }
}

/// The rows of one curve.
pub(super) struct Run<'a> {
    pub(super) samples: Samples,
    pub(super) name: Option<String>,
    /// The cell that groups its rows.
    key: &'a str,
    first_row: &'a str,
}

pub(super) struct List<'a> {
    text: &'a str,
    pub(super) runs: Vec<Run<'a>>,
    /// The run that the last row went to, unless that has ended.
    current: Option<usize>,
    places: HashMap<&'a str, usize>,
    has: [bool; Role::Skip as usize + 1],
    unit: Option<Unit>,
    /// From each axis's own unit to `unit`.
    scales: [f64; 3],
    len: usize,
    limits: Limits,
    pub(super) is_json: bool,
}

impl<'a> List<'a> {
    /// An empty list, and the role to read each column in: those that are of no use are skipped, with a word.
    pub(super) fn new(
        text: &'a str,
        mut columns: Vec<Column>,
        first: &[&str],
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<(Self, Vec<Role>)> {
        if let Some(column) = repeated(&columns) {
            return Err(unnamed(format!("more than one column holds {}", column.role.name())));
        }
        for (place, column) in columns.iter_mut().enumerate() {
            let is_date = column.role == Role::Time
                && options.columns.is_none()
                && first.get(place).is_some_and(|cell| is_date(cell));
            let objection = options.curve.objection_to(column.role);
            if let Some(reason) = objection
                .or_else(|| is_date.then(|| "it holds dates or times of day, not plain numbers".to_owned()))
            {
                warnings.add(
                    WarningKind::LeftOut,
                    format!("the column {} is not used: {reason}", quoted(&column.name)),
                );
                column.role = Role::Skip;
            } else if column.role == Role::Skip && options.columns.is_none() && !column.name.is_empty() {
                warnings.add(WarningKind::Advice, format!("the column {} is ignored", quoted(&column.name)));
            }
        }
        let roles: Vec<Role> = columns.iter().map(|column| column.role).collect();
        options.curve.require_tangents(&roles)?;
        let mut has = [false; _];
        roles.iter().for_each(|&role| has[role as usize] = true);
        let (unit, scales) = units(&columns, warnings);
        let (runs, places, limits) = (Vec::new(), HashMap::new(), options.limits);
        Ok((
            Self { text, runs, current: None, places, has, unit, scales, len: 0, limits, is_json: false },
            roles,
        ))
    }

    /// How many rows it has.
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn has(&self, role: Role) -> bool {
        self.has[role as usize]
    }

    /// Whether a column says which curve each row belongs to.
    pub(super) fn is_grouped(&self) -> bool {
        self.has(Role::Curve) || self.has(Role::Name)
    }

    pub(super) fn end_curve(&mut self) {
        self.current = None;
        self.places = HashMap::new();
    }

    /// Adds a `row`, which was read from `source`.
    #[inline]
    pub(super) fn push(&mut self, row: &Row<'a>, source: &'a str) -> Result<()> {
        self.len += 1;
        self.limits.check_points(self.len)?;
        let key = if self.has(Role::Curve) { row.curve } else { row.name }.trim();
        // An empty key is a merged cell: the curve above goes on.
        let place = match self.current {
            Some(current) if key.is_empty() || key == self.runs[current].key => current,
            _ => self.turn_to(key, row, source),
        };
        let (has, samples) = (|role| self.has[role as usize], &mut self.runs[place].samples);
        samples.points.push(row.vector(Role::AXES, self.scales));
        if has(Role::Time) {
            let time = row.numbers[Role::Time as usize];
            if samples.times.last().is_some_and(|&before| time <= before) {
                let error =
                    Error::invalid("this time is not later than the one before it").at(self.text, source);
                return Err(error.with_help("sort the rows, or skip the times with _ in --columns"));
            }
            samples.times.push(time);
        }
        if has(Role::Weight) {
            let weight = row.numbers[Role::Weight as usize];
            if weight <= 0.0 {
                return Err(Error::invalid("a weight must be positive").at(self.text, source));
            }
            samples.weights.push(weight);
        }
        if has(Role::Dx) || has(Role::Dy) {
            samples.leaving.push(row.vector(Role::LEAVING, self.scales));
        }
        if has(Role::DxIn) || has(Role::DyIn) {
            samples.arriving.push(row.vector(Role::ARRIVING, self.scales));
        }
        Ok(())
    }

    fn turn_to(&mut self, key: &'a str, row: &Row, first_row: &'a str) -> usize {
        let place = *self.places.entry(key).or_insert(self.runs.len());
        if place == self.runs.len() {
            let is_serial = row.curve.bytes().all(|byte| byte.is_ascii_digit());
            let name = if row.name.is_empty() && !is_serial { row.curve } else { row.name };
            let name =
                (!name.is_empty()).then(|| if self.is_json { from_json(name) } else { unescaped(name) });
            self.runs.push(Run { samples: Samples::default(), name, key, first_row });
        }
        self.current = Some(place);
        place
    }

    pub(super) fn into_document(
        mut self,
        options: &CurveOptions,
        warnings: &mut Warnings,
    ) -> Result<Document> {
        if self.has(Role::Name) && !self.has(Role::Curve) && self.len > 1 && self.places.len() == self.len {
            warnings.add(
                WarningKind::Assumed,
                "no two rows have the same name, so the names are taken to label points, and are ignored",
            );
            self.join();
        }
        let several = self.runs.len() > 1;
        let help = match (self.is_grouped(), self.is_json) {
            (true, _) => "a column groups the rows into curves; _ in --columns skips it",
            (false, false) => "empty rows part the curves; --blank-lines ignore joins them",
            (false, true) => "each list of points is a curve",
        };
        let shapes = (1..).zip(self.runs).map(|(number, run)| {
            let curve = run.samples.into_curve(options, warnings).map_err(|error| {
                if several {
                    error.within(format_args!("curve {number}")).at(self.text, run.first_row).with_help(help)
                } else {
                    error
                }
            })?;
            let mut shape = Shape::from(curve);
            shape.name = run.name;
            Ok(shape)
        });
        Ok(Document::new(shapes.collect::<Result<_>>()?, self.unit))
    }

    /// Makes one unnamed curve of all the rows.
    pub(super) fn join(&mut self) {
        let rest = self.runs.split_off(1);
        rest.into_iter().for_each(|run| self.runs[0].samples.append(run.samples));
        self.runs[0].name = None;
    }
}

/// The text between the quotes of a JSON string.
fn from_json(escaped: &str) -> String {
    serde_json::from_str(&format!("\"{escaped}\"")).unwrap_or_else(|_| escaped.to_owned())
}

/// Whether a cell is like `12:30:05` or `2024-03-01`.
fn is_date(cell: &str) -> bool {
    let marks = cell.matches(['-', '/', '.']).count();
    cell.contains(|c: char| c.is_ascii_digit())
        && (cell.contains(':') || (marks >= 2 && cell.parse::<f64>().is_err() && !cell.contains(',')))
}

/// The unit of the first axis that has one, and the factor that brings each axis to it.
fn units(columns: &[Column], warnings: &mut Warnings) -> (Option<Unit>, [f64; 3]) {
    let axes = Role::AXES.map(|axis| columns.iter().find(|column| column.role == axis));
    for column in axes.iter().flatten().filter(|column| column.unit().is_none()) {
        if let Some(measure) = &column.measure {
            warnings.add(
                WarningKind::Assumed,
                format!(
                    "{} is not a known unit of length; the numbers are taken as they are",
                    quoted(measure)
                ),
            );
        }
    }
    let units = axes.map(|column| column?.unit());
    let Some(unit) = units.into_iter().flatten().next() else { return (None, [1.0; 3]) };
    let scales = units.map(|own| own.map_or(1.0, |own| own.in_units_of(unit)));
    if scales != [1.0; 3] {
        warnings.add(
            WarningKind::Advice,
            format!("the columns have different units, and are all converted to {unit}"),
        );
    }
    (Some(unit), scales)
}

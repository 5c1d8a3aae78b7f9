//! Gathers rows, from any kind of file, and makes curves of them.

mod groups;
mod optional;

use spline_core::{Document, Point, Quaternion, Shape};
use spline_io::text::quoted;
use spline_io::{Error, Flag, Limits, Message, Result, WarningKind, Warnings, message};

use super::geodetic;
use super::meaning::Meaning;
use super::row::{Row, Values};
use crate::columns::{Column, Role};
use crate::samples::Samples;
use crate::{CurveOptions, ReadOptions};

pub(super) fn parted_by_empty_rows() -> Message {
    message!["empty rows part the curves; ", Flag("blank-lines").with("ignore"), " joins them"]
}

/// What parts one curve from the next, where no column does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Parting {
    EmptyRows,
    JsonLists,
    /// Those of a GPX file.
    Segments,
    Keywords,
}

/// Rows that no curve runs out of.
pub(super) struct Section<'a> {
    /// The index of its first row.
    pub(super) start: usize,
    pub(super) name: Option<String>,
    pub(super) first_row: &'a str,
}

/// The rows of one curve.
struct Run<'a> {
    samples: Samples,
    /// The text of each row, if the list keeps that.
    sources: Vec<&'a str>,
    name: Option<String>,
    /// The cell that groups its rows.
    label: &'a str,
    first_row: &'a str,
}

pub(super) struct List<'a> {
    text: &'a str,
    pub(super) meaning: Meaning,
    pub(super) samples: Samples,
    pub(super) sections: Vec<Section<'a>>,
    /// The name of the section that the next row starts, if it starts one.
    next_section: Option<Option<String>>,
    /// Whether a row holds anything but lengths along the axes. Only then are its labels and its text kept.
    pub(super) has_more: bool,
    labels: [Vec<&'a str>; Role::LABELS.len()],
    sources: Vec<&'a str>,
    limits: Limits,
    parting: Parting,
}

impl<'a> List<'a> {
    pub(super) fn new(
        text: &'a str,
        columns: Vec<Column>,
        parting: Parting,
        options: &ReadOptions,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let meaning = Meaning::new(columns, options, warnings)?;
        Ok(Self {
            text,
            has_more: meaning.is_on_globe
                || meaning.roles().iter().any(|&role| !role.is_axis() && role != Role::Skip),
            meaning,
            samples: Samples::default(),
            sections: Vec::new(),
            next_section: Some(None),
            labels: Default::default(),
            sources: Vec::new(),
            limits: options.limits,
            parting,
        })
    }

    /// How many rows it has.
    pub(super) fn len(&self) -> usize {
        self.samples.points.len()
    }

    /// Whether a column says which curve each row belongs to.
    pub(super) fn is_grouped(&self) -> bool {
        [Role::Curve, Role::Name, Role::Track, Role::Segment].into_iter().any(|role| self.meaning.has(role))
    }

    /// Ends every curve so far. The next one has this `name`, unless a column gives it another.
    pub(super) fn start_section(&mut self, name: Option<String>) {
        let pending = self.next_section.take().flatten().filter(|_| self.parting == Parting::EmptyRows);
        self.next_section = Some(name.or(pending));
    }

    /// Adds a `row`, which was read from `source`.
    #[inline]
    pub(super) fn push(&mut self, row: &Row<'a>, source: &'a str) -> Result<()> {
        self.limits.check_points(self.len() + 1)?;
        if self.next_section.is_some() {
            self.sections.push(Section {
                start: self.len(),
                name: self.next_section.take().flatten(),
                first_row: source,
            });
        }
        let [x, y, z] =
            Role::AXES.map(|axis| row.numbers[axis as usize] * self.meaning.scales[axis as usize]);
        self.samples.points.push(Point::new(x, y, z));
        if self.has_more { self.push_more(row, source) } else { Ok(()) }
    }

    fn push_more(&mut self, row: &Row<'a>, source: &'a str) -> Result<()> {
        let (meaning, samples) = (&self.meaning, &mut self.samples);
        let value = |role: Role| row.numbers[role as usize] * meaning.scales[role as usize];
        let given = |role| meaning.has(role).then(|| value(role));
        let vector = |roles: [Role; 3]| {
            roles.iter().any(|&role| meaning.has(role)).then(|| Point::from(roles.map(value)))
        };
        let beyond = |role, most| meaning.is_on_globe && value(role).abs() > most;
        if beyond(Role::Y, 90.0) || beyond(Role::X, 360.0) {
            let message = if beyond(Role::Y, 90.0) {
                "a latitude lies within ±90°"
            } else {
                "a longitude lies within ±360°"
            };
            let help = message![
                "if the columns are swapped or are not in degrees, name them with ",
                Flag("columns")
            ];
            return Err(Error::invalid(message).at(self.text, source).with_help(help));
        }
        if given(Role::Weight).is_some_and(|weight| weight <= 0.0) {
            return Err(Error::invalid("a weight must be positive").at(self.text, source));
        }
        if let Some((point, height)) = samples.points.last_mut().zip(given(Role::Height)) {
            point.z = height;
        }
        samples.times.extend(given(Role::Time));
        samples.weights.extend(given(Role::Weight));
        samples.leaving.extend(vector(Role::LEAVING));
        samples.arriving.extend(vector(Role::ARRIVING));
        samples.widths.extend(given(Role::Width));
        samples.tilts.extend(given(Role::Tilt));
        samples.orientations.extend(meaning.has(Role::Qw).then(|| Quaternion(Role::ORIENTATION.map(value))));
        for ((role, labels), label) in Role::LABELS.into_iter().zip(&mut self.labels).zip(row.labels) {
            labels.extend(meaning.has(role).then_some(label));
        }
        self.sources.push(source);
        Ok(())
    }

    /// `values` is what read the rows.
    pub(super) fn into_document(
        mut self,
        values: &Values,
        options: &CurveOptions,
        warnings: &mut Warnings,
    ) -> Result<Document> {
        let mut runs = self.take_runs(warnings);
        self.settle_times(&mut runs, &values.clock, warnings)?;
        self.settle_heights(&mut runs, warnings);
        self.settle_tracks(&mut runs, warnings);
        if self.meaning.is_on_globe {
            geodetic::project(runs.iter_mut().flat_map(|run| &mut run.samples.points), warnings);
        }
        let several = runs.len() > 1;
        let shapes = (1..).zip(runs).map(|(number, Run { samples, name, label, first_row, .. })| {
            let contour = samples.into_contour(options, warnings);
            let contour = contour.map_err(|error| {
                if several { self.in_curve(error, number, label, first_row) } else { error }
            })?;
            let mut shape = Shape::new(vec![contour]);
            shape.name = name;
            Ok(shape)
        });
        Ok(Document::new(shapes.collect::<Result<_>>()?, values.unit))
    }

    fn in_curve(&self, error: Error, number: usize, label: &str, first_row: &str) -> Error {
        let subject = if label.is_empty() { number.to_string() } else { quoted(label) };
        let error = error.within(format_args!("curve {subject}")).at(self.text, first_row);
        match self.parting {
            _ if !label.is_empty() => error.with_help(message![
                "a column groups the rows into curves; _ in ",
                Flag("columns"),
                " skips it"
            ]),
            Parting::EmptyRows => error.with_help(parted_by_empty_rows()),
            Parting::JsonLists => error.with_help("each list of points is a curve"),
            Parting::Segments | Parting::Keywords => error,
        }
    }

    /// The number of the line that a row starts on.
    fn line_of(&self, source: &str) -> usize {
        Error::invalid("").at(self.text, source).position().map_or(0, |position| position.line)
    }

    fn leave_out(&self, role: Role, reason: &str, warnings: &mut Warnings) {
        let message = format!("the column {} is not used: {reason}", self.meaning.title(role));
        warnings.add(WarningKind::LeftOut, message);
    }
}

//! A document to bytes, in any format.

use std::borrow::Cow;
use std::io::Write;
use std::path::Path;

use spline_core::{Document, Form, Tolerance};
use spline_io::{
    Accuracy, Attribute, Capabilities, Error, Length, Lowering, Pieces, Report, Result, Up, WarningKind,
    Warnings, message,
};
use spline_points::Layout;

use crate::formats::Job;
use crate::options::{Declares, TO_UP, UNIT};
use crate::{Failure, Format, Input, WriteOptions};

/// Writes `document` in this format.
pub fn write(
    document: &Document,
    format: Format,
    writer: impl Write,
    options: &WriteOptions,
) -> Result<Report> {
    let prepared = Prepared::new(document, &[format], options)?;
    let mut report = prepared.write(format, writer)?;
    report.warnings.merge(prepared.warnings());
    Ok(report)
}

/// A document in the unit that the options ask for, so that several outputs share that work. No output
/// depends on which others there are.
#[derive(Clone, Debug)]
pub struct Prepared<'a> {
    document: Cow<'a, Document>,
    warnings: Warnings,
    /// With its lengths in the document's unit.
    options: WriteOptions,
    accuracy: Accuracy,
}

impl<'a> Prepared<'a> {
    /// Prepares `document` to be written in each of `formats`.
    pub fn new(document: &'a Document, formats: &[Format], options: &WriteOptions) -> Result<Self> {
        let (warnings, mut options, given_unit) = (unused(options, formats), options.clone(), document.unit);
        let document = match (given_unit, options.unit) {
            (None, Some(unit)) => {
                let error =
                    Error::request(format!("the input has no unit, so it cannot be converted to {unit}"));
                return Err(error.with_help(message!["say what its numbers mean with ", UNIT]));
            }
            (Some(given), Some(unit)) if given != unit => Cow::Owned(document.clone().in_unit(unit)?),
            _ => Cow::Borrowed(document),
        };
        for length in [&mut options.tolerance, &mut options.spacing].into_iter().flatten() {
            let value = Length::new(length.value, length.unit.or(given_unit)).in_unit(document.unit)?;
            *length = Length::new(value, document.unit);
        }

        let tolerance =
            options.tolerance.map_or(Ok(Tolerance::default()), |length| Tolerance::absolute(length.value))?;
        let accuracy = Accuracy::default()
            .with_tolerance(tolerance.with_max_points(options.limits.points))
            .with_precision(options.precision)
            .with_simplify(options.simplify)
            .with_form(if options.single { Some(Form::SingleCatmullRom) } else { options.form });
        Ok(Self { document, warnings, options, accuracy })
    }

    /// The options that none of the formats has a use for.
    pub fn warnings(&self) -> &Warnings {
        &self.warnings
    }

    /// The same preparation, for a point list with another layout.
    pub fn with_layout(&self, layout: Layout) -> Prepared<'_> {
        let options = WriteOptions { layout, ..self.options.clone() };
        Prepared {
            document: Cow::Borrowed(&self.document),
            warnings: self.warnings.clone(),
            options,
            ..*self
        }
    }

    /// Writes one of the formats that it was prepared for.
    pub fn write(&self, format: Format, writer: impl Write) -> Result<Report> {
        self.write_named(format, Path::new(""), writer)
    }

    /// [`Prepared::write`], in the kind of file that the extension of `name` stands for, such as `.tsv`.
    pub fn write_named(&self, format: Format, name: &Path, mut writer: impl Write) -> Result<Report> {
        let turn = self.options.up.filter(|&up| up != Up::Z && !format.takes(TO_UP));
        let turned = turn.map(|up| self.document.transformed(&up.to_file())).transpose()?;
        let extension = name.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        let job = Job { options: &self.options, accuracy: self.accuracy, extension: extension.as_deref() };
        format.codec().write(turned.as_ref().unwrap_or(&self.document), &mut writer, &job)
    }
}

impl Input {
    /// The input with the curves that `options` ask for, if they rewrite, simplify or sample them, so that
    /// those can be inspected or previewed before any format is chosen.
    pub fn reshaped(mut self, options: &WriteOptions) -> Result<Self, Failure> {
        if !(options.form.is_some()
            || options.single
            || options.simplify
            || options.count.is_some()
            || options.spacing.is_some())
        {
            return Ok(self);
        }
        let attempt = || {
            let prepared = Prepared::new(&self.reading.document, Format::ALL, options)?;
            let spaced = prepared.options.spacing.map(|spacing| Pieces::Spaced(spacing.value));
            let pieces = options.count.map(Pieces::Counted).or(spaced).unwrap_or(Pieces::Any);
            let everything = Capabilities::new("the model", pieces).keeping(Attribute::ALL.iter().copied());
            let mut document = prepared.document.with_shapes(Vec::new());
            let report =
                Lowering::new(&prepared.document, everything, &prepared.accuracy)?.print(|shape, _| {
                    document.shapes.push(shape.clone());
                    Ok(())
                })?;
            document.bound = report.bound;
            Ok::<_, Error>((document, report.warnings))
        };
        let (document, warnings) = attempt().map_err(|error| Failure::about(&self.name, error))?;
        self.reading.document = document;
        self.reading.warnings.merge(&warnings);
        Ok(self)
    }
}

fn unused(options: &WriteOptions, formats: &[Format]) -> Warnings {
    let mut warnings = Warnings::default();
    for flag in options.set_for_takers() {
        let mut takers = formats.iter().filter(|format| format.takes(flag)).peekable();
        let beside = if takers.peek().is_some() { " with these options" } else { "" };
        if takers.all(|format| format.codec().ignores(flag, options)) {
            let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
            warnings.add(
                WarningKind::UnusedOption,
                message![flag, " has no effect on ", names.join(" or "), " output", beside],
            );
        }
    }
    warnings
}

use std::borrow::Cow;
use std::io::Write;

use spline_core::{Document, Form, Tolerance, Unit};
use spline_dxf::Profile;
use spline_io::{Accuracy, Error, Length, Limits, Plane, Report, Result, Up, WarningKind, Warnings};
use spline_points::Layout;

use crate::Format;
use crate::format::takes;

/// How to write any format. Each field is the command line's option of a like name, and by default
/// none is set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The largest distance from the true curve; a bare number is in the document's unit. Default:
    /// 1e-5 of each curve's own size.
    pub tolerance: Option<Length>,
    /// The most decimals in a coordinate.
    pub precision: Option<u8>,
    /// The unit to write.
    pub unit: Option<Unit>,
    /// The up axis to write.
    pub up: Option<Up>,
    /// Rewrite every curve in this form first.
    pub form: Option<Form>,
    /// The view that a flat format gets.
    pub plane: Option<Plane>,
    /// Write x and y to an SVG as they are.
    pub keep_coordinates: bool,
    /// The entities that a DXF may hold.
    pub dxf_profile: Option<Profile>,
    /// The arc length between the points of a point list.
    pub spacing: Option<Length>,
    /// What stands between the numbers of a point list.
    pub layout: Layout,
    /// In Blender, a timed curve also moves an object.
    pub animate: bool,
    /// The frames in a second of that motion.
    pub fps: Option<f64>,
    /// How many points the output may have.
    pub limits: Limits,
}

impl WriteOptions {
    /// The flags that are set, of those that only some formats have a use for.
    fn special_flags(&self) -> impl Iterator<Item = &'static str> {
        [
            ("to-unit", self.unit.is_some()),
            ("plane", self.plane.is_some()),
            ("keep-coordinates", self.keep_coordinates),
            ("dxf-profile", self.dxf_profile.is_some()),
            ("spacing", self.spacing.is_some()),
            ("animate", self.animate),
            ("fps", self.fps.is_some()),
        ]
        .into_iter()
        .filter_map(|(flag, set)| set.then_some(flag))
    }

    /// Whether a writer may move even plain cubics, and so needs a share of the tolerance.
    fn moves_cubics(&self, formats: &[Format]) -> bool {
        let splines = matches!(self.dxf_profile, None | Some(Profile::Exact | Profile::Compatible));
        self.precision.is_some() || (formats.contains(&Format::Dxf) && !splines)
    }
}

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

/// A document in the unit and the form that the options ask for, so that several outputs share that work.
#[derive(Clone, Debug)]
pub struct Prepared<'a> {
    document: Cow<'a, Document>,
    /// How far rewriting has moved it.
    bound: f64,
    warnings: Warnings,
    /// With its lengths in the document's unit.
    pub(crate) options: WriteOptions,
    /// What is left for a writer.
    pub(crate) accuracy: Accuracy,
}

impl<'a> Prepared<'a> {
    /// Prepares `document` to be written in each of `formats`.
    pub fn new(document: &'a Document, formats: &[Format], options: &WriteOptions) -> Result<Self> {
        let (mut options, mut warnings) = (options.clone(), Warnings::default());
        let is_used = |flag: &&str| formats.iter().any(|format| takes(format.row().write_flags, flag));
        for flag in options.special_flags().filter(|flag| !is_used(flag)) {
            let names: Vec<&str> = formats.iter().map(|format| format.name()).collect();
            warnings.add(
                WarningKind::UnusedOption,
                format!("--{flag} has no effect on {} output", names.join(" or ")),
            );
        }

        let given_unit = document.unit;
        let mut document = match (given_unit, options.unit) {
            (None, Some(unit)) => {
                return Err(Error::request(format!(
                    "the input has no unit, so it cannot be converted to {unit}"
                ))
                .with_help("say what its numbers mean with --unit"));
            }
            (Some(given), Some(unit)) if given != unit => Cow::Owned(document.clone().in_unit(unit)?),
            _ => Cow::Borrowed(document),
        };
        for length in [&mut options.tolerance, &mut options.spacing].into_iter().flatten() {
            let value = Length::new(length.value, length.unit.or(given_unit)).in_unit(document.unit)?;
            *length = Length::new(value, document.unit);
        }

        let mut accuracy = Accuracy::default();
        let tolerance =
            options.tolerance.map_or(Ok(Tolerance::default()), |length| Tolerance::absolute(length.value))?;
        accuracy.tolerance = tolerance.with_max_points(options.limits.points);
        accuracy.precision = options.precision;
        let mut bound = 0.0;
        if let Some(form) = options.form {
            let share = accuracy.tolerance.scaled(if options.moves_cubics(formats) { 0.5 } else { 1.0 })?;
            let rewritten = document.rewritten(form, share)?;
            let timed =
                |document: &Document| document.curves().filter(|curve| curve.times().is_some()).count();
            // A B-spline keeps them as its knots.
            let untimed =
                timed(&document).saturating_sub(timed(&rewritten.value)) * usize::from(form != Form::BSpline);
            warnings.add_count(
                WarningKind::NotKept,
                "the times of a curve are not kept in this form",
                untimed,
            );
            (document, bound) = (Cow::Owned(rewritten.value), rewritten.bound);
            if bound > 0.0 {
                accuracy.tolerance = share;
            }
        }
        Ok(Self { document, bound, warnings, options, accuracy })
    }

    /// What preparing lost, and the options that none of the formats has a use for.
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
    pub fn write(&self, format: Format, mut writer: impl Write) -> Result<Report> {
        let row = format.row();
        let turn = self.options.up.filter(|&up| up != Up::Z && !takes(row.write_flags, "to-up"));
        let turned = turn.map(|up| self.document.transformed(&up.to_file())).transpose()?;
        let mut report = (row.write)(turned.as_ref().unwrap_or(&self.document), &mut writer, self)?;
        report.bound += self.bound;
        Ok(report)
    }
}

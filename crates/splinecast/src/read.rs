use std::collections::HashSet;

use spline_core::{Document, Unit};
use spline_io::{Error, Length, Limits, Reading, Result, Up, WarningKind, text};
use spline_points::{BlankLines, Columns, CurveOptions, Decimal};

use crate::Format;
use crate::format::takes;

/// How to read any format. Each field is the command line's option of the same name, and by default
/// none is set.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// What the input's numbers mean, whatever the file says.
    pub unit: Option<Unit>,
    /// The input's up axis, whatever the file says.
    pub up: Option<Up>,
    /// Only these layers, in any letter case; none means all.
    pub layers: Vec<String>,
    /// Also read what is hidden, off or frozen.
    pub include_hidden: bool,
    /// Chain loose pieces whose ends are at most this far apart.
    pub join: Option<Length>,
    /// What a point list describes.
    pub curve: CurveOptions,
    /// What the columns of a point list are.
    pub columns: Option<Columns>,
    /// The decimal mark of a point list.
    pub decimal: Option<Decimal>,
    /// What an empty row in a point list means.
    pub blank_lines: Option<BlankLines>,
    /// The pixels to an inch in an SVG that states no size.
    pub dpi: Option<f64>,
    /// Leave the text of an SVG out.
    pub skip_text: bool,
    /// How large the input may be.
    pub limits: Limits,
}

impl ReadOptions {
    /// The flags that are set, of those that only some formats have a use for.
    fn special_flags(&self) -> impl Iterator<Item = &'static str> {
        let curve = &self.curve;
        [
            ("include-hidden", self.include_hidden),
            ("curve", curve.kind.is_some()),
            ("alpha", curve.alpha.is_some()),
            ("tension", curve.tension.is_some()),
            ("ends", curve.ends.is_some()),
            ("preset", curve.preset.is_some()),
            ("degree", curve.degree.is_some()),
            ("closed", curve.closed),
            ("tcb", curve.tcb.is_some()),
            ("columns", self.columns.is_some()),
            ("decimal", self.decimal.is_some()),
            ("blank-lines", self.blank_lines.is_some()),
            ("dpi", self.dpi.is_some()),
            ("no-text", self.skip_text),
        ]
        .into_iter()
        .filter_map(|(flag, set)| set.then_some(flag))
    }
}

/// Reads `bytes` as this format. [`Format::detect`] tells which that is.
pub fn read(bytes: &[u8], format: Format, options: &ReadOptions) -> Result<Reading> {
    let row = format.row();
    let mut reading = (row.read)(bytes, options).map_err(|error| advised(error, bytes, format))?;
    for flag in options.special_flags().filter(|flag| !takes(row.read_flags, flag)) {
        reading.warnings.add(WarningKind::UnusedOption, format!("--{flag} has no effect on {format} input"));
    }
    if !takes(row.read_flags, "unit") {
        reading.document.unit = options.unit.or(reading.document.unit);
    }
    if let Some(up) = options.up.filter(|&up| up != Up::Z && !takes(row.read_flags, "up")) {
        reading.document = reading.document.transformed(&up.to_document())?;
    }
    choose_layers(&mut reading.document, &options.layers)?;
    options.join.into_iter().try_for_each(|gap| join(&mut reading, gap))?;
    Ok(reading)
}

/// A `.json` file that looks like no format is read as a curve document, whose complaint alone would mislead.
fn advised(error: Error, bytes: &[u8], format: Format) -> Error {
    if format == Format::Json && error.help().is_none() && Format::detect(None, bytes).is_none() {
        error.with_help("this is no curve document, list of points, three.js curve or Blender data")
    } else {
        error
    }
}

fn join(reading: &mut Reading, gap: Length) -> Result<()> {
    let names = |document: &Document| {
        document.shapes.iter().filter_map(|shape| shape.name.as_deref()).collect::<HashSet<_>>().len()
    };
    let loose = std::mem::take(&mut reading.document);
    let (unit, pieces, names_before) = (loose.unit, loose.contours().count(), names(&loose));
    let joined = loose.joined(gap.in_unit(unit)?)?;
    let (document, warnings) = (joined.value, &mut reading.warnings);
    let (contours, open) =
        (document.contours().count(), document.contours().filter(|c| !c.is_closed()).count());
    let mut message = format!("--join: {pieces} contours became {contours}, with {open} left open");
    if joined.bound > 0.0 {
        message +=
            &format!("; lines bridge gaps of up to {}", Length::new(2.0 * joined.bound, unit).rounded_up());
    }
    warnings.add(WarningKind::Advice, message);
    let message = "--join: a joined contour has only the name of its first piece";
    warnings.add_count(WarningKind::NotKept, message, names_before - names(&document));
    reading.document = document;
    Ok(())
}

fn choose_layers(document: &mut Document, chosen: &[String]) -> Result<()> {
    if chosen.is_empty() {
        return Ok(());
    }
    let present: Vec<&str> = document.layers().into_iter().filter_map(|(name, _)| name).collect();
    let wanted: Vec<String> = chosen.iter().map(|name| name.to_lowercase()).collect();
    if let Some(missing) =
        wanted.iter().position(|wanted| !present.iter().any(|name| name.to_lowercase() == *wanted))
    {
        let listed: Vec<String> = present.iter().take(20).map(|name| text::quoted(name)).collect();
        let help = match present.len() {
            0 => "the input has no layers".to_owned(),
            count if count > listed.len() => format!("its {count} layers start with {}", listed.join(", ")),
            _ => {
                format!("it has curves on {}; a hidden layer also needs --include-hidden", listed.join(", "))
            }
        };
        return Err(Error::request(format!("no curve is on the layer {}", text::quoted(&chosen[missing])))
            .with_help(help));
    }
    document
        .shapes
        .retain(|shape| shape.layer.as_ref().is_some_and(|layer| wanted.contains(&layer.to_lowercase())));
    Ok(())
}

mod curves;
mod prim;
mod scanner;
mod stage;
mod transform;
mod value;

use spline_core::{Document, Transform, Unit};
use spline_io::{Error, Limits, Reading, Result, Up, WarningKind, Warnings, text};

use prim::Prim;
use stage::{Inherited, Stage};

/// How to read USD text.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How large it may be.
    pub limits: Limits,
    /// The axis that is up in the file, whatever it says. Default: its `upAxis`, or Y.
    pub up: Option<Up>,
    /// What the file's numbers mean, whatever it says. Default: its `metersPerUnit`, or centimetres.
    pub unit: Option<Unit>,
    /// Also read what is invisible or inactive. Default: no.
    pub include_hidden: bool,
}

/// Whether `bytes` look like USD, as text or binary.
pub fn recognizes(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"#usda") || is_binary(bytes)
}

/// A package is a ZIP archive whose first file is a layer.
fn is_binary(bytes: &[u8]) -> bool {
    let first_name =
        || bytes.get(30..30 + usize::from(u16::from_le_bytes([*bytes.get(26)?, *bytes.get(27)?])));
    let is_layer =
        |name: &[u8]| [".usd", ".usda", ".usdc"].iter().any(|ending| name.ends_with(ending.as_bytes()));
    bytes.starts_with(b"PXR-USDC") || (bytes.starts_with(b"PK\x03\x04") && first_name().is_some_and(is_layer))
}

/// Reads the curves of one layer of USD text. Each prim is a shape, whose layer is the nearest `Scope` around it.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    if is_binary(bytes) {
        return Err(Error::invalid("this is binary USD, and only USD text is read").with_help(
            "export it with a name that ends in .usda, or run `usdcat --flatten INPUT -o text.usda`",
        ));
    }
    let mut warnings = Warnings::default();
    let text = &*text::decode(bytes, &mut warnings)?;
    if !text.trim_ascii_start().starts_with("#usda") {
        return Err(Error::invalid("USD text starts with `#usda 1.0`").at_bytes(text, 0..text.len()));
    }
    let layer = Prim::parse_layer(text)?;
    let up = options.up.map_or_else(|| stated_up(&layer, &mut warnings), Ok)?;
    let (unit, scale) =
        options.unit.map_or_else(|| stated_unit(&layer, &mut warnings), |unit| Ok((unit, 1.0)))?;

    let to_document = Transform::scaling(scale, scale, scale).then(&up.to_document());
    let mut stage = Stage::new(text, options, to_document, warnings);
    stage.visit(&layer, Inherited::default())?;
    Ok(Reading::new(Document::new(stage.shapes, Some(unit)), stage.warnings))
}

fn stated_up(layer: &Prim, warnings: &mut Warnings) -> Result<Up> {
    let Some(value) = layer.metadata.get("upAxis") else {
        warnings.add(WarningKind::Assumed, "the file has no upAxis, so Y is up; --up overrides that");
        return Ok(Up::Y);
    };
    value.choice("up axis", &[("Y", Up::Y), ("Z", Up::Z)])
}

/// The unit of the document, and how many of it make one of the file's.
fn stated_unit(layer: &Prim, warnings: &mut Warnings) -> Result<(Unit, f64)> {
    let Some(value) = layer.metadata.get("metersPerUnit") else {
        warnings.add(
            WarningKind::Assumed,
            "the file has no metersPerUnit, so it is in cm; --unit overrides that",
        );
        return Ok((Unit::Centimeter, 1.0));
    };
    let meters: f64 = value.get()?;
    if meters <= 0.0 {
        return Err(value.error("metersPerUnit must be positive"));
    }
    // Programs write 0.01 as it comes out of 32 bits: 0.009999999776482582.
    let named = Unit::ALL.iter().find(|unit| unit.in_units_of(Unit::Meter) as f32 == meters as f32);
    Ok(named.map_or((Unit::Meter, meters), |&unit| (unit, 1.0)))
}

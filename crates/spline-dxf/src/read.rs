//! The stages: groups, records, the file's outline, items, and last the shapes that those expand to.

mod appearance;
mod blocks;
mod code_page;
mod crossings;
mod geometry;
mod groups;
mod hatch;
mod item;
mod layouts;
mod order;
mod outline;
mod pattern;
mod polyline;
mod record;
mod scene;
mod spline;
mod tables;
mod viewport;

use std::borrow::Cow;

use spline_core::{Document, Transform, Unit};
use spline_io::{Error, Flag, Limits, PageChoice, Reading, Result, WarningKind, Warnings, message, text};

use groups::Groups;
use item::{Items, Space};
use outline::Outline;

spline_core::with_setters! {
    /// How to read a DXF.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large the file may be, and what its blocks may expand to.
        pub limits: Limits,
        /// Also read invisible entities, and layers that are off or frozen. Default: no.
        pub include_hidden: bool,
        /// What the file's numbers mean, whatever it says. Default: what it says.
        pub unit: Option<Unit>,
        /// The layout to read, by its name or the place of its tab. Default: the model.
        pub page: Option<PageChoice>,
        /// What a hatch with a pattern becomes. Default: [`Hatches::Lines`].
        pub hatches: Hatches,
    }
}

/// What a hatch with a pattern becomes. A solid hatch is always a fill.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Hatches {
    /// The lines of its pattern, as a CAD program shows it.
    #[default]
    Lines,
    /// The outlines of its boundary.
    Outlines,
}

/// Whether `bytes` start as a DXF does, or as a DWG, which [`read`] refuses by name.
pub fn recognizes(bytes: &[u8]) -> bool {
    let head = &bytes[..bytes.len().min(1 << 14)];
    let starts_a_section = |head: &[u8]| {
        let first = Groups::new(head).find(|group| group.code != groups::COMMENT);
        first.is_some_and(|group| {
            matches!((group.code, group.bytes()), (0, b"SECTION") | (0 | 2, b"ENTITIES"))
        })
    };
    is_dwg(head) || scannable(head).is_ok_and(|head| starts_a_section(&head))
}

/// Reads the model or one layout of a text or binary DXF, with one shape for each entity.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    if is_dwg(bytes) {
        return Err(Error::invalid("the file is a DWG, not a DXF")
            .with_help("save it as DXF in the CAD program, or convert it with LibreDWG's dwg2dxf"));
    }
    let bytes = scannable(bytes)?;
    let mut items = Items::new(&bytes, options);
    let layout = options.page.as_ref().filter(|page| !layouts::is_model(page));
    let (mut outline, model) =
        Outline::read(&bytes, if layout.is_some() { Space::Neither } else { Space::Model }, &mut items)?;
    let (list, stated) = match layout {
        Some(page) => {
            outline.read_layout(page, &mut items).map(|(list, unit)| (list, unit.zip(Some(1.0))))?
        }
        None => (model, items.tables.unit.or(items.garment_unit.zip(Some(1.0)))),
    };
    if options.page.is_none() {
        outline.warn_of_layouts(&mut items);
    }
    let (unit, is_imperial) = (options.unit.zip(Some(1.0)).or(stated), items.tables.is_imperial);
    let (mut document, mut warnings) = scene::build(list, outline, items, options)?;
    document.unit = unit.map(|(unit, _)| unit);
    match unit {
        Some((_, 1.0)) => {}
        Some((_, scale)) => document = document.transformed(&Transform::scaling(scale, scale, scale))?,
        None => presume_unit(&mut document, is_imperial, &mut warnings),
    }
    if document.shapes.is_empty() && warnings.is_empty() {
        let message =
            if layout.is_some() { "the layout is empty" } else { "the drawing's model space is empty" };
        warnings.add(WarningKind::Advice, message);
    }
    Ok(Reading::new(document, warnings))
}

/// Most programs that state no unit mean millimetres, and CAD programs take such a file so.
fn presume_unit(document: &mut Document, is_imperial: bool, warnings: &mut Warnings) {
    document.presumed_unit = Some(Unit::Millimeter);
    let advice = match is_imperial {
        true => message!["its header hints at inches, which ", Flag("unit").with(Unit::Inch), " gives"],
        false => message!["give another with ", Flag("unit")],
    };
    let message = message!["the file states no unit, so mm is taken where a size is needed; ", advice];
    warnings.add_count(WarningKind::Assumed, message, usize::from(!document.shapes.is_empty()));
}

fn is_dwg(bytes: &[u8]) -> bool {
    matches!(bytes, [b'A', b'C', b'1', b'0', b'0'..=b'9', b'0'..=b'9', 0, ..])
}

/// The bytes as [`Groups`] takes them. Only UTF-16 and the line ends of old Macs need a copy.
fn scannable(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    let head = &bytes[..bytes.len().min(256)];
    Ok(if groups::is_binary(bytes) {
        bytes.into()
    } else if head.iter().take(4).any(|&byte| byte == 0) {
        text::decode(bytes, &mut Warnings::default())?.into_owned().into_bytes().into()
    } else if head.contains(&b'\r') && !head.contains(&b'\n') {
        bytes.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect()
    } else {
        bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).into()
    })
}

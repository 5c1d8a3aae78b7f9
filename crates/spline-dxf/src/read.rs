//! The stages: groups, records, the file's outline, items, and last the shapes that those expand to.

mod blocks;
mod code_page;
mod geometry;
mod groups;
mod hatch;
mod item;
mod outline;
mod polyline;
mod record;
mod scene;
mod tables;

use std::borrow::Cow;

use spline_core::{Document, Transform, Unit};
use spline_io::{Error, Limits, Reading, Result, WarningKind, Warnings, text};

use groups::Groups;
use item::Items;
use outline::Outline;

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

/// Reads the model space of a text or binary DXF, with one shape for each entity.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    if is_dwg(bytes) {
        return Err(Error::invalid("the file is a DWG, not a DXF")
            .with_help("save it as DXF in the CAD program, or convert it with LibreDWG's dwg2dxf"));
    }
    let bytes = scannable(bytes)?;
    let mut items = Items::new(&bytes, options);
    let outline = Outline::read(&bytes, &mut items)?;
    let (unit, scale) = match options.unit {
        Some(unit) => (Some(unit), 1.0),
        None => items.tables.unit.map_or((None, 1.0), |(unit, scale)| (Some(unit), scale)),
    };
    let (shapes, mut warnings) = scene::build(outline, items, options)?;
    let mut document = Document::new(shapes, unit);
    if scale != 1.0 {
        document = document.transformed(&Transform::scaling(scale, scale, scale))?;
    }
    if unit.is_none() && !document.shapes.is_empty() {
        warnings.add(WarningKind::Assumed, "the file states no unit; give one with --unit");
    }
    if document.shapes.is_empty() && warnings.is_empty() {
        warnings.add(WarningKind::Advice, "the drawing's model space is empty");
    }
    Ok(Reading::new(document, warnings))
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

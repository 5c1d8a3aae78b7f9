use serde::Deserialize;
use serde_json::value::RawValue;
use spline_core::{Contour, Curve, Document, Shape, Unit};
use spline_io::json::Cursor;
use spline_io::{Error, Limits, Reading, Result, Warnings, json, text};

use crate::attributes::PageRecord;
use crate::record::{Continues, Record};
use crate::value::Named;
use crate::version::{VERSION, version_needed};

spline_core::with_setters! {
    /// How to read a curve document.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
    }
}

/// The curve document of splinecast.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "splinecast curve document"))]
#[serde(deny_unknown_fields, expecting = "an object with the keys \"splinecast\" and \"curves\"")]
pub(crate) struct File<C> {
    /// Where editors find this schema.
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    /// The version of the format.
    #[serde(rename = "splinecast")]
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = VERSION)))]
    version: u64,
    /// What the coordinates mean.
    unit: Option<Named<Unit>>,
    /// The sheet that the drawing lies on. Version 2.
    page: Option<PageRecord>,
    /// The curves, in the order in which they are painted.
    curves: Vec<C>,
}

/// Whether `bytes` look like a curve document.
pub fn recognizes(bytes: &[u8]) -> bool {
    json::has_key(bytes, "splinecast")
        || (json::has_key(bytes, "curves") && !json::has_key(bytes, "metadata"))
}

/// Reads a curve document.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let mut warnings = Warnings::default();
    let text = &*text::decode(bytes, &mut warnings)?;
    let whole = Cursor::new(text, text);
    let wrong_version =
        || json::wrong_version(text, whole.find("splinecast")?.source(), VERSION, "the curve document");
    // A later version may have keys that this one lacks, so the version is the better complaint.
    let file: File<&RawValue> = whole.parse().map_err(|error| wrong_version().unwrap_or(error))?;
    if !(1..=VERSION).contains(&file.version) {
        return Err(wrong_version().unwrap_or_else(|| Error::invalid("the version is unknown")));
    }
    let (mut shapes, mut points) = (Vec::new(), 0);
    for (number, entry) in (1..).zip(&file.curves) {
        // About how many points it holds, found without storing them.
        points += entry.get().bytes().filter(|&byte| byte == b'[').count().saturating_sub(1);
        options.limits.check_points(points)?;
        add(whole.part(entry), &mut shapes).map_err(|error| error.within(format_args!("curve {number}")))?;
    }
    let mut document = Document::new(shapes, file.unit.map(|unit| unit.0));
    document.page = file.page.map(|page| page.page(whole)).transpose()?;
    if file.version < version_needed(&document) {
        return Err(whole
            .error("splinecast", "this document has keys of version 2")
            .with_help("make this 2"));
    }
    Ok(Reading::new(document, warnings))
}

fn add(entry: Cursor, shapes: &mut Vec<Shape>) -> Result<()> {
    let mut record: Record = entry.parse()?;
    let curve = record.take_curve().map_err(|error| blame(entry, error))?;
    if let Some(key) = record.unused_key() {
        return Err(entry.error(key, format!("a curve of type {} has no key `{key}`", record.kind.0)));
    }
    if record.continues.is_none() {
        shapes.push(record.take_shape(entry)?);
    } else if let Some(key) = record.shape_key().filter(|_| !shapes.is_empty()) {
        return Err(entry.error(key, format!("`{key}` belongs on the first curve of the shape")));
    }
    let shape = shapes
        .last_mut()
        .ok_or_else(|| entry.error("continues", "there is no curve before it to continue"))?;
    let contour = match shape.contours.pop_if(|_| record.continues == Some(Continues::Contour)) {
        Some(_) if let Some(key) = record.contour_key() => {
            return Err(entry.error(key, format!("`{key}` belongs on the first curve of the contour")));
        }
        Some(contour) => extended(entry, contour, curve)?,
        None => Contour::from(curve).with_tracks(record.take_tracks(entry)?),
    };
    // Most shapes have one contour, and a vector's first growth is to four.
    shape.contours.reserve_exact(usize::from(shape.contours.is_empty()));
    shape.contours.push(if record.closes == Some(true) { contour.closed() } else { contour });
    Ok(())
}

fn extended(entry: Cursor, mut contour: Contour, curve: Curve) -> Result<Contour> {
    let (gap, count) = (contour.end().distance(curve.start()), contour.curves().len());
    contour.push(curve);
    if contour.curves().len() > count + 1 {
        let message = format!("it starts {gap:?} from the end of the curve that it continues");
        return Err(entry
            .error("continues", message)
            .with_help("\"shape\" starts a new contour of the same shape"));
    }
    Ok(contour)
}

/// Points at the value, or the item of a list, that a constructor refused.
fn blame(entry: Cursor, error: spline_core::Error) -> Error {
    use spline_core::Error as Core;
    let (key, item) = match error {
        Core::Weight { index, .. } => ("weights".to_owned(), Some(index)),
        Core::FallingKnot { index } => ("knots".to_owned(), Some(index)),
        Core::TimeOrder { index } => ("times".to_owned(), Some(index)),
        Core::NotFinite { what, index } => (format!("{what}s").replace(' ', "_"), Some(index)),
        Core::EmptyDomain | Core::Jump { .. } => ("knots".to_owned(), None),
        Core::Degree { .. } => ("degree".to_owned(), None),
        Core::Ends { .. } => ("ends".to_owned(), None),
        Core::NotClosed { .. } => ("closed".to_owned(), None),
        Core::Count { what, .. } | Core::Range { what, .. } | Core::Conflict { first: what, .. } => {
            let what = what.trim_start_matches("the ").replace("end ", "end_");
            (what.split(' ').next().unwrap_or_default().to_owned(), None)
        }
        _ => ("points".to_owned(), None),
    };
    let value = entry.find(&key).unwrap_or(entry);
    item.and_then(|index| value.items().ok()?.get(index).copied()).unwrap_or(value).blame(error)
}

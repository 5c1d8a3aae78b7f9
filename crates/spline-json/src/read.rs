use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;
use spline_core::{Contour, Curve, Document, Shape, Unit};
use spline_io::{Error, Limits, Reading, Result, Warnings, json, text};

use crate::VERSION;
use crate::record::{Continues, Named, Record};

/// How to read a curve document.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How large it may be.
    pub limits: Limits,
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
    _version: u64,
    /// What the coordinates mean.
    unit: Option<Named<Unit>>,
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
    // A later version may have keys that this one lacks, so the version is the better complaint.
    let file: File<&RawValue> =
        json::parse(text, text).map_err(|error| check_version(text).err().unwrap_or(error))?;
    if file._version != VERSION {
        check_version(text)?;
    }
    let (mut shapes, mut points) = (Vec::new(), 0);
    for (index, entry) in file.curves.iter().enumerate() {
        let entry = Entry { text, source: entry.get() };
        points += entry.points();
        options.limits.check_points(points)?;
        entry.add_to(&mut shapes).map_err(|error| error.within(format_args!("curve {}", index + 1)))?;
    }
    Ok(Reading::new(Document::new(shapes, file.unit.map(|unit| unit.0)), warnings))
}

fn check_version(text: &str) -> Result<()> {
    let version = Entry { text, source: text }.value_of("splinecast");
    version
        .and_then(|version| json::wrong_version(text, version, VERSION, "the curve document"))
        .map_or(Ok(()), Err)
}

/// A JSON object within the whole text.
struct Entry<'a> {
    text: &'a str,
    source: &'a str,
}

impl<'a> Entry<'a> {
    /// About how many points it holds, found without storing them.
    fn points(&self) -> usize {
        self.source.bytes().filter(|&byte| byte == b'[').count().saturating_sub(1)
    }

    fn add_to(&self, shapes: &mut Vec<Shape>) -> Result<()> {
        let mut record: Record = json::parse(self.text, self.source)?;
        let curve = record.take_curve().map_err(|error| self.blame(error))?;
        if let Some(key) = record.unused_key() {
            return Err(self.error(key, format!("a curve of type {} has no key `{key}`", record.kind.0)));
        }
        let closes = record.closes == Some(true);
        match (record.continues, shapes.last_mut()) {
            (None, _) => shapes.push(self.shape(record, curve)?),
            (Some(_), None) => return Err(self.error("continues", "there is no curve before it to continue")),
            (Some(continues), Some(shape)) => {
                if let Some(key) = record.shape_key() {
                    return Err(self.error(key, format!("`{key}` belongs on the first curve of the shape")));
                }
                match shape.contours.last_mut() {
                    Some(contour) if continues == Continues::Contour => self.extend(contour, curve)?,
                    _ => shape.contours.push(curve.into()),
                }
            }
        }
        if let Some(shape) = shapes.last_mut().filter(|_| closes) {
            let contour = shape.contours.pop().map(Contour::closed);
            shape.contours.extend(contour);
        }
        Ok(())
    }

    fn extend(&self, contour: &mut Contour, curve: Curve) -> Result<()> {
        let (gap, count) = (contour.end().distance(curve.start()), contour.curves().len());
        contour.push(curve);
        if contour.curves().len() > count + 1 {
            let message = format!("it starts {gap:?} from the end of the curve that it continues");
            return Err(self
                .error("continues", message)
                .with_help("\"shape\" starts a new contour of the same shape"));
        }
        Ok(())
    }

    fn shape(&self, record: Record, curve: Curve) -> Result<Shape> {
        if record.stroke_width.is_some_and(|width| !(0.0..=spline_core::MAX_MAGNITUDE).contains(&width)) {
            return Err(self.error("stroke_width", "the stroke width must be from 0 to 1e50"));
        }
        let mut shape = Shape::from(curve);
        shape.name = record.name;
        shape.layer = record.layer;
        shape.style.stroke = record.stroke.map(|color| color.0);
        shape.style.stroke_width = record.stroke_width;
        shape.style.fill = record.fill.map(|color| color.0);
        shape.style.fill_rule = record.fill_rule.map(|rule| rule.0).unwrap_or_default();
        Ok(shape)
    }

    /// Points at the value, or the item of a list, that a constructor refused.
    fn blame(&self, error: spline_core::Error) -> Error {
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
        let value = self.value_of(&key).unwrap_or(self.source);
        let items = || serde_json::from_str::<Vec<&RawValue>>(value).ok();
        let place = item.and_then(|index| Some(items()?.get(index)?.get())).unwrap_or(value);
        Error::from(error).at(self.text, place)
    }

    fn error(&self, key: &str, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.text, self.value_of(key).unwrap_or(self.source))
    }

    fn value_of(&self, key: &str) -> Option<&'a str> {
        let values: HashMap<String, &RawValue> = serde_json::from_str(self.source).ok()?;
        values.get(key).map(|value| value.get())
    }
}

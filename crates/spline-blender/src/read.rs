mod spline;

use std::collections::HashMap;

use serde_json::value::RawValue;
use spline_core::{Color, Document, FillRule, MAX_MAGNITUDE, Point, Shape, Transform, Unit};
use spline_io::{Error, Limits, Reading, Result, WarningKind, Warnings, json, text};

use crate::record::{FRAME_RATES, File, HIGHEST_RESOLUTION, Motion, Object};
use crate::{VERSION, VERSION_KEY, script};

/// How to read `.blender.json`, or a script.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// How large it may be.
    pub limits: Limits,
}

/// Whether `bytes` look like `.blender.json`, or like a script that holds such data.
pub fn recognizes(bytes: &[u8]) -> bool {
    let mark = script::BEFORE_DATA.as_bytes();
    let in_script = || memchr::memmem::find(bytes, mark).map_or(&[][..], |at| &bytes[at + mark.len()..]);
    json::has_key(if json::is_json(bytes) { bytes } else { in_script() }, VERSION_KEY)
}

/// Reads `.blender.json` or a script: one shape for each object, in world coordinates and in the scene's unit.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let mut warnings = Warnings::default();
    let text = &*text::decode(bytes, &mut warnings)?;
    let source = if json::is_json(text.as_bytes()) { text } else { script::data(text)? };
    let whole = Entry { text, source };
    // A later version may have keys that this one lacks, so the version is the better complaint.
    let file: File<&RawValue> =
        json::parse(text, source).map_err(|error| whole.wrong_version().unwrap_or(error))?;
    if file.version != VERSION {
        return Err(whole.wrong_version().unwrap_or_else(|| Error::invalid("the version is unknown")));
    }
    if file.fps.is_some_and(|fps| !FRAME_RATES.contains(&fps)) {
        return Err(whole.error("fps", "the frame rate must be from 0.01 to 32767"));
    }
    let (unit, scale) = whole.unit(&file)?;
    let origin = Point::from(file.origin.unwrap_or_default());
    let to_document = Transform::translation(origin).then(&Transform::scaling(scale, scale, scale));

    let mut reader = Reader { to_document, scale, limits: options.limits, points: 0, warnings };
    let mut shapes = Vec::new();
    for (number, object) in (1..).zip(&file.objects) {
        let shape = reader
            .shape(whole.part(object))
            .map_err(|error| error.within(format_args!("object {number}")))?;
        shapes.extend(Some(shape).filter(|shape| !shape.contours.is_empty()));
    }
    if file.objects.is_empty() {
        reader.warnings.add(WarningKind::LeftOut, "the list of objects is empty");
    }
    Ok(Reading::new(Document::new(shapes, unit), reader.warnings))
}

struct Reader {
    to_document: Transform,
    scale: f64,
    limits: Limits,
    points: usize,
    warnings: Warnings,
}

impl Reader {
    fn shape(&mut self, entry: Entry) -> Result<Shape> {
        // Each point has three numbers, and about as many commas.
        self.points += entry.source.bytes().filter(|&byte| byte == b',').count() / 3;
        self.limits.check_points(self.points)?;
        let object: Object<&RawValue> = json::parse(entry.text, entry.source)?;
        check_for_blender(&object, entry)?;
        let transform = object.matrix.map_or(Transform::IDENTITY, from_rows).then(&self.to_document);
        let splines = object.splines.iter().map(|spline| entry.part(spline));
        let mut shape = Shape::new(spline::contours(splines, &transform, &mut self.warnings)?);

        shape.style.fill = entry.color("fill", object.fill)?;
        shape.style.stroke = entry.color("stroke", object.stroke)?;
        shape.style.stroke_width = object.stroke_width.map(|width| width * self.scale);
        if shape.style.stroke_width.is_some_and(|width| !(0.0..=MAX_MAGNITUDE).contains(&width)) {
            return Err(entry.error("stroke_width", "the stroke width must be from 0 to 1e50"));
        }
        if shape.style.fill.is_some() {
            shape.style.fill_rule = FillRule::EvenOdd;
        }
        (shape.name, shape.layer) = (object.name, object.layer);
        let motions = object.motions.map_or(0, |motions| motions.len());
        self.warnings.add_count(WarningKind::LeftOut, "keyframes are left out; their path is read", motions);
        if object.splines.is_empty() {
            self.warnings.add(WarningKind::LeftOut, "an object with no splines is left out");
        }
        Ok(shape)
    }
}

/// Checks what only Blender has a use for, so that a file which is read here can be imported there.
fn check_for_blender<S>(object: &Object<S>, entry: Entry) -> Result<()> {
    if object.resolution.is_some_and(|steps| !(1..=HIGHEST_RESOLUTION).contains(&steps)) {
        let message = format!("the resolution must be from 1 to {HIGHEST_RESOLUTION}");
        return Err(entry.error("resolution", message));
    }
    for Motion { times, points, left, right } in object.motions.iter().flatten() {
        if times.len() < 2 || times[0] < 0.0 || !times.is_sorted() {
            return Err(entry.error("motions", "a motion needs two or more times, in order, from 0 or later"));
        }
        if [points, left, right].iter().any(|numbers| numbers.len() != 3 * times.len()) {
            return Err(entry.error("motions", "a motion needs a point and two handles for each time"));
        }
    }
    Ok(())
}

fn from_rows(rows: [f64; 12]) -> Transform {
    let column = |i: usize| Point::new(rows[i], rows[4 + i], rows[8 + i]);
    Transform::linear([0, 1, 2].map(column)).then(&Transform::translation(column(3)))
}

/// A JSON object within the whole text.
#[derive(Clone, Copy)]
struct Entry<'a> {
    text: &'a str,
    source: &'a str,
}

impl<'a> Entry<'a> {
    fn part(self, value: &'a RawValue) -> Self {
        Self { source: value.get(), ..self }
    }

    fn wrong_version(self) -> Option<Error> {
        json::wrong_version(self.text, self.value_of(VERSION_KEY)?, VERSION, "the Blender data")
    }

    /// The document's unit, and how many of it a length of 1 is.
    fn unit<O>(self, file: &File<O>) -> Result<(Option<Unit>, f64)> {
        let unit = file.unit.as_deref().map(str::parse::<Unit>).transpose();
        match (file.scale, unit.map_err(|error| self.blame("unit", error))?) {
            (None, None) => Ok((None, 1.0)),
            (None, Some(_)) => Err(self.error("unit", "a unit needs a `scale`: the metres in a length of 1")),
            (Some(scale), _) if !(1e-30..=1e30).contains(&scale) => {
                Err(self.error("scale", "the scale must be from 1e-30 to 1e30"))
            }
            (Some(scale), unit) => {
                let unit = unit.unwrap_or(Unit::Meter);
                Ok((Some(unit), scale / unit.in_units_of(Unit::Meter)))
            }
        }
    }

    fn color(self, key: &str, text: Option<String>) -> Result<Option<Color>> {
        text.map(|text| text.parse().map_err(|error| self.blame(key, error))).transpose()
    }

    fn blame(self, key: &str, error: spline_core::Error) -> Error {
        Error::from(error).at(self.text, self.value_of(key).unwrap_or(self.source))
    }

    fn error(self, key: &str, message: impl Into<String>) -> Error {
        Error::invalid(message).at(self.text, self.value_of(key).unwrap_or(self.source))
    }

    fn value_of(self, key: &str) -> Option<&'a str> {
        let values: HashMap<String, &RawValue> = serde_json::from_str(self.source).ok()?;
        values.get(key).map(|value| value.get())
    }
}

mod motion;
mod spline;

use serde_json::value::RawValue;
use spline_core::{Color, Contour, Document, FillRule, Group, MAX_MAGNITUDE, Point, Shape, Transform, Unit};
use spline_io::json::Cursor;
use spline_io::{Error, Limits, Reading, Result, WarningKind, Warnings, json, text};

use crate::record::{self, FRAME_RATES, File, HIGHEST_RESOLUTION, Motion, Object};
use crate::{VERSION, VERSION_KEY, script};

spline_core::with_setters! {
    /// How to read `.blender.json`, or a script.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
    }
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
    let whole = Cursor::new(text, source);
    // A later version may have keys that this one lacks, so the version is the better complaint.
    let file: File<&RawValue> = whole.parse().map_err(|error| wrong_version(whole, text).unwrap_or(error))?;
    if !(1..=VERSION).contains(&file.version) {
        return Err(wrong_version(whole, text).unwrap_or_else(|| Error::invalid("the version is unknown")));
    }
    if file.fps.is_some_and(|fps| !FRAME_RATES.contains(&fps)) {
        return Err(whole.error("fps", "the frame rate must be from 0.01 to 32767"));
    }
    let (unit, scale) = unit(whole, &file)?;
    let origin = Point::from(file.origin.unwrap_or_default());
    let to_document = Transform::translation(origin).then(&Transform::scaling(scale, scale, scale));

    let start = file.start.unwrap_or_default();
    let mut reader = Reader { to_document, scale, start, limits: options.limits, points: 0, warnings };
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
    start: f64,
    limits: Limits,
    points: usize,
    warnings: Warnings,
}

impl Reader {
    fn shape(&mut self, entry: Cursor) -> Result<Shape> {
        // Each point has three numbers, and about as many commas.
        self.points += entry.source().bytes().filter(|&byte| byte == b',').count() / 3;
        self.limits.check_points(self.points)?;
        let object: Object<&RawValue> = entry.parse()?;
        check_resolution(object.resolution, entry)?;
        let transform = object.matrix.map_or(Transform::IDENTITY, from_rows).then(&self.to_document);
        let splines = object.splines.iter().map(|spline| entry.part(spline));
        let mut shape = Shape::new(spline::contours(splines, &transform, &mut self.warnings)?);

        shape.style.fill = color(entry, "fill", object.fill)?;
        shape.style.stroke = color(entry, "stroke", object.stroke)?;
        shape.style.stroke_width = object.stroke_width.map(|width| width * self.scale);
        if shape.style.stroke_width.is_some_and(|width| !(0.0..=MAX_MAGNITUDE).contains(&width)) {
            return Err(entry.error("stroke_width", "the stroke width must be from 0 to 1e50"));
        }
        if shape.style.fill.is_some() {
            shape.style.fill_rule = FillRule::EvenOdd;
        }
        shape.style.fill_opacity = opacity(entry, "fill_opacity", object.fill_opacity)?;
        shape.style.stroke_opacity = opacity(entry, "stroke_opacity", object.stroke_opacity)?;
        shape.groups = object.groups.into_iter().flatten().map(group).collect();
        (shape.name, shape.layer) = (object.name, object.layer);

        let motions = object.motions.unwrap_or_default();
        motions.iter().try_for_each(|motion| motion.check(entry))?;
        if !object.splines.is_empty() {
            self.time(&mut shape.contours, &motions);
        } else if motions.is_empty() {
            self.warnings.add(WarningKind::LeftOut, "an object with no splines is left out");
        } else {
            for motion in &motions {
                let path = motion.contour(self.start, false, &self.to_document);
                shape
                    .contours
                    .push(path.map_err(|error| entry.find("motions").unwrap_or(entry).blame(error))?);
            }
        }
        Ok(shape)
    }

    /// Puts each motion in place of the contour that it runs along. Both are in the same order.
    fn time(&mut self, mut contours: &mut [Contour], motions: &[Motion]) {
        for motion in motions {
            let [open, closed] =
                [false, true].map(|closed| motion.contour(self.start, closed, &self.to_document).ok());
            let found = contours.iter().enumerate().find_map(|(i, path)| {
                let timed = if path.is_closed() { &closed } else { &open }.as_ref()?;
                motion::runs_along(timed, path, self.to_document.origin).then_some((i, timed))
            });
            let Some((i, timed)) = found else {
                let message = "keyframes that do not run along a whole spline of their object are left out";
                self.warnings.add(WarningKind::LeftOut, message);
                continue;
            };
            let mut tracks = contours[i].tracks().clone();
            tracks.orientation.clone_from(&timed.tracks().orientation);
            contours[i] = timed.clone().with_tracks(tracks);
            contours = &mut contours[i + 1..];
        }
    }
}

/// Only Blender has a use for it, but a file that is read here must be fit to import there.
fn check_resolution(resolution: Option<usize>, entry: Cursor) -> Result<()> {
    if resolution.is_some_and(|steps| !(1..=HIGHEST_RESOLUTION).contains(&steps)) {
        let message = format!("the resolution must be from 1 to {HIGHEST_RESOLUTION}");
        return Err(entry.error("resolution", message));
    }
    Ok(())
}

fn group(record::Group { name, layer, instance }: record::Group) -> Group {
    if layer == Some(true) { Group::layer(name) } else { Group::new(name) }
        .with_instance(instance.unwrap_or(0))
}

fn opacity(entry: Cursor, key: &str, given: Option<f64>) -> Result<f64> {
    let opacity = Some(given.unwrap_or(1.0)).filter(|opacity| (0.0..=1.0).contains(opacity));
    opacity.ok_or_else(|| entry.error(key, "an opacity must be from 0 to 1"))
}

fn from_rows(rows: [f64; 12]) -> Transform {
    let column = |i: usize| Point::new(rows[i], rows[4 + i], rows[8 + i]);
    Transform::linear([0, 1, 2].map(column)).then(&Transform::translation(column(3)))
}

fn wrong_version(whole: Cursor, text: &str) -> Option<Error> {
    json::wrong_version(text, whole.find(VERSION_KEY)?.source(), VERSION, "the Blender data")
}

/// The document's unit, and how many of it a length of 1 is.
fn unit<O>(whole: Cursor, file: &File<O>) -> Result<(Option<Unit>, f64)> {
    let unit = file.unit.as_deref().map(str::parse::<Unit>).transpose();
    match (file.scale, unit.map_err(|error| whole.error("unit", error.to_string()))?) {
        (None, None) => Ok((None, 1.0)),
        (None, Some(_)) => Err(whole.error("unit", "a unit needs a `scale`: the metres in a length of 1")),
        (Some(scale), _) if !(1e-30..=1e30).contains(&scale) => {
            Err(whole.error("scale", "the scale must be from 1e-30 to 1e30"))
        }
        (Some(scale), unit) => {
            let unit = unit.unwrap_or(Unit::Meter);
            Ok((Some(unit), scale / unit.in_units_of(Unit::Meter)))
        }
    }
}

fn color(entry: Cursor, key: &str, text: Option<String>) -> Result<Option<Color>> {
    text.map(|text| text.parse::<Color>().map_err(|error| entry.error(key, error.to_string()))).transpose()
}

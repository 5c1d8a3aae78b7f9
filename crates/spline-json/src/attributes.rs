//! All that the file says beside its geometry: the page, the look of a shape, and the tracks of a contour.

use serde::Deserialize;
use spline_core::{
    Bounds, Color, Dashes, Group, MAX_MAGNITUDE, Page, Point, Quaternion, Shape, Track, Tracks,
};
use spline_io::Result;
use spline_io::json::Cursor;

use crate::record::Record;
use crate::value::{Coordinates, Named};

/// The sheet that the drawing lies on.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "page"))]
#[serde(deny_unknown_fields, expecting = "a page, such as {\"min\": [0, 0], \"max\": [210, 297]}")]
pub(crate) struct PageRecord {
    /// Its lower left corner.
    min: Coordinates,
    /// Its upper right corner.
    max: Coordinates,
    /// The colour behind all shapes, as `#rrggbb`.
    background: Option<Named<Color>>,
}

impl PageRecord {
    pub(crate) fn page(&self, file: Cursor) -> Result<Page> {
        let bounds = Bounds { min: Point::from(self.min), max: Point::from(self.max) };
        if !(bounds.size().x > 0.0 && bounds.size().y > 0.0 && bounds.max_norm() <= MAX_MAGNITUDE) {
            return Err(file.error(
                "page",
                "the page's `max` must lie above and to the right of its `min`, within ±1e50",
            ));
        }
        let mut page = Page::new(bounds);
        page.background = self.background.as_ref().map(|color| color.0);
        Ok(page)
    }
}

/// A group or a layer around a shape.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "group"))]
#[serde(deny_unknown_fields, expecting = "a group, such as {\"name\": \"wing\"}")]
pub(crate) struct GroupRecord {
    /// Its name.
    name: String,
    /// Whether it is a layer.
    layer: Option<bool>,
    /// Tells apart groups of one name. Default: 0.
    instance: Option<usize>,
}

impl Record {
    /// The shape that this curve starts, as yet with no contours.
    pub(crate) fn take_shape(&mut self, entry: Cursor) -> Result<Shape> {
        let checked = |key: &str, value: Option<f64>, least: f64, most: f64| match value {
            Some(value) if !(least..=most).contains(&value) => {
                let most = if most == MAX_MAGNITUDE { "1e50".to_owned() } else { most.to_string() };
                Err(entry.error(key, format!("the {} must be from {least} to {most}", key.replace('_', " "))))
            }
            _ => Ok(value),
        };
        let group = |GroupRecord { name, layer, instance }| {
            if layer == Some(true) { Group::layer(name) } else { Group::new(name) }
                .with_instance(instance.unwrap_or(0))
        };
        let mut shape = Shape::default();
        (shape.name, shape.layer) = (self.name.take(), self.layer.take());
        shape.groups = self.groups.take().unwrap_or_default().into_iter().map(group).collect();
        let style = &mut shape.style;
        style.stroke = self.stroke.take().map(|color| color.0);
        style.stroke_width = checked("stroke_width", self.stroke_width, 0.0, MAX_MAGNITUDE)?;
        style.fill = self.fill.take().map(|color| color.0);
        style.fill_rule = self.fill_rule.take().map(|rule| rule.0).unwrap_or_default();
        style.stroke_opacity = checked("stroke_opacity", self.stroke_opacity, 0.0, 1.0)?.unwrap_or(1.0);
        style.fill_opacity = checked("fill_opacity", self.fill_opacity, 0.0, 1.0)?.unwrap_or(1.0);
        style.line_cap = self.line_cap.take().map(|cap| cap.0);
        style.line_join = self.line_join.take().map(|join| join.0);
        style.miter_limit = checked("miter_limit", self.miter_limit, 1.0, MAX_MAGNITUDE)?;
        shape.dashes = match (&self.dashes, self.dash_offset) {
            (None, Some(_)) => return Err(entry.error("dash_offset", "`dash_offset` needs `dashes`")),
            (None, None) => None,
            (Some(lengths), offset) => Dashes::new(lengths, offset.unwrap_or(0.0))
                .map_err(|error| entry.error("dashes", error.to_string()))?,
        };
        Ok(shape)
    }

    /// The tracks of the contour that this curve starts.
    pub(crate) fn take_tracks(&mut self, entry: Cursor) -> Result<Tracks> {
        let is_finite = |value: f64| value.abs() <= MAX_MAGNITUDE;
        let mut tracks = Tracks::default();
        tracks.width =
            track(entry, "widths", self.widths.take(), "a width must be from 0 to 1e50", |[_, width]| {
                (width >= 0.0 && is_finite(width)).then_some(width)
            })?;
        tracks.tilt =
            track(entry, "tilts", self.tilts.take(), "a tilt must be within ±1e50", |[_, tilt]| {
                is_finite(tilt).then_some(tilt)
            })?;
        let rule = "an orientation must be within ±1e50, and not all zero";
        tracks.orientation =
            track(entry, "orientations", self.orientations.take(), rule, |[_, parts @ ..]| {
                (parts != [0.0; 4] && parts.into_iter().all(is_finite)).then_some(Quaternion(parts))
            })?;
        Ok(tracks)
    }
}

/// Each of the `rows` starts with its place. `value` gives nothing for one that breaks the `rule`.
fn track<T: Copy, const N: usize>(
    entry: Cursor,
    key: &str,
    rows: Option<Vec<[f64; N]>>,
    rule: &str,
    value: impl Fn([f64; N]) -> Option<T>,
) -> Result<Option<Track<T>>> {
    let Some(rows) = rows else { return Ok(None) };
    let keys = rows.into_iter().map(|row| Some((row[0], value(row)?))).collect::<Option<_>>();
    let keys = keys.ok_or_else(|| entry.error(key, rule))?;
    Track::new(keys).map(Some).map_err(|error| entry.error(key, error.to_string()))
}

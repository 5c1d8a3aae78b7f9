//! Documents and shapes, with their pages, groups and styles. Whatever has a default may be left out.

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::{
    Bounds, Color, Contour, Dashes, Document, Error, FillRule, Group, Kind, LineCap, LineJoin, MAX_MAGNITUDE,
    Page, Point, Quaternion, Result, Shape, Style, Track, Tracks, Transform, Unit, validate,
};

/// Stores a struct by serde's remote derive, and checks what is read. A field that is not listed does not compile.
macro_rules! stored_by_fields {
    ($($type:ty => $fields:ty { $check:expr })+) => {$(
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                <$fields>::serialize(self, serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let value = <$fields>::deserialize(deserializer)?;
                let check: fn(&Self) -> Result<()> = $check;
                check(&value).map(|()| value).map_err(serde::de::Error::custom)
            }
        }
    )+};
}

stored_by_fields! {
    Document => DocumentFields { |document| check_length("the bound", document.bound) }
    Shape => ShapeFields { |_| Ok(()) }
    Style => StyleFields { check_style }
    Tracks => TracksFields { |_| Ok(()) }
    Page => PageFields { check_page }
    Bounds => BoundsFields { check_bounds }
    Transform => TransformFields { check_transform }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Document", default = "Document::default", deny_unknown_fields)]
struct DocumentFields {
    unit: Option<Unit>,
    presumed_unit: Option<Unit>,
    shapes: Vec<Shape>,
    page: Option<Page>,
    bound: f64,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Shape", default = "Shape::default", deny_unknown_fields)]
struct ShapeFields {
    name: Option<String>,
    layer: Option<String>,
    groups: Vec<Group>,
    style: Style,
    dashes: Option<Dashes>,
    contours: Vec<Contour>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Style", default = "Style::default", deny_unknown_fields)]
struct StyleFields {
    stroke: Option<Color>,
    stroke_width: Option<f64>,
    fill: Option<Color>,
    fill_rule: FillRule,
    stroke_opacity: f64,
    fill_opacity: f64,
    line_cap: Option<LineCap>,
    line_join: Option<LineJoin>,
    miter_limit: Option<f64>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Tracks", deny_unknown_fields)]
struct TracksFields {
    width: Option<Track<f64>>,
    tilt: Option<Track<f64>>,
    orientation: Option<Track<Quaternion>>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Page", deny_unknown_fields)]
struct PageFields {
    bounds: Bounds,
    background: Option<Color>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Bounds", deny_unknown_fields)]
struct BoundsFields {
    min: Point,
    max: Point,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Transform", deny_unknown_fields)]
struct TransformFields {
    axes: [Point; 3],
    origin: Point,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredGroup<'a> {
    name: Cow<'a, str>,
    #[serde(default)]
    is_layer: bool,
    #[serde(default)]
    instance: usize,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredDashes<'a> {
    lengths: Cow<'a, [f64]>,
    #[serde(default)]
    offset: f64,
}

stored_as! {
    Color => String { |color| color.to_string(), |text| text.parse() }
    FillRule => Cow<str> { |rule| rule.name().into(), |name| name.parse() }
    Kind => Cow<str> { |kind| kind.name().into(), |name| name.parse() }
    LineCap => Cow<str> { |cap| cap.name().into(), |name| name.parse() }
    LineJoin => Cow<str> { |join| join.name().into(), |name| name.parse() }
    Unit => Cow<str> { |unit| unit.name().into(), |name| name.parse() }
    Group => StoredGroup {
        |own| StoredGroup { name: Cow::Borrowed(&own.name), is_layer: own.is_layer, instance: own.instance },
        |StoredGroup { name, is_layer, instance }| Ok(Self { name: name.into(), is_layer, instance }),
    }
    Dashes => StoredDashes {
        |dashes| StoredDashes { lengths: dashes.lengths().into(), offset: dashes.offset() },
        |stored| Self::new(&stored.lengths, stored.offset).and_then(|dashes| dashes.ok_or(NO_GAP)),
    }
}

const NO_GAP: Error = Error::Range { what: "the widest gap between dashes", value: 0.0, allowed: "positive" };

fn check_length(what: &'static str, length: f64) -> Result<()> {
    validate::range(what, length, (0.0..=MAX_MAGNITUDE).contains(&length), "from 0 to 1e50")
}

fn check_style(style: &Style) -> Result<()> {
    for opacity in [style.stroke_opacity, style.fill_opacity] {
        validate::range("an opacity", opacity, (0.0..=1.0).contains(&opacity), "from 0 to 1")?;
    }
    if let Some(limit) = style.miter_limit {
        validate::range("the mitre limit", limit, (1.0..=MAX_MAGNITUDE).contains(&limit), "from 1 to 1e50")?;
    }
    style.stroke_width.map_or(Ok(()), |width| check_length("the stroke's width", width))
}

fn check_page(page: &Page) -> Result<()> {
    validate::positive("the page's width", page.bounds.size().x)?;
    validate::positive("the page's height", page.bounds.size().y)
}

fn check_bounds(bounds: &Bounds) -> Result<()> {
    validate::vectors("corner", &[bounds.min, bounds.max])?;
    let mut sides = bounds.size().to_array().into_iter();
    sides.try_for_each(|side| validate::range("a side of a box", side, side >= 0.0, "0 or more"))
}

fn check_transform(transform: &Transform) -> Result<()> {
    validate::vectors("axis", &transform.axes)?;
    validate::vectors("origin", &[transform.origin])
}

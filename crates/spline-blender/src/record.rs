//! The data as it stands in a file. The comments here are the descriptions in its schema.

use std::ops::RangeInclusive;

use serde::Deserialize;

/// The frame rates that a Blender scene can have.
pub(crate) const FRAME_RATES: RangeInclusive<f64> = 0.01..=32767.0;
/// The highest resolution that Blender allows.
pub(crate) const HIGHEST_RESOLUTION: usize = 1024;

/// The JSON Schema of `.blender.json`, made from the types that read it.
#[cfg(feature = "schema")]
pub fn schema() -> String {
    format!("{:#}\n", schemars::schema_for!(File<Object<Spline>>).as_value())
}

/// Curve objects on their way to or from Blender. Z is up.
#[derive(Deserialize)]
#[cfg_attr(
    feature = "schema",
    derive(schemars::JsonSchema),
    schemars(rename = "splinecast curves for Blender")
)]
#[serde(deny_unknown_fields, expecting = "an object with the keys \"splinecast-blender\" and \"objects\"")]
pub(crate) struct File<O> {
    /// Where editors find this schema.
    #[serde(rename = "$schema")]
    _schema: Option<String>,
    /// The version of the format.
    #[serde(rename = "splinecast-blender")]
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = crate::VERSION)))]
    pub(crate) version: u64,
    /// How many metres a length of 1 is. Without it, lengths have no unit.
    pub(crate) scale: Option<f64>,
    /// The unit that the scene shows lengths in, and that they are read in, such as `mm`. It needs a
    /// scale. Default: `m`.
    pub(crate) unit: Option<String>,
    /// The true place of Blender's origin. It is added after each object's matrix.
    pub(crate) origin: Option<[f64; 3]>,
    /// The frame rate for motions. Default: the scene's.
    #[cfg_attr(feature = "schema", schemars(range(min = *FRAME_RATES.start(), max = *FRAME_RATES.end())))]
    pub(crate) fps: Option<f64>,
    /// Version 2: the seconds on the motions' own clock at frame 0. Default: 0.
    pub(crate) start: Option<f64>,
    /// The Curve objects, in the order in which they are painted.
    pub(crate) objects: Vec<O>,
}

/// One Curve object.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "object"))]
#[serde(deny_unknown_fields, expecting = "an object with the key \"splines\"")]
pub(crate) struct Object<S> {
    /// Its name.
    pub(crate) name: Option<String>,
    /// The name of its layer, which is a collection.
    pub(crate) layer: Option<String>,
    /// Version 2: the collections around it, outermost first. Its layer lies outside them all, unless it is
    /// among them.
    pub(crate) groups: Option<Vec<Group>>,
    /// The colour of its inside, as `#rrggbb`.
    pub(crate) fill: Option<String>,
    /// The colour of its outline, as `#rrggbb`.
    pub(crate) stroke: Option<String>,
    /// The width of its outline, which the matrix does not change.
    pub(crate) stroke_width: Option<f64>,
    /// Version 2: the opacity of its inside. Default: 1.
    #[cfg_attr(feature = "schema", schemars(range(min = 0, max = 1)))]
    pub(crate) fill_opacity: Option<f64>,
    /// Version 2: the opacity of its outline. Default: 1.
    #[cfg_attr(feature = "schema", schemars(range(min = 0, max = 1)))]
    pub(crate) stroke_opacity: Option<f64>,
    /// Version 2: how far Blender moves it along its own Z, to show it over the fills that it covers. That is
    /// no part of its true place.
    #[serde(rename = "lift")]
    _lift: Option<f64>,
    /// Whether it is a 2D curve, which is the kind that Blender fills.
    #[serde(rename = "flat")]
    _flat: Option<bool>,
    /// The steps in which Blender draws each span. Default: 12.
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = HIGHEST_RESOLUTION)))]
    pub(crate) resolution: Option<usize>,
    /// The first three rows of its world matrix, one after the other. Default: the identity.
    pub(crate) matrix: Option<[f64; 12]>,
    /// Its splines.
    pub(crate) splines: Vec<S>,
    /// Each moves one Empty. It runs along one of the splines, unless the object has none.
    pub(crate) motions: Option<Vec<Motion>>,
}

/// One collection.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "group"))]
#[serde(deny_unknown_fields, expecting = "a group, with the key \"name\"")]
pub(crate) struct Group {
    /// Its name.
    pub(crate) name: String,
    /// Whether it is a layer.
    pub(crate) layer: Option<bool>,
    /// Tells apart groups of one name, such as the placements of one block. Default: 0.
    pub(crate) instance: Option<usize>,
}

/// One spline. A list of points is flat: x, y and z of the first, then of the second, and so on.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "spline"))]
#[serde(deny_unknown_fields, expecting = "a spline, with the keys \"type\" and \"points\"")]
pub(crate) struct Spline {
    /// Blender's type of spline.
    #[serde(rename = "type")]
    pub(crate) kind: Kind,
    /// The control points, not multiplied by their weights.
    pub(crate) points: Vec<f64>,
    /// Whether it returns to its first point, which is not repeated.
    pub(crate) cyclic: Option<bool>,
    /// Version 2: the steps in which Blender draws each span. Default: its object's.
    #[cfg_attr(feature = "schema", schemars(range(min = 1, max = HIGHEST_RESOLUTION)))]
    pub(crate) resolution: Option<usize>,
    /// Blender's radius at each point. Unless all are 1, which is the default, each is half a width.
    pub(crate) radius: Option<Vec<f64>>,
    /// Version 2: the width at each point, as a length. It takes the place of the radius.
    pub(crate) width: Option<Vec<f64>>,
    /// The tilt at each point, in radians. Default: 0.
    pub(crate) tilt: Option<Vec<f64>>,
    /// BEZIER, required: the handle before each point.
    pub(crate) left: Option<Vec<f64>>,
    /// BEZIER, required: the handle after each point.
    pub(crate) right: Option<Vec<f64>>,
    /// BEZIER: for each left handle, `F` (free, the default), `A` (aligned) or `V` (vector).
    pub(crate) left_types: Option<String>,
    /// BEZIER: the same for each right handle.
    pub(crate) right_types: Option<String>,
    /// NURBS, required: the degree plus 1.
    #[cfg_attr(feature = "schema", schemars(range(min = 2, max = spline_core::MAX_DEGREE + 1)))]
    pub(crate) order: Option<usize>,
    /// NURBS: Blender's `use_endpoint_u`.
    pub(crate) endpoint: Option<bool>,
    /// NURBS: Blender's `use_bezier_u`.
    pub(crate) bezier: Option<bool>,
    /// NURBS: one positive weight for each point. Default: 1.
    pub(crate) weights: Option<Vec<f64>>,
}

#[derive(Clone, Copy, Deserialize, PartialEq)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(inline))]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Kind {
    Poly,
    Bezier,
    Nurbs,
}

/// Keyframes of a location and an orientation, in world coordinates. Each handle is a third of the way in time to the next key.
#[derive(Deserialize)]
#[cfg_attr(feature = "schema", derive(schemars::JsonSchema), schemars(rename = "motion"))]
#[serde(deny_unknown_fields)]
pub(crate) struct Motion {
    /// The seconds from frame 0 to each of two or more keys, in order.
    pub(crate) times: Vec<f64>,
    /// The location at each key.
    pub(crate) points: Vec<f64>,
    /// The handle before each key.
    pub(crate) left: Vec<f64>,
    /// The handle after each key.
    pub(crate) right: Vec<f64>,
    /// Version 2: w, x, y and z of a quaternion for each key.
    pub(crate) orientations: Option<Vec<f64>>,
    /// Required with orientations: the handle before each.
    pub(crate) orientations_left: Option<Vec<f64>>,
    /// Required with orientations: the handle after each.
    pub(crate) orientations_right: Option<Vec<f64>>,
}

//! What a file says about itself as a whole.

use spline_core::{Transform, Unit};
use spline_io::{Flag, Up, WarningKind, Warnings, message};

use super::ReadOptions;
use super::fault::Result;
use super::layer::{Layer, Spec};
use crate::{DEFAULT_FPS, ROOT};

#[derive(Clone, Copy)]
pub(super) struct Header {
    pub(super) unit: Unit,
    /// From the file's axes and unit to the document's.
    pub(super) to_document: Transform,
    pub(super) codes_per_second: f64,
    pub(super) is_from_blender: bool,
    /// Whether all of it is in the one prim that we write around a document, which is no group.
    pub(super) has_our_root: bool,
}

impl Header {
    pub(super) fn of(layer: &Layer, options: &ReadOptions, warnings: &mut Warnings) -> Result<Self> {
        let root = layer.root();
        let up = options.up.map_or_else(|| stated_up(root, warnings), Ok)?;
        let (unit, scale) =
            options.unit.map_or_else(|| stated_unit(root, warnings), |unit| Ok((unit, 1.0)))?;
        let has = |key| root.metadata.get(key).is_some_and(|list| !list.is_blocked() && !list.is_empty());
        for (key, plural) in [("subLayers", "sublayers"), ("relocates", "relocates")] {
            let message = format!("{plural} are not followed; `usdcat --flatten` makes a file without them");
            warnings.add_count(WarningKind::NotApplied, message, has(key).into());
        }
        let rate = ["timeCodesPerSecond", "framesPerSecond"].iter().find_map(|&key| root.metadata.get(key));
        let rate = rate.filter(|_| options.animate).map(|rate| rate.number()).transpose()?;
        let text = |key| root.metadata.get(key).and_then(|value| value.string().ok()).unwrap_or_default();
        let is_bare = |spec: &Spec| spec.type_name == Some("Xform") && spec.attributes.is_empty();
        Ok(Self {
            unit,
            to_document: Transform::scaling(scale, scale, scale).then(&up.to_document()),
            codes_per_second: rate.filter(|&rate| rate > 0.0).unwrap_or(DEFAULT_FPS),
            is_from_blender: text("doc").starts_with("Blender"),
            has_our_root: text("defaultPrim") == ROOT
                && matches!(root.children[..], [only] if is_bare(&layer.specs[only])),
        })
    }
}

fn stated_up(root: &Spec, warnings: &mut Warnings) -> Result<Up> {
    let Some(value) = root.metadata.get("upAxis") else {
        warnings.add(
            WarningKind::Assumed,
            message!["the file has no upAxis, so Y is up; ", Flag("up"), " overrides that"],
        );
        return Ok(Up::Y);
    };
    value.choice("up axis", &[("Y", Up::Y), ("Z", Up::Z)])
}

/// The unit of the document, and how many of it make one of the file's.
fn stated_unit(root: &Spec, warnings: &mut Warnings) -> Result<(Unit, f64)> {
    let Some(value) = root.metadata.get("metersPerUnit") else {
        warnings.add(
            WarningKind::Assumed,
            message!["the file has no metersPerUnit, so it is in cm; ", Flag("unit"), " overrides that"],
        );
        return Ok((Unit::Centimeter, 1.0));
    };
    let meters = value.number()?;
    if meters <= 0.0 {
        return Err(value.error("metersPerUnit must be positive"));
    }
    // Programs write 0.01 as it comes out of 32 bits: 0.009999999776482582.
    let named = Unit::ALL.iter().find(|unit| unit.in_units_of(Unit::Meter) as f32 == meters as f32);
    Ok(named.map_or((Unit::Meter, meters), |&unit| (unit, 1.0)))
}

mod advice;
mod conic;
mod contour;
mod entity;
mod frame;
mod layers;
mod linetypes;
mod properties;

use std::io::Write;

use spline_core::{Curve, Document, Shape};
use spline_io::{
    Accuracy, Attribute, Capabilities, Lowering, Numbers, Output, Pieces, Plane, Report, Result, Warnings,
};

use crate::{Profile, linetype, unit};
use conic::Conic;
use contour::Contours;
use entity::Entities;
use frame::Frame;
use layers::Layers;
use linetypes::Linetypes;

spline_core::with_setters! {
    /// How to write a DXF.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// What the profile cannot hold is replaced within the tolerance.
        pub accuracy: Accuracy,
        /// Which entities to use. Default: [`Profile::Exact`].
        pub profile: Profile,
        /// The view that the three R12 profiles get, since they are flat. Default: from above.
        pub plane: Plane,
    }
}

/// Writes a text DXF, with each contour as few entities as the profile allows.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let lowering = Lowering::new(document, capabilities(document, options), &options.accuracy)?;
    let (profile, unit, mut warnings) = (options.profile, document.unit, Warnings::default());
    let (unit_code, bounds) = (unit.and_then(unit::code), lowering.bounds());

    let layers = Layers::new(lowering.document(), profile, &mut warnings);
    let linetypes = Linetypes::new(lowering.document(), profile, &mut warnings);
    let frame =
        Frame { r12: profile.is_r12(), unit, unit_code, bounds, layers: &layers, linetypes: &linetypes };
    let mut out = Output::new(writer, &options.accuracy);
    let next_handle = frame.open(&mut out, &mut warnings);
    let entities = Entities::new(out, options, &frame, next_handle, warnings);
    let mut contours = Contours::new(entities, options, bounds, unit);
    let mut report = lowering.print(|shape, _| {
        contours.entities.start_shape(shape, layers.legal_name(shape));
        shape.contours.iter().try_for_each(|contour| contours.write(contour))
    })?;
    let mut out = contours.entities.finish(&mut report);
    contours.misreaders.tell(&mut report.warnings);
    frame.close(&mut out);
    out.finish()?;
    Ok(report)
}

fn capabilities(document: &Document, options: &WriteOptions) -> Capabilities<'static> {
    let pieces = match options.profile {
        Profile::Exact => Pieces::Any,
        Profile::Compatible => {
            Pieces::CubicsAnd(|curve| matches!(curve, Curve::Arc(arc) if Conic::new(arc).is_some()))
        }
        Profile::Arcs | Profile::Polylines => Pieces::Arcs,
        Profile::Lines => Pieces::Lines,
    };
    let numbers =
        if options.profile == Profile::Lines { Numbers::Controls } else { Numbers::ControlsAndArcs };
    let r12 = options.profile.is_r12();
    let name = if r12 && Attribute::Opacity.is_in(document) { "R12 DXF" } else { "DXF" };
    let capabilities = Capabilities::new(name, pieces)
        .numbers(numbers)
        // A cutter may ignore the unit of an R12 file, so the report names it too.
        .stating_unit(!r12 && document.unit.and_then(unit::code).is_some())
        .keeping([
            Attribute::Name,
            Attribute::Layer,
            Attribute::Stroke,
            Attribute::StrokeWidth,
            Attribute::Dashes,
        ])
        .keeping((!r12).then_some(Attribute::Opacity))
        .keeping(document.shapes.iter().all(has_caps_only_for_dots).then_some(Attribute::CapsAndJoins));
    if options.profile.is_flat() { capabilities.flat(options.plane) } else { capabilities }
}

fn has_caps_only_for_dots(shape: &Shape) -> bool {
    let is_for_dots = |cap| shape.dashes.as_ref().and_then(linetype::cap) == Some(cap);
    shape.style.line_join.is_none() && shape.style.line_cap.is_none_or(is_for_dots)
}

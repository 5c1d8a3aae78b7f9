mod conic;
mod contour;
mod entity;
mod frame;
mod layers;
mod properties;

use std::io::Write;

use spline_core::{Bounds, Document, Kind, Point, Unit};
use spline_io::{Accuracy, Attribute, FlatView, Output, Plane, Report, Result, WarningKind};

use crate::{Profile, unit};
use contour::Contours;
use entity::Entities;
use frame::Frame;
use layers::Layers;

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

/// Writes a text DXF, with each contour as few entities as the profile allows.
pub fn write(document: &Document, writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let (profile, mut report) = (options.profile, Report::new(document));
    let view = profile.is_r12().then(|| FlatView::new(document, options.plane, &mut report.warnings));
    let view = view.transpose()?;
    report.warnings.add_not_kept(document, "DXF", &[Attribute::Times]);
    let (document, bounds) = match &view {
        Some(view) => (&*view.document, view.bounds),
        None => (document, document.bounds().unwrap_or(Bounds::at(Point::ZERO))),
    };
    let rounding = rounding(document, options);
    let tolerance = options.accuracy.tolerance_after(rounding)?;
    let unit_code = document.unit.and_then(unit::code).filter(|_| !profile.is_r12());
    report.remark = document.unit.filter(|_| unit_code.is_none()).map(|unit| unit_remark(unit, profile));

    let layers = Layers::new(document, profile, &mut report.warnings);
    let frame = Frame { r12: profile.is_r12(), unit: document.unit, unit_code, bounds, layers: &layers };
    let mut out = Output::new(writer, &options.accuracy);
    let next_handle = frame.open(&mut out, &mut report.warnings);
    let entities = Entities::new(out, options, document.unit, next_handle, report);
    let mut contours = Contours::new(entities, options, tolerance);
    for shape in document.shapes.iter().filter(|shape| !shape.contours.is_empty()) {
        contours.entities.start_shape(shape, layers.legal_name(shape));
        shape.contours.iter().try_for_each(|contour| contours.write(contour))?;
    }
    let (mut out, mut report) = contours.entities.finish();
    frame.close(&mut out);
    out.finish()?;

    let fills = document.shapes.iter().filter(|shape| shape.style.fill.is_some()).count();
    report.warnings.add_count(WarningKind::NotKept, "fills are written as their outlines", fills);
    report.bound += rounding;
    Ok(report)
}

/// How far rounding can move a curve. An arc moves with its centre, and again with its radius or its axes.
fn rounding(document: &Document, options: &WriteOptions) -> f64 {
    let has_arcs = match options.profile {
        Profile::Exact | Profile::Compatible => document.curves().any(|curve| curve.kind() == Kind::Arc),
        Profile::Arcs | Profile::Polylines => document.curves().any(|curve| curve.degree() > 1),
        Profile::Lines => false,
    };
    options.accuracy.rounding(1.0) * if has_arcs { 1.0 + 2_f64.sqrt() } else { 1.0 }
}

fn unit_remark(unit: Unit, profile: Profile) -> String {
    let format = if profile.is_r12() { "R12" } else { "DXF" };
    format!("the numbers are in {unit}, which {format} cannot state (--to-unit converts them)")
}

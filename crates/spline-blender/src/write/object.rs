//! One shape as one Curve object.

use spline_core::{Bounds, Contour, Shape, Transform};
use spline_io::{Report, Result, WarningKind, Warnings};

use super::motion::Motion;
use super::placement::{Placement, World};
use super::spline::Spline;
use crate::record::HIGHEST_RESOLUTION;

/// Blender's default resolution. A lower one looks wrong as soon as the curve is edited.
const DEFAULT_RESOLUTION: usize = 12;
/// About how many steps Blender takes in a second, when it draws a NURBS.
const NURBS_STEPS: usize = 1_000_000_000;

pub(super) struct Object<'a> {
    pub(super) shape: &'a Shape,
    /// In metres.
    pub(super) stroke_width: Option<f64>,
    pub(super) matrix: Transform,
    /// Whether it is a 2D curve, which is the kind that Blender fills.
    pub(super) flat: bool,
    pub(super) resolution: usize,
    pub(super) splines: Vec<Spline>,
    pub(super) motions: Vec<Motion>,
}

impl<'a> Object<'a> {
    /// `finest` is the highest resolution that the size of the document leaves room for.
    pub(super) fn new(
        shape: &'a Shape,
        bounds: Bounds,
        world: &World,
        finest: usize,
        report: &mut Report,
    ) -> Result<Self> {
        let placement = world.place(bounds, shape.style.fill.is_some());
        let allowed = world.tolerance.distance_for(bounds);
        // Counted apart, because rounding adds to what fitting this shape took.
        let before = std::mem::take(&mut report.bound);
        let mut splines = Spline::all_of(shape, world.tolerance, report)?;
        let mut rounding = 0.0_f64;
        for spline in &mut splines {
            rounding = rounding.max(spline.store(&placement)?);
            if let Spline::Bezier(handles) = spline {
                handles.align(allowed * world.scale);
            }
        }
        report.bound = before.max(report.bound + rounding);
        warn_of_style(shape, &placement, &splines, &mut report.warnings);
        Ok(Self {
            shape,
            stroke_width: shape.style.stroke_width.map(|width| width * world.scale),
            matrix: placement.matrix,
            flat: placement.flat,
            resolution: resolution(shape, &splines, allowed, finest),
            splines,
            motions: Vec::new(),
        })
    }
}

/// The steps for each span that draw the shape within `allowed`, as far as Blender can afford them.
/// Follow Path, bevels and meshes all take the drawn curve, not the true one.
fn resolution(shape: &Shape, splines: &[Spline], allowed: f64, finest: usize) -> usize {
    let cost = splines.iter().map(|spline| match spline {
        Spline::Nurbs(nurbs) => nurbs.points.len().pow(2) * (nurbs.degree + 1),
        _ => 0,
    });
    let affordable =
        (NURBS_STEPS / cost.fold(1, usize::saturating_add)).min(finest).clamp(1, HIGHEST_RESOLUTION);
    if affordable <= DEFAULT_RESOLUTION {
        return affordable;
    }
    let needed = shape.contours.iter().flat_map(Contour::spans).map(|span| span.even_steps(allowed));
    needed.fold(DEFAULT_RESOLUTION, usize::max).min(affordable)
}

fn warn_of_style(shape: &Shape, placement: &Placement, splines: &[Spline], warnings: &mut Warnings) {
    if shape.style.stroke_width.is_some() {
        warnings.add(WarningKind::Advice, "Blender draws no stroke width; the add-on's export restores it");
    }
    let loss = match shape.style.fill {
        None => return,
        Some(_) if !placement.flat => "Blender cannot fill a shape that is not parallel to two of the axes",
        Some(_) if !splines.iter().all(Spline::is_cyclic) => {
            "Blender does not fill an open outline; close it there with Toggle Cyclic"
        }
        Some(_) if shape.fills_over_a_contour(|point| placement.local(point)) => {
            "Blender leaves a hole where a shape's outlines overlap, but the input fills that part"
        }
        Some(_) => return,
    };
    warnings.add(WarningKind::NotKept, loss);
}

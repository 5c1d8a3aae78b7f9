//! One shape as one Curve object.

use spline_core::{Bounds, Point, Shape, Transform};
use spline_io::{Report, Result, Stored, WarningKind, Warnings};

use super::motion::{Clock, Motion};
use super::placement::{Placement, World};
use super::resolution::Fineness;
use super::spline::{Form, Spline};

pub(super) struct Object {
    /// In metres.
    pub(super) stroke_width: Option<f64>,
    pub(super) matrix: Transform,
    /// Whether it is a 2D curve, which is the kind that Blender fills.
    pub(super) flat: bool,
    /// The highest of its splines.
    pub(super) resolution: usize,
    pub(super) splines: Vec<Spline>,
    pub(super) motions: Vec<Motion>,
}

impl Object {
    pub(super) fn stored(
        shape: &Shape,
        world: &World,
        clock: Option<Clock>,
        fineness: Fineness,
        warnings: &mut Warnings,
    ) -> Result<Stored<Self>> {
        let bounds = shape.bounds().unwrap_or(Bounds::at(Point::ZERO));
        let placement = world.place(bounds, shape.style.fill.is_some());
        let allowed = world.tolerance.distance_for(bounds);
        let mut splines = Spline::all_of(shape, fineness, warnings)?;
        let mut motions = clock.map_or(Vec::new(), |clock| clock.motions(shape, warnings));
        let mut rounding = 0.0_f64;
        for spline in &mut splines {
            rounding = rounding.max(spline.store(&placement)?);
            spline.width.iter_mut().flatten().for_each(|width| *width *= world.scale);
            if let Form::Bezier(handles) = &mut spline.form {
                handles.align(allowed * world.scale);
            }
        }
        for motion in &mut motions {
            rounding = rounding.max(motion.keys.store(&world.unmoved())?);
        }
        warn_of_style(shape, &placement, warnings);

        let affordable = fineness.affordable(shape, &splines);
        splines.iter_mut().for_each(|spline| spline.resolution = spline.resolution.min(affordable));
        let object = Self {
            stroke_width: shape.style.stroke_width.map(|width| width * world.scale),
            matrix: placement.matrix,
            flat: placement.flat,
            resolution: splines.iter().map(|spline| spline.resolution).fold(1, usize::max),
            splines,
            motions,
        };
        Ok(Stored::new(object, rounding))
    }

    pub(super) fn count(&self, report: &mut Report) {
        self.splines.iter().for_each(|spline| spline.count(report));
        self.motions.iter().for_each(|motion| report.count("keyframe", motion.times.len()));
    }
}

fn warn_of_style(shape: &Shape, placement: &Placement, warnings: &mut Warnings) {
    if shape.style.stroke_width.is_some() {
        warnings.add(WarningKind::Advice, "Blender draws no stroke width; the add-on's export restores it");
    }
    if shape.style.fill.is_some() && !placement.flat {
        warnings
            .add(WarningKind::NotKept, "Blender cannot fill a shape that is not parallel to two of the axes");
    }
}

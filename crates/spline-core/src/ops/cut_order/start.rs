//! Where to start a closed contour.

use crate::ops::section::Sections;
use crate::{Arc, Contour, Curve, Point, Result};

/// The same loop, started at the joint that is least out of the way from `before` to `after`.
pub(super) fn between(contour: Contour, before: Point, after: Option<Point>) -> Result<Contour> {
    let detour = |joint: Point| before.distance(joint) + after.map_or(0.0, |after| joint.distance(after));
    let detours = contour.spans().map(|span| detour(span.start())).enumerate();
    let joint = detours.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(joint, _)| joint);
    Ok(match contour.curves() {
        _ if joint == 0 => contour,
        [Curve::Arc(whole)] if whole.is_closed() => {
            let start = whole.angle_after(joint, whole.quarters());
            Arc::new(whole.center(), whole.axes(), start, whole.sweep_degrees())?.into()
        }
        _ => {
            let sections = Sections::of(&contour);
            sections.between(joint as f64, joint as f64 + sections.end()).closed()
        }
    })
}

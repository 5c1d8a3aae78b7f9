//! The three types of spline, and the choice between them.

use spline_core::{Contour, Curve, Point, Shape, Tolerance};
use spline_io::{Report, Result};

use super::handles::Handles;
use super::nurbs::Nurbs;
use super::placement::Placement;

pub(super) enum Spline {
    Poly { points: Vec<Point>, cyclic: bool },
    Bezier(Handles),
    Nurbs(Nurbs),
}

impl Spline {
    /// The splines of a shape. They have one type where they can, since Blender's USD export drops an
    /// object that mixes them.
    pub(super) fn all_of(shape: &Shape, tolerance: Tolerance, report: &mut Report) -> Result<Vec<Self>> {
        let (all_straight, all_cubic) =
            (shape.curves().all(is_straight), shape.curves().all(Curve::is_cubic));
        let mut splines = Vec::with_capacity(shape.contours.len());
        for contour in &shape.contours {
            // Blender fills only loops.
            let closed;
            let contour = if shape.style.fill.is_some() && !contour.is_closed() && contour.ends_meet() {
                closed = contour.clone().closed();
                &closed
            } else {
                contour
            };
            let halved = halved_if_lone_loop(contour)?;
            let contour = halved.as_ref().unwrap_or(contour);

            let is_cubic = contour.curves().iter().all(Curve::is_cubic);
            let nurbs = if all_cubic { None } else { Nurbs::parts_of(contour) };
            match nurbs.filter(|parts| !is_cubic || parts.len() == 1) {
                Some(parts) => {
                    Nurbs::report(&parts, contour, report);
                    splines.extend(parts.into_iter().map(Self::Nurbs));
                }
                None if all_straight => splines.push(Self::poly(contour, report)),
                None => splines.push(Self::Bezier(Handles::of(contour, tolerance, report)?)),
            }
        }
        Ok(splines)
    }

    fn poly(contour: &Contour, report: &mut Report) -> Self {
        let mut points: Vec<Point> = contour.spans().map(|span| span.start()).collect();
        report.count("line", points.len());
        points.extend((!contour.is_closed()).then(|| contour.end()));
        Self::Poly { points, cyclic: contour.is_closed() }
    }

    pub(super) fn is_cyclic(&self) -> bool {
        match self {
            Self::Poly { cyclic, .. } | Self::Bezier(Handles { cyclic, .. }) => *cyclic,
            Self::Nurbs(nurbs) => nurbs.mode.cyclic,
        }
    }

    /// Moves it into its object. Returns how far rounding moves it, in the document's unit.
    pub(super) fn store(&mut self, placement: &Placement) -> Result<f64> {
        match self {
            Self::Poly { points, .. } => placement.store(points),
            Self::Bezier(handles) => handles.store(placement),
            Self::Nurbs(nurbs) => Ok(nurbs.weight_rounding() + placement.store(&mut nurbs.points)?),
        }
    }
}

fn is_straight(curve: &Curve) -> bool {
    curve.degree() == 1
}

/// Blender does not draw a loop of one piece.
fn halved_if_lone_loop(contour: &Contour) -> Result<Option<Contour>> {
    if !contour.is_closed() || contour.spans().nth(1).is_some() {
        return Ok(None);
    }
    let piece = Curve::from(contour.curves()[0].to_bezier());
    let (before, after) = piece.split_at(0.5)?;
    Ok(Some(Contour::new(vec![before, after])?.closed()))
}

//! The three types of spline, and the choice between them.

use spline_core::{Contour, Curve, Point, Shape, Track};
use spline_io::{Report, Result, Warnings};

use super::handles::Handles;
use super::nurbs::Nurbs;
use super::placement::Placement;
use super::resolution::Fineness;

pub(super) struct Spline {
    pub(super) form: Form,
    pub(super) resolution: usize,
    /// One for each point.
    pub(super) width: Option<Vec<f64>>,
    /// One for each point.
    pub(super) tilt: Option<Vec<f64>>,
}

pub(super) enum Form {
    Poly { points: Vec<Point>, cyclic: bool },
    Bezier(Handles),
    Nurbs(Nurbs),
}

impl Spline {
    /// The splines of a shape. They have one type where they can, since Blender's USD export drops an
    /// object that mixes them.
    pub(super) fn all_of(shape: &Shape, fineness: Fineness, warnings: &mut Warnings) -> Result<Vec<Self>> {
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
            let contour = &*halved.as_ref().unwrap_or(contour).split_at_keys();

            let is_cubic = contour.curves().iter().all(Curve::is_cubic);
            let nurbs = if all_cubic { None } else { Nurbs::parts_of(contour) };
            let forms = match nurbs.filter(|parts| !is_cubic || parts.len() == 1) {
                Some(parts) => {
                    Nurbs::warn_of_parts(&parts, contour, warnings);
                    parts.into_iter().map(Form::Nurbs).collect()
                }
                None if all_straight => vec![Form::poly(contour)],
                None => vec![Form::Bezier(Handles::of(contour)?)],
            };
            let (resolution, tracks, mut first) = (fineness.needed_for(contour), contour.tracks(), 0);
            for form in forms {
                let (count, in_a_span) = form.points();
                let places = || (first..first + count).map(|point| point as f64 / in_a_span as f64);
                let values = |track: &Track<f64>| places().map(|place| track.at(place)).collect();
                let [width, tilt] = [&tracks.width, &tracks.tilt].map(|track| track.as_ref().map(values));
                splines.push(Self { form, resolution, width, tilt });
                first += count - 1;
            }
        }
        Ok(splines)
    }

    pub(super) fn count(&self, report: &mut Report) {
        match &self.form {
            Form::Poly { points, cyclic } => report.count("line", points.len() - usize::from(!cyclic)),
            Form::Bezier(handles) => handles.count(report),
            Form::Nurbs(_) => report.count("NURBS spline", 1),
        }
    }

    pub(super) fn is_cyclic(&self) -> bool {
        match &self.form {
            Form::Poly { cyclic, .. } | Form::Bezier(Handles { cyclic, .. }) => *cyclic,
            Form::Nurbs(nurbs) => nurbs.mode.cyclic,
        }
    }

    /// Moves it into its object. Returns how far rounding moves it, in the document's unit.
    pub(super) fn store(&mut self, placement: &Placement) -> Result<f64> {
        match &mut self.form {
            Form::Poly { points, .. } => placement.store(points),
            Form::Bezier(handles) => handles.store(placement),
            Form::Nurbs(nurbs) => Ok(nurbs.weight_rounding() + placement.store(&mut nurbs.points)?),
        }
    }
}

impl Form {
    fn poly(contour: &Contour) -> Self {
        let mut points: Vec<Point> = contour.spans().map(|span| span.start()).collect();
        points.extend((!contour.is_closed()).then(|| contour.end()));
        Self::Poly { points, cyclic: contour.is_closed() }
    }

    /// How many points it has, and how many of them each span adds, if it is a chain of pieces.
    fn points(&self) -> (usize, usize) {
        match self {
            Self::Poly { points, .. } | Self::Bezier(Handles { points, .. }) => (points.len(), 1),
            Self::Nurbs(nurbs) => (nurbs.points.len(), nurbs.degree),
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
    Ok(Some(Contour::new(vec![before, after])?.closed().with_tracks_of(contour)))
}

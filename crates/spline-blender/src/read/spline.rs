//! Blender's splines as curves.

use spline_core::{
    BSpline, BSplineOptions, Bezier, BezierOptions, Contour, Cubic, Curve, Ends, MAX_DEGREE, MAX_MAGNITUDE,
    Point, Polyline, Track, Tracks, Transform,
};
use spline_io::json::Cursor;
use spline_io::{Result, WarningKind, Warnings};

use crate::knots::KnotMode;
use crate::record::{Kind, Spline};

/// The contours of one object's `splines`.
pub(super) fn contours<'a>(
    splines: impl Iterator<Item = Cursor<'a>>,
    transform: &Transform,
    warnings: &mut Warnings,
) -> Result<Vec<Contour>> {
    let mut contours = Vec::<Contour>::new();
    let mut open_end = None;
    for (number, entry) in (1..).zip(splines) {
        let within = |error: spline_io::Error| error.within(format_args!("spline {number}"));
        let spline: Spline = entry.parse().map_err(within)?;
        spline.check(entry).map_err(within)?;
        let blame = |error| {
            let is_weight = matches!(error, spline_core::Error::Weight { .. });
            within(entry.find(if is_weight { "weights" } else { "points" }).unwrap_or(entry).blame(error))
        };
        let Some(curve) = spline.curve().map_err(blame)? else {
            warnings.add(WarningKind::LeftOut, "a spline of one point is left out");
            continue;
        };
        spline.warn(warnings);
        // The writer parts an open chain at its corners, and this joins it again.
        let is_chain = spline.mode() == KnotMode { cyclic: false, endpoint: true, bezier: true };
        let continues = is_chain && open_end == curve.points().first().copied();
        open_end = curve.points().last().copied().filter(|_| is_chain);
        let next = spline.with_tracks(curve).and_then(|next| next.transformed(transform)).map_err(blame)?;
        match contours.last_mut() {
            Some(contour) if continues => contour.append(next),
            _ => contours.push(next),
        }
    }
    Ok(contours)
}

fn is_list_of_points(numbers: &[f64]) -> bool {
    !numbers.is_empty() && numbers.len().is_multiple_of(3)
}

pub(super) fn points(numbers: &[f64]) -> Vec<Point> {
    numbers.as_chunks::<3>().0.iter().copied().map(Point::from).collect()
}

impl Spline {
    fn mode(&self) -> KnotMode {
        let [cyclic, endpoint, bezier] =
            [self.cyclic, self.endpoint, self.bezier].map(|flag| flag == Some(true));
        KnotMode { cyclic, endpoint, bezier }
    }

    /// Checks that it has the keys of its type, and that its lists agree in length.
    fn check(&self, entry: Cursor) -> Result<()> {
        if !is_list_of_points(&self.points) {
            return Err(entry.error("points", "the points must be one or more, of three numbers each"));
        }
        let (count, length) = (self.points.len() / 3, |list: &Option<Vec<f64>>| list.as_ref().map(Vec::len));
        let letters = |types: &Option<String>| types.as_ref().map(|types| types.chars().count());
        // Each key, the type that it belongs to, whether that needs it, its length, and the right length.
        let keys = [
            ("left", Kind::Bezier, true, length(&self.left), 3 * count),
            ("right", Kind::Bezier, true, length(&self.right), 3 * count),
            ("left_types", Kind::Bezier, false, letters(&self.left_types), count),
            ("right_types", Kind::Bezier, false, letters(&self.right_types), count),
            ("order", Kind::Nurbs, true, self.order.map(|_| 1), 1),
            ("endpoint", Kind::Nurbs, false, self.endpoint.map(|_| 1), 1),
            ("bezier", Kind::Nurbs, false, self.bezier.map(|_| 1), 1),
            ("weights", Kind::Nurbs, false, length(&self.weights), count),
            ("radius", self.kind, false, length(&self.radius), count),
            ("width", self.kind, false, length(&self.width), count),
            ("tilt", self.kind, false, length(&self.tilt), count),
        ];
        for (key, owner, required, found, needed) in keys {
            let message = match found {
                None if required && owner == self.kind => format!("missing key `{key}`"),
                Some(_) if owner != self.kind => format!("a spline of this type has no key `{key}`"),
                Some(found) if found != needed => {
                    format!("`{key}` has a length of {found}, but the points need {needed}")
                }
                _ => continue,
            };
            return Err(entry.error(key, message));
        }
        for (key, types) in [("left_types", &self.left_types), ("right_types", &self.right_types)] {
            if types.as_ref().is_some_and(|types| !types.bytes().all(|letter| b"FAV".contains(&letter))) {
                return Err(entry.error(key, "the type of a handle is F, A or V"));
            }
        }
        if self.order.is_some_and(|order| !(2..=MAX_DEGREE + 1).contains(&order)) {
            return Err(entry.error("order", format!("the order must be from 2 to {}", MAX_DEGREE + 1)));
        }
        for (key, values) in [("radius", &self.radius), ("width", &self.width), ("tilt", &self.tilt)] {
            if values.iter().flatten().any(|value| value.abs() > MAX_MAGNITUDE) {
                return Err(entry.error(key, format!("a {key} must be within ±1e50")));
            }
        }
        if self.width.iter().flatten().any(|&width| width < 0.0) {
            return Err(entry.error("width", "a width cannot be negative"));
        }
        super::check_resolution(self.resolution, entry)
    }

    /// Its degree, if it is a NURBS that Blender draws as one.
    fn nurbs_degree(&self) -> Option<usize> {
        self.order.map(|order| order - 1).filter(|&degree| self.mode().suits(self.points.len() / 3, degree))
    }

    fn warn(&self, warnings: &mut Warnings) {
        if self.kind == Kind::Nurbs && self.nurbs_degree().is_none() {
            let message = "a NURBS with too few points for its order is read as straight lines, \
                           as Blender draws it";
            warnings.add(WarningKind::Invalid, message);
        }
    }

    /// Its `curve`, with its widths and tilts. Blender's defaults are neither.
    fn with_tracks(&self, curve: Curve) -> spline_core::Result<Contour> {
        let is_given = |values: &&Vec<f64>, default: f64| values.iter().any(|&value| value != default);
        let radius = self.radius.as_ref().filter(|values| is_given(values, 1.0));
        let width =
            self.width.clone().or_else(|| Some(radius?.iter().map(|half| 2.0 * half.abs()).collect()));
        let tilt = self.tilt.as_ref().filter(|values| is_given(values, 0.0));
        // A loop has a joint more than it has points, and a cyclic NURBS may repeat several.
        let count = match self.kind {
            Kind::Bezier => curve.spans().count() + 1,
            _ => curve.points().len(),
        };
        let track = |values: &Vec<f64>| Track::at_joints(values.iter().copied().cycle().take(count));
        let mut tracks = Tracks::default();
        (tracks.width, tracks.tilt) = (width.as_ref().map(track).transpose()?, tilt.map(track).transpose()?);
        Ok(match self.kind {
            Kind::Bezier => Contour::from(curve).with_tracks(tracks),
            _ => Contour::with_tracks_at_points(curve, &tracks),
        })
    }

    /// None if Blender draws nothing for it.
    fn curve(&self) -> spline_core::Result<Option<Curve>> {
        let (points, cyclic) = (points(&self.points), self.mode().cyclic);
        Ok(match (self.kind, self.nurbs_degree()) {
            _ if points.len() < 2 => None,
            (_, Some(degree)) => Some(self.nurbs(points, degree)?),
            (Kind::Bezier, _) => Some(self.cubics(&points)?.into()),
            _ if cyclic => Some(Polyline::new(points)?.closed().into()),
            _ => Some(Polyline::new(points)?.into()),
        })
    }

    fn cubics(&self, anchors: &[Point]) -> spline_core::Result<Bezier> {
        let [left, right] = [&self.left, &self.right].map(|side| points(side.as_deref().unwrap_or_default()));
        let is_vector = |types: &Option<String>, i: usize| {
            types.as_ref().is_some_and(|types| types.as_bytes()[i] == b'V')
        };
        let mut options = BezierOptions::default();
        options.closed = self.mode().cyclic;
        let mut chain = Vec::with_capacity(3 * anchors.len());
        for i in 0..anchors.len() - usize::from(!options.closed) {
            let next = (i + 1) % anchors.len();
            // Blender draws a line between two vector handles, wherever rounding has put them.
            if is_vector(&self.right_types, i) && is_vector(&self.left_types, next) {
                chain.extend(&Cubic::line(anchors[i], anchors[next]).0[..3]);
            } else {
                chain.extend([anchors[i], right[i], left[next]]);
            }
        }
        chain.extend(anchors.last().filter(|_| !options.closed));
        Bezier::new(chain, options)
    }

    /// In the plainest form that has its knots.
    fn nurbs(&self, mut points: Vec<Point>, degree: usize) -> spline_core::Result<Curve> {
        let (mode, count, mut weights) = (self.mode(), points.len(), self.weights.clone());
        if mode.bezier && mode.endpoint && (mode.cyclic || (count - 1).is_multiple_of(degree)) {
            let mut options = BezierOptions::default();
            (options.degree, options.weights, options.closed) = (degree, weights, mode.cyclic);
            return Ok(Bezier::new(points, options)?.into());
        }
        let mut options = BSplineOptions::default();
        if mode.bezier || (mode.cyclic && mode.endpoint) {
            let again = if mode.cyclic { degree } else { 0 };
            points.extend_from_within(..again);
            weights.iter_mut().for_each(|weights| weights.extend_from_within(..again));
            options.knots = Some(mode.knots(count, degree));
        } else if !mode.cyclic && !mode.endpoint {
            options.ends = Some(Ends::Drop);
        }
        (options.degree, options.weights, options.closed) = (degree, weights, mode.cyclic);
        Ok(BSpline::new(points, options)?.into())
    }
}

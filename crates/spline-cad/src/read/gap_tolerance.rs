//! Joining the members of a composite curve, whose ends agree only as far as they were printed.

use spline_core::{BSpline, Bounds, Contour, Curve, Point, Polyline};

use super::Fault;

/// The share of a curve's size that seven printed digits leave open.
const PRINTED: f64 = 1e-6;

/// A gap of more than this share of a contour's size does not close it, however coarse the file's tolerance.
const WIDEST_CLOSURE: f64 = 1e-2;

/// How far apart two points of a file may be, and still be meant as one.
#[derive(Clone, Copy, Debug)]
pub struct GapTolerance {
    tolerance: f64,
    printed: f64,
}

impl GapTolerance {
    /// For binary numbers, which differ only by rounding.
    pub const NONE: Self = Self { tolerance: 0.0, printed: 0.0 };

    /// For printed numbers, in a file that states this `tolerance`.
    pub fn printed(tolerance: f64) -> Self {
        Self { tolerance: tolerance.max(0.0), printed: PRINTED }
    }

    /// Within this distance, two trimming points on a curve in this box are the same.
    pub(super) fn same_point(self, hull: Bounds) -> f64 {
        hull.slack().max(self.tolerance.min(self.printed * hull.diagonal()))
    }

    /// Joins `curves` in their order, and closes a contour whose ends meet. A gap that is too wide for
    /// this tolerance starts another contour.
    pub fn contours(self, mut curves: Vec<Curve>) -> Result<Vec<Contour>, Fault> {
        let Some(hull) = curves.iter().map(hull_of).reduce(Bounds::union) else { return Ok(Vec::new()) };
        // Digits are lost in proportion to the coordinates, but a small curve far out must keep its gaps.
        let digits = self.printed * hull.diagonal().max(hull.max_norm().min(100.0 * hull.diagonal()));
        let joint =
            Joint { rounding: hull.slack(), digits, widest: self.tolerance.max(digits).max(hull.slack()) };

        let mut runs = Vec::with_capacity(1);
        let mut run: Vec<Curve> = Vec::with_capacity(curves.len());
        joint.orient_members(&mut curves);
        for mut curve in curves {
            if run.last_mut().is_some_and(|last| !joint.mend(last, &mut curve)) {
                runs.push(std::mem::take(&mut run));
            }
            run.push(curve);
        }
        runs.push(run);
        runs.into_iter().map(|run| joint.contour(run)).collect()
    }
}

/// The sizes of gap at which the treatment of a joint changes.
struct Joint {
    /// Up to here there is no gap.
    rounding: f64,
    /// Up to here an end is moved.
    digits: f64,
    /// Up to here a line bridges it.
    widest: f64,
}

impl Joint {
    /// Some programs list a member against the direction of its neighbours.
    fn orient_members(&self, curves: &mut [Curve]) {
        let meet = |a: Point, b: Point| a.distance(b) <= self.widest;
        for i in 1..curves.len() {
            let (start, end) = (curves[i].start(), curves[i].end());
            let touches = |point: Point| meet(point, start) || meet(point, end);
            if i == 1 && !touches(curves[0].end()) && touches(curves[0].start()) {
                curves[0] = curves[0].reversed();
            }
            if !meet(curves[i - 1].end(), start) && meet(curves[i - 1].end(), end) {
                curves[i] = curves[i].reversed();
            }
        }
    }

    /// Whether the two belong together. If only printing parted them, they meet afterwards.
    fn mend(&self, before: &mut Curve, after: &mut Curve) -> bool {
        let (end, start) = (before.end(), after.start());
        let gap = end.distance(start);
        if gap > self.rounding && gap <= self.digits {
            if let Some(moved) = with_ends(after, Some(end), None) {
                *after = moved;
            } else if let Some(moved) = with_ends(before, None, Some(start)) {
                *before = moved;
            }
        }
        gap <= self.widest
    }

    fn contour(&self, mut run: Vec<Curve>) -> Result<Contour, Fault> {
        let (start, last) = (run[0].start(), run.len() - 1);
        let gap = start.distance(run[last].end());
        let size = || run.iter().map(hull_of).reduce(Bounds::union).map_or(0.0, Bounds::diagonal);
        let is_closed = gap <= self.widest && gap < WIDEST_CLOSURE * size();
        if is_closed && gap > self.rounding && gap <= self.digits {
            if let Some(moved) = with_ends(&run[last], None, Some(start)) {
                run[last] = moved;
            } else if let Some(moved) = with_ends(&run[0], Some(run[last].end()), None) {
                run[0] = moved;
            }
        }
        let mut curves = run.into_iter();
        let mut contour = Contour::from(curves.next().ok_or("it has no curves")?);
        curves.for_each(|curve| contour.push(curve));
        Ok(if is_closed { contour.closed() } else { contour })
    }
}

fn hull_of(curve: &Curve) -> Bounds {
    match curve {
        Curve::Arc(_) => curve.bounds(),
        _ => curve.points().iter().copied().fold(Bounds::at(curve.points()[0]), Bounds::with),
    }
}

/// The curve with another start or end, unless it is an arc, which would not stay one.
fn with_ends(curve: &Curve, start: Option<Point>, end: Option<Point>) -> Option<Curve> {
    let moved = |points: &[Point]| {
        let (mut points, last) = (points.to_vec(), points.len() - 1);
        (points[0], points[last]) = (start.unwrap_or(points[0]), end.unwrap_or(points[last]));
        points
    };
    match curve {
        Curve::Arc(_) => None,
        _ if curve.is_closed() => None,
        Curve::Polyline(lines) => Polyline::new(moved(lines.points())).ok().map(Curve::from),
        _ => {
            let spline = curve.to_b_spline();
            BSpline::new(moved(spline.points()), spline.options().clone()).ok().map(Curve::from)
        }
    }
}

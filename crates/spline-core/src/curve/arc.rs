use super::evaluate::counted;
use crate::geom::sin_cos;
use crate::{
    Bezier, BezierOptions, Bounds, Control, Curve, Point, Polyline, Result, Span, Transform, validate,
};

/// Part of a circle or an ellipse, in any plane: `center + u·cos(a) + v·sin(a)`, for the angles `a`
/// from `start` through `sweep`, in degrees.
///
/// The axes `u` and `v` need not be perpendicular, so an arc stays an arc under any transform.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    center: Point,
    axes: [Point; 2],
    start: f64,
    sweep: f64,
}

impl Arc {
    /// Any arc. A negative sweep runs from `v` towards `u`; one of ±360 is closed.
    pub fn new(center: Point, axes: [Point; 2], start_degrees: f64, sweep_degrees: f64) -> Result<Self> {
        validate::vectors("centre", &[center])?;
        validate::vectors("axis", &axes)?;
        validate::range("the start angle", start_degrees, start_degrees.abs() <= 1e9, "within ±1e9 degrees")?;
        let turns = sweep_degrees != 0.0 && sweep_degrees.abs() <= 360.0;
        validate::range("the sweep", sweep_degrees, turns, "within ±360 degrees, and not 0")?;
        Ok(Self { center, axes, start: start_degrees, sweep: sweep_degrees })
    }

    /// Part of a circle parallel to XY, with angles anticlockwise from X.
    pub fn circular(center: Point, radius: f64, start_degrees: f64, sweep_degrees: f64) -> Result<Self> {
        validate::positive("the radius", radius)?;
        Self::new(center, [Point::X * radius, Point::Y * radius], start_degrees, sweep_degrees)
    }

    /// A whole circle parallel to XY.
    pub fn circle(center: Point, radius: f64) -> Result<Self> {
        Self::circular(center, radius, 0.0, 360.0)
    }

    /// The centre.
    pub fn center(&self) -> Point {
        self.center
    }

    /// The vectors `u` and `v`, from the centre to the angles 0 and 90.
    pub fn axes(&self) -> [Point; 2] {
        self.axes
    }

    /// The angle at which it starts.
    pub fn start_degrees(&self) -> f64 {
        self.start
    }

    /// The angle that it runs through.
    pub fn sweep_degrees(&self) -> f64 {
        self.sweep
    }

    /// Whether it is the whole circle or ellipse.
    pub fn is_closed(&self) -> bool {
        self.sweep.abs() == 360.0
    }

    /// The radius, if it is part of a circle to within rounding.
    pub fn radius(&self) -> Option<f64> {
        let [u, v] = self.axes;
        let square = u.dot(u);
        let round = (v.dot(v) - square).abs().max(u.dot(v).abs()) <= 1e-12 * square;
        (round && square > 0.0).then(|| square.sqrt())
    }

    /// The point of the whole ellipse at this angle.
    pub fn point_at_degrees(&self, degrees: f64) -> Point {
        self.center + self.radius_vector(degrees)
    }

    /// The same arc with perpendicular axes, the longer one first.
    pub fn with_principal_axes(&self) -> Self {
        let [u, v] = self.axes;
        if self.radius().is_some() {
            return *self;
        }
        let turn = (2.0 * u.dot(v)).atan2(u.dot(u) - v.dot(v)).to_degrees() / 2.0;
        Self {
            axes: [self.radius_vector(turn), self.radius_vector(turn + 90.0)],
            start: self.start - turn,
            ..*self
        }
    }

    pub(crate) fn radius_vector(&self, degrees: f64) -> Point {
        let (sin, cos) = sin_cos(degrees);
        self.axes[0] * cos + self.axes[1] * sin
    }

    /// The angle after `done` of `count` equal parts.
    pub(crate) fn angle_after(&self, done: usize, count: usize) -> f64 {
        match done == count {
            true if self.is_closed() => self.start,
            true => self.start + self.sweep,
            false => self.start + self.sweep * done as f64 / count as f64,
        }
    }

    pub(crate) fn quarters(&self) -> usize {
        (self.sweep.abs() / 90.0 - 1e-9).ceil().max(1.0) as usize
    }

    pub(super) fn points(&self) -> &[Point] {
        std::slice::from_ref(&self.center)
    }

    pub(super) fn end_points(&self) -> [Point; 2] {
        [0, 1].map(|done| self.point_at_degrees(self.angle_after(done, 1)))
    }

    pub(crate) fn spans(&self) -> impl Iterator<Item = Span> {
        let controls = self.span_controls();
        (0..self.quarters()).map(move |i| Span::new(controls(i), [i as f64, (i + 1) as f64]))
    }

    /// Gives the control points of a span for its index.
    fn span_controls(&self) -> impl Fn(usize) -> [Control; 3] {
        let count = self.quarters();
        let half = self.sweep / (2 * count) as f64;
        let weight = sin_cos(half).1;
        move |i| {
            let [from, to] = [i, i + 1].map(|done| self.angle_after(done, count));
            let corner = Control { point: self.center + self.radius_vector(from + half) / weight, weight };
            [self.point_at_degrees(from).into(), corner, self.point_at_degrees(to).into()]
        }
    }

    pub(super) fn bounds(&self) -> Bounds {
        let [first, last] = self.end_points();
        let [u, v] = self.axes.map(Point::to_array);
        (0..3)
            .map(|axis| v[axis].atan2(u[axis]).to_degrees())
            .flat_map(|extreme| [extreme, extreme + 180.0])
            .filter(|angle| {
                ((angle - self.start) * self.sweep.signum()).rem_euclid(360.0) <= self.sweep.abs()
            })
            .fold(Bounds::at(first).with(last), |bounds, angle| bounds.with(self.point_at_degrees(angle)))
    }

    /// The sweep up to a parameter of its spans, which is not proportional to the angle.
    fn sweep_to(&self, parameter: f64) -> f64 {
        let step = self.sweep / self.quarters() as f64;
        let from_middle = ((2.0 * parameter.fract() - 1.0) * (step / 4.0).to_radians().tan()).atan();
        step * (parameter.floor() + 0.5) + 2.0 * from_middle.to_degrees()
    }

    pub(super) fn split_at(&self, parameter: f64) -> (Self, Self) {
        let sweep = self.sweep_to(parameter);
        (Self { sweep, ..*self }, Self { start: self.start + sweep, sweep: self.sweep - sweep, ..*self })
    }

    /// The part between two parameters. On a closed arc, `to` may lie past the end.
    pub(crate) fn between(&self, from: f64, to: f64) -> Self {
        let [from, to] = [from, to].map(|parameter| self.sweep_to(parameter));
        let sweep = (to - from).abs().clamp(f64::MIN_POSITIVE, 360.0).copysign(self.sweep);
        Self { start: self.start + from, sweep, ..*self }
    }

    #[inline]
    pub(super) fn domain(&self) -> [f64; 2] {
        [0.0, self.quarters() as f64]
    }

    #[inline]
    pub(super) fn with_span_at<T>(
        &self,
        parameter: f64,
        work: impl FnOnce(&mut [Control], [f64; 2]) -> T,
    ) -> T {
        let (index, domain) = counted(parameter);
        work(&mut self.span_controls()(index), domain)
    }

    pub(super) fn reversed(&self) -> Self {
        Self { start: self.angle_after(1, 1), sweep: -self.sweep, ..*self }
    }

    pub(super) fn transformed(&self, transform: &Transform) -> Result<Curve> {
        let axes = self.axes.map(|axis| transform.vector(axis));
        Ok(Self::new(transform.point(self.center), axes, self.start, self.sweep)?.into())
    }
}

impl Curve {
    /// The circular arc from `from` to `to`, at the height of `from`, whose `bulge` is the tangent of
    /// a quarter of its anticlockwise sweep.
    ///
    /// A bulge of 0 gives a line. One below 1e-6 gives a weighted Bézier, because a centre so far
    /// away would blur the ends.
    pub fn bulged(from: Point, to: Point, bulge: f64) -> Result<Self> {
        validate::numbers("bulge", &[bulge])?;
        let (middle, half_sweep) = (from.lerp(to, 0.5), 2.0 * bulge.atan());
        let left = Point::Z.cross(to - from) / 2.0;
        if bulge == 0.0 || left == Point::ZERO {
            return Ok(Polyline::new([from, to])?.into());
        }
        if bulge.abs() < 1e-6 {
            let weights = Some(vec![1.0, half_sweep.cos(), 1.0]);
            let options = BezierOptions { degree: 2, weights, closed: false };
            return Ok(Bezier::new([from, middle - left * half_sweep.tan(), to], options)?.into());
        }
        let center = middle + left * ((1.0 - bulge * bulge) / (2.0 * bulge));
        let radius_vector = from - center;
        let start = radius_vector.y.atan2(radius_vector.x).to_degrees();
        Ok(Arc::circular(center, radius_vector.length(), start, 2.0 * half_sweep.to_degrees())?.into())
    }
}

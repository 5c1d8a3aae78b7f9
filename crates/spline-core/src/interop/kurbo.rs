use kurbo::{BezPath, PathEl};

use super::steps::Step;
use crate::{Approximation, Pen, Point, Result, Shape, Tolerance};

impl Shape {
    /// The same path exactly, with one contour for each subpath. Needs the feature `kurbo`.
    pub fn from_kurbo(path: &BezPath) -> Result<Self> {
        let point = |point: kurbo::Point| Point::xy(point.x, point.y);
        let mut pen = Pen::default();
        path.iter().try_for_each(|element| match element {
            PathEl::MoveTo(to) => pen.move_to(point(to)),
            PathEl::LineTo(to) => pen.segment([point(to)]),
            PathEl::QuadTo(handle, to) => pen.segment([handle, to].map(point)),
            PathEl::CurveTo(first, second, to) => pen.segment([first, second, to].map(point)),
            PathEl::ClosePath => pen.close(),
        })?;
        Ok(Self::new(pen.finish()?))
    }

    /// Its view from above as lines and cubics, within `tolerance`. Needs the feature `kurbo`.
    pub fn to_kurbo(&self, tolerance: Tolerance) -> Result<Approximation<BezPath>> {
        let point = |point: Point| kurbo::Point::new(point.x, point.y);
        let mut path = BezPath::new();
        let bound = self.for_each_step(tolerance, |step| match step {
            Step::Begin(to) => path.move_to(point(to)),
            Step::Line(to) => path.line_to(point(to)),
            Step::Cubic([first, second, to]) => path.curve_to(point(first), point(second), point(to)),
            Step::End { closed: true } => path.close_path(),
            Step::End { closed: false } => {}
        })?;
        Ok(Approximation { value: path, bound })
    }
}

#[cfg(test)]
mod tests {
    use kurbo::ParamCurve;

    use super::*;
    use crate::Arc;

    #[test]
    fn lines_and_cubics_come_back_as_they_were() {
        let path = BezPath::from_svg("M0 0L9 0C9 5 4 7 0 7Z M1 1L2 1L2 2 M3 3C4 3 3 4 3 3Z").unwrap();
        let back = Shape::from_kurbo(&path).unwrap().to_kurbo(Tolerance::default()).unwrap();
        assert_eq!((back.value, back.bound), (path, 0.0));
    }

    #[test]
    fn a_circle_is_within_its_bound() {
        let circle = Shape::from(Arc::circle(Point::ZERO, 100.0).unwrap());
        let path = circle.to_kurbo(Tolerance::absolute(1e-4).unwrap()).unwrap();
        let points =
            path.value.segments().flat_map(|piece| (0..50).map(move |i| piece.eval(f64::from(i) / 50.0)));
        let worst = points.map(|point| (point.to_vec2().length() - 100.0).abs()).fold(0.0, f64::max);
        assert!(0.0 < worst && worst <= path.bound && path.bound <= 1e-4, "{worst} {}", path.bound);
    }

    #[test]
    fn a_point_that_is_not_finite_is_refused() {
        let path = BezPath::from_vec(vec![
            PathEl::MoveTo((0.0, 0.0).into()),
            PathEl::LineTo((f64::NAN, 0.0).into()),
        ]);
        assert!(Shape::from_kurbo(&path).is_err());
    }
}

use lyon_path::{Event, Path, math};

use super::steps::Step;
use crate::{Approximation, Pen, Point, Result, Shape, Tolerance, validate};

fn widened(point: math::Point) -> Point {
    Point::xy(point.x.into(), point.y.into())
}

impl Shape {
    /// The same path exactly, with one contour for each subpath. Needs the feature `lyon`.
    pub fn from_lyon(path: &Path) -> Result<Self> {
        let mut pen = Pen::default();
        path.iter().try_for_each(|event| match event {
            Event::Begin { at } => pen.move_to(widened(at)),
            Event::Line { to, .. } => pen.segment([widened(to)]),
            Event::Quadratic { ctrl, to, .. } => pen.segment([ctrl, to].map(widened)),
            Event::Cubic { ctrl1, ctrl2, to, .. } => pen.segment([ctrl1, ctrl2, to].map(widened)),
            Event::End { close: true, .. } => pen.close(),
            Event::End { close: false, .. } => Ok(()),
        })?;
        Ok(Self::new(pen.finish()?))
    }

    /// Its view from above as lines and cubics. They are fitted within `tolerance` and then rounded to
    /// lyon's f32; the bound covers both. Needs the feature `lyon`.
    pub fn to_lyon(&self, tolerance: Tolerance) -> Result<Approximation<Path>> {
        let (mut builder, mut rounding, mut largest) = (Path::builder(), 0.0_f64, 0.0_f64);
        let mut narrowed = |point: Point| {
            let [x, y] = [point.x, point.y].map(|value| (value as f32).clamp(f32::MIN, f32::MAX));
            largest = largest.max(point.x.abs()).max(point.y.abs());
            rounding = rounding.max(widened(math::point(x, y)).distance(Point::xy(point.x, point.y)));
            math::point(x, y)
        };
        let bound = self.for_each_step(tolerance, |step| match step {
            Step::Begin(at) => _ = builder.begin(narrowed(at)),
            Step::Line(to) => _ = builder.line_to(narrowed(to)),
            Step::Cubic(points) => {
                let [first, second, to] = points.map(&mut narrowed);
                builder.cubic_bezier_to(first, second, to);
            }
            Step::End { closed } => builder.end(closed),
        })?;
        validate::range("a coordinate", largest, largest <= f32::MAX.into(), "within the range of f32")?;
        Ok(Approximation { value: builder.build(), bound: bound + rounding })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Bezier, Polyline};

    #[test]
    fn lines_and_cubics_come_back_as_they_were() {
        let triangle = Polyline::new([[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]]).unwrap().closed();
        let arch = Bezier::cubic([[0.0, 0.0], [0.0, 1.5], [2.0, 1.5], [2.0, 0.0]]).unwrap();
        let shape = Shape::new(vec![triangle.into(), arch.into()]);
        let path = shape.to_lyon(Tolerance::default()).unwrap();
        assert_eq!((Shape::from_lyon(&path.value).unwrap(), path.bound), (shape, 0.0));
    }

    #[test]
    fn rounding_to_f32_counts_in_the_bound() {
        let line = |x: f64| Shape::from(Polyline::new([[0.0, 0.0], [x, 0.0]]).unwrap());
        assert_eq!(line(16_777_217.0).to_lyon(Tolerance::default()).unwrap().bound, 1.0);
        assert!(line(1e40).to_lyon(Tolerance::default()).is_err());
    }
}

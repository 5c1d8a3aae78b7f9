//! Whether a program that finds holes by nesting alone fills a shape as its own rule does.

mod regions;

use crate::{Bounds, Contour, FillRule, Point, Shape};

/// Past this many contours, comparing each with all the others takes too long.
const MOST_CONTOURS: usize = 1000;

impl Shape {
    /// Whether the even-odd rule plainly fills this flat shape differently from its own rule: some
    /// contour starts where it is filled on both sides. `flatten` gives each point's place in XY.
    ///
    /// It looks at coarse polygons, and at the first 1000 contours, so it can miss a difference.
    pub fn fills_over_a_contour(&self, flatten: impl Fn(Point) -> Point) -> bool {
        if self.style.fill_rule == FillRule::EvenOdd || self.contours.len() < 2 {
            return false;
        }
        let polygons: Vec<Polygon> =
            self.contours.iter().take(MOST_CONTOURS).map(|contour| Polygon::new(contour, &flatten)).collect();
        polygons.iter().enumerate().any(|(index, polygon)| {
            let others = polygons.iter().enumerate().filter(|(other, _)| *other != index);
            let outside: i32 = others.map(|(_, other)| other.winding(polygon.corners[0])).sum();
            outside != 0 && outside + polygon.turn() != 0
        })
    }
}

struct Polygon {
    corners: Vec<Point>,
    bounds: Bounds,
}

impl Polygon {
    fn new(contour: &Contour, flatten: impl Fn(Point) -> Point) -> Self {
        let mut corners = Vec::new();
        for span in contour.spans() {
            let steps = if span.degree() == 1 { 1 } else { 16 };
            corners.extend((0..steps).map(|i| flatten(span.point_at(f64::from(i) / f64::from(steps)))));
        }
        corners.extend([contour.end(), contour.start()].map(flatten));
        let bounds = corners.iter().copied().fold(Bounds::at(corners[0]), Bounds::with);
        Self { corners, bounds }
    }

    /// Positive if it runs anticlockwise.
    fn area(&self) -> f64 {
        let first = self.corners[0];
        self.corners.windows(2).map(|edge| (edge[0] - first).cross(edge[1] - first).z / 2.0).sum()
    }

    /// 1 if it runs anticlockwise, and −1 if clockwise.
    fn turn(&self) -> i32 {
        if self.area() < 0.0 { -1 } else { 1 }
    }

    fn winding(&self, point: Point) -> i32 {
        let Bounds { min, max } = self.bounds;
        if point.x <= min.x || point.x >= max.x || point.y <= min.y || point.y >= max.y {
            return 0;
        }
        let crossing = |edge: &[Point]| {
            let side = (edge[1] - edge[0]).cross(point - edge[0]).z;
            match (edge[0].y <= point.y, edge[1].y <= point.y) {
                (true, false) if side > 0.0 => 1,
                (false, true) if side < 0.0 => -1,
                _ => 0,
            }
        };
        self.corners.windows(2).map(crossing).sum()
    }
}

#[cfg(test)]
mod tests {
    use crate::{Contour, FillRule, Point, Polyline, Shape};

    fn square(half: f64) -> Contour {
        let corners =
            [(1.0, 1.0), (-1.0, 1.0), (-1.0, -1.0), (1.0, -1.0)].map(|(x, y)| Point::xy(x, y) * half);
        Polyline::new(corners).unwrap().closed().into()
    }

    #[test]
    fn a_hole_and_an_island_follow_their_nesting() {
        let shape = Shape::new(vec![square(3.0), square(2.0).reversed(), square(1.0)]);
        assert!(!shape.fills_over_a_contour(|point| point));
    }

    #[test]
    fn an_inner_contour_that_runs_the_same_way_is_filled_over() {
        let mut shape = Shape::new(vec![square(3.0), square(2.0)]);
        assert!(shape.fills_over_a_contour(|point| point));
        shape.style.fill_rule = FillRule::EvenOdd;
        assert!(!shape.fills_over_a_contour(|point| point));
    }
}

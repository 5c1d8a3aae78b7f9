//! Whether a program that finds holes by nesting alone fills a shape as its own rule does.

mod regions;
mod windings;

use crate::geom::Segment;
use crate::{Bounds, Contour, FillRule, Point, Shape};
use windings::has_winding;

impl Shape {
    /// Whether the even-odd rule plainly fills this flat shape differently from its own rule: its contours wind
    /// round some part an even number of times, as where they overlap, or in the middle of a five-pointed star.
    /// `flatten` gives each point's place in XY.
    ///
    /// It looks along scan lines through coarse polygons, so it can miss a small difference.
    pub fn differs_from_even_odd(&self, flatten: impl Fn(Point) -> Point) -> bool {
        if self.style.fill_rule == FillRule::EvenOdd {
            return false;
        }
        let polygons: Vec<Polygon> =
            self.contours.iter().map(|contour| Polygon::new(contour, &flatten)).collect();
        has_winding(&polygons, |_| 1, |winding| winding != 0 && winding % 2 == 0)
    }

    /// The former name of [`Self::differs_from_even_odd`].
    #[deprecated(since = "0.2.0", note = "use `differs_from_even_odd`; it compares two fill rules")]
    pub fn fills_over_a_contour(&self, flatten: impl Fn(Point) -> Point) -> bool {
        self.differs_from_even_odd(flatten)
    }
}

struct Polygon {
    corners: Vec<Point>,
    /// About how far the contour strays from the edge that starts at each corner.
    sags: Vec<f64>,
    bounds: Bounds,
}

impl Polygon {
    fn new(contour: &Contour, flatten: impl Fn(Point) -> Point) -> Self {
        const STEPS: usize = 16;
        let (mut corners, mut sags) = (Vec::new(), Vec::new());
        for span in contour.spans() {
            if span.degree() == 1 {
                corners.push(flatten(span.start()));
                sags.push(0.0);
                continue;
            }
            let segment = Segment::new(span.controls());
            let points: [Point; STEPS + 1] =
                std::array::from_fn(|i| flatten(segment.point_at(i as f64 / STEPS as f64)));
            let bends = points.windows(3).map(|three| three[1].distance_to_segment(three[0], three[2]));
            corners.extend(&points[..STEPS]);
            sags.resize(corners.len(), bends.fold(0.0, f64::max) / 3.0);
        }
        corners.extend([contour.end(), contour.start()].map(flatten));
        sags.push(0.0);
        let bounds = corners.iter().copied().fold(Bounds::at(corners[0]), Bounds::with);
        Self { corners, sags, bounds }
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
        assert!(!shape.differs_from_even_odd(|point| point));
    }

    #[test]
    fn an_inner_contour_that_runs_the_same_way_is_filled_over() {
        let mut shape = Shape::new(vec![square(3.0), square(2.0)]);
        assert!(shape.differs_from_even_odd(|point| point));
        shape.style.fill_rule = FillRule::EvenOdd;
        assert!(!shape.differs_from_even_odd(|point| point));
    }

    fn star(points: u32, stride: u32) -> Shape {
        let angles = (0..points).map(|i| f64::from(i * stride) * std::f64::consts::TAU / f64::from(points));
        Polyline::new(angles.map(|angle| (angle.cos(), angle.sin()))).unwrap().closed().into()
    }

    #[test]
    fn a_star_is_filled_over_and_makes_no_region() {
        for (points, stride) in [(5, 2), (7, 2), (7, 3), (31, 15)] {
            assert!(star(points, stride).differs_from_even_odd(|point| point));
            assert_eq!(star(points, stride).regions(), None);
        }
        assert!(!star(5, 1).differs_from_even_odd(|point| point));
    }

    #[test]
    fn both_rules_fill_a_bow_tie_but_it_makes_no_region() {
        let tie =
            Shape::from(Polyline::new([(0.0, 0.0), (4.0, 3.0), (4.0, 0.0), (0.0, 2.0)]).unwrap().closed());
        assert!(!tie.differs_from_even_odd(|point| point));
        assert_eq!(tie.regions(), None);
    }

    #[test]
    fn contours_that_cross_far_from_their_starts_are_filled_over() {
        let bar = |x: f64, y: f64| square(1.0).transformed(&crate::Transform::scaling(x, y, 1.0)).unwrap();
        assert!(Shape::new(vec![bar(9.0, 1.0), bar(1.0, 9.0)]).differs_from_even_odd(|point| point));
    }

    #[test]
    fn contours_that_share_a_curved_edge_do_not_overlap() {
        let circle = |start| Contour::from(crate::Arc::circular(Point::ZERO, 1.0, start, 360.0).unwrap());
        let plug = Shape::new(vec![square(3.0), circle(0.0).reversed(), circle(13.0)]);
        assert!(!plug.differs_from_even_odd(|point| point));
    }
}

//! A filled shape as outlines, each with its holes.

use super::{Polygon, has_winding};
use crate::{Contour, FillRule, Shape};

/// Past this many contours, comparing each with all the others takes too long.
const MAX_CONTOURS: usize = 1000;
/// How many corners of a polygon are tried against another.
const PROBES: usize = 8;
/// The most that the number of contours times the number of their corners may be.
const MAX_WORK: usize = 50_000_000;

impl Shape {
    /// The parts that its fill rule fills, seen in XY: each is an outline, followed by its holes.
    ///
    /// It gives nothing if a contour is plainly filled on both sides or crosses itself or another, or if there
    /// are too many to compare. It looks at coarse polygons, so it can miss a small crossing.
    pub fn regions(&self) -> Option<Vec<Vec<&Contour>>> {
        let count = self.contours.len();
        if count > MAX_CONTOURS {
            return None;
        }
        let polygons: Vec<Polygon> =
            self.contours.iter().map(|contour| Polygon::new(contour, |point| point)).collect();
        if count.saturating_mul(polygons.iter().map(|polygon| polygon.corners.len()).sum()) > MAX_WORK {
            return None;
        }
        let areas: Vec<f64> = polygons.iter().map(|polygon| polygon.area().abs()).collect();
        let mut by_size: Vec<usize> = (0..count).collect();
        by_size.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));

        let (mut outlines, mut is_hole) = (Vec::from_iter(0..count), vec![false; count]);
        for (rank, &own) in by_size.iter().enumerate() {
            let mut larger = by_size[..rank].iter().rev();
            let nearest = larger.find_map(|&other| Some((other, polygons[other].holds(&polygons[own])?)));
            let Some((parent, wholly)) = nearest else { continue };
            let cuts = || {
                self.style.fill_rule == FillRule::EvenOdd || polygons[own].turn() != polygons[parent].turn()
            };
            match (wholly, is_hole[parent]) {
                (true, true) => {}
                (true, false) if cuts() => (outlines[own], is_hole[own]) = (parent, true),
                _ => return None,
            }
        }
        let sense = |own: usize| polygons[own].turn() * if is_hole[own] { -1 } else { 1 };
        if has_winding(&polygons, sense, |winding| !(0..=1).contains(&winding)) {
            return None;
        }
        let mut order = Vec::from_iter(0..count);
        order.sort_by_key(|&own| (outlines[own], is_hole[own]));
        let regions = order.chunk_by(|&a, &b| outlines[a] == outlines[b]);
        Some(regions.map(|region| region.iter().map(|&own| &self.contours[own]).collect()).collect())
    }
}

impl Polygon {
    /// Whether it holds all of `other` or only a part; nothing if it holds none.
    fn holds(&self, other: &Self) -> Option<bool> {
        let probes = other.corners.iter().step_by(other.corners.len().div_ceil(PROBES));
        let inside = probes.clone().filter(|&&corner| self.winding(corner) != 0).count();
        (inside > 0).then(|| inside == probes.count())
    }
}

#[cfg(test)]
mod tests {
    use crate::{Arc, Contour, FillRule, Point, Shape};

    fn circle(x: f64, radius: f64) -> Contour {
        Arc::circle(Point::xy(x, 0.0), radius).unwrap().into()
    }

    #[test]
    fn a_hole_follows_its_outline_and_an_island_stands_alone() {
        let [hole, island, ring, apart] =
            [circle(0.0, 2.0).reversed(), circle(0.0, 1.0), circle(0.0, 3.0), circle(9.0, 4.0).reversed()];
        let shape = Shape::new(vec![hole.clone(), island.clone(), ring.clone(), apart.clone()]);
        assert_eq!(shape.regions().unwrap(), [vec![&island], vec![&ring, &hole], vec![&apart]]);
    }

    #[test]
    fn the_fill_rule_decides_what_is_a_hole() {
        let mut shape = Shape::new(vec![circle(0.0, 3.0), circle(0.0, 2.0)]);
        assert_eq!(shape.regions(), None);
        shape.style.fill_rule = FillRule::EvenOdd;
        assert_eq!(shape.regions().unwrap(), [Vec::from_iter(&shape.contours)]);
    }

    #[test]
    fn contours_that_cross_make_no_regions() {
        assert_eq!(Shape::new(vec![circle(0.0, 3.0), circle(3.0, 2.0).reversed()]).regions(), None);
    }
}

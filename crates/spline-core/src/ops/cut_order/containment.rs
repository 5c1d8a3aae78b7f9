//! Which contours lie inside which, seen from above.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, RTree, RTreeObject};

use crate::{Contour, Point, Result, Tolerance};

/// How closely a polygon follows its outline, as a share of its size.
const FIDELITY: f64 = 2e-5;
/// How many points of a contour are tried against an outline.
const PROBES: usize = 6;

type Boxed = GeomWithData<Rectangle<[f64; 2]>, usize>;

/// For each contour, an outline that must be cut after it. Following these leads to every outline that it lies in.
///
/// The outlines go from small to large, and each claims what is inside it and not claimed yet.
pub(super) fn parents(contours: &[&Contour]) -> Result<Vec<Option<usize>>> {
    let boxed = |(index, contour): (usize, &&Contour)| {
        let bounds = contour.bounds();
        Boxed::new(Rectangle::from_corners([bounds.min.x, bounds.min.y], [bounds.max.x, bounds.max.y]), index)
    };
    let boxes: Vec<Boxed> = contours.iter().enumerate().map(boxed).collect();
    let mut outlines: Vec<(f64, usize)> = Vec::new();
    for (index, contour) in contours.iter().enumerate().filter(|(_, contour)| contour.ends_meet()) {
        outlines.push((nesting_size(contour, &boxes[index].envelope()), index));
    }
    outlines.sort_by(|a, b| a.0.total_cmp(&b.0));

    let open = boxes.iter().filter(|boxed| !contours[boxed.data].ends_meet());
    let mut unclaimed = RTree::bulk_load(open.copied().collect());
    let (mut parents, mut children) = (vec![None; contours.len()], vec![Vec::new(); contours.len()]);
    // What an outline has claimed may reach beyond it, where outlines cross.
    let mut extents: Vec<AABB<[f64; 2]>> = boxes.iter().map(Boxed::envelope).collect();
    for (_, outline) in outlines {
        let (reach, mut polygon) = (widened(&boxes[outline].envelope()), None);
        let near: Vec<Boxed> = unclaimed.locate_in_envelope_intersecting(reach).copied().collect();
        for candidate in near {
            // Where outlines cross, one that holds something of this one's goes before it too.
            let (mut waiting, mut is_inside) = (vec![candidate.data], false);
            while let Some(inner) = waiting.pop().filter(|_| !is_inside) {
                if reach.contains_envelope(&boxes[inner].envelope()) {
                    let polygon: &Polygon = match &mut polygon {
                        Some(polygon) => polygon,
                        none => none.insert(Polygon::new(contours[outline])?),
                    };
                    is_inside = probes(contours[inner]).any(|probe| polygon.holds(probe));
                }
                waiting.extend(
                    children[inner].iter().filter(|&&child: &&usize| reach.intersects(&extents[child])),
                );
            }
            if is_inside {
                unclaimed.remove(&candidate);
                parents[candidate.data] = Some(outline);
                children[outline].push(candidate.data);
                extents[outline] = extents[outline].merged(&extents[candidate.data]);
            }
        }
        unclaimed.insert(Boxed::new(Rectangle::from_aabb(extents[outline]), outline));
    }
    Ok(parents)
}

/// A measure that grows from a contour to any outline around it. The diagonals tell a circle from its square.
fn nesting_size(contour: &Contour, bounds: &AABB<[f64; 2]>) -> f64 {
    let sides = bounds.upper()[0] - bounds.lower()[0] + bounds.upper()[1] - bounds.lower()[1];
    let mut extremes = [f64::MIN; 4];
    for point in contour.spans().flat_map(|span| [span.start(), span.point_at(0.5)]) {
        let reaches = [point.x + point.y, point.x - point.y, -point.x - point.y, point.y - point.x];
        extremes = std::array::from_fn(|i| extremes[i].max(reaches[i]));
    }
    sides + FIDELITY * extremes.iter().sum::<f64>()
}

fn widened(bounds: &AABB<[f64; 2]>) -> AABB<[f64; 2]> {
    let (low, high) = (bounds.lower(), bounds.upper());
    let margin = FIDELITY * (high[0] - low[0]).hypot(high[1] - low[1]);
    AABB::from_corners(low.map(|side| side - margin), high.map(|side| side + margin))
}

fn probes(contour: &Contour) -> impl Iterator<Item = Point> {
    let step = contour.spans().count().div_ceil(PROBES);
    contour.spans().step_by(step).map(|span| span.point_at(0.5))
}

/// The edges of an outline in level bands, so that a point meets only a few.
struct Polygon {
    bottom: f64,
    band_height: f64,
    bands: Vec<Vec<[Point; 2]>>,
}

impl Polygon {
    fn new(outline: &Contour) -> Result<Self> {
        let (bounds, lines) = (outline.bounds(), outline.to_polyline(Tolerance::relative(FIDELITY)?)?.value);
        let (corners, count) = (lines.points(), lines.points().len().isqrt());
        let mut polygon = Self {
            bottom: bounds.min.y,
            band_height: bounds.size().y / count as f64,
            bands: vec![Vec::new(); count],
        };
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            let bands = polygon.band(from.y.min(to.y))..=polygon.band(from.y.max(to.y));
            polygon.bands[bands].iter_mut().for_each(|band| band.push([from, to]));
        }
        Ok(polygon)
    }

    fn band(&self, y: f64) -> usize {
        (((y - self.bottom) / self.band_height) as usize).min(self.bands.len() - 1)
    }

    fn holds(&self, point: Point) -> bool {
        let crossings = self.bands[self.band(point.y)].iter().map(|&[from, to]| {
            let sense = i32::from(from.y <= point.y) - i32::from(to.y <= point.y);
            if f64::from(sense) * (to - from).cross(point - from).z > 0.0 { sense } else { 0 }
        });
        crossings.sum::<i32>() != 0
    }
}

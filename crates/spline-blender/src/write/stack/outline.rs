//! Whether two flat shapes overlap, judged by polygons that follow them closely.

use rstar::primitives::{GeomWithData, Line};
use rstar::{AABB, Envelope, PointDistance, RTree, RTreeObject};
use spline_core::{Contour, Point};

use crate::write::placement::Facing;

/// How far a polygon may stray from a curve, as a share of its contour's size.
const SAG: f64 = 2e-4;
/// The most edges for one span.
const MOST_STEPS: usize = 64;

/// With how far the true outline may be from it.
type Edge = GeomWithData<Line<[f64; 2]>, f64>;

/// How many more boxes and edges may be looked at. After that, everything is taken to overlap, which only makes
/// the stack higher.
pub(super) struct Work(usize);

impl Work {
    pub(super) fn new(shapes: usize) -> Self {
        Self(50_000_000 + 500 * shapes)
    }

    pub(super) fn spend(&mut self, amount: usize) {
        self.0 = self.0.saturating_sub(amount);
    }

    pub(super) fn is_spent(&self) -> bool {
        self.0 == 0
    }
}

pub(super) struct Outline {
    edges: RTree<Edge>,
    /// The first point of each contour.
    starts: Vec<[f64; 2]>,
    slack: f64,
    /// The most that the true outline is from any edge.
    doubt: f64,
}

/// Where an edge meets a horizontal line.
struct Crossing {
    x: f64,
    /// How far to either side the true outline may meet it.
    doubt: f64,
}

impl Outline {
    pub(super) fn new<'a>(contours: impl Iterator<Item = &'a Contour>, facing: Facing, slack: f64) -> Self {
        let flat = |point: Point| [point.dot(facing[0]), point.dot(facing[1])];
        let (mut edges, mut starts) = (Vec::new(), Vec::new());
        for contour in contours {
            let (sag, start) = (SAG * contour.bounds().diagonal() + slack, flat(contour.start()));
            let mut last = start;
            let mut draw = |to, doubt| {
                edges.push(Edge::new(Line::new(std::mem::replace(&mut last, to), to), doubt));
            };
            for span in contour.spans() {
                let steps = span.even_steps(sag).min(MOST_STEPS);
                let doubt = if span.degree() == 1 { slack } else { sag };
                (1..=steps).for_each(|step| draw(flat(span.point_at(step as f64 / steps as f64)), doubt));
            }
            if contour.ends_meet() {
                draw(start, slack);
            }
            starts.push(start);
        }
        let doubt = edges.iter().map(|edge| edge.data).fold(slack, f64::max);
        Self { edges: RTree::bulk_load(edges), starts, slack, doubt }
    }

    /// Whether some area is plainly inside both, by the even-odd rule. A shared edge is no overlap.
    pub(super) fn overlaps(&self, other: &Self, work: &mut Work) -> bool {
        let Some(window) = self.window(other) else { return false };
        let [low, high] = [window.lower()[1], window.upper()[1]];
        if self.overlaps_at(other, low + 0.382 * (high - low), work) {
            return true;
        }
        // Between these heights no edge starts, ends or crosses another, so one line speaks for all.
        let mut heights = self.meetings(other, window, work);
        for outline in [self, other] {
            let edges = outline.edges.locate_in_envelope_intersecting(window);
            heights.extend(edges.flat_map(|edge| [edge.geom().from[1], edge.geom().to[1]]));
        }
        heights.retain(|height| (low..high).contains(height));
        heights.extend([low, high]);
        heights.sort_unstable_by(f64::total_cmp);
        work.spend(heights.len());
        let mut bands = heights.windows(2).filter(|band| band[1] - band[0] > self.slack);
        bands.any(|band| work.is_spent() || self.overlaps_at(other, band[0].midpoint(band[1]), work))
    }

    /// Whether this line touches the area of `fill`.
    pub(super) fn runs_over(&self, fill: &Self, work: &mut Work) -> bool {
        let is_inside = |&[x, y]: &[f64; 2]| {
            fill.crossings(y).inspect(|_| work.spend(1)).filter(|crossing| crossing.x < x).count() % 2 == 1
        };
        self.starts.iter().any(is_inside)
            || self.window(fill).is_some_and(|window| !self.meetings(fill, window, work).is_empty())
    }

    /// Whether its outline may meet that of `other`, which it does not overlap.
    pub(super) fn touches(&self, other: &Self, work: &mut Work) -> bool {
        let reach = self.doubt + other.doubt;
        let grown = |own: AABB<[f64; 2]>| {
            AABB::from_corners(own.lower().map(|value| value - reach), own.upper().map(|value| value + reach))
        };
        let has_end_on = |own: &Edge, its: &Edge| {
            [own.geom().from, own.geom().to].iter().any(|end| its.geom().distance_2(end) <= reach * reach)
        };
        self.edges.locate_in_envelope_intersecting(grown(other.edges.root().envelope())).any(|own| {
            work.spend(1);
            let near = other.edges.locate_in_envelope_intersecting(grown(own.envelope()));
            near.inspect(|_| work.spend(1)).any(|its| has_end_on(own, its) || has_end_on(its, own))
        })
    }

    /// What the boxes of the two have in common.
    fn window(&self, other: &Self) -> Option<AABB<[f64; 2]>> {
        let [own, its] = [self, other].map(|outline| outline.edges.root().envelope());
        let lower = [0, 1].map(|axis| own.lower()[axis].max(its.lower()[axis]));
        let upper = [0, 1].map(|axis| own.upper()[axis].min(its.upper()[axis]));
        own.intersects(&its).then(|| AABB::from_corners(lower, upper))
    }

    /// The heights at which its edges meet those of `other`.
    fn meetings(&self, other: &Self, window: AABB<[f64; 2]>, work: &mut Work) -> Vec<f64> {
        let mut heights = Vec::new();
        for own in self.edges.locate_in_envelope_intersecting(window) {
            let near = other.edges.locate_in_envelope_intersecting(own.envelope()).inspect(|_| work.spend(1));
            heights.extend(near.filter_map(|its| meeting(own.geom(), its.geom())));
            work.spend(1);
            if work.is_spent() {
                break;
            }
        }
        heights
    }

    fn overlaps_at(&self, other: &Self, y: f64, work: &mut Work) -> bool {
        let sides = [self, other].into_iter().enumerate();
        let mut crossings: Vec<_> =
            sides.flat_map(|(side, outline)| outline.crossings(y).map(move |at| (side, at))).collect();
        crossings.sort_unstable_by(|a, b| a.1.x.total_cmp(&b.1.x));
        work.spend(crossings.len());
        let mut is_inside = [false; 2];
        crossings.windows(2).any(|pair| {
            let ((side, left), (_, right)) = (&pair[0], &pair[1]);
            is_inside[*side] ^= true;
            is_inside == [true; 2] && right.x - left.x > left.doubt + right.doubt
        })
    }

    fn crossings(&self, y: f64) -> impl Iterator<Item = Crossing> {
        let line = AABB::from_corners([f64::MIN, y], [f64::MAX, y]);
        self.edges.locate_in_envelope_intersecting(line).filter_map(move |edge| {
            let Line { from, to } = *edge.geom();
            let [run, rise] = [to[0] - from[0], to[1] - from[1]];
            ((from[1] <= y) != (to[1] <= y)).then(|| Crossing {
                x: from[0] + run * ((y - from[1]) / rise),
                doubt: edge.data * (run.hypot(rise) / rise).abs(),
            })
        })
    }
}

/// The height at which two edges meet, unless they are apart or parallel.
fn meeting(own: &Line<[f64; 2]>, other: &Line<[f64; 2]>) -> Option<f64> {
    let [start, end, its_start, its_end] = [own.from, own.to, other.from, other.to].map(Point::from);
    let (along, across, apart) = (end - start, its_end - its_start, its_start - start);
    let shares = [across, along].map(|edge| apart.cross(edge).z / along.cross(across).z);
    shares.iter().all(|share| (0.0..=1.0).contains(share)).then_some(start.y + shares[0] * along.y)
}

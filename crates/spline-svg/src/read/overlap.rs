//! Whether paint lies on paint. Only then does a see-through group differ from see-through shapes.
//!
//! This decides a warning and moves nothing, so it looks at flattened outlines along a few scan lines.

use std::cell::OnceCell;

use spline_core::{Bounds, Contour, FillRule, Point, Shape};

const SCAN_LINES: u32 = 24;
const CHORDS_PER_SPAN: u32 = 16;

/// Neighbours that share less than this part of the smaller one only touch.
const SLIVER: f64 = 0.005;

/// Whether any two fills or strokes overlap. If the `steps` run out, they are taken to.
pub(super) fn is_among(shapes: &[Shape], steps: &mut usize) -> bool {
    if shapes.iter().any(|shape| shape.style.fill.is_some() && shape.style.stroke.is_some()) {
        return true;
    }
    let mut marks: Vec<Mark> = shapes.iter().filter(|_| shapes.len() > 1).filter_map(Mark::new).collect();
    marks.sort_by(|a, b| a.bounds.min.x.total_cmp(&b.bounds.min.x));
    (1..marks.len()).any(|next| {
        let one = &marks[next - 1];
        let mut near = marks[next..].iter().take_while(|other| other.bounds.min.x < one.bounds.max.x);
        near.any(|other| !spend(steps, 1) || one.overlaps(other, steps))
    })
}

fn spend(steps: &mut usize, count: usize) -> bool {
    *steps = steps.saturating_sub(count);
    *steps > 0
}

/// What a fill or a stroke covers.
struct Mark<'a> {
    shape: &'a Shape,
    bounds: Bounds,
    /// The least width that it has.
    girth: f64,
    /// The edges of the polygons that cover the same.
    edges: OnceCell<Vec<[Point; 2]>>,
}

impl<'a> Mark<'a> {
    fn new(shape: &'a Shape) -> Option<Self> {
        let (Bounds { min, max }, width) = (shape.bounds()?, shape.style.stroke_width);
        let reach = Point::xy(0.5, 0.5) * width.unwrap_or(0.0);
        let girth = width.unwrap_or((max.x - min.x).min(max.y - min.y));
        Some(Self {
            shape,
            bounds: Bounds { min: min - reach, max: max + reach },
            girth,
            edges: OnceCell::new(),
        })
    }

    fn overlaps(&self, other: &Self, steps: &mut usize) -> bool {
        let (low, high) =
            (self.bounds.min.y.max(other.bounds.min.y), self.bounds.max.y.min(other.bounds.max.y));
        let least = SLIVER * self.girth.min(other.girth);
        let mut heights =
            (0..SCAN_LINES).map(|i| low + (high - low) * (f64::from(i) + 0.5) / f64::from(SCAN_LINES));
        high - low > least
            && heights.any(|y| {
                !spend(steps, self.edges().len() + other.edges().len())
                    || self.shared_length(other, y) > least
            })
    }

    /// The longest stretch of the line at `y` that both cover.
    fn shared_length(&self, other: &Self, y: f64) -> f64 {
        let (pair, mut crossings) = ([self, other], Vec::new());
        for (owner, mark) in pair.iter().enumerate() {
            for &[a, b] in mark.edges().iter().filter(|[a, b]| (a.y < y) != (b.y < y)) {
                crossings.push((
                    a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y),
                    owner,
                    if a.y < y { 1 } else { -1 },
                ));
            }
        }
        crossings.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut windings = [0; 2];
        let stretches = crossings.windows(2).map(|ends| {
            windings[ends[0].1] += ends[0].2;
            if (0..2).all(|i| pair[i].covers(windings[i])) { ends[1].0 - ends[0].0 } else { 0.0 }
        });
        stretches.fold(0.0, f64::max)
    }

    fn covers(&self, winding: i32) -> bool {
        let is_even_odd = self.shape.style.fill.is_some() && self.shape.style.fill_rule == FillRule::EvenOdd;
        if is_even_odd { winding % 2 != 0 } else { winding != 0 }
    }

    fn edges(&self) -> &[[Point; 2]] {
        self.edges.get_or_init(|| {
            let chords = self.shape.contours.iter().flat_map(chords);
            let Some(width) = self.shape.style.stroke_width else { return chords.collect() };
            let strips = chords.flat_map(|[a, b]| {
                let side = Point::Z.cross(b - a).direction().unwrap_or_default() * (width / 2.0);
                [[a - side, b - side], [b - side, b + side], [b + side, a + side], [a + side, a - side]]
            });
            strips.collect()
        })
    }
}

fn chords(contour: &Contour) -> impl Iterator<Item = [Point; 2]> {
    let ends = contour.spans().flat_map(|span| {
        let count = if span.degree() == 1 { 1 } else { CHORDS_PER_SPAN };
        (1..=count).map(move |i| span.point_at(f64::from(i) / f64::from(count)))
    });
    ends.scan(contour.start(), |from, to| Some([std::mem::replace(from, to), to]))
}

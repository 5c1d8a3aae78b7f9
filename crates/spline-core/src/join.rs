//! Chains loose pieces whose ends meet.

use std::collections::HashMap;

use smallvec::SmallVec;

use crate::{Approximation, Contour, Document, Point, Result, validate};

/// Ends are paired in this many rounds, each reaching four times as far as the last. So the nearest
/// pair first, and those that are left are too far apart to crowd a cell of the next round's grid.
const ROUNDS: i32 = 8;

impl Document {
    /// Chains the open contours of shapes with the same layer and style; see [`Contour::joined`].
    ///
    /// A chain goes into the shape of its first piece, and a shape that gave all its contours away is
    /// dropped. The contours of a filled shape join only each other.
    pub fn joined(mut self, gap: f64) -> Result<Approximation<Self>> {
        check(gap)?;
        let (mut places, mut groups) = (HashMap::new(), Vec::<Vec<(usize, Contour)>>::new());
        let were_empty: Vec<bool> = self.shapes.iter().map(|shape| shape.contours.is_empty()).collect();
        for (index, shape) in self.shapes.iter_mut().enumerate() {
            let style = shape.style;
            let look = (style.stroke, style.stroke_width.map(f64::to_bits), style.fill.map(|_| index));
            let place = *places.entry((shape.layer.as_deref(), look)).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].extend(shape.contours.drain(..).map(|contour| (index, contour)));
        }
        let mut bound = 0.0_f64;
        for group in groups {
            let (owners, pieces): (Vec<usize>, Vec<Contour>) = group.into_iter().unzip();
            bound =
                bound.max(join(pieces, gap, |first, chain| self.shapes[owners[first]].contours.push(chain)));
        }
        let mut were_empty = were_empty.into_iter();
        self.shapes.retain(|shape| were_empty.next() == Some(true) || !shape.contours.is_empty());
        Ok(Approximation { value: self, bound })
    }
}

impl Contour {
    /// Chains the open contours whose ends are at most `gap` apart, in linear time.
    ///
    /// Nearer ends join first, pieces are reversed as needed, and a chain that comes back to its start
    /// is closed. No piece moves: a line bridges each gap, so the bound is half of the widest.
    pub fn joined(pieces: Vec<Self>, gap: f64) -> Result<Approximation<Vec<Self>>> {
        check(gap)?;
        let mut chains = Vec::new();
        let bound = join(pieces, gap, |_, chain| chains.push(chain));
        Ok(Approximation { value: chains, bound })
    }
}

fn check(gap: f64) -> Result<()> {
    validate::range("the gap", gap, gap >= 0.0 && validate::is_finite(gap), "from 0 to 1e50")
}

/// Hands each chain to `emit` with the index of its first piece, whose direction it has.
///
/// Piece `i` has the ends `2i` and `2i + 1`, so `end ^ 1` is the other end of the same piece.
fn join(pieces: Vec<Contour>, gap: f64, mut emit: impl FnMut(usize, Contour)) -> f64 {
    let partners = pair_ends(&pieces, gap);
    let mut pieces: Vec<Option<Contour>> = pieces.into_iter().map(Some).collect();
    let mut widest = 0.0_f64;
    for first in 0..pieces.len() {
        if pieces[first].is_none() {
            continue;
        }
        let (mut entry, mut is_loop) = (2 * first, false);
        while let Some(before) = partners[entry].filter(|_| !is_loop) {
            entry = before ^ 1;
            is_loop = entry == 2 * first;
        }
        let mut walk = std::iter::successors(Some(entry), |&entry| partners[entry ^ 1]).map_while(|entry| {
            let piece = pieces[entry / 2].take()?;
            Some(if entry % 2 == 0 { piece } else { piece.reversed() })
        });
        let Some(mut chain) = walk.next() else { continue };
        for curve in walk.flat_map(Contour::into_curves) {
            let (count, distance) = (chain.curves.len(), chain.end().distance(curve.start()));
            chain.push(curve);
            widest = widest.max(if chain.curves.len() > count + 1 { distance } else { 0.0 });
        }
        if is_loop && !chain.ends_meet() {
            widest = widest.max(chain.end().distance(chain.start()));
        }
        emit(first, if is_loop { chain.closed() } else { chain });
    }
    widest / 2.0
}

/// For each end, the end that it joins.
fn pair_ends(pieces: &[Contour], gap: f64) -> Vec<Option<usize>> {
    let ends: Vec<Point> = pieces.iter().flat_map(|piece| [piece.start(), piece.end()]).collect();
    let mut free: Vec<usize> = (0..ends.len()).filter(|end| !pieces[end / 2].is_closed()).collect();
    let rounding = || 1e-13 * ends.iter().map(|end| end.magnitude()).fold(0.0, f64::max);
    let gap = if gap > 0.0 { gap } else { rounding() }.max(1e-100);
    let is_flat = ends.iter().all(|end| end.z == ends[0].z);
    let mut partners = vec![None; ends.len()];
    for round in 1..=ROUNDS {
        let reach = gap * 4_f64.powi(round - ROUNDS);
        let mut grid = HashMap::<Cell, SmallVec<[usize; 2]>>::new();
        for &end in &free {
            let cells = cells_around(ends[end], reach);
            let waiting =
                cells[..if is_flat { 4 } else { 8 }].iter().filter_map(|cell| Some((cell, grid.get(cell)?)));
            let nearest = waiting
                .flat_map(|(&cell, others)| others.iter().map(move |&other| (cell, other)))
                .map(|(cell, other)| (ends[end].distance(ends[other]), cell, other))
                .filter(|&(distance, ..)| distance <= reach)
                // A short stroke is not a loop with a gap.
                .filter(|&(distance, _, other)| {
                    other != end ^ 1 || pieces[end / 2].bounds().diagonal() > 2.0 * distance
                })
                .min_by(|a, b| a.0.total_cmp(&b.0));
            match nearest {
                Some((_, cell, other)) => {
                    (partners[end], partners[other]) = (Some(other), Some(end));
                    grid.entry(cell).or_default().retain(|waiting| *waiting != other);
                }
                None => grid.entry(cells[0]).or_default().push(end),
            }
        }
        free.retain(|&end| partners[end].is_none());
    }
    partners
}

/// The bits of three whole numbers, which may be too large for an integer.
type Cell = [u64; 3];

/// The cells that hold all within `reach` of `point`: first its own, and then the others at its height.
fn cells_around(point: Point, reach: f64) -> [Cell; 8] {
    let sides = point.to_array().map(|coordinate| {
        let place = coordinate / (2.5 * reach);
        let own = place.floor();
        [own, if place - own < 0.5 { own - 1.0 } else { own + 1.0 }].map(|whole| (whole + 0.0).to_bits())
    });
    std::array::from_fn(|corner| std::array::from_fn(|axis| sides[axis][corner >> axis & 1]))
}

#[cfg(test)]
mod tests {
    use crate::{Color, Contour, Document, Point, Polyline, Shape};

    fn line(from: impl Into<Point>, to: impl Into<Point>) -> Contour {
        Polyline::new([from.into(), to.into()]).unwrap().into()
    }

    #[test]
    fn shuffled_and_reversed_sides_make_one_loop() {
        let corner = |i: usize| {
            let (sin, cos) = ((i % 1000) as f64 * std::f64::consts::TAU / 1000.0).sin_cos();
            Point::new(cos, sin, sin * cos)
        };
        let side =
            |i| if i % 3 == 1 { line(corner(i + 1), corner(i)) } else { line(corner(i), corner(i + 1)) };
        // The widest gap is many sides long, and must not let the chain skip any.
        for gap in [0.0, 1e-6, 0.5] {
            let joined = Contour::joined((0..1000).map(|i| side(i * 377 % 1000)).collect(), gap).unwrap();
            let [only] = &joined.value[..] else { panic!("{} contours", joined.value.len()) };
            assert!(only.is_closed() && joined.bound == 0.0);
            assert!(only.curves().iter().map(|curve| curve.start()).eq((0..1000).map(corner)));
        }
    }

    #[test]
    fn a_line_bridges_a_gap_that_is_within_reach() {
        let pieces = || vec![line([2.25, 0.0], [4.0, 0.0]), line([0.0, 0.0], [2.0, 0.0])];
        assert_eq!(Contour::joined(pieces(), 0.24).unwrap().value, pieces());
        let joined = Contour::joined(pieces(), 0.25).unwrap();
        let starts: Vec<f64> = joined.value[0].curves().iter().map(|curve| curve.start().x).collect();
        assert_eq!((starts, joined.bound), (vec![0.0, 2.0, 2.25], 0.125));
    }

    #[test]
    fn a_short_stroke_stays_open() {
        let stroke = vec![line([0.0, 0.0], [0.1, 0.0])];
        assert_eq!(Contour::joined(stroke.clone(), 1.0).unwrap().value, stroke);
    }

    #[test]
    fn spokes_join_in_pairs() {
        let spokes = (1..=20_000).map(|i| line([0.0, 0.0], [f64::from(i), 1e5])).collect();
        assert_eq!(Contour::joined(spokes, 0.5).unwrap().value.len(), 10_000);
    }

    #[test]
    fn layers_and_styles_stay_apart() {
        let mut shapes: Vec<Shape> =
            (0..5).map(|i| line([f64::from(i), 0.0], [f64::from(i + 1), 0.0]).into()).collect();
        shapes[2].layer = Some("cut".to_owned());
        shapes[4].style.stroke = Some(Color::BLACK);
        let joined = Document::new(shapes, None).joined(0.1).unwrap().value;
        assert_eq!(
            joined.shapes.iter().map(|shape| shape.curves().count()).collect::<Vec<_>>(),
            [2, 1, 1, 1]
        );
        assert!(joined.joined(-1.0).is_err());
    }
}

//! Chains loose pieces whose ends meet.

mod keys;
mod pairing;
mod retrace;

use std::collections::HashMap;

use crate::{Approximation, Contour, Document, Point, Result, Shape, Style, validate};
use keys::Keys;
use pairing::pair_ends;

impl Document {
    /// Chains the open contours of shapes with the same layer, style and dashes; see [`Contour::joined`].
    ///
    /// A chain goes into the shape of its first piece, and a shape that gave all its contours away is
    /// dropped. The contours of a filled shape join only each other.
    pub fn joined(mut self, gap: f64) -> Result<Approximation<Self>> {
        check(gap)?;
        let were_empty: Vec<bool> = self.shapes.iter().map(|shape| shape.contours.is_empty()).collect();
        let mut bound = 0.0_f64;
        for alike in self.alike() {
            let (mut owners, mut pieces) = (Vec::new(), Vec::new());
            for index in alike {
                pieces.append(&mut self.shapes[index].contours);
                owners.resize(pieces.len(), index);
            }
            bound =
                bound.max(join(pieces, gap, |first, chain| self.shapes[owners[first]].contours.push(chain)));
        }
        let mut were_empty = were_empty.into_iter();
        self.shapes.retain(|shape| were_empty.next() == Some(true) || !shape.contours.is_empty());
        self.bound += bound;
        Ok(Approximation { value: self, bound })
    }

    /// The pairs of open ends that [`Document::joined`] would join if it reached far enough, the nearest first.
    pub fn open_gaps(&self) -> Vec<[Point; 2]> {
        let (reach, mut gaps) = (self.bounds().map_or(0.0, |bounds| bounds.diagonal()), Vec::new());
        for alike in self.alike() {
            let contours = alike.into_iter().flat_map(|index| &self.shapes[index].contours);
            let open: Vec<&Contour> = contours.filter(|contour| !contour.is_closed()).collect();
            let point = |end: usize| [Contour::start, Contour::end][end % 2](open[end / 2]);
            for (end, partner) in pair_ends(&open, reach).into_iter().enumerate() {
                gaps.extend(
                    partner.filter(|&partner| partner > end).map(|partner| [point(end), point(partner)]),
                );
            }
        }
        gaps.sort_by(|a, b| a[0].distance(a[1]).total_cmp(&b[0].distance(b[1])));
        gaps
    }

    /// The indices of the shapes, in sets whose contours may join.
    fn alike(&self) -> Vec<Vec<usize>> {
        let (mut places, mut sets) = (HashMap::new(), Vec::<Vec<usize>>::new());
        for (index, shape) in self.shapes.iter().enumerate() {
            let place = match shape.style.fill {
                Some(_) => sets.len(),
                None => *places.entry(stroke_appearance(shape)).or_insert(sets.len()),
            };
            sets.resize_with(sets.len().max(place + 1), Vec::new);
            sets[place].push(index);
        }
        sets
    }
}

/// All that tells one stroke from another. Every field is named, so that a new one cannot be forgotten.
fn stroke_appearance(shape: &Shape) -> impl std::hash::Hash + Eq {
    let Style {
        stroke,
        stroke_width,
        stroke_opacity,
        line_cap,
        line_join,
        miter_limit,
        fill: _,
        fill_rule: _,
        fill_opacity: _,
    } = shape.style;
    let numbers = [stroke_width, Some(stroke_opacity), miter_limit].map(|number| number.map(f64::to_bits));
    let dashes =
        shape.dashes.iter().flat_map(|dashes| dashes.lengths().iter().copied().chain([dashes.offset()]));
    (shape.layer.as_deref(), stroke, numbers, line_cap, line_join, Vec::from_iter(dashes.map(f64::to_bits)))
}

impl Contour {
    /// Chains the open contours whose ends are at most `gap` apart, in linear time.
    ///
    /// Nearer ends join first, pieces are reversed as needed, and a chain that comes back to its start
    /// is closed. No piece moves: a line bridges each gap, so the bound is half of the widest.
    ///
    /// A piece never joins one that runs back along it. Of two such pieces the shorter or later one is spare,
    /// and joins only what the others leave open. Pieces join only if they have the same kinds of track.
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
    let partners = pair_ends(&Vec::from_iter(&pieces), gap);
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
        let mut keys = Keys::default();
        keys.add(&chain, false);
        for piece in walk {
            let (count, distance) = (chain.curves.len(), chain.end().distance(piece.start()));
            chain.push(piece.curves[0].clone());
            let is_bridged = chain.curves.len() > count + 1;
            widest = widest.max(if is_bridged { distance } else { 0.0 });
            keys.add(&piece, is_bridged);
            chain.curves.extend(piece.curves.into_iter().skip(1));
            chain.tracks = None;
        }
        if chain.tracks.is_none() {
            chain = chain.with_tracks(keys.into_tracks());
        }
        if is_loop && !chain.ends_meet() {
            widest = widest.max(chain.end().distance(chain.start()));
        }
        emit(first, if is_loop { chain.closed() } else { chain });
    }
    widest / 2.0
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

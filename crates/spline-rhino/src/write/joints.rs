//! Rhino calls a curve invalid if it has a gap, a repeated corner or a loop as a segment.

use spline_cad::{Conic, Path, Piece, Spline};
use spline_core::{Arc, BSpline, Curve, Point};
use spline_io::Result;

/// Whether Rhino takes two points for one. The bounds are 2⁻³² and a share of 2⁻⁴², in each coordinate.
fn coincide(a: Point, b: Point) -> bool {
    let mut pairs = a.to_array().into_iter().zip(b.to_array());
    pairs.all(|(a, b)| (a - b).abs() <= 2_f64.powi(-32).max((a.abs() + b.abs()) * 2_f64.powi(-42)))
}

/// The pieces of `path`, changed by no more than rounding, so that Rhino finds no fault with them.
pub(super) fn watertight(Path { pieces, is_closed }: Path) -> Result<Vec<Piece>> {
    let (is_alone, mut tight) = (pieces.len() == 1, Vec::with_capacity(pieces.len()));
    for mut piece in pieces {
        if let Piece::Lines(corners) = &mut piece {
            corners.dedup_by(|a, b| coincide(*a, *b));
        }
        let [start, end] = piece.ends();
        match &piece {
            Piece::Conic(arc) if coincide(start, arc.center) => {}
            Piece::Lines(_) | Piece::Spline(_)
                if piece.points().iter().all(|&point| coincide(point, start)) => {}
            // A line there and back is no loop to Rhino, but a fault.
            Piece::Lines(corners) if corners.len() == 3 && coincide(start, end) => {
                tight.extend(halves(piece)?);
            }
            _ if !is_alone && coincide(start, end) => tight.extend(halves(piece)?),
            _ => tight.push(piece),
        }
    }
    let count = tight.len();
    for before in 0..count.saturating_sub(usize::from(!is_closed)) {
        let after = (before + 1) % count;
        let (end, start) = (tight[before].ends()[1], tight[after].ends()[0]);
        if let (Piece::Conic(_), Piece::Conic(arc)) = (&tight[before], &tight[after])
            && !coincide(end, start)
        {
            tight[after] = Piece::Spline(as_spline(arc)?);
        }
        if let Some(first) = controls(&mut tight[after]).first_mut() {
            *first = end;
        } else if let Some(last) = controls(&mut tight[before]).last_mut() {
            *last = start;
        }
    }
    Ok(tight)
}

/// The points that can be moved, of which an arc has none.
fn controls(piece: &mut Piece) -> &mut [Point] {
    match piece {
        Piece::Lines(points) | Piece::Spline(Spline { points, .. }) => points,
        Piece::Conic(_) => &mut [],
    }
}

fn as_spline(arc: &Conic) -> Result<Spline> {
    let axes = [0, 1].map(|i| arc.frame[i] * arc.radii[i]);
    Ok(Spline::of(&Arc::new(arc.center, axes, arc.start.to_degrees(), arc.sweep.to_degrees())?.into()))
}

fn halves(piece: Piece) -> Result<Vec<Piece>> {
    Ok(match piece {
        Piece::Lines(corners) => {
            [&corners[..2], &corners[1..]].map(|corners| Piece::Lines(corners.to_vec())).into()
        }
        Piece::Conic(arc) => {
            let sweep = arc.sweep / 2.0;
            [arc.start, arc.start + sweep].map(|start| Piece::Conic(Conic { start, sweep, ..arc })).into()
        }
        Piece::Spline(Spline { degree, points, weights, knots }) => {
            let mut halves = Vec::new();
            for part in BSpline::parts(points, degree, knots, weights)? {
                // A figure of eight passes its start halfway round, so the cut is elsewhere.
                let [start, end] = part.domain();
                let (first, second) = Curve::from(part).split_at(start + 0.41 * (end - start))?;
                halves.extend([first, second].map(|half| Piece::Spline(Spline::of(&half))));
            }
            halves
        }
    })
}

use spline_cad::{Conic, Path, Piece, Spline};
use spline_core::{Point, Transform};

use super::sections::{Entry, Sections, Status};

/// One entity for a whole contour.
pub(super) fn path(sections: &mut Sections, path: &Path, entry: Entry) {
    if let [only] = &path.pieces[..] {
        piece(sections, only, entry);
        return;
    }
    let member = Entry { status: Status::Dependent, name: None, ..entry };
    let members: Vec<usize> = path.pieces.iter().map(|own| piece(sections, own, member)).collect();
    sections.add(102, entry, |own| own.integers([members.len()]).integers(members));
}

fn piece(sections: &mut Sections, piece: &Piece, entry: Entry) -> usize {
    match piece {
        Piece::Lines(ends) if ends.len() == 2 => {
            sections.add(110, entry, |own| own.reals(ends.iter().flat_map(|end| end.to_array())))
        }
        // Every program reads a B-spline, and not every one the list of points.
        Piece::Lines(corners) => spline(sections, &Spline::straight(corners.clone()), entry),
        Piece::Conic(circle) => arc(sections, circle, entry),
        Piece::Spline(own) => spline(sections, own, entry),
    }
}

/// An arc runs anticlockwise in a plane of constant height. Any other gets a matrix.
fn arc(sections: &mut Sections, arc: &Conic, mut entry: Entry) -> usize {
    let mut flat = *arc;
    if arc.frame[2] != Point::Z {
        let columns = [arc.frame[0], arc.frame[1], arc.frame[2], arc.center].map(Point::to_array);
        let rows = (0..3).flat_map(|row| columns.map(|column| column[row]));
        entry.matrix = sections.add(124, Entry::default(), |own| own.reals(rows));
        (flat.center, flat.frame) = (Point::ZERO, Transform::IDENTITY.axes);
    }
    let (center, [start, end]) = (flat.center, flat.angles().map(|angle| flat.point_at(angle)));
    sections.add(100, entry, |own| own.reals([center.z, center.x, center.y, start.x, start.y, end.x, end.y]))
}

fn spline(sections: &mut Sections, spline: &Spline, entry: Entry) -> usize {
    let Spline { degree, points, weights, knots } = spline;
    let (is_flat, is_closed) =
        (points.iter().all(|point| point.z == points[0].z), points.first() == points.last());
    sections.add(126, entry, |own| {
        own.integers([points.len() - 1, *degree])
            .integers([is_flat, is_closed, weights.is_none(), false].map(usize::from));
        own.reals(knots.iter().copied());
        own.reals((0..points.len()).map(|i| weights.as_ref().map_or(1.0, |weights| weights[i])));
        own.reals(points.iter().flat_map(|point| point.to_array()));
        own.reals([knots[0], knots[knots.len() - 1]]).reals([0.0, 0.0, f64::from(u8::from(is_flat))])
    })
}

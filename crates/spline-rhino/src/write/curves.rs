use spline_cad::{Conic, Piece, Spline};
use spline_core::Point;

use super::chunks::Writer;
use crate::code::Class;

const DIMENSIONS: i32 = 3;

/// Two reserved numbers, and a bounding box that readers ignore.
const UNUSED: [u8; 56] = [0; 56];

/// One object for a whole contour.
pub(super) fn contour(file: &mut Writer, pieces: &[Piece]) {
    if let [only] = pieces {
        return piece(file, only);
    }
    file.object(Class::Polycurve, |file| {
        counted_parameters(file.version(1, 0).count(pieces.len()).bytes(&UNUSED), pieces.len() + 1);
        pieces.iter().for_each(|member| piece(file, member));
    });
}

fn counted_parameters(file: &mut Writer, count: usize) -> &mut Writer {
    file.count(count).numbers((0..count).map(|i| i as f64))
}

fn piece(file: &mut Writer, piece: &Piece) {
    match piece {
        Piece::Lines(ends) if ends.len() == 2 => file.object(Class::Line, |file| {
            file.version(1, 0).points(ends).numbers([0.0, ends[0].distance(ends[1])]).integers([DIMENSIONS]);
        }),
        Piece::Lines(corners) => file.object(Class::Polyline, |file| {
            file.version(1, 0).count(corners.len()).points(corners);
            counted_parameters(file, corners.len()).integers([DIMENSIONS]);
        }),
        Piece::Conic(circle) => file.object(Class::Arc, |file| arc(file, circle)),
        Piece::Spline(spline) => file.object(Class::Nurbs, |file| nurbs(file, spline)),
    }
}

fn arc(file: &mut Writer, arc: &Conic) {
    let (center, [x, y, normal], radius) = (arc.center, arc.frame, arc.radii[0]);
    file.version(1, 0).points(&[center, x, y, normal, normal]).numbers([-normal.dot(center), radius]);
    file.points(&[x, y, -x].map(|way: Point| center + way * radius));
    file.numbers([arc.start, arc.start + arc.sweep, 0.0, radius * arc.sweep]).integers([DIMENSIONS]);
}

fn nurbs(file: &mut Writer, Spline { degree, points, weights, knots }: &Spline) {
    file.version(1, 0).integers([DIMENSIONS, weights.is_some().into()]).count(degree + 1).count(points.len());
    let knots = &knots[1..knots.len() - 1];
    file.bytes(&UNUSED).count(knots.len()).numbers(knots.iter().copied()).count(points.len());
    match weights {
        None => _ = file.points(points),
        Some(weights) => {
            points
                .iter()
                .zip(weights)
                .for_each(|(&point, &weight)| _ = file.points(&[point * weight]).numbers([weight]));
        }
    }
}

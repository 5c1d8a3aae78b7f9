use std::f64::consts::TAU;

use spline_cad::{Conic, Path, Piece, Spline};
use spline_core::Point;

use super::data::{Data, Id, Quoted, instance};

/// One curve for a whole contour.
pub(super) fn path(data: &mut Data, path: &Path, name: &str) -> Id {
    if let [only] = &path.pieces[..] {
        return piece(data, only, name);
    }
    let mut segments = Vec::with_capacity(path.pieces.len());
    for (i, member) in path.pieces.iter().enumerate() {
        let is_end = i + 1 == path.pieces.len() && !path.is_closed;
        let (curve, joint) =
            (piece(data, member, ""), if is_end { ".DISCONTINUOUS." } else { ".CONTINUOUS." });
        segments.push(instance![data; "COMPOSITE_CURVE_SEGMENT(", joint, ",.T.,", curve, ")"]);
    }
    instance![data; "COMPOSITE_CURVE(", Quoted(name), ",", &segments[..], ",.U.)"]
}

fn piece(data: &mut Data, piece: &Piece, name: &str) -> Id {
    match piece {
        Piece::Lines(corners) => match corners[..] {
            [from, to] if let Some(way) = (to - from).direction() => line(data, [from, to], way, name),
            _ => {
                let corners = points(data, corners);
                instance![data; "POLYLINE(", Quoted(name), ",", &corners[..], ")"]
            }
        },
        Piece::Conic(own) => conic(data, own, name),
        Piece::Spline(own) => spline(data, own, name),
    }
}

fn point(data: &mut Data, point: Point) -> Id {
    instance![data; "CARTESIAN_POINT('',", point, ")"]
}

fn points(data: &mut Data, points: &[Point]) -> Vec<Id> {
    points.iter().map(|&own| point(data, own)).collect()
}

fn direction(data: &mut Data, way: Point) -> Id {
    instance![data; "DIRECTION('',", way, ")"]
}

pub(super) fn placement(data: &mut Data, origin: Point, [x, _, z]: [Point; 3]) -> Id {
    let (origin, z, x) = (point(data, origin), direction(data, z), direction(data, x));
    instance![data; "AXIS2_PLACEMENT_3D('',", origin, ",", z, ",", x, ")"]
}

/// Each end is both a point and a parameter, because programs differ in which they read.
fn trimmed(data: &mut Data, name: &str, basis: Id, ends: [(Id, f64); 2], master: &str) -> Id {
    let [(start, from), (end, to)] = ends;
    instance![data;
        "TRIMMED_CURVE(", Quoted(name), ",", basis, ",(", start, ",PARAMETER_VALUE(", from, ")),(",
        end, ",PARAMETER_VALUE(", to, ")),.T.,", master, ")"
    ]
}

fn line(data: &mut Data, [from, to]: [Point; 2], way: Point, name: &str) -> Id {
    let (start, end, way) = (point(data, from), point(data, to), direction(data, way));
    let vector = instance![data; "VECTOR('',", way, ",1.)"];
    let basis = instance![data; "LINE('',", start, ",", vector, ")"];
    trimmed(data, name, basis, [(start, 0.0), (end, from.distance(to))], ".CARTESIAN.")
}

fn conic(data: &mut Data, conic: &Conic, name: &str) -> Id {
    let (frame, [long, short]) = (placement(data, conic.center, conic.frame), conic.radii);
    let basis = match conic.is_circular() {
        true => instance![data; "CIRCLE('',", frame, ",", long, ")"],
        false => instance![data; "ELLIPSE('',", frame, ",", long, ",", short, ")"],
    };
    let [start, end] = conic.angles().map(|angle| point(data, conic.point_at(angle)));
    let to = conic.start + conic.sweep;
    let to = if to > TAU && !conic.is_whole() { to - TAU } else { to };
    trimmed(data, name, basis, [(start, conic.start), (end, to)], ".PARAMETER.")
}

fn spline(data: &mut Data, spline: &Spline, name: &str) -> Id {
    let (controls, is_closed) = (points(data, &spline.points), spline.points.first() == spline.points.last());
    let runs = spline.knots.chunk_by(|a, b| a == b);
    let (repeats, knots): (Vec<usize>, Vec<f64>) = runs.map(|run| (run.len(), run[0])).unzip();
    let (name, degree, controls, repeats, knots) =
        (Quoted(name), spline.degree, &controls[..], &repeats[..], &knots[..]);
    match spline.weights.as_deref() {
        None => instance![data;
            "B_SPLINE_CURVE_WITH_KNOTS(", name, ",", degree, ",", controls, ",.UNSPECIFIED.,", is_closed, ",.U.,\n",
            repeats, ",", knots, ",.UNSPECIFIED.)"
        ],
        Some(weights) => instance![data;
            "(BOUNDED_CURVE() B_SPLINE_CURVE(", degree, ",", controls, ",.UNSPECIFIED.,", is_closed, ",.U.)\n",
            "B_SPLINE_CURVE_WITH_KNOTS(", repeats, ",", knots, ",.UNSPECIFIED.)\n",
            "CURVE() GEOMETRIC_REPRESENTATION_ITEM() RATIONAL_B_SPLINE_CURVE(", weights, ") REPRESENTATION_ITEM(", name, "))"
        ],
    }
}

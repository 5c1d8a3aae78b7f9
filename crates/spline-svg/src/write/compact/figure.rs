//! The contours that have elements of their own: circles, ellipses and rounded rectangles.

use spline_core::{Arc, Contour, Curve, Point};

use super::digits::{Digits, short};
use super::{Geometry, heading};

/// The ellipse that an arc is part of, as SVG describes it.
pub(super) struct Ellipse {
    pub(super) radii: [f64; 2],
    /// From X to the first radius, within ±45 degrees.
    pub(super) rotation: f64,
    /// Whether the arc turns from X towards Y.
    pub(super) is_positive: bool,
}

impl Ellipse {
    pub(super) fn of(arc: &Arc) -> Self {
        let [u, v] = arc.with_principal_axes().axes();
        let is_positive = u.cross(v).z * arc.sweep_degrees() > 0.0;
        let quarters = (heading(u) / 90.0).round();
        let (radii, rotation) = match arc.radius() {
            Some(radius) => ([radius; 2], 0.0),
            None => (
                if quarters % 2.0 == 0.0 { [u, v] } else { [v, u] }.map(Point::length),
                heading(u) - 90.0 * quarters,
            ),
        };
        Self { radii, rotation, is_positive }
    }

    pub(super) fn reach(&self) -> f64 {
        self.radii[0].max(self.radii[1])
    }
}

/// The element that draws `contour`, and how far its numbers move it. Dashes allow it only if it starts and
/// runs as the element does.
pub(super) fn of(contour: &Contour, is_dashed: bool, digits: Digits) -> Option<(Geometry, f64)> {
    let first = contour.curves().iter().take(2).find_map(as_arc).filter(|_| contour.is_closed())?;
    let ellipse = Ellipse::of(first);
    let mut numbers = Numbers { digits: digits.finer(0.25), text: String::new(), moved: 0.0 };
    let (tag, start) = match contour.curves() {
        [_] if first.is_closed() => whole(first.center(), &ellipse, &mut numbers),
        _ => ("rect", rounded_rectangle(contour, &ellipse, &mut numbers)?),
    };
    let start = Point { z: contour.start().z, ..start };
    let runs_alike = ellipse.is_positive && digits.beyond_noise(start.distance(contour.start())) == 0.0;
    let moved = digits.beyond_noise(numbers.moved);
    ((runs_alike || !is_dashed) && moved <= digits.allowed)
        .then_some((Geometry { tag, attributes: numbers.text }, moved))
}

/// Attributes, and the sum of what their rounding moves.
struct Numbers {
    digits: Digits,
    text: String,
    moved: f64,
}

impl Numbers {
    fn add(&mut self, name: &str, value: f64) -> String {
        let rounded = self.digits.round(value);
        self.moved += (rounded - value).abs();
        if rounded != 0.0 {
            self.text.extend([" ", name, "=\"", &short(rounded), "\""]);
        }
        short(rounded)
    }
}

fn as_arc(curve: &Curve) -> Option<&Arc> {
    if let Curve::Arc(arc) = curve { Some(arc) } else { None }
}

/// Returns the tag, and where the element starts.
fn whole(center: Point, ellipse: &Ellipse, numbers: &mut Numbers) -> (&'static str, Point) {
    let [rx, ry] = ellipse.radii;
    let (x, y) = (numbers.add("cx", center.x), numbers.add("cy", center.y));
    let (sin, cos) = ellipse.rotation.to_radians().sin_cos();
    let start = center + Point::xy(cos, sin) * rx;
    if rx == ry {
        numbers.add("r", rx);
        return ("circle", start);
    }
    numbers.add("rx", rx);
    numbers.add("ry", ry);
    let rotation = numbers.digits.for_angle(ellipse.reach()).round(ellipse.rotation);
    numbers.moved += (rotation - ellipse.rotation).abs().to_radians() * ellipse.reach();
    if rotation != 0.0 {
        numbers.text += &format!(" transform=\"rotate({} {x} {y})\"", short(rotation));
    }
    ("ellipse", start)
}

/// Returns where the element starts, if `contour` is four like corners that turn one way, and the sides between.
fn rounded_rectangle(contour: &Contour, corner: &Ellipse, numbers: &mut Numbers) -> Option<Point> {
    let (bounds, [rx, ry], digits) = (contour.bounds(), corner.radii, numbers.digits);
    let (size, mut quadrants) = (bounds.size(), Vec::new());
    let is_same = |a: f64, b: f64| digits.beyond_noise((a - b).abs()) == 0.0;
    for curve in contour.curves() {
        let chord = curve.end() - curve.start();
        let Some(arc) = as_arc(curve) else {
            let is_side = curve.degree() == 1 && curve.spans().count() == 1;
            (is_side && (is_same(chord.x, 0.0) || is_same(chord.y, 0.0))).then_some(())?;
            continue;
        };
        let (ellipse, from_middle) = (Ellipse::of(arc), arc.center() - bounds.center());
        let outward = curve.start().lerp(curve.end(), 0.5) - arc.center();
        let pairs = [
            (ellipse.radii[0], rx),
            (ellipse.radii[1], ry),
            (ellipse.rotation.to_radians() * rx, 0.0),
            (arc.sweep_degrees().abs().to_radians() * rx, 90_f64.to_radians() * rx),
            (chord.x.abs(), rx),
            (chord.y.abs(), ry),
            (from_middle.x * outward.x.signum(), size.x / 2.0 - rx),
            (from_middle.y * outward.y.signum(), size.y / 2.0 - ry),
        ];
        let quadrant = (outward.x > 0.0, outward.y > 0.0);
        let is_corner =
            pairs.iter().all(|&(a, b)| is_same(a, b)) && ellipse.is_positive == corner.is_positive;
        quadrants.push((is_corner && !quadrants.contains(&quadrant)).then_some(quadrant)?);
    }
    // Sides that cut across would make it shorter or longer.
    let sides: f64 = contour.curves().iter().filter(|curve| curve.degree() == 1).map(Curve::length).sum();
    (quadrants.len() == 4 && is_same(sides / 4.0, (size.x + size.y) / 2.0 - rx - ry)).then_some(())?;
    let values =
        [("x", bounds.min.x), ("y", bounds.min.y), ("width", size.x), ("height", size.y), ("rx", rx)];
    for (name, value) in values.into_iter().chain((rx != ry).then_some(("ry", ry))) {
        numbers.add(name, value);
    }
    Some(bounds.min + Point::X * rx)
}

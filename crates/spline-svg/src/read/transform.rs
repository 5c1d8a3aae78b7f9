//! The `transform` attribute, and the same property in CSS, where its numbers have units.

use spline_core::{Bounds, Point, Transform};
use svgtypes::TransformOrigin;

use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::scanner::Scanner;
use super::viewport::Metrics;

/// Whether `element` is transformed about its own box, and not about the viewport.
pub(super) fn needs_extent(element: &Element) -> bool {
    element.get(Key::TransformBox).is_some_and(|area| !area.eq_ignore_ascii_case("view-box"))
        && [Key::Transform, Key::Translate, Key::Rotate, Key::Scale].iter().any(|&key| element.has(key))
}

/// The map from an element's user units to its parent's, if it has a sound one. Percentages and the origin
/// refer to its `extent` if that is given, and otherwise to the viewport.
pub(super) fn of(
    element: &Element,
    metrics: &Metrics,
    extent: Option<Bounds>,
    log: &mut Log,
) -> Option<Transform> {
    let mut metrics = *metrics;
    metrics.viewport = extent.map_or(metrics.viewport, Bounds::size);
    let mut whole = element.parse(Key::Transform, log, |text| parse(text, metrics.viewport));
    for key in [Key::Scale, Key::Rotate, Key::Translate] {
        let as_function = |text: &str| match text {
            "none" => Some(Transform::IDENTITY),
            _ => parse(&format!("{}({text})", key.name()), metrics.viewport),
        };
        if let Some(outer) = element.parse(key, log, as_function) {
            whole = Some(whole.unwrap_or_default().then(&outer));
        }
    }
    let whole = whole?;
    let origin =
        element.parse(Key::TransformOrigin, log, |text| text.parse::<TransformOrigin>().ok()).map(|origin| {
            Point::xy(metrics.resolve(origin.x_offset, Key::X), metrics.resolve(origin.y_offset, Key::Y))
        });
    let center = [origin, extent.map(|extent| extent.min)].into_iter().flatten().reduce(|a, b| a + b);
    Some(center.map_or(whole, |center| about(center, &whole)))
}

/// The map from the unit square to `extent`.
pub(super) fn onto(extent: Bounds) -> Transform {
    matrix([extent.size().x, 0.0, 0.0, extent.size().y, extent.min.x, extent.min.y])
}

pub(super) fn matrix([a, b, c, d, e, f]: [f64; 6]) -> Transform {
    Transform { axes: [Point::xy(a, b), Point::xy(c, d), Point::Z], origin: Point::xy(e, f) }
}

/// The factor by which it changes lengths, as a mean over the directions.
pub(super) fn scale_of(transform: &Transform) -> f64 {
    transform.axes[0].cross(transform.axes[1]).z.abs().sqrt()
}

fn about(center: Point, transform: &Transform) -> Transform {
    Transform::translation(-center).then(transform).then(&Transform::translation(center))
}

/// A list of functions, in which a move in percent is a share of `size`.
fn parse(text: &str, size: Point) -> Option<Transform> {
    let (mut scanner, mut whole) =
        (Scanner::new(if text == "none" { "" } else { text }), Transform::IDENTITY);
    let takes = |scanner: &mut Scanner, sign: u8| scanner.byte(|byte| (byte == sign).then_some(())).is_some();
    while !scanner.rest().is_empty() {
        let (name, mut numbers, mut count) = (scanner.word(), [0.0; 6], 0);
        let is_3d = takes(&mut scanner, b'3') && takes(&mut scanner, b'd');
        takes(&mut scanner, b'(').then_some(())?;
        while !takes(&mut scanner, b')') {
            let number = scanner.number()?;
            let unit = match (takes(&mut scanner, b'%'), name, count) {
                (false, ..) => factor(scanner.word())?,
                (_, "translate" | "translateX", 0) => size.x / 100.0,
                (_, "translate" | "translateY", _) => size.y / 100.0,
                _ => name.starts_with("scale").then_some(0.01)?,
            };
            *numbers.get_mut(count)? = number * unit;
            count += 1;
        }
        // Depth does not show.
        whole = function(name, &numbers[..count - usize::from(is_3d && count == 3)])?.then(&whole);
    }
    Some(whole)
}

/// An angle, in degrees.
pub(super) fn parse_angle(text: &str) -> Option<f64> {
    let mut scanner = Scanner::new(text);
    Some(scanner.number()? * factor(scanner.word())?).filter(|_| scanner.rest().is_empty())
}

/// From a unit of CSS to user units or degrees.
fn factor(unit: &str) -> Option<f64> {
    Some(match unit {
        "" | "px" | "deg" => 1.0,
        "rad" => 1_f64.to_degrees(),
        "grad" => 0.9,
        "turn" => 360.0,
        "in" => 96.0,
        "cm" => 96.0 / 2.54,
        "mm" => 96.0 / 25.4,
        "pt" => 96.0 / 72.0,
        _ => return None,
    })
}

fn function(name: &str, numbers: &[f64]) -> Option<Transform> {
    let slope = |degrees: f64| degrees.to_radians().tan();
    Some(match (name, numbers) {
        ("matrix", _) => matrix(numbers.try_into().ok()?),
        ("translate" | "translateX", &[x]) => Transform::translation(Point::xy(x, 0.0)),
        ("translateY", &[y]) => Transform::translation(Point::xy(0.0, y)),
        ("translate", &[x, y]) => Transform::translation(Point::xy(x, y)),
        ("scale", &[both]) => Transform::scaling(both, both, 1.0),
        ("scale", &[x, y]) => Transform::scaling(x, y, 1.0),
        ("scaleX", &[x]) => Transform::scaling(x, 1.0, 1.0),
        ("scaleY", &[y]) => Transform::scaling(1.0, y, 1.0),
        ("translateZ" | "scaleZ", &[_]) => Transform::IDENTITY,
        ("rotate" | "rotateZ", &[angle]) => Transform::rotation(Point::Z, angle),
        ("rotate", &[angle, x, y]) => about(Point::xy(x, y), &Transform::rotation(Point::Z, angle)),
        ("skewX" | "skew", &[angle]) => matrix([1.0, 0.0, slope(angle), 1.0, 0.0, 0.0]),
        ("skewY", &[angle]) => matrix([1.0, slope(angle), 0.0, 1.0, 0.0, 0.0]),
        ("skew", &[x, y]) => matrix([1.0, slope(y), slope(x), 1.0, 0.0, 0.0]),
        _ => return None,
    })
}

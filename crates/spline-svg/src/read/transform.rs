//! The `transform` attribute, and the same property in CSS, where its numbers have units.

use spline_core::{Point, Transform};
use svgtypes::TransformOrigin;

use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::scanner::Scanner;
use super::viewport::Metrics;

/// The map from an element's user units to its parent's, if it has a sound one.
pub(super) fn of(element: &Element, metrics: &Metrics, log: &mut Log) -> Option<Transform> {
    let transform = element.parse(Key::Transform, log, parse)?;
    if element.get(Key::TransformBox).is_some_and(|area| area != "view-box") {
        log.not_applied("transform-box was not applied: transforms are about the viewport");
    }
    let Some(origin) = element.parse(Key::TransformOrigin, log, |text| text.parse::<TransformOrigin>().ok())
    else {
        return Some(transform);
    };
    let origin =
        Point::xy(metrics.resolve(origin.x_offset, Key::X), metrics.resolve(origin.y_offset, Key::Y));
    Some(about(origin, &transform))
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

fn parse(text: &str) -> Option<Transform> {
    let (mut scanner, mut whole) =
        (Scanner::new(if text == "none" { "" } else { text }), Transform::IDENTITY);
    while !scanner.rest().is_empty() {
        let (name, mut numbers, mut count) = (scanner.word(), [0.0; 6], 0);
        scanner.byte(|byte| (byte == b'(').then_some(()))?;
        while scanner.byte(|byte| (byte == b')').then_some(())).is_none() {
            *numbers.get_mut(count)? = scanner.number()? * factor(scanner.word())?;
            count += 1;
        }
        whole = function(name, &numbers[..count])?.then(&whole);
    }
    Some(whole)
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
        ("rotate", &[angle]) => Transform::rotation(Point::Z, angle),
        ("rotate", &[angle, x, y]) => about(Point::xy(x, y), &Transform::rotation(Point::Z, angle)),
        ("skewX" | "skew", &[angle]) => matrix([1.0, 0.0, slope(angle), 1.0, 0.0, 0.0]),
        ("skewY", &[angle]) => matrix([1.0, slope(angle), 0.0, 1.0, 0.0, 0.0]),
        ("skew", &[x, y]) => matrix([1.0, slope(y), slope(x), 1.0, 0.0, 0.0]),
        _ => return None,
    })
}

//! The outlines of paths and basic shapes.

use spline_core::{Arc, Point, Result};

use super::css::syntax;
use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::path::Outline;
use super::scanner::Scanner;
use super::viewport::Metrics;

pub(super) fn is_shape(tag: &str) -> bool {
    matches!(tag, "path" | "rect" | "circle" | "ellipse" | "line" | "polyline" | "polygon")
}

/// Draws a shape. One with no size draws nothing.
pub(super) fn draw(element: &Element, metrics: &Metrics, outline: &mut Outline, log: &mut Log) -> Result<()> {
    let mut length = |key| metrics.length(element, key, log);
    let mut point = |x, y| Point::xy(length(x).unwrap_or(0.0), length(y).unwrap_or(0.0));
    match element.tag {
        "line" => {
            outline.move_to(point(Key::X1, Key::Y1))?;
            outline.segment([point(Key::X2, Key::Y2)])
        }
        "circle" => {
            let (center, radius) = (point(Key::Cx, Key::Cy), length(Key::R).unwrap_or(0.0));
            ellipse(center, [radius; 2], outline)
        }
        "ellipse" => ellipse(point(Key::Cx, Key::Cy), radii(length(Key::Rx), length(Key::Ry)), outline),
        "rect" => {
            let (corner, size) = (point(Key::X, Key::Y), point(Key::Width, Key::Height));
            rectangle(corner, size, radii(length(Key::Rx), length(Key::Ry)), outline)
        }
        tag => {
            let key = if tag == "path" { Key::D } else { Key::Points };
            let data = element.turned_on(key).unwrap_or_default();
            let data = syntax::function(data, "path").map_or(data, |(quoted, _)| syntax::unquoted(quoted));
            let fault = if key == Key::D { outline.path(data)? } else { polyline(data, outline)? };
            if let Some(fault) = fault {
                log.fault(element.node, "data", fault, "it was kept up to there");
            }
            if tag == "polygon" { outline.close() } else { Ok(()) }
        }
    }
}

/// A radius that is missing or negative is the same as the other.
fn radii(x: Option<f64>, y: Option<f64>) -> [f64; 2] {
    let [x, y] = [x, y].map(|radius| radius.filter(|&radius| radius >= 0.0));
    [x.or(y), y.or(x)].map(Option::unwrap_or_default)
}

fn ellipse(center: Point, [rx, ry]: [f64; 2], outline: &mut Outline) -> Result<()> {
    if rx <= 0.0 || ry <= 0.0 {
        return Ok(());
    }
    let axes = [Point::X * rx, Point::Y * ry];
    outline.move_to(center + axes[0])?;
    outline.arc(Arc::new(center, axes, 0.0, 360.0)?, center + axes[0])?;
    outline.close()
}

fn rectangle(corner: Point, size: Point, [rx, ry]: [f64; 2], outline: &mut Outline) -> Result<()> {
    if size.x <= 0.0 || size.y <= 0.0 {
        return Ok(());
    }
    let at = |x, y| corner + Point::xy(x, y);
    if rx == 0.0 || ry == 0.0 {
        outline.move_to(corner)?;
        [at(size.x, 0.0), at(size.x, size.y), at(0.0, size.y)]
            .into_iter()
            .try_for_each(|to| outline.segment([to]))?;
        return outline.close();
    }
    let (rx, ry) = (rx.min(size.x / 2.0), ry.min(size.y / 2.0));
    let (right, bottom) = (size.x - rx, size.y - ry);
    outline.move_to(at(rx, 0.0))?;
    let corners = [
        (right > rx, at(right, ry), -90.0),
        (bottom > ry, at(right, bottom), 0.0),
        (right > rx, at(rx, bottom), 90.0),
        (bottom > ry, at(rx, ry), 180.0),
    ];
    for (follows_a_side, center, start) in corners {
        let arc = Arc::new(center, [Point::X * rx, Point::Y * ry], start, 90.0)?;
        if follows_a_side {
            outline.segment([arc.point_at_degrees(start)])?;
        }
        outline.arc(arc, arc.point_at_degrees(start + 90.0))?;
    }
    outline.close()
}

/// Returns the text from the first fault on.
fn polyline<'a>(points: &'a str, outline: &mut Outline) -> Result<Option<&'a str>> {
    let (mut scanner, mut is_first) = (Scanner::new(points), true);
    while !scanner.rest().is_empty() {
        let rest = scanner.rest();
        let Some(point) = scanner.numbers::<2>().map(Point::from) else { return Ok(Some(rest)) };
        if is_first { outline.move_to(point) } else { outline.segment([point]) }?;
        is_first = false;
    }
    Ok(None)
}

//! The colour behind all shapes, which no machine should cut.

use spline_core::{Bounds, Document, Point, Shape};

use super::element::Element;
use super::key::Key;
use super::log::Log;
use super::rgba::Rgba;
use super::source::tag;
use crate::OWN_NAMESPACE;

/// Programs round a page and its background differently, so one may fall short by this share.
const SHORTFALL: f64 = 1e-3;

/// Takes the background from the style of the root, and from the white sheets under all other shapes.
pub(super) fn settle(root: &Element, document: &mut Document, log: &mut Log) {
    let clear = Rgba { alpha: 0.0, ..Rgba::WHITE };
    let parse = |text: &str| if text == "none" { Some(clear) } else { Rgba::parse(text, Rgba::BLACK) };
    let styled = root.parse(Key::BackgroundColor, log, parse).filter(|rgba| rgba.alpha > 0.0);
    if styled.is_some_and(|rgba| rgba.alpha < 1.0 || document.page.is_none()) {
        log.not_applied("a background-color that is see-through, or has no page to fill, was not applied");
    }
    let (Some(page), shapes) = (&mut document.page, &mut document.shapes) else { return };
    page.background = styled.filter(|rgba| rgba.alpha == 1.0).map(|rgba| rgba.color);

    // The writer marks a background, which may then have any colour.
    let first = root.node.children().find(|&node| tag(node) == Some("path"));
    let is_marked = first.is_some_and(|path| path.attribute((OWN_NAMESPACE, "role")) == Some("background"));
    let is_white = |shape: &Shape| shape.style.fill == Some(Rgba::WHITE.color);
    let sheets = match shapes.first() {
        Some(first) if is_marked => usize::from(is_sheet(first, page.bounds)),
        _ => shapes.iter().position(|shape| !(is_white(shape) && is_sheet(shape, page.bounds))).unwrap_or(0),
    };
    if let Some(top) = shapes.drain(..sheets).next_back() {
        page.background = top.style.fill;
    }
}

/// Whether `shape` is an opaque rectangle with no stroke that covers the page.
fn is_sheet(shape: &Shape, page: Bounds) -> bool {
    let [outline] = &shape.contours[..] else { return false };
    let is_plain = shape.style.stroke.is_none() && shape.style.fill_opacity == 1.0;
    if !is_plain || outline.curves().iter().any(|curve| curve.degree() > 1) {
        return false;
    }
    let slack = SHORTFALL * page.size().x.min(page.size().y);
    let sides: Vec<(Point, Point)> = outline
        .spans()
        .filter(|side| side.start().distance(side.end()) > slack)
        .filter_map(|side| Some((side.start(), (side.end() - side.start()).direction()?)))
        .collect();
    let turns = sides
        .iter()
        .zip(sides.iter().cycle().skip(1))
        .map(|(one, next)| (one.1.cross(next.1).z, one.1.dot(next.1)));
    let corners: Vec<f64> = turns.filter(|&(_, ahead)| ahead < 1.0 - 1e-6).map(|(turn, _)| turn).collect();
    let is_rectangle = corners.len() == 4 && corners.iter().sum::<f64>().abs() > 4.0 - 1e-3;
    let Bounds { min, max } = page;
    is_rectangle
        && [min, max, Point::xy(min.x, max.y), Point::xy(max.x, min.y)].iter().all(|&point| {
            sides.iter().all(|&(start, along)| along.cross(point - start).z * corners[0] > -slack)
        })
}

//! A page's size, its content, and what else lies on it.

use hayro_syntax::content::UntypedIter;
use hayro_syntax::object::{Array, Dict, Name, Object};
use hayro_syntax::page::{Page, Rotation};
use kurbo::Affine;
use spline_core::{Bounds, Color, Point, Shape};
use spline_io::{Error, Result, WarningKind, Warnings};

use super::inflate::Inflation;
use crate::MM_PER_POINT;

/// The page as a viewer shows it, in mm, and the way there from its own coordinates.
pub(super) fn sheet(page: &Page<'_>) -> Result<(Bounds, Affine)> {
    let has_area = |area: &hayro_syntax::object::Rect| area.width() > 0.0 && area.height() > 0.0;
    let area = [page.intersected_crop_box(), page.media_box()].into_iter().find(has_area);
    let area = area.ok_or_else(|| Error::invalid("the page has no size"))?;
    let unit = page.raw().get::<f64>("UserUnit").filter(|&unit| unit > 0.0).unwrap_or(1.0);
    let [cos, sin] = match page.rotation() {
        Rotation::None => [1.0, 0.0],
        Rotation::Horizontal => [0.0, -1.0],
        Rotation::Flipped => [-1.0, 0.0],
        Rotation::FlippedHorizontal => [0.0, 1.0],
    };
    let turn = Affine::scale(unit * MM_PER_POINT) * Affine::new([cos, sin, -sin, cos, 0.0, 0.0]);
    let shown = turn.transform_rect_bbox(kurbo::Rect::new(area.x0, area.y0, area.x1, area.y1));
    if !(shown.area() > 0.0 && shown.size().max_side() < spline_core::MAX_MAGNITUDE) {
        return Err(Error::invalid("the size of the page is out of range"));
    }
    let sheet = Bounds { min: Point::ZERO, max: Point::xy(shown.width(), shown.height()) };
    Ok((sheet, turn.then_translate(-shown.origin().to_vec2())))
}

/// The page's streams as one, and whether they could all be decoded.
pub(super) fn content(page: &Page<'_>, inflation: &mut Inflation) -> Result<(Vec<u8>, bool)> {
    let streams: Vec<Option<Object>> = match page.raw().get::<Object>("Contents") {
        Some(Object::Array(streams)) => {
            let found = streams.iter::<Object>().map(Some).chain(std::iter::repeat(None));
            found.take(streams.raw_iter().count()).collect()
        }
        Some(Object::Null(_)) => Vec::new(),
        None if !page.raw().contains_key("Contents") => Vec::new(),
        only => vec![only],
    };
    let (mut all, mut is_sound) = (Vec::new(), true);
    for stream in streams {
        let decoded = stream.and_then(Object::into_stream).map(|stream| inflation.decode(&stream));
        let (data, is_whole) = decoded.transpose()?.unwrap_or_default();
        // A stream with no filter costs nothing to decode, but may be listed again and again.
        inflation.spend(if matches!(data, std::borrow::Cow::Borrowed(_)) { data.len() } else { 0 })?;
        all.extend_from_slice(&data);
        all.push(b'\n');
        is_sound &= is_whole;
    }
    Ok((all, is_sound))
}

/// Whether it paints anything. A page that cannot be read may.
pub(super) fn has_content(page: &Page<'_>, inflation: &mut Inflation) -> bool {
    const PAINTING: [&str; 16] =
        ["S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "sh", "Do", "BI", "Tj", "TJ", "'", "\""];
    let Ok((content, true)) = content(page, inflation) else { return true };
    let mut instructions = UntypedIter::new(&content);
    while let Some(instruction) = instructions.next() {
        if PAINTING.iter().any(|operator| operator.as_bytes() == &**instruction.operator) {
            return true;
        }
    }
    false
}

pub(super) fn warn_of_annotations(page: &Page<'_>, warnings: &mut Warnings) {
    const HIDDEN_OR_NOT_FOR_VIEW: u32 = 2 | 32;
    let is_drawn = |annotation: &Dict| {
        let is_plain = matches!(annotation.get::<Name>("Subtype").as_deref(), Some(b"Link" | b"Popup"));
        !is_plain && annotation.get::<u32>("F").unwrap_or(0) & HIDDEN_OR_NOT_FOR_VIEW == 0
    };
    let Some(annotations) = page.raw().get::<Array>("Annots") else { return };
    let count = annotations.iter::<Object>().filter_map(Object::into_dict).filter(is_drawn).count();
    warnings.add_count(
        WarningKind::LeftOut,
        "annotations, such as comments and form fields, were left out",
        count,
    );
}

/// The page. A rectangle that covers it, under other shapes, is its background and no longer a shape, if it is
/// white or marked as such.
pub(super) fn with_background(sheet: Bounds, is_marked: bool, shapes: &mut Vec<Shape>) -> spline_core::Page {
    let marked = shapes.first().filter(|_| is_marked).and_then(|shape| shape.style.fill);
    let color = marked.unwrap_or(Color([255; 3]));
    // Some programs round the page's size to whole points, and its background otherwise.
    let slack = MM_PER_POINT;
    let is_background = |shape: &Shape| {
        let ([outline], style) = (&shape.contours[..], shape.style) else { return false };
        let (Bounds { min, max }, size) = (outline.bounds(), outline.bounds().size());
        let is_corner = |point: Point| [min.x, max.x].contains(&point.x) && [min.y, max.y].contains(&point.y);
        (style.fill, style.stroke, style.fill_opacity) == (Some(color), None, 1.0)
            && outline.spans().all(|span| span.degree() == 1 && is_corner(span.end()))
            && (outline.length() - 2.0 * (size.x + size.y)).abs() < 1e-6
            && min.x.max(min.y).max(sheet.max.x - max.x).max(sheet.max.y - max.y) <= slack
    };
    let mut page = spline_core::Page::new(sheet);
    let count = shapes.iter().take_while(|shape| is_background(shape)).count();
    if (1..shapes.len()).contains(&count) {
        shapes.drain(..count);
        page.background = Some(color);
    }
    page
}

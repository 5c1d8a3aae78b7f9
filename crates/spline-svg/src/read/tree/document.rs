//! A document from a user's own tree.

use spline_core::{Color, Document, FillRule, Shape, Transform, Unit};
use spline_io::{Reading, Result};
use usvg::{Group, Node, Paint, Tree};

use super::{contours, within};
use crate::read::log::{self, Log};
use crate::read::viewport::CSS_DPI;
use crate::read::{ReadOptions, page, paint, transform};

/// The shapes of a tree that usvg has parsed, in mm, with Y up from the foot of the page. Needs the
/// feature `usvg`.
///
/// A tree is in pixels, so give the `dpi` that it was parsed with (default: 96), or the `unit` that a
/// pixel stands for. It is in f32 and has no arcs or layers: [`read`](crate::read()) keeps more.
pub fn from_usvg(tree: &Tree, options: &ReadOptions) -> Result<Reading> {
    let pixel = if options.unit.is_some() { 1.0 } else { 25.4 / options.checked_dpi()?.unwrap_or(CSS_DPI) };
    let placed = page::flip(0.0, tree.size().height().into()).then(&Transform::scaling(pixel, pixel, 1.0));
    let mut import = Import { options, log: Log::default(), shapes: Vec::new(), points: 0 };
    import.group(tree.root(), &Around { transform: placed, opacity: 1.0, text_id: "", depth: 0 })?;
    let document = Document::new(import.shapes, options.unit.or(Some(Unit::Millimeter)));
    Ok(Reading::new(document, import.log.warnings))
}

struct Import<'a> {
    options: &'a ReadOptions,
    log: Log,
    shapes: Vec<Shape>,
    points: usize,
}

/// What a node takes from the nodes around it.
struct Around<'a> {
    transform: Transform,
    opacity: f32,
    text_id: &'a str,
    depth: usize,
}

impl Import<'_> {
    fn group(&mut self, group: &Group, outer: &Around) -> Result<()> {
        self.options.limits.check_nesting(outer.depth)?;
        let (transform, opacity) = (within(group, &outer.transform), outer.opacity * group.opacity().get());
        let around = Around { transform, opacity, depth: outer.depth + 1, ..*outer };
        self.log.not_applied_where([
            (group.clip_path().is_some(), log::CLIPS),
            (group.mask().is_some(), log::MASKS),
            (!group.filters().is_empty(), log::FILTERS),
        ]);
        for node in group.children() {
            match node {
                Node::Group(group) => self.group(group, &around)?,
                Node::Path(path) => self.path(path, &around)?,
                Node::Image(_) => self.log.left_out(log::IMAGES),
                Node::Text(_) if self.options.skip_text => self.log.left_out(log::TEXT),
                Node::Text(text) => self.group(text.flattened(), &Around { text_id: text.id(), ..around })?,
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, around: &Around) -> Result<()> {
        let fill = path.fill().map(|fill| (fill.paint(), fill.opacity().get()));
        let stroke = path.stroke().map(|stroke| (stroke.paint(), stroke.opacity().get()));
        let clear_outline = stroke.filter(|&(_, opacity)| fill.is_none() && opacity == 0.0);
        let stroke = clear_outline.map(|(paint, _)| (paint, 1.0)).or(stroke);
        let inks = [fill, stroke].map(|ink| ink.filter(|&(_, opacity)| opacity > 0.0));
        let shows = path.is_visible() && around.opacity > 0.0 && inks.iter().any(Option::is_some);
        if !shows && !self.options.include_hidden {
            self.log.left_out(log::HIDDEN);
            return Ok(());
        }
        let stroke = path.stroke().filter(|_| inks[1].is_some());
        self.log.not_applied_where([
            (inks.iter().flatten().any(|(paint, _)| !matches!(paint, Paint::Color(_))), log::GRADIENTS),
            (inks.iter().flatten().any(|(_, opacity)| opacity * around.opacity < 1.0), log::OPACITY),
            (stroke.is_some_and(|stroke| stroke.dasharray().is_some()), log::DASHES),
        ]);
        if clear_outline.is_some() {
            self.log.not_applied(log::CLEAR_OUTLINES);
        }
        self.points += path.data().points().len();
        self.options.limits.check_points(self.points)?;

        let mut shape = Shape::new(contours(path, &around.transform, inks[0].is_some() && stroke.is_none())?);
        shape.name = [path.id(), around.text_id].into_iter().find(|id| !id.is_empty()).map(str::to_owned);
        [shape.style.fill, shape.style.stroke] = inks.map(|ink| ink.map(|(paint, _)| color(paint)));
        let scale = transform::scale_of(&around.transform);
        shape.style.stroke_width = stroke.map(|stroke| f64::from(stroke.width().get()) * scale);
        if path.fill().is_some_and(|fill| fill.rule() == usvg::FillRule::EvenOdd) {
            shape.style.fill_rule = FillRule::EvenOdd;
        }
        self.shapes.extend((!shape.contours.is_empty()).then_some(shape));
        Ok(())
    }
}

fn color(paint: &Paint) -> Color {
    let first = match paint {
        Paint::Color(color) => Some(*color),
        Paint::LinearGradient(gradient) => gradient.stops().first().map(usvg::Stop::color),
        Paint::RadialGradient(gradient) => gradient.stops().first().map(usvg::Stop::color),
        Paint::Pattern(_) => None,
    };
    first.map_or(paint::GREY, |color| Color([color.red, color.green, color.blue]))
}

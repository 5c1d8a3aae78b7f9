//! A document from a user's own tree.

use spline_core::{
    Bounds, Color, Dashes, Document, FillRule, LineCap, LineJoin, Page, Point, Shape, Transform, Unit,
};
use spline_io::{Reading, Result};
use usvg::{Group, Node, Paint, Tree};

use super::{contours, within};
use crate::read::gradient::Ramp;
use crate::read::log::{self, Log};
use crate::read::rgba::Rgba;
use crate::read::stroke::USUAL_MITER_LIMIT;
use crate::read::viewport::CSS_DPI;
use crate::read::{ReadOptions, overlap, page, paint, transform};

/// The shapes of a tree that usvg has parsed, in mm, with Y up from the foot of the page. Needs the
/// feature `usvg`.
///
/// A tree is in pixels, so give the `dpi` that it was parsed with (default: 96), or the `unit` that a
/// pixel stands for. It is in f32 and has no arcs or layers, and its clips are not applied: [`read`](crate::read()) keeps more.
pub fn from_usvg(tree: &Tree, options: &ReadOptions) -> Result<Reading> {
    let pixel = if options.unit.is_some() { 1.0 } else { 25.4 / options.checked_dpi()?.unwrap_or(CSS_DPI) };
    let placed = page::flip(0.0, tree.size().height().into()).then(&Transform::scaling(pixel, pixel, 1.0));
    let mut import =
        Import { options, log: Log::default(), shapes: Vec::new(), points: 0, overlap_steps: 20_000_000 };
    import.group(tree.root(), &Around { transform: placed, opacity: 1.0, text_id: "", depth: 0 })?;
    let mut document = Document::new(import.shapes, options.unit.or(Some(Unit::Millimeter)));
    let size = Point::xy(tree.size().width().into(), tree.size().height().into());
    document.page = Some(Page::new(Bounds::at(Point::ZERO).with(size * pixel)));
    Ok(Reading::new(document, import.log.warnings))
}

struct Import<'a> {
    options: &'a ReadOptions,
    log: Log,
    shapes: Vec<Shape>,
    points: usize,
    overlap_steps: usize,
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
            (group.clip_path().is_some(), "clips were not applied: the shapes are whole"),
            (group.mask().is_some(), "masks were not applied"),
            (!group.filters().is_empty(), log::FILTERS),
            (group.blend_mode() != usvg::BlendMode::Normal, log::BLEND_MODES),
        ]);
        let first = self.shapes.len();
        for node in group.children() {
            match node {
                Node::Group(group) => self.group(group, &around)?,
                Node::Path(path) => self.path(path, &around)?,
                Node::Image(_) => self.log.left_out(log::IMAGES),
                Node::Text(_) if self.options.skip_text => self.log.left_out(log::TEXT),
                Node::Text(text) => self.group(text.flattened(), &Around { text_id: text.id(), ..around })?,
            }
        }
        if group.opacity().get() < 1.0 && overlap::is_among(&self.shapes[first..], &mut self.overlap_steps) {
            self.log.not_applied(log::OVERLAPS);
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
            self.log.hidden(log::HIDDEN);
            return Ok(());
        }
        let stroke = path.stroke().filter(|_| inks[1].is_some());
        let ramps = inks.map(|ink| ink.and_then(|(paint, _)| ramp(paint)));
        self.log.not_applied_where([
            (ramps.iter().flatten().any(|ramp| ramp.is_varied), log::GRADIENTS),
            (inks.iter().flatten().any(|(paint, _)| matches!(paint, Paint::Pattern(_))), log::PATTERNS),
        ]);
        if clear_outline.is_some() {
            self.log.not_applied(log::CLEAR_OUTLINES);
        }
        self.points += path.data().points().len();
        self.options.limits.check_points(self.points)?;

        let mut shape = Shape::new(contours(path, &around.transform, inks[0].is_some() && stroke.is_none())?);
        shape.name = [path.id(), around.text_id].into_iter().find(|id| !id.is_empty()).map(str::to_owned);
        let veil = if around.opacity > 0.0 { around.opacity } else { 1.0 };
        let opacity = |i: usize| {
            ramps[i].zip(inks[i]).map_or(1.0, |(ramp, (_, own))| ramp.rgba.alpha * f64::from(own * veil))
        };
        [shape.style.fill, shape.style.stroke] = ramps.map(|ramp| ramp.map(|ramp| ramp.rgba.color));
        [shape.style.fill_opacity, shape.style.stroke_opacity] = [0, 1].map(opacity);
        if let Some(stroke) = stroke {
            set_stroke(&mut shape, stroke, transform::scale_of(&around.transform))?;
        }
        if path.fill().is_some_and(|fill| fill.rule() == usvg::FillRule::EvenOdd) {
            shape.style.fill_rule = FillRule::EvenOdd;
        }
        self.shapes.extend((!shape.contours.is_empty()).then_some(shape));
        Ok(())
    }
}

fn set_stroke(shape: &mut Shape, stroke: &usvg::Stroke, scale: f64) -> Result<()> {
    let scaled = |length: f32| f64::from(length) * scale;
    let (style, limit) = (&mut shape.style, f64::from(stroke.miterlimit().get()));
    style.stroke_width = Some(scaled(stroke.width().get()));
    style.line_cap = Some(match stroke.linecap() {
        usvg::LineCap::Butt => LineCap::Butt,
        usvg::LineCap::Round => LineCap::Round,
        usvg::LineCap::Square => LineCap::Square,
    });
    style.line_join = Some(match stroke.linejoin() {
        usvg::LineJoin::Miter | usvg::LineJoin::MiterClip => LineJoin::Miter,
        usvg::LineJoin::Round => LineJoin::Round,
        usvg::LineJoin::Bevel => LineJoin::Bevel,
    });
    style.miter_limit = (limit != USUAL_MITER_LIMIT).then_some(limit);
    let lengths: Vec<_> = stroke.dasharray().unwrap_or_default().iter().copied().map(scaled).collect();
    shape.dashes = Dashes::new(&lengths, scaled(stroke.dashoffset()))?;
    Ok(())
}

fn ramp(paint: &Paint) -> Option<Ramp> {
    let rgba = |color: usvg::Color, alpha| Rgba { color: Color([color.red, color.green, color.blue]), alpha };
    let stop =
        |stop: &usvg::Stop| (stop.offset().get().into(), rgba(stop.color(), stop.opacity().get().into()));
    Ramp::of(&match paint {
        Paint::Color(color) => vec![(0.0, rgba(*color, 1.0))],
        Paint::LinearGradient(gradient) => gradient.stops().iter().map(stop).collect(),
        Paint::RadialGradient(gradient) => gradient.stops().iter().map(stop).collect(),
        Paint::Pattern(_) => vec![(0.0, Rgba { color: paint::GREY, alpha: 1.0 })],
    })
}

//! The elements that paint, and the shapes that they become.

use spline_core::{Contour, MAX_MAGNITUDE, Shape, Style};
use spline_io::{Error, Result};

use super::{Context, Walk};
use crate::read::element::Element;
use crate::read::key::Key;
use crate::read::path::Outline;
use crate::read::{geometry, log, transform};

impl<'a> Walk<'a> {
    /// Kept out of line, so that its locals are not on the stack at every level of nesting.
    #[inline(never)]
    pub(super) fn leaf(
        &mut self,
        element: &Element<'a>,
        context: &Context<'a>,
        name: Option<&str>,
    ) -> Result<()> {
        match element.tag {
            "image" => self.log.left_out(log::IMAGES),
            "foreignObject" => self.log.left_out("foreign objects, such as HTML, were left out"),
            "flowRoot" => self.log.left_out("flowed text was left out; convert it to paths in Inkscape"),
            "text" if self.options.skip_text => self.log.left_out(log::TEXT),
            #[cfg(feature = "text")]
            "text" => return self.text(element, context, name),
            #[cfg(not(feature = "text"))]
            "text" => self.log.left_out(format!("{}: this build lacks the feature `text`", log::TEXT)),
            "line" => {
                return self.shape(
                    element,
                    &Context { paint: context.paint.without_fill(), ..*context },
                    name,
                );
            }
            _ => return self.shape(element, context, name),
        }
        Ok(())
    }

    fn shape(&mut self, element: &Element, context: &Context, name: Option<&str>) -> Result<()> {
        let Some(style) = self.style(element, context) else { return Ok(()) };
        if context.paint.has_markers() && matches!(element.tag, "path" | "line" | "polyline" | "polygon") {
            self.log.not_applied("markers, such as arrowheads, were not applied");
        }
        if element.has_css_geometry {
            self.log.not_applied("positions, sizes and path data in CSS were not applied");
        }
        let is_only_filled = style.fill.is_some() && style.stroke.is_none();
        let mut outline = Outline::new(&mut self.pen, &context.transform, is_only_filled);
        geometry::draw(element, &context.metrics, &mut outline, &mut self.log)?;
        let contours = outline.finish()?;
        self.add(contours, style, context, name)
    }

    /// How `element` is painted, unless it is left out because it cannot be seen.
    pub(in crate::read) fn style(&mut self, element: &Element, context: &Context) -> Option<Style> {
        let clear_outline = context.paint.as_clear_outline();
        let paint = clear_outline.as_ref().unwrap_or(&context.paint);
        if !self.options.include_hidden {
            if !(context.is_displayed && context.is_visible) {
                self.log.left_out(log::HIDDEN);
                return None;
            }
            if !paint.shows() {
                self.log.left_out(
                    "shapes with no visible fill or stroke were left out; --include-hidden reads them",
                );
                return None;
            }
        }
        if clear_outline.is_some() {
            self.log.not_applied(log::CLEAR_OUTLINES);
        }
        let is_on_screen = element.is(Key::VectorEffect, "non-scaling-stroke");
        let scale = if is_on_screen { self.pixel } else { transform::scale_of(&context.transform) };
        Some(paint.style(scale, &mut self.log))
    }

    pub(in crate::read) fn add(
        &mut self,
        contours: Vec<Contour>,
        style: Style,
        context: &Context,
        name: Option<&str>,
    ) -> Result<()> {
        if contours.is_empty() {
            self.log.left_out("shapes with no size were left out");
            return Ok(());
        }
        if style.stroke_width.is_some_and(|width| !(0.0..=MAX_MAGNITUDE).contains(&width)) {
            return Err(Error::invalid("the stroke width is beyond the limit of 1e50"));
        }
        let mut shape = Shape::new(contours);
        self.points += shape.curves().map(|curve| curve.points().len()).sum::<usize>();
        self.options.limits.check_points(self.points)?;
        // Every shape has its own copy of the name of its layer.
        self.name_bytes += context.layer.map_or(0, str::len) as u64;
        self.options.limits.check_inflated(self.name_bytes)?;
        (shape.name, shape.layer, shape.style) =
            (name.map(str::to_owned), context.layer.map(str::to_owned), style);
        self.shapes.push(shape);
        Ok(())
    }
}

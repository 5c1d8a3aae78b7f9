//! The elements that paint, and the shapes that they become.

use spline_core::{Contour, Group, LineCap, MAX_MAGNITUDE, Shape, Style};
use spline_io::{Error, Result};

use super::{Context, Purpose, Walk};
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
        context: &Context,
        name: Option<&str>,
    ) -> Result<()> {
        let has_letters = || {
            element.node.descendants().any(|node| {
                node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty())
                    || node.has_tag_name("tref")
            })
        };
        match element.tag {
            "line" => {
                return self.shape(
                    element,
                    &Context { paint: context.paint.without_fill(), ..context.clone() },
                    name,
                );
            }
            tag if geometry::is_shape(tag) => return self.shape(element, context, name),
            "text" | "flowRoot" if !has_letters() => {}
            _ if !context.is_displayed && !self.includes_hidden() => self.hidden(log::HIDDEN),
            "image" => self.log.left_out(log::IMAGES),
            "foreignObject" => self.log.left_out(log::FOREIGN_OBJECTS),
            "flowRoot" => self.log.left_out("flowed text was left out; convert it to paths in Inkscape"),
            _ if self.options.skip_text => self.log.left_out(log::TEXT),
            #[cfg(feature = "text")]
            _ => return self.text(element, context, name),
            #[cfg(all(not(feature = "text"), target_family = "wasm"))]
            _ => self
                .log
                .left_out(format!("{}: there are no fonts here; convert it to outlines first", log::TEXT)),
            #[cfg(all(not(feature = "text"), not(target_family = "wasm")))]
            _ => self.log.left_out(format!("{}: this build lacks the feature `text`", log::TEXT)),
        }
        Ok(())
    }

    fn shape(&mut self, element: &Element<'a>, context: &Context, name: Option<&str>) -> Result<()> {
        if let Some(style) = self.style(context) {
            let is_only_filled = style.fill.is_some() && style.stroke.is_none();
            let mut outline = Outline::new(&mut self.pen, &context.transform, is_only_filled)
                .keeping_dots(style.line_cap.is_some_and(|cap| cap != LineCap::Butt));
            geometry::draw(element, &context.metrics, &mut outline, &mut self.log)?;
            let contours = outline.finish()?;
            self.add(contours, style, element, context, name)?;
        }
        let is_marked =
            context.markers != [None; 3] && matches!(element.tag, "path" | "line" | "polyline" | "polygon");
        let is_painted = matches!(self.asides.purpose, Purpose::Drawing | Purpose::Mask);
        if is_marked && is_painted && (context.is_displayed && context.is_visible || self.includes_hidden()) {
            self.markers(element, context)?;
        }
        Ok(())
    }

    /// How a shape is painted, in its own user units, unless it is left out because it cannot be seen.
    pub(in crate::read) fn style(&mut self, context: &Context) -> Option<Style> {
        let is_shown = context.is_displayed && context.is_visible;
        let clear_outline = match self.asides.purpose {
            Purpose::Drawing => context.paint.as_clear_outline(),
            Purpose::Mask => None,
            Purpose::Clip => return is_shown.then(|| context.paint.style_in_clip()),
            Purpose::Extent => return context.is_displayed.then(Style::default),
        };
        let paint = clear_outline.as_ref().unwrap_or(&context.paint);
        if !(self.includes_hidden() || is_shown && paint.shows()) {
            self.hidden(if is_shown { "shapes with no visible fill or stroke" } else { log::HIDDEN });
            return None;
        }
        if clear_outline.is_some() {
            self.log.not_applied(log::CLEAR_OUTLINES);
        }
        Some(paint.style(&mut self.log))
    }

    pub(in crate::read) fn add(
        &mut self,
        contours: Vec<Contour>,
        style: Style,
        element: &Element,
        context: &Context,
        name: Option<&str>,
    ) -> Result<()> {
        if contours.is_empty() {
            self.log.empty_shape();
            return Ok(());
        }
        let mut shape = Shape::new(contours);
        shape.style = style;
        if style.stroke.is_some() {
            self.scale_stroke(&mut shape, element, context)?;
        }
        self.points += shape.curves().map(|curve| curve.points().len()).sum::<usize>();
        self.options.limits.check_points(self.points)?;
        if self.asides.purpose == Purpose::Drawing {
            shape.name = name.map(str::to_owned);
            self.groups.place(&mut shape);
        }
        let dashes = shape.dashes.as_ref().map_or(0, |dashes| size_of_val(dashes.lengths()));
        let layer = shape.layer.as_ref().map_or(0, String::len);
        self.copied_bytes += (layer + shape.groups.len() * size_of::<Group>() + dashes) as u64;
        self.options.limits.check_inflated(self.copied_bytes)?;
        self.shapes.push(shape);
        Ok(())
    }

    /// Brings the width and the dashes of a stroke from user units into the document's.
    fn scale_stroke(&mut self, shape: &mut Shape, element: &Element, context: &Context) -> Result<()> {
        let stroke = &context.paint.stroke;
        let [across, along] = match element.is(Key::VectorEffect, "non-scaling-stroke") {
            true => [self.pixel; 2],
            false => stroke.scales(&context.transform, &shape.contours).unwrap_or_else(|| {
                self.log.not_applied(log::UNEVEN_STROKES);
                [transform::scale_of(&context.transform); 2]
            }),
        };
        if !(0.0..=MAX_MAGNITUDE).contains(&(stroke.width * across)) {
            return Err(Error::invalid("the stroke width is beyond the limit of 1e50"));
        }
        shape.style.stroke_width = Some(stroke.width * across);
        if stroke.is_dashed() {
            let positive = |text: &str| text.parse::<f64>().ok().filter(|&length| length > 0.0);
            let stated = element.parse(Key::PathLength, &mut self.log, positive);
            let length = || shape.contours.iter().map(Contour::length).sum::<f64>();
            shape.dashes = stroke.dashes(stated.map_or(along, |stated| length() / stated))?;
        }
        Ok(())
    }
}

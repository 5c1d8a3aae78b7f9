//! The elements that hold or call for others.

use spline_core::{Bounds, Point, Transform};
use spline_io::Result;

use super::{Context, Purpose, Walk};
use crate::INKSCAPE_NAMESPACE;
use crate::read::element::Element;
use crate::read::key::Key;
use crate::read::source::{locate, tag};
use crate::read::viewport::ViewBox;
use crate::read::{clones, geometry, log};

/// Whether an element with this tag is painted where it stands.
fn is_graphic(tag: &str) -> bool {
    geometry::is_shape(tag)
        || matches!(
            tag,
            "g" | "a" | "switch" | "svg" | "use" | "text" | "image" | "foreignObject" | "flowRoot"
        )
}

impl<'a> Walk<'a> {
    pub(super) fn container(
        &mut self,
        element: &Element<'a>,
        context: &Context,
        clone: Option<&Element<'a>>,
    ) -> Result<()> {
        if self.asides.purpose == Purpose::Clip {
            if !self.lineage[0].has_attribute((INKSCAPE_NAMESPACE, "version")) {
                return Ok(());
            }
            self.log.not_applied("a group within a clip counts as in Inkscape; browsers pass over it");
        }
        let depth = self.groups.depth();
        clone.into_iter().chain([element]).for_each(|named| self.groups.enter(named));
        match element.tag {
            "svg" | "symbol" => self.viewport(element, context, clone)?,
            _ => self.children(element, context)?,
        }
        self.groups.leave_to(depth);
        Ok(())
    }

    pub(super) fn children(&mut self, parent: &Element<'a>, context: &Context) -> Result<()> {
        let (is_switch, mut has_passed_html) = (parent.tag == "switch", false);
        self.descend(parent, |walk| {
            for node in parent.node.children().filter(|&node| tag(node).is_some_and(is_graphic)) {
                let element = Element::new(node, &walk.sheet, &parent.variables)?;
                match (element.meets_conditions(), is_switch) {
                    (true, true) if element.tag == "foreignObject" => has_passed_html = true,
                    (true, true) => return walk.element(&element, context, None),
                    (true, false) => walk.element(&element, context, None)?,
                    (false, true) => {}
                    (false, false) => {
                        walk.log.left_out("elements for other languages or programs were left out");
                    }
                }
            }
            if has_passed_html && context.is_displayed {
                walk.log.left_out(log::FOREIGN_OBJECTS);
            }
            Ok(())
        })
    }

    fn descend(&mut self, parent: &Element<'a>, within: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        self.options.limits.check_nesting(self.lineage.len()).map_err(|error| locate(error, parent.node))?;
        self.lineage.push(parent.node);
        within(self)?;
        self.lineage.pop();
        Ok(())
    }

    #[inline(never)]
    pub(super) fn clone_of(&mut self, clone: &Element<'a>, context: &Context) -> Result<()> {
        let Some(original) = self.links.target(clone.node) else {
            match clones::href(clone.node).unwrap_or_default() {
                href if href.starts_with('#') || href.is_empty() => {
                    self.log.fault(
                        clone.node,
                        "href",
                        href,
                        "nothing has that id, so the clone was left out",
                    );
                }
                _ => self.log.left_out("clones from other files were left out: no other file is opened"),
            }
            return Ok(());
        };
        if !tag(original).is_some_and(|tag| tag == "symbol" || is_graphic(tag)) {
            self.log.left_out("clones of what cannot be drawn were left out");
            return Ok(());
        }
        let original = Element::new(original, &self.sheet, &clone.variables)?;
        self.descend(clone, |walk| walk.element(&original, context, Some(clone)))
    }

    /// Moves by the `x` and `y` of `element`, within its transform.
    pub(super) fn shift(&mut self, element: &Element, context: &mut Context) {
        let offset =
            [Key::X, Key::Y].map(|key| context.metrics.length(element, key, &mut self.log).unwrap_or(0.0));
        context.transform = Transform::translation(offset.into()).then(&context.transform);
    }

    #[inline(never)]
    fn viewport(
        &mut self,
        element: &Element<'a>,
        outer: &Context,
        clone: Option<&Element<'a>>,
    ) -> Result<()> {
        let [width, height] = [Key::Width, Key::Height].map(|key| {
            clone
                .into_iter()
                .chain([element])
                .find_map(|sized| outer.metrics.length(sized, key, &mut self.log))
        });
        let size =
            Point::xy(width.unwrap_or(outer.metrics.viewport.x), height.unwrap_or(outer.metrics.viewport.y));
        let mut context = outer.clone();
        self.shift(element, &mut context);
        let view_box = ViewBox::of(element, &mut self.log);
        self.window(element, context, size, view_box)
    }

    /// Reads the children of `element` into a window of this `size`, which clips them unless `overflow` shows them.
    pub(super) fn window(
        &mut self,
        element: &Element<'a>,
        mut context: Context,
        size: Point,
        view_box: Option<ViewBox>,
    ) -> Result<()> {
        let (first, frame) = (self.shapes.len(), context.transform);
        let has_area = size.x > 0.0 && size.y > 0.0;
        context.is_displayed &= has_area;
        context.metrics.viewport = view_box.map_or(size, |view_box| view_box.size);
        if let Some(view_box) = view_box {
            context.transform = view_box.fitted(size).then(&frame);
        }
        self.children(element, &context)?;
        let shows_all = element.is(Key::Overflow, "visible") || element.is(Key::Overflow, "auto");
        if shows_all || !has_area || first == self.shapes.len() || self.asides.purpose == Purpose::Extent {
            return Ok(());
        }
        self.cut_to_box(first, Bounds::at(Point::ZERO).with(size), &frame)
            .map_err(|error| locate(error, element.node))
    }
}

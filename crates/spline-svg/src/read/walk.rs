//! The walk over the drawing, which turns elements into shapes in the order in which they are painted.

mod shapes;

use roxmltree::Node;
use spline_core::{Bounds, Document, Pen, Point, Shape, Transform};
use spline_io::{Reading, Result, Warnings};

use super::clones::{self, Links};
use super::css::Sheet;
use super::element::Element;
use super::key::Key;
use super::log::{self, Log};
use super::page::Page;
use super::paint::Paint;
use super::source::{locate, tag};
use super::viewport::{Metrics, ViewBox};
use super::{ReadOptions, geometry, transform};

/// What an element inherits.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    /// From user units to the document.
    pub(super) transform: Transform,
    pub(super) metrics: Metrics,
    pub(super) paint: Paint,
    layer: Option<&'a str>,
    /// Nothing within can undo this, as it can `is_visible`.
    pub(super) is_displayed: bool,
    is_visible: bool,
}

pub(super) struct Walk<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) sheet: Sheet<'a>,
    pub(super) links: Links<'a>,
    pub(super) log: Log,
    pub(super) pen: Pen,
    /// The elements around the one in hand; for a clone, those around its `use`.
    pub(super) lineage: Vec<Node<'a, 'a>>,
    #[cfg(feature = "text")]
    pub(super) fonts: std::cell::OnceCell<super::text::Fonts>,
    pixel: f64,
    shapes: Vec<Shape>,
    points: usize,
    name_bytes: u64,
}

pub(super) fn read<'a>(root: Node<'a, 'a>, options: &'a ReadOptions, warnings: Warnings) -> Result<Reading> {
    let (links, mut log) = (Links::new(root), Log::new(warnings));
    clones::check(&links, &options.limits)?;
    let sheet = Sheet::new(root, &mut log);
    let element = Element::new(root, &sheet)?;
    let Page { transform, unit, metrics, pixel, has_foot } = Page::new(&element, options, &mut log)?;
    let mut walk = Walk {
        options,
        sheet,
        links,
        log,
        pen: Pen::default(),
        lineage: Vec::new(),
        #[cfg(feature = "text")]
        fonts: Default::default(),
        pixel,
        shapes: Vec::new(),
        points: 0,
        name_bytes: 0,
    };
    let mut context = Context {
        transform,
        metrics,
        paint: Paint::INITIAL,
        layer: None,
        is_displayed: true,
        is_visible: true,
    };
    walk.enter(&element, &mut context);
    walk.children(&element, &context)?;
    walk.tell_of_the_rest(root);

    let mut document = Document::new(walk.shapes, unit);
    if !has_foot && let Some(bounds) = document.bounds() {
        document = document.transformed(&Transform::translation(Point::xy(0.0, -bounds.min.y)))?;
    }
    Ok(Reading::new(document, walk.log.warnings))
}

/// Whether an element with this tag is painted where it stands.
fn is_graphic(tag: &str) -> bool {
    geometry::is_shape(tag)
        || matches!(
            tag,
            "g" | "a" | "switch" | "svg" | "use" | "text" | "image" | "foreignObject" | "flowRoot"
        )
}

impl<'a> Walk<'a> {
    /// Makes `context` that of `element`, all but its transform.
    pub(super) fn enter(&mut self, element: &Element<'a>, context: &mut Context<'a>) {
        context.metrics.enter(element);
        context.paint.enter(element, &context.metrics, (&self.links, &self.sheet), &mut self.log);
        context.is_displayed &= element.tag == "symbol" || !element.is(Key::Display, "none");
        if element.get(Key::Visibility).is_some() {
            context.is_visible =
                !element.is(Key::Visibility, "hidden") && !element.is(Key::Visibility, "collapse");
        }
        if element.tag == "g" && element.is_layer() {
            context.layer = element.name().or(context.layer);
        }
        for (key, message) in
            [(Key::ClipPath, log::CLIPS), (Key::Mask, log::MASKS), (Key::Filter, log::FILTERS)]
        {
            if element.turns_on(key) == Some(true) && (context.is_displayed || self.options.include_hidden) {
                self.log.not_applied(message);
            }
        }
    }

    fn children(&mut self, parent: &Element<'a>, context: &Context<'a>) -> Result<()> {
        self.descend(parent, |walk| {
            for node in parent.node.children().filter(|&node| tag(node).is_some_and(is_graphic)) {
                let element = Element::new(node, &walk.sheet)?;
                if element.meets_conditions() {
                    walk.element(&element, context, None)?;
                    if parent.tag == "switch" {
                        break;
                    }
                } else if parent.tag != "switch" {
                    walk.log.left_out("elements for other languages or programs were left out");
                }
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

    /// Reads an element, which `clone` may have called for.
    fn element(
        &mut self,
        element: &Element<'a>,
        outer: &Context<'a>,
        clone: Option<&Element<'a>>,
    ) -> Result<()> {
        let mut context = *outer;
        self.enter(element, &mut context);
        if element.tag != "symbol"
            && let Some(own) = transform::of(element, &context.metrics, &mut self.log)
        {
            context.transform = own.then(&context.transform);
            context.is_displayed &= transform::scale_of(&own) != 0.0;
        }
        match element.tag {
            "g" | "a" | "switch" => self.children(element, &context),
            "svg" | "symbol" => self.viewport(element, &mut context, clone),
            "use" => self.clone_of(element, &mut context),
            _ => {
                let name = clone.and_then(Element::name).or(element.name());
                self.leaf(element, &context, name).map_err(|error| locate(error, element.node))
            }
        }
    }

    fn clone_of(&mut self, clone: &Element<'a>, context: &mut Context<'a>) -> Result<()> {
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
        self.shift(clone, context);
        let original = Element::new(original, &self.sheet)?;
        self.descend(clone, |walk| walk.element(&original, context, Some(clone)))
    }

    /// Moves by the `x` and `y` of `element`, within its transform.
    fn shift(&mut self, element: &Element, context: &mut Context) {
        let offset =
            [Key::X, Key::Y].map(|key| context.metrics.length(element, key, &mut self.log).unwrap_or(0.0));
        context.transform = Transform::translation(offset.into()).then(&context.transform);
    }

    fn viewport(
        &mut self,
        element: &Element<'a>,
        context: &mut Context<'a>,
        clone: Option<&Element<'a>>,
    ) -> Result<()> {
        let [width, height] = [Key::Width, Key::Height].map(|key| {
            clone
                .into_iter()
                .chain([element])
                .find_map(|sized| context.metrics.length(sized, key, &mut self.log))
        });
        let size = Point::xy(
            width.unwrap_or(context.metrics.viewport.x),
            height.unwrap_or(context.metrics.viewport.y),
        );
        context.is_displayed &= size.x > 0.0 && size.y > 0.0;
        self.shift(element, context);
        let corners = [Point::xy(size.x, 0.0), size, Point::xy(0.0, size.y)]
            .map(|corner| context.transform.point(corner));
        let frame = corners.into_iter().fold(Bounds::at(context.transform.origin), Bounds::with);

        let view_box = ViewBox::of(element, &mut self.log);
        context.metrics.viewport = view_box.map_or(size, |view_box| view_box.size);
        if let Some(view_box) = view_box {
            context.transform = view_box.fitted(size).then(&context.transform);
        }
        let first = self.shapes.len();
        self.children(element, context)?;

        let overflows = |drawn: Bounds| frame.union(drawn).diagonal() > 1.001 * frame.diagonal();
        let clips = !element.is(Key::Overflow, "visible") && !element.is(Key::Overflow, "auto");
        if clips && self.shapes[first..].iter().filter_map(Shape::bounds).any(overflows) {
            self.log.not_applied(log::CLIPS);
        }
        Ok(())
    }

    /// Warns of what the walk does not come across.
    fn tell_of_the_rest(&mut self, root: Node) {
        for node in root.document().descendants() {
            match node.tag_name().name() {
                "animate" | "animateMotion" | "animateTransform" | "set" | "script"
                    if tag(node).is_some() =>
                {
                    self.log.not_applied("animations and scripts were not applied");
                }
                "symbol" | "defs" if self.shapes.is_empty() && node.first_element_child().is_some() => {
                    self.log.left_out("symbols and definitions are drawn only where a <use> calls for them");
                }
                _ if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") => {
                    self.log
                        .not_applied("style sheets in other files were not applied: no other file is opened");
                }
                _ => {}
            }
        }
    }
}

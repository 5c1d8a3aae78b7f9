//! The walk over the drawing, which turns elements into shapes in the order in which they are painted.

mod aside;
mod clips;
mod effects;
mod markers;
mod shapes;
mod structure;

use std::mem::take;

use roxmltree::{Node, NodeId};
use spline_core::{Document, Pen, Point, Shape, Transform};
use spline_io::{Reading, Result, Warnings};

use super::clones::{self, Links};
use super::css::{Sheet, Variables, syntax};
use super::element::Element;
use super::gradient::Gradients;
use super::groups::Groups;
use super::key::Key;
use super::log::{self, Log};
use super::page::Page;
use super::pages::Pages;
use super::paint::{Ink, Paint};
use super::source::{locate, tag};
use super::viewport::Metrics;
use super::{ReadOptions, background, transform};
use aside::{Asides, Purpose};

/// What an element inherits.
#[derive(Clone)]
pub(super) struct Context {
    /// From user units to the document.
    pub(super) transform: Transform,
    pub(super) metrics: Metrics,
    pub(super) paint: Paint,
    /// For the start, the middle and the end.
    markers: [Option<NodeId>; 3],
    /// Nothing within can undo this, as it can `is_visible`.
    pub(super) is_displayed: bool,
    is_visible: bool,
}

impl Context {
    fn new(transform: Transform, metrics: Metrics) -> Self {
        Self {
            transform,
            metrics,
            paint: Paint::INITIAL,
            markers: [None; 3],
            is_displayed: true,
            is_visible: true,
        }
    }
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
    gradients: Gradients,
    groups: Groups,
    asides: Asides,
    pixel: f64,
    shapes: Vec<Shape>,
    /// How far clips have moved the shapes of the element in hand.
    bound: f64,
    has_clipped_all: bool,
    points: usize,
    /// The memory that shapes take for their own copies of layers, groups and dashes.
    copied_bytes: u64,
}

pub(super) fn read<'a>(root: Node<'a, 'a>, options: &'a ReadOptions, warnings: Warnings) -> Result<Reading> {
    let (links, mut log) = (Links::new(root), Log::new(warnings));
    clones::check(&links, &options.limits)?;
    let sheet = Sheet::new(root, &mut log);
    let element = Element::new(root, &sheet, &Variables::default())?;
    let page = Page::new(&element, options, &mut log)?;
    let pages = Pages::new(root, &page, options.page.as_ref(), &mut log)?;
    let mut walk = Walk {
        options,
        sheet,
        links,
        log,
        pen: Pen::default(),
        lineage: Vec::new(),
        #[cfg(feature = "text")]
        fonts: Default::default(),
        gradients: Gradients::default(),
        groups: Groups::new(root),
        asides: Asides::new(root),
        pixel: page.pixel,
        shapes: Vec::new(),
        bound: 0.0,
        has_clipped_all: false,
        points: 0,
        copied_bytes: 0,
    };
    let mut context = Context::new(page.transform.then(&pages.shift), page.metrics);
    walk.enter(&element, &mut context)?;
    walk.children(&element, &context)?;
    walk.apply_effects(&element, &context, None, 0)?;
    walk.tell_of_the_rest(root);

    let mut document = Document::new(walk.shapes, page.unit);
    document.bound = walk.bound;
    pages.settle(&mut document)?;
    background::settle(&element, &mut document, &mut walk.log);
    if !page.has_foot
        && document.page.is_none()
        && let Some(bounds) = document.bounds()
    {
        document = document.transformed(&Transform::translation(Point::xy(0.0, -bounds.min.y)))?;
    }
    Ok(Reading::new(document, walk.log.warnings))
}

impl<'a> Walk<'a> {
    /// Makes `context` that of `element`, all but its transform.
    #[inline(never)]
    pub(super) fn enter(&mut self, element: &Element<'a>, context: &mut Context) -> Result<()> {
        context.metrics.enter(element);
        let served = [self.served(element, Key::Fill)?, self.served(element, Key::Stroke)?];
        context.paint.enter(element, &context.metrics, served, &mut self.log);
        context.is_displayed &= element.tag == "symbol" || !element.is(Key::Display, "none");
        if element.get(Key::Visibility).is_some() {
            context.is_visible =
                !element.is(Key::Visibility, "hidden") && !element.is(Key::Visibility, "collapse");
        }
        for (marker, key) in
            context.markers.iter_mut().zip([Key::MarkerStart, Key::MarkerMid, Key::MarkerEnd])
        {
            if element.get(key).is_some() {
                *marker = self
                    .named(element, key)
                    .filter(|&node| tag(node) == Some("marker"))
                    .map(|node| node.id());
            }
        }
        Ok(())
    }

    /// The element of this file that the `url()` in a property names.
    fn named(&self, element: &Element, key: Key) -> Option<Node<'a, 'a>> {
        self.links.get(syntax::url(element.get(key)?)?.0.strip_prefix('#')?)
    }

    /// The ink of the gradient or pattern that a fill or a stroke names.
    fn served(&mut self, element: &Element, key: Key) -> Result<Option<Ink>> {
        let Some(server) = self.named(element, key) else { return Ok(None) };
        Ok(match tag(server) {
            Some("linearGradient" | "radialGradient") => {
                Some(self.gradients.ramp(server, (&self.links, &self.sheet), &mut self.log)?.into())
            }
            Some("pattern" | "hatch" | "meshgradient" | "solidColor" | "solidcolor") => Some(Ink::Pattern),
            _ => None,
        })
    }

    /// Reads an element, which `clone` may have called for.
    fn element(&mut self, element: &Element<'a>, outer: &Context, clone: Option<&Element<'a>>) -> Result<()> {
        self.asides.charge(element.node)?;
        let mut context = outer.clone();
        self.enter(element, &mut context)?;
        self.place(element, &mut context, clone)?;
        let (first, bound_before) = (self.shapes.len(), take(&mut self.bound));
        self.content(element, &context, clone)?;
        self.apply_effects(element, &context, clone, first)?;
        self.bound = self.bound.max(bound_before);
        Ok(())
    }

    /// Gives `context` the transform of `element`.
    #[inline(never)]
    fn place(
        &mut self,
        element: &Element<'a>,
        context: &mut Context,
        clone: Option<&Element<'a>>,
    ) -> Result<()> {
        let extent =
            if transform::needs_extent(element) { self.extent(element, context, clone)? } else { None };
        if element.tag != "symbol"
            && let Some(own) = transform::of(element, &context.metrics, extent, &mut self.log)
        {
            context.transform = own.then(&context.transform);
            context.is_displayed &= transform::scale_of(&own) != 0.0;
        }
        if element.tag == "use" {
            self.shift(element, context);
        }
        Ok(())
    }

    /// Reads what `element` draws or holds, with none of its own effects.
    fn content(
        &mut self,
        element: &Element<'a>,
        context: &Context,
        clone: Option<&Element<'a>>,
    ) -> Result<()> {
        match element.tag {
            "g" | "a" | "switch" | "svg" | "symbol" => self.container(element, context, clone),
            "use" => self.clone_of(element, context),
            _ => {
                let name = clone.and_then(Element::name).or(element.name());
                self.leaf(element, context, name).map_err(|error| locate(error, element.node))
            }
        }
    }

    /// Whether what is hidden is read too. A clip or a mask is what it is whatever the options.
    pub(super) fn includes_hidden(&self) -> bool {
        self.options.include_hidden && self.asides.purpose == Purpose::Drawing
    }

    /// Tells that something hidden was left out, if it would have been part of the drawing.
    pub(super) fn hidden(&mut self, what: &str) {
        if self.asides.purpose == Purpose::Drawing {
            self.log.hidden(what);
        }
    }

    /// Warns of what the walk does not come across.
    fn tell_of_the_rest(&mut self, root: Node) {
        if self.shapes.is_empty() && self.has_clipped_all {
            self.log.left_out("every shape lies outside its clip");
        }
        let is_unused = self.shapes.is_empty() && !self.has_clipped_all;
        for node in root.document().descendants() {
            match node.tag_name().name() {
                "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set"
                    if tag(node).is_some() =>
                {
                    self.log.not_applied(log::ANIMATIONS);
                }
                // Extensions of browsers leave empty ones in the files that they save.
                "script" if tag(node).is_some() && (node.has_children() || clones::href(node).is_some()) => {
                    self.log.not_applied(log::ANIMATIONS);
                }
                "symbol" | "defs" if is_unused && node.first_element_child().is_some() => {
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

//! Walks beside the main one: into clips, masks and markers, and to measure an element.

use std::collections::HashMap;
use std::mem::{replace, take};
use std::rc::Rc;

use roxmltree::{Node, NodeId};
use spline_core::{Bounds, Clip, Shape, Transform};
use spline_io::{Error, ErrorKind, Result};

use super::{Context, Walk};
use crate::read::clones::NODE_BYTES;
use crate::read::element::Element;
use crate::read::source::locate;

/// How deep clips, masks, markers and measurings may lie within each other.
const MAX_DEPTH: usize = 32;

/// They can call for each other many times over, so they may go through this much of the file, and through
/// all of it this many times more.
const BYTES: u64 = 32 << 20;
const PASSES: u64 = 200;

/// Setting text takes about this many times as long as reading path data.
const TEXT_FACTOR: usize = 50;

/// What shapes are being read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Drawing,
    /// Their paint counts, but they are no part of the drawing.
    Mask,
    /// Only their insides count.
    Clip,
    /// Only their bounds count.
    Extent,
}

pub(super) struct Asides {
    pub(super) purpose: Purpose,
    /// The definitions that are being read, and the elements that are being measured.
    open: Vec<NodeId>,
    bytes_left: u64,
    extents: HashMap<NodeId, Option<Bounds>>,
    /// Each clip where it was last used. Illustrator and Cairo name one on every shape.
    pub(super) clips: HashMap<NodeId, (Transform, Rc<Clip>)>,
    /// What is left for finding overlaps in see-through groups.
    pub(super) overlap_steps: usize,
}

impl Asides {
    pub(super) fn new(root: Node) -> Self {
        let size = root.document().input_text().len();
        Self {
            purpose: Purpose::Drawing,
            open: Vec::new(),
            bytes_left: BYTES + PASSES * size as u64,
            extents: HashMap::new(),
            clips: HashMap::new(),
            overlap_steps: 20_000_000 + 10 * size,
        }
    }

    pub(super) fn is_open(&self, definition: Node) -> bool {
        self.open.contains(&definition.id())
    }

    /// Counts the reading of `node`, unless the main walk reads it.
    #[inline]
    pub(super) fn charge(&mut self, node: Node) -> Result<()> {
        if self.open.is_empty() {
            return Ok(());
        }
        let attributes: usize = node.attributes().map(|attribute| attribute.value().len()).sum();
        let setting = if node.tag_name().name() == "text" { TEXT_FACTOR * node.range().len() } else { 0 };
        let left =
            self.bytes_left.checked_sub(NODE_BYTES + (attributes + setting + node.children().count()) as u64);
        self.bytes_left =
            left.ok_or_else(|| limit("clips, masks and markers pass the limit of work to apply them", node))?;
        Ok(())
    }
}

fn limit(message: &str, node: Node) -> Error {
    locate(Error::new(ErrorKind::Limit, message), node)
        .with_help("simplify the file in the program that made it")
}

impl<'a> Walk<'a> {
    /// Runs `read`, which goes into `node` from elsewhere.
    pub(super) fn within<T>(&mut self, node: Node, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.asides.open.len() == MAX_DEPTH {
            return Err(limit(
                &format!("clips, masks and markers pass the limit of {MAX_DEPTH} levels"),
                node,
            ));
        }
        self.asides.open.push(node.id());
        self.asides.charge(node)?;
        let result = read(self)?;
        self.asides.open.pop();
        Ok(result)
    }

    /// The shapes that `read` finds, which are kept out of the drawing.
    pub(super) fn gather(
        &mut self,
        purpose: Purpose,
        read: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<Vec<Shape>> {
        let (shapes, before) = (take(&mut self.shapes), replace(&mut self.asides.purpose, purpose));
        let points = self.points;
        read(self)?;
        (self.asides.purpose, self.points) = (before, points);
        Ok(replace(&mut self.shapes, shapes))
    }

    /// A clip, mask or marker, and what its children inherit: that comes from where it stands in the file,
    /// and not from its `host`.
    pub(super) fn definition(
        &mut self,
        node: Node<'a, 'a>,
        host: &Context,
    ) -> Result<(Element<'a>, Context)> {
        let mut lineage = Element::lineage(node, &self.sheet)?;
        let (mut context, log) = (Context::new(host.transform, host.metrics), take(&mut self.log));
        for element in &lineage {
            self.asides.charge(element.node)?;
            self.enter(element, &mut context)?;
        }
        self.log = log;
        let element = lineage.pop().expect("a lineage ends with its own element");
        Ok((element, Context { is_displayed: true, paint: context.paint.without_group_opacity(), ..context }))
    }

    /// The box of the outlines in `element`, painted or not, in its own user units.
    pub(super) fn extent(
        &mut self,
        element: &Element<'a>,
        context: &Context,
        clone: Option<&Element<'a>>,
    ) -> Result<Option<Bounds>> {
        if let Some(&known) = self.asides.extents.get(&element.node.id()) {
            return Ok(known);
        }
        let (context, log) =
            (Context { transform: Transform::IDENTITY, ..context.clone() }, take(&mut self.log));
        let shapes = self.within(element.node, |walk| {
            walk.gather(Purpose::Extent, |walk| walk.content(element, &context, clone))
        })?;
        self.log = log;
        let extent = shapes.iter().filter_map(Shape::bounds).reduce(Bounds::union);
        // A clone can give another size to what it calls for.
        if clone.is_none() {
            self.asides.extents.insert(element.node.id(), extent);
        }
        Ok(extent)
    }
}

//! References between elements, and what `use` would expand to.

use std::cell::OnceCell;
use std::collections::HashMap;

use roxmltree::{Node, NodeId};
use spline_io::{Error, Limits, Result};

use super::source::{locate, tag};

/// About the memory that a node costs, beside its text, once it is a shape.
pub(super) const NODE_BYTES: u64 = 128;

const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";

/// The elements by id, gathered when the first is asked for.
pub(super) struct Links<'a> {
    root: Node<'a, 'a>,
    by_id: OnceCell<HashMap<&'a str, Node<'a, 'a>>>,
}

impl<'a> Links<'a> {
    pub(super) fn new(root: Node<'a, 'a>) -> Self {
        Self { root, by_id: OnceCell::new() }
    }

    pub(super) fn get(&self, id: &str) -> Option<Node<'a, 'a>> {
        // Backwards, so that the first of an id wins.
        let all =
            || self.root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
        self.by_id.get_or_init(all).get(id).copied()
    }

    /// What `node` refers to, if that is in this file.
    pub(super) fn target(&self, node: Node) -> Option<Node<'a, 'a>> {
        self.get(href(node)?.strip_prefix('#')?)
    }
}

pub(super) fn href<'a>(node: Node<'a, '_>) -> Option<&'a str> {
    let plain =
        node.attributes().find(|attribute| attribute.name() == "href" && attribute.namespace().is_none());
    plain.map(|attribute| attribute.value()).or(node.attribute((XLINK_NAMESPACE, "href"))).map(str::trim)
}

/// Refuses a drawing that nests too deeply, or whose clones pass the limits, without expanding any.
pub(super) fn check(links: &Links, limits: &Limits) -> Result<()> {
    Census { links, limits, known: HashMap::new() }.weigh(links.root, 0, false).map(drop)
}

/// What cloning adds.
#[derive(Clone, Copy, Default)]
struct Weight {
    bytes: u64,
    /// At least this many.
    points: usize,
}

struct Census<'a, 'x> {
    links: &'a Links<'x>,
    limits: &'a Limits,
    /// The weight of each original, or none while it is being weighed.
    known: HashMap<NodeId, Option<Weight>>,
}

impl Census<'_, '_> {
    fn weigh(&mut self, node: Node, depth: usize, is_cloned: bool) -> Result<Weight> {
        let mut weight = if is_cloned { own_weight(node) } else { Weight::default() };
        let limits = self.limits;
        let mut add = |more: Weight| {
            weight.bytes = weight.bytes.saturating_add(more.bytes);
            weight.points = weight.points.saturating_add(more.points);
            limits.check_points(weight.points).and_then(|()| limits.check_inflated(weight.bytes))
        };
        let name = tag(node);
        let holds_drawing = match name {
            Some("svg" | "g" | "a" | "switch" | "text" | "tspan" | "textPath" | "use" | "tref") => true,
            Some("symbol") => is_cloned,
            _ => false,
        };
        if holds_drawing {
            limits.check_nesting(depth).map_err(|error| locate(error, node))?;
            for child in node.children() {
                add(self.weigh(child, depth + 1, is_cloned)?).map_err(|error| locate(error, child))?;
            }
        }
        if matches!(name, Some("use" | "textPath" | "tref")) {
            add(self.weigh_original(node, depth)?).map_err(|error| locate(error, node))?;
        }
        Ok(weight)
    }

    fn weigh_original(&mut self, clone: Node, depth: usize) -> Result<Weight> {
        let Some(original) = self.links.target(clone) else { return Ok(Weight::default()) };
        if let Some(known) = self.known.get(&original.id()) {
            return known.ok_or_else(|| locate(Error::invalid("this clone contains itself"), clone));
        }
        self.known.insert(original.id(), None);
        let weight = self.weigh(original, depth + 1, true)?;
        self.known.insert(original.id(), Some(weight));
        Ok(weight)
    }
}

fn own_weight(node: Node) -> Weight {
    let attributes: usize = node.attributes().map(|attribute| attribute.value().len()).sum();
    let content = node.text().filter(|_| node.is_text()).map_or(0, str::len);
    let data = node.attribute("d").or(node.attribute("points")).unwrap_or_default();
    let numbers =
        data.split(|c: char| !c.is_ascii_digit() && c != '.').filter(|word| !word.is_empty()).count();
    // An arc takes seven numbers for its point, and all else two or fewer.
    let points = numbers / if data.contains(['A', 'a']) { 7 } else { 2 };
    Weight { bytes: (attributes + content) as u64 + if node.is_element() { NODE_BYTES } else { 1 }, points }
}

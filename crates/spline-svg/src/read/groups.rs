//! Layers and named groups.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use roxmltree::{Node, NodeId};
use spline_core::{Group, Shape};

use super::element::Element;
use super::source::tag;
use crate::INKSCAPE_NAMESPACE;

pub(super) struct Groups {
    /// Those around the element in hand, outermost first.
    open: Vec<Group>,
    /// How many groups have had each name.
    counts: HashMap<Arc<str>, usize>,
    is_from_illustrator: bool,
    /// Illustrator does not mark its layers, as Inkscape does.
    unmarked_layers: HashSet<NodeId>,
}

impl Groups {
    pub(super) fn new(root: Node) -> Self {
        let is_from_illustrator = is_from_illustrator(root);
        let are_layers = is_from_illustrator && !top_groups(root).any(is_inkscape_layer);
        let unmarked_layers = top_groups(root).take_while(|_| are_layers).map(|group| group.id()).collect();
        Self { open: Vec::new(), counts: HashMap::new(), is_from_illustrator, unmarked_layers }
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// Goes into `element`, if it has a name.
    pub(super) fn enter(&mut self, element: &Element) {
        let name = match element.label() {
            None if self.is_from_illustrator => element
                .node
                .attribute("data-name")
                .map(Cow::from)
                .or_else(|| element.id.map(|id| unescaped(id).into())),
            _ => element.name().map(Cow::from),
        };
        let Some(name) = name else { return };
        // Each shape refers to the one copy of a name.
        let name =
            self.counts.get_key_value(&*name).map_or_else(|| Arc::from(&*name), |(known, _)| known.clone());
        let count = self.counts.entry(name.clone()).or_default();
        if is_inkscape_layer(element.node) || self.unmarked_layers.contains(&element.node.id()) {
            self.open.push(Group::layer(name));
        } else {
            self.open.push(Group::new(name).with_instance(*count));
            *count += 1;
        }
    }

    pub(super) fn leave_to(&mut self, depth: usize) {
        self.open.truncate(depth);
    }

    /// Puts `shape` on the innermost layer, and in the groups that are open.
    pub(super) fn place(&self, shape: &mut Shape) {
        let layer = self.open.iter().rposition(|group| group.is_layer);
        shape.layer = layer.map(|place| self.open[place].name.to_string());
        shape.groups = self.open[usize::from(layer == Some(0))..].to_vec();
    }
}

/// "Save As" leaves a comment or a namespace, and "Export As" only a `data-name` on the root or on a layer.
pub(super) fn is_from_illustrator(root: Node) -> bool {
    let comments = root.prev_siblings().chain(root.children().take(4)).filter(Node::is_comment);
    comments.filter_map(|comment| comment.text()).any(|text| text.contains("Adobe Illustrator"))
        || root.namespaces().any(|space| space.uri().contains("ns.adobe.com/AdobeIllustrator"))
        || [root].into_iter().chain(top_groups(root)).any(|node| node.has_attribute("data-name"))
}

fn is_inkscape_layer(node: Node) -> bool {
    node.attribute((INKSCAPE_NAMESPACE, "groupmode")) == Some("layer")
}

/// The groups in the root. Where Illustrator keeps its own data, they are in a `switch`, and in a wrapper there.
fn top_groups<'a>(root: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    let opened = |node: Node<'a, 'a>, is_wrapper: bool| {
        (!is_wrapper).then_some(node).into_iter().chain(node.children().take_while(move |_| is_wrapper))
    };
    let is_wrapper = |node: Node| {
        node.parent().and_then(tag) == Some("switch")
            && (!node.has_attribute("id")
                || node.attributes().any(|attribute| attribute.name() == "extraneous"))
    };
    root.children()
        .flat_map(move |node| opened(node, tag(node) == Some("switch")))
        .flat_map(move |node| opened(node, is_wrapper(node)))
        .filter(|&node| tag(node) == Some("g"))
}

/// Illustrator writes a character that an id cannot hold as `_x32_`.
fn unescaped(id: &str) -> String {
    let escape = |text: &str| {
        let (digits, _) =
            text.strip_prefix("_x")?.split_once('_').filter(|(digits, _)| matches!(digits.len(), 2 | 4))?;
        Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 3))
    };
    let (mut name, mut rest) = (String::new(), id);
    while let Some(first) = rest.chars().next() {
        let (letter, length) = escape(rest).unwrap_or((first, first.len_utf8()));
        name.push(letter);
        rest = &rest[length..];
    }
    name
}

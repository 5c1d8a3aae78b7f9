//! The tree of a scene: a node for each layer and group, and a path node for each contour.

use std::collections::HashMap;
use std::fmt::{self, Write};
use std::ops::RangeInclusive;

use spline_core::{Group, Shape};
use spline_io::{UniqueNames, WarningKind, Warnings};

use crate::{IS_LAYER, ROOT};

pub(super) struct Nodes {
    /// `2D` or `3D`.
    suffix: &'static str,
    /// The root, and then each layer and group.
    parents: Vec<Parent>,
    text: String,
}

struct Parent {
    /// From the root.
    path: String,
    names: UniqueNames,
    /// Where each group inside it is among the parents.
    groups: HashMap<Group, usize>,
}

impl Parent {
    fn at(path: String) -> Self {
        Self { path, names: UniqueNames::new('_'), groups: HashMap::new() }
    }
}

impl Nodes {
    pub(super) fn new(suffix: &'static str) -> Self {
        let text = format!("\n[node name=\"{ROOT}\" type=\"Node{suffix}\"]\n");
        Self { suffix, parents: vec![Parent::at(".".to_owned())], text }
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// Adds the paths of `shape`, whose curves have these `numbers`.
    pub(super) fn add(&mut self, shape: &Shape, numbers: RangeInclusive<usize>, warnings: &mut Warnings) {
        let parent = shape.ancestors().fold(0, |parent, group| self.group(parent, group, warnings));
        let name = shape.name.as_deref().map_or("Path".to_owned(), |name| allowed(name, warnings));
        for number in numbers {
            self.node(parent, &name, "Path");
            self.text += &format!("curve = SubResource(\"Curve{}_{number}\")\n", self.suffix);
        }
    }

    /// The node of `group` within `parent`, which is added if it is new.
    fn group(&mut self, parent: usize, group: Group, warnings: &mut Warnings) -> usize {
        if let Some(&known) = self.parents[parent].groups.get(&group) {
            return known;
        }
        let name = self.node(parent, &allowed(&group.name, warnings), "Node");
        if group.is_layer {
            self.text += &format!("{IS_LAYER} = true\n");
        }
        let index = self.parents.len();
        let path = if parent == 0 { name } else { format!("{}/{name}", self.parents[parent].path) };
        self.parents[parent].groups.insert(group, index);
        self.parents.push(Parent::at(path));
        index
    }

    /// Returns the name that the node got, which differs from those of its siblings.
    fn node(&mut self, parent: usize, name: &str, kind: &str) -> String {
        let Parent { path, names, .. } = &mut self.parents[parent];
        let name = names.unique(name);
        self.text += &format!(
            "\n[node name={} type=\"{kind}{}\" parent={}]\n",
            Quoted(&name),
            self.suffix,
            Quoted(path)
        );
        name
    }
}

fn allowed(name: &str, warnings: &mut Warnings) -> String {
    let allowed = name.replace(|c: char| c.is_control() || ".:@/\"%".contains(c), "_");
    let allowed = if allowed.is_empty() { "_".to_owned() } else { allowed };
    let message =
        "a node's name cannot be empty, or hold . : @ / \" % or a control character, so _ stands there";
    warnings.add_count(WarningKind::NotKept, message, (allowed != name).into());
    allowed
}

/// Prints as a string in quotes, on one line.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.0.chars().try_for_each(|c| match c {
            '"' | '\\' => write!(f, "\\{c}"),
            _ if c.is_control() => write!(f, "\\u{:04x}", u32::from(c)),
            _ => f.write_char(c),
        })?;
        f.write_char('"')
    }
}

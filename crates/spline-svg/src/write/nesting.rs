//! The names of shapes, and the groups and layers around them.

use spline_core::{Group, Shape};
use spline_io::{UniqueNames, WarningKind, Warnings};

use crate::xml::{self, Escaped};

pub(super) struct Nesting {
    ids: UniqueNames,
    /// Outermost first.
    open: Vec<Group>,
    /// What follows each tag.
    line_end: &'static str,
    /// Whether anything so far needs the namespace of Inkscape.
    pub(super) uses_inkscape: bool,
}

impl Nesting {
    pub(super) fn new(line_end: &'static str) -> Self {
        Self { ids: UniqueNames::new('-'), open: Vec::new(), line_end, uses_inkscape: false }
    }

    /// Closes the groups that `shape` is not in, and opens those that it is.
    pub(super) fn enter(&mut self, shape: &Shape, tags: &mut String, warnings: &mut Warnings) {
        // Most shapes lie where the one before them does, on a plain layer or on none.
        let is_there = match (&self.open[..], &shape.layer) {
            ([], None) => true,
            ([only], Some(layer)) => only.is_layer && *only.name == **layer,
            _ => false,
        };
        if is_there && shape.groups.is_empty() {
            return;
        }
        let shared = self.open.iter().zip(shape.ancestors()).take_while(|(open, next)| *open == next).count();
        self.close_to(shared, tags);
        for group in shape.ancestors().skip(shared) {
            *tags += if group.is_layer { "<g inkscape:groupmode=\"layer\"" } else { "<g" };
            self.name(&group.name, group.is_layer, tags, warnings);
            tags.extend([">", self.line_end]);
            self.open.push(group);
        }
    }

    /// Closes groups until only `depth` are open.
    pub(super) fn close_to(&mut self, depth: usize, tags: &mut String) {
        self.open.drain(depth..).for_each(|_| tags.extend(["</g>", self.line_end]));
    }

    /// An id must be unique and has few characters to choose from, so the label holds the name itself.
    pub(super) fn name(
        &mut self,
        name: &str,
        always_label: bool,
        tags: &mut String,
        warnings: &mut Warnings,
    ) {
        let id = self.ids.unique(&xml::id_for(name));
        tags.extend([" id=\"", &id, "\""]);
        if always_label || id != name {
            *tags += &format!(" inkscape:label=\"{}\"", Escaped(name));
            self.uses_inkscape = true;
        }
        if !name.chars().all(xml::is_allowed) {
            warnings.add(
                WarningKind::NotKept,
                "control characters in a name, which XML cannot hold, became U+FFFD",
            );
        }
    }
}

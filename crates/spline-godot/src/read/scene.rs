//! Takes the sections of a file in their order, and gathers its paths as shapes in the world.

use std::collections::HashMap;

use spline_core::{Contour, Document, Group, Shape, Transform, Unit};
use spline_io::text::quoted;
use spline_io::{Error, ErrorKind, Reading, Result, Up, WarningKind, Warnings};

use super::ReadOptions;
use super::curve::{self, Space};
use super::node::{Doubt, Place};
use super::scanner::Scanner;
use super::section::Section;
use crate::{IS_LAYER, ROOT};

/// A file with more bad curves than this is damaged as a whole. Finding the line of each takes a pass over the text.
const MAX_FAULTS: usize = 100;

pub(super) struct Scene<'a> {
    options: &'a ReadOptions,
    /// The type of the resource that the file is, unless it is a scene.
    resource_type: Option<String>,
    /// By their ids.
    curves: HashMap<String, Resource>,
    /// The file of each curve that lies in another, by its id.
    files: HashMap<String, String>,
    /// The first is the root.
    nodes: Vec<Node>,
    /// How many nodes there have been of each name.
    namesakes: HashMap<String, usize>,
    instances: usize,
    shapes: Vec<(Space, Shape)>,
    points: usize,
    /// What the shapes take for their lists of groups, and for the name of their layer.
    label_bytes: usize,
    faults: Vec<Error>,
    warnings: Warnings,
}

struct Resource {
    space: Space,
    contour: Option<Contour>,
    is_used: bool,
}

struct Node {
    parent: Option<usize>,
    depth: usize,
    group: Option<Group>,
    place: Place,
    /// By their names.
    children: HashMap<String, usize>,
}

impl<'a> Scene<'a> {
    pub(super) fn new(options: &'a ReadOptions, resource_type: Option<String>, warnings: Warnings) -> Self {
        Self {
            options,
            resource_type,
            curves: HashMap::new(),
            files: HashMap::new(),
            nodes: Vec::new(),
            namesakes: HashMap::new(),
            instances: 0,
            shapes: Vec::new(),
            points: 0,
            label_bytes: 0,
            faults: Vec::new(),
            warnings,
        }
    }

    pub(super) fn add(&mut self, section: &Section) -> Result<()> {
        let type_name =
            if section.kind == "resource" { self.resource_type.clone() } else { section.text("type") };
        let (type_name, id) = (type_name.unwrap_or_default(), section.text("id").unwrap_or_default());

        match (section.kind, Space::of_curve(&type_name)) {
            ("node", _) => self.add_node(section, &type_name)?,
            ("ext_resource", Some(_)) => {
                self.files.insert(id, section.text("path").unwrap_or_default());
            }
            ("sub_resource", Some(space)) => {
                let resource = Resource { space, contour: self.contour(section, space)?, is_used: false };
                self.curves.insert(id, resource);
            }
            ("resource", Some(space)) => {
                if let Some(mut shape) = self.contour(section, space)?.map(Shape::from) {
                    shape.name =
                        section.property("resource_name").map(Scanner::text).filter(|name| !name.is_empty());
                    self.place(shape, space, Transform::IDENTITY)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// A curve that makes no sense costs only itself.
    fn contour(&mut self, section: &Section, space: Space) -> Result<Option<Contour>> {
        match curve::contour(section, space, &self.options.limits, &mut self.warnings) {
            Err(error) if error.kind() == ErrorKind::Invalid && self.faults.len() < MAX_FAULTS => {
                self.warnings.add(WarningKind::Invalid, format!("a curve is left out: {error}"));
                self.faults.push(error);
                Ok(None)
            }
            result => result,
        }
    }

    fn add_node(&mut self, section: &Section, type_name: &str) -> Result<()> {
        let name = section.text("name").unwrap_or_default();
        let parent = section.attribute("parent").map(|path| self.find(path)).transpose()?;
        let above = parent.map_or_else(Place::default, |parent| self.nodes[parent].place);
        let place = above.of_child(section, type_name);
        self.instances += usize::from(section.attribute("instance").is_some());
        // A node of an instanced scene states no type, and may be a path as well.
        let may_be_path = matches!(type_name, "Path" | "Path2D" | "Path3D" | "");
        if let Some(curve) = section.property("curve").filter(|_| may_be_path) {
            self.add_path(curve, &name, parent, place, type_name.is_empty())?;
        }
        let node = self.push_node(parent, name, place);
        if let Some(group) = &mut self.nodes[node].group {
            group.is_layer = section.is(IS_LAYER);
        }
        Ok(())
    }

    fn push_node(&mut self, parent: Option<usize>, name: String, place: Place) -> usize {
        let count = self.namesakes.entry(name.clone()).or_default();
        let group = (parent.is_some() || name != ROOT).then(|| Group::new(&*name).with_instance(*count));
        *count += 1;
        let (index, depth) = (self.nodes.len(), parent.map_or(0, |parent| self.nodes[parent].depth + 1));
        self.nodes.push(Node { parent, depth, group, place, children: HashMap::new() });
        parent.map(|parent| self.nodes[parent].children.insert(name, index));
        index
    }

    /// The node at `path` from the root. One that the file does not list belongs to an instanced scene.
    fn find(&mut self, path: Scanner) -> Result<usize> {
        if self.nodes.is_empty() {
            return Err(path.error("the first node is the root, which has no parent"));
        }
        let mut node = 0;
        for name in path.text().split('/').filter(|&name| name != ".") {
            let Node { ref children, mut place, depth, .. } = self.nodes[node];
            self.options.limits.check_nesting(depth + 1).map_err(|error| path.blame(error))?;
            place.doubt.get_or_insert(Doubt::Instance);
            node = children
                .get(name)
                .copied()
                .unwrap_or_else(|| self.push_node(Some(node), name.to_owned(), place));
        }
        Ok(node)
    }

    fn add_path(
        &mut self,
        curve: Scanner,
        name: &str,
        parent: Option<usize>,
        place: Place,
        is_instanced: bool,
    ) -> Result<()> {
        let Some((kind, id)) = curve.call().map(|(kind, id)| (kind, id.text())) else { return Ok(()) };
        let (space, contour) = match (kind, self.curves.get_mut(&id), self.files.get(&id)) {
            ("SubResource", Some(resource), _) => {
                resource.is_used = true;
                let Some(contour) = resource.contour.clone() else { return Ok(()) };
                (resource.space, contour)
            }
            ("ExtResource", _, Some(file)) => {
                let message =
                    format!("a path's curve is in {}, which is not opened; convert that file", quoted(file));
                self.warnings.add(WarningKind::LeftOut, message);
                return Ok(());
            }
            _ if is_instanced => return Ok(()),
            _ => {
                self.warnings.add(
                    WarningKind::Invalid,
                    format!("the curve of the path {} is not in the file", quoted(name)),
                );
                return Ok(());
            }
        };
        match place.doubt {
            Some(Doubt::Broken) => {
                let message = format!("the path {} is left out: its transform is not finite", quoted(name));
                self.warnings.add(WarningKind::Invalid, message);
                return Ok(());
            }
            Some(Doubt::Instance) => self.warnings.add(
                WarningKind::NotApplied,
                "the place of a path depends on an instanced scene, which is not opened",
            ),
            Some(Doubt::Layout) if space == Space::Flat => self.warnings.add(
                WarningKind::NotApplied,
                "a path lies under a control whose place depends on the size of the window",
            ),
            _ => {}
        }
        let mut shape = Shape::from(contour);
        shape.name = Some(name.to_owned());
        self.label(&mut shape, parent)?;
        self.place(shape, space, place.in_space(space)).map_err(|error| curve.blame(error))
    }

    fn label(&mut self, shape: &mut Shape, parent: Option<usize>) -> Result<()> {
        let above = std::iter::successors(parent, |&node| self.nodes[node].parent);
        shape.groups = above.filter_map(|node| self.nodes[node].group.clone()).collect();
        shape.groups.reverse();
        let nearest = shape.groups.iter().rposition(|group| group.is_layer);
        shape.layer = nearest.map(|layer| shape.groups[layer].name.to_string());
        // A layer that lies outside all groups is not listed among them.
        if nearest == Some(0) {
            shape.groups.remove(0);
        }
        self.label_bytes += size_of_val(&shape.groups[..]) + shape.layer.as_ref().map_or(0, String::len);
        self.options.limits.check_inflated(self.label_bytes as u64)
    }

    fn place(&mut self, shape: Shape, space: Space, to_world: Transform) -> Result<()> {
        self.points += shape.curves().map(|curve| curve.points().len()).sum::<usize>();
        self.options.limits.check_points(self.points)?;
        let to_document = match space {
            Space::Flat => {
                Transform::scaling(1.0, -1.0, 1.0).then(&self.options.up.unwrap_or(Up::Z).to_document())
            }
            Space::Spatial => self.options.up.unwrap_or(Up::Y).to_document(),
        };
        self.shapes.push((space, shape.transformed(&to_world.then(&to_document))?));
        Ok(())
    }

    /// If faults leave no path, the first of them is the error.
    pub(super) fn finish(self) -> Result<Reading> {
        let Self { mut warnings, shapes, faults, .. } = self;
        if let Some(fault) = faults.into_iter().next().filter(|_| shapes.is_empty()) {
            return Err(fault);
        }
        let unused = self.curves.values().filter(|curve| !curve.is_used && curve.contour.is_some()).count();
        warnings.add_count(WarningKind::LeftOut, "curves that no path node uses are left out", unused);
        if shapes.is_empty() && !warnings.has_loss() {
            let message = match &self.resource_type {
                Some(name) if Space::of_curve(name).is_some() => "the curve has no points".to_owned(),
                Some(name) => format!("the resource is a {}, and no Curve2D or Curve3D", quoted(name)),
                None => "the scene has no Path2D or Path3D with points".to_owned(),
            };
            warnings.add(WarningKind::LeftOut, message);
        }
        let kind = if shapes.is_empty() { WarningKind::LeftOut } else { WarningKind::Advice };
        warnings.add_count(
            kind,
            "instanced scenes are not opened, so any paths in them are not read",
            self.instances,
        );

        let has = |space| shapes.iter().any(|(own, _)| *own == space);
        if has(Space::Flat) && has(Space::Spatial) {
            warnings
                .add(WarningKind::Assumed, "the scene has 2D and 3D paths, so a pixel is taken as a metre");
        }
        let unit = has(Space::Spatial).then_some(Unit::Meter);
        Ok(Reading::new(Document::new(shapes.into_iter().map(|(_, shape)| shape).collect(), unit), warnings))
    }
}

//! From the items of a representation down through sets, solids and faces to curves.

use std::collections::HashSet;

use spline_cad::{Appearance, Content, Fault, Item, Omission};
use spline_core::{Polyline, Transform};
use spline_io::Result;

use super::assembly::Assembly;
use super::curves::{Curves, is_curve};
use super::instance::{Id, Instance};
use super::representation::Representation;

/// What is done with an instance.
enum Role {
    /// Each of its members is a shape.
    Set,
    /// It holds faces or edges, which together make one shape.
    Topology,
    /// It is counted, and its bounds are the list at this place.
    Face(usize),
    Edge,
    Polygon,
    Curve,
    Mapped,
    LeftOut(Omission),
    Harmless,
}

impl Role {
    fn of(instance: &Instance) -> Self {
        if is_curve(instance) {
            return Self::Curve;
        }
        // In a complex instance a supertype such as EDGE comes first, so only the telling keywords are listed.
        let unknown =
            || Self::LeftOut(Omission::Other(format!("items of the type {}", instance.shown_keyword())));
        instance.keywords().find_map(Self::of_keyword).unwrap_or_else(unknown)
    }

    fn of_keyword(keyword: &str) -> Option<Self> {
        let has = |parts: &[&str]| parts.iter().any(|part| keyword.contains(part));
        Some(match keyword {
            "GEOMETRIC_SET" | "GEOMETRIC_CURVE_SET" => Self::Set,
            "ORIENTED_EDGE" | "EDGE_LOOP" | "FACE_BOUND" | "FACE_OUTER_BOUND" | "ORIENTED_FACE" => {
                Self::Topology
            }
            "PATH" | "OPEN_PATH" | "ORIENTED_PATH" | "CONNECTED_EDGE_SET" | "CONNECTED_FACE_SET" => {
                Self::Topology
            }
            "MANIFOLD_SOLID_BREP" | "BREP_WITH_VOIDS" | "FACETED_BREP" | "SEAM_EDGE" => Self::Topology,
            "ADVANCED_FACE" | "FACE_SURFACE" | "FACE" | "SUBFACE" => Self::Face(1),
            "CURVE_BOUNDED_SURFACE" => Self::Face(2),
            "EDGE_CURVE" => Self::Edge,
            "POLY_LOOP" => Self::Polygon,
            "MAPPED_ITEM" => Self::Mapped,
            "VERTEX_LOOP" | "PCURVE" | "DIRECTION" | "VECTOR" => Self::Harmless,
            "PLANE" => Self::LeftOut(Omission::Surfaces),
            // Annotation is counted once for the whole file.
            _ if has(&["ANNOTATION_", "STYLED_ITEM", "_PLACEMENT", "_OPERATOR"]) => Self::Harmless,
            _ if has(&["MEASURE_", "DESCRIPTIVE_", "VALUE_", "CAMERA_"]) => Self::Harmless,
            _ if has(&["TESSELLATED_", "TRIANGULATED_"]) => Self::LeftOut(Omission::Meshes),
            _ if has(&["_SHELL", "_BASED_"]) => Self::Topology,
            _ if has(&["POINT"]) => Self::LeftOut(Omission::Points),
            _ if has(&["SURFACE"]) => Self::LeftOut(Omission::Surfaces),
            _ if has(&["OFFSET_CURVE"]) => Self::LeftOut(Omission::Other("offset curves".into())),
            _ => return None,
        })
    }
}

/// The items of one part.
#[derive(Default)]
pub(super) struct Walk {
    pub(super) items: Vec<Item>,
    /// Two faces share each edge, and two representations may share a solid.
    seen: HashSet<Id>,
    /// The same for the sides of polygons, by their points.
    sides: HashSet<[Id; 2]>,
}

impl Walk {
    pub(super) fn representation(
        &mut self,
        assembly: &mut Assembly,
        representation: &Representation,
        appearance: &Appearance,
    ) -> Result<()> {
        let curves = Curves::new(assembly.file, assembly.budget, representation.context);
        let unit = assembly.scale(representation.context);
        let mut descent = Descent { walk: self, assembly, curves, unit, solid: None };
        representation.items.iter().try_for_each(|&id| descent.visit(id, appearance, 0))
    }
}

struct Descent<'a, 'f> {
    walk: &'a mut Walk,
    assembly: &'a mut Assembly<'f>,
    curves: Curves<'f>,
    unit: f64,
    /// The faces and edges of the solid that is being read.
    solid: Option<Vec<Item>>,
}

impl Descent<'_, '_> {
    fn visit(&mut self, id: Id, outer: &Appearance, depth: usize) -> Result<()> {
        if !self.walk.seen.insert(id) {
            return Ok(());
        }
        self.assembly.budget.descend(depth)?;
        let mut appearance =
            self.assembly.links.styles.of(id).map_or_else(|| outer.clone(), |own| own.within(outer));
        let content = self.assembly.file.get(id).and_then(|instance| {
            // Programs number the faces and edges of a solid, and those are no names worth a shape each.
            if let Some(name) = instance.name().filter(|_| self.solid.is_none()) {
                appearance.name = Some(name.into());
            }
            self.content(&instance, &appearance, depth)
        });
        if let Some(content) = content.or_else(|fault| Content::skipped(id, fault).map(Some))? {
            self.add(Item { appearance, content });
        }
        Ok(())
    }

    fn add(&mut self, item: Item) {
        match &mut self.solid {
            Some(parts) => item.gather(parts),
            None => self.walk.items.push(item),
        }
    }

    fn content(
        &mut self,
        instance: &Instance,
        appearance: &Appearance,
        depth: usize,
    ) -> Result<Option<Content>, Fault> {
        let contours = match Role::of(instance) {
            Role::Curve => match self.curves.loose(instance)? {
                Some(contours) => contours,
                None => return Ok(Some(Omission::Endless.into())),
            },
            Role::Edge => self.curves.edge(instance)?,
            Role::Polygon => self.sides(&instance.of("POLY_LOOP", 1).references(0))?,
            Role::Mapped => return self.assembly.mapped_item(instance, self.unit).map(Some),
            Role::LeftOut(omission) => return Ok(Some(omission.into())),
            Role::Harmless => return Ok(None),
            Role::Set => return self.members(&instance.references(), appearance, depth).map(|()| None),
            Role::Topology => return self.solid(&instance.references(), appearance, depth).map(|()| None),
            Role::Face(place) => {
                self.solid(&instance.of("FACE", place).references(0), appearance, depth)?;
                return Ok(Some(Omission::Faces.into()));
            }
        };
        Content::placed(contours, &Transform::scaling(self.unit, self.unit, self.unit)).map(Some)
    }

    fn members(&mut self, members: &[Id], appearance: &Appearance, depth: usize) -> Result<(), Fault> {
        Ok(members.iter().try_for_each(|&id| self.visit(id, appearance, depth + 1))?)
    }

    fn solid(&mut self, members: &[Id], appearance: &Appearance, depth: usize) -> Result<(), Fault> {
        if self.solid.is_some() {
            return self.members(members, appearance, depth);
        }
        self.solid = Some(Vec::new());
        self.members(members, appearance, depth)?;
        self.walk.items.extend(self.solid.take().into_iter().flatten());
        Ok(())
    }

    fn sides(&mut self, corners: &[Id]) -> Result<Vec<spline_core::Contour>, Fault> {
        let (file, mut sides) = (self.assembly.file, Vec::new());
        self.assembly.budget.spend(corners.len())?;
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if from != to && self.walk.sides.insert([from.min(to), from.max(to)]) {
                sides.push(Polyline::new([file.point(from)?, file.point(to)?])?.into());
            }
        }
        Ok(sides)
    }
}

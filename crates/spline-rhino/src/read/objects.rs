//! One record of the table of objects.

use spline_cad::{Appearance, Content, Fault, Item, Omission, PointBudget, Scene};
use spline_core::Contour;
use spline_io::Result;

use super::attributes::Attributes;
use super::blocks::Blocks;
use super::chunks::{Chunk, Reader};
use super::curves::Curve;
use super::layers::Layers;
use super::{extrusion, solid};
use crate::code::{self, Class};

/// The edges of a solid, and how many faces it has.
pub(super) struct Wireframe {
    pub(super) edges: Vec<Contour>,
    pub(super) faces: usize,
    /// Why each of the other edges cannot be read.
    pub(super) faults: Vec<Fault>,
}

#[derive(Default)]
struct Record<'a> {
    kind: u64,
    geometry: Option<Reader<'a>>,
    attributes: Attributes,
}

impl<'a> Record<'a> {
    fn read(mut body: Reader<'a>) -> Result<Self, Fault> {
        let mut record = Self::default();
        loop {
            let start = body;
            match body.chunk()? {
                Chunk { code: code::OBJECT_TYPE, value, .. } => record.kind = value,
                Chunk { code: code::CLASS, .. } => record.geometry = Some(start),
                Chunk { code: code::ATTRIBUTES, body, .. } => record.attributes = Attributes::read(body)?,
                Chunk { code: code::END_OF_OBJECT, .. } => return Ok(record),
                _ => {}
            }
        }
    }
}

enum Geometry {
    One(Content),
    Solid(Wireframe),
}

/// What objects refer to.
pub(super) struct Objects {
    pub(super) layers: Layers,
    pub(super) blocks: Blocks,
    pub(super) budget: PointBudget,
}

impl Objects {
    /// Adds the object with this `number` to its block, or to the model.
    pub(super) fn add(&self, record: Chunk, number: usize, scene: &mut Scene) -> Result<()> {
        let skipped = |fault| Content::skipped(format_args!("object #{number}"), fault);
        let record = match Record::read(record.body) {
            Ok(record) => record,
            Err(fault) => {
                scene.blocks[0]
                    .items
                    .push(Item { appearance: Appearance::default(), content: skipped(fault)? });
                return Ok(());
            }
        };
        let home = self.blocks.home(record.attributes.id);
        // What is left of a deleted block is drawn nowhere.
        if home.is_none() && record.attributes.is_in_block() {
            return Ok(());
        }
        let (appearance, items) =
            (record.attributes.appearance(&self.layers), &mut scene.blocks[home.unwrap_or(0)].items);
        let mut add = |content| items.push(Item { appearance: appearance.clone(), content });
        match self.geometry(&record) {
            Ok(Geometry::One(content)) => add(content),
            Ok(Geometry::Solid(Wireframe { edges, faces, faults })) => {
                add(Content::Contours(edges));
                add(Content::LeftOut(Omission::Faces, faces));
                for fault in faults {
                    add(Content::skipped(format_args!("an edge of object #{number}"), fault)?);
                }
            }
            Err(fault) => add(skipped(fault)?),
        }
        Ok(())
    }

    fn geometry(&self, record: &Record) -> Result<Geometry, Fault> {
        if record.attributes.is_in_layout {
            return Ok(Geometry::One(Omission::Other("objects in layouts".into()).into()));
        }
        let (class, data) = record.geometry.ok_or("it has no geometry")?.object()?;
        Ok(match class {
            None | Some(Class::Layer) => Geometry::One(omission(record.kind).into()),
            Some(Class::Brep) => Geometry::Solid(solid::read(data.body, &self.budget)?),
            Some(Class::Extrusion) => Geometry::Solid(extrusion::read(data.body)?),
            Some(Class::Instance) => Geometry::One(self.blocks.instance(data.checked()?)?),
            class => Geometry::One(Content::Contours(Curve::read((class, data), 0)?.contours()?)),
        })
    }
}

/// What an object of a class that is not read is, by its type.
fn omission(kind: u64) -> Omission {
    let other = |things: &str| Omission::Other(things.to_owned());
    match kind {
        0x1 | 0x2 => Omission::Points,
        0x4 => other("curves that only refer to a surface or an edge"),
        0x8 => Omission::Surfaces,
        0x20 => Omission::Meshes,
        0x200 | 0x2000 => Omission::Annotation,
        0x1_0000 => other("hatches"),
        0x4_0000 => other("subdivision surfaces"),
        0x2_0000 | 0x800_0000 => other("cages"),
        0x2000_0000 => other("clipping planes"),
        _ => other("objects of unknown kinds"),
    }
}

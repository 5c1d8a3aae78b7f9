//! From the entities that stand alone down through groups, solids and faces to curves.

use std::collections::{HashMap, HashSet};
use std::mem;

use spline_cad::{Appearance, Block, Content, Fault, Item, Omission, Scene};
use spline_core::{Point, Transform};
use spline_io::Result;

use super::appearances::Appearances;
use super::curves::is_curve;
use super::file::{Entity, File};
use super::members::{Members, edges, is_group};
use super::parameters::Parameters;

const SUBFIGURE: i64 = 308;

pub(super) fn scene(file: &File) -> Result<Scene> {
    let mut walk = Walk {
        file,
        appearances: Appearances::new(file),
        numbers: HashMap::new(),
        definitions: Vec::new(),
        edge_lists: HashMap::new(),
        seen: HashSet::new(),
        items: Vec::new(),
        solid: None,
    };
    let mut scene = Scene { millimeters: file.millimeters, ..Scene::default() };
    file.roots()?.into_iter().try_for_each(|entity| walk.visit(entity, &Place::default()))?;
    scene.blocks[0].items = mem::take(&mut walk.items);
    while let Some(&definition) = walk.definitions.get(scene.blocks.len() - 1) {
        scene.blocks.push(walk.block(definition)?);
    }
    Ok(scene)
}

/// What an entity takes from those that hold it.
#[derive(Clone, Default)]
struct Place {
    appearance: Appearance,
    transform: Transform,
    depth: usize,
}

struct Walk<'a> {
    file: &'a File<'a>,
    appearances: Appearances<'a>,
    /// The block of each entity that has instances.
    numbers: HashMap<usize, usize>,
    /// The entity of each block after the first.
    definitions: Vec<&'a Entity<'a>>,
    /// The curves of each list of edges.
    edge_lists: HashMap<usize, Vec<usize>>,
    /// What the present block has drawn. Two faces share an edge, and two groups may share a member.
    seen: HashSet<usize>,
    items: Vec<Item>,
    /// The faces and edges of the solid that is being read.
    solid: Option<Vec<Item>>,
}

impl<'a> Walk<'a> {
    fn block(&mut self, definition: &'a Entity<'a>) -> Result<Block> {
        self.seen = HashSet::new();
        let mut name = None;
        if definition.kind != SUBFIGURE {
            self.visit(definition, &Place::default())?;
        } else if let Err(fault) = self.subfigure(definition).map(|own| name = own) {
            self.add(Appearance::default(), Content::skipped(definition, fault)?);
        }
        let subject = format!("the subfigure #{}", definition.pointer);
        Ok(Block { name: name.map(Into::into), subject, items: mem::take(&mut self.items) })
    }

    /// Draws its members, and gives its name.
    fn subfigure(&mut self, definition: &Entity) -> Result<Option<String>, Fault> {
        let members = Members::of(definition, &mut self.file.parameters(definition)?)?;
        self.members(
            &members.drawn,
            &Place { transform: self.file.matrix(definition)?, ..Place::default() },
        )?;
        Ok(self.file.parameters(definition)?.skip(1).text().map(str::to_owned))
    }

    fn add(&mut self, appearance: Appearance, content: Content) {
        match &mut self.solid {
            Some(parts) => Item { appearance, content }.gather(parts),
            None => self.items.push(Item { appearance, content }),
        }
    }

    fn visit(&mut self, entity: &'a Entity<'a>, outer: &Place) -> Result<()> {
        if is_harmless(entity) || !self.seen.insert(entity.pointer) {
            return Ok(());
        }
        self.file.budget.descend(outer.depth)?;
        let mut appearance = self.appearances.of(entity);
        if self.solid.is_some() {
            // Programs blank the parts of a visible face, and label each with its type.
            appearance = Appearance { name: None, is_hidden: false, ..outer.appearance.within(&appearance) };
        }
        let mut place = Place {
            appearance: appearance.within(&outer.appearance),
            transform: outer.transform,
            depth: outer.depth + 1,
        };
        let content =
            self.content(entity, &mut place).or_else(|fault| Content::skipped(entity, fault).map(Some))?;
        content.into_iter().for_each(|content| self.add(place.appearance.clone(), content));
        Ok(())
    }

    fn content(&mut self, entity: &'a Entity<'a>, place: &mut Place) -> Result<Option<Content>, Fault> {
        if let Some(omission) = omission(entity) {
            return Ok(Some(omission.into()));
        }
        let (file, mut own) = (self.file, self.file.parameters(entity)?);
        place.transform = file.matrix(entity)?.then(&place.transform);
        if is_curve(entity) {
            let contours = file.slack.contours(file.curves(entity, &mut own, &mut Vec::new())?)?;
            self.name(place, &own);
            return Content::placed(contours, &place.transform).map(Some);
        }
        match entity.kind {
            408 => return self.subfigure_instance(&mut own, place).map(Some),
            416 => return Ok(Some(Omission::External(own.text().unwrap_or_default().to_owned()).into())),
            508 => return self.edges(&mut own, place).map(|()| None),
            _ => {}
        }
        let members = Members::of(entity, &mut own)?.drawn;
        match entity.kind {
            184 | 430 => {
                for member in members {
                    let matrix =
                        if entity.kind == 184 { file.matrix_at(own.whole()?)? } else { Transform::IDENTITY };
                    let instance = self.instance(file.entity(member)?, matrix.then(&place.transform));
                    self.add(place.appearance.clone(), instance);
                }
                Ok(None)
            }
            141 | 142 if members.contains(&0) => Ok(Some(Omission::OnSurface.into())),
            108 | 144 if members == [0] => Ok(Some(Omission::Surfaces.into())),
            402 => {
                self.name(place, &own);
                self.members(&members, place).map(|()| None)
            }
            kind => {
                self.name(place, &own);
                self.solid(&members, place)?;
                Ok(matches!(kind, 108 | 143 | 144 | 510).then(|| Omission::Faces.into()))
            }
        }
    }

    fn name(&self, place: &mut Place, own: &Parameters) {
        if let Some(name) = self.appearances.name(own).filter(|_| self.solid.is_none()) {
            place.appearance.name = Some(name);
        }
    }

    fn members(&mut self, members: &[usize], place: &Place) -> Result<(), Fault> {
        for &pointer in members.iter().filter(|&&pointer| pointer != 0) {
            match self.file.entity(pointer) {
                Ok(member) => self.visit(member, place)?,
                Err(fault) => self.add(place.appearance.clone(), Content::skipped("a member", fault)?),
            }
        }
        Ok(())
    }

    fn solid(&mut self, members: &[usize], place: &Place) -> Result<(), Fault> {
        if self.solid.is_some() {
            return self.members(members, place);
        }
        self.solid = Some(Vec::new());
        self.members(members, place)?;
        self.items.extend(self.solid.take().into_iter().flatten());
        Ok(())
    }

    /// Solids may share one list of edges, so each takes only those that its loops use.
    fn edges(&mut self, own: &mut Parameters, place: &Place) -> Result<(), Fault> {
        for (list, number) in edges(own)? {
            if !self.edge_lists.contains_key(&list) {
                let entity = self.file.entity(list)?;
                self.edge_lists.insert(list, Members::of(entity, &mut self.file.parameters(entity)?)?.drawn);
            }
            let curve = self.edge_lists[&list].get(number.wrapping_sub(1)).copied();
            self.members(&[curve.ok_or_else(|| format!("the list #{list} has no edge {number}"))?], place)?;
        }
        Ok(())
    }

    fn subfigure_instance(&mut self, own: &mut Parameters, place: &mut Place) -> Result<Content, Fault> {
        let definition = self.file.entity(own.whole()?)?;
        let mut or = |default: f64| own.optional().map(|number| number.unwrap_or(default));
        let (origin, scale) = (Point::new(or(0.0)?, or(0.0)?, or(0.0)?), or(1.0)?);
        self.name(place, own);
        let transform = Transform { origin, ..Transform::scaling(scale, scale, scale) };
        Ok(self.instance(definition, transform.then(&place.transform)))
    }

    fn instance(&mut self, definition: &'a Entity<'a>, transform: Transform) -> Content {
        let block = *self.numbers.entry(definition.pointer).or_insert_with(|| {
            self.definitions.push(definition);
            self.definitions.len()
        });
        Content::Instance(block, Box::new(transform))
    }
}

/// Matrices, directions, definitions, properties, views and lists draw nothing by themselves.
fn is_harmless(entity: &Entity) -> bool {
    matches!(entity.kind, 0 | 123 | 124 | 300..=399 | 402 | 404 | 406 | 410 | 422 | 502 | 504)
        && !is_group(entity)
}

fn omission(entity: &Entity) -> Option<Omission> {
    Some(match (entity.kind, entity.form) {
        _ if is_curve(entity) => return None,
        (108 | 141..=144 | 184 | 186 | 402 | 408 | 416 | 430 | 508 | 510 | 514, _) => return None,
        (106, ..=3) | (116 | 132, _) => Omission::Points,
        (106 | 200..=299, _) => Omission::Annotation,
        (110, _) => Omission::Endless,
        (114 | 118 | 120 | 122 | 128 | 140 | 190..=198, _) => Omission::Surfaces,
        (130, _) => Omission::Other("offset curves".into()),
        (134 | 136, _) => Omission::Meshes,
        (150..=182, _) => Omission::Other("solids with no edges".into()),
        (412 | 414, _) => Omission::Other("arrays of subfigures".into()),
        (kind, _) => Omission::Other(format!("entities of the type {kind}")),
    })
}

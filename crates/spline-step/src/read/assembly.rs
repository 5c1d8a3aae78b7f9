//! A block for each part, and where the parts are placed.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use spline_cad::{Appearance, Block, Content, Fault, Item, Omission, PointBudget, Scene};
use spline_core::Transform;
use spline_io::{Limits, Result, Warnings};

use super::file::File;
use super::instance::{Id, Instance};
use super::items::Walk;
use super::links::{Links, Relation, Usage};
use super::placement::onto;
use super::representation::{Context, Representation, Representations};

/// Reads every part. Those that nothing places make up the model.
pub(super) fn scene(file: &File, limits: Limits, warnings: Warnings) -> Result<Scene> {
    let mut links = Links::gather(file)?;
    let remarks = std::mem::take(&mut links.remarks);
    let mut assembly = Assembly {
        file,
        links: &links,
        budget: &PointBudget::new(limits),
        representations: Representations::default(),
        scene: Scene { warnings, ..Scene::default() },
        numbers: HashMap::new(),
        parts: Vec::new(),
        placed: HashSet::new(),
        reached: HashSet::new(),
        present: None,
    };
    assembly.read_parts()?;
    let strays = links.models.iter().filter(|model| !assembly.reached.contains(model)).count();
    let strays = (strays > 0)
        .then(|| Content::LeftOut(Omission::Other("shapes that belong to no part".into()), strays));
    let remarks =
        remarks.into_iter().chain(strays).map(|content| Item { appearance: Appearance::default(), content });
    assembly.scene.blocks[0].items.extend(remarks);
    Ok(assembly.scene)
}

/// A product definition, or a representation that has none.
#[derive(Clone, Copy)]
struct Part {
    id: Id,
    is_product: bool,
}

pub(super) struct Assembly<'a> {
    pub(super) file: &'a File<'a>,
    pub(super) links: &'a Links,
    pub(super) budget: &'a PointBudget,
    representations: Representations,
    scene: Scene,
    /// The block of each part.
    numbers: HashMap<Id, usize>,
    /// The part of each block after the first.
    parts: Vec<Part>,
    /// The blocks that lie in another.
    placed: HashSet<usize>,
    /// The representations that have been read.
    reached: HashSet<Id>,
    /// The part that is being read.
    present: Option<Id>,
}

impl Assembly<'_> {
    fn read_parts(&mut self) -> Result<()> {
        let links = self.links;
        self.choose_unit();
        for &id in links.shapes.keys().chain(links.usages.keys()) {
            self.block_of(Part { id, is_product: true });
        }
        // A file with no products has only its representations.
        let mut bare = links.models.iter().filter(|_| links.shapes.is_empty());
        let mut done = 0;
        loop {
            while let Some(&part) = self.parts.get(done) {
                done += 1;
                self.scene.blocks[done] = self.read_part(part)?;
            }
            let Some(&id) = bare.find(|id| !self.reached.contains(id)) else { break };
            self.block_of(Part { id, is_product: false });
        }
        // A usage with no placement of its own may be placed by a mapped item, which is known only now.
        let mapped = self.placed.clone();
        for (&parent, usages) in &links.usages {
            for usage in usages {
                let content = self
                    .usage(parent, usage, &mapped)
                    .or_else(|fault| Content::skipped(usage.id, fault).map(Some))?;
                let items = &mut self.scene.blocks[self.numbers[&parent]].items;
                items.extend(content.map(|content| Item { appearance: Appearance::default(), content }));
            }
        }
        let roots: Vec<usize> =
            (1..self.scene.blocks.len()).filter(|block| !self.placed.contains(block)).collect();
        if let [only] = roots[..] {
            // A group around everything tells nothing apart.
            self.scene.blocks[only].name = None;
        }
        let instance = |block| Item {
            appearance: Appearance::default(),
            content: Content::Instance(block, Box::default()),
        };
        self.scene.blocks[0].items.extend(roots.into_iter().map(instance));
        Ok(())
    }

    /// The document takes the unit of the outermost assembly, and parts in other units are converted.
    fn choose_unit(&mut self) {
        let links = self.links;
        let children: HashSet<Id> = links.usages.values().flatten().map(|usage| usage.child).collect();
        let outermost = links.shapes.iter().filter(|(product, _)| !children.contains(product));
        let mut candidates =
            outermost.chain(&links.shapes).flat_map(|(_, shapes)| shapes).chain(&links.models);
        self.scene.millimeters =
            candidates.find_map(|&id| self.representations.get(self.file, id).ok()?.context.millimeters);
    }

    /// What the numbers of a context must be multiplied by.
    pub(super) fn scale(&self, context: Context) -> f64 {
        context.millimeters.zip(self.scene.millimeters).map_or(1.0, |(own, document)| own / document)
    }

    fn representation(&mut self, id: Id) -> Result<Rc<Representation>, Fault> {
        self.representations.get(self.file, id)
    }

    fn block_of(&mut self, part: Part) -> usize {
        *self.numbers.entry(part.id).or_insert_with(|| {
            self.parts.push(part);
            self.scene.blocks.push(Block::default());
            self.parts.len()
        })
    }

    /// A part may place a representation that is also one of its own, and does not contain itself by that.
    fn instance(&mut self, representation: Id, transform: Transform) -> Content {
        let other = Some(self.part_of(representation)).filter(|part| Some(part.id) != self.present);
        let block = self.block_of(other.unwrap_or(Part { id: representation, is_product: false }));
        self.placed.insert(block);
        Content::Instance(block, Box::new(transform))
    }

    /// The part that a representation is the shape of, or adds to.
    fn part_of(&self, representation: Id) -> Part {
        let neighbours = self.links.neighbours.get(&representation).into_iter().flatten();
        let product =
            [&representation].into_iter().chain(neighbours).find_map(|id| self.links.owners.get(id));
        Part { id: product.copied().unwrap_or(representation), is_product: product.is_some() }
    }

    fn read_part(&mut self, part: Part) -> Result<Block> {
        let (links, mut walk) = (self.links, Walk::default());
        self.present = Some(part.id);
        for (id, is_hidden) in self.representations_of(part)? {
            self.reached.insert(id);
            let appearance = Appearance { is_hidden, ..Appearance::default() };
            let appearance = links.styles.of(id).map_or(appearance.clone(), |own| own.within(&appearance));
            match self.representation(id) {
                Ok(representation) => walk.representation(self, &representation, &appearance)?,
                Err(fault) => {
                    walk.items
                        .push(Item { appearance: appearance.clone(), content: Content::skipped(id, fault)? });
                }
            }
            for relation in links.inserts.get(&id).into_iter().flatten() {
                let child = relation.representations[0];
                let content = self.transform(relation, 0).map(|transform| self.instance(child, transform));
                let content = content.or_else(|fault| Content::skipped(child, fault))?;
                walk.items.push(Item { appearance: appearance.clone(), content });
            }
        }
        let name = match part.is_product {
            true => self.product_name(part.id).ok().flatten(),
            false => self.representation(part.id).ok().and_then(|representation| representation.name.clone()),
        };
        Ok(Block { name: name.map(Into::into), subject: format!("the part {}", part.id), items: walk.items })
    }

    /// A part's own representations and all that are related to them, each with whether it is hidden.
    fn representations_of(&self, part: Part) -> Result<Vec<(Id, bool)>> {
        let links = self.links;
        let own = if part.is_product {
            links.shapes.get(&part.id).map_or(&[][..], Vec::as_slice)
        } else {
            &[part.id]
        };
        let mut seen = HashSet::new();
        let mut found: Vec<Id> = own.iter().copied().filter(|&id| seen.insert(id)).collect();
        let mut done = 0;
        while let Some(id) = found.get(done) {
            let neighbours = links.neighbours.get(id).map_or(&[][..], Vec::as_slice);
            self.budget.spend(neighbours.len() / 8)?;
            found.extend(neighbours.iter().filter(|&&id| !links.owners.contains_key(&id) && seen.insert(id)));
            done += 1;
        }
        // Programs show construction geometry only when they are asked to.
        let scaffolds = found.iter().filter_map(|id| links.scaffolds.get(id)).flatten();
        Ok(found.iter().map(|&id| (id, false)).chain(scaffolds.map(|&id| (id, true))).collect())
    }

    fn product_name(&self, definition: Id) -> Result<Option<String>, Fault> {
        let third = |id: Id| self.file.get(id)?.attributes().reference(2);
        let product = self.file.get(third(third(definition)?)?)?;
        Ok(product.attributes().name(1).or_else(|| product.attributes().name(0)))
    }

    fn usage(
        &mut self,
        parent: Id,
        usage: &Usage,
        mapped: &HashSet<usize>,
    ) -> Result<Option<Content>, Fault> {
        // A part with neither a shape nor parts of its own draws nothing.
        let Some(&block) = self.numbers.get(&usage.child) else { return Ok(None) };
        self.placed.insert(block);
        let transform = match self.links.placements.get(&usage.id) {
            None if mapped.contains(&block) => return Ok(None),
            None => Transform::IDENTITY,
            // The child's representation should come first, but some programs put the parent's there.
            Some(relation) => {
                let [first, second] = relation.representations.map(|id| self.part_of(id).id);
                let is_swapped = first != usage.child && (second == usage.child || first == parent);
                self.transform(relation, usize::from(is_swapped))?
            }
        };
        Ok(Some(Content::Instance(block, Box::new(transform))))
    }

    /// Where a relation puts the representation on its side `child`, which is 0 or 1.
    fn transform(&mut self, relation: &Relation, child: usize) -> Result<Transform, Fault> {
        let Some(id) = relation.transformation else { return Ok(Transform::IDENTITY) };
        let inner = self.representation(relation.representations[child])?;
        let outer = self.representation(relation.representations[1 - child])?;
        let (inner_unit, outer_unit) = (self.scale(inner.context), self.scale(outer.context));
        let transformation = self.file.get(id)?;
        if !transformation.is("ITEM_DEFINED_TRANSFORMATION") {
            let frame = self.file.frame(id, outer_unit)?;
            return if child == 0 { Ok(frame) } else { onto(&frame, &Transform::IDENTITY) };
        }
        let own = transformation.attributes();
        let (mut from, mut to) = (own.reference(2 + child)?, own.reference(3 - child)?);
        // Others swap the two placements, which shows in the representations that list them.
        if !inner.items.contains(&from) && inner.items.contains(&to) && outer.items.contains(&from) {
            (from, to) = (to, from);
        }
        onto(&self.file.frame(from, inner_unit)?, &self.file.frame(to, outer_unit)?)
    }

    /// A `MAPPED_ITEM` of a representation whose numbers count `unit`.
    pub(super) fn mapped_item(&mut self, item: &Instance, unit: f64) -> Result<Content, Fault> {
        let own = item.of("MAPPED_ITEM", 1);
        let map = self.file.get(own.reference(0)?)?;
        let (origin, source) = (map.attributes().reference(0)?, map.attributes().reference(1)?);
        let context = self.representation(source)?.context;
        let from = self.file.frame(origin, self.scale(context))?;
        let transform = onto(&from, &self.file.frame(own.reference(1)?, unit)?)?;
        Ok(self.instance(source, transform))
    }
}

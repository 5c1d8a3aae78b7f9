//! The instances that tie a file together. Nothing refers to them, so one pass over the file gathers them.

use std::collections::{BTreeMap, HashMap};

use spline_cad::{Content, Fault, Omission};
use spline_io::Result;

use super::file::File;
use super::instance::{Id, Instance};
use super::styles::Styles;

const WITH_TRANSFORMATION: &str = "REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION";

/// Two representations, and perhaps the transformation between them.
#[derive(Clone, Copy)]
pub(super) struct Relation {
    pub(super) representations: [Id; 2],
    pub(super) transformation: Option<Id>,
}

/// One use of a part in an assembly.
pub(super) struct Usage {
    pub(super) id: Id,
    pub(super) child: Id,
}

#[derive(Default)]
pub(super) struct Links {
    /// The representations of each product definition.
    pub(super) shapes: BTreeMap<Id, Vec<Id>>,
    /// The product definition that each of those belongs to.
    pub(super) owners: HashMap<Id, Id>,
    /// What each product definition is assembled of.
    pub(super) usages: BTreeMap<Id, Vec<Usage>>,
    /// The relation that places each usage.
    pub(super) placements: HashMap<Id, Relation>,
    /// The representations that add to each representation, in either direction.
    pub(super) neighbours: HashMap<Id, Vec<Id>>,
    /// Those that hold its construction geometry.
    pub(super) scaffolds: HashMap<Id, Vec<Id>>,
    /// Those that are placed in it with no usage to say so.
    pub(super) inserts: HashMap<Id, Vec<Relation>>,
    /// Every representation of a kind that holds curves or solids.
    pub(super) models: Vec<Id>,
    pub(super) styles: Styles,
    /// What belongs to no part, and is left out or faulty.
    pub(super) remarks: Vec<Content>,
    /// Each relation, until it is known whether it places a usage.
    relations: BTreeMap<Id, Relation>,
    /// Each usage, with the relation that places it.
    claims: Vec<(Id, Id)>,
    hidden: Vec<Id>,
}

/// Whether an instance that starts with this keyword may be a link. Nearly all of a file is not.
fn may_link(keyword: &str) -> bool {
    const PARTS: [&str; 7] =
        ["REPRESENTATION", "ASSEMBLY_", "STYLED_ITEM", "_LAYER_", "INVISIBILITY", "ANNOTATION_", "DOCUMENT"];
    const COMMON: [&str; 6] =
        ["CARTESIAN_POINT", "DIRECTION", "ORIENTED_EDGE", "EDGE_CURVE", "VERTEX_POINT", "AXIS2_PLACEMENT_3D"];
    !COMMON.contains(&keyword)
        && !keyword.ends_with("_CONTEXT")
        && PARTS.iter().any(|part| keyword.contains(part))
}

impl Links {
    pub(super) fn gather(file: &File) -> Result<Self> {
        let mut links = Self::default();
        for (id, _) in file.keywords().filter(|(_, keyword)| may_link(keyword)) {
            let added = file.get(id).and_then(|instance| links.add(file, &instance));
            links.skip_if_faulty(id, added)?;
        }
        links.hidden.sort_unstable();
        links.hidden.dedup();
        for id in std::mem::take(&mut links.hidden) {
            let hidden = links.styles.hide(file, id);
            links.skip_if_faulty(id, hidden)?;
        }
        links.sort_relations();
        Ok(links)
    }

    fn skip_if_faulty(&mut self, id: Id, outcome: Result<(), Fault>) -> Result<()> {
        outcome.or_else(|fault| Content::skipped(id, fault).map(|remark| self.remarks.push(remark)))
    }

    fn add(&mut self, file: &File, instance: &Instance) -> Result<(), Fault> {
        let own = instance.attributes();
        let has = |test: fn(&str) -> bool| instance.keywords().any(test);
        if has(|keyword| keyword.contains("ANNOTATION_") && keyword.ends_with("_OCCURRENCE")) {
            self.remarks.push(Omission::Annotation.into());
        } else if instance.is("SHAPE_DEFINITION_REPRESENTATION") {
            self.add_shape(file, own.reference(0)?, own.reference(1)?)?;
        } else if instance.is("NEXT_ASSEMBLY_USAGE_OCCURRENCE") {
            let own = instance.of("PRODUCT_DEFINITION_RELATIONSHIP", 0);
            let usage = Usage { id: instance.id, child: own.reference(4)? };
            self.usages.entry(own.reference(3)?).or_default().push(usage);
        } else if instance.is("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION") {
            let usage = file.get(own.reference(1)?)?.attributes().reference(2)?;
            self.claims.push((usage, own.reference(0)?));
        } else if instance.is("CONSTRUCTIVE_GEOMETRY_REPRESENTATION_RELATIONSHIP") {
            self.scaffolds.entry(own.reference(2)?).or_default().push(own.reference(3)?);
        } else if instance.is("SHAPE_REPRESENTATION_RELATIONSHIP") || instance.is(WITH_TRANSFORMATION) {
            let own = instance.of("REPRESENTATION_RELATIONSHIP", 0);
            let transformation = instance.of(WITH_TRANSFORMATION, 4).optional_reference(0);
            // Some programs relate the shape of an empty part to nothing.
            if let (Some(first), Some(second)) = (own.optional_reference(2), own.optional_reference(3)) {
                self.relations
                    .insert(instance.id, Relation { representations: [first, second], transformation });
            }
        } else if has(|keyword| matches!(keyword, "STYLED_ITEM" | "OVER_RIDING_STYLED_ITEM")) {
            self.styles.add_styled_item(file, instance)?;
        } else if has(|keyword| {
            matches!(keyword, "PRESENTATION_LAYER_ASSIGNMENT" | "PRESENTATION_LAYER_WITH_STYLE")
        }) {
            self.styles.add_layer(file, instance)?;
        } else if instance.is("INVISIBILITY") && !instance.is("CONTEXT_DEPENDENT_INVISIBILITY") {
            self.hidden.extend(own.references(0));
        } else if instance.is("DOCUMENT_FILE") {
            let own = instance.of("DOCUMENT", 0);
            self.remarks
                .push(Omission::External(own.name(0).or_else(|| own.name(1)).unwrap_or_default()).into());
        } else if has(|keyword| keyword.ends_with("_SHAPE_REPRESENTATION")) {
            self.models.push(instance.id);
        }
        Ok(())
    }

    /// A shape may also be given for an aspect of a part, or for one usage in an assembly.
    fn add_shape(&mut self, file: &File, property: Id, representation: Id) -> Result<(), Fault> {
        let defined = |property: Id| file.get(file.get(property)?.attributes().reference(2)?);
        let subject = defined(property)?;
        let product = if subject.is("SHAPE_ASPECT") {
            defined(subject.attributes().reference(2)?)?.id
        } else if subject.is("NEXT_ASSEMBLY_USAGE_OCCURRENCE") {
            subject.of("PRODUCT_DEFINITION_RELATIONSHIP", 0).reference(3)?
        } else if subject.is("PRODUCT_DEFINITION")
            || subject.is("PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS")
        {
            subject.id
        } else {
            return Ok(());
        };
        self.shapes.entry(product).or_default().push(representation);
        self.owners.entry(representation).or_insert(product);
        Ok(())
    }

    fn sort_relations(&mut self) {
        let claims = std::mem::take(&mut self.claims);
        self.placements
            .extend(claims.iter().filter_map(|(usage, id)| Some((*usage, *self.relations.get(id)?))));
        for (_, id) in &claims {
            self.relations.remove(id);
        }
        for relation in std::mem::take(&mut self.relations).into_values() {
            let [first, second] = relation.representations;
            if relation.transformation.is_some() {
                self.inserts.entry(second).or_default().push(relation);
            } else {
                self.neighbours.entry(first).or_default().push(second);
                self.neighbours.entry(second).or_default().push(first);
            }
        }
    }
}

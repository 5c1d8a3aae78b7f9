//! A file as it is stored, whether as text or binary: a tree of specs, with no meaning given to them yet.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use super::curves::Schema;
use super::value::Value;

/// Every spec, each before those inside it. The first stands for the file as a whole.
#[derive(Default)]
pub(super) struct Layer<'a> {
    pub(super) specs: Vec<Spec<'a>>,
}

/// What one place in the file says about a prim.
#[derive(Default)]
pub(super) struct Spec<'a> {
    /// Its index in the layer.
    pub(super) id: usize,
    pub(super) parent: Option<usize>,
    /// The index of the last spec inside it, or its own.
    last: usize,
    /// Whether it, or a spec inside it, has a type of curves.
    pub(super) holds_curves: bool,

    pub(super) specifier: Specifier,
    pub(super) type_name: Option<&'a str>,
    pub(super) name: Cow<'a, str>,
    pub(super) metadata: BTreeMap<&'a str, Value<'a>>,
    pub(super) attributes: BTreeMap<&'a str, Attribute<'a>>,
    /// Of each kind, the strongest comes first.
    pub(super) links: Vec<Link>,
    /// The names of its variant sets, strongest first.
    pub(super) variant_sets: Vec<String>,
    /// The variant that it chooses, by the name of the set.
    pub(super) selections: BTreeMap<String, String>,
    /// The spec of each variant, by the names of the set and the variant.
    pub(super) variants: HashMap<String, HashMap<String, usize>>,
    pub(super) children: Vec<usize>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Specifier {
    Def,
    #[default]
    Over,
    Class,
}

#[derive(Default)]
pub(super) struct Attribute<'a> {
    pub(super) default: Option<Value<'a>>,
    pub(super) samples: Option<Value<'a>>,
    pub(super) spline: Option<Value<'a>>,
    pub(super) interpolation: Option<Value<'a>>,
}

/// A composition arc: a prim draws on another.
pub(super) struct Link {
    pub(super) kind: LinkKind,
    /// Nothing, if the prim is in another file. An empty path means the default prim.
    pub(super) path: Option<String>,
    pub(super) retiming: Retiming,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum LinkKind {
    Inherit,
    Reference,
    Payload,
    Specialize,
}

/// From the time codes of a prim that is referred to, to those of the one that refers to it.
#[derive(Clone, Copy)]
pub(super) struct Retiming {
    pub(super) offset: f64,
    pub(super) scale: f64,
}

impl Retiming {
    pub(super) const NONE: Self = Self { offset: 0.0, scale: 1.0 };

    pub(super) fn apply(self, time: f64) -> f64 {
        self.offset + self.scale * time
    }

    pub(super) fn then(self, outer: Self) -> Self {
        Self { offset: outer.apply(self.offset), scale: outer.scale * self.scale }
    }
}

impl<'a> Layer<'a> {
    pub(super) fn root(&self) -> &Spec<'a> {
        &self.specs[0]
    }

    /// Adds a spec with nothing in it, and returns its index.
    pub(super) fn add(&mut self, parent: Option<usize>) -> usize {
        let id = self.specs.len();
        self.specs.push(Spec { id, parent, last: id, ..Spec::default() });
        id
    }

    /// Tells each spec what is inside it.
    pub(super) fn finished(mut self) -> Self {
        for id in (0..self.specs.len()).rev() {
            let spec = &mut self.specs[id];
            spec.holds_curves |= spec.type_name.and_then(Schema::named).is_some();
            let Spec { last, holds_curves, parent: Some(parent), .. } = *spec else { continue };
            let parent = &mut self.specs[parent];
            parent.last = parent.last.max(last);
            parent.holds_curves |= holds_curves;
        }
        self
    }
}

impl Spec<'_> {
    /// Whether `other` is this spec, or inside it.
    pub(super) fn contains(&self, other: &Spec) -> bool {
        (self.id..=self.last).contains(&other.id)
    }
}

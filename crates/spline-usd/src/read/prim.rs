//! A prim as USD sees it: of all the specs that have a say, the strongest wins, one field at a time.

use std::cell::Cell;
use std::collections::HashMap;

use spline_io::{Message, WarningKind};

use super::budget::Budget;
use super::compose::Site;
use super::fault::{Fault, Result};
use super::layer::{Attribute, Layer, Spec, Specifier};
use super::value::Value;

pub(super) struct Prim<'a> {
    layer: &'a Layer<'a>,
    budget: &'a Budget,
    /// Strongest first.
    sites: Vec<Site<'a>>,
    /// A warning for each link that could not be followed.
    pub(super) gaps: Vec<(WarningKind, String)>,
    /// Whether a value has been asked for that changes later on. Others may change, and do no harm.
    pub(super) is_animated: Cell<bool>,
}

/// What an attribute is over time.
pub(super) enum TimeSamples<'a> {
    /// Time codes that rise, each with a value. There is only one if the value never changes.
    Samples(Vec<(f64, Value<'a>)>),
    Spline(Value<'a>),
}

impl<'a> Prim<'a> {
    pub(super) fn new(
        layer: &'a Layer<'a>,
        budget: &'a Budget,
        sites: Vec<Site<'a>>,
        gaps: Vec<(WarningKind, String)>,
    ) -> Self {
        Self { layer, budget, sites, gaps, is_animated: Cell::new(false) }
    }

    pub(super) fn specs(&self) -> impl Iterator<Item = &'a Spec<'a>> {
        self.sites.iter().map(|site| site.spec)
    }

    pub(super) fn identifier(&self) -> &'a str {
        self.specs().next().map_or("", |spec| &spec.name)
    }

    /// A prim's own name must be an identifier, so its display name comes first. An empty one means no name.
    pub(super) fn name(&self) -> Result<Option<String>> {
        let name =
            self.metadata("displayName").map_or_else(|| Ok(self.identifier().to_owned()), Value::string)?;
        Ok(Some(name).filter(|name| !name.is_empty()))
    }

    pub(super) fn specifier(&self) -> Specifier {
        self.specs().map(|spec| spec.specifier).find(|&own| own != Specifier::Over).unwrap_or_default()
    }

    pub(super) fn type_name(&self) -> Option<&'a str> {
        self.specs().find_map(|spec| spec.type_name)
    }

    pub(super) fn metadata(&self, key: &str) -> Option<Value<'a>> {
        self.specs().find_map(|spec| spec.metadata.get(key).copied()).filter(|value| !value.is_blocked())
    }

    /// Whether it has this property, even with no value.
    pub(super) fn declares(&self, name: &str) -> bool {
        self.attributes(name).next().is_some()
    }

    pub(super) fn interpolation(&self, name: &str) -> Option<Value<'a>> {
        self.attributes(name).find_map(|(_, attribute)| attribute.interpolation)
    }

    /// The value of an attribute at its earliest time.
    pub(super) fn value(&self, name: &str) -> Result<Option<Value<'a>>> {
        let Some(TimeSamples::Samples(samples)) = self.time_samples(name)? else { return Ok(None) };
        self.is_animated.set(self.is_animated.get() || samples.len() > 1);
        Ok(Some(samples[0].1).filter(|value| !value.is_blocked()))
    }

    pub(super) fn time_samples(&self, name: &str) -> Result<Option<TimeSamples<'a>>> {
        self.budget.spend(self.sites.len())?;
        for (site, attribute) in self.attributes(name) {
            let mut samples = attribute.samples.map_or(Ok(Vec::new()), Value::samples)?;
            if let Some(&(_, first)) = samples.first() {
                samples.iter_mut().for_each(|(time, _)| *time = site.retiming.apply(*time));
                samples.sort_by(|a, b| a.0.total_cmp(&b.0));
                samples.dedup_by_key(|(time, _)| *time);
                if samples.iter().all(|&(_, value)| value == first) {
                    samples.truncate(1);
                }
                return Ok(Some(TimeSamples::Samples(samples)));
            }
            let spline = attribute.spline.filter(|spline| !spline.is_empty()).map(TimeSamples::Spline);
            if let Some(time_samples) =
                spline.or(attribute.default.map(|value| TimeSamples::Samples(vec![(0.0, value)])))
            {
                return Ok(Some(time_samples));
            }
        }
        Ok(None)
    }

    fn attributes(&self, name: &str) -> impl Iterator<Item = (&Site<'a>, &'a Attribute<'a>)> {
        self.sites.iter().filter_map(move |site| Some((site, site.spec.attributes.get(name)?)))
    }

    pub(super) fn has_children(&self) -> bool {
        self.specs().any(|spec| !spec.children.is_empty())
    }

    /// The seeds of each child. Those that a weaker spec names come first.
    pub(super) fn children(&self) -> Result<Vec<Vec<Site<'a>>>> {
        let is_instance = self.metadata("instanceable").is_some_and(Value::is_true)
            && self.sites.iter().any(|site| site.is_linked);
        let (mut children, mut places) = (Vec::<Vec<Site>>::new(), HashMap::new());
        for site in self.sites.iter().rev().filter(|site| site.is_linked || !is_instance) {
            self.budget.spend(site.spec.children.len())?;
            for spec in site.spec.children.iter().map(|&id| &self.layer.specs[id]) {
                // USD refuses two prims of one name in one place. Nothing is lost if both are read.
                let is_alone = self.sites.len() == 1;
                let place = if is_alone {
                    children.len()
                } else {
                    *places.entry(&spec.name).or_insert(children.len())
                };
                children.resize_with(children.len().max(place + 1), Vec::new);
                children[place].push(site.child(spec));
            }
        }
        children.iter_mut().for_each(|seeds| seeds.reverse());
        Ok(children)
    }

    /// Points at the prim's name.
    pub(super) fn error(&self, message: impl Into<Message>) -> Fault {
        Fault::invalid(message).at(self.identifier())
    }
}

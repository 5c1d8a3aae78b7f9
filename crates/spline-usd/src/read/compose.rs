//! Gathers all that the file says about one prim, by following its references, classes and variants.

use std::collections::HashMap;
use std::iter;
use std::rc::Rc;

use spline_io::text::quoted;
use spline_io::{Limits, WarningKind};

use super::budget::Budget;
use super::fault::Result;
use super::layer::{Layer, Link, LinkKind, Retiming, Spec};
use super::prim::Prim;

/// What it costs to bring a spec to one more place, as bytes of the budget.
const COPY: usize = 256;

/// A spec that has a say about a prim, and how it got there.
#[derive(Clone)]
pub(super) struct Site<'a> {
    pub(super) spec: &'a Spec<'a>,
    pub(super) retiming: Retiming,
    /// Whether a link or a variant of this very prim brought it. Only those have a say inside an instance.
    pub(super) is_linked: bool,
    /// What is specialized yields to everything else.
    is_weakest: bool,
    trail: Option<Rc<Trail<'a>>>,
}

/// The specs whose links led to a site, nearest first.
struct Trail<'a> {
    spec: &'a Spec<'a>,
    length: usize,
    rest: Option<Rc<Self>>,
}

impl<'a> Site<'a> {
    pub(super) fn root(layer: &'a Layer<'a>) -> Self {
        Self {
            spec: layer.root(),
            retiming: Retiming::NONE,
            is_linked: false,
            is_weakest: false,
            trail: None,
        }
    }

    pub(super) fn child(&self, spec: &'a Spec<'a>) -> Self {
        Self { spec, is_linked: false, ..self.clone() }
    }

    /// Whether a link from here to `target` would put a prim inside itself.
    fn is_cycle(&self, target: &Spec) -> bool {
        let trail = iter::successors(self.trail.as_deref(), |trail| trail.rest.as_deref());
        let mut specs = trail.map(|trail| trail.spec).chain([self.spec]);
        self.spec.contains(target) || specs.any(|spec| target.contains(spec))
    }
}

/// A site, or the place of a variant that is not yet chosen.
enum Entry<'a> {
    Site(Site<'a>),
    VariantSet(Site<'a>, &'a str),
}

/// The sites of a prim, strongest first, and what could not be followed.
#[derive(Default)]
struct Draft<'a> {
    entries: Vec<Entry<'a>>,
    gaps: Vec<(WarningKind, String)>,
}

/// The children of a prim by their names, each before its own links are followed.
type Family<'a> = HashMap<&'a str, Vec<Site<'a>>>;

pub(super) struct Composer<'a> {
    layer: &'a Layer<'a>,
    budget: &'a Budget,
    /// By the path of the parent.
    families: HashMap<String, Rc<Family<'a>>>,
    /// The specs whose links are being followed.
    open: Vec<usize>,
    /// For each spec, whether a link has led to it or to something inside it.
    pub(super) is_used: Vec<bool>,
    /// How many specs the links have brought to a prim.
    copies: usize,
}

impl<'a> Composer<'a> {
    pub(super) fn new(layer: &'a Layer<'a>, budget: &'a Budget) -> Self {
        let is_used = vec![false; layer.specs.len()];
        Self { layer, budget, families: HashMap::new(), open: Vec::new(), is_used, copies: 0 }
    }

    /// The prim whose parents have these `seeds` for it.
    pub(super) fn prim(&mut self, seeds: Vec<Site<'a>>) -> Result<Prim<'a>> {
        let mut draft = Draft::default();
        seeds.into_iter().try_for_each(|seed| self.expand(seed, &mut draft))?;
        // Any site may choose the variant, a weaker one too, so variants wait until the others are known.
        let mut next = 0;
        while let Some(entry) = draft.entries.get(next) {
            let Entry::VariantSet(owner, set) = entry else {
                next += 1;
                continue;
            };
            self.budget.spend(draft.entries.len())?;
            let mut chosen = Draft::default();
            self.choose(owner, set, &draft.entries, &mut chosen)?;
            draft.entries.splice(next..=next, chosen.entries);
            draft.gaps.extend(chosen.gaps);
        }
        let mut sites: Vec<Site> = sites(&draft.entries).cloned().collect();
        sites.sort_by_key(|site| site.is_weakest);
        Ok(Prim::new(self.layer, self.budget, sites, draft.gaps))
    }

    /// Adds `site`, and after it all that it draws on, in USD's order of strength.
    fn expand(&mut self, site: Site<'a>, draft: &mut Draft<'a>) -> Result<()> {
        let spec = site.spec;
        if site.trail.is_some() {
            self.copies += 1;
            let within = self.budget.limits.check_points(self.copies).map_err(Into::into);
            let within = within.and_then(|()| self.budget.spend(COPY + spec.name.len()));
            within.map_err(|fault| fault.map(|error| error.within("the references multiply")))?;
        }
        draft.entries.push(Entry::Site(site.clone()));
        if self.open.contains(&spec.id) {
            draft.add_cycle();
            return Ok(());
        }
        self.open.push(spec.id);
        Limits::default().check_nesting(self.open.len())?;
        self.budget.spend(COPY * (spec.links.len() + spec.variant_sets.len()))?;
        for kind in [LinkKind::Inherit, LinkKind::Reference, LinkKind::Payload, LinkKind::Specialize] {
            if kind == LinkKind::Reference {
                draft
                    .entries
                    .extend(spec.variant_sets.iter().map(|set| Entry::VariantSet(site.clone(), set)));
            }
            for link in spec.links.iter().filter(|link| link.kind == kind) {
                self.follow(&site, link, draft)?;
            }
        }
        self.open.pop();
        Ok(())
    }

    fn follow(&mut self, from: &Site<'a>, link: &Link, draft: &mut Draft<'a>) -> Result<()> {
        let Some(path) = &link.path else {
            let what = if link.kind == LinkKind::Payload { "payloads in" } else { "references to" };
            let message = format!("{what} other files are not followed; `usdcat --flatten` takes those in");
            draft.gaps.push((WarningKind::NotApplied, message));
            return Ok(());
        };
        let default = self.layer.root().metadata.get("defaultPrim").filter(|_| path.is_empty());
        let path = default.and_then(|name| name.string().ok()).unwrap_or_else(|| path.clone());
        let targets = self.find(&path)?;
        // It is usual to inherit from a class that only a later file fills in.
        if targets.is_empty() && matches!(link.kind, LinkKind::Reference | LinkKind::Payload) {
            let message = format!("a reference names the prim {}, which is not in the file", quoted(&path));
            draft.gaps.push((WarningKind::Invalid, message));
        }
        let length = 1 + from.trail.as_ref().map_or(0, |trail| trail.length);
        Limits::default().check_nesting(length)?;
        let trail = Some(Rc::new(Trail { spec: from.spec, length, rest: from.trail.clone() }));
        for target in targets {
            if from.is_cycle(target.spec) {
                draft.add_cycle();
                continue;
            }
            self.mark_used(target.spec);
            let retiming = target.retiming.then(link.retiming).then(from.retiming);
            let is_weakest = from.is_weakest || link.kind == LinkKind::Specialize;
            self.expand(
                Site { retiming, is_linked: true, is_weakest, trail: trail.clone(), ..target },
                draft,
            )?;
        }
        Ok(())
    }

    fn choose(
        &mut self,
        owner: &Site<'a>,
        set: &str,
        all: &[Entry<'a>],
        draft: &mut Draft<'a>,
    ) -> Result<()> {
        let Some(variants) = owner.spec.variants.get(set) else { return Ok(()) };
        let specs = &self.layer.specs;
        self.budget.spend(variants.len())?;
        match sites(all).find_map(|site| site.spec.selections.get(set)) {
            Some(name) => {
                if let Some(&id) = variants.get(name) {
                    self.expand(Site { spec: &specs[id], is_linked: true, ..owner.clone() }, draft)?;
                }
            }
            None if variants.values().any(|&id| specs[id].holds_curves) => {
                let message = format!("no variant of {} is chosen, so its curves are left out", quoted(set));
                draft.gaps.push((WarningKind::LeftOut, message));
            }
            None => {}
        }
        Ok(())
    }

    /// The seeds of the prim at `path`, which the links of its parents may have brought there.
    fn find(&mut self, path: &str) -> Result<Vec<Site<'a>>> {
        let (path, mut seeds, mut walked) = (path.trim_start_matches('/'), vec![Site::root(self.layer)], 0);
        for name in path.split('/') {
            self.budget.spend(walked + name.len())?;
            let family = match self.families.get(&path[..walked]) {
                Some(family) => family.clone(),
                None => {
                    let children = self.prim(seeds)?.children()?.into_iter();
                    let family: Rc<Family> =
                        Rc::new(children.map(|seeds| (&*seeds[0].spec.name, seeds)).collect());
                    self.budget.spend(COPY * family.len())?;
                    self.families.insert(path[..walked].to_owned(), family.clone());
                    family
                }
            };
            seeds = family.get(name).cloned().unwrap_or_default();
            self.budget.spend(COPY * seeds.len())?;
            walked += name.len() + 1;
        }
        Ok(seeds)
    }

    fn mark_used(&mut self, spec: &Spec) {
        let mut next = Some(spec.id);
        while let Some(id) = next.filter(|&id| !self.is_used[id]) {
            self.is_used[id] = true;
            next = self.layer.specs[id].parent;
        }
    }
}

impl Draft<'_> {
    fn add_cycle(&mut self) {
        self.gaps
            .push((WarningKind::Invalid, "a reference that goes round in a circle is not followed".into()));
    }
}

fn sites<'e, 'a>(entries: &'e [Entry<'a>]) -> impl Iterator<Item = &'e Site<'a>> {
    entries.iter().filter_map(|entry| match entry {
        Entry::Site(site) => Some(site),
        Entry::VariantSet(..) => None,
    })
}

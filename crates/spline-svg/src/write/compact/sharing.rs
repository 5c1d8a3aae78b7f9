//! Where each style is stated: once on the root, once for a run of shapes, once in a class, or on each shape.

use std::collections::{BTreeMap, HashMap};

use spline_core::{Document, Shape};

use super::SPELLING;
use crate::write::appearance::{Appearance, PROPERTIES};
use crate::write::page::Page;

pub(super) struct Sharing {
    pub(super) root: Appearance,
    /// The `style` element, if there are classes.
    pub(super) sheet: String,
    stylings: Vec<Styling>,
    /// For each shape that has contours: its styling, and whether it is the first and the last of its run.
    shapes: Vec<(usize, bool, bool)>,
}

/// How one appearance is written.
struct Styling {
    /// On a shape.
    own: String,
    /// The group around several, where that is shorter.
    group: Option<String>,
}

/// One appearance, with the length of each run of neighbours in one group that have it.
type Usage = (Appearance, Vec<usize>);

impl Sharing {
    pub(super) fn new(document: &Document, page: &Page) -> Self {
        let drawn: Vec<&Shape> = document.shapes.iter().filter(|shape| !shape.contours.is_empty()).collect();
        let is_alike = |a: &&Shape, b: &&Shape| {
            (a.style, &a.dashes, &a.layer, &a.groups) == (b.style, &b.dashes, &b.layer, &b.groups)
        };
        let (mut usages, mut places, mut shapes) = (Vec::<Usage>::new(), HashMap::new(), Vec::new());
        for run in drawn.chunk_by(is_alike) {
            let is_filled = run[0].style.fill.is_some();
            let appearance =
                Appearance::of(run[0], page, &SPELLING).without(|name| name == "fill-rule" && !is_filled);
            let place = *places.entry(appearance).or_insert_with_key(|appearance| {
                usages.push((appearance.clone(), Vec::new()));
                usages.len() - 1
            });
            usages[place].1.push(run.len());
            shapes.extend((1..=run.len()).map(|count| (place, count == 1, count == run.len())));
        }
        let (root, mut rules) = (root(&usages), Vec::new());
        let stylings = usages
            .iter()
            .map(|(appearance, runs)| Styling::new(appearance, runs, &root, &mut rules))
            .collect();
        let sheet =
            if rules.is_empty() { String::new() } else { format!("<style>{}</style>", rules.concat()) };
        Self { root, sheet, stylings, shapes }
    }

    /// What goes before the shape with this index, among its attributes, and after it.
    pub(super) fn of(&self, index: usize) -> [&str; 3] {
        let (place, is_first, is_last) = self.shapes[index];
        match &self.stylings[place] {
            Styling { group: Some(group), .. } if !(is_first && is_last) => {
                [if is_first { group } else { "" }, "", if is_last { "</g>" } else { "" }]
            }
            Styling { own, .. } => ["", own, ""],
        }
    }
}

/// Gives each property the value that saves the most bytes.
fn root(usages: &[Usage]) -> Appearance {
    Appearance(std::array::from_fn(|i| {
        let (name, initial) = PROPERTIES[i];
        let mut counts = BTreeMap::from([(initial, 1)]);
        for (appearance, runs) in usages {
            *counts.entry(appearance.0[i].as_deref().unwrap_or(initial)).or_default() +=
                appearance.0[i].iter().len() * runs.len();
        }
        let saving = |(value, count): &(&str, usize)| {
            ((count - 1) * (name.len() + value.len() + 4), *value != initial)
        };
        counts.into_iter().max_by_key(saving).map(|(value, _)| value.to_owned().into())
    }))
}

impl Styling {
    /// Adds to the `rules` if a class is clearly shorter, since not every program reads one.
    fn new(appearance: &Appearance, runs: &[usize], root: &Appearance, rules: &mut Vec<String>) -> Self {
        let with = |own: String| {
            let group = (!own.is_empty()).then(|| format!("<g{own}>"));
            Self { own, group }
        };
        let (plain, name) = (appearance.attributes(root), class_name(rules.len()));
        let declarations: Vec<_> =
            appearance.beyond(root).map(|(name, value)| format!("{name}:{value}")).collect();
        let (rule, class) = (format!(".{name}{{{}}}", declarations.join(";")), format!(" class=\"{name}\""));
        if plain.len() * runs.len() <= 100 + rule.len() + class.len() * runs.len() {
            return with(plain);
        }
        rules.push(rule);
        with(class)
    }
}

/// a, b, …, z, ab, bb, …
fn class_name(number: usize) -> String {
    let places = std::iter::successors(Some(number), |rest| Some(rest / 26).filter(|&rest| rest > 0));
    places.map(|rest| char::from(b'a' + (rest % 26) as u8)).collect()
}

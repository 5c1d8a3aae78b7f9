//! Whether a selector matches an element, within a limit of work.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::ptr;

use roxmltree::{Node, NodeId};
use spline_io::{Error, ErrorKind, Result};

use super::selector::{Mark, Part, Relation, Selector, Test};

/// A selector can backtrack without end, and variables can multiply, so a sheet has this many steps, and
/// more for each element.
const STEPS: usize = 20_000_000;
const STEPS_PER_ELEMENT: usize = 2000;

pub(super) struct Matcher {
    steps_left: Cell<usize>,
    /// Each element's place from the start and from the end: among its siblings, and among those of its type.
    places: RefCell<HashMap<NodeId, [[i64; 2]; 2]>>,
    /// For the address of the part before a `~`, and a parent, the first child that matches.
    first_matches: RefCell<HashMap<(usize, NodeId), Option<u32>>>,
}

impl Default for Matcher {
    fn default() -> Self {
        Self { steps_left: STEPS.into(), places: RefCell::default(), first_matches: RefCell::default() }
    }
}

impl Matcher {
    pub(super) fn allow_for_an_element(&self) {
        self.steps_left.update(|steps| steps.saturating_add(STEPS_PER_ELEMENT));
    }

    /// Spends steps, and tells whether any is left.
    pub(super) fn spend(&self, steps: usize) -> bool {
        self.steps_left.update(|left| left.saturating_sub(steps));
        self.steps_left.get() > 0
    }

    pub(super) fn check(&self) -> Result<()> {
        if self.spend(0) {
            return Ok(());
        }
        Err(Error::new(
            ErrorKind::Limit,
            "the CSS selectors or variables pass the limit of work to apply them",
        )
        .with_help("save the file with styles as attributes"))
    }

    pub(super) fn matches(&self, selector: &Selector, node: Node) -> bool {
        self.parts_match(&selector.parts, node)
    }

    fn parts_match(&self, parts: &[Part], node: Node) -> bool {
        let Some((last, before)) = parts.split_last() else { return true };
        if !(self.spend(1 + last.tests.len()) && last.tests.iter().all(|test| self.passes(test, node))) {
            return false;
        }
        let matches = |other| self.parts_match(before, other);
        match last.relation {
            _ if before.is_empty() => true,
            Relation::Child => node.parent_element().is_some_and(matches),
            Relation::Descendant => {
                node.ancestors().skip(1).take_while(|other| other.is_element() && self.spend(0)).any(matches)
            }
            Relation::NextSibling => node.prev_sibling_element().is_some_and(matches),
            Relation::LaterSibling => node.parent().is_some_and(|parent| {
                let key = (ptr::from_ref(last).addr(), parent.id());
                let known = self.first_matches.borrow().get(&key).copied();
                let first = known.unwrap_or_else(|| {
                    let children = parent.children().filter(Node::is_element);
                    let found = children.take_while(|_| self.spend(16)).find(|&child| matches(child));
                    found.map(|child| child.id().get())
                });
                self.first_matches.borrow_mut().insert(key, first);
                first.is_some_and(|first| first < node.id().get())
            }),
        }
    }

    fn passes(&self, test: &Test, node: Node) -> bool {
        match test {
            Test::Has(Mark::Any) => true,
            Test::Has(Mark::Tag(name)) => node.tag_name().name() == name,
            Test::Has(Mark::Id(id)) => node.attribute("id") == Some(id),
            Test::Has(Mark::Class(class)) => has_word(node.attribute("class").unwrap_or_default(), class),
            Test::Has(Mark::Attribute(name, value)) => node.attribute(&**name) == Some(value),
            Test::Attribute(name, operator, wanted) => {
                node.attribute(&**name).is_some_and(|value| match operator {
                    ' ' => true,
                    _ if wanted.is_empty() => false,
                    '~' => has_word(value, wanted),
                    '|' => value
                        .strip_prefix(wanted)
                        .is_some_and(|rest| rest.is_empty() || rest.starts_with('-')),
                    '^' => value.starts_with(wanted),
                    '$' => value.ends_with(wanted),
                    '*' => self.spend(value.len() / 64) && value.contains(wanted),
                    _ => false,
                })
            }
            &Test::Nth { step, first, from_end, of_type } => {
                let past = self.place(node)[usize::from(of_type)][usize::from(from_end)] - first;
                if step == 0 { past == 0 } else { past % step == 0 && past / step >= 0 }
            }
            Test::Root => node.parent_element().is_none(),
            Test::AnyOf(list) => list.iter().any(|selector| self.matches(selector, node)),
            Test::NoneOf(list) => !list.iter().any(|selector| self.matches(selector, node)),
            Test::Never => false,
        }
    }

    /// Counts all the siblings at once, so that a long row of them costs one pass.
    fn place(&self, node: Node) -> [[i64; 2]; 2] {
        let mut places = self.places.borrow_mut();
        if let Some(parent) = node.parent().filter(|_| !places.contains_key(&node.id())) {
            let mut siblings: Vec<_> = parent.children().filter(Node::is_element).collect();
            for end in [0, 1] {
                let mut counts = HashMap::<_, i64>::new();
                for (place, sibling) in (1..).zip(&siblings) {
                    let count = counts.entry(sibling.tag_name().name()).or_default();
                    *count += 1;
                    let [among_all, among_type] = places.entry(sibling.id()).or_default();
                    (among_all[end], among_type[end]) = (place, *count);
                }
                siblings.reverse();
            }
        }
        places.get(&node.id()).copied().unwrap_or_default()
    }
}

fn has_word(words: &str, wanted: &str) -> bool {
    words.split_ascii_whitespace().any(|word| word == wanted)
}

//! Style sheets, indexed so that an element is tried only against the rules that could match it.

mod syntax;

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use roxmltree::Node;
use simplecss::{AttributeOperator, PseudoClass, Selector, SelectorToken, SelectorTokenizer};
use spline_io::{Error, ErrorKind, Result, text};

use super::log::Log;
use super::source::tag;
pub(super) use syntax::{Declaration, declarations};

/// Matching recurses once for each part of a selector.
const LONGEST_SELECTOR: usize = 64;

/// A selector can backtrack without end, so matching has this many steps, and more for each element.
const STEPS: u64 = 20_000_000;
const STEPS_PER_ELEMENT: u64 = 2000;

#[derive(Default)]
pub(super) struct Sheet<'a> {
    rules: Vec<Rule<'a>>,
    /// The rules that need the element itself to have a mark, or one of its ancestors.
    by_own: HashMap<Mark<'a>, Vec<usize>>,
    by_ancestor: HashMap<Mark<'a>, Vec<usize>>,
    /// The attributes that are marks, because some rule asks for their whole value.
    marking_attributes: HashSet<&'a str>,
    steps_left: Cell<u64>,
}

struct Rule<'a> {
    selector: Selector<'a>,
    /// The marks that it needs, each with whether an ancestor must have it.
    marks: Vec<(Mark<'a>, bool)>,
    /// Each with the place of its block in the file.
    declarations: Vec<(usize, Declaration<'a>)>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Mark<'a> {
    Any,
    Tag(&'a str),
    Class(&'a str),
    Id(&'a str),
    /// With its value.
    Attribute(&'a str, &'a str),
}

impl<'a> Sheet<'a> {
    /// The rules of every `style` within `root`.
    pub(super) fn new(root: Node<'a, 'a>, log: &mut Log) -> Self {
        let styles = root.descendants().filter(|&node| {
            node.tag_name().name() == "style"
                && tag(node).is_some()
                && node.attribute("type").is_none_or(|kind| matches!(kind, "" | "text/css"))
        });
        let sources =
            styles.flat_map(|style| style.children().filter(Node::is_text).filter_map(|node| node.text()));
        let (mut sheet, mut places) = (Self { steps_left: STEPS.into(), ..Self::default() }, HashMap::new());
        for (order, (selectors, block)) in sources.flat_map(syntax::rules).enumerate() {
            if selectors.starts_with("@media")
                || selectors.starts_with("@import")
                || selectors.starts_with("@layer")
            {
                log.not_applied(format!("the CSS rule {} was not applied", text::quoted(selectors)));
            }
            let mut block_once = Vec::new();
            declarations(block).for_each(|declaration| set(&mut block_once, (order, declaration)));
            if selectors.starts_with('@') || block_once.is_empty() {
                continue;
            }
            for selector in syntax::split(selectors, b',') {
                let place = *places.entry(selector).or_insert_with(|| {
                    sheet.rules.push(Rule::new(selector)?);
                    Some(sheet.rules.len() - 1)
                });
                match place {
                    Some(place) => {
                        block_once.iter().for_each(|&new| set(&mut sheet.rules[place].declarations, new));
                    }
                    None => log
                        .not_applied(format!("the CSS selector {} was not applied", text::quoted(selector))),
                }
            }
        }
        sheet.index();
        sheet
    }

    /// The declarations that apply to `node`, the weakest first, leaving `!important` aside.
    pub(super) fn matching(&self, node: Node<'a, 'a>) -> Result<Vec<Declaration<'a>>> {
        if self.rules.is_empty() {
            return Ok(Vec::new());
        }
        self.steps_left.update(|steps| steps + STEPS_PER_ELEMENT);
        let subject = Subject { node, steps_left: &self.steps_left };
        let ancestors = node.ancestors().skip(1).take_while(|_| !self.by_ancestor.is_empty());
        let own = self.marks(node).filter_map(|mark| self.by_own.get(&mark));
        let inherited = ancestors.flat_map(|ancestor| self.marks(ancestor)).take_while(|_| subject.step());
        let places = own.chain(inherited.filter_map(|mark| self.by_ancestor.get(&mark))).flatten();
        let mut found = Vec::new();
        for rule in places.take_while(|_| subject.step()).map(|&place| &self.rules[place]) {
            if rule.selector.matches(&subject) {
                let specificity = rule.selector.specificity();
                found.extend(
                    rule.declarations.iter().map(|&(order, declaration)| ((specificity, order), declaration)),
                );
            }
        }
        if !subject.step() {
            return Err(Error::new(
                ErrorKind::Limit,
                "the CSS selectors pass the limit of work to match them",
            )
            .with_help("save the file with styles as attributes"));
        }
        found.sort_by_key(|&(rank, _)| rank);
        Ok(found.into_iter().map(|(_, declaration)| declaration).collect())
    }

    fn marks(&self, node: Node<'a, 'a>) -> impl Iterator<Item = Mark<'a>> {
        let classes = node.attribute("class").unwrap_or_default().split_ascii_whitespace().map(Mark::Class);
        let attributes = node.attributes().filter(|one| self.marking_attributes.contains(one.name()));
        [Mark::Any, Mark::Tag(node.tag_name().name())]
            .into_iter()
            .chain(node.attribute("id").map(Mark::Id))
            .chain(classes)
            .chain(attributes.map(|one| Mark::Attribute(one.name(), one.value())))
    }

    /// Files each rule under the mark that it shares with the fewest others.
    fn index(&mut self) {
        let mut counts = HashMap::<_, usize>::new();
        self.rules.iter().flat_map(|rule| &rule.marks).for_each(|mark| *counts.entry(mark).or_default() += 1);
        for (place, rule) in self.rules.iter().enumerate() {
            let rarest = rule.marks.iter().rev().min_by_key(|mark| counts[mark]);
            let (mark, on_ancestor) = rarest.copied().unwrap_or((Mark::Any, false));
            if let Mark::Attribute(name, _) = mark {
                self.marking_attributes.insert(name);
            }
            if on_ancestor { &mut self.by_ancestor } else { &mut self.by_own }
                .entry(mark)
                .or_default()
                .push(place);
        }
    }
}

/// Adds a declaration in place of the one that it overrides, so that repeats cost nothing to match.
fn set<'a>(declarations: &mut Vec<(usize, Declaration<'a>)>, (order, new): (usize, Declaration<'a>)) {
    declarations.retain(|(_, old)| (old.key, old.important) != (new.key, new.important));
    declarations.push((order, new));
}

impl<'a> Rule<'a> {
    fn new(selector: &'a str) -> Option<Self> {
        let tokens: Vec<_> = SelectorTokenizer::from(selector).collect::<Result<_, _>>().ok()?;
        let (mut marks, mut on_ancestor, mut on_sibling) = (Vec::new(), false, false);
        for token in tokens.iter().rev() {
            match *token {
                SelectorToken::DescendantCombinator | SelectorToken::ChildCombinator => {
                    (on_ancestor, on_sibling) = (true, false);
                }
                SelectorToken::AdjacentCombinator => on_sibling = true,
                _ if on_sibling => {}
                SelectorToken::TypeSelector(name) => marks.push((Mark::Tag(name), on_ancestor)),
                SelectorToken::ClassSelector(name) => marks.push((Mark::Class(name), on_ancestor)),
                SelectorToken::IdSelector(name) => marks.push((Mark::Id(name), on_ancestor)),
                SelectorToken::AttributeSelector(name, AttributeOperator::Matches(value)) => {
                    marks.push((Mark::Attribute(name, value), on_ancestor));
                }
                _ => {}
            }
        }
        // Among marks that are as rare, the last wins: an id or a class before a tag.
        marks.sort_by_key(|(mark, on_ancestor)| (!matches!(mark, Mark::Tag(_)), !on_ancestor));
        let selector = Selector::parse(selector).filter(|_| tokens.len() <= LONGEST_SELECTOR)?;
        Some(Self { selector, marks, declarations: Vec::new() })
    }
}

#[derive(Clone, Copy)]
struct Subject<'a> {
    node: Node<'a, 'a>,
    steps_left: &'a Cell<u64>,
}

impl Subject<'_> {
    /// Spends a step, and tells whether any is left.
    fn step(&self) -> bool {
        self.steps_left.update(|steps| steps.saturating_sub(1));
        self.steps_left.get() > 0
    }
}

impl simplecss::Element for Subject<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.node.parent_element().filter(|_| self.step()).map(|node| Self { node, ..*self })
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        let siblings = self.node.prev_siblings().skip(1);
        siblings.take_while(|_| self.step()).find(Node::is_element).map(|node| Self { node, ..*self })
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.node.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.node.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.prev_sibling_element().is_none()
    }
}

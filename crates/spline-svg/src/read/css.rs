//! Style sheets, indexed so that an element is tried only against the rules that could match it.

mod matching;
mod media;
mod selector;
pub(super) mod syntax;
mod variables;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use memchr::memmem;
use roxmltree::Node;
use spline_io::{Result, text};

use super::log::Log;
use super::source::tag;
use matching::Matcher;
use selector::{Mark, Selector};
pub(super) use syntax::{Declaration, declarations};
pub(super) use variables::Variables;

/// How deep rules may lie within each other.
const MAX_RULE_DEPTH: usize = 8;

/// A rule keeps this many values of a property, since the last may be one that does not parse.
const FALLBACKS: usize = 4;

#[derive(Default)]
pub(super) struct Sheet<'a> {
    rules: Vec<Rule<'a>>,
    /// The rules that need the element itself to have a mark, or one of its ancestors.
    by_own: HashMap<Mark<'a>, Vec<usize>>,
    by_ancestor: HashMap<Mark<'a>, Vec<usize>>,
    /// The attributes that are marks, because some rule asks for their whole value.
    marking_attributes: HashSet<String>,
    /// Where the rule of each plain selector is, so that repeats of it cost nothing to match.
    places: HashMap<&'a str, usize>,
    /// How many declarations have been read.
    order: usize,
    matcher: Matcher,
    /// Whether `var()` is anywhere in the file.
    pub(super) has_variables: bool,
}

struct Rule<'a> {
    selector: Rc<Selector<'a>>,
    /// The part of it that the reader cannot judge. Such a rule is not applied, but warned of where it may match.
    doubt: Option<&'a str>,
    /// Each with its place in the file.
    declarations: Vec<(usize, Declaration<'a>)>,
}

/// What a block lies within.
#[derive(Clone, Copy, Default)]
struct Scope<'s, 'a> {
    selectors: &'s [Rc<Selector<'a>>],
    doubt: Option<&'a str>,
    depth: usize,
}

/// What a sheet says of one element.
#[derive(Default)]
pub(super) struct Matched<'a> {
    /// The weakest first, leaving `!important` aside.
    pub(super) declarations: Vec<Declaration<'a>>,
    /// A rule that may apply too.
    pub(super) doubt: Option<&'a str>,
}

impl<'a> Sheet<'a> {
    /// The rules of every `style` within `root`.
    pub(super) fn new(root: Node<'a, 'a>, log: &mut Log) -> Self {
        let source = root.document().input_text().as_bytes();
        let has_variables =
            ["var(", "VAR(", "Var("].iter().any(|word| memmem::find(source, word.as_bytes()).is_some());
        let mut sheet = Self { has_variables, ..Self::default() };
        let styles = root.descendants().filter(|&node| {
            node.tag_name().name() == "style"
                && tag(node).is_some()
                && node.attribute("type").is_none_or(|kind| matches!(kind, "" | "text/css"))
        });
        for style in styles {
            let doubt = match style.attribute("media").map_or(Some(true), media::holds) {
                Some(true) => None,
                Some(false) => continue,
                None => Some("<style media>"),
            };
            for source in style.children().filter(Node::is_text).filter_map(|node| node.text()) {
                sheet.read(source, Scope { doubt, ..Scope::default() }, log);
            }
        }
        sheet.index();
        sheet
    }

    fn read(&mut self, block: &'a str, scope: Scope<'_, 'a>, log: &mut Log) {
        let mut own = Vec::new();
        for (heading, inner) in syntax::items(block) {
            match inner {
                Some(_) if scope.depth == MAX_RULE_DEPTH => {
                    log.not_applied(format!(
                        "CSS rules in more than {MAX_RULE_DEPTH} levels were not applied"
                    ));
                }
                Some(inner) => self.read_rule(heading, inner, scope, log),
                // Fonts are those of the system in any case, and a missing one has its own warning.
                None if heading.starts_with("@import") && !heading.contains("font") => {
                    log.not_applied(format!("the CSS rule {} was not applied", text::quoted(heading)));
                }
                None => {
                    self.order += 1;
                    Declaration::new(heading).into_iter().for_each(|new| set(&mut own, (self.order, new)));
                }
            }
        }
        for selector in scope.selectors.iter().filter(|_| !own.is_empty()) {
            let next = self.rules.len();
            let is_plain = scope.depth == 1 && scope.doubt.is_none();
            let place = if is_plain { *self.places.entry(selector.text).or_insert(next) } else { next };
            if place == next {
                let doubt = scope.doubt.or(selector.is_doubtful.then_some(selector.text));
                self.rules.push(Rule { selector: selector.clone(), doubt, declarations: Vec::new() });
            }
            own.iter().for_each(|&new| set(&mut self.rules[place].declarations, new));
        }
    }

    fn read_rule(&mut self, heading: &'a str, block: &'a str, outer: Scope<'_, 'a>, log: &mut Log) {
        let scope = Scope { depth: outer.depth + 1, ..outer };
        let Some(at_rule) = heading.strip_prefix('@') else {
            let parents = outer.selectors.into();
            let selectors = syntax::split(heading, b',').map(|text| Rc::new(Selector::new(text, &parents)));
            if !heading.starts_with("--") {
                self.read(block, Scope { selectors: &selectors.collect::<Vec<_>>(), ..scope }, log);
            }
            return;
        };
        let (name, condition) =
            at_rule.split_at(at_rule.find([' ', '(', '\n', '\t']).unwrap_or(at_rule.len()));
        let holds = match &*name.to_ascii_lowercase() {
            "media" => media::holds(condition),
            "supports" | "layer" | "container" | "scope" => None,
            _ => Some(false),
        };
        if holds != Some(false) {
            self.read(
                block,
                Scope { doubt: scope.doubt.or(holds.is_none().then_some(heading)), ..scope },
                log,
            );
        }
    }

    pub(super) fn matching(&self, node: Node<'a, 'a>) -> Result<Matched<'a>> {
        let matcher = &self.matcher;
        matcher.allow_for_an_element();
        if self.rules.is_empty() {
            return Ok(Matched::default());
        }
        let ancestors = node.ancestors().skip(1).take_while(|_| !self.by_ancestor.is_empty());
        let own = self.marks(node).filter_map(|mark| self.by_own.get(&mark));
        let inherited = ancestors.flat_map(|ancestor| self.marks(ancestor)).take_while(|_| matcher.spend(1));
        let places = own.chain(inherited.filter_map(|mark| self.by_ancestor.get(&mark))).flatten();
        let (mut found, mut doubt) = (Vec::new(), None);
        for rule in places.take_while(|_| matcher.spend(1)).map(|&place| &self.rules[place]) {
            if !(matcher.matches(&rule.selector, node) && matcher.spend(rule.declarations.len())) {
                continue;
            }
            doubt = doubt.or(rule.doubt);
            let certain = rule.declarations.iter().filter(|_| rule.doubt.is_none());
            found.extend(
                certain.map(|&(order, declaration)| ((rule.selector.specificity, order), declaration)),
            );
        }
        matcher.check()?;
        found.sort_by_key(|&(rank, _)| rank);
        Ok(Matched { declarations: found.into_iter().map(|(_, declaration)| declaration).collect(), doubt })
    }

    /// `value` with each `var()` replaced, unless one has neither a value nor a fallback.
    pub(super) fn substitute(&self, value: &str, variables: &Variables) -> Result<Option<String>> {
        let substituted = variables.substitute(value, &self.matcher);
        self.matcher.check().map(|()| substituted)
    }

    fn marks(&self, node: Node<'a, 'a>) -> impl Iterator<Item = Mark<'a>> {
        let classes = node.attribute("class").unwrap_or_default().split_ascii_whitespace();
        let attributes = node.attributes().filter(|one| self.marking_attributes.contains(one.name()));
        [Mark::Any, Mark::Tag(node.tag_name().name().into())]
            .into_iter()
            .chain(node.attribute("id").map(|id| Mark::Id(id.into())))
            .chain(classes.map(|class| Mark::Class(class.into())))
            .chain(attributes.map(|one| Mark::Attribute(one.name().into(), one.value().into())))
    }

    /// Files each rule under the mark that it shares with the fewest others.
    fn index(&mut self) {
        let needs: Vec<_> = self.rules.iter().map(|rule| rule.selector.marks()).collect();
        let mut counts = HashMap::<_, usize>::new();
        needs.iter().flatten().for_each(|mark| *counts.entry(mark).or_default() += 1);
        for (place, marks) in needs.iter().enumerate() {
            let rarest = marks.iter().rev().min_by_key(|mark| counts[mark]);
            let (mark, on_ancestor) = rarest.copied().unwrap_or((&Mark::Any, false));
            if let Mark::Attribute(name, _) = mark {
                self.marking_attributes.insert(name.to_string());
            }
            let index = if on_ancestor { &mut self.by_ancestor } else { &mut self.by_own };
            index.entry(mark.clone()).or_default().push(place);
        }
    }
}

/// Adds a declaration, and drops the one that it leaves no use for.
fn set<'a>(declarations: &mut Vec<(usize, Declaration<'a>)>, (order, new): (usize, Declaration<'a>)) {
    // A sheet may have thousands of variables, so only the latest declarations are searched.
    let recent = declarations.iter().enumerate().rev().take(64);
    let rivals = recent.filter(|(_, (_, old))| (old.name, old.important) == (new.name, new.important));
    let spare = (1..).zip(rivals).find(|&(count, (_, (_, old)))| count == FALLBACKS || *old == new);
    if let Some((_, (place, _))) = spare {
        declarations.remove(place);
    }
    declarations.push((order, new));
}

//! The grammar of selectors. Libraries for it either lack most of Selectors Level 4, or cannot be stopped
//! when a selector backtracks without end.

use std::borrow::Cow;
use std::rc::Rc;

use super::syntax;

/// Matching recurses once for each part, and again within each pair of brackets.
const MAX_PARTS: usize = 32;
const MAX_BRACKET_DEPTH: usize = 4;

/// What each id, class and tag adds to the specificity.
const ID: u64 = 1 << 40;
const CLASS: u64 = 1 << 20;
const TAG: u64 = 1;

pub(super) type List<'a> = Rc<[Rc<Selector<'a>>]>;

#[derive(Default)]
pub(super) struct Selector<'a> {
    pub(super) text: &'a str,
    /// From left to right.
    pub(super) parts: Vec<Part<'a>>,
    pub(super) specificity: u64,
    /// Whether a test in it is unknown, and was left out. It then matches too much.
    pub(super) is_doubtful: bool,
    names_parent: bool,
}

/// The tests of one element, and how it stands to the element of the part before.
pub(super) struct Part<'a> {
    pub(super) relation: Relation,
    pub(super) tests: Vec<Test<'a>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Relation {
    Descendant,
    Child,
    NextSibling,
    LaterSibling,
}

/// What an element can be looked up by.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Mark<'a> {
    Any,
    Tag(Cow<'a, str>),
    Class(Cow<'a, str>),
    Id(Cow<'a, str>),
    /// With its value.
    Attribute(Cow<'a, str>, Cow<'a, str>),
}

pub(super) enum Test<'a> {
    Has(Mark<'a>),
    /// An attribute's name, the character before the `=`, and the value.
    Attribute(Cow<'a, str>, char, &'a str),
    /// Its place among its siblings, from 1, is `step` × n + `first`.
    Nth {
        step: i64,
        first: i64,
        from_end: bool,
        of_type: bool,
    },
    Root,
    AnyOf(List<'a>),
    NoneOf(List<'a>),
    /// A state that a still picture is never in, such as `:hover`.
    Never,
}

impl<'a> Selector<'a> {
    /// The selector of a rule that may be nested in rules with the selectors `parents`.
    pub(super) fn new(text: &'a str, parents: &List<'a>) -> Self {
        let Some(mut selector) = Self::parse(text, parents, 0) else {
            let parts = vec![Part { relation: Relation::Descendant, tests: Vec::new() }];
            return Self { text, parts, is_doubtful: true, ..Self::default() };
        };
        if !parents.is_empty() && !selector.names_parent {
            let tests = vec![selector.any_of(parents.clone())];
            selector.parts.insert(0, Part { relation: Relation::Descendant, tests });
        }
        selector
    }

    /// The marks that it needs, each with whether an ancestor must have it. The more telling come last.
    pub(super) fn marks(&self) -> Vec<(&Mark<'a>, bool)> {
        let (mut marks, mut place) = (Vec::new(), Some(false));
        for part in self.parts.iter().rev() {
            for test in &part.tests {
                if let (Test::Has(mark), Some(on_ancestor)) = (test, place) {
                    marks.push((mark, on_ancestor));
                }
            }
            place = matches!(part.relation, Relation::Descendant | Relation::Child).then_some(true);
        }
        marks.sort_by_key(|(mark, on_ancestor)| (!matches!(mark, Mark::Tag(_) | Mark::Any), !on_ancestor));
        marks
    }

    fn parse(text: &'a str, parents: &List<'a>, depth: usize) -> Option<Self> {
        let (mut selector, mut rest) = (Self { text, ..Self::default() }, text);
        while !rest.is_empty() && selector.parts.len() < MAX_PARTS {
            let relation = match rest.as_bytes()[0] {
                b'>' => Relation::Child,
                b'+' => Relation::NextSibling,
                b'~' => Relation::LaterSibling,
                _ => Relation::Descendant,
            };
            rest = syntax::trim(&rest[usize::from(relation != Relation::Descendant)..]);
            let mut tests = Vec::new();
            while rest.starts_with(|c: char| !c.is_ascii_whitespace() && !">+~/".contains(c)) {
                selector.read_test(&mut rest, &mut tests, parents, depth)?;
            }
            rest = syntax::trim(rest);
            selector.parts.push(Part { relation, tests });
        }
        (rest.is_empty() && !selector.parts.is_empty()).then_some(selector)
    }

    fn read_test(
        &mut self,
        rest: &mut &'a str,
        tests: &mut Vec<Test<'a>>,
        parents: &List<'a>,
        depth: usize,
    ) -> Option<()> {
        let sign = rest.chars().next().filter(|&sign| "*&#.[:".contains(sign));
        *rest = &rest[usize::from(sign.is_some())..];
        let (test, weight) = match sign {
            Some('*') => return Some(()),
            Some('&') => {
                self.names_parent = true;
                (if parents.is_empty() { Test::Root } else { self.any_of(parents.clone()) }, 0)
            }
            Some('#') => (Test::Has(Mark::Id(identifier(rest)?)), ID),
            Some('.') => (Test::Has(Mark::Class(identifier(rest)?)), CLASS),
            Some('[') => (self.attribute(syntax::cut(rest, b"]")?.0)?, CLASS),
            Some(_) => return self.read_pseudo_class(rest, tests, parents, depth),
            None => (Test::Has(Mark::Tag(identifier(rest)?)), TAG),
        };
        self.weigh(weight);
        tests.push(test);
        Some(())
    }

    fn attribute(&mut self, inside: &'a str) -> Option<Test<'a>> {
        let mut rest = inside.trim();
        let name = identifier(&mut rest)?;
        let Some((operator, value)) = rest.split_once('=') else {
            return rest.is_empty().then_some(Test::Attribute(name, ' ', ""));
        };
        if value.contains('\\') || value.ends_with(" i") || operator.trim().len() > 1 {
            self.is_doubtful = true;
            return Some(Test::Attribute(name, ' ', ""));
        }
        let value = syntax::unquoted(value.trim());
        Some(match operator.trim().chars().next() {
            None => Test::Has(Mark::Attribute(name, value.into())),
            Some(operator) => Test::Attribute(name, operator, value),
        })
    }

    fn read_pseudo_class(
        &mut self,
        rest: &mut &'a str,
        tests: &mut Vec<Test<'a>>,
        parents: &List<'a>,
        depth: usize,
    ) -> Option<()> {
        let is_pseudo_element = rest.starts_with(':');
        *rest = &rest[usize::from(is_pseudo_element)..];
        let name = identifier(rest)?.to_ascii_lowercase();
        let arguments;
        (arguments, *rest) = syntax::function(rest, "").unwrap_or(("", rest));
        let (from_end, of_type) = (name.contains("last"), name.ends_with("of-type"));
        let nth = |(step, first), from_end| Test::Nth { step, first, from_end, of_type };
        let test = match &*name {
            _ if is_pseudo_element => Some(Test::Never),
            "is" | "where" | "not" if depth < MAX_BRACKET_DEPTH => {
                let list = syntax::split(arguments, b',').map(|text| Self::parse(text, parents, depth + 1));
                let list: Option<List> = list.map(|selector| selector.map(Rc::new)).collect();
                match list.and_then(|list| self.logic(&name, list)) {
                    Some(test) => tests.push(test),
                    None => self.is_doubtful = true,
                }
                return Some(());
            }
            "root" | "scope" => Some(Test::Root),
            "first-child" | "last-child" | "first-of-type" | "last-of-type" => Some(nth((0, 1), from_end)),
            "only-child" | "only-of-type" => {
                tests.push(nth((0, 1), false));
                Some(nth((0, 1), true))
            }
            "nth-child" | "nth-last-child" | "nth-of-type" | "nth-last-of-type" => {
                progression(arguments).map(|progression| nth(progression, from_end))
            }
            "hover" | "active" | "focus" | "focus-within" | "focus-visible" | "target" | "visited"
            | "checked" | "disabled" | "host" | "before" | "after" => Some(Test::Never),
            _ => None,
        };
        self.is_doubtful |= test.is_none();
        self.weigh(CLASS);
        tests.extend(test);
        Some(())
    }

    /// The test for `:is()`, `:where()` or `:not()`. The opposite of too much would be too little.
    fn logic(&mut self, name: &str, list: List<'a>) -> Option<Test<'a>> {
        self.names_parent |= list.iter().any(|selector| selector.names_parent);
        let (before, is_certain) = (self.specificity, list.iter().all(|selector| !selector.is_doubtful));
        let test = self.any_of(list.clone());
        if name == "where" {
            self.specificity = before;
        }
        if name == "not" { is_certain.then_some(Test::NoneOf(list)) } else { Some(test) }
    }

    fn any_of(&mut self, list: List<'a>) -> Test<'a> {
        self.is_doubtful |= list.iter().any(|selector| selector.is_doubtful);
        self.weigh(list.iter().map(|selector| selector.specificity).max().unwrap_or(0));
        Test::AnyOf(list)
    }

    fn weigh(&mut self, weight: u64) {
        self.specificity = self.specificity.saturating_add(weight);
    }
}

/// Takes a name, and undoes its escapes.
fn identifier<'a>(rest: &mut &'a str) -> Option<Cow<'a, str>> {
    let run = |rest: &mut &'a str| {
        let is_end = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric() && !"-_".contains(c);
        let plain;
        (plain, *rest) = rest.split_at(rest.find(is_end).unwrap_or(rest.len()));
        plain
    };
    let mut name = Cow::Borrowed(run(rest));
    while let Some(escape) = rest.strip_prefix('\\') {
        let digits = escape.bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
        let letter = match u32::from_str_radix(&escape[..digits], 16) {
            Ok(code) => char::from_u32(code)?,
            Err(_) => escape.chars().next()?,
        };
        let after = &escape[if digits > 0 { digits } else { letter.len_utf8() }..];
        *rest = after.strip_prefix(' ').filter(|_| digits > 0).unwrap_or(after);
        name.to_mut().push(letter);
        name.to_mut().push_str(run(rest));
    }
    (!name.is_empty()).then_some(name)
}

/// The a and b of `an+b`.
fn progression(text: &str) -> Option<(i64, i64)> {
    let number = |text: &str| text.parse::<i32>().ok().map(i64::from);
    match &*text.to_ascii_lowercase().replace(' ', "") {
        "odd" => Some((2, 1)),
        "even" => Some((2, 0)),
        text => {
            let (step, first) = text.split_once('n').unwrap_or(("0", text));
            let step = number(step).or_else(|| number(&format!("{step}1")))?;
            Some((step, if first.is_empty() { 0 } else { number(first)? }))
        }
    }
}

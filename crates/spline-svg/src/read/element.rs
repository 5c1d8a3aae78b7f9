//! An element with the values that its attributes and the CSS give it.

use std::borrow::Cow;

use roxmltree::Node;
use spline_io::{Limits, Result};

use super::css::{self, Declaration, Sheet, Variables};
use super::geometry;
use super::key::Key;
use super::log::Log;
use super::source::locate;
use crate::INKSCAPE_NAMESPACE;

pub(super) struct Element<'a> {
    pub(super) node: Node<'a, 'a>,
    pub(super) tag: &'a str,
    pub(super) id: Option<&'a str>,
    /// Later values override earlier ones. An empty one is as good as none.
    values: Vec<(Key, Cow<'a, str>)>,
    /// One bit for each key that has a value, since most that are asked for have none.
    present: u128,
    pub(super) variables: Variables<'a>,
    /// A CSS rule that may be meant for it, and was not applied.
    pub(super) doubt: Option<&'a str>,
}

impl<'a> Element<'a> {
    /// The element at `node`, which inherits the variables `outer`.
    pub(super) fn new(node: Node<'a, 'a>, sheet: &Sheet<'a>, outer: &Variables<'a>) -> Result<Self> {
        let css::Matched { declarations, doubt } =
            sheet.matching(node).map_err(|error| locate(error, node))?;
        let (tag, values, variables) = (node.tag_name().name(), Vec::with_capacity(16), outer.clone());
        let (mut element, mut style) =
            (Self { node, tag, id: None, values, present: 0, variables, doubt }, "");
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            match (Key::named(attribute.name()), attribute.value()) {
                (_, "") | (None, _) => {}
                (Some(Key::Id), id) => element.id = Some(id),
                (Some(Key::Style), text) => style = text,
                (Some(key), value) if key.is_attribute() => element.set(key, value.trim_ascii()),
                _ => {}
            }
        }
        let (mut important, mut own) = (Vec::new(), Vec::new());
        for declaration in declarations.into_iter().chain(css::declarations(style)) {
            if declaration.important {
                important.push(declaration);
            } else {
                element.declare(declaration, &mut own);
            }
        }
        important.into_iter().for_each(|declaration| element.declare(declaration, &mut own));
        if sheet.has_variables {
            element.variables = outer.with(own);
            element.substitute(sheet).map_err(|error| locate(error, node))?;
        }
        Ok(element)
    }

    /// The elements from the root down to `node`, for one that inherits from where it stands in the file.
    pub(super) fn lineage(node: Node<'a, 'a>, sheet: &Sheet<'a>) -> Result<Vec<Self>> {
        let nodes: Vec<_> = node.ancestors().filter(Node::is_element).take(Limits::NESTING).collect();
        let mut elements: Vec<Self> = Vec::with_capacity(nodes.len());
        for node in nodes.into_iter().rev() {
            let outer = elements.last().map(|parent| parent.variables.clone()).unwrap_or_default();
            elements.push(Self::new(node, sheet, &outer)?);
        }
        Ok(elements)
    }

    #[inline]
    pub(super) fn has(&self, key: Key) -> bool {
        self.present >> key as u32 & 1 != 0
    }

    /// Its own values, the strongest first. `inherit` ends them, which is right for all that is inherited anyway.
    fn candidates(&self, key: Key) -> impl Iterator<Item = &str> {
        let own = self.values.iter().rev().filter(move |(other, _)| *other == key).map(|(_, value)| &**value);
        let is_any = |value: &str, words: &[&str]| words.iter().any(|word| value.eq_ignore_ascii_case(word));
        own.map(move |value| if is_any(value, &["initial"]) { key.initial() } else { value })
            .take_while(move |value| !is_any(value, &["", "inherit", "unset", "revert", "revert-layer"]))
    }

    /// Its own strongest value.
    #[inline]
    pub(super) fn get(&self, key: Key) -> Option<&str> {
        if self.has(key) { self.candidates(key).next() } else { None }
    }

    /// Whether its value is this keyword.
    pub(super) fn is(&self, key: Key, keyword: &str) -> bool {
        self.get(key).is_some_and(|value| value.eq_ignore_ascii_case(keyword))
    }

    /// Its value, unless that is `none`.
    pub(super) fn turned_on(&self, key: Key) -> Option<&str> {
        self.get(key).filter(|value| !value.eq_ignore_ascii_case("none"))
    }

    /// Its strongest value that `parse` reads. A faulty one is passed over, as in a browser, but with a warning.
    #[inline]
    pub(super) fn parse<'s, T>(
        &'s self,
        key: Key,
        log: &mut Log,
        mut parse: impl FnMut(&'s str) -> Option<T>,
    ) -> Option<T> {
        if !self.has(key) {
            return None;
        }
        self.candidates(key).find_map(|text| {
            let value = parse(text);
            if value.is_none() {
                log.fault(self.node, key.name(), text, "it was ignored");
            }
            value
        })
    }

    /// The same, for a value that is one of these `words`, in any letter case.
    #[inline]
    pub(super) fn keyword<T: Copy>(&self, key: Key, log: &mut Log, words: &[(&str, T)]) -> Option<T> {
        self.parse(key, log, |text| Some(words.iter().find(|(word, _)| text.eq_ignore_ascii_case(word))?.1))
    }

    /// The values that say how text is set, the weakest first.
    #[cfg(feature = "text")]
    pub(super) fn text_properties(&self) -> impl Iterator<Item = (Key, &str)> {
        self.values.iter().map(|(key, value)| (*key, &**value)).filter(|&(key, _)| key >= Key::Font)
    }

    pub(super) fn label(&self) -> Option<&'a str> {
        self.node.attribute((INKSCAPE_NAMESPACE, "label"))
    }

    pub(super) fn name(&self) -> Option<&'a str> {
        self.label().or(self.id)
    }

    /// Whether it is meant for a reader of English that has no extensions.
    pub(super) fn meets_conditions(&self) -> bool {
        let is_english = |language: &str| language.trim().split('-').next() == Some("en");
        self.get(Key::RequiredExtensions).is_none_or(|extension| extension == "http://www.w3.org/1999/xhtml")
            && self.get(Key::SystemLanguage).is_none_or(|languages| languages.split(',').any(is_english))
    }

    fn declare(&mut self, declaration: Declaration<'a>, variables: &mut Vec<(&'a str, &'a str)>) {
        let Declaration { key, name, value, .. } = declaration;
        match key {
            Key::Variable => variables.push((name, value)),
            // The size that a web page gives to an `svg` is not that of the drawing.
            _ if key.is_geometry() && !geometry::is_shape(self.tag) => {}
            Key::Marker => {
                for key in [Key::MarkerStart, Key::MarkerMid, Key::MarkerEnd] {
                    self.set(key, value);
                }
            }
            Key::MaskImage => self.set(Key::Mask, value),
            Key::AnimationName => self.set(Key::Animation, value),
            Key::Background => self.set(Key::BackgroundColor, value),
            _ => self.set(key, value),
        }
    }

    fn set(&mut self, key: Key, value: &'a str) {
        self.values.push((key, value.into()));
        self.present |= 1 << key as u32;
    }

    /// A value whose variable is missing is unset: the weaker values do not come back.
    fn substitute(&mut self, sheet: &Sheet) -> Result<()> {
        for (_, value) in
            self.values.iter_mut().filter(|(key, value)| key.is_property() && value.contains('('))
        {
            *value = sheet.substitute(value, &self.variables)?.unwrap_or_default().into();
        }
        Ok(())
    }
}

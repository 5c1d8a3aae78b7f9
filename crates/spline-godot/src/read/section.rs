//! A heading such as `[node name="road"]`, and the properties under it.

use spline_io::Result;

use super::scanner::Scanner;

pub(super) struct Section<'a> {
    pub(super) kind: &'a str,
    /// Those in the heading.
    attributes: Vec<(&'a str, Scanner<'a>)>,
    properties: Vec<(&'a str, Scanner<'a>)>,
}

impl<'a> Section<'a> {
    pub(super) fn parse(scanner: &mut Scanner<'a>) -> Result<Self> {
        scanner.expect('[')?;
        let kind = scanner.word("the kind of a section")?;
        let (mut attributes, mut properties) = (Vec::new(), Vec::new());
        while !scanner.eat(']') {
            let key = scanner.word("an attribute or `]`")?;
            scanner.expect('=')?;
            attributes.push((key, scanner.value()?));
        }
        while !scanner.is_done() && !scanner.is_at('[') {
            let key = scanner.key()?;
            scanner.expect('=')?;
            properties.push((key, scanner.value()?));
        }
        Ok(Self { kind, attributes, properties })
    }

    pub(super) fn attribute(&self, key: &str) -> Option<Scanner<'a>> {
        last(&self.attributes, key)
    }

    pub(super) fn text(&self, attribute: &str) -> Option<String> {
        self.attribute(attribute).map(Scanner::text)
    }

    pub(super) fn property(&self, key: &str) -> Option<Scanner<'a>> {
        last(&self.properties, key)
    }

    pub(super) fn is(&self, property: &str) -> bool {
        self.property(property).is_some_and(|value| value.source() == "true")
    }

    /// The first of these properties that is made of `N` numbers. A script may use the same names for anything.
    pub(super) fn numbers<const N: usize>(&self, properties: &[&str]) -> Result<Option<[f64; N]>> {
        for value in properties.iter().filter_map(|key| self.property(key)) {
            let is_numeric = match value.call() {
                Some((name, _)) => {
                    ["Vector", "Transform", "Quat", "Basis"].iter().any(|own| name.starts_with(own))
                }
                None => value.source().parse::<f64>().is_ok(),
            };
            if let Some(Ok(numbers)) = is_numeric.then(|| value.numbers()).transpose()?.map(TryInto::try_into)
            {
                return Ok(Some(numbers));
            }
        }
        Ok(None)
    }

    pub(super) fn number(&self, properties: &[&str]) -> Result<Option<f64>> {
        Ok(self.numbers(properties)?.map(|[number]| number))
    }
}

fn last<'a>(pairs: &[(&str, Scanner<'a>)], key: &str) -> Option<Scanner<'a>> {
    pairs.iter().rfind(|(own, _)| *own == key).map(|&(_, value)| value)
}

//! Where each instance of a file is.

use std::borrow::Cow;

use spline_cad::Fault;
use spline_io::{Error, Result};

use super::SIGNATURE;
use super::instance::{Id, Instance};
use super::syntax::{Scanner, skip_blanks};

pub(super) struct File<'a> {
    /// Each number with the text after its `=`, in the order of the numbers.
    instances: Vec<(Id, &'a str)>,
}

impl<'a> File<'a> {
    pub(super) fn index(text: &'a str) -> Result<Self> {
        let mut rest = skip_blanks(text);
        if !rest.starts_with(SIGNATURE) {
            let error = Error::invalid(format!("this is no STEP file: it does not start with {SIGNATURE}"));
            return Err(error.at(text, rest));
        }
        let mut instances = Vec::new();
        loop {
            let Some(end) = statement_end(rest) else {
                let error = Error::invalid(format!("the file is cut short: it ends before END-{SIGNATURE}"));
                return Err(error.at(text, rest).with_help("copy or export it again"));
            };
            let statement = &rest[..end];
            if statement.starts_with('#') {
                let numbered = Scanner::new(statement).numbered();
                let error =
                    || Error::invalid("an instance must start with its number and =").at(text, statement);
                instances.push(numbered.ok_or_else(error)?);
            } else if Scanner::new(statement).word().starts_with("END-ISO") {
                break;
            }
            rest = skip_blanks(&rest[end + 1..]);
            // Some programs leave out the very last semicolon.
            if rest.strip_prefix("END-").is_some_and(|rest| rest.starts_with(SIGNATURE)) {
                break;
            }
        }
        instances.sort_by_key(|&(id, _)| id);
        match instances.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[0].1 != pair[1].1) {
            Some(pair) => Err(Error::invalid(format!("{} is defined twice", pair[1].0)).at(text, pair[1].1)),
            None => Ok(Self { instances }),
        }
    }

    pub(super) fn get(&self, id: Id) -> Result<Instance<'a>, Fault> {
        Instance::parse(id, self.text(id)?)
    }

    /// The first keyword of an instance, which costs no parsing.
    pub(super) fn keyword(&self, id: Id) -> Result<Cow<'a, str>, Fault> {
        Ok(Scanner::new(self.text(id)?).first_keyword())
    }

    /// Each instance with its first keyword.
    pub(super) fn keywords(&self) -> impl Iterator<Item = (Id, Cow<'a, str>)> {
        self.instances.iter().map(|&(id, text)| (id, Scanner::new(text).first_keyword()))
    }

    fn text(&self, id: Id) -> Result<&'a str, Fault> {
        // Most files number their instances without gaps.
        let guess =
            self.instances.first().and_then(|(first, _)| usize::try_from(id.0.checked_sub(first.0)?).ok());
        let found =
            guess.and_then(|guess| self.instances.get(guess)).filter(|(own, _)| *own == id).or_else(|| {
                self.instances
                    .binary_search_by_key(&id, |&(own, _)| own)
                    .ok()
                    .map(|place| &self.instances[place])
            });
        found.map(|&(_, text)| text).ok_or_else(|| format!("{id} is missing").into())
    }
}

/// The first semicolon that is in no string and no comment.
fn statement_end(text: &str) -> Option<usize> {
    let (bytes, mut at) = (text.as_bytes(), 0);
    loop {
        at += memchr::memchr3(b';', b'\'', b'/', &bytes[at..])?;
        at += match bytes[at..] {
            [b';', ..] => return Some(at),
            [b'\'', ..] => 2 + memchr::memchr(b'\'', &bytes[at + 1..])?,
            [b'/', b'*', ..] => 4 + text[at + 2..].find("*/")?,
            _ => 1,
        };
    }
}

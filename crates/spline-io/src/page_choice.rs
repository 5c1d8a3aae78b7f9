use std::fmt;
use std::str::FromStr;

use crate::{Error, Result, text};

/// One page or layout of a file: by its number from 1, or by its name.
///
/// ```
/// use spline_io::PageChoice;
///
/// let names = [Some("Front"), None, Some("2024")];
/// assert_eq!(PageChoice::from(2).among(names)?, 1);
/// assert_eq!("front".parse::<PageChoice>()?.among(names)?, 0);
/// assert_eq!("2024".parse::<PageChoice>()?.among(names)?, 2);
/// assert!(PageChoice::from(4).among(names).is_err());
/// # Ok::<(), spline_io::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PageChoice(String);

impl PageChoice {
    /// The number, if it is all digits.
    pub fn number(&self) -> Option<usize> {
        self.0.parse().ok().filter(|_| !self.0.starts_with('+'))
    }

    /// The text as it was given, which may be all digits.
    pub fn name(&self) -> &str {
        &self.0
    }

    /// The index from 0 of the chosen page, given the name of each page that has one.
    ///
    /// A number that counts one of the pages goes first, then the exact name, then the name in any letter case.
    /// The error says which pages there are.
    pub fn among<'a>(&self, names: impl IntoIterator<Item = Option<&'a str>>) -> Result<usize> {
        let names: Vec<_> = names.into_iter().collect();
        let lowercase = self.0.to_lowercase();
        let counted = self.number().filter(|number| (1..=names.len()).contains(number));
        counted
            .map(|number| number - 1)
            .or_else(|| names.iter().position(|name| *name == Some(self.name())))
            .or_else(|| {
                names.iter().position(|name| name.is_some_and(|name| name.to_lowercase() == lowercase))
            })
            .ok_or_else(|| Error::request(format!("there is no page {self}")).with_help(listing(&names)))
    }
}

fn listing(names: &[Option<&str>]) -> String {
    const MAX_LISTED: usize = 20;
    let count = match names.len() {
        0 => return "the input has no pages".into(),
        1 => "the input has 1 page".into(),
        count => format!("the input has {count} pages, counted from 1"),
    };
    let named = (1..).zip(names).filter_map(|(number, name)| Some((number, text::quoted((*name)?))));
    let listed: Vec<_> = named.take(MAX_LISTED).map(|(number, name)| format!("{number} is {name}")).collect();
    if listed.is_empty() { count } else { format!("{count}: {}", listed.join(", ")) }
}

impl From<usize> for PageChoice {
    fn from(number: usize) -> Self {
        Self(number.to_string())
    }
}

impl FromStr for PageChoice {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if text.is_empty() {
            return Err(Error::request("a page is a number from 1, or a name"));
        }
        Ok(Self(text.into()))
    }
}

impl fmt::Display for PageChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&if self.number().is_some() { self.0.clone() } else { text::quoted(&self.0) })
    }
}

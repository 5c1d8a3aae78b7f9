//! Values, which are parsed only if they are needed, and then as the type that is needed.

use spline_core::Point;
use spline_io::text::{self, quoted};
use spline_io::{Error, Limits, Result};

use super::scanner::Scanner;

#[derive(Clone, Copy)]
pub(super) struct Value<'a> {
    /// The whole file.
    pub(super) text: &'a str,
    pub(super) source: &'a str,
}

/// A type that a [`Value`] can be read as.
pub(super) trait Parse<'a>: Sized {
    fn parse(scanner: &mut Scanner<'a>) -> Result<Self>;
}

impl<'a> Value<'a> {
    pub(super) fn get<T: Parse<'a>>(self) -> Result<T> {
        T::parse(&mut self.scanner())
    }

    pub(super) fn list<T: Parse<'a>>(self, limits: &Limits) -> Result<Vec<T>> {
        let (mut scanner, mut items) = (self.scanner(), Vec::new());
        scanner.expect('[')?;
        while !scanner.eat(']') {
            // Knots outnumber their points, by up to one for each.
            limits.check_points(items.len() / 2).map_err(|error| self.blame(error))?;
            items.push(T::parse(&mut scanner)?);
            if !scanner.is_at(']') {
                scanner.expect(',')?;
            }
        }
        Ok(items)
    }

    pub(super) fn is_empty_list(self) -> bool {
        let mut scanner = self.scanner();
        scanner.eat('[') && scanner.eat(']')
    }

    /// The one of `choices` that this string names. The error calls it `what`.
    pub(super) fn choice<T: Copy>(self, what: &str, choices: &[(&str, T)]) -> Result<T> {
        let name: String = self.get()?;
        choices.iter().find(|(known, _)| *known == name).map(|&(_, choice)| choice).ok_or_else(|| {
            let known: Vec<&str> = choices.iter().map(|&(known, _)| known).collect();
            self.error(format!("unknown {what} {}", quoted(&name)))
                .with_help(format!("the choices are {}", known.join(", ")))
        })
    }

    /// The earliest of these time samples, and how many there are.
    pub(super) fn earliest_sample(self) -> Result<(Option<Self>, usize)> {
        let (mut scanner, mut earliest, mut count) = (self.scanner(), None, 0);
        scanner.expect('{')?;
        while !scanner.eat('}') {
            let time = f64::parse(&mut scanner)?;
            scanner.expect(':')?;
            let sample = Self::parse(&mut scanner)?;
            earliest = earliest.filter(|&(least, _)| least < time).or(Some((time, sample)));
            count += 1;
            scanner.eat(',');
        }
        Ok((earliest.map(|(_, sample)| sample), count))
    }

    pub(super) fn blame(self, error: impl Into<Error>) -> Error {
        error.into().at(self.text, self.source)
    }

    pub(super) fn error(self, message: impl Into<String>) -> Error {
        self.blame(Error::invalid(message))
    }

    fn scanner(self) -> Scanner<'a> {
        Scanner::new(self.text, self.source)
    }
}

impl<'a> Parse<'a> for Value<'a> {
    fn parse(scanner: &mut Scanner<'a>) -> Result<Self> {
        Ok(Self { text: scanner.text(), source: scanner.value()? })
    }
}

impl Parse<'_> for f64 {
    #[inline]
    fn parse(scanner: &mut Scanner) -> Result<Self> {
        text::number(scanner.text(), scanner.word("a number")?)
    }
}

impl Parse<'_> for usize {
    fn parse(scanner: &mut Scanner) -> Result<Self> {
        let word = scanner.word("a count")?;
        word.parse()
            .map_err(|_| Error::invalid(format!("{} is not a count", quoted(word))).at(scanner.text(), word))
    }
}

impl<'a, T: Parse<'a> + Copy, const N: usize> Parse<'a> for [T; N] {
    #[inline]
    fn parse(scanner: &mut Scanner<'a>) -> Result<Self> {
        scanner.expect('(')?;
        let mut items = [T::parse(scanner)?; N];
        for item in &mut items[1..] {
            scanner.expect(',')?;
            *item = T::parse(scanner)?;
        }
        scanner.eat(',');
        scanner.expect(')').map(|()| items)
    }
}

impl Parse<'_> for Point {
    #[inline]
    fn parse(scanner: &mut Scanner) -> Result<Self> {
        <[f64; 3]>::parse(scanner).map(Self::from)
    }
}

impl Parse<'_> for String {
    fn parse(scanner: &mut Scanner) -> Result<Self> {
        scanner.string("a string in quotes").map(unquoted)
    }
}

/// The text of a string token, whose escapes are those of C.
pub(super) fn unquoted(token: &str) -> String {
    let quotes = if token.starts_with("\"\"\"") || token.starts_with("'''") { 3 } else { 1 };
    let mut source = token[quotes..token.len() - quotes].bytes().peekable();
    let mut bytes = Vec::new();
    while let Some(byte) = source.next() {
        let Some(escape) = source.next_if(|_| byte == b'\\') else {
            bytes.push(byte);
            continue;
        };
        let mut number = |mut value: u32, radix: u32| {
            for _ in 0..2 {
                let digit = source.next_if(|&byte| char::from(byte).is_digit(radix));
                value = digit
                    .and_then(|byte| char::from(byte).to_digit(radix))
                    .map_or(value, |d| value * radix + d);
            }
            value as u8
        };
        bytes.push(match escape {
            b'x' => number(0, 16),
            b'0'..=b'7' => number((escape - b'0').into(), 8),
            _ => b"abtnvfr".iter().position(|&letter| letter == escape).map_or(escape, |i| 7 + i as u8),
        });
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

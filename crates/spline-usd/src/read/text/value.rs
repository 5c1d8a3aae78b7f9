//! Values as USD text spells them.

use std::borrow::Cow;

use spline_io::text;

use super::scanner::Scanner;
use crate::read::budget::Budget;
use crate::read::fault::{Fault, Result};

#[derive(Clone, Copy)]
pub(in crate::read) struct Value<'a> {
    pub(in crate::read) source: &'a str,
    budget: &'a Budget,
}

impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.source == other.source
    }
}

impl<'a> Value<'a> {
    pub(super) fn new(source: &'a str, budget: &'a Budget) -> Self {
        Self { source, budget }
    }

    pub(in crate::read) fn is_blocked(self) -> bool {
        matches!(self.source, "None" | "AnimationBlock")
    }

    pub(in crate::read) fn is_empty(self) -> bool {
        let mut scanner = Scanner::new(self.source);
        (scanner.eat('[') && scanner.eat(']')) || (scanner.eat('{') && scanner.eat('}'))
    }

    pub(in crate::read) fn is_true(self) -> bool {
        !matches!(self.source, "false" | "False" | "0")
    }

    pub(in crate::read) fn list<const N: usize>(self) -> Result<Vec<[f64; N]>> {
        let mut length = 0;
        self.scanner()?.items(|scanner| {
            self.budget.check_length(length).map_err(|fault| fault.at(self.source))?;
            length += 1;
            let mut numbers = [0.0; N];
            tuple(scanner, &mut numbers).map(|()| numbers)
        })
    }

    pub(in crate::read) fn strings(self) -> Result<Vec<String>> {
        self.scanner()?.items(string)
    }

    /// `{ 1: (0, 0, 0), 24: (4, 0, 0) }`
    pub(in crate::read) fn samples(self) -> Result<Vec<(f64, Self)>> {
        let (mut scanner, mut samples) = (self.scanner()?, Vec::new());
        scanner.expect('{')?;
        while !scanner.eat('}') {
            let time = number(&mut scanner)?;
            scanner.expect(':')?;
            samples.push((time, Self { source: scanner.value()?, ..self }));
            scanner.eat(',');
        }
        Ok(samples)
    }

    /// `{ bezier, pre: held, 1: 30; post curve (2, 1.5), 12: 80 & 90; post held }`
    pub(in crate::read) fn first_knot(self) -> Result<Option<(f64, usize)>> {
        let (mut scanner, mut knots) = (self.scanner()?, Vec::new());
        scanner.expect('{')?;
        while !scanner.eat('}') {
            if let Ok(time) = scanner.value()?.parse::<f64>() {
                scanner.expect(':')?;
                let value = number(&mut scanner)?;
                // Of two values, the first is the one just before the knot.
                knots.push((time, if scanner.eat('&') { number(&mut scanner)? } else { value }));
            }
            while !scanner.eat(',') && !scanner.is_at('}') {
                if !scanner.eat(';') && !scanner.eat(':') {
                    scanner.value()?;
                }
            }
        }
        Ok(knots.iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|&(_, value)| (value, knots.len())))
    }

    fn scanner(self) -> Result<Scanner<'a>> {
        self.budget.spend(self.source.len()).map(|()| Scanner::new(self.source))
    }
}

/// Fills `numbers` from one number, a tuple, or the rows of a matrix.
#[inline]
fn tuple(scanner: &mut Scanner, numbers: &mut [f64]) -> Result<()> {
    if let [only] = numbers {
        return number(scanner).map(|number| *only = number);
    }
    scanner.expect('(')?;
    let step = if numbers.len() == 16 { 4 } else { 1 };
    for (i, part) in numbers.chunks_mut(step).enumerate() {
        if i > 0 {
            scanner.expect(',')?;
        }
        match part {
            [only] => *only = number(scanner)?,
            row => tuple(scanner, row)?,
        }
    }
    scanner.eat(',');
    scanner.expect(')')
}

/// `nan` and `inf` are good syntax, so they cost only their prim.
#[inline]
pub(super) fn number(scanner: &mut Scanner) -> Result<f64> {
    let word = scanner.word("a number")?;
    text::number(word, word).map_err(|error| {
        if word.parse::<f64>().is_ok() { Fault::from(error) } else { Fault::damage(error) }.at(word)
    })
}

pub(super) fn string(scanner: &mut Scanner) -> Result<String> {
    Ok(unquoted(scanner.string("a string in quotes")?).into_owned())
}

/// The text of a string token, whose escapes are those of C.
pub(super) fn unquoted(token: &str) -> Cow<'_, str> {
    let quotes = if token.starts_with("\"\"\"") || token.starts_with("'''") { 3 } else { 1 };
    let inside = &token[quotes..token.len() - quotes];
    if !inside.contains('\\') {
        return inside.into();
    }
    let mut source = inside.bytes().peekable();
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
    String::from_utf8_lossy(&bytes).into_owned().into()
}

//! Lists of numbers as SVG writes them, with as few separators as will do: `1-2.5.5`.

use spline_core::MAX_MAGNITUDE;

/// The powers of ten that f64 holds exactly, as far as they are needed.
const POWERS: [f64; 16] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

/// Each method passes over the separators after what it takes, and takes nothing if it fails.
pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let mut scanner = Self { text, at: 0 };
        scanner.pass(0);
        scanner
    }

    /// The numbers of `text`, if it is exactly `N` of them.
    pub(super) fn list<const N: usize>(text: &'a str) -> Option<[f64; N]> {
        let mut scanner = Self::new(text);
        scanner.numbers().filter(|_| scanner.rest().is_empty())
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next byte, if `wanted` gives a meaning to it. It must want only ASCII.
    #[inline]
    pub(super) fn byte<T>(&mut self, wanted: impl FnOnce(u8) -> Option<T>) -> Option<T> {
        let found = wanted(*self.text.as_bytes().get(self.at)?)?;
        self.pass(self.at + 1);
        Some(found)
    }

    /// A `0` or a `1`, which needs no separator after it.
    pub(super) fn flag(&mut self) -> Option<bool> {
        self.byte(|byte| matches!(byte, b'0' | b'1').then_some(byte == b'1'))
    }

    /// A run of letters, which may be empty.
    pub(super) fn word(&mut self) -> &'a str {
        let word = &self.rest()[..self.rest().bytes().take_while(u8::is_ascii_alphabetic).count()];
        self.pass(self.at + word.len());
        word
    }

    #[inline]
    pub(super) fn numbers<const N: usize>(&mut self) -> Option<[f64; N]> {
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Some(numbers)
    }

    #[inline]
    pub(super) fn number(&mut self) -> Option<f64> {
        let (bytes, mut end, mut whole) = (self.text.as_bytes(), self.at, 0_u64);
        let mut digits = |end: &mut usize| {
            let start = *end;
            while let Some(digit @ b'0'..=b'9') = bytes.get(*end) {
                whole = whole.wrapping_mul(10).wrapping_add((digit - b'0').into());
                *end += 1;
            }
            *end - start
        };
        let skip = |end: &mut usize, any_of: &[u8]| {
            let found = bytes.get(*end).is_some_and(|byte| any_of.iter().any(|other| other == byte));
            *end += usize::from(found);
            found
        };
        let negative = *bytes.get(end)? == b'-';
        skip(&mut end, b"+-");
        let before = digits(&mut end);
        let decimals = if skip(&mut end, b".") { digits(&mut end) } else { 0 };
        let mut exponent_end = end;
        let has_exponent = skip(&mut exponent_end, b"eE") && {
            skip(&mut exponent_end, b"+-");
            digits(&mut exponent_end) > 0
        };
        // Both sides of this division are exact, so it rounds as a full parser would.
        let value = if !has_exponent && (1..POWERS.len()).contains(&(before + decimals)) {
            let size = whole as i64 as f64 / POWERS[decimals];
            if negative { -size } else { size }
        } else {
            end = if has_exponent { exponent_end } else { end };
            self.text[self.at..end].parse().ok().filter(|value: &f64| value.abs() <= MAX_MAGNITUDE)?
        };
        self.pass(end);
        Some(value)
    }

    #[inline]
    fn pass(&mut self, mut at: usize) {
        while let Some(b' ' | b',' | b'\n' | b'\t' | b'\r') = self.text.as_bytes().get(at) {
            at += 1;
        }
        self.at = at;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_round_as_the_standard_parser_does() {
        let mut state = 1_u64;
        for i in 0..20_000 {
            state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let mut word = (state >> (i % 61)).to_string();
            word.insert(i % (word.len() + 1), '.');
            let word = format!("{}{word}{}", ["", "-", "+"][i % 3], ["", "", "", "e-3", "E+2"][i % 5]);
            assert_eq!(Scanner::list(&word), Some([word.parse::<f64>().unwrap()]), "{word}");
        }
    }

    #[test]
    fn numbers_need_no_separators() {
        assert_eq!(Scanner::list(" 1-2.5.5+3e1.5,\n4."), Some([1.0, -2.5, 0.5, 30.0, 0.5, 4.0]));
        for word in ["", "-", ".", "e5", "1e", "1e999", "NaN", "−1"] {
            assert_eq!(Scanner::list::<1>(word), None, "{word}");
        }
    }
}

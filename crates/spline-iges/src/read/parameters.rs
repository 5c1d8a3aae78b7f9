//! The free format of the global section and of each entity's parameters.

use spline_cad::Fault;
use spline_core::Point;
use spline_io::text::quoted;

#[derive(Clone, Copy)]
pub(super) struct Delimiters {
    field: u8,
    record: u8,
}

impl Delimiters {
    /// The global section starts with them, each as a string or left empty.
    pub(super) fn chosen_by(global: &[u8]) -> Self {
        fn choice(text: &[u8], usual: u8) -> (u8, &[u8]) {
            match text.trim_ascii_start() {
                [b'1', b'H' | b'h', own, rest @ ..] => (*own, rest.trim_ascii_start()),
                rest => (usual, rest),
            }
        }
        let (field, rest) = choice(global, b',');
        Self { field, record: choice(rest.get(1..).unwrap_or_default(), b';').0 }
    }
}

#[derive(Debug)]
enum Field {
    Empty,
    Number(f64),
    Text(String),
    /// It is a fault only if it is needed.
    Malformed(String),
}

/// The parameters of one entity, read from the front. The first is its type.
pub(super) struct Parameters {
    fields: Vec<Field>,
    next: usize,
}

impl Parameters {
    pub(super) fn parse(mut text: &[u8], delimiters: Delimiters) -> Self {
        let mut fields = Vec::with_capacity(text.len() / 12);
        loop {
            let string = string(&mut text);
            let end = memchr::memchr2(delimiters.field, delimiters.record, text).unwrap_or(text.len());
            fields.push(string.unwrap_or_else(|| number(text[..end].trim_ascii())));
            if text.get(end) != Some(&delimiters.field) {
                return Self { fields, next: 0 };
            }
            text = &text[end + 1..];
        }
    }

    /// How many have not been read.
    pub(super) fn left(&self) -> usize {
        self.fields.len().saturating_sub(self.next)
    }

    pub(super) fn skip(&mut self, count: usize) -> &mut Self {
        self.next = self.next.saturating_add(count);
        self
    }

    /// A number that may be empty, or missing at the end.
    pub(super) fn optional(&mut self) -> Result<Option<f64>, Fault> {
        let place = self.next;
        self.skip(1);
        match self.fields.get(place) {
            None | Some(Field::Empty) => Ok(None),
            Some(Field::Number(number)) => Ok(Some(*number)),
            Some(Field::Text(text) | Field::Malformed(text)) => {
                Err(format!("its parameter {place}, {}, is not a number", quoted(text)).into())
            }
        }
    }

    /// A number that must be there. An empty one is 0.
    pub(super) fn number(&mut self) -> Result<f64, Fault> {
        if self.left() == 0 {
            return Err("it has too few parameters".into());
        }
        Ok(self.optional()?.unwrap_or(0.0))
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[f64; N], Fault> {
        let mut numbers = [0.0; N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Ok(numbers)
    }

    pub(super) fn point(&mut self) -> Result<Point, Fault> {
        self.array::<3>().map(Point::from)
    }

    /// A count or a pointer.
    pub(super) fn whole(&mut self) -> Result<usize, Fault> {
        match self.number()? {
            number if (0.0..1e9).contains(&number) && number.fract() == 0.0 => Ok(number as usize),
            number => {
                Err(format!("its parameter {}, {number}, is no count or pointer", self.next - 1).into())
            }
        }
    }

    /// `count` things, each as `read` gives it. The count is held against the parameters that are there.
    pub(super) fn several<T>(
        &mut self,
        count: usize,
        mut read: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let mut things = Vec::with_capacity(count.min(self.left()));
        for _ in 0..count {
            things.push(read(self)?);
        }
        Ok(things)
    }

    /// A count, and then that many things.
    pub(super) fn list<T>(
        &mut self,
        read: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let count = self.whole()?;
        self.several(count, read)
    }

    /// A string, unless it is blank.
    pub(super) fn text(&mut self) -> Option<&str> {
        let place = self.next;
        match self.skip(1).fields.get(place)? {
            Field::Text(text) if !text.trim().is_empty() => Some(text),
            _ => None,
        }
    }

    /// The pointers to properties, which come last, after their count. They are found from the end, because
    /// programs differ in which optional parameters they write.
    pub(super) fn properties(&self) -> Vec<usize> {
        let mut pointers = Vec::new();
        for field in self.fields.get(self.next..).unwrap_or_default().iter().rev() {
            match *field {
                Field::Number(count) if !pointers.is_empty() && count == pointers.len() as f64 => {
                    return pointers;
                }
                Field::Number(pointer) if pointer % 2.0 == 1.0 => pointers.push(pointer as usize),
                _ => break,
            }
        }
        Vec::new()
    }
}

/// Takes a string such as `3Habc` from the front of `text`, if one is there.
fn string(text: &mut &[u8]) -> Option<Field> {
    let start = text.trim_ascii_start();
    let (digits, rest) = start.split_at(start.iter().position(|byte| !byte.is_ascii_digit())?);
    let rest = rest.strip_prefix(b"H").or_else(|| rest.strip_prefix(b"h"))?;
    let (string, rest) = rest.split_at(str::from_utf8(digits).ok()?.parse::<usize>().ok()?.min(rest.len()));
    *text = rest;
    Some(Field::Text(decode(string)))
}

/// The standard allows only ASCII. What programs write beyond it is UTF-8 or else Latin-1.
pub(super) fn decode(bytes: &[u8]) -> String {
    str::from_utf8(bytes).map_or_else(|_| bytes.iter().copied().map(char::from).collect(), str::to_owned)
}

fn number(word: &[u8]) -> Field {
    let parse =
        |word: &[u8]| str::from_utf8(word).ok()?.parse().ok().filter(|number: &f64| number.is_finite());
    // Fortran marks a double's exponent with D, and a number may be broken at the end of a line.
    let plain = |byte: &u8| if byte.eq_ignore_ascii_case(&b'D') { b'E' } else { *byte };
    let respelt = || parse(&word.iter().filter(|&&byte| byte != b' ').map(plain).collect::<Vec<u8>>());
    match word {
        [] => Field::Empty,
        _ => parse(word).or_else(respelt).map_or_else(|| Field::Malformed(decode(word)), Field::Number),
    }
}

//! Numbering and printing instances.

use spline_cad::{push_integer, push_real};
use spline_core::Point;
use spline_io::{Output, Result};

use crate::text;

/// Some programs read a line into a buffer, so long lists are broken after this many members.
const TO_A_LINE: usize = 8;

/// The number of an instance that has been written.
#[derive(Clone, Copy)]
pub(super) struct Id(usize);

/// Something that prints as a value, or as several.
pub(super) trait Value {
    fn print(&self, text: &mut Vec<u8>);
}

/// A string from the document. A `str` is printed as it is.
pub(super) struct Quoted<'a>(pub(super) &'a str);

impl Value for Quoted<'_> {
    fn print(&self, text: &mut Vec<u8>) {
        text::encode(self.0).as_str().print(text);
    }
}

impl Value for &str {
    fn print(&self, text: &mut Vec<u8>) {
        text.extend_from_slice(self.as_bytes());
    }
}

impl Value for Id {
    fn print(&self, text: &mut Vec<u8>) {
        text.push(b'#');
        self.0.print(text);
    }
}

impl Value for usize {
    fn print(&self, text: &mut Vec<u8>) {
        push_integer(text, *self, 0);
    }
}

impl Value for f64 {
    fn print(&self, text: &mut Vec<u8>) {
        push_real(text, *self);
    }
}

impl Value for bool {
    fn print(&self, text: &mut Vec<u8>) {
        (if *self { ".T." } else { ".F." }).print(text);
    }
}

impl Value for Point {
    fn print(&self, text: &mut Vec<u8>) {
        self.to_array().as_slice().print(text);
    }
}

impl<T: Value> Value for &[T] {
    fn print(&self, text: &mut Vec<u8>) {
        text.push(b'(');
        for (i, member) in self.iter().enumerate() {
            if i > 0 {
                (if i % TO_A_LINE == 0 { ",\n" } else { "," }).print(text);
            }
            member.print(text);
        }
        text.push(b')');
    }
}

/// Adds an instance that is made of these values, and gives its number.
macro_rules! instance {
    ($data:expr; $($value:expr),+ $(,)?) => {
        $data.instance(&[$(&$value),+])
    };
}
pub(super) use instance;

pub(super) struct Data<'a> {
    out: Output<'a>,
    text: Vec<u8>,
    last: usize,
}

impl<'a> Data<'a> {
    pub(super) fn new(out: Output<'a>) -> Self {
        Self { out, text: Vec::new(), last: 0 }
    }

    pub(super) fn text(&mut self, text: &str) {
        text.print(&mut self.text);
    }

    pub(super) fn instance(&mut self, values: &[&dyn Value]) -> Id {
        self.last += 1;
        Id(self.last).print(&mut self.text);
        self.text.push(b'=');
        values.iter().for_each(|value| value.print(&mut self.text));
        self.text(";\n");
        Id(self.last)
    }

    /// Writes out what has been printed, which held this many control points.
    pub(super) fn pass_on(&mut self, points: usize) -> Result<()> {
        self.out.bytes(&self.text);
        self.text.clear();
        self.out.count_points(points)
    }

    pub(super) fn finish(mut self) -> Result<()> {
        self.pass_on(0)?;
        self.out.finish()
    }
}

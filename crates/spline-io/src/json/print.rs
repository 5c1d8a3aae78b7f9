//! The members of a JSON object, printed as they come.

use std::fmt::Display;

use crate::Output;

impl Output<'_> {
    /// Text as a JSON string.
    pub fn json_string(&mut self, text: &str) -> &mut Self {
        self.display(serde_json::Value::from(text))
    }

    /// Numbers in full, as a JSON array.
    pub fn json_numbers(&mut self, numbers: &[f64]) -> &mut Self {
        self.text("[").join(numbers, ", ", |out, &number| out.number(number)).text("]")
    }
}

/// Adds members to an object that already has its first. A value that is absent or false prints nothing.
pub trait Print<'a> {
    /// Where the text goes.
    fn out(&mut self) -> &mut Output<'a>;

    /// A key, for the caller to print the value of.
    fn key(&mut self, key: &str) -> &mut Output<'a> {
        self.out().text(", \"").text(key).text("\": ")
    }

    /// A member whose value `print` prints.
    fn member<T>(
        &mut self,
        key: &str,
        value: Option<T>,
        print: impl for<'o> FnOnce(&'o mut Output<'a>, T) -> &'o mut Output<'a>,
    ) -> &mut Self {
        if let Some(value) = value {
            print(self.key(key), value);
        }
        self
    }

    /// `true`.
    fn flag(&mut self, key: &str, is_set: bool) -> &mut Self {
        self.member(key, is_set.then_some("true"), Output::text)
    }

    /// A string that needs no escapes, such as a colour or the name of a unit.
    fn word(&mut self, key: &str, word: Option<impl Display>) -> &mut Self {
        self.member(key, word, |out, word| out.text("\"").display(word).text("\""))
    }

    /// Any text.
    fn string(&mut self, key: &str, text: Option<&str>) -> &mut Self {
        self.member(key, text, Output::json_string)
    }

    /// A number, in full.
    fn number(&mut self, key: &str, number: Option<f64>) -> &mut Self {
        self.member(key, number, Output::number)
    }

    /// An array of numbers, in full.
    fn numbers(&mut self, key: &str, numbers: Option<&[f64]>) -> &mut Self {
        self.member(key, numbers, Output::json_numbers)
    }
}

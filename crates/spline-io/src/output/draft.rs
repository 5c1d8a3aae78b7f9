/// Text whose numbers are not printed yet. Printing them is half of a writer's work, and can then be done
/// on another core.
#[derive(Default)]
pub(super) struct Draft {
    pub(super) text: Vec<u8>,
    /// Each finite number, after the length that the text had when it came.
    numbers: Vec<(usize, f64)>,
    printed: Vec<u8>,
}

impl Draft {
    /// Large enough to be worth handing over, and small enough to stay in the cache.
    const MAX_TEXT: usize = 1 << 17;
    const MAX_NUMBERS: usize = 1 << 13;

    #[inline]
    pub(super) fn push_number(&mut self, value: f64) {
        self.numbers.push((self.text.len(), value));
    }

    #[inline]
    pub(super) fn is_full(&self) -> bool {
        self.text.len() >= Self::MAX_TEXT || self.numbers.len() >= Self::MAX_NUMBERS
    }

    /// Turns the text and the numbers into [`Draft::printed`], and leaves room for new ones.
    pub(super) fn print(&mut self) {
        let (mut digits, mut done) = (zmij::Buffer::new(), 0);
        self.printed.clear();
        for (place, value) in self.numbers.drain(..) {
            match self.text[done..place] {
                [separator] => self.printed.push(separator),
                ref text => self.printed.extend_from_slice(text),
            }
            let number = digits.format_finite(value + 0.0);
            self.printed.extend_from_slice(number.strip_suffix(".0").unwrap_or(number).as_bytes());
            done = place;
        }
        self.printed.extend_from_slice(&self.text[done..]);
        self.text.clear();
    }

    pub(super) fn printed(&self) -> &[u8] {
        &self.printed
    }
}

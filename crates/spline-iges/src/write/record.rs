use spline_cad::{push_integer, push_real};

/// A list of parameters.
#[derive(Default)]
pub(super) struct Record {
    /// Each parameter with a comma after it.
    text: Vec<u8>,
    /// Where each ends.
    ends: Vec<usize>,
}

impl Record {
    /// The parameters of an entity, which start with its type.
    pub(super) fn of(kind: usize) -> Self {
        let mut record = Self { text: Vec::with_capacity(256), ends: Vec::with_capacity(32) };
        record.integers([kind]);
        record
    }

    /// A parameter that takes its default.
    pub(super) fn empty(&mut self) -> &mut Self {
        self.text.push(b',');
        self.ends.push(self.text.len());
        self
    }

    pub(super) fn integers(&mut self, values: impl IntoIterator<Item = usize>) -> &mut Self {
        for value in values {
            push_integer(&mut self.text, value, 0);
            self.empty();
        }
        self
    }

    pub(super) fn reals(&mut self, values: impl IntoIterator<Item = f64>) -> &mut Self {
        for value in values {
            push_real(&mut self.text, value);
            self.empty();
        }
        self
    }

    /// A string, which must be ASCII.
    pub(super) fn text(&mut self, text: &str) -> &mut Self {
        push_integer(&mut self.text, text.len(), 0);
        self.text.push(b'H');
        self.text.extend_from_slice(text.as_bytes());
        self.empty()
    }

    /// Hands `print` each line of `width` columns. Only a string that is longer than a line is broken.
    pub(super) fn lines(&self, width: usize, mut print: impl FnMut(&[u8])) {
        let (mut start, mut line) = (0, Vec::with_capacity(width));
        while start < self.text.len() {
            let fitting = self.ends[..self.ends.partition_point(|&end| end <= start + width)].last();
            let end = fitting.copied().filter(|&end| end > start).unwrap_or(start + width);
            line.clear();
            line.extend_from_slice(&self.text[start..end]);
            if end == self.text.len() {
                line[end - start - 1] = b';';
            }
            line.resize(width, b' ');
            print(&line);
            start = end;
        }
    }
}

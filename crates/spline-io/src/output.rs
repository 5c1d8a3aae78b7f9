mod draft;
mod printer;

use std::io::Write;
use std::{fmt, mem};

use spline_core::round_to_decimals;

use crate::{Accuracy, Error, Limits, Result};
use draft::Draft;
use printer::Printer;

/// A buffer for writing text that is mostly numbers.
///
/// Its methods chain, and keep the first failure for [`Output::count_points`] or [`Output::finish`]
/// to return, so that a writer need not check each call. In a long output, a second thread prints
/// the numbers; the bytes are the same without it.
pub struct Output<'a> {
    sink: Box<dyn Write + 'a>,
    draft: Draft,
    /// Set when the first draft is full.
    printer: Option<Option<Printer>>,
    precision: Option<u8>,
    limits: Limits,
    points: usize,
    failure: Option<Error>,
}

impl<'a> Output<'a> {
    /// Writes to `sink`, which needs no buffer of its own.
    pub fn new(sink: impl Write + 'a, accuracy: &Accuracy) -> Self {
        let limits = Limits { points: accuracy.tolerance.max_points(), ..Limits::default() };
        Self {
            sink: Box::new(sink),
            draft: Draft::default(),
            printer: None,
            precision: accuracy.precision,
            limits,
            points: 0,
            failure: None,
        }
    }

    /// Text, as it is.
    #[inline]
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    /// Bytes, as they are.
    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.draft.text.extend_from_slice(bytes);
        self.pass_on_if_full()
    }

    /// Anything that prints, such as an integer or a colour.
    pub fn display(&mut self, value: impl fmt::Display) -> &mut Self {
        // Writing to a vector cannot fail.
        let _ = write!(self.draft.text, "{value}");
        self.pass_on_if_full()
    }

    /// A number in full: the shortest text that reads back as it, with no `.0` and no `-0`.
    #[inline]
    pub fn number(&mut self, value: f64) -> &mut Self {
        if !value.is_finite() {
            return self.overflow();
        }
        self.draft.push_number(value);
        self.pass_on_if_full()
    }

    /// A coordinate, rounded to the precision if there is one.
    #[inline]
    pub fn coordinate(&mut self, value: f64) -> &mut Self {
        self.number(self.precision.map_or(value, |decimals| round_to_decimals(value, decimals)))
    }

    /// The `items`, each written by `write`, with `separator` between them.
    #[inline]
    pub fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut write: impl FnMut(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (i, item) in items.into_iter().enumerate() {
            write(if i == 0 { self } else { self.text(separator) }, item);
        }
        self
    }

    /// Counts control points towards the limit of an output. It also returns any failure so far, so a
    /// writer that calls it for each curve stops soon after a disk fills.
    pub fn count_points(&mut self, points: usize) -> Result<()> {
        self.points = self.points.saturating_add(points);
        self.limits.check_points(self.points)?;
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Writes what is left, and returns the first failure.
    pub fn finish(mut self) -> Result<()> {
        let mut last = mem::take(&mut self.draft);
        last.print();
        for draft in self.printer.take().flatten().into_iter().flatten().chain([last]) {
            self.write(&draft);
        }
        self.failure.map_or_else(|| Ok(self.sink.flush()?), Err)
    }

    #[inline]
    fn pass_on_if_full(&mut self) -> &mut Self {
        if self.draft.is_full() {
            self.pass_on();
        }
        self
    }

    #[cold]
    fn pass_on(&mut self) {
        let mut draft = mem::take(&mut self.draft);
        let printed = match self.printer.get_or_insert_with(Printer::start) {
            Some(printer) => printer.exchange(draft),
            None => {
                draft.print();
                Some(draft)
            }
        };
        if let Some(printed) = printed {
            self.write(&printed);
            self.draft = printed;
        }
    }

    fn write(&mut self, draft: &Draft) {
        if self.failure.is_none() {
            self.failure = self.sink.write_all(draft.printed()).err().map(Error::from);
        }
    }

    #[cold]
    fn overflow(&mut self) -> &mut Self {
        self.failure.get_or_insert_with(|| Error::invalid("a result is too large to be a finite number"));
        self
    }
}

impl fmt::Debug for Output<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Output").field("points", &self.points).finish_non_exhaustive()
    }
}

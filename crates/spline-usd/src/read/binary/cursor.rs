//! The numbers and the compressed blocks of a binary file. Every read is checked.

use spline_io::Error;

use crate::read::budget::Budget;
use crate::read::fault::{Fault, Result};

/// No byte of LZ4 stands for more than this many.
const MAX_GROWTH: usize = 255;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
    budget: &'a Budget,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(bytes: &'a [u8], budget: &'a Budget) -> Self {
        Self { bytes, at: 0, budget }
    }

    pub(super) fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// Another place in the same file.
    pub(super) fn at(self, offset: u64) -> Self {
        Self { at: offset.try_into().unwrap_or(usize::MAX), ..self }
    }

    pub(super) fn take(&mut self, length: usize) -> Result<&'a [u8]> {
        let taken = self.bytes.get(self.at..).and_then(|rest| rest.get(..length));
        let taken =
            taken.ok_or_else(|| self.damage("something lies past its end, so it may be cut short"))?;
        self.budget.spend(length)?;
        self.at += length;
        Ok(taken)
    }

    /// `count` items of `N` bytes each.
    pub(super) fn items<const N: usize>(&mut self, count: usize) -> Result<&'a [[u8; N]]> {
        Ok(self.take(count.saturating_mul(N))?.as_chunks().0)
    }

    pub(super) fn array<const N: usize>(&mut self) -> Result<[u8; N]> {
        Ok(self.items(1)?[0])
    }

    pub(super) fn byte(&mut self) -> Result<u8> {
        self.array().map(u8::from_le_bytes)
    }

    /// An index into one of the tables.
    pub(super) fn index(&mut self) -> Result<usize> {
        self.array().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    pub(super) fn u64(&mut self) -> Result<u64> {
        self.array().map(u64::from_le_bytes)
    }

    pub(super) fn f64(&mut self) -> Result<f64> {
        self.array().map(f64::from_le_bytes)
    }

    /// A count or a size, which is not yet known to be sane.
    pub(super) fn count(&mut self) -> Result<usize> {
        Ok(self.u64()?.try_into().unwrap_or(usize::MAX))
    }

    /// A count, and then that many items.
    pub(super) fn counted<T>(&mut self, mut item: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.count()?).map(|_| item(self)).collect()
    }

    /// Follows a jump, which counts from its own place. It always leads forward, so no jumps go round in a circle.
    pub(super) fn jump(&mut self) -> Result<()> {
        let further = self.count()?.checked_sub(8).ok_or_else(|| self.damage("a jump leads backwards"))?;
        self.at = self.at.saturating_add(further);
        Ok(())
    }

    /// A block of LZ4 that unpacks to `most` bytes or fewer.
    pub(super) fn block(&mut self, most: usize) -> Result<Vec<u8>> {
        let size = self.count()?;
        let packed = match self.take(size)? {
            [] => return Ok(Vec::new()),
            [0, packed @ ..] => packed,
            // Any other byte counts the chunks of a block of 2 GB or more.
            _ => return Err(self.damage("a compressed block has an unknown start")),
        };
        let room = most.min(packed.len().saturating_mul(MAX_GROWTH));
        self.budget.spend(room)?;
        let mut bytes = vec![0; room];
        let length = lz4_flex::block::decompress_into(packed, &mut bytes);
        bytes.truncate(length.map_err(|_| self.damage("a compressed block does not unpack"))?);
        Ok(bytes)
    }

    /// A block of the differences between `count` integers: the commonest difference, two bits for each that
    /// tell its width, and then those that are not the commonest.
    pub(super) fn integers(&mut self, count: usize) -> Result<Vec<i32>> {
        let block = self.block(count.saturating_mul(4).saturating_add(4 + count.div_ceil(4)))?;
        if count == 0 {
            return Ok(Vec::new());
        }
        let too_few = || self.damage("a compressed list is shorter than its count");
        let (commonest, rest) = block.split_first_chunk().ok_or_else(too_few)?;
        let (codes, mut rest) = rest.split_at_checked(count.div_ceil(4)).ok_or_else(too_few)?;
        self.budget.spend(count.saturating_mul(4))?;
        let (mut integers, mut last) = (Vec::with_capacity(count), 0_i32);
        for i in 0..count {
            let width = [0, 1, 2, 4][usize::from(codes[i / 4] >> (2 * (i % 4)) & 3)];
            last = last.wrapping_add(match *rest.split_off(..width).ok_or_else(too_few)? {
                [a] => i8::from_le_bytes([a]).into(),
                [a, b] => i16::from_le_bytes([a, b]).into(),
                [a, b, c, d] => i32::from_le_bytes([a, b, c, d]),
                _ => i32::from_le_bytes(*commonest),
            });
            integers.push(last);
        }
        Ok(integers)
    }

    /// The entry at `index` of a table of `what`.
    pub(super) fn entry<'t, T>(&self, table: &'t [T], index: usize, what: &str) -> Result<&'t T> {
        table.get(index).ok_or_else(|| self.damage(&format!("it names a {what} that is not there")))
    }

    #[cold]
    pub(super) fn damage(&self, why: &str) -> Fault {
        let error = Error::invalid(format!("the binary USD is damaged: {why}"));
        Fault::damage(error.with_help("export or download it again"))
    }
}

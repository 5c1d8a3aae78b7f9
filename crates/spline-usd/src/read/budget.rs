//! What a file may make the reader do. Compression and references both let a few bytes stand for very many.

use std::cell::Cell;

use spline_io::Limits;

use super::fault::Result;

pub(super) struct Budget {
    pub(super) limits: Limits,
    /// What it may take to read the file once through, which is no expansion.
    allowance: u64,
    spent: Cell<u64>,
}

impl Budget {
    pub(super) fn new(limits: Limits, file_size: usize) -> Self {
        Self { limits, allowance: 8 * file_size as u64, spent: Cell::new(0) }
    }

    /// Call it before `bytes` are unpacked, parsed or copied.
    pub(super) fn spend(&self, bytes: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(bytes as u64));
        Ok(self.limits.check_inflated(self.spent.get().saturating_sub(self.allowance))?)
    }

    /// Refuses a list that is longer than any curves within the limit could need.
    pub(super) fn check_length(&self, items: usize) -> Result<()> {
        // Knots outnumber their points, by up to one for each.
        Ok(self.limits.check_points(items / 2)?)
    }
}

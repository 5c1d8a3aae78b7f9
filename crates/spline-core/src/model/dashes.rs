use std::sync::Arc;

use crate::{Result, validate};

/// The pattern of a dashed stroke. It starts again on each contour.
#[derive(Clone, Debug, PartialEq)]
pub struct Dashes {
    lengths: Arc<[f64]>,
    offset: f64,
}

impl Dashes {
    /// A dash, a gap, a dash and so on, in the document's unit. An odd number of `lengths` is taken twice, and
    /// a dash of no length is a dot. A contour starts `offset` into the pattern.
    ///
    /// A pattern with no gap is a solid line, and gives nothing.
    pub fn new(lengths: &[f64], offset: f64) -> Result<Option<Self>> {
        validate::numbers("dash", lengths)?;
        validate::numbers("dash offset", &[offset])?;
        lengths
            .iter()
            .try_for_each(|&length| validate::range("a dash", length, length >= 0.0, "0 or more"))?;
        let lengths: Arc<[f64]> = lengths.repeat(1 + lengths.len() % 2).into();
        let has_gap = lengths.iter().skip(1).step_by(2).any(|&gap| gap > 0.0);
        Ok(has_gap.then_some(Self { lengths, offset }))
    }

    /// The dashes and gaps in turn; an even number of them.
    pub fn lengths(&self) -> &[f64] {
        &self.lengths
    }

    /// How far into the pattern a contour starts.
    pub fn offset(&self) -> f64 {
        self.offset
    }

    /// The length after which the pattern repeats.
    pub fn period(&self) -> f64 {
        self.lengths.iter().sum()
    }

    /// The same pattern, `factor` times as long.
    pub fn scaled(&self, factor: f64) -> Result<Option<Self>> {
        if factor == 1.0 {
            return Ok(Some(self.clone()));
        }
        Self::new(
            &self.lengths.iter().map(|length| length * factor).collect::<Vec<_>>(),
            self.offset * factor,
        )
    }
}

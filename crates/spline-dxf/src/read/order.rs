//! The order in which entities are drawn, where that is not the order of the file.

use std::collections::HashMap;

use super::item::Item;
use super::record::Record;

/// From the handle of an entity to the handle that it sorts by. Handles are unique in a file, so one map
/// serves all blocks.
#[derive(Default)]
pub(super) struct DrawOrder(HashMap<u64, u64>);

impl DrawOrder {
    /// Adds a SORTENTSTABLE.
    pub(super) fn read(&mut self, table: Record) {
        let pairs = table.parts(331).filter_map(|pair| pair.head.handle().zip(pair.handle(5)));
        // CAD programs draw those that sort by 0 last.
        self.0.extend(pairs.map(|(entity, key)| (entity, if key == 0 { u64::MAX } else { key })));
    }

    pub(super) fn sort(&self, items: &mut [Item]) {
        if !self.0.is_empty() && items.iter().any(|item| self.0.contains_key(&item.handle)) {
            items.sort_by_cached_key(|item| self.0.get(&item.handle).copied().unwrap_or(item.handle));
        }
    }
}

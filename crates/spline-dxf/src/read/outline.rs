//! One pass over a file's sections.

use std::collections::HashMap;

use spline_io::{Error, Result, WarningKind};

use super::groups::STRAY;
use super::item::{Item, Items, Space, is_readable};
use super::layouts::Tab;
use super::record::Records;
use crate::name::folded;

/// Where each part of a file is. A block is read only if it is inserted.
#[derive(Default)]
pub(super) struct Outline<'a> {
    /// The start of each list of entities that is no block.
    pub(super) sections: Vec<Records<'a>>,
    pub(super) tabs: Vec<Tab>,
    /// By folded name, from the BLOCK record on.
    pub(super) blocks: HashMap<String, Records<'a>>,
}

impl<'a> Outline<'a> {
    /// Also gives the entities of `space`, since a second pass for them would cost much of the time.
    ///
    /// Small programs leave out the header, the tables, or even the marks around the entities.
    pub(super) fn read(file: &'a [u8], space: Space, items: &mut Items<'a>) -> Result<(Self, Vec<Item>)> {
        let (mut outline, mut list, mut records) = (Self::default(), Vec::new(), Records::new(file));
        match records.peek() {
            None if file.trim_ascii().is_empty() => return Err(Error::invalid("the file is empty")),
            None => return Err(Error::invalid("the file ends before its first section")),
            Some(first) if first.code == STRAY => {
                return Err(
                    first.blame(file, Error::invalid("this is not a group code, so the file is not a DXF"))
                );
            }
            Some(_) => {}
        }
        let mut is_in_section = false;
        while let Some(head) = records.peek() {
            if !is_in_section && is_readable(head.bytes()) {
                outline.sections.push(records.bookmark());
                items.read_list(&mut records, space, &mut list)?;
                continue;
            }
            let start = (head.bytes() == b"BLOCK").then(|| records.bookmark());
            let Some(record) = records.next() else { break };
            let section = record.find(2).filter(|_| record.kind() == b"SECTION");
            is_in_section |= section.is_some();
            match section.unwrap_or(record.head).bytes() {
                // DOS ended a file with Ctrl-Z, and some programs pad it with zeros.
                [b'E', b'O', b'F'] | [b'E', b'O', b'F', 0 | 0x1A, ..] => break,
                _ if record.is_last && outline.sections.is_empty() => return Err(record.cut_short()),
                b"ENDSEC" => is_in_section = false,
                b"HEADER" => items.tables.read_header(record),
                b"LAYER" => items.tables.read_layer(record)?,
                b"LTYPE" => items.tables.read_linetype(record),
                b"APPID" => items.tables.read_application(record),
                b"BLOCK_RECORD" => items.tables.read_block_record(record),
                b"LAYOUT" => outline.tabs.extend(Tab::read(record, items)),
                b"SORTENTSTABLE" => items.order.read(record),
                b"BLOCK" => {
                    if let (Some(name), Some(start)) = (record.find(2).or(record.find(3)), start) {
                        outline
                            .blocks
                            .entry(folded(&items.tables.text.decode(name.bytes())))
                            .or_insert(start);
                    }
                }
                b"ENTITIES" => {
                    items.check_strays(record)?;
                    outline.sections.push(records.bookmark());
                    items.read_list(&mut records, space, &mut list)?;
                }
                b"SPATIAL_FILTER" => {
                    items.warnings.add(WarningKind::NotApplied, "a clipped block is read whole");
                }
                _ => {}
            }
        }
        // A few programs put the entities into the block that stands for the model space.
        for mut block in
            ["*model_space", "$model_space"].into_iter().filter_map(|name| outline.blocks.remove(name))
        {
            block.next();
            outline.sections.push(block.bookmark());
            items.read_list(&mut block, space, &mut list)?;
        }
        Ok((outline, list))
    }
}

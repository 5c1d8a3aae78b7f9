//! One pass over a file's sections.

use std::collections::HashMap;

use spline_io::{Error, Result, WarningKind};

use super::groups::STRAY;
use super::item::{Item, Items, is_readable};
use super::record::Records;
use crate::name::folded;

/// The model space, and where each block is. A block is read only if it is inserted.
#[derive(Default)]
pub(super) struct Outline<'a> {
    pub(super) model: Vec<Item>,
    /// By folded name, from the BLOCK record on.
    pub(super) blocks: HashMap<String, Records<'a>>,
}

impl<'a> Outline<'a> {
    /// Small programs leave out the header, the tables, or even the marks around the entities.
    pub(super) fn read(file: &'a [u8], items: &mut Items<'a>) -> Result<Self> {
        let (mut outline, mut records) = (Self::default(), Records::new(file));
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
        let (mut is_in_section, mut has_entities) = (false, false);
        while let Some(head) = records.peek() {
            if !is_in_section && is_readable(head.bytes()) {
                items.read_list(&mut records, &mut outline.model)?;
                has_entities = true;
                continue;
            }
            let start = (head.bytes() == b"BLOCK").then(|| records.bookmark());
            let Some(record) = records.next() else { break };
            let section = record.find(2).filter(|_| record.kind() == b"SECTION");
            is_in_section |= section.is_some();
            match section.unwrap_or(record.head).bytes() {
                // DOS ended a file with Ctrl-Z, and some programs pad it with zeros.
                [b'E', b'O', b'F'] | [b'E', b'O', b'F', 0 | 0x1A, ..] => break,
                _ if record.is_last && !has_entities => return Err(record.cut_short()),
                b"ENDSEC" => is_in_section = false,
                b"HEADER" => items.tables.read_header(record),
                b"LAYER" => items.tables.read_layer(record)?,
                b"LTYPE" => items.tables.read_linetype(record),
                b"APPID" => items.tables.read_application(record),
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
                    items.read_list(&mut records, &mut outline.model)?;
                    has_entities = true;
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
            items.read_list(&mut block, &mut outline.model)?;
        }
        Ok(outline)
    }
}

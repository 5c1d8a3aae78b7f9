//! The table of blocks, whose members stand among the other objects.

use std::collections::HashMap;

use spline_cad::{Appearance, Block, Content, Fault, Item, Omission, Scene};
use spline_core::{Point, Transform};
use spline_io::Result;
use spline_io::text::quoted;

use super::chunks::{Chunk, Reader};
use crate::code::{self, Uuid};

/// The kind of block whose members are in another file.
const LINKED: i32 = 3;

/// Six numbers.
pub(super) const BOUNDING_BOX: usize = 48;

#[derive(Default)]
pub(super) struct Blocks {
    /// The number in the scene of each block.
    numbers: HashMap<Uuid, usize>,
    /// The block of each member.
    homes: HashMap<Uuid, usize>,
}

#[derive(Default)]
struct Record {
    id: Uuid,
    name: String,
    members: Vec<Uuid>,
    linked_file: Option<String>,
}

impl Record {
    fn read(mut record: Reader) -> Result<Self, Fault> {
        let mut data = record.object()?.1.body;
        if data.is_at(code::ANONYMOUS) {
            return Self::since_version_6(data.chunk()?.body);
        }
        data.minor_version(1)?;
        let (id, members, name) = (data.uuid()?, data.list(16, Reader::uuid)?, data.string()?);
        let is_linked = skip_description(&mut data)?.integer()? == LINKED;
        Ok(Self { id, name, members, linked_file: is_linked.then(|| data.string()).transpose()? })
    }

    fn since_version_6(mut data: Reader) -> Result<Self, Fault> {
        let (mut record, mut component) = (Self::default(), data.skip(8)?.expect(code::COMPONENT)?.body);
        component.skip(8)?;
        // Serial numbers, the id, the type, the index and the name each follow a byte that says if they are there.
        for field in 0..5 {
            match field {
                _ if component.byte()? != 1 => {}
                0 => _ = component.skip(12)?,
                1 => record.id = component.uuid()?,
                4 => record.name = component.string()?,
                _ => _ = component.skip(4)?,
            }
        }
        let (is_linked, _units) = (data.integer()? == LINKED, data.chunk()?);
        if skip_description(&mut data)?.truth()? {
            record.members = data.list(16, Reader::uuid)?;
        }
        if is_linked && data.truth()? {
            record.linked_file = Some(data.chunk()?.body.skip(8)?.chunk()?.body.skip(8)?.string()?);
        }
        Ok(record)
    }
}

/// Passes three strings for people, and the bounding box.
fn skip_description<'r, 'a>(data: &'r mut Reader<'a>) -> Result<&'r mut Reader<'a>, Fault> {
    data.skip_list(2)?.skip_list(2)?.skip_list(2)?.skip(BOUNDING_BOX)
}

impl Blocks {
    /// Adds an empty block to `scene` for each record.
    pub(super) fn read<'a>(
        records: impl Iterator<Item = Result<Chunk<'a>, Fault>>,
        scene: &mut Scene,
    ) -> Result<Self> {
        let mut blocks = Self::default();
        for record in records {
            let record = Record::read(record?.body).map_err(|fault| fault.within("a block"))?;
            let number = scene.blocks.len();
            blocks.numbers.insert(record.id, number);
            blocks.homes.extend(record.members.iter().map(|&member| (member, number)));
            let external = record.linked_file.filter(|_| record.members.is_empty()).map(Omission::External);
            scene.blocks.push(Block {
                subject: format!("the block {}", quoted(&record.name)),
                name: (!record.name.is_empty()).then(|| record.name.into()),
                items: external
                    .into_iter()
                    .map(|file| Item { appearance: Appearance::default(), content: file.into() })
                    .collect(),
            });
        }
        Ok(blocks)
    }

    /// The block that an object is a member of.
    pub(super) fn home(&self, object: Uuid) -> Option<usize> {
        self.homes.get(&object).copied()
    }

    pub(super) fn instance(&self, mut data: Reader) -> Result<Content, Fault> {
        data.minor_version(1)?;
        let block = *self.numbers.get(&data.uuid()?).ok_or("its block is missing")?;
        let mut rows = [0.0; 16];
        for entry in &mut rows {
            *entry = data.number()?;
        }
        if !rows[12..15].iter().all(|entry| entry.abs() <= 1e-12) || !rows[15].is_normal() {
            return Err("it places its block in perspective".into());
        }
        let column = |i: usize| Point::new(rows[i], rows[4 + i], rows[8 + i]) / rows[15];
        Ok(Content::Instance(block, Box::new(Transform { axes: [0, 1, 2].map(column), origin: column(3) })))
    }
}

//! A `.usdz`: a ZIP archive with no compression, whose first file is the layer.
//!
//! So little of ZIP is allowed in one that a library for it would be larger than this.

use std::io::Write;

use spline_io::{Error, Result};

const LOCAL_HEADER: &[u8] = b"PK\x03\x04";
const DIRECTORY_ENTRY: &[u8] = b"PK\x01\x02";
const DIRECTORY_END: &[u8] = b"PK\x05\x06";

/// Whether `bytes` start as a package does.
pub(crate) fn recognizes(bytes: &[u8]) -> bool {
    is_zip(bytes) && field::<2>(bytes, 26).and_then(|length| bytes.get(30..30 + length)).is_some_and(is_layer)
}

pub(crate) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(LOCAL_HEADER)
}

fn is_layer(name: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    [".usd", ".usda", ".usdc"].iter().any(|ending| name.ends_with(ending.as_bytes()))
}

/// The little-endian number of `N` bytes at `offset`.
fn field<const N: usize>(bytes: &[u8], offset: usize) -> Option<usize> {
    let own = bytes.get(offset..)?.first_chunk::<N>()?;
    Some(own.iter().rev().fold(0, |number, &byte| number << 8 | usize::from(byte)))
}

/// The bytes of the first layer in a package.
pub(crate) fn layer(package: &[u8]) -> Result<&[u8]> {
    let damage = |why: &str| {
        Error::invalid(format!("the package is damaged: {why}")).with_help("export or download it again")
    };
    let entries =
        directory(package).ok_or_else(|| damage("it has no list of files, so it may be cut short"))?;
    let entry = entries.iter().find(|entry| is_layer(entry.name));
    let entry = entry.ok_or_else(|| Error::invalid("this ZIP archive holds no .usd, .usda or .usdc file"))?;
    let fault = match entry {
        Entry { is_encrypted: true, .. } => Some("encrypted"),
        Entry { is_compressed: true, .. } => Some("compressed"),
        _ if entry.size.max(entry.offset) == u32::MAX as usize => Some("in ZIP64"),
        _ => None,
    };
    if let Some(fault) = fault {
        let message = format!("the package is {fault}, which a .usdz may not be");
        return Err(Error::invalid(message).with_help("unzip it, and read the layer that is inside"));
    }
    let bytes = entry.bytes(package).ok_or_else(|| damage("its layer is not where it says"))?;
    // USD itself never looks at the checksum, so a package that has none still opens everywhere.
    if entry.checksum != 0 && entry.checksum != crc32fast::hash(bytes) as usize {
        return Err(damage("its layer does not match its checksum"));
    }
    Ok(bytes)
}

struct Entry<'a> {
    name: &'a [u8],
    is_encrypted: bool,
    is_compressed: bool,
    checksum: usize,
    size: usize,
    /// Where its local header is.
    offset: usize,
}

impl Entry<'_> {
    fn bytes<'a>(&self, package: &'a [u8]) -> Option<&'a [u8]> {
        let header = package.get(self.offset..).filter(|header| is_zip(header))?;
        header.get(30 + field::<2>(header, 26)? + field::<2>(header, 28)?..)?.get(..self.size)
    }
}

fn directory(package: &[u8]) -> Option<Vec<Entry<'_>>> {
    // Only a comment, of up to 64 KiB, follows the end of the directory.
    let tail = &package[package.len().saturating_sub(22 + (1 << 16))..];
    let end = &tail[tail.windows(4).rposition(|bytes| bytes == DIRECTORY_END)?..];
    let mut rest = package.get(field::<4>(end, 16)?..)?;
    let entries = (0..field::<2>(end, 10)?).map(|_| {
        let name = field::<2>(rest, 28).filter(|_| rest.starts_with(DIRECTORY_ENTRY))?;
        let record = rest.split_off(..46 + name + field::<2>(rest, 30)? + field::<2>(rest, 32)?)?;
        Some(Entry {
            name: &record[46..46 + name],
            is_encrypted: field::<2>(record, 8)? & 1 == 1,
            is_compressed: field::<2>(record, 10)? != 0,
            checksum: field::<4>(record, 16)?,
            size: field::<4>(record, 20)?,
            offset: field::<4>(record, 42)?,
        })
    });
    entries.collect()
}

/// Writes a package whose only file is this text.
pub(crate) fn write(text: &[u8], mut writer: impl Write) -> Result<()> {
    const NAME: &[u8] = b"curves.usda";
    /// A file must start at a multiple of this. OpenUSD pads with an extra field of the id 0x1986.
    const START: usize = 64;
    let (short, extra) = (|number: usize| (number as u16).to_le_bytes(), START - 30 - NAME.len());
    let directory = u32::try_from(START + text.len()).map_err(|_| {
        Error::request("the curves pass the 4 GiB that a package can hold").with_help("write a .usda")
    })?;
    let size = (text.len() as u32).to_le_bytes();
    // Version 1.0, no flags, no compression, and the first day of 1980, so that equal curves give equal bytes.
    let fixed = [10, 0, 0, 0, 0x21].map(short);
    let facts =
        [fixed.as_flattened(), &crc32fast::hash(text).to_le_bytes(), &size, &size, &short(NAME.len())]
            .concat();

    let mut header = [LOCAL_HEADER, &facts, &short(extra), NAME, &short(0x1986), &short(extra - 4)].concat();
    header.resize(START, 0);
    let entry = [DIRECTORY_ENTRY, &short(10), &facts, &[0; 16], NAME].concat();
    let (one, length) = (short(1), (entry.len() as u32).to_le_bytes());
    let end = [DIRECTORY_END, &[0; 4], &one, &one, &length, &directory.to_le_bytes(), &[0; 2]].concat();
    [&header, text, &entry, &end].into_iter().try_for_each(|part| writer.write_all(part))?;
    Ok(writer.flush()?)
}

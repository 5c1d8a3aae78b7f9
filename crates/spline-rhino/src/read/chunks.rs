//! Chunks, and the values in them. Every length is held against the bytes that are there.

use std::iter;

use spline_cad::Fault;
use spline_core::{Color, Point};

use crate::code::{self, Class, Uuid};

#[derive(Clone, Copy)]
pub(super) struct Chunk<'a> {
    pub(super) code: u32,
    /// Its length, or what a short chunk has in place of one.
    pub(super) value: u64,
    /// Without the checksum.
    pub(super) body: Reader<'a>,
    checksum: Option<u32>,
}

impl<'a> Chunk<'a> {
    /// The body of a chunk that has no others inside it, if its checksum is right.
    pub(super) fn checked(self) -> Result<Reader<'a>, Fault> {
        match self.checksum {
            Some(sum) if sum != crc32fast::hash(self.body.rest) => {
                Err(self.body.fault("data has a wrong checksum"))
            }
            _ => Ok(self.body),
        }
    }
}

/// What is left of a chunk's body.
#[derive(Clone, Copy)]
pub(super) struct Reader<'a> {
    rest: &'a [u8],
    /// Where that is in the file.
    offset: usize,
    /// Whether a chunk's length has eight bytes, as since Rhino 5, or four.
    has_long_lengths: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn new(file: &'a [u8], offset: usize, has_long_lengths: bool) -> Self {
        Self { rest: &file[offset..], offset, has_long_lengths }
    }

    pub(super) fn fault(&self, what: &str) -> Fault {
        format!("{what} at byte {}", self.offset).into()
    }

    fn take(&mut self, count: usize) -> Result<&'a [u8], Fault> {
        let (taken, rest) = self
            .rest
            .split_at_checked(count)
            .ok_or_else(|| self.fault("data runs past the end of its chunk"))?;
        (self.rest, self.offset) = (rest, self.offset + count);
        Ok(taken)
    }

    fn bytes<const N: usize>(&mut self) -> Result<[u8; N], Fault> {
        Ok(self.take(N)?.as_chunks().0[0])
    }

    pub(super) fn skip(&mut self, count: usize) -> Result<&mut Self, Fault> {
        self.take(count).map(|_| self)
    }

    pub(super) fn byte(&mut self) -> Result<u8, Fault> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub(super) fn truth(&mut self) -> Result<bool, Fault> {
        self.byte().map(|byte| byte != 0)
    }

    /// The major and the minor version, which share a byte.
    pub(super) fn version(&mut self) -> Result<(u8, u8), Fault> {
        self.byte().map(|byte| (byte >> 4, byte & 15))
    }

    /// The minor version. Another major one than `known` has another layout.
    pub(super) fn minor_version(&mut self, known: u8) -> Result<u8, Fault> {
        let unknown = *self;
        match self.version()? {
            (major, minor) if major == known => Ok(minor),
            _ => Err(unknown.fault("data has an unknown version")),
        }
    }

    pub(super) fn integer(&mut self) -> Result<i32, Fault> {
        self.bytes().map(i32::from_le_bytes)
    }

    pub(super) fn count(&mut self) -> Result<usize, Fault> {
        self.bytes().map(|bytes| u32::from_le_bytes(bytes) as usize)
    }

    pub(super) fn number(&mut self) -> Result<f64, Fault> {
        self.bytes().map(f64::from_le_bytes)
    }

    pub(super) fn interval(&mut self) -> Result<[f64; 2], Fault> {
        Ok([self.number()?, self.number()?])
    }

    pub(super) fn point(&mut self) -> Result<Point, Fault> {
        Ok(Point::new(self.number()?, self.number()?, self.number()?))
    }

    pub(super) fn color(&mut self) -> Result<Color, Fault> {
        self.bytes().map(|[red, green, blue, _]| Color([red, green, blue]))
    }

    pub(super) fn uuid(&mut self) -> Result<Uuid, Fault> {
        self.bytes().map(|bytes| Uuid::from_be_bytes(code::swapped(bytes)))
    }

    /// A count, and then that many things of `size` bytes, each as `read` gives it.
    pub(super) fn list<T>(
        &mut self,
        size: usize,
        mut read: impl FnMut(&mut Self) -> Result<T, Fault>,
    ) -> Result<Vec<T>, Fault> {
        let count = self.count()?;
        let mut things = Vec::with_capacity(count.min(self.rest.len() / size));
        for _ in 0..count {
            things.push(read(self)?);
        }
        Ok(things)
    }

    pub(super) fn skip_list(&mut self, size: usize) -> Result<&mut Self, Fault> {
        let count = self.count()?;
        self.skip(count.saturating_mul(size))
    }

    pub(super) fn string(&mut self) -> Result<String, Fault> {
        let units = self.list(2, |reader| reader.bytes().map(u16::from_le_bytes))?;
        Ok(String::from_utf16_lossy(units.split(|&unit| unit == 0).next().unwrap_or_default()))
    }

    pub(super) fn chunk(&mut self) -> Result<Chunk<'a>, Fault> {
        let code = self.bytes().map(u32::from_le_bytes)?;
        let value =
            if self.has_long_lengths { self.bytes().map(u64::from_le_bytes)? } else { self.count()? as u64 };
        let length = if code & code::SHORT == 0 { usize::try_from(value).unwrap_or(usize::MAX) } else { 0 };
        let (start, body) = (*self, self.take(length)?);
        let (rest, checksum) = match body.split_last_chunk() {
            Some((rest, sum)) if code & code::CHECKED != 0 => (rest, Some(u32::from_le_bytes(*sum))),
            _ => (body, None),
        };
        Ok(Chunk { code, value, body: Self { rest, ..start }, checksum })
    }

    /// The next chunk, which must have this code.
    pub(super) fn expect(&mut self, code: u32) -> Result<Chunk<'a>, Fault> {
        let start = *self;
        Some(self.chunk()?)
            .filter(|chunk| chunk.code == code)
            .ok_or_else(|| start.fault("a chunk has the wrong code"))
    }

    /// Whether a chunk with this code is next.
    pub(super) fn is_at(&self, code: u32) -> bool {
        self.rest.starts_with(&code.to_le_bytes())
    }

    /// All the chunks that are left. A fault is the last item.
    pub(super) fn chunks(mut self) -> impl Iterator<Item = Result<Chunk<'a>, Fault>> {
        iter::from_fn(move || (!self.rest.is_empty()).then(|| self.chunk().inspect_err(|_| self.rest = &[])))
    }

    /// An object of some class, if that is one of ours, and its data.
    pub(super) fn object(&mut self) -> Result<(Option<Class>, Chunk<'a>), Fault> {
        let mut inside = self.expect(code::CLASS)?.body;
        let id = inside.expect(code::CLASS_ID)?.body.uuid()?;
        Ok((Class::with_id(id), inside.expect(code::CLASS_DATA)?))
    }
}

//! Values as a binary file stores them: 64 bits that hold a type, and the value or else its offset.

use spline_core::MAX_MAGNITUDE;

use super::cursor::Cursor;
use super::file::File;
use super::number::{Layout, Scalar};
use crate::read::fault::{Fault, Result};
use crate::read::layer::{Link, LinkKind, Retiming};

// The numbers of types, from `crateDataTypes.h` in OpenUSD.
const STRING: u8 = 10;
const TOKEN: u8 = 11;
const DICTIONARY: u8 = 31;
const PATH_EDITS: u8 = 34;
const REFERENCE_EDITS: u8 = 35;
const TOKENS: u8 = 41;
const TIME_SAMPLES: u8 = 46;
const ONE_PAYLOAD: u8 = 47;
const DOUBLES: u8 = 48;
const STRINGS: u8 = 50;
const BLOCK: u8 = 51;
const SPLINE: u8 = 59;
const ANIMATION_BLOCK: u8 = 60;

// The flags above the type.
const ARRAY: u32 = 63;
const INLINE: u32 = 62;
const COMPRESSED: u32 = 61;
const ARRAY_EDIT: u32 = 60;

#[derive(Clone, Copy)]
pub(in crate::read) struct Value<'a> {
    file: &'a File<'a>,
    bits: u64,
}

/// A file stores equal values once.
impl PartialEq for Value<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.bits == other.bits
    }
}

impl<'a> Value<'a> {
    pub(super) fn new(file: &'a File<'a>, bits: u64) -> Self {
        Self { file, bits }
    }

    fn kind(self) -> u8 {
        (self.bits >> 48) as u8
    }

    fn is(self, flag: u32) -> bool {
        self.bits >> flag & 1 == 1
    }

    /// The value itself if it is inline, and otherwise its offset.
    pub(super) fn payload(self) -> u64 {
        self.bits & ((1 << 48) - 1)
    }

    fn cursor(self) -> Cursor<'a> {
        self.file.start.at(self.payload())
    }

    /// How many items it has, and where they start. What is no list has one.
    fn items(self) -> Result<(usize, Cursor<'a>)> {
        let mut cursor = self.cursor();
        let count = match (self.is(ARRAY), self.file.version) {
            (true, _) if self.payload() == 0 => 0,
            // The first versions had the rank of an array before its count.
            (true, ..5) => cursor.index().and_then(|_rank| cursor.index())?,
            (true, ..7) => cursor.index()?,
            (true, _) => cursor.count()?,
            _ if !matches!(self.kind(), DICTIONARY | TOKENS | DOUBLES | STRINGS) => 1,
            _ if self.is(INLINE) => 0,
            _ => cursor.count()?,
        };
        Ok((count, cursor))
    }

    pub(in crate::read) fn is_blocked(self) -> bool {
        matches!(self.kind(), BLOCK | ANIMATION_BLOCK)
    }

    pub(in crate::read) fn is_empty(self) -> bool {
        self.items().is_ok_and(|(count, _)| count == 0)
    }

    pub(in crate::read) fn is_true(self) -> bool {
        self.payload() != 0
    }

    pub(in crate::read) fn list<const N: usize>(self) -> Result<Vec<[f64; N]>> {
        let layout = Layout::of(self.kind()).filter(|layout| layout.parts == N && !self.is(ARRAY_EDIT));
        let layout = layout.ok_or_else(|| mismatch(&format!("numbers, {N} to an item,")))?;
        let (count, mut cursor) = self.items()?;
        cursor.budget().check_length(count)?;
        let numbers = match count {
            0 => Vec::new(),
            _ if self.is(INLINE) => layout.inline((self.payload() as u32).to_le_bytes()),
            // Shorter arrays may have the flag, and are not compressed.
            16.. if self.is(COMPRESSED) && N == 1 => layout.scalar.unpack(&mut cursor, count)?,
            _ => layout.scalar.read(&mut cursor, count.saturating_mul(N))?,
        };
        if let Some(wild) = numbers.iter().find(|number| number.is_nan() || number.abs() > MAX_MAGNITUDE) {
            return Err(Fault::invalid(format!("{wild:e} is not a finite number within ±1e50")));
        }
        let mut items = numbers.as_chunks::<N>().0.to_vec();
        if layout.is_quaternion {
            items.iter_mut().for_each(|parts| parts.rotate_right(1));
        }
        Ok(items)
    }

    pub(in crate::read) fn strings(self) -> Result<Vec<String>> {
        let text = match self.kind() {
            STRING | STRINGS => File::string,
            TOKEN | TOKENS => File::copy_of_token,
            _ => return Err(mismatch("strings")),
        };
        let (count, mut cursor) = self.items()?;
        let mut index = || if self.is(INLINE) { Ok(self.payload() as usize) } else { cursor.index() };
        (0..count).map(|_| text(self.file, index()?)).collect()
    }

    pub(in crate::read) fn samples(self) -> Result<Vec<(f64, Self)>> {
        let mut cursor = self.of_kind(TIME_SAMPLES, "time samples")?;
        cursor.jump()?;
        let times = Self::new(self.file, cursor.u64()?).list::<1>()?;
        cursor.jump()?;
        let values = cursor.counted(|cursor| Ok(Self::new(self.file, cursor.u64()?)))?;
        if times.len() != values.len() {
            return Err(cursor.damage("its time samples have not one value for each time"));
        }
        Ok(times.into_iter().map(|[time]| time).zip(values).collect())
    }

    /// The layout is that of `pxr/base/ts/binary.cpp` in OpenUSD.
    pub(in crate::read) fn first_knot(self) -> Result<Option<(f64, usize)>> {
        let mut cursor = self.of_kind(SPLINE, "a spline")?;
        if self.is(INLINE) || cursor.count()? == 0 {
            return Ok(None);
        }
        let [format, modes] = cursor.array()?;
        if format & 15 > 2 {
            return Err(Fault::invalid("an animation spline is of a later version than is read"));
        }
        let slopes = [modes, modes >> 3].iter().filter(|&mode| mode & 7 == 3).count();
        cursor.take(8 * slopes + if modes & 64 == 0 { 0 } else { 32 })?;
        let (scalar, count) = match format >> 4 & 3 {
            0 => return Ok(None),
            kind => ([Scalar::Double, Scalar::Float, Scalar::Half][usize::from(kind - 1)], cursor.index()?),
        };
        if count == 0 {
            return Ok(None);
        }
        // Before its value, a knot has a byte of flags and its time.
        cursor.take(9)?;
        Ok(Some((scalar.read(&mut cursor, 1)?[0], count)))
    }

    /// The items that a list of edits adds, strongest first. Deleting and reordering act on weaker files, of
    /// which there are none.
    pub(super) fn edits<T>(self, mut item: impl FnMut(&mut Cursor<'a>) -> Result<T>) -> Result<Vec<T>> {
        let mut cursor = self.cursor();
        let flags = cursor.byte()?;
        let mut list = |flag: u8| if flags & flag == 0 { Ok(Vec::new()) } else { cursor.counted(&mut item) };
        let (explicit, added, prepended, appended) = (list(2)?, list(4)?, list(32)?, list(64)?);
        Ok([prepended, explicit, added, appended].into_iter().flatten().collect())
    }

    pub(super) fn links(self, kind: LinkKind) -> Result<Vec<Link>> {
        let link = |cursor: &mut Cursor| {
            let is_here = self.kind() == PATH_EDITS || self.file.string(cursor.index()?)?.is_empty();
            let path = self.file.path(cursor.index()?)?;
            let mut retiming = Retiming::NONE;
            if self.kind() == REFERENCE_EDITS || (self.kind() != PATH_EDITS && self.file.version >= 8) {
                retiming = Retiming { offset: cursor.f64()?, scale: cursor.f64()? };
            }
            if self.kind() == REFERENCE_EDITS {
                // Its dictionary: for each entry a key, and a jump to the value.
                cursor
                    .counted(|entry| entry.index().and_then(|_| entry.jump()).and_then(|()| entry.u64()))?;
            }
            Ok(Link { kind, path: is_here.then_some(path), retiming })
        };
        match self.kind() {
            // The empty one says that there is none.
            ONE_PAYLOAD => {
                Ok(Vec::from_iter(Some(link(&mut self.cursor())?).filter(|link| link.path.is_none())))
            }
            _ => self.edits(link),
        }
    }

    /// The variant that is chosen of each set.
    pub(super) fn selections(self) -> Result<Vec<(String, String)>> {
        let string = |cursor: &mut Cursor| self.file.string(cursor.index()?);
        self.cursor().counted(|cursor| Ok((string(cursor)?, string(cursor)?)))
    }

    fn of_kind(self, kind: u8, what: &str) -> Result<Cursor<'a>> {
        if self.kind() == kind { Ok(self.cursor()) } else { Err(mismatch(what)) }
    }
}

fn mismatch(what: &str) -> Fault {
    Fault::invalid(format!("a value of another type stands where {what} should"))
}

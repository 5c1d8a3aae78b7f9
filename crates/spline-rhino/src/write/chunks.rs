use crc32fast::Hasher;
use spline_core::{Color, Point};

use crate::code::{self, Class, Uuid};

/// A file in the making.
#[derive(Default)]
pub(super) struct Writer {
    bytes: Vec<u8>,
    /// The checksum of the innermost open chunk, up to `hashed`. The chunks inside it have no part in it.
    sum: Hasher,
    hashed: usize,
}

/// A chunk that must still be closed.
#[must_use]
pub(super) struct Open {
    code: u32,
    body: usize,
    outer_sum: Hasher,
}

impl Writer {
    pub(super) fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.bytes.extend_from_slice(bytes);
        self
    }

    pub(super) fn version(&mut self, major: u8, minor: u8) -> &mut Self {
        self.bytes(&[major << 4 | minor])
    }

    pub(super) fn integers(&mut self, values: impl IntoIterator<Item = i32>) -> &mut Self {
        values.into_iter().fold(self, |file, value| file.bytes(&value.to_le_bytes()))
    }

    pub(super) fn count(&mut self, count: usize) -> &mut Self {
        self.integers([count as i32])
    }

    pub(super) fn numbers(&mut self, values: impl IntoIterator<Item = f64>) -> &mut Self {
        values.into_iter().fold(self, |file, value| file.bytes(&value.to_le_bytes()))
    }

    pub(super) fn points(&mut self, points: &[Point]) -> &mut Self {
        points.iter().fold(self, |file, point| file.numbers(point.to_array()))
    }

    pub(super) fn color(&mut self, color: Color) -> &mut Self {
        self.bytes(&color.0).bytes(&[0])
    }

    pub(super) fn uuid(&mut self, id: Uuid) -> &mut Self {
        self.bytes(&code::swapped(id.to_be_bytes()))
    }

    /// A string ends in a zero that is counted, unless it is empty.
    pub(super) fn string(&mut self, text: &str) -> &mut Self {
        let units = || text.encode_utf16().chain((!text.is_empty()).then_some(0));
        units().fold(self.count(units().count()), |file, unit| file.bytes(&unit.to_le_bytes()))
    }

    fn take_sum(&mut self) -> Hasher {
        let mut sum = self.sum.clone();
        sum.update(&self.bytes[self.hashed..]);
        self.sum.reset();
        sum
    }

    pub(super) fn open(&mut self, code: u32) -> Open {
        let outer_sum = self.take_sum();
        self.bytes(&code.to_le_bytes()).bytes(&[0; 8]);
        self.hashed = self.bytes.len();
        Open { code, body: self.hashed, outer_sum }
    }

    pub(super) fn close(&mut self, Open { code, body, outer_sum }: Open) {
        if code & code::CHECKED != 0 {
            let sum = self.take_sum().finalize();
            self.bytes(&sum.to_le_bytes());
        }
        (self.sum, self.hashed) = (outer_sum, self.bytes.len());
        self.bytes[body - 8..body].copy_from_slice(&((self.hashed - body) as u64).to_le_bytes());
    }

    pub(super) fn chunk(&mut self, code: u32, fill: impl FnOnce(&mut Self)) {
        let open = self.open(code);
        fill(self);
        self.close(open);
    }

    pub(super) fn short(&mut self, code: u32, value: u64) {
        self.sum = self.take_sum();
        self.bytes(&code.to_le_bytes()).bytes(&value.to_le_bytes());
        self.hashed = self.bytes.len();
    }

    pub(super) fn table(&mut self, code: u32, fill: impl FnOnce(&mut Self)) {
        self.chunk(code, |file| {
            fill(file);
            file.short(code::END_OF_TABLE, 0);
        });
    }

    pub(super) fn object(&mut self, class: Class, fill: impl FnOnce(&mut Self)) {
        self.chunk(code::CLASS, |file| {
            file.chunk(code::CLASS_ID, |file| _ = file.uuid(class.id()));
            file.chunk(code::CLASS_DATA, fill);
            file.short(code::END_OF_CLASS, 0);
        });
    }

    /// Adds the end mark, which holds the length of the file.
    pub(super) fn finish(mut self) -> Vec<u8> {
        self.chunk(code::END_OF_FILE, |file| {
            let length = file.bytes.len() as u64 + 8;
            file.bytes(&length.to_le_bytes());
        });
        self.bytes
    }
}

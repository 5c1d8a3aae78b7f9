//! A file as its records: each the groups from one code 0 to the next.

use spline_core::Point;
use spline_io::{Error, Result};

use super::groups::{COMMENT, Group, Groups};

/// The codes of a record, modulo 64. That spares most searches for a group that is not there.
#[derive(Clone, Copy, Default)]
struct Codes(u64);

impl Codes {
    fn insert(&mut self, code: u16) {
        self.0 |= 1 << (code % 64);
    }

    fn may_hold(self, code: u16) -> bool {
        self.0 & 1 << (code % 64) != 0
    }
}

/// Reads one record after the other into the same buffer.
pub(super) struct Records<'a> {
    file: &'a [u8],
    groups: Groups<'a>,
    /// The group that starts the next record.
    ahead: Option<Group<'a>>,
    /// The groups of the current record, with its head.
    buffer: Vec<Group<'a>>,
    codes: Codes,
}

impl<'a> Records<'a> {
    pub(super) fn new(file: &'a [u8]) -> Self {
        let mut groups = Groups::new(file);
        let ahead = groups.find(|group| group.code != COMMENT);
        Self { file, groups, ahead, buffer: Vec::new(), codes: Codes::default() }
    }

    /// Another reader that goes on from here.
    pub(super) fn bookmark(&self) -> Self {
        Self { groups: self.groups.clone(), buffer: Vec::new(), ..*self }
    }

    /// The first group of the next record, which names its kind.
    pub(super) fn peek(&self) -> Option<Group<'a>> {
        self.ahead
    }

    pub(super) fn next(&mut self) -> Option<Record<'a, '_>> {
        self.ahead?;
        self.buffer.clear();
        self.codes = Codes::default();
        self.append();
        Some(self.current())
    }

    /// The current record, with those of this `kind` that follow it as its [parts](Record::parts).
    pub(super) fn with_following(&mut self, kind: &[u8]) -> Result<Record<'a, '_>> {
        while self.ahead.is_some_and(|head| head.bytes() == kind) {
            self.append();
        }
        if self.ahead.is_none() { Err(self.current().cut_short()) } else { Ok(self.current()) }
    }

    fn append(&mut self) {
        self.buffer.extend(self.ahead.take());
        for group in &mut self.groups {
            self.codes.insert(group.code);
            if group.code == 0 {
                self.ahead = Some(group);
                break;
            }
            self.buffer.push(group);
        }
    }

    fn current(&self) -> Record<'a, '_> {
        let is_last = self.ahead.is_none();
        Record {
            file: self.file,
            head: self.buffer[0],
            groups: &self.buffer[1..],
            is_last,
            codes: self.codes,
        }
    }
}

/// A record, or a part of one.
#[derive(Clone, Copy)]
pub(super) struct Record<'a, 'b> {
    pub(super) file: &'a [u8],
    pub(super) head: Group<'a>,
    pub(super) groups: &'b [Group<'a>],
    /// Whether the file ends in it.
    pub(super) is_last: bool,
    codes: Codes,
}

impl<'a, 'b> Record<'a, 'b> {
    pub(super) fn kind(self) -> &'a [u8] {
        self.head.bytes()
    }

    pub(super) fn find(self, code: u16) -> Option<Group<'a>> {
        self.all(code).next()
    }

    pub(super) fn all(self, code: u16) -> impl Iterator<Item = Group<'a>> {
        let groups = if self.codes.may_hold(code) { self.groups } else { &[] };
        groups.iter().copied().filter(move |group| group.code == code)
    }

    /// The parts that each start with a group of this code, which is their head.
    pub(super) fn parts(self, code: u16) -> impl Iterator<Item = Self> {
        let parts = self.groups.chunk_by(move |_, next| next.code != code);
        parts.filter(move |part| part[0].code == code).map(move |part| Self {
            head: part[0],
            groups: &part[1..],
            ..self
        })
    }

    /// The groups before the first that `is_end`.
    pub(super) fn before(self, is_end: impl Fn(&Group) -> bool) -> Self {
        Self { groups: self.groups.split(is_end).next().unwrap_or_default(), ..self }
    }

    /// The groups after the first with this code; none if there is no such group.
    pub(super) fn after(self, code: u16) -> Self {
        Self { groups: self.groups.splitn(2, |group| group.code == code).nth(1).unwrap_or_default(), ..self }
    }

    #[inline]
    pub(super) fn value(self, group: Group) -> Result<f64> {
        group.number().ok_or_else(|| group.not_a_number(self.file))
    }

    /// For data that must not fail a file: nothing if the group is missing or is no number.
    pub(super) fn number(self, code: u16) -> Option<f64> {
        self.find(code)?.number()
    }

    pub(super) fn handle(self, code: u16) -> Option<u64> {
        self.find(code)?.handle()
    }

    pub(super) fn number_or(self, code: u16, default: f64) -> Result<f64> {
        self.find(code).map_or(Ok(default), |group| self.value(group))
    }

    pub(super) fn integer_or(self, code: u16, default: i32) -> Result<i32> {
        Ok(self.number_or(code, default.into())? as i32)
    }

    /// Every number with this code.
    pub(super) fn numbers(self, code: u16) -> Result<Vec<f64>> {
        let mut numbers = Vec::with_capacity(self.all(code).count());
        for group in self.all(code) {
            numbers.push(self.value(group)?);
        }
        Ok(numbers)
    }

    /// The point whose x has this code. A coordinate that is left out is 0.
    pub(super) fn point(self, code: u16) -> Result<Point> {
        Ok(Point::new(
            self.number_or(code, 0.0)?,
            self.number_or(code + 10, 0.0)?,
            self.number_or(code + 20, 0.0)?,
        ))
    }

    /// Every point whose x has this code.
    pub(super) fn points(self, code: u16) -> Result<Vec<Point>> {
        let mut points = Vec::<Point>::with_capacity(self.all(code).count());
        for &group in self.groups {
            match (group.code.wrapping_sub(code), points.last_mut()) {
                (0, _) => points.push(Point::xy(self.value(group)?, 0.0)),
                (10, Some(point)) => point.y = self.value(group)?,
                (20, Some(point)) => point.z = self.value(group)?,
                _ => {}
            }
        }
        Ok(points)
    }

    /// The strings that this crate left in the record's extended data, less their `key`.
    pub(super) fn extended(self, key: &'static str) -> impl Iterator<Item = &'a [u8]> {
        let strings = self.own_extended_data().into_iter().flat_map(|data| data.all(1000));
        strings.filter_map(|group| group.bytes().strip_prefix(key.as_bytes()))
    }

    pub(super) fn own_extended_data(self) -> Option<Self> {
        self.extended_data(crate::name::APPLICATION)
    }

    pub(super) fn extended_data(self, application: &str) -> Option<Self> {
        // Extended data comes last, and most records have none.
        self.groups.last().filter(|last| last.code >= COMMENT)?;
        self.parts(1001).find(|data| data.kind().eq_ignore_ascii_case(application.as_bytes()))
    }

    /// Its kind and handle, by which a CAD program finds it.
    pub(super) fn description(self) -> String {
        match self.find(5) {
            Some(handle) => format!("the {} with the handle {}", word(self.kind()), word(handle.bytes())),
            None => format!("one {} with no handle", word(self.kind())),
        }
    }

    /// The error for a file that ends in this record.
    pub(super) fn cut_short(self) -> Error {
        let error = Error::invalid("the file is cut short: it ends before its entities do");
        self.groups.last().unwrap_or(&self.head).blame(self.file, error.with_help("copy or export it again"))
    }
}

/// A kind or a handle, fit for a message.
pub(super) fn word(bytes: &[u8]) -> String {
    bytes[..bytes.len().min(40)].escape_ascii().to_string()
}

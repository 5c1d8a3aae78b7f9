//! The short way through a row that is nothing but plain numbers, as nearly all rows of a large file are.

use spline_core::MAX_MAGNITUDE;

use super::cells::Separator;
use super::row::Row;
use crate::columns::Role;

/// Reads a number for each of the `roles` from the start of `text`, in one pass, and gives the bytes that
/// they take. Anything unusual gives nothing, and is left to the reader of cells.
#[inline]
pub(super) fn numbers(text: &[u8], separator: Separator, roles: &[Role], row: &mut Row) -> Option<usize> {
    let mut rest = text;
    for (place, &role) in roles.iter().enumerate() {
        if place > 0 {
            (_, rest) = rest.split_first().filter(|(byte, _)| separator.parts(**byte))?;
        }
        while let [b' ', after @ ..] = rest {
            rest = after;
        }
        let (value, length) = fast_float2::parse_partial::<f64, _>(rest).ok()?;
        match role {
            Role::Skip => {}
            _ if role.is_number() && value.abs() <= MAX_MAGNITUDE => row.numbers[role as usize] = value,
            _ => return None,
        }
        rest = &rest[length..];
    }
    Some(text.len() - rest.len())
}

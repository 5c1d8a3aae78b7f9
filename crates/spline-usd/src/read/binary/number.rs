//! The types of a binary file that are made of numbers.

use super::cursor::Cursor;
use crate::read::fault::Result;
use crate::single::as_decimal;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalar {
    Double,
    Float,
    Half,
    Int,
}

#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) scalar: Scalar,
    /// How many scalars make one item.
    pub(super) parts: usize,
    /// A quaternion has its real part last, where text has it first.
    pub(super) is_quaternion: bool,
}

impl Layout {
    /// That of the type with this number in `crateDataTypes.h` of OpenUSD.
    pub(super) fn of(kind: u8) -> Option<Self> {
        use Scalar::{Double, Float, Half, Int};
        let in_turn = |first: u8| [Double, Float, Half, Int][usize::from(kind - first) % 4];
        let (scalar, parts) = match kind {
            3 | 4 => (Int, 1),
            7 => (Half, 1),
            8 => (Float, 1),
            9 | 48 | 56 => (Double, 1),
            15 => (Double, 16),
            16..=18 => (in_turn(16), 4),
            19..=30 => (in_turn(19), 2 + usize::from(kind - 19) / 4),
            _ => return None,
        };
        Some(Self { scalar, parts, is_quaternion: (16..=18).contains(&kind) })
    }

    /// The numbers of an item that fits in these four bytes.
    pub(super) fn inline(self, bytes: [u8; 4]) -> Vec<f64> {
        let [a, b, c, d] = bytes;
        let small = |i: usize| f64::from(bytes[i].cast_signed());
        match (self.parts, self.scalar) {
            (1, Scalar::Double) => vec![f32::from_le_bytes(bytes).into()],
            (1, Scalar::Float) => vec![float(bytes)],
            (1, Scalar::Half) => vec![half([a, b])],
            (1, Scalar::Int) => vec![i32::from_le_bytes(bytes).into()],
            (2, Scalar::Half) => vec![half([a, b]), half([c, d])],
            // A matrix has only its diagonal.
            (16, _) => (0..16).map(|i| if i % 5 == 0 { small(i / 5) } else { 0.0 }).collect(),
            (parts, _) => (0..parts).map(small).collect(),
        }
    }
}

impl Scalar {
    pub(super) fn read(self, cursor: &mut Cursor, count: usize) -> Result<Vec<f64>> {
        Ok(match self {
            Self::Double => cursor.items(count)?.iter().copied().map(f64::from_le_bytes).collect(),
            Self::Float => cursor.items(count)?.iter().copied().map(float).collect(),
            Self::Half => cursor.items(count)?.iter().copied().map(half).collect(),
            Self::Int => cursor.items(count)?.iter().map(|&bytes| i32::from_le_bytes(bytes).into()).collect(),
        })
    }

    /// A compressed array: whole numbers, or a table and an index into it for each item.
    pub(super) fn unpack(self, cursor: &mut Cursor, count: usize) -> Result<Vec<f64>> {
        match if self == Self::Int { b'i' } else { cursor.byte()? } {
            b'i' => Ok(cursor.integers(count)?.into_iter().map(f64::from).collect()),
            b't' => {
                let size = cursor.index()?;
                let (table, indices) = (self.read(cursor, size)?, cursor.integers(count)?);
                indices
                    .into_iter()
                    .map(|index| cursor.entry(&table, index as usize, "number").copied())
                    .collect()
            }
            _ => Err(cursor.damage("a list is compressed in an unknown way")),
        }
    }
}

fn float(bytes: [u8; 4]) -> f64 {
    as_decimal(f32::from_le_bytes(bytes))
}

/// IEEE 754's binary16: a sign, five bits of exponent and ten of fraction.
fn half(bytes: [u8; 2]) -> f64 {
    let bits = u16::from_le_bytes(bytes);
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let size = match exponent {
        0 => fraction * 2_f64.powi(-24),
        31 => f64::INFINITY,
        _ => (1024.0 + fraction) * 2_f64.powi(exponent - 25),
    };
    if bits >> 15 == 0 { size } else { -size }
}

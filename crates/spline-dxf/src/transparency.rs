//! The values of group 440, and of a layer's transparency.

/// The flag of a value that takes its transparency from the INSERT.
pub(crate) const BY_BLOCK: u32 = 0x0100_0000;
/// The flag of a value whose lowest byte is an alpha.
const BY_ALPHA: u32 = 0x0200_0000;

pub(crate) const OPAQUE: u8 = u8::MAX;

pub(crate) fn alpha(value: u32) -> Option<u8> {
    (value & BY_ALPHA != 0).then_some(value.to_le_bytes()[0])
}

pub(crate) fn value(opacity: f64) -> u32 {
    BY_ALPHA | u32::from((opacity * f64::from(OPAQUE)).round() as u8)
}

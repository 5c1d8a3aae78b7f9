//! The 32-bit numbers of USD.

/// The shortest decimal that stands for `value`, which is what USD text holds: 0.1, and not 0.10000000149011612.
pub(crate) fn as_decimal(value: f32) -> f64 {
    zmij::Buffer::new().format(value).parse().unwrap_or(value.into())
}

//! Names in a file: their escapes, their case, and the extended data that keeps what DXF has no field for.

use std::fmt::Write;

/// The application under which extended data is written. Each of its strings is a key and a value, and
/// the values of a repeated key are joined.
pub(crate) const APPLICATION: &str = "SPLINECAST";
/// On an entity, the name of its shape; on a layer, its name before that was made legal.
pub(crate) const NAME: &str = "name=";
/// On a layer, the legal name that it was given. If it now has another, someone has renamed it.
pub(crate) const WRITTEN_AS: &str = "written-as=";
/// On layer 0, that it stands for no layer.
pub(crate) const NO_LAYER: &str = "no-layer";
/// On layer 0, a unit that the header cannot state.
pub(crate) const UNIT: &str = "unit=";

/// The form in which names of layers and blocks are compared.
pub(crate) fn folded(name: &str) -> String {
    name.to_lowercase()
}

/// Adds `letter` to `text` as `\U+XXXX`, or as two of those beyond 16 bits.
pub(crate) fn push_escaped(text: &mut String, letter: char) {
    for unit in letter.encode_utf16(&mut [0; 2]) {
        // Writing to a string cannot fail.
        let _ = write!(text, "\\U+{unit:04X}");
    }
}

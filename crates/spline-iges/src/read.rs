//! A file is cut into its sections, and each entity that no other holds is walked down to its curves. Parameters are
//! parsed only when they are reached, so surfaces cost next to nothing.

mod appearances;
mod conic;
mod curves;
mod file;
mod members;
mod parameters;
mod sections;
mod walk;

use spline_io::{Reading, Result};

use crate::ReadOptions;
use file::File;

/// Whether `bytes` start as an IGES file does.
pub fn recognizes(bytes: &[u8]) -> bool {
    let first = sections::lines(&bytes[..bytes.len().min(1024)]).next().and_then(sections::parts);
    first.is_some_and(|(_, letter, number)| matches!(letter, b'S' | b'G' | b'C') && number == 1)
}

/// Reads the loose curves, the edges of solids and the borders of faces, with each subfigure where it is placed.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    // Columns count bytes, so only a file that an editor saved as UTF-16 is decoded.
    let is_wide = bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF");
    let decoded = is_wide.then(|| spline_io::text::decode(bytes, &mut Default::default())).transpose()?;
    let bytes = decoded.as_deref().map_or(bytes, str::as_bytes);
    walk::scene(&File::new(bytes, options.limits)?)?.draw(options)
}

//! A file is indexed, its links are gathered, and then each part is walked from its representations down to its
//! curves. An instance is parsed only when it is reached, so surfaces cost next to nothing.

mod assembly;
mod curves;
mod file;
mod instance;
mod items;
mod links;
mod placement;
mod representation;
mod styles;
mod syntax;

use spline_io::{Error, Reading, Result, Warnings, text};

use crate::ReadOptions;
use file::File;

const SIGNATURE: &str = "ISO-10303-21";

/// Whether `bytes` start as a STEP file does.
pub fn recognizes(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(4096)]);
    syntax::skip_blanks(head.trim_start_matches('\u{FEFF}')).starts_with(SIGNATURE)
}

/// Reads the loose curves and the edges of solids, with each part where it is placed.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    if bytes.starts_with(b"\x1F\x8B") || bytes.starts_with(b"PK\x03\x04") {
        return Err(
            Error::invalid("the file is compressed").with_help("unpack it, and read the STEP file inside")
        );
    }
    // Some programs pad a file with zeros.
    let padding =
        if recognizes(bytes) { bytes.iter().rev().take_while(|&&byte| byte == 0).count() } else { 0 };
    let mut warnings = Warnings::default();
    let text = text::decode(&bytes[..bytes.len() - padding], &mut warnings)?;
    let scene = assembly::scene(&File::index(&text)?, options.limits, warnings)?;
    scene.draw(options)
}

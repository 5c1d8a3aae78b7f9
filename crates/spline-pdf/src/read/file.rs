//! Opens a file, or says why it cannot be opened.

use hayro_syntax::{DecryptionError, LoadPdfError, Pdf};
use memchr::memmem;
use spline_io::{Error, Result};

use super::inflate::Inflation;

/// Viewers look this far for the header.
const HEAD: usize = 1024;

pub(super) fn open(bytes: &[u8], inflation: &mut Inflation) -> Result<Pdf> {
    if memmem::find(&bytes[..bytes.len().min(HEAD)], b"%PDF-").is_none() {
        return Err(no_pdf(bytes));
    }
    // The parser would recover what it can in silence. A file that is made for the web also has an early end mark.
    let end = memmem::rfind(bytes, b"%%EOF").or_else(|| memmem::rfind(bytes, b"startxref"));
    if end.is_none_or(|end| memmem::find(&bytes[end..], b" 0 obj").is_some()) {
        return Err(Error::invalid("the PDF is cut short").with_help("download or export it again"));
    }
    inflation.check_tables(bytes)?;
    Pdf::new(bytes.to_vec()).map_err(|error| match error {
        LoadPdfError::Decryption(DecryptionError::PasswordProtected) => {
            Error::invalid("the PDF needs a password")
                .with_help("open it in a viewer, and save a copy without one")
        }
        LoadPdfError::Decryption(_) => Error::invalid("the PDF is encrypted in a way that cannot be read")
            .with_help("open it in a viewer, and save a copy without encryption"),
        LoadPdfError::Invalid => damaged(),
    })
}

pub(super) fn damaged() -> Error {
    Error::invalid("the PDF is damaged")
        .with_help("export it again, or save a copy from a viewer that opens it")
}

fn no_pdf(bytes: &[u8]) -> Error {
    const EPS_WITH_PREVIEW: &[u8] = b"\xC5\xD0\xD3\xC6";
    if bytes.starts_with(b"%!PS") || bytes.starts_with(EPS_WITH_PREVIEW) {
        Error::invalid("this is PostScript, as Illustrator 8 and older wrote, and not PDF")
            .with_help("open it in Illustrator or Inkscape, and save it as PDF or SVG")
    } else {
        Error::invalid("this is no PDF: it does not start with %PDF-")
    }
}

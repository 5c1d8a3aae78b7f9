mod color;
mod content;
mod file;
mod inflate;
mod layers;
mod page;
mod paint;
mod state;
mod text;

use std::panic::{AssertUnwindSafe, catch_unwind};

use hayro_syntax::object::Dict;
use spline_core::{Document, Unit};
use spline_io::{Error, Flag, Limits, PageChoice, Reading, Result, WarningKind, message};

use content::Interpreter;
use inflate::Inflation;

spline_core::with_setters! {
    /// How to read a PDF.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// Which page. Default: the first, with a warning if others have content.
        pub page: Option<PageChoice>,
        /// Also read the layers that are off, and shapes with no opacity. Default: no.
        pub include_hidden: bool,
        /// Leave text out, in place of making outlines of it. Default: no.
        pub skip_text: bool,
        /// How large the input may be.
        pub limits: Limits,
    }
}

const COMPATIBLE: &str = "save it again in Illustrator with \"Create PDF Compatible File\" turned on";

/// Whether `bytes` start as a PDF does.
pub fn recognizes(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"%PDF-")
}

/// Reads one page of a PDF, or of an Illustrator file that holds one. The result is in mm, with Y up from the lower
/// left corner of the page as a viewer shows it.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    // A damaged font or table can make the parser panic. Nothing of it is used afterwards.
    catch_unwind(AssertUnwindSafe(|| read_page(bytes, options))).unwrap_or_else(|_| Err(file::damaged()))
}

fn read_page(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    let mut inflation = Inflation::new(options.limits);
    let pdf = file::open(bytes, &mut inflation)?;
    let pages = pdf.pages();
    let index = options.page.as_ref().map_or(Ok(0), |choice| choice.among(pages.iter().map(|_| None)))?;
    let page = pages.get(index).ok_or_else(|| Error::invalid("the PDF has no pages"))?;

    let (sheet, to_sheet) = page::sheet(page)?;
    let mut interpreter = Interpreter::new(pdf.xref(), sheet, to_sheet, inflation, options);
    interpreter.page(page).map_err(|error| error.within(format!("page {}", index + 1)))?;
    let Interpreter { canvas, mut warnings, mut inflation, lettering, marks_background, .. } = interpreter;
    page::warn_of_annotations(page, &mut warnings);

    let has_others =
        options.page.is_none() && pages[1..].iter().any(|other| page::has_content(other, &mut inflation));
    if has_others {
        let said = format!("only page 1 of {} was read; choose another with ", pages.len());
        warnings.add(WarningKind::LeftOut, message![said, Flag("page")]);
    }
    let is_illustrators =
        page.raw().get::<Dict>("PieceInfo").is_some_and(|info| info.contains_key("Illustrator"));
    if is_illustrators
        && !canvas.has_art
        && (lettering.is_notice() || (lettering.is_empty() && pages.len() == 1))
    {
        return Err(Error::invalid("this Illustrator file holds no drawing as PDF").with_help(COMPATIBLE));
    }
    // Where it was all that the page held, it is the reason that there are no curves.
    let kind = if canvas.shapes.is_empty() { WarningKind::LeftOut } else { WarningKind::Advice };
    warnings.add_count(kind, message!["text was left out, as ", Flag("no-text"), " asks"], lettering.skipped);

    let mut document = Document::new(canvas.shapes, Some(Unit::Millimeter));
    document.page = Some(page::with_background(sheet, marks_background, &mut document.shapes));
    document.bound = canvas.bound;
    Ok(Reading::new(document, warnings))
}

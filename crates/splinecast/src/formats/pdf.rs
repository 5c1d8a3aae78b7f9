use std::io::Write;

use spline_core::Document;
use spline_io::{Reading, Report, Result};

use super::{About, Clue, Codec, Job};
use crate::ReadOptions;
use crate::options::{INCLUDE_HIDDEN, NO_TEXT, PAGE, PLANE};

pub(super) struct Pdf;

impl Codec for Pdf {
    fn about(&self) -> About {
        About {
            name: "pdf",
            description: "PDF pages and Illustrator files, at true size",
            extensions: &["pdf", "ai"],
            unwritten: &["ai"],
            clue: Clue::Signature,
            takes: &[PAGE, INCLUDE_HIDDEN, NO_TEXT, PLANE],
        }
    }

    fn recognizes(&self, bytes: &[u8]) -> bool {
        spline_pdf::recognizes(bytes)
    }

    fn read(&self, bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
        let own = spline_pdf::ReadOptions::default()
            .with_limits(options.limits)
            .with_page(options.page.clone())
            .with_include_hidden(options.include_hidden)
            .with_skip_text(options.skip_text);
        spline_pdf::read(bytes, &own)
    }

    fn write(&self, document: &Document, writer: &mut dyn Write, job: &Job) -> Result<Report> {
        let own = spline_pdf::WriteOptions::default()
            .with_accuracy(job.accuracy)
            .with_plane(job.options.plane.unwrap_or_default());
        spline_pdf::write(document, writer, &own)
    }
}

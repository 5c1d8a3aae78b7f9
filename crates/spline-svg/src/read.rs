//! Reading: bytes → XML (`source`) → elements with their CSS (`element`) → shapes (`walk`).

mod background;
mod clones;
mod css;
mod element;
mod geometry;
mod gradient;
mod groups;
mod key;
mod log;
mod overlap;
mod page;
mod pages;
mod paint;
mod path;
mod rgba;
mod scanner;
mod source;
mod stroke;
#[cfg(feature = "text")]
mod text;
mod transform;
#[cfg(any(feature = "text", feature = "usvg"))]
mod tree;
mod viewport;
mod walk;

use spline_core::Unit;
use spline_io::{Error, Limits, PageChoice, Reading, Result, Warnings};

pub use source::recognizes;
#[cfg(feature = "usvg")]
pub use tree::from_usvg;

spline_core::with_setters! {
    /// How to read an SVG.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
        /// Also read what is hidden, transparent, or has neither fill nor stroke. Default: no.
        pub include_hidden: bool,
        /// Take one user unit as this unit, whatever size the page states, and give a document in it.
        /// Default: the size that the page states, in mm.
        pub unit: Option<Unit>,
        /// Pixels to the inch, where the file states no physical size. Default: 96, or 72 in a file from
        /// Illustrator, or 90 in one from Inkscape before 0.92.
        pub dpi: Option<f64>,
        /// Leave text out. Default: with the feature `text`, it becomes outlines.
        pub skip_text: bool,
        /// One of Inkscape's pages, whose lower left corner becomes the origin. Default: all, measured from the first.
        pub page: Option<PageChoice>,
    }
}

impl ReadOptions {
    fn checked_dpi(&self) -> Result<Option<f64>> {
        match self.dpi {
            Some(dpi) if !(1e-6..=1e12).contains(&dpi) => {
                Err(Error::request(format!("the dpi is {dpi}, but must be from 1e-6 to 1e12")))
            }
            dpi => Ok(dpi),
        }
    }
}

/// Reads an SVG, which may be compressed with gzip.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let mut warnings = Warnings::default();
    let bytes = source::inflate(bytes, &options.limits)?;
    let text = source::decode(&bytes, &mut warnings)?;
    let xml = source::parse(&text, &options.limits)?;
    walk::read(xml.root_element(), options, warnings)
}

/// The shape that path data draws, in its own units.
#[cfg(feature = "svg")]
pub(crate) fn path_data(data: &str) -> Result<spline_core::Shape> {
    let mut pen = spline_core::Pen::default();
    let mut outline = path::Outline::new(&mut pen, &spline_core::Transform::IDENTITY, false);
    match outline.path(data)? {
        Some(fault) => {
            Err(Error::invalid(format!("the path data is faulty at {}", spline_io::text::quoted(fault))))
        }
        None => Ok(spline_core::Shape::new(outline.finish()?)),
    }
}

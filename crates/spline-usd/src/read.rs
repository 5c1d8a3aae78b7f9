//! Text or binary becomes a layer, whose specs are composed into prims, whose curves become shapes.

mod binary;
mod budget;
mod compose;
mod curves;
mod fault;
mod header;
mod layer;
mod motion;
mod prim;
mod primvar;
mod shape;
mod stage;
mod text;
mod transform;
mod value;

use spline_core::{Document, Unit};
use spline_io::text::decode;
use spline_io::{Error, Limits, Reading, Result, Up, Warnings};

use crate::package;
use budget::Budget;
use header::Header;
use layer::Layer;
use stage::Stage;

spline_core::with_setters! {
    /// How to read USD.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
        /// The axis that is up in the file, whatever it says. Default: its `upAxis`, or Y.
        pub up: Option<Up>,
        /// What the file's numbers mean, whatever it says. Default: its `metersPerUnit`, or centimetres.
        pub unit: Option<Unit>,
        /// Also read what is invisible, inactive or a guide. Default: no.
        pub include_hidden: bool,
        /// Also read the path of each prim that moves and holds no curves, such as a camera. Default: no.
        pub animate: bool,
    }
}

/// Whether `bytes` look like USD: text, binary or a package.
pub fn recognizes(bytes: &[u8]) -> bool {
    bytes.trim_ascii_start().starts_with(b"#usda")
        || bytes.starts_with(binary::SIGNATURE)
        || package::recognizes(bytes)
}

/// Reads the curves of one layer of USD: text, binary, or the first in a package. Each prim is a shape, whose
/// groups are the prims around it, and whose layer is the nearest `Scope`.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    let bytes = if package::is_zip(bytes) { package::layer(bytes)? } else { bytes };
    let (budget, mut warnings) = (Budget::new(options.limits, bytes.len()), Warnings::default());
    let document = if bytes.starts_with(binary::SIGNATURE) {
        let file = binary::File::open(bytes, &budget);
        let read = file.and_then(|file| document(&binary::parse(&file)?, options, &budget, &mut warnings));
        read.map_err(|fault| fault.error)?
    } else {
        let text = &*decode(bytes, &mut warnings)?;
        if !text.trim_ascii_start().starts_with("#usda") {
            return Err(Error::invalid("USD text starts with `#usda 1.0`").at_bytes(text, 0..text.len()));
        }
        let read =
            text::parse(text, &budget).and_then(|layer| document(&layer, options, &budget, &mut warnings));
        read.map_err(|fault| fault.located(text))?
    };
    Ok(Reading::new(document, warnings))
}

fn document(
    layer: &Layer,
    options: &ReadOptions,
    budget: &Budget,
    warnings: &mut Warnings,
) -> fault::Result<Document> {
    let header = Header::of(layer, options, warnings)?;
    Ok(Document::new(Stage::read(layer, header, options, budget, warnings)?, Some(header.unit)))
}

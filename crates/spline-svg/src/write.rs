//! Writing: a page (`page`), nested groups (`nesting`) and styles (`appearance`), in one of two profiles.

mod appearance;
mod compact;
mod cubics;
mod nesting;
mod page;

use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use spline_core::Document;
use spline_io::{
    Accuracy, Attribute, Capabilities, Flag, Pieces, Plane, Report, Result, WarningKind, message,
};

use page::Page;

/// Which of SVG's means a file uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// Only groups, and paths of absolute `M`, `L`, `C` and `Z`, in mm. Every program reads these alike.
    #[default]
    Cubics,
    /// Circles and arcs as such, shared styles, and the shortest numbers that keep to the tolerance.
    Compact,
}

impl Profile {
    /// Every profile.
    pub const ALL: &[Self] = &[Self::Cubics, Self::Compact];

    /// `cubics` or `compact`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Cubics => "cubics",
            Self::Compact => "compact",
        }
    }
}

spline_core::with_setters! {
    /// How to write an SVG.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct WriteOptions {
        /// Curves that the profile does not hold become cubics within the tolerance.
        pub accuracy: Accuracy,
        /// The view of a document that is not flat. Default: from above.
        pub plane: Plane,
        /// Write x and y as they are, with no flip, shift or scale, as d3 and canvas use them. Default: a
        /// page in mm, the right way up.
        pub keep_coordinates: bool,
        /// Default: [`Profile::Cubics`].
        pub profile: Profile,
        /// Compress the file with gzip, as an `.svgz` is. Default: no.
        pub compress: bool,
    }
}

/// Writes an SVG with one element for each shape, in the order of painting.
pub fn write(document: &Document, mut writer: impl Write, options: &WriteOptions) -> Result<Report> {
    let print = match options.profile {
        Profile::Cubics => cubics::write,
        Profile::Compact => compact::write,
    };
    let mut report;
    if options.compress {
        let mut packed = GzEncoder::new(writer, Compression::default());
        report = print(document, &mut packed, options)?;
        packed.finish()?.flush()?;
    } else {
        report = print(document, &mut writer, options)?;
    }
    // Points from d3 or a canvas have neither a page nor colours.
    let is_painted = || document.shapes.iter().any(|shape| shape.style.fill.or(shape.style.stroke).is_some());
    if options.keep_coordinates && (document.page.is_some() || is_painted()) {
        let note = message![
            "Y runs down in SVG, so with ",
            Flag("keep-coordinates"),
            " this drawing is upside down"
        ];
        report.warnings.add(WarningKind::Advice, note);
    }
    Ok(report)
}

fn capabilities(document: &Document, pieces: Pieces, options: &WriteOptions) -> Capabilities<'static> {
    use Attribute::{
        Background, CapsAndJoins, Dashes, Fill, Groups, Layer, Name, Opacity, Stroke, StrokeWidth,
    };
    // A page lies in XY, so the other views see only its edge.
    let page = [Attribute::Page, Background].into_iter().filter(|_| options.plane == Plane::Xy);
    Capabilities::new("SVG", pieces)
        .flat(options.plane)
        .scale(Page::scale(document.unit, options.keep_coordinates))
        .stating_unit(true)
        .keeping([Name, Layer, Groups, Stroke, StrokeWidth, Fill, Opacity, CapsAndJoins, Dashes])
        .keeping(page)
}

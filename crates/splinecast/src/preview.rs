//! A picture of the curves, with their points and handles.

mod lettering;
mod page;
mod sketch;

use spline_io::{Error, Length, Result};

use crate::Input;
use crate::inspect::{counted, size};
use page::Page;
use sketch::INKS;

spline_core::with_setters! {
    /// How to draw a [`Preview`].
    #[derive(Clone, Debug, PartialEq, Eq)]
    #[non_exhaustive]
    pub struct PreviewOptions {
        /// The picture's width. Default: 1600.
        pub pixels: u16,
        /// Whether to draw points and handles, where they are few enough to see. Default: yes.
        pub marks_points: bool,
        /// Whether to draw the travel from each contour of the first input to the next. Default: no.
        pub shows_travel: bool,
    }
}

impl Default for PreviewOptions {
    fn default() -> Self {
        Self { pixels: 1600, marks_points: true, shows_travel: false }
    }
}

/// A picture of one input, or of one over another: a single view if they are flat, and otherwise four.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preview {
    /// The picture. Its lettering is strokes, so it needs no fonts.
    pub svg: String,
    /// What it shows, in a line.
    pub summary: String,
}

impl Preview {
    /// Draws the first input in blue, and a second in orange.
    pub fn new(inputs: &[Input], options: &PreviewOptions) -> Result<Self> {
        if !(1..=INKS.len()).contains(&inputs.len()) {
            return Err(Error::request("a preview shows one input or two"));
        }
        let documents: Vec<_> = inputs.iter().map(|input| &input.reading.document).collect();
        let page = Page::new(&documents);
        let has_marks: Vec<bool> = documents
            .iter()
            .map(|document| options.marks_points && sketch::has_room_for_marks(document))
            .collect();
        let mut sketches = String::new();
        for view in &page.views {
            if options.shows_travel {
                sketches += &sketch::travel(documents[0], view);
            }
            for ((document, ink), &has_marks) in documents.iter().zip(&INKS).zip(&has_marks) {
                sketches += &sketch::draw(document, view, ink, has_marks)?;
            }
            sketches += &sketch::open_ends(documents[0], view);
        }

        let unit = documents.iter().find_map(|document| document.unit);
        let size = documents[0].bounds().map(|bounds| size(bounds, unit)).unwrap_or_default();
        sketches += &lettering::label(&size, page.corner(), "#4a5568");

        let mut parts = Vec::new();
        for ((input, ink), has_marks) in inputs.iter().zip(&INKS).zip(has_marks) {
            let curves = counted(input.reading.document.curves().count(), "curve");
            let crowded = if has_marks || !options.marks_points { "" } else { " (too many points to mark)" };
            parts.push(format!("{curves} of {} in {}{crowded}", input.name, ink.name));
        }
        let views: Vec<&str> = page.views.iter().map(|view| view.name).collect();
        let grid = Length::new(page.grid, unit);
        let mut summary = format!("{}; {size}", parts.join(", "));
        match sketch::loose_ends(documents[0]).count() {
            0 => {}
            ends => summary += &format!("; {} in red", counted(ends, "open end")),
        }
        if options.shows_travel {
            summary += &format!("; a travel of {} in green", Length::new(documents[0].travel(), unit));
        }
        summary += &format!("; seen from {}; a grid of {grid}", views.join(", "));
        Ok(Self { svg: page.svg(options.pixels, &sketches), summary })
    }

    /// The picture as a PNG file. It is an error without the feature `png`.
    pub fn to_png(&self) -> Result<Vec<u8>> {
        png(&self.svg)
    }
}

#[cfg(feature = "png")]
fn png(svg: &str) -> Result<Vec<u8>> {
    use resvg::{tiny_skia, usvg};

    let failed =
        |cause: &dyn std::fmt::Display| Error::request(format!("the picture cannot be drawn: {cause}"));
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &usvg::Resolvers::default())
        .map_err(|error| failed(&error))?;
    let size = tree.size().to_int_size();
    let mut pixels =
        tiny_skia::Pixmap::new(size.width(), size.height()).ok_or_else(|| failed(&"it has no area"))?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixels.as_mut());
    pixels.encode_png().map_err(|error| failed(&error))
}

#[cfg(not(feature = "png"))]
fn png(_: &str) -> Result<Vec<u8>> {
    Err(Error::request("this build cannot write PNG").with_help("write .svg, or build with the feature png"))
}

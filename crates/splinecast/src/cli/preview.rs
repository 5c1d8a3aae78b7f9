//! `splinecast preview`

mod page;
mod sketch;

use std::io::Write;
use std::path::{Path, PathBuf};

use splinecast::{Error, Length};

use crate::info::counted;
use crate::input::{self, Input};
use crate::messages::{Failure, Messages};
use crate::pair;
use crate::target::Target;
use page::Page;
use sketch::INKS;

pub(crate) const EXAMPLES: &str = "\
Examples:
  splinecast preview road.csv -o road.png
  splinecast preview logo.svg laser.dxf -o both.svg";

#[derive(clap::Args)]
#[command(after_help = pair::OPTIONS)]
pub(crate) struct Args {
    /// The file to draw, in blue, or - for standard input
    #[arg(value_name = "INPUT")]
    first: PathBuf,
    /// A file to draw over it, in orange
    #[arg(value_name = "OTHER")]
    second: Option<PathBuf>,
    /// The picture to write, .png or .svg; - writes SVG to standard output
    #[arg(short, long, value_name = "PICTURE")]
    output: PathBuf,
    /// The picture's width in pixels
    #[arg(long, value_name = "N", default_value_t = 1600, value_parser = clap::value_parser!(u16).range(100..=8000))]
    width: u16,
    /// Draw the curves without their points and handles
    #[arg(long)]
    no_points: bool,
    #[command(flatten)]
    input: input::Args,
}

pub(crate) fn run(args: &Args, messages: &Messages) -> Result<(), Failure> {
    let target = Target::new(&args.output);
    let encode = encoder(&target)?;
    target.require_other_than([&args.first].into_iter().chain(&args.second).map(PathBuf::as_path))?;
    let inputs: Vec<Input> = match &args.second {
        Some(second) => pair::read(&args.input, [&args.first, second], messages)?.into(),
        None => vec![read_one(&args.input, &args.first, messages)?],
    };
    let documents: Vec<_> = inputs.iter().map(|input| &input.reading.document).collect();
    let page = Page::new(&documents);
    let has_marks: Vec<bool> =
        documents.iter().map(|document| !args.no_points && sketch::has_room_for_marks(document)).collect();
    target.write(|writer| {
        let mut sketches = String::new();
        for view in &page.views {
            for ((document, ink), &has_marks) in documents.iter().zip(&INKS).zip(&has_marks) {
                sketches += &sketch::draw(document, view, ink, has_marks)?;
            }
        }
        encode(&page.svg(args.width, &sketches), writer)
    })?;

    let mut parts = Vec::new();
    for ((input, ink), has_marks) in inputs.iter().zip(&INKS).zip(has_marks) {
        let curves = counted(input.reading.document.curves().count(), "curve");
        let crowded = if has_marks || args.no_points { "" } else { " (too many points to mark)" };
        parts.push(format!("{curves} of {} in {}{crowded}", input.name, ink.name));
    }
    let unit = documents.iter().find_map(|document| document.unit);
    let views: Vec<&str> = page.views.iter().map(|view| view.name).collect();
    let grid = Length::new(page.grid, unit);
    messages
        .summary(&target, format!("{}; seen from {}; a grid of {grid}", parts.join(", "), views.join(", ")));
    Ok(())
}

fn read_one(args: &input::Args, path: &Path, messages: &Messages) -> Result<Input, Failure> {
    let input = args.read(path)?;
    input.require_curves()?;
    messages.warnings(&input.name, &input.reading.warnings);
    Ok(input)
}

type Encoder = fn(&str, &mut dyn Write) -> splinecast::Result<()>;

fn encoder(target: &Target) -> Result<Encoder, Failure> {
    let is = |wanted: &str| target.path().extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted));
    if is("png") {
        Ok(png)
    } else if is("svg") || target.is_stream() {
        Ok(|svg, writer| Ok(writer.write_all(svg.as_bytes())?))
    } else {
        Err(Failure::usage(format!("{target} is not the name of a picture"), "end it in .png or .svg"))
    }
}

#[cfg(feature = "png")]
fn png(svg: &str, writer: &mut dyn Write) -> splinecast::Result<()> {
    use resvg::{tiny_skia, usvg};

    let failed =
        |cause: &dyn std::fmt::Display| Error::request(format!("the picture cannot be drawn: {cause}"));
    let tree = usvg::Tree::from_str(svg, &usvg::Options::default(), &usvg::Resolvers::default())
        .map_err(|error| failed(&error))?;
    let size = tree.size().to_int_size();
    let mut pixels =
        tiny_skia::Pixmap::new(size.width(), size.height()).ok_or_else(|| failed(&"it has no area"))?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixels.as_mut());
    Ok(writer.write_all(&pixels.encode_png().map_err(|error| failed(&error))?)?)
}

#[cfg(not(feature = "png"))]
fn png(_: &str, _: &mut dyn Write) -> splinecast::Result<()> {
    Err(Error::request("this build cannot write PNG").with_help("write .svg, or build with the feature png"))
}

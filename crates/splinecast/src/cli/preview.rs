//! `splinecast preview`

use std::path::PathBuf;

use super::messages::Messages;
use super::options::{Declared, Takes, is_for_looking};
use crate::options::WIDTH;
use crate::{Failure, Input, Length, Preview, PreviewOptions, Setting, Source, Target};

pub(super) const EXAMPLES: &str = "\
Examples:
  splinecast preview road.csv -o road.png
  splinecast preview logo.svg laser.dxf -o both.svg";

#[derive(Clone)]
pub(super) struct Picture;

impl Takes for Picture {
    fn takes(setting: &Setting) -> bool {
        is_for_looking(setting) && setting.flag != WIDTH
    }
}

#[derive(clap::Args)]
#[command(after_long_help = super::diff::TWO_FILES)]
pub(super) struct Args {
    /// The file to draw, in blue, or - for standard input
    #[arg(value_name = "INPUT")]
    first: PathBuf,
    /// A file to draw over it, in orange
    #[arg(value_name = "OTHER")]
    second: Option<PathBuf>,
    /// The picture to write, .png or .svg; - writes SVG to standard output
    #[arg(short, long, value_name = "PICTURE")]
    output: PathBuf,
    /// A bare number is the picture's width in pixels, 1600 by default. With a unit, as in 200mm, scale the
    /// drawing to that width
    #[arg(long, value_name = "N|LENGTH", value_parser = width)]
    width: Vec<Length>,
    /// Draw the curves without their points and handles
    #[arg(long)]
    no_points: bool,
    #[command(flatten)]
    options: Declared<Picture>,
}

fn width(text: &str) -> Result<Length, String> {
    let width = text.trim().parse::<Length>().map_err(|error| error.to_string())?;
    match width.unit {
        Some(_) if width.value <= 0.0 => Err("it must be above 0".into()),
        None if !(100.0..=8000.0).contains(&width.value) || width.value.fract() != 0.0 => {
            Err("a picture is from 100 to 8000 pixels wide; the drawing's width takes a unit".into())
        }
        _ => Ok(width),
    }
}

pub(super) fn run(args: &Args, messages: &Messages) -> Result<(), Failure> {
    let (target, mut options) = (Target::new(&args.output), args.options.checked()?.clone());
    let mut picture = PreviewOptions {
        marks_points: !args.no_points,
        shows_travel: options.edit.cut_order,
        ..PreviewOptions::default()
    };
    for &width in &args.width {
        match width.unit {
            Some(_) => options.edit.width = Some(width),
            None => picture.pixels = width.value as u16,
        }
    }
    let options = &options;
    let is = |wanted: &str| args.output.extension().is_some_and(|found| found.eq_ignore_ascii_case(wanted));
    if !(is("png") || is("svg") || target.is_stream()) {
        return Err(Failure::usage(
            format!("{target} is not the name of a picture"),
            "end it in .png or .svg",
        ));
    }
    target.require_other_than([&args.first].into_iter().chain(&args.second).map(PathBuf::as_path))?;
    let mut inputs: Vec<Input> = match &args.second {
        Some(second) => Input::read_pair([&args.first, second].map(Source::file), options)?.into(),
        None => vec![Input::read(Source::file(&args.first), options)?],
    };
    let first = inputs.remove(0).reshaped(&options.write)?;
    inputs.insert(0, first);
    for input in &inputs {
        input.require_curves()?;
        messages.warnings(&input.name, &input.reading.warnings);
    }
    let summary = target.write(|writer| {
        let preview = Preview::new(&inputs, &picture)?;
        writer.write_all(&if is("png") { preview.to_png()? } else { preview.svg.into_bytes() })?;
        Ok(preview.summary)
    })?;
    messages.summary(&target, summary);
    Ok(())
}

//! `splinecast convert`

use std::io;
use std::path::PathBuf;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use splinecast::spline_core::{Form, Unit};
use splinecast::spline_dxf::Profile;
use splinecast::spline_points::Layout;
use splinecast::{Error, Format, Length, Plane, Prepared, Report, Up, Warnings, WriteOptions};

use crate::messages::{Failure, Messages};
use crate::plan::{Job, plan};
use crate::target::{Staged, Target};
use crate::values::{self, choice, named};
use crate::{Status, input, report};

pub(crate) const EXAMPLES: &str = "\
Examples:
  splinecast convert road.csv -o road.svg -o road.dxf -o road.py
  splinecast convert loop.csv --closed --unit mm -o loop.py        then: blender --python loop.py
  splinecast convert logo.svg -o laser.dxf --dxf-profile polylines --tolerance 0.01mm
  splinecast convert path.svg --single -o engine.csv
  splinecast convert drawings/ --out-dir pictures --to svg";

const FORMS: [(&str, Form); 5] = [
    ("bezier", Form::Bezier),
    ("hermite", Form::Hermite),
    ("catmull-rom", Form::CatmullRom),
    ("b-spline", Form::BSpline),
    ("polyline", Form::Polyline),
];

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("destination").args(["outputs", "out_dir"]).required(true))]
pub(crate) struct Args {
    /// The file to read, or - for standard input; with --out-dir, any number of files and folders
    #[arg(value_name = "INPUT", required = true)]
    pub(crate) inputs: Vec<PathBuf>,
    /// A file to write, or - for standard output; repeat for more
    #[arg(short = 'o', long = "output", value_name = "OUTPUT")]
    pub(crate) outputs: Vec<PathBuf>,
    /// Write one file for each input into this folder
    #[arg(long, value_name = "DIR", requires = "to")]
    pub(crate) out_dir: Option<PathBuf>,
    /// The format to write [default: by each output's extension]
    #[arg(long, value_name = "FORMAT", value_parser = named(Format::ALL, Format::name))]
    pub(crate) to: Option<Format>,
    /// Write the counts, bounds, warnings and errors as JSON
    #[arg(long, value_name = "FILE")]
    pub(crate) report: Option<PathBuf>,
    /// On any warning, write nothing for that input and exit with 3
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    writing: WriteArgs,
    #[command(flatten)]
    pub(crate) input: input::Args,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Writing")]
struct WriteArgs {
    /// The largest distance from the true curve: 0.01mm, 1e-3in, or a number in the input's unit
    /// [default: 1e-5 of each curve's size]
    #[arg(long, value_name = "LENGTH", value_parser = values::positive_length, allow_hyphen_values = true)]
    tolerance: Option<Length>,
    /// The most decimals in a coordinate [default: as many as it takes to be exact]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=22))]
    precision: Option<u8>,
    /// The unit to write
    #[arg(long, value_name = "UNIT")]
    to_unit: Option<Unit>,
    /// The up axis to write
    #[arg(long, value_name = "AXIS", value_parser = choice(input::UP_AXES))]
    to_up: Option<Up>,
    /// Rewrite every curve in this form
    #[arg(long = "as", value_name = "KIND", value_parser = choice(FORMS))]
    form: Option<Form>,
    /// Rewrite every path as one centripetal Catmull-Rom spline, as game engines take
    #[arg(long)]
    single: bool,
    /// SVG and flat DXF: the view [default: xy]
    #[arg(long, value_parser = named(Plane::ALL, Plane::name))]
    plane: Option<Plane>,
    /// SVG: write x and y as they are, with no flip, shift or scale, as d3 and canvas use them
    #[arg(long)]
    keep_coordinates: bool,
    /// DXF: exact for CAD (the default), compatible for LibreCAD and Inkscape, arcs for OpenSCAD and CNC,
    /// polylines for laser cutters, lines for anything
    #[arg(long, value_name = "PROFILE", value_parser = named(Profile::ALL, Profile::name), hide_possible_values = true)]
    dxf_profile: Option<Profile>,
    /// Point lists: points at this arc length from each other, in place of as few as the tolerance allows
    #[arg(long, value_name = "LENGTH", value_parser = values::positive_length, conflicts_with_all = ["single", "tolerance"])]
    spacing: Option<Length>,
    /// Blender: a curve with times also moves an object
    #[arg(long)]
    animate: bool,
    /// Blender: the frames in a second of that motion [default: the scene's]
    #[arg(long, value_name = "N", value_parser = values::positive, requires = "animate")]
    fps: Option<f64>,
}

impl Args {
    fn options(&self) -> Result<WriteOptions, Failure> {
        let (mut options, writing) = (WriteOptions::default(), &self.writing);
        options.form = match (writing.form, writing.single) {
            (None | Some(Form::CatmullRom), true) => Some(Form::SingleCatmullRom),
            (_, true) => return Err(Failure::usage("--single makes a Catmull-Rom spline", "leave out --as")),
            // Spacing makes the polyline itself, from the true curve.
            (Some(Form::Polyline), _) if writing.spacing.is_some() => None,
            (Some(_), _) if writing.spacing.is_some() => {
                return Err(Failure::usage("--spacing makes a polyline", "leave out --as"));
            }
            (form, false) => form,
        };
        options.tolerance = writing.tolerance;
        options.precision = writing.precision;
        options.unit = writing.to_unit;
        options.up = writing.to_up;
        options.plane = writing.plane;
        options.keep_coordinates = writing.keep_coordinates;
        options.dxf_profile = writing.dxf_profile;
        options.spacing = writing.spacing;
        options.animate = writing.animate;
        options.fps = writing.fps;
        options.limits = self.input.limits();
        Ok(options)
    }
}

/// What became of one input.
pub(crate) struct Outcome {
    pub(crate) input: String,
    pub(crate) format: Option<Format>,
    pub(crate) warnings: Warnings,
    pub(crate) outputs: Vec<(Target, Format, Report)>,
    pub(crate) failure: Option<Failure>,
    /// Whether the failure is that of `--strict`.
    objection: bool,
}

pub(crate) fn run(args: &Args, messages: &Messages) -> Result<Status, Failure> {
    let (options, jobs) = (args.options()?, plan(args, messages)?);
    let many = jobs.len() > 1;
    let progress = if many && !messages.is_quiet() {
        ProgressBar::new(jobs.len() as u64)
    } else {
        ProgressBar::hidden()
    };
    if let Ok(style) = ProgressStyle::with_template("{bar:40} {pos}/{len} files, {eta} to go") {
        progress.set_style(style);
    }
    let work = |job| {
        let outcome = Outcome::of(job, args, &options);
        progress.inc(1);
        outcome
    };
    let outcomes: Vec<Outcome> =
        if many { jobs.into_par_iter().map(work).collect() } else { jobs.into_iter().map(work).collect() };
    progress.finish_and_clear();

    let statuses: Vec<Status> = outcomes.iter().map(|outcome| outcome.tell(messages)).collect();
    if many {
        let failed = outcomes.iter().zip(&statuses).filter(|(_, status)| **status != Status::Done);
        let failed: Vec<&str> = failed.map(|(outcome, _)| outcome.input.as_str()).collect();
        match failed.len() {
            0 => messages.summary("done", format_args!("{} files converted", outcomes.len())),
            count => {
                messages.error(&format!("{count} of {} files failed: {}", outcomes.len(), failed.join(", ")));
            }
        }
    }
    if let Some(path) = &args.report {
        Target::new(path).write(|writer| Ok(writer.write_all(report::json(&outcomes).as_bytes())?))?;
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Done))
}

impl Outcome {
    fn of(job: Job, args: &Args, options: &WriteOptions) -> Self {
        let (input, warnings) = (input::name(&job.input), Warnings::default());
        let mut outcome =
            Self { input, format: None, warnings, outputs: Vec::new(), failure: None, objection: false };
        outcome.failure = outcome.convert(job, args, options).err();
        outcome
    }

    /// No output is put in place until all of them are complete.
    fn convert(&mut self, job: Job, args: &Args, options: &WriteOptions) -> Result<(), Failure> {
        let outputs = job.outputs?;
        let input = args.input.read(&job.input)?;
        self.format = Some(input.format);
        input.require_curves()?;
        self.warnings.merge(&input.reading.warnings);

        let formats: Vec<Format> = outputs.iter().map(|(_, format)| *format).collect();
        let prepared = Prepared::new(&input.reading.document, &formats, options);
        let prepared = prepared.map_err(|error| Failure::about(&input.name, error))?;
        self.warnings.merge(prepared.warnings());

        // A stream cannot be taken back, so it is written last, and under --strict it is rehearsed.
        let (streams, files): (Vec<_>, Vec<_>) = outputs.iter().partition(|(target, _)| target.is_stream());
        let staged: Vec<_> = match files[..] {
            [file] => vec![stage(&prepared, file)?],
            _ => files
                .par_iter()
                .map(|file| stage(&prepared, file))
                .collect::<Vec<_>>()
                .into_iter()
                .collect::<Result<_, _>>()?,
        };
        if args.strict {
            staged.iter().for_each(|(report, _)| self.warnings.merge(&report.warnings));
            for (target, format) in &streams {
                let report =
                    prepared.write(*format, io::sink()).map_err(|error| Failure::about(target, error))?;
                self.warnings.merge(&report.warnings);
            }
            if self.warnings.has_loss() {
                self.objection = true;
                let losses = self.warnings.iter().filter(|warning| !warning.kind.is_note());
                let help = losses.map(ToString::to_string).collect::<Vec<_>>().join("; ");
                let error =
                    Error::request("nothing was written, because --strict allows no warning").with_help(help);
                return Err(Failure::about(&input.name, error));
            }
            self.warnings.clone_from(&input.reading.warnings);
        }
        for ((target, format), (report, staged)) in files.into_iter().zip(staged) {
            staged.commit()?;
            self.outputs.push((target.clone(), *format, report));
        }
        for stream @ (target, format) in streams {
            self.outputs.push((target.clone(), *format, stage(&prepared, stream)?.0));
        }
        Ok(())
    }

    fn tell(&self, messages: &Messages) -> Status {
        if !self.objection {
            messages.warnings(&self.input, &self.warnings);
        }
        for (target, _, report) in &self.outputs {
            messages.warnings(target, &report.warnings);
            messages.summary(target, report);
        }
        let status = self.failure.as_ref().map_or(Status::Done, |failure| messages.failure(failure));
        if self.objection { Status::Objection } else { status }
    }
}

fn stage<'a>(
    prepared: &Prepared,
    (target, format): &'a (Target, Format),
) -> Result<(Report, Staged<'a>), Failure> {
    target.stage(|writer| prepared.with_layout(layout(target)).write(*format, writer))
}

/// The layout that a point list's extension asks for.
fn layout(target: &Target) -> Layout {
    match target.path().extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "tsv" => Layout::Tab,
        "txt" | "xyz" | "dat" => Layout::Space,
        "json" => Layout::Json,
        _ => Layout::Comma,
    }
}

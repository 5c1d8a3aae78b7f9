//! Which input goes to which outputs.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};

use splinecast::{Error, Format};

use crate::convert::Args;
use crate::messages::{Failure, Messages};
use crate::target::{Target, resolved};

/// One input, and what to make of it.
pub(crate) struct Job {
    pub(crate) input: PathBuf,
    pub(crate) outputs: Result<Vec<(Target, Format)>, Failure>,
}

pub(crate) fn plan(args: &Args, messages: &Messages) -> Result<Vec<Job>, Failure> {
    let mut jobs = match (&args.out_dir, args.to) {
        (Some(folder), Some(format)) => into_folder(args, folder, format, messages)?,
        _ => vec![to_named_outputs(args)?],
    };
    let inputs: HashSet<PathBuf> = jobs.iter().map(|job| resolved(&job.input)).collect();
    // Many file systems ignore case, so outputs that differ only in that count as one.
    let key = |target: &Target| resolved(target.path()).to_string_lossy().to_lowercase();
    let mut claims = HashMap::new();
    let mut claim = |target: &Target, owner: String| {
        if target.is_stream() && !target.is_standard_output() {
            Ok(())
        } else if !target.is_stream() && inputs.contains(&resolved(target.path())) {
            Err(target.is_an_input())
        } else if let Some(first) = claims.get(&key(target)) {
            Err(Failure::about(&owner, Error::request(format!("{target} is already the output of {first}"))))
        } else {
            claims.insert(key(target), owner);
            Ok(())
        }
    };
    if let Some(report) = &args.report {
        claim(&Target::new(report), "--report".to_owned())?;
    }
    for job in &mut jobs {
        let mut targets = job.outputs.iter().flatten();
        if let Err(failure) =
            targets.try_for_each(|(target, _)| claim(target, crate::input::name(&job.input)))
        {
            job.outputs = Err(failure);
        }
    }
    Ok(jobs)
}

fn to_named_outputs(args: &Args) -> Result<Job, Failure> {
    let input = match &args.inputs[..] {
        [input] if !input.is_dir() => input.clone(),
        _ => {
            return Err(Failure::usage(
                "-o takes one input file",
                "convert many with --out-dir DIR --to FORMAT",
            ));
        }
    };
    let outputs = args.outputs.iter().map(|path| {
        let target = Target::new(path);
        let packed = ["svgz", "usdc", "usdz"]
            .iter()
            .any(|packed| path.extension().is_some_and(|e| e.eq_ignore_ascii_case(packed)));
        match (args.to, Format::from_path(path)) {
            (None, _) if packed => {
                Err(Failure::usage(format!("{target}: only text is written"), "name it .svg or .usda"))
            }
            (Some(to), Some(named)) if args.outputs.len() > 1 && to != named && named != Format::Json => {
                Err(Failure::usage(
                    format!("--to {to} holds for every output, but {target} is named as {named}"),
                    "write it with a command of its own",
                ))
            }
            (Some(format), _) | (None, Some(format)) => Ok((target, format)),
            (None, None) => Err(Failure::usage(
                format!("{target}: the name does not show which format to write"),
                "--to names the format; `splinecast formats` lists them",
            )),
        }
    });
    Ok(Job { input, outputs: Ok(outputs.collect::<Result<_, _>>()?) })
}

fn into_folder(args: &Args, folder: &Path, format: Format, messages: &Messages) -> Result<Vec<Job>, Failure> {
    let mut inputs = Vec::new();
    for input in &args.inputs {
        if input == Path::new("-") {
            return Err(Failure::usage(
                "standard input has no name to give an output",
                "use -o in place of --out-dir",
            ));
        } else if input.is_dir() {
            inputs.extend(files_in(input, args, messages)?);
        } else {
            inputs.push(input.clone());
        }
    }
    fs::create_dir_all(folder).map_err(|error| Failure::about(folder.display(), error))?;
    let job = |input: PathBuf| {
        let stem = Path::new(input.file_stem().unwrap_or_default());
        let two_parts = Format::from_path(&input) == Some(Format::BlenderJson);
        let mut name =
            if two_parts { stem.file_stem().unwrap_or_default() } else { stem.as_os_str() }.to_owned();
        name.push(format!(".{}", format.extensions()[0]));
        Job { outputs: Ok(vec![(Target::new(&folder.join(name)), format)]), input }
    };
    Ok(inputs.into_iter().map(job).collect())
}

/// The files of a folder whose extension is that of a format to read, in the order of their names.
fn files_in(folder: &Path, args: &Args, messages: &Messages) -> Result<Vec<PathBuf>, Failure> {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|error| Failure::about(folder.display(), error))?;
    let all = paths.len();
    paths.retain(|path| path.is_file() && args.input.wants(path));
    paths.sort();
    if paths.is_empty() {
        return Err(Failure::about(
            folder.display(),
            Error::invalid("the folder holds no file of a format to read"),
        ));
    }
    if all > paths.len() {
        messages.summary(
            folder.display(),
            format_args!("passing over folders and files of other kinds ({})", all - paths.len()),
        );
    }
    Ok(paths)
}

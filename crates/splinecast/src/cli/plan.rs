//! Which input goes to which outputs.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::convert::Args;
use super::folders::{Entry, entries};
use super::messages::Messages;
use crate::target::resolved;
use crate::{Error, Failure, Format, Source, Target};

/// One drawing, and what to make of it.
pub(super) struct Job {
    pub(super) inputs: Vec<PathBuf>,
    pub(super) outputs: Result<Vec<(Target, Format)>, Failure>,
}

pub(super) fn plan(args: &Args, messages: &Messages) -> Result<Vec<Job>, Failure> {
    let mut jobs = match (&args.out_dir, args.options.0.to) {
        (Some(folder), Some(format)) => into_folder(args, folder, format, messages)?,
        _ => vec![to_named_outputs(args)?],
    };
    let inputs: HashSet<PathBuf> =
        jobs.iter().flat_map(|job| &job.inputs).map(|input| resolved(input)).collect();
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
            targets.try_for_each(|(target, _)| claim(target, Source::file(&job.inputs[0]).name()))
        {
            job.outputs = Err(failure);
        }
    }
    Ok(jobs)
}

fn to_named_outputs(args: &Args) -> Result<Job, Failure> {
    if let Some(folder) = args.inputs.iter().find(|input| input.is_dir()) {
        let message = format!("-o takes files, and {} is a folder", folder.display());
        return Err(Failure::usage(message, "convert a folder with --out-dir DIR --to FORMAT"));
    }
    let outputs = args.outputs.iter().map(|path| {
        let target = Target::new(path);
        let format = Format::for_output(path, args.options.0.to).map_err(|error| error.within(&target))?;
        match Format::from_path(path) {
            Some(named) if args.outputs.len() > 1 && format != named && named != Format::Json => {
                Err(Failure::usage(
                    format!("--to {format} holds for every output, but {target} is named as {named}"),
                    "write it with a command of its own",
                ))
            }
            _ => Ok((target, format)),
        }
    });
    Ok(Job { inputs: args.inputs.clone(), outputs: Ok(outputs.collect::<Result<_, _>>()?) })
}

fn into_folder(args: &Args, folder: &Path, format: Format, messages: &Messages) -> Result<Vec<Job>, Failure> {
    let job = |Entry { input, output }| Job {
        inputs: vec![input],
        outputs: output.map(|path| vec![(Target::new(path), format)]),
    };
    Ok(entries(args, folder, format, messages)?.into_iter().map(job).collect())
}

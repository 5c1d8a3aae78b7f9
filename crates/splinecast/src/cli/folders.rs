//! Which files a batch converts, and where each goes. Running it again gives the same result.

use std::collections::{HashMap, HashSet};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use spline_io::{Warnings, text};

use super::convert::Args;
use super::messages::Messages;
use crate::target::resolved;
use crate::{Error, Failure, Format, Input, Options, Prepared, Source};

/// One file of a batch.
pub(super) struct Entry {
    pub(super) input: PathBuf,
    /// Its output, or why it must not be written.
    pub(super) output: Result<PathBuf, Failure>,
}

struct Candidate {
    input: PathBuf,
    output: PathBuf,
    /// Whether it was found in a folder, and not given by name.
    is_found: bool,
}

pub(super) fn entries(
    args: &Args,
    out_dir: &Path,
    format: Format,
    messages: &Messages,
) -> Result<Vec<Entry>, Failure> {
    let mut search =
        Search { args, out_dir, format, found: Vec::new(), folders: HashSet::new(), passed_over: 0 };
    for input in &args.inputs {
        if input == Path::new("-") {
            return Err(Failure::usage(
                "standard input has no name to give an output",
                "use -o in place of --out-dir",
            ));
        } else if input.is_dir() {
            search.whole_folder(input, messages)?;
        } else {
            search.add(input.clone(), out_dir, false);
        }
    }
    let Search { found, mut folders, .. } = search;
    folders.extend(found.iter().filter(|own| own.is_its_output()).map(|own| folder_of(&own.output)));
    let sources = without_earlier_outputs(found, out_dir, messages);
    if sources.is_empty() {
        let error = Error::invalid(format!("every file to read is {format} already, and in its place"));
        return Err(Failure::about(out_dir.display(), error));
    }

    let entry = |Candidate { input, output, .. }| {
        let folder = output.parent().unwrap_or(out_dir);
        fs::create_dir_all(folder).map_err(|error| Failure::about(folder.display(), error))?;
        let is_at_stake = folders.contains(&folder_of(&output))
            && output.is_file()
            && resolved(&input) != resolved(&output);
        if is_at_stake && !is_written_here(&output, &input, format, &args.options.0) {
            let error =
                Error::request("this lies among the inputs and was not written by splinecast, so it stays");
            let help = format!("to convert {}, move this file or choose another --out-dir", input.display());
            return Ok(Entry { output: Err(Failure::about(output.display(), error.with_help(help))), input });
        }
        Ok(Entry { input, output: Ok(output) })
    };
    sources.into_iter().map(entry).collect()
}

fn folder_of(path: &Path) -> PathBuf {
    resolved(path.parent().unwrap_or(path))
}

impl Candidate {
    fn is_its_output(&self) -> bool {
        resolved(&self.input) == resolved(&self.output)
    }
}

struct Search<'a> {
    args: &'a Args,
    out_dir: &'a Path,
    format: Format,
    found: Vec<Candidate>,
    /// Those that were searched.
    folders: HashSet<PathBuf>,
    passed_over: usize,
}

impl Search<'_> {
    fn add(&mut self, input: PathBuf, folder: &Path, is_found: bool) {
        let stem = Path::new(input.file_stem().unwrap_or_default());
        let has_two_parts = Format::from_path(&input) == Some(Format::BlenderJson);
        let mut name =
            if has_two_parts { stem.file_stem().unwrap_or_default() } else { stem.as_os_str() }.to_owned();
        name.push(format!(".{}", self.format.extensions()[0]));
        self.found.push(Candidate { input, output: folder.join(name), is_found });
    }

    fn whole_folder(&mut self, folder: &Path, messages: &Messages) -> Result<(), Failure> {
        let before = self.found.len();
        self.folder(folder, self.out_dir)?;
        if self.found.len() == before {
            let error = Error::invalid("the folder holds no file of a format to read");
            let has_subfolders = !self.args.recursive && listed(folder)?.iter().any(|path| path.is_dir());
            let error =
                if has_subfolders { error.with_help("--recursive looks in its subfolders") } else { error };
            return Err(Failure::about(folder.display(), error));
        }
        if let count @ 1.. = std::mem::take(&mut self.passed_over) {
            messages.summary(
                folder.display(),
                format_args!("passing over folders and files of other kinds ({count})"),
            );
        }
        Ok(())
    }

    fn folder(&mut self, folder: &Path, destination: &Path) -> Result<(), Failure> {
        self.folders.insert(resolved(folder));
        let report = self.args.report.as_deref().map(resolved);
        for path in listed(folder)? {
            let name = path.file_name().unwrap_or_default();
            let is_shown = !name.as_encoded_bytes().starts_with(b".");
            // A link to a folder could lead round in a circle.
            let is_subfolder =
                || path.is_dir() && !path.is_symlink() && resolved(&path) != resolved(self.out_dir);
            let is_report = || report.as_ref().is_some_and(|report| *report == resolved(&path));
            if is_shown && self.args.recursive && is_subfolder() {
                self.folder(&path, &destination.join(name))?;
            } else if is_shown && path.is_file() && is_wanted(&path, self.args.options.0.from) && !is_report()
            {
                self.add(path, destination, true);
            } else {
                self.passed_over += 1;
            }
        }
        Ok(())
    }
}

/// What a folder holds, in the order of the names.
fn listed(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let listed = fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<PathBuf> = listed.map_err(|error| Failure::about(folder.display(), error))?;
    paths.sort();
    Ok(paths)
}

/// Whether a file in a folder is one to read. Most Python files are no curves, so they must be asked for.
fn is_wanted(path: &Path, from: Option<Format>) -> bool {
    let Some(named) = Format::from_path(path) else { return false };
    let is_text = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt"));
    from.map_or(named != Format::Blender, |from| from == named || from.extensions() == named.extensions())
        && !(is_text && head(path).is_some_and(|head| is_prose(&head)))
}

fn head(path: &Path) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path).ok()?.take(1 << 16).read_to_end(&mut bytes).ok().map(|_| bytes)
}

/// Whether a text has no row of points, and mostly words. A damaged list has mostly numbers.
fn is_prose(bytes: &[u8]) -> bool {
    let Ok(text) = text::decode(bytes, &mut Warnings::default()) else { return false };
    let is_numeric = |line: &&str| {
        let words =
            || line.split([' ', '\t', ',', ';', '|']).filter(|word| word.contains(char::is_alphanumeric));
        2 * words().filter(|word| word.contains(|c: char| c.is_ascii_digit())).count() >= words().count()
    };
    let lines = || text.lines().filter(|line| line.contains(char::is_alphanumeric));
    let (all, numeric) = (lines().count(), lines().filter(is_numeric).count());
    all == 0 || (2 * numeric < all && !spline_points::recognizes(bytes))
}

/// Leaves out each file that would be converted to itself, and each that an earlier run made from another input.
fn without_earlier_outputs(found: Vec<Candidate>, out_dir: &Path, messages: &Messages) -> Vec<Candidate> {
    let (all, mut claims) = (found.len(), HashMap::<PathBuf, (usize, usize)>::new());
    found.iter().for_each(|own| claims.entry(own.output.clone()).or_default().0 += 1);
    let is_made = |own: &Candidate| claims[&own.output].0 > 1 && own.is_found && is_signed(&own.input);
    let found: Vec<(bool, Candidate)> = found.into_iter().map(|own| (is_made(&own), own)).collect();
    for (_, own) in found.iter().filter(|(is_made, own)| !is_made && !own.is_its_output()) {
        claims.entry(own.output.clone()).or_default().1 += 1;
    }
    let is_source = |(is_made, own): &(bool, Candidate)| {
        let has_other_source = claims[&own.output].1 > 0;
        if own.is_its_output() {
            !(own.is_found || has_other_source)
        } else {
            !(*is_made && has_other_source)
        }
    };
    let sources: Vec<Candidate> = found.into_iter().filter(is_source).map(|(_, own)| own).collect();
    if let count @ 1.. = all - sources.len() {
        messages.summary(
            out_dir.display(),
            format_args!("passing over files that are converted already ({count})"),
        );
    }
    sources
}

/// Whether a file has splinecast's mark, and none of an editor that has saved it since. JSON that people write
/// has that mark too.
fn is_signed(path: &Path) -> bool {
    let head = String::from_utf8_lossy(&head(path).unwrap_or_default()).into_owned();
    let marks = ["urn:splinecast:", "\nSPLINECAST", "by splinecast", "curves from splinecast"];
    let editors = ["inkscape:version", "sodipodi:", "Adobe Illustrator", "$TDUPDATE", "$LASTSAVEDBY"];
    marks.iter().any(|mark| head.contains(mark)) && !editors.iter().any(|mark| head.contains(mark))
}

/// Whether replacing `output` loses nobody's work: it is signed, or it is to the byte what splinecast makes of
/// `input` or of the file itself.
fn is_written_here(output: &Path, input: &Path, format: Format, options: &Options) -> bool {
    let is_made_from = |source: &Path, options: &Options| {
        let (input, mut bytes) = (Input::read(Source::file(source), options).ok()?, Vec::new());
        let prepared = Prepared::new(&input.reading.document, &[format], &options.write).ok()?;
        prepared.write_named(format, output, &mut bytes).ok()?;
        Some(bytes == fs::read(output).ok()?)
    };
    is_signed(output)
        || is_made_from(input, options) == Some(true)
        || (format != Format::Points && is_made_from(output, &Options::default()) == Some(true))
}

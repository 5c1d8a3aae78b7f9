//! Outputs that replace a file whole or not at all.

use std::collections::BTreeSet;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{env, fmt};

use spline_io::{Error, ErrorKind};
use tempfile::TempPath;

use crate::Failure;

/// Where an output goes: a file, a device, a pipe, or standard output for `-`.
#[derive(Clone, Debug)]
pub struct Target(PathBuf);

/// An output that is complete beside its target. Dropping it leaves the target as it was.
pub(crate) struct Staged<'a> {
    target: &'a Target,
    temporary: Option<Temporary>,
}

/// A file that is removed when this is dropped, unless it is put in place.
struct Temporary {
    path: TempPath,
    _listing: Listing,
}

/// An entry of [`UNFINISHED`].
struct Listing(PathBuf);

/// Every temporary file, for a program that must end with no chance to drop them.
static UNFINISHED: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

fn unfinished() -> MutexGuard<'static, BTreeSet<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Drop for Listing {
    fn drop(&mut self) {
        unfinished().remove(&self.0);
    }
}

/// Removes every temporary file, and lets no other be made while `end` ends the program.
#[cfg(feature = "cli")]
pub(crate) fn abandon_unfinished(end: impl FnOnce()) {
    let paths = unfinished();
    // One that is gone has just been put in place.
    paths.iter().for_each(|path| _ = fs::remove_file(path));
    end();
}

/// How much has been written to the temporary files.
#[cfg(feature = "cli")]
pub(crate) fn unfinished_bytes() -> u64 {
    unfinished().iter().filter_map(|path| fs::metadata(path).ok()).map(|file| file.len()).sum()
}

impl Target {
    /// The target at `path`, which need not exist.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self(path.into())
    }

    pub(crate) fn path(&self) -> &Path {
        &self.0
    }

    pub(crate) fn is_standard_output(&self) -> bool {
        self.0 == Path::new("-")
    }

    /// Whether writing to it cannot be taken back.
    pub(crate) fn is_stream(&self) -> bool {
        self.is_standard_output()
            || fs::metadata(&self.0).is_ok_and(|found| !found.is_file() && !found.is_dir())
    }

    /// Refuses a target that is one of the `inputs`, under any name.
    pub fn require_other_than<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
        let own = resolved(&self.0);
        if !self.is_stream() && inputs.into_iter().any(|input| resolved(input) == own) {
            Err(self.is_an_input())
        } else {
            Ok(())
        }
    }

    pub(crate) fn is_an_input(&self) -> Failure {
        Failure::about(
            self,
            Error::request("this is an input, which is never overwritten").with_help("choose another output"),
        )
    }

    /// Writes the whole output with `write`, and puts it in place.
    pub fn write<T>(&self, write: impl FnOnce(&mut dyn Write) -> crate::Result<T>) -> Result<T, Failure> {
        let (value, staged) = self.stage(write)?;
        staged.commit()?;
        Ok(value)
    }

    /// Writes the whole output with `write`. Only a stream shows it before [`Staged::commit`].
    pub(crate) fn stage<T>(
        &self,
        write: impl FnOnce(&mut dyn Write) -> crate::Result<T>,
    ) -> Result<(T, Staged<'_>), Failure> {
        let attempt = || -> crate::Result<(T, Option<Temporary>)> {
            if self.is_standard_output() {
                let value = write(&mut io::stdout().lock())?;
                io::stdout().flush()?;
                Ok((value, None))
            } else if self.is_stream() {
                Ok((write(&mut OpenOptions::new().write(true).open(&self.0)?)?, None))
            } else {
                let (mut file, temporary) = beside(&resolved(&self.0))?;
                Ok((write(&mut file)?, Some(temporary)))
            }
        };
        let (value, temporary) = attempt().map_err(|error| self.failure(error))?;
        Ok((value, Staged { target: self, temporary }))
    }

    fn failure(&self, error: Error) -> Failure {
        Failure::about(
            self,
            if matches!(error.kind(), ErrorKind::Io(_)) { error.within("cannot write") } else { error },
        )
    }
}

impl Staged<'_> {
    pub(crate) fn commit(self) -> Result<(), Failure> {
        let Some(temporary) = self.temporary else { return Ok(()) };
        temporary
            .path
            .persist(resolved(&self.target.0))
            .map_err(|failed| self.target.failure(failed.error.into()))
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_standard_output() { f.write_str("standard output") } else { self.0.display().fmt(f) }
    }
}

/// The one name of a file that need not exist. Links are followed, so that writing goes through them.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    let mut path = env::current_dir().unwrap_or_default().join(path);
    // As many links as Linux follows; a link to a file that is not there yet cannot be canonicalized.
    for _ in 0..40 {
        let Ok(link) = fs::read_link(&path) else { break };
        path = path.with_file_name(link);
    }
    let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(in_real_folder).unwrap_or_else(|| path.clone())
}

/// A new file in the folder of `path`, with the permissions that `path` has or would get.
fn beside(path: &Path) -> io::Result<(File, Temporary)> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(fs::Metadata::is_dir) {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a folder"));
    }
    if existing.is_some() {
        // Renaming would replace even a file that is protected against writing.
        OpenOptions::new().append(true).open(path)?;
    }
    let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
    let folder = path.parent().unwrap_or(Path::new("."));
    // The list is locked from before the file exists until it is on the list.
    let mut paths = unfinished();
    let (file, path) =
        tempfile::Builder::new().prefix(".splinecast-").suffix(".tmp").make_in(folder, create)?.into_parts();
    paths.insert(path.to_path_buf());
    drop(paths);
    let temporary = Temporary { _listing: Listing(path.to_path_buf()), path };
    if let Some(existing) = existing {
        // Some file systems have no permissions to set, which is no reason to fail.
        let _ = file.set_permissions(existing.permissions());
    }
    Ok((file, temporary))
}

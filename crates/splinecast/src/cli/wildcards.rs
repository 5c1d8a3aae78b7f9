//! Names with `*` or `?`, which the shells of Windows hand over as they are.

use std::path::{Path, PathBuf};

/// The files that `input` stands for, in the order of their names. A name that exists, or that matches nothing,
/// stands for itself.
pub(super) fn expanded(input: &Path) -> Vec<PathBuf> {
    let pattern = input.to_str().filter(|name| name.contains(['*', '?']) && !input.exists());
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..Default::default()
    };
    // Brackets are ordinary in the names of files, and no wildcards on Windows.
    let matches = pattern.and_then(|pattern| glob::glob_with(&pattern.replace('[', "[[]"), options).ok());
    let found: Vec<PathBuf> = matches.into_iter().flatten().flatten().collect();
    if found.is_empty() { vec![input.to_owned()] } else { found }
}

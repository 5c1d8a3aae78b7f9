//! What makes a script of the data: the add-on's loader before it, and a call after it.

use spline_io::{Error, Result};

use crate::addon::LOADER;

/// Scripts of every release are read by these marks, so they cannot change.
pub(crate) const BEFORE_DATA: &str = "DATA = r'''";
const END_OF_DATA: &str = "'''";
pub(crate) const AFTER_DATA: &str = "'''\n\nif __name__ == \"__main__\":\n    run(DATA)\n";

const HEAD: &str = r#""""Adds curves from splinecast to the Blender scene, and removes nothing from it.

Run it with `blender --python FILE.py`, or from Blender's text editor.
"""

from __future__ import annotations
"#;

/// The loader's modules as one. They import from each other only by `from .module import name`, on one line.
pub(crate) fn loader() -> String {
    let is_own_import = |line: &str| line.starts_with("from .") || line.starts_with("from __future__");
    let lines = LOADER.iter().flat_map(|(_, text)| ["", ""].into_iter().chain(text.lines()));
    let lines = lines.filter(|line| !is_own_import(line)).chain(["", ""]);
    lines.fold(HEAD.to_owned(), |script, line| script + line + "\n")
}

/// The data in a script. Names in it have their apostrophes escaped, so none can end it early.
pub(crate) fn data(text: &str) -> Result<&str> {
    let (_, rest) = text.split_once(BEFORE_DATA).ok_or_else(|| {
        Error::invalid("this is neither Blender data nor a script that splinecast wrote")
            .with_help("export from Blender with the add-on, which `splinecast blender-addon` writes")
    })?;
    Ok(rest.split_once(END_OF_DATA).map_or(rest, |(data, _)| data))
}

//! What makes a script of the data: the add-on's loader before it, and a call after it.

use spline_io::{Error, Result};

/// Scripts of every release are read by these marks, so they cannot change.
pub(crate) const BEFORE_DATA: &str = "DATA = r'''";
const END_OF_DATA: &str = "'''";
pub(crate) const AFTER_DATA: &str = "'''\n\nif __name__ == \"__main__\":\n    run(DATA)\n";

/// The data in a script. Names in it have their apostrophes escaped, so none can end it early.
pub(crate) fn data(text: &str) -> Result<&str> {
    let (_, rest) = text.split_once(BEFORE_DATA).ok_or_else(|| {
        Error::invalid("this is neither Blender data nor a script that splinecast wrote")
            .with_help("export from Blender with the add-on, which `splinecast blender-addon` writes")
    })?;
    Ok(rest.split_once(END_OF_DATA).map_or(rest, |(data, _)| data))
}

mod curve;
mod node;
mod scanner;
mod scene;
mod section;

use spline_io::{Error, Limits, Reading, Result, Up, Warnings, text};

use scanner::Scanner;
use scene::Scene;
use section::Section;

spline_core::with_setters! {
    /// How to read a scene or a resource.
    #[derive(Clone, Debug, Default, PartialEq)]
    #[non_exhaustive]
    pub struct ReadOptions {
        /// How large it may be.
        pub limits: Limits,
        /// The axis that is up in the file. Default: Y in 3D; a 2D path lies flat.
        pub up: Option<Up>,
    }
}

/// Whether `bytes` look like a scene or a resource, as text or binary.
pub fn recognizes(bytes: &[u8]) -> bool {
    let mut lines = bytes.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let first = lines.find(|line| !line.is_empty() && !line.starts_with(b";")).unwrap_or_default();
    first.starts_with(b"[gd_scene") || first.starts_with(b"[gd_resource") || is_binary(bytes)
}

fn is_binary(bytes: &[u8]) -> bool {
    bytes.starts_with(b"RSRC") || bytes.starts_with(b"RSCC")
}

/// Reads the paths of a scene, or the one curve of a resource. Each path node is a shape, whose groups are the nodes
/// above it. 3D is in metres; 2D has no unit, and its y is negated.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Reading> {
    options.limits.check_input(bytes.len() as u64)?;
    if is_binary(bytes) {
        return Err(Error::invalid(
            "this is a binary scene or resource, and only Godot's text files are read",
        )
        .with_help("save it from Godot as .tscn or .tres"));
    }
    let mut warnings = Warnings::default();
    let text = &*text::decode(bytes, &mut warnings)?;
    if !recognizes(text.as_bytes()) {
        let error = Error::invalid("a file of Godot starts with `[gd_scene` or `[gd_resource`");
        return Err(error.at_bytes(text, 0..text.len()));
    }
    let mut scanner = Scanner::of_file(text);
    let header = Section::parse(&mut scanner)?;
    if let Some(format) = header.attribute("format").filter(|format| format.source() == "1") {
        return Err(format
            .error("this file is of Godot 2, which is not read")
            .with_help("save it from Godot 3"));
    }
    let mut scene = Scene::new(options, header.text("type"), warnings);
    while !scanner.is_done() {
        scene.add(&Section::parse(&mut scanner)?)?;
    }
    scene.finish()
}

use std::io::Write;

use spline_io::Result;

/// The module that builds the scene. A script is this text, followed by the data.
pub(crate) const LOADER: &str = include_str!("../python/splinecast/loader.py");

const FILES: [(&str, &str); 7] = [
    ("__init__.py", include_str!("../python/splinecast/__init__.py")),
    ("binary.py", include_str!("../python/splinecast/binary.py")),
    ("blender_manifest.toml", include_str!("../python/splinecast/blender_manifest.toml")),
    ("exporter.py", include_str!("../python/splinecast/exporter.py")),
    ("loader.py", LOADER),
    ("operators.py", include_str!("../python/splinecast/operators.py")),
    ("reader.py", include_str!("../python/splinecast/reader.py")),
];

/// Writes the add-on as a zip that installs in Blender 3.4 and, as an extension, in 4.2 and later.
/// The bytes are the same every time.
pub fn write_addon(mut writer: impl Write) -> Result<()> {
    writer.write_all(&archive())?;
    Ok(writer.flush()?)
}

/// A zip with no compression, as in section 4.3 of PKWARE's APPNOTE.
fn archive() -> Vec<u8> {
    const VERSION_2_0: [u8; 2] = [20, 0];
    const START_OF_1980: [u8; 4] = [0, 0, 0x21, 0];
    let short = |value: usize| (value as u16).to_le_bytes();
    let long = |value: usize| (value as u32).to_le_bytes();

    let (mut files, mut directory) = (Vec::new(), Vec::new());
    for (name, text) in FILES {
        let (path, bytes) = (format!("splinecast/{name}").into_bytes(), text.as_bytes());
        let (checksum, size) = (crc32fast::hash(bytes).to_le_bytes(), long(bytes.len()));
        // The zeros stand for no flags, no compression, and no extra field.
        let header =
            [&VERSION_2_0[..], &[0; 4], &START_OF_1980, &checksum, &size, &size, &short(path.len()), &[0; 2]]
                .concat();
        // Here they stand for no comment, the first disk, and no attributes.
        directory.extend(
            [&b"PK\x01\x02"[..], &VERSION_2_0, &header, &[0; 10], &long(files.len()), &path].concat(),
        );
        files.extend([&b"PK\x03\x04"[..], &header, &path, bytes].concat());
    }
    let count = short(FILES.len());
    let end =
        [&b"PK\x05\x06"[..], &[0; 4], &count, &count, &long(directory.len()), &long(files.len()), &[0; 2]];
    [files, directory, end.concat()].concat()
}

use std::io::Write;

use spline_io::Result;

/// The name and the text of each file.
macro_rules! files {
    ($folder:literal: $($name:literal),+) => {
        &[$(($name, include_str!(concat!($folder, $name)))),+]
    };
}

type Files = &'static [(&'static str, &'static str)];

/// The modules that build the scene, each after those that it imports. A script holds them too.
pub(crate) const LOADER: Files = files!("../python/splinecast/":
    "records.py", "memos.py", "origins.py", "splines.py", "placing.py", "materials.py", "keyframes.py",
    "outliner.py", "loader.py");

const REST: Files = files!("../python/splinecast/":
    "__init__.py", "blender_manifest.toml", "settings.json", "binary.py", "engine.py", "exporter.py",
    "from_attributes.py", "from_curves.py", "from_meshes.py", "from_motion.py", "instances.py", "operators.py",
    "paints.py", "reader.py", "remarks.py", "settings.py", "stacking.py");

/// These are copies, where the other crates have links: a checkout on Windows makes a link a file of one line.
const LICENCES: Files = files!("../": "LICENSE-APACHE", "LICENSE-MIT");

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
    let all = [LOADER, REST, LICENCES].concat();
    for (name, text) in &all {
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
    let count = short(all.len());
    let end =
        [&b"PK\x05\x06"[..], &[0; 4], &count, &count, &long(directory.len()), &long(files.len()), &[0; 2]];
    [files, directory, end.concat()].concat()
}

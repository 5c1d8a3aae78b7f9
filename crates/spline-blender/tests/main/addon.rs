use std::fs;
use std::path::Path;

fn archive() -> String {
    let mut bytes = Vec::new();
    spline_blender::write_addon(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into_owned()
}

#[test]
fn every_source_file_is_in_the_zip() {
    let (archive, folder) = (archive(), Path::new(env!("CARGO_MANIFEST_DIR")).join("python/splinecast"));
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(|path| path.is_file())
    {
        let name = path.file_name().unwrap().display();
        assert!(
            archive.contains(&format!("splinecast/{name}{}", fs::read_to_string(&path).unwrap())),
            "{name}"
        );
    }
}

#[test]
fn both_licences_are_in_the_zip() {
    for name in ["LICENSE-APACHE", "LICENSE-MIT"] {
        let text = fs::read_to_string(crate::repository(name)).unwrap();
        assert!(archive().contains(&format!("splinecast/{name}{text}")), "{name}");
    }
}

#[test]
fn the_add_on_has_the_version_of_the_crate() {
    let (archive, version) = (archive(), env!("CARGO_PKG_VERSION"));
    assert!(archive.contains(&format!("\nversion = \"{version}\"")));
    assert!(archive.contains(&format!("\"version\": ({})", version.replace('.', ", "))));
}

//! Every file that a release wrote opens whole in every later one.
//!
//! Each folder of `fixtures/released` holds the `source.json` of one release, and what that release made
//! of it with `--tolerance 0.001mm`. Add a folder for a release that writes anything differently, and
//! never change an old one.

use crate::sandbox::{Sandbox, files_under, read_document, root};

#[test]
fn files_of_earlier_releases_hold_their_curves_and_names() {
    let sandbox = Sandbox::new();
    let files = files_under("fixtures/released");
    assert!(files.len() >= 9, "the first release wrote nine formats");
    for path in files {
        let source = format!("{}/source.json", path.rsplit_once('/').unwrap().0);
        let options = if path.ends_with(".csv") { "--curve polyline" } else { "" };
        let states_unit =
            !(path.ends_with(".obj") || path.ends_with(".three.json") || path.ends_with(".r12.dxf"));
        sandbox.ok(&format!(
            "convert {path} -o back.json --strict {options} {}",
            if states_unit { "" } else { "--unit mm" }
        ));
        sandbox.ok(&format!("diff {source} back.json --tolerance 0.001mm"));

        let (source, back) = (read_document(&root().join(source)), sandbox.document("back.json"));
        let keeps_names = !path.ends_with(".pdf");
        for name in source.shapes.iter().map(|shape| &shape.name).filter(|_| keeps_names) {
            assert!(back.shapes.iter().any(|shape| shape.name == *name), "{path} lost {name:?}");
        }
        if path.ends_with("/curves.json") {
            assert_eq!(back, source);
        }
    }
}

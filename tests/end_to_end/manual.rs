//! The README and the manual say nothing that does not work.

use std::fs;
use std::path::Path;

use crate::sandbox::{files_under, root};

fn pages() -> impl Iterator<Item = (String, String)> {
    let paths = files_under("docs")
        .into_iter()
        .filter(|path| path.ends_with(".md"))
        .chain(["README.md", "CHANGELOG.md", "CONTRIBUTING.md"].map(String::from));
    paths.map(|path| (fs::read_to_string(root().join(&path)).unwrap(), path))
}

/// The commands of a page run in their order, in one folder.
#[cfg(unix)]
#[test]
fn every_command_runs() {
    let mut count = 0;
    for (text, page) in pages() {
        let sandbox = crate::sandbox::Sandbox::new();
        let blocks = text.split("```sh\n").skip(1).filter_map(|rest| rest.split("```").next());
        for line in blocks
            .flat_map(str::lines)
            .map(|line| line.trim().replace("cargo run --release -- ", "splinecast "))
        {
            if line.starts_with("splinecast ") || line.starts_with("mkdir ") || line.contains("| splinecast ")
            {
                let run = sandbox.shell(&line);
                assert_eq!(run.status, Some(0), "{page}: {line}\n{}", run.stderr);
                count += 1;
            }
        }
    }
    assert!(count > 30, "only {count} commands were found");
}

#[test]
fn every_link_leads_to_a_file() {
    for (text, page) in pages() {
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.is_empty() && !target.starts_with("https://")) {
            assert!(
                root().join(Path::new(&page).with_file_name(target)).exists(),
                "{page} links to {target}"
            );
        }
    }
}

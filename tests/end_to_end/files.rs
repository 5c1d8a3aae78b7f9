//! An output replaces a file whole or not at all.
#![cfg(unix)]

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use crate::sandbox::Sandbox;

fn with_old_output() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("long.csv", (0..20_000).map(|i| format!("{i},{}\n", i % 7)).collect::<String>());
    sandbox.write("old.svg", "old");
    sandbox
}

#[test]
fn a_full_disk_leaves_the_old_output_and_nothing_else() {
    let sandbox = with_old_output();
    let run = sandbox.shell("trap '' XFSZ; ulimit -f 64; splinecast convert long.csv -o old.svg");
    assert!(run.status == Some(1) && run.stderr.contains("old.svg: cannot write"), "{run:?}");
    assert_eq!((sandbox.read("old.svg"), sandbox.list(".").len()), ("old".to_owned(), 2));
}

#[test]
fn a_kill_in_the_middle_of_a_write_leaves_the_old_output() {
    let sandbox = with_old_output();
    // Passing the limit on file size raises a signal, at a known point of the write.
    let run = sandbox.shell("ulimit -c 0; ulimit -f 64; exec splinecast convert long.csv -o old.svg");
    assert_eq!((run.status, sandbox.read("old.svg")), (None, "old".to_owned()));
}

#[test]
fn one_output_that_fails_keeps_the_others_as_they_were() {
    let sandbox = with_old_output();
    assert_eq!(sandbox.run("convert long.csv -o old.svg -o missing/new.dxf").status, Some(1));
    assert_eq!((sandbox.read("old.svg"), sandbox.list(".").len()), ("old".to_owned(), 2));
}

#[test]
fn strict_writes_nothing_after_a_warning() {
    let sandbox = with_old_output();
    let run = sandbox.run("convert fixtures/json/helix.json -o old.svg -o - --to svg --strict");
    assert_eq!((run.status, run.stdout.as_str(), sandbox.read("old.svg").as_str()), (Some(3), "", "old"));
    sandbox.ok("convert fixtures/points/road.csv -o old.svg -o new.dxf -o new.py --strict");
}

#[test]
fn an_input_is_not_overwritten_under_any_name() {
    let sandbox = with_old_output();
    let before = sandbox.read("long.csv");
    symlink("long.csv", sandbox.path("link.csv")).unwrap();
    for output in [
        "-o long.csv",
        "-o fixtures/../long.csv",
        "-o link.csv",
        "--out-dir . --to points",
        "-o a.svg --report long.csv",
    ] {
        assert_eq!(sandbox.run(&format!("convert long.csv {output}")).status, Some(1), "{output}");
    }
    assert_eq!(sandbox.read("long.csv"), before);
}

#[test]
fn links_and_permissions_stay() {
    let sandbox = with_old_output();
    fs::set_permissions(sandbox.path("old.svg"), Permissions::from_mode(0o640)).unwrap();
    symlink("old.svg", sandbox.path("link.svg")).unwrap();
    sandbox.shell("umask 022; splinecast convert fixtures/points/road.csv -o link.svg -o new.svg");
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    assert!(sandbox.path("link.svg").is_symlink() && sandbox.read("old.svg") == sandbox.read("new.svg"));
    assert_eq!((mode("old.svg"), mode("new.svg")), (0o640, 0o644));
}

#[test]
fn a_pipe_is_written_in_place_and_may_close_early() {
    let sandbox = with_old_output();
    let run = sandbox.shell(
        "mkfifo pipe; splinecast convert -q long.csv --to svg -o pipe & tail -n 1 pipe; wait; test -p pipe",
    );
    assert_eq!((run.status, run.stdout.as_str()), (Some(0), "</svg>\n"));
    let run = sandbox.shell("{ splinecast convert long.csv --to svg -o -; echo $? >status; } | head -c 5");
    assert_eq!(
        (run.stdout.as_str(), run.stderr.as_str(), sandbox.read("status").as_str()),
        ("<?xml", "", "0\n")
    );
}

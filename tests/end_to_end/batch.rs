//! Many files at once.

use std::fs;

use crate::sandbox::Sandbox;

#[test]
fn one_bad_file_does_not_stop_the_rest_and_no_output_is_written_twice() {
    let sandbox = Sandbox::new();
    sandbox.write("in/a.csv", "0,0\n1,1\n");
    sandbox.write("in/a.txt", "0 0\n9 9\n5 3\n");
    sandbox.write("in/b.csv", "0,0\n1,x\n2,2\n");
    sandbox.write("in/c.v2.CSV", "0,0\n2,1\n");
    sandbox.write("in/notes.docx", "not a drawing");
    let run = sandbox.run("convert in gone.csv --out-dir out/new --to json --report report.json");
    assert_eq!(
        (run.status, sandbox.list("out/new")),
        (Some(1), vec!["a.json".to_owned(), "c.v2.json".to_owned()])
    );
    assert_eq!(sandbox.document("out/new/a.json").curves().next().unwrap().points().len(), 2);
    insta::assert_snapshot!(as_on_unix(format!("{}\n{}", run.stderr, sandbox.read("report.json"))));
}

/// Windows has its own separator, which JSON escapes, and its own words for a missing file.
fn as_on_unix(text: String) -> String {
    if !cfg!(windows) {
        return text;
    }
    let missing = std::io::Error::from_raw_os_error(2).to_string();
    text.replace(missing.trim_end_matches(" (os error 2)"), "No such file or directory")
        .replace(r"\\", "/")
        .replace("in\\", "in/")
        .replace("new\\", "new/")
}

#[test]
fn a_batch_into_its_own_folder_can_be_run_again_and_spares_other_work() {
    let sandbox = Sandbox::new();
    sandbox.write("in/README.txt", "Ribs 1 to 3, in mm\n");
    sandbox.write("in/empty.txt", "");
    for format in ["svg", "dxf", "json", "usd", "obj", "blender"] {
        for last in ["6,5", "7,7"] {
            sandbox.write("in/rib.csv", format!("0,0\n4,1\n{last}\n"));
            sandbox.ok(&format!("convert in --out-dir in --to {format} --report in/report.json"));
        }
        let made =
            sandbox.list("in").into_iter().filter(|name| name.starts_with("rib.") && name != "rib.csv");
        made.filter(|name| name != "rib.svg")
            .for_each(|name| fs::remove_file(sandbox.path("in").join(name)).unwrap());
    }
    let edited = sandbox.read("in/rib.svg").replacen("<svg ", "<svg inkscape:version=\"1.4\" ", 1);
    sandbox.write("in/rib.svg", &edited);
    fs::remove_file(sandbox.path("in/report.json")).unwrap();
    assert_eq!(
        (sandbox.run("convert in --out-dir in --to svg").status, sandbox.read("in/rib.svg")),
        (Some(1), edited)
    );
}

#[test]
fn subfolders_keep_their_structure_and_the_outputs_are_not_read_again() {
    let sandbox = Sandbox::new();
    for name in ["in/top.csv", "in/left/deep/one.csv", "in/right/one.csv", "in/.git/one.csv"] {
        sandbox.write(name, "0,0\n4,1\n");
    }
    for _ in 0..2 {
        sandbox.ok("convert in --recursive --out-dir in/out --to dxf");
    }
    assert_eq!(sandbox.list("in/out"), ["left", "right", "top.dxf"]);
    assert_eq!(sandbox.list("in/out/left/deep"), ["one.dxf"]);
}

#[cfg(unix)]
#[test]
fn an_interrupt_leaves_no_temporary_file() {
    // The file waits for the pipe, which nobody reads, so it is unfinished for as long as the test needs.
    let sandbox = Sandbox::new();
    sandbox.write("out/road.svg", "kept");
    let run = sandbox.shell(
        "mkfifo pipe.csv; splinecast convert fixtures/points/road.csv -o out/road.svg -o pipe.csv & \
         while kill -0 $! && ! ls -A out | grep -q tmp; do sleep 0.01; done; kill -TERM $!; wait $!",
    );
    assert_eq!((run.status, sandbox.list("out")), (Some(128 + 15), vec!["road.svg".to_owned()]));
    assert_eq!(sandbox.read("out/road.svg"), "kept");
}

#[test]
fn wildcards_that_no_shell_has_expanded_stand_for_their_files() {
    let sandbox = Sandbox::new();
    for name in ["in [1]/a.csv", "in [1]/b.csv", "in [1]/c.txt"] {
        sandbox.write(name, "0,0\n1,1\n");
    }
    sandbox.run_exactly(&["convert", "in [1]/*.csv", "--out-dir", "out", "--to", "svg"], &[]);
    assert_eq!(sandbox.list("out"), ["a.svg", "b.svg"]);
    assert!(sandbox.run("convert *.dxf -o out.svg").stderr.contains("*.dxf"));
}

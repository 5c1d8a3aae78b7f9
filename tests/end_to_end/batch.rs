//! Many files at once.

use crate::sandbox::Sandbox;

#[test]
fn one_bad_file_does_not_stop_the_rest_and_no_output_is_written_twice() {
    let sandbox = Sandbox::new();
    sandbox.write("in/a.csv", "0,0\n1,1\n");
    sandbox.write("in/a.txt", "0 0\n9 9\n5 3\n");
    sandbox.write("in/b.csv", "0,0\n1,x\n2,2\n");
    sandbox.write("in/c.v2.CSV", "0,0\n2,1\n");
    sandbox.write("in/notes.pdf", "not a drawing");
    let run = sandbox.run("convert in gone.csv --out-dir out/new --to json --report report.json");
    assert_eq!(
        (run.status, sandbox.list("out/new")),
        (Some(1), vec!["a.json".to_owned(), "c.v2.json".to_owned()])
    );
    assert_eq!(sandbox.document("out/new/a.json").curves().next().unwrap().points().len(), 2);
    insta::assert_snapshot!(format!("{}\n{}", run.stderr, sandbox.read("report.json")));
}

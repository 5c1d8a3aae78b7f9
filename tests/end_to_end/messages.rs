//! What the command says.

use std::fmt::Write;

use crate::sandbox::{Sandbox, files_under};

fn transcript(sandbox: &Sandbox, commands: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    commands.into_iter().fold(String::new(), |mut transcript, command| {
        let run = sandbox.run(command.as_ref());
        writeln!(
            transcript,
            "$ splinecast {}\n{}{}[{}]\n",
            command.as_ref(),
            run.stdout,
            run.stderr,
            run.status.unwrap()
        )
        .unwrap();
        transcript
    })
}

#[test]
fn help() {
    let help = transcript(&Sandbox::new(), ["--help", "convert --help", "formats"]);
    insta::assert_snapshot!(help.replace("splinecast.exe", "splinecast"));
}

#[test]
fn every_bad_fixture_is_refused_with_its_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("old.json", "old");
    let bad = files_under("fixtures").into_iter().filter(|path| path.contains("/bad/"));
    let commands: Vec<String> = bad.map(|path| format!("convert {path} -o old.json")).collect();
    let transcript = transcript(&sandbox, &commands);
    assert_eq!(
        (transcript.matches("\n[1]\n").count(), sandbox.read("old.json").as_str()),
        (commands.len(), "old")
    );
    insta::assert_snapshot!(transcript);
}

#[test]
fn requests_that_cannot_be_met() {
    let commands = [
        "convert fixtures/points/road.csv -o road.png",
        "convert fixtures/points/road.csv -o road.usdc",
        "convert fixtures/points/road.csv -o a.svg -o a.dxf --to three",
        "convert fixtures/points/road.csv -o a.svg -o a.svg",
        "convert fixtures/points -o a.svg",
        "convert fixtures/points/road.csv -o a.xlsx",
        "convert fixtures/points/road.csv -o - --to tsv",
        "convert fixtures/points/road.csv -o a.svg --tolerance -1",
        "convert fixtures/points/road.csv -o a.svg --tolerance 1mm",
        "convert fixtures/points/road.csv -o a.svg --to-unit mm",
        "convert fixtures/points/road.csv -o a.svg --as bezier --single",
        "convert fixtures/points/road.csv -o a.svg --tolerance 0.001 --precision 2",
        "convert fixtures/points/road.csv -o a.csv --tolerance 1e-20",
        "convert fixtures/points/road.csv -o a.csv --spacing 1e-9",
        "convert fixtures/points/road.csv -o a.svg --max-input 20",
        "convert fixtures/points/road.csv -o a.svg --max-points 5",
        "convert fixtures/points/road.csv -o a.svg --max-points 20",
        "convert fixtures/json/every-kind.json -o a.svg --layer cut",
        "convert fixtures/json/helix.json -o a.svg --strict",
    ];
    let sandbox = Sandbox::new();
    insta::assert_snapshot!(transcript(&sandbox, commands));
    assert_eq!(sandbox.list("."), [""; 0]);
}

#[test]
fn an_option_with_no_effect_is_a_warning() {
    let commands = [
        "convert fixtures/json/helix.json -o a.json --closed --dpi 72 --dxf-profile arcs --keep-coordinates --spacing 1",
        "convert fixtures/points/road.csv -o a.svg -o a.dxf --keep-coordinates --dxf-profile compatible --animate",
        "convert fixtures/json/helix.json -o a.dxf --plane xz",
        "convert fixtures/json/helix.json -o a.json --closed --quiet",
    ];
    insta::assert_snapshot!(transcript(&Sandbox::new(), commands));
}

#[cfg(unix)]
#[test]
fn a_file_cannot_steer_the_terminal_and_no_color_is_honoured() {
    let sandbox = Sandbox::new();
    sandbox.write("bad.csv", "0,0\n1,\x1B[2J\n2,2\n");
    let escapes = |settings| sandbox.shell(&format!("{settings} splinecast convert bad.csv -o a.svg")).stderr;
    let coloured = escapes("unset NO_COLOR; CLICOLOR_FORCE=1");
    assert!(
        coloured.contains("\x1B[31m") && !coloured.contains("\x1B[2J") && coloured.contains("\\u{1b}[2J"),
        "{coloured:?}"
    );
    assert!(!escapes("NO_COLOR=1 CLICOLOR_FORCE=1").contains('\x1B'));
}

#[test]
fn completions_and_the_manual_page_know_the_options() {
    let sandbox = Sandbox::new();
    assert!(
        ["bash", "zsh", "fish"]
            .iter()
            .all(|shell| sandbox.ok(&format!("completions {shell}")).stdout.contains("dxf-profile"))
    );
    let page = sandbox.ok("manual").stdout;
    assert!(
        [".TH splinecast 1", ".SH CONVERT", "dxf\\-profile", "EXIT STATUS"]
            .iter()
            .all(|part| page.contains(part))
    );
}

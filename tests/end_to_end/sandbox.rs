//! An empty folder to run the binary in.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use splinecast::{Document, Format, ReadOptions};

pub(crate) const BINARY: &str = env!("CARGO_BIN_EXE_splinecast");

pub(crate) fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The files under a folder of the repository, from its root, in the order of their names.
pub(crate) fn files_under(folder: &str) -> Vec<String> {
    let mut found = Vec::new();
    for entry in fs::read_dir(root().join(folder)).unwrap().map(Result::unwrap) {
        let path = format!("{folder}/{}", entry.file_name().to_str().unwrap());
        if entry.path().is_dir() { found.extend(files_under(&path)) } else { found.push(path) }
    }
    found.sort();
    found
}

pub(crate) fn read_document(path: &Path) -> Document {
    let bytes = fs::read(path).unwrap();
    let format = Format::detect(Some(path), &bytes).unwrap();
    splinecast::read(&bytes, format, &ReadOptions::default()).unwrap().document
}

pub(crate) struct Sandbox(tempfile::TempDir);

#[derive(Debug)]
pub(crate) struct Run {
    /// Nothing, if a signal ended it.
    pub(crate) status: Option<i32>,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Sandbox {
    /// It starts with a copy of `fixtures/`.
    pub(crate) fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        for path in files_under("fixtures") {
            sandbox.write(&path, fs::read(root().join(&path)).unwrap());
        }
        sandbox
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).unwrap()).into_owned()
    }

    pub(crate) fn document(&self, name: &str) -> Document {
        read_document(&self.path(name))
    }

    /// The names in a folder, but for `fixtures`.
    pub(crate) fn list(&self, folder: &str) -> Vec<String> {
        let names = fs::read_dir(self.path(folder))
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap());
        let mut names: Vec<String> = names.filter(|name| name != "fixtures").collect();
        names.sort();
        names
    }

    /// Runs the binary with `arguments`, which are apart by spaces.
    pub(crate) fn run(&self, arguments: &str) -> Run {
        self.run_with_input(arguments, "")
    }

    pub(crate) fn run_with_input(&self, arguments: &str, input: &str) -> Run {
        self.finish(Command::new(BINARY).args(arguments.split_whitespace()), input)
    }

    /// Runs the binary with arguments that may hold spaces, and with these variables in its environment.
    pub(crate) fn run_exactly(&self, arguments: &[&str], variables: &[(&str, &str)]) -> Run {
        self.finish(Command::new(BINARY).args(arguments).envs(variables.iter().copied()), "")
    }

    /// Runs the binary, which must succeed.
    #[track_caller]
    pub(crate) fn ok(&self, arguments: &str) -> Run {
        let run = self.run(arguments);
        assert_eq!(run.status, Some(0), "{arguments}\n{}", run.stderr);
        run
    }

    /// Runs a line of shell, with the binary on the path.
    #[cfg(unix)]
    pub(crate) fn shell(&self, line: &str) -> Run {
        let path =
            format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
        self.finish(Command::new("sh").args(["-c", line]).env("PATH", path), "")
    }

    fn finish(&self, command: &mut Command, input: &str) -> Run {
        command.current_dir(self.0.path()).env_remove("CLICOLOR_FORCE").env("COLUMNS", "110");
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run { status: output.status.code(), stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}

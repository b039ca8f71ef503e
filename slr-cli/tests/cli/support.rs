//! Runs the binary in a folder of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub(crate) const EXPRESSION: &str = "E -> E + T | T;\nT -> T * F | F;\nF -> ( E ) | id;\n";

/// A folder with one grammar file in it.
pub(crate) struct Project {
    folder: TempDir,
    file: String,
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Project {
    pub(crate) fn new(file: &str, content: impl AsRef<[u8]>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(file), content).unwrap();
        let file = file.to_owned();
        Self { folder, file }
    }

    pub(crate) fn text(content: impl AsRef<[u8]>) -> Self {
        Self::new("grammar.txt", content)
    }

    pub(crate) fn yacc(content: impl AsRef<[u8]>) -> Self {
        Self::new("grammar.y", content)
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// `slr COMMAND FILE OPTIONS..`, not yet started.
    pub(crate) fn command(&self, command: &str, options: &[&str]) -> Command {
        let mut slr = slr(&[command, &self.file]);
        slr.args(options).current_dir(&self.folder);
        slr
    }

    pub(crate) fn run(&self, command: &str, options: &[&str]) -> Outcome {
        finish(self.command(command, options), b"")
    }

    pub(crate) fn json(&self, command: &str, options: &[&str]) -> Value {
        self.run(command, &[options, &["--format", "json"]].concat())
            .json()
    }

    /// The productions after the first, and whatever was said about them.
    pub(crate) fn productions(&self) -> (Vec<String>, String) {
        let outcome = self.run("table", &["--format", "json"]).exited(0);
        (
            strings(&outcome.json()["productions"]).split_off(1),
            outcome.stderr,
        )
    }
}

impl Outcome {
    #[track_caller]
    pub(crate) fn exited(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}\n{}", self.stderr, self.stdout);
        self
    }

    #[track_caller]
    pub(crate) fn said(self, words: &str) -> Self {
        assert!(
            self.stderr.contains(words),
            "no {words:?} in:\n{}",
            self.stderr
        );
        self
    }

    #[track_caller]
    pub(crate) fn printed(self, words: &str) -> Self {
        assert!(
            self.stdout.contains(words),
            "no {words:?} in:\n{}",
            self.stdout
        );
        self
    }

    #[track_caller]
    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }
}

pub(crate) fn slr(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_slr"));
    command.args(arguments);
    command
}

/// Runs a command to its end, with `stdin` as its standard input.
pub(crate) fn finish(mut command: Command, stdin: &[u8]) -> Outcome {
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    // It may end without reading.
    _ = child.stdin.take().unwrap().write_all(stdin);
    let output = child.wait_with_output().unwrap();
    Outcome {
        status: output.status.code().expect("it was not killed"),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8_lossy(&output.stderr).into(),
    }
}

pub(crate) fn strings(list: &Value) -> Vec<String> {
    serde_json::from_value(list.clone()).unwrap()
}

pub(crate) fn workspace() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// A file of the corpus's `grammars` folder.
pub(crate) fn corpus_file(name: &str) -> String {
    let corpus = PathBuf::from(std::env::var_os("SLR_CORPUS").expect("SLR_CORPUS is set"));
    std::fs::read_to_string(corpus.join("grammars").join(name)).unwrap()
}

pub(crate) fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

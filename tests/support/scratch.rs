//! A crate that a test writes and builds, to use slr as a user's crate would.

#![allow(dead_code, reason = "each test uses a part of it")]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

pub(crate) struct Scratch(PathBuf);

impl Scratch {
    /// A crate of this edition, which knows the `slr` package as `dependency`.
    pub(crate) fn new(name: &str, edition: &str, dependency: &str) -> Self {
        let scratch = Self(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name));
        let mut folders = Path::new(env!("CARGO_MANIFEST_DIR")).ancestors();
        let project = folders.find(|it| it.join("Cargo.lock").exists()).unwrap();
        fs::create_dir_all(scratch.0.join("src")).unwrap();
        fs::copy(project.join("Cargo.lock"), scratch.0.join("Cargo.lock")).unwrap();
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = {edition:?}\n[workspace]\n\
             [dependencies]\n{dependency} = {{ package = \"slr\", path = {project:?} }}\n"
        );
        scratch.file("Cargo.toml", &manifest)
    }

    /// Adds to the `[dependencies]` at the end of the manifest, and downloads what is new.
    pub(crate) fn depending_on(self, lines: &str) -> Self {
        let manifest = fs::read_to_string(self.0.join("Cargo.toml")).unwrap();
        let scratch = self.file("Cargo.toml", &(manifest + lines));
        let mut fetch = Command::new(env!("CARGO"));
        let status = fetch
            .args(["fetch", "--quiet"])
            .current_dir(&scratch.0)
            .status();
        assert!(status.unwrap().success());
        scratch
    }

    pub(crate) fn file(self, path: &str, text: &str) -> Self {
        fs::write(self.0.join(path), text).unwrap();
        self
    }

    /// A file that Cargo wrote.
    pub(crate) fn built(&self, path: &str) -> String {
        fs::read_to_string(self.target().join(path)).unwrap()
    }

    /// All scratch crates share it, so that slr is built once.
    fn target(&self) -> PathBuf {
        self.0.with_file_name("scratch")
    }

    /// Runs Cargo, and gives its standard output. Panics if it fails.
    pub(crate) fn cargo(&self, arguments: &str) -> String {
        let output = self.run(arguments);
        let complaint = String::from_utf8_lossy(&output.stderr);
        assert!(
            output.status.success(),
            "in {}:\n{complaint}",
            self.0.display()
        );
        String::from_utf8(output.stdout).unwrap()
    }

    /// What the compiler says of a crate that must not build.
    pub(crate) fn errors(&self) -> String {
        let output = self.run("build");
        assert!(!output.status.success(), "{} builds", self.0.display());
        String::from_utf8(output.stderr).unwrap()
    }

    fn run(&self, arguments: &str) -> Output {
        Command::new(env!("CARGO"))
            .args(["--offline", "--quiet"])
            .args(arguments.split(' '))
            .env("CARGO_TARGET_DIR", self.target())
            .env("CARGO_PROFILE_DEV_DEBUG", "0")
            .current_dir(&self.0)
            .output()
            .unwrap()
    }
}

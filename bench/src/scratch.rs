//! Crates outside the workspace, built with Cargo's default profiles as a user's would be.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use crate::{Result, in_project, process};

/// A crate in the temporary folder, which is removed on drop.
pub struct Scratch {
    name: String,
    folder: PathBuf,
}

impl Scratch {
    /// `dependencies` are sections of the manifest. Their versions are those of the benchmark.
    pub fn new(name: &str, dependencies: &str) -> Result<Self> {
        let name = format!("scratch-{name}");
        let folder = env::temp_dir().join(format!("slr-{}-{name}", std::process::id()));
        fs::create_dir(&folder)?;
        let scratch = Self { name, folder };
        // Cargo builds a path dependency incrementally, but not one from Git or a registry.
        let manifest = format!(
            "[package]\nname = {:?}\nedition = \"2024\"\n[workspace]\n\
             [profile.dev.package.\"*\"]\nincremental = false\n{dependencies}",
            scratch.name
        );
        scratch.write("Cargo.toml", &manifest)?;
        scratch.copy("bench/Cargo.lock", "Cargo.lock")?;
        Ok(scratch)
    }

    pub fn slr_dependency() -> String {
        format!("[dependencies]\nslr = {{ path = {:?} }}\n", in_project(""))
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.folder.join(path)
    }

    pub fn write(&self, path: &str, text: &str) -> Result {
        let path = self.path(path);
        fs::create_dir_all(path.parent().unwrap_or(&self.folder))?;
        Ok(fs::write(path, text)?)
    }

    /// Copies a file of the repository.
    pub fn copy(&self, from: &str, to: &str) -> Result {
        self.write(to, &fs::read_to_string(in_project(from))?)
    }

    /// A Cargo command that builds into the crate's own folder.
    pub fn cargo(&self, arguments: &[&str]) -> Command {
        let mut cargo = cargo(&self.folder, &self.path("target"));
        cargo.args(arguments).arg("--offline");
        cargo
    }

    /// Forgets the build of this crate, but not those of its dependencies.
    pub fn forget_own_build(&self) -> Result {
        process::output(&mut self.cargo(&["clean", "--package", &self.name])).map(drop)
    }

    /// What [`Self::cargo`] built, with the profile `debug` or `release`.
    pub fn binary(&self, profile: &str) -> PathBuf {
        self.path("target").join(profile).join(&self.name)
    }

    pub fn release_binary(&self) -> Result<PathBuf> {
        release_binary(&self.folder, &self.name, &self.name)
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if let Err(error) = fs::remove_dir_all(&self.folder) {
            eprintln!("cannot remove {}: {error}", self.folder.display());
        }
    }
}

/// Builds a program. This is never timed, so it shares the benchmark's own build folder.
pub fn release_binary(workspace: &Path, package: &str, binary: &str) -> Result<PathBuf> {
    let benchmark = env::current_exe()?;
    let target = benchmark.ancestors().nth(2).ok_or("no build folder")?;
    let arguments = ["build", "--release", "--package", package];
    process::output(cargo(workspace, target).args(arguments))?;
    Ok(target.join("release").join(binary))
}

fn cargo(workspace: &Path, target: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(workspace).env("CARGO_TARGET_DIR", target);
    // A compiler cache would make a clean build no build at all.
    cargo.env("RUSTC_WRAPPER", "");
    cargo
}

//! Real files, and seeded mutations of them. The including test also has a `random` module.

#![allow(dead_code, reason = "each test uses a part of it")]

use std::collections::BTreeSet;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::random::Random;

pub(crate) fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

/// The files under `folders` that have one of `extensions`. A file with several links is found once.
pub(crate) fn files(
    folders: impl IntoIterator<Item = PathBuf>,
    extensions: &[&str],
) -> BTreeSet<PathBuf> {
    let mut found = BTreeSet::new();
    for folder in folders {
        for entry in entries(&folder) {
            let path = entry.path();
            if entry.file_type().unwrap().is_dir() {
                found.extend(files(vec![path], extensions));
            } else if extensions
                .iter()
                .any(|it| path.extension() == Some(it.as_ref()))
            {
                found.extend(path.canonicalize());
            }
        }
    }
    found
}

/// Those of the folders in `SLR_PYTHON_FILES`, or else of `/usr/lib/python3*`.
pub(crate) fn python_files() -> BTreeSet<PathBuf> {
    if let Some(folders) = env::var_os("SLR_PYTHON_FILES") {
        return files(env::split_paths(&folders), &["py"]);
    }
    let is_python = |it: &fs::DirEntry| it.file_name().to_string_lossy().starts_with("python3");
    let folders = entries("/usr/lib".as_ref()).filter(is_python);
    files(folders.map(|it| it.path()), &["py"])
}

fn entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    entries.map(Result::unwrap)
}

/// A place in `text` and what to put there. It deletes a token, inserts one or replaces one. A
/// quarter of new tokens touch their neighbours.
pub(crate) fn mutation(
    text: &str,
    tokens: &[Range<usize>],
    spellings: &[&str],
    random: &mut Random,
) -> (Range<usize>, String) {
    let old = tokens.get(random.below(tokens.len() + 1));
    let old = old.cloned().unwrap_or(text.len()..text.len());
    let gap = if random.one_in(4) { "" } else { " " };
    // A space at the start of a line would be a second mutation, where indentation counts.
    let starts_line = text[..old.start]
        .trim_end_matches([' ', '\t'])
        .ends_with('\n');
    let before = if starts_line { "" } else { gap };
    let new = [before, *random.pick(spellings), gap].concat();
    match random.below(3) {
        0 => (old, before.to_owned()),
        1 => (old.start..old.start, new),
        _ => (old, new),
    }
}

//! Finds other people's files, in the folders that an environment variable lists.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::Result;

/// The files with any of `extensions`, or `None` if `variable` is not set.
pub fn find(variable: &str, extensions: &[&str]) -> Result<Option<BTreeSet<PathBuf>>> {
    let Some(folders) = env::var_os(variable) else {
        return Ok(None);
    };
    let mut paths = BTreeSet::new();
    for folder in env::split_paths(&folders) {
        let found = search(&folder, extensions, &mut paths);
        found.map_err(|error| format!("{}: {error}", folder.display()))?;
    }
    Ok(Some(paths))
}

/// Paths are canonical, since Debian links one file into the folders of several versions.
fn search(path: &Path, extensions: &[&str], found: &mut BTreeSet<PathBuf>) -> Result {
    if fs::metadata(path)?.is_dir() {
        for entry in fs::read_dir(path)? {
            let path = entry?.path();
            if path.exists() {
                search(&path, extensions, found)?;
            }
        }
    } else if extensions
        .iter()
        .any(|it| path.extension() == Some(it.as_ref()))
    {
        found.insert(path.canonicalize()?);
    }
    Ok(())
}

//! Finds other people's files, in the folders that an environment variable lists.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::Result;
use crate::report::{self, Report};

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

/// Those of `texts` that slr and then `peer` accept. `report` says how many the others are.
pub fn accepted_by_both(
    report: &mut Report,
    kind: &str,
    mut texts: Vec<String>,
    peer: &str,
    accept: [fn(&str) -> bool; 2],
) -> Result<Vec<String>> {
    let (mut refused_by_us, mut refused_by_peer) = (0, 0);
    texts.retain(|text| {
        let [we_accept, peer_accepts] = accept.map(|accepts| accepts(text));
        refused_by_us += usize::from(!we_accept);
        refused_by_peer += usize::from(!peer_accepts);
        we_accept && peer_accepts
    });
    if texts.is_empty() {
        return Err(format!("there are no valid {kind} files").into());
    }
    report.paragraph(format!(
        "{} {kind} files, of {} in all. Refused, and so not counted: {refused_by_us} by slr, \
         {refused_by_peer} by {peer}.",
        texts.len(),
        report::size(texts.iter().map(String::len).sum()),
    ));
    Ok(texts)
}

//! Replaces a file's contents all at once, or not at all.

use std::fs::{self, File, Metadata};
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// Writes `new` beside the file at `path`, which must still hold `old`, and renames it over that
/// file. A symbolic link is followed, and stays a link.
pub(crate) fn replace(path: &Path, old: &[u8], new: &[u8]) -> Result<()> {
    let path = path.canonicalize()?;
    let metadata = fs::metadata(&path)?;
    ensure!(metadata.is_file(), "it is not a plain file");
    ensure!(!metadata.permissions().readonly(), "it is read-only");
    // The right to rename is the folder's, and must not get round the file's own.
    File::options().write(true).open(&path)?;
    let folder = path.parent().context("it is in no folder")?;
    let mut copy = (tempfile::Builder::new()
        .prefix(".slr-fix-")
        .tempfile_in(folder))
    .context("no file can be made beside it")?;
    copy.write_all(new)?;
    keep_identity(copy.as_file(), &metadata)?;
    copy.as_file().set_permissions(metadata.permissions())?;
    copy.as_file().sync_all()?;
    ensure!(fs::read(&path)? == old, "it has changed since it was read");
    copy.persist(&path)?;
    Ok(())
}

#[cfg(unix)]
fn keep_identity(copy: &File, original: &Metadata) -> Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    ensure!(
        original.nlink() == 1,
        "its other hard links would keep the old text: apply the diff of `--dry-run` instead"
    );
    let (owner, ours) = ((original.uid(), original.gid()), copy.metadata()?);
    if owner != (ours.uid(), ours.gid()) {
        fchown(copy, Some(owner.0), Some(owner.1))
            .context("it would change its owner: apply the diff of `--dry-run` instead")?;
    }
    Ok(())
}

#[cfg(not(unix))]
fn keep_identity(_: &File, _: &Metadata) -> Result<()> {
    Ok(())
}

//! Delivers the file that `report` or `import` made.

use std::io::Write;
use std::path::Path;

use anyhow::{Context, anyhow};

use crate::arguments::{Format, OutputOptions};
use crate::job::{Job, Result, is_standard_stream};
use crate::print::json::Object;

/// `inputs` are the files that were read, and must not be overwritten.
pub(super) fn deliver(
    job: &Job,
    options: &OutputOptions,
    inputs: &[&Path],
    content: &str,
    out: &mut dyn Write,
) -> Result {
    let path = options
        .output
        .as_deref()
        .filter(|it| !is_standard_stream(it));
    if let Some(path) = path {
        let existing = path.canonicalize().ok();
        if existing.is_some() && inputs.iter().any(|it| it.canonicalize().ok() == existing) {
            return Err(anyhow!("{} is an input, and is not overwritten", path.display()).into());
        }
        std::fs::write(path, content)
            .with_context(|| format!("cannot write {}", path.display()))?;
    }
    if options.format == Format::Json {
        let mut object = Object::new(out);
        object.field("output", path.map(|it| it.to_string_lossy()))?;
        object.field("content", path.is_none().then_some(content))?;
        object.rows("diagnostics", job.diagnostics_as_json())?;
        object.finish()?;
    } else if path.is_none() {
        out.write_all(content.as_bytes())?;
    }
    Ok(())
}

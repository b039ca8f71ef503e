//! `slr fix`

use std::io::{self, Write};

use annotate_snippets::Level;
use anyhow::{Context, ensure};
use similar::TextDiff;
use slr_core::lr::{self, Analysis};
use slr_core::values::diagnostic::{Diagnostic, counted};
use slr_core::values::grammar::Dialect;

use crate::arguments::Format;
use crate::fix::{Fix, Outcome, mend, save};
use crate::job::{self, Job, Loaded, Result, is_standard_stream};
use crate::print::escape::visible;
use crate::print::json::Object;
use crate::print::summary;
use crate::read::Source;

/// A plan has a budget, so a large grammar may need more than one.
const MAX_PLANS: usize = 16;

pub(super) fn run(job: &mut Job, dry_run: bool, format: Format, out: &mut dyn Write) -> Result {
    check_usage(job, dry_run)?;
    let (original, choices) = (job.source.clone(), choices(job)?);
    let (mut fixes, mut is_unwritable) = (Vec::new(), false);
    for &choice in &choices {
        for _ in 0..MAX_PLANS {
            let source = &job.source;
            let plan = || {
                let (loaded, analysis) = analysed(source, choice, &mut Vec::new())?;
                Some(mend(source, choice, &loaded, &analysis))
            };
            let outcome = job.console.during("trying fixes", plan);
            is_unwritable |= matches!(outcome, Some(Outcome::Unwritable));
            let Some(Outcome::Mended(mended)) = outcome else {
                break;
            };
            job.source = mended.source;
            fixes.extend(mended.fixes);
        }
    }
    let is_written = !dry_run && !fixes.is_empty();
    if is_written {
        save::replace(&job.options.file, &original.bytes, &job.source.bytes)
            .with_context(|| format!("cannot write {}, which is left as it was", original.name))?;
    }
    let summaries: Vec<String> = choices.iter().filter_map(|&it| judge(job, it)).collect();
    job.print_diagnostics();
    if is_unwritable {
        let note =
            "the way this file is written leaves no safe place for some fixes: make them by hand";
        job.console.message(Level::NOTE, note);
    }
    let diff = diff(&original, &job.source);
    if format == Format::Json {
        let mut object = Object::new(out);
        object.field("written", is_written)?;
        object.rows("fixes", fixes.iter().map(Fix::json))?;
        object.field("diff", diff)?;
        object.rows("diagnostics", job.diagnostics_as_json())?;
        return Ok(object.finish()?);
    }
    fixes.iter().try_for_each(|fix| describe(fix, out))?;
    let name = visible(&original.name);
    match (fixes.len(), dry_run) {
        (0, _) => writeln!(out, "{name} is unchanged")?,
        (count, false) => writeln!(out, "made {} to {name}", counted(count, "change"))?,
        (_, true) => return Ok(write!(out, "{diff}")?),
    }
    Ok(summaries.iter().try_for_each(|it| writeln!(out, "{it}"))?)
}

fn check_usage(job: &Job, dry_run: bool) -> anyhow::Result<()> {
    let name = &job.source.name;
    ensure!(
        job.source.dialect != Dialect::Lalrpop,
        "LALRPOP has no precedence lines to add to {name}: run `slr import` on it, and fix the result"
    );
    ensure!(
        job.options.algorithm.is_none(),
        "`slr fix` mends {name} for the algorithm that the file names: write `%algorithm` there"
    );
    ensure!(
        dry_run || !is_standard_stream(&job.options.file),
        "standard input cannot be changed in place: name a file, or add `--dry-run`"
    );
    Ok(())
}

/// The grammar that was asked for, or else all that the file holds.
fn choices(job: &Job) -> anyhow::Result<Vec<Option<usize>>> {
    let read = |choice| job.source.read(choice, &mut Vec::new());
    let first = read(job.options.grammar)?;
    let is_unreadable = first.damaged && first.rules.is_empty();
    if job.options.grammar.is_some() || is_unreadable {
        return Ok(vec![job.options.grammar]);
    }
    // Only a file that is no Rust at all has an unreadable grammar at every number.
    Ok((1..).map(Some).take_while(|&it| read(it).is_ok()).collect())
}

fn analysed(
    source: &Source,
    choice: Option<usize>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<(Loaded, Analysis)> {
    let file = source.read(choice, diagnostics).ok()?;
    let loaded = job::load(file, diagnostics)?;
    let analysis = lr::analyse(&loaded.grammar, loaded.grammar.algorithm.value);
    Some((loaded, analysis.map_err(|it| diagnostics.push(it)).ok()?))
}

/// Reports what is still wrong with a grammar, and sums up its table if it has one.
fn judge(job: &mut Job, choice: Option<usize>) -> Option<String> {
    let mut diagnostics = Vec::new();
    let analysed = analysed(&job.source, choice, &mut diagnostics);
    job.diagnostics.append(&mut diagnostics);
    let (loaded, analysis) = analysed?;
    job.diagnose(&loaded, &analysis);
    Some(summary::table(&loaded.grammar, &analysis))
}

fn describe(fix: &Fix, out: &mut dyn Write) -> io::Result<()> {
    for (at, line) in fix.description.lines().enumerate() {
        let label = if at == 0 { "fix:" } else { "" };
        writeln!(out, "{label:<5}{}", visible(line))?;
    }
    Ok(())
}

/// A unified diff, of the bytes themselves if they are UTF-8, so that `patch` can apply it.
fn diff(old: &Source, new: &Source) -> String {
    let [before, after] = [old, new].map(|it| match str::from_utf8(&it.bytes) {
        Ok(text) if !text.contains('\0') => text,
        _ => &it.text,
    });
    let diff = TextDiff::from_lines(before, after);
    diff.unified_diff().header(&old.name, &new.name).to_string()
}

//! Turns the plan for a grammar's conflicts into changes to its file.
//!
//! `splice` writes each edit as text, in the manner that `layout` finds around it, and `encoding`
//! carries that over to the file's bytes. None of them is trusted: the result is read again, and
//! `verify` holds it against the grammar that the plan was tried on.

mod encoding;
mod layout;
mod rules;
pub(crate) mod save;
mod splice;
mod verify;

use serde_json::{Value, json};
use slr_core::explain::{self, Rewrites, Speller};
use slr_core::lr::Analysis;
use slr_core::values::grammar::Dialect;

use self::encoding::Encoding;
use self::splice::Splice;
use crate::job::Loaded;
use crate::print::diagnostic::Locator;
use crate::read::Source;

/// What can be done about the conflicts of one grammar.
pub(crate) enum Outcome {
    /// There is no fix that could be made without its author.
    Nothing,
    /// There is, but not in a way that the file would be read back as meant.
    Unwritable,
    Mended(Box<Mended>),
}

pub(crate) struct Mended {
    /// The file with every fix made.
    pub source: Source,
    pub fixes: Vec<Fix>,
    /// That of the file before.
    encoding: Encoding,
}

pub(crate) struct Fix {
    /// What it does and decides, in the words of the errors.
    pub description: String,
    decisions: Vec<String>,
    is_guess: bool,
    splices: Vec<Splice>,
}

/// Mends the grammar that `choice` picks in `source`, and that gave `loaded`.
pub(crate) fn mend(
    source: &Source,
    choice: Option<usize>,
    loaded: &Loaded,
    analysis: &Analysis,
) -> Outcome {
    let Loaded { file, grammar, .. } = loaded;
    let attempts: &[Rewrites] = match source.dialect {
        _ if analysis.table.is_as_expected(grammar) => &[],
        Dialect::Rust | Dialect::Text => &[Rewrites::KeepingActions, Rewrites::None],
        // Its actions count symbols by position, and it has no `%inline`.
        Dialect::Yacc => &[Rewrites::None],
        Dialect::Lalrpop => &[],
    };
    let mut outcome = Outcome::Nothing;
    for &rewrites in attempts {
        let plan = explain::plan(file, grammar, analysis, rewrites);
        if plan.fixes.is_empty() {
            break;
        }
        let speller = Speller {
            file,
            grammar,
            algorithm: analysis.algorithm,
            plan: &plan,
        };
        match carry_out(source, choice, &speller) {
            Some(mended) => return Outcome::Mended(Box::new(mended)),
            None => outcome = Outcome::Unwritable,
        }
    }
    outcome
}

fn carry_out(source: &Source, choice: Option<usize>, speller: &Speller) -> Option<Mended> {
    let splices = splice::splices(&source.text, speller)?;
    let mut in_order: Vec<&Splice> = splices.iter().flatten().collect();
    in_order.sort_by_key(|it| it.span);
    let encoding = Encoding::of(&source.bytes, &source.text)?;
    let edited = source
        .with_bytes(encoding.spliced(&source.bytes, &in_order))
        .ok()?;
    let is_right = edited.text == splice::spliced(&source.text, &in_order)
        && verify::is_as_planned(&edited, choice, &source.text, &speller.plan.file);
    let fixes = speller
        .plan
        .fixes
        .iter()
        .zip(splices)
        .map(|(fix, splices)| Fix {
            description: speller.fix(fix, usize::MAX),
            decisions: fix.decisions.clone(),
            is_guess: fix.is_guess,
            splices,
        });
    is_right.then(|| Mended {
        source: edited,
        fixes: fixes.collect(),
        encoding,
    })
}

impl Fix {
    pub(crate) fn json(&self) -> Value {
        json!({"description": self.description, "decides": self.decisions, "guess": self.is_guess})
    }
}

impl Mended {
    /// Each fix with its edits to `original`, the file that was mended.
    pub(crate) fn json(&self, original: &Source) -> Vec<Value> {
        let locator = Locator::new(original);
        let edit = |splice: &Splice| {
            let (start, end) = (splice.span.start, splice.span.end);
            let ((line, column), (end_line, end_column)) =
                (locator.place(start), locator.place(end));
            json!({
                "span": [self.encoding.offset(start), self.encoding.offset(end)],
                "line": line,
                "column": column,
                "end_line": end_line,
                "end_column": end_column,
                "text": splice.text.replace('\n', self.encoding.line_end(start)),
            })
        };
        let with_edits = |fix: &Fix| {
            let mut object = fix.json();
            object["edits"] = fix.splices.iter().map(edit).collect();
            object
        };
        self.fixes.iter().map(with_edits).collect()
    }
}

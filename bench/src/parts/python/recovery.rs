//! Python files that are each broken by one token.

use std::ops::Range;

use harness::clock;
use harness::random::Random;
use slr::{ErrorKind, Repair};

use super::syntax::grammar::GRAMMAR;
use super::syntax::{Arena, recover};
use super::{files, parse};
use crate::Result;
use crate::parts::recovery::Tally;
use crate::report::{Goal, Report};

/// Some text for each terminal that stands by itself, and whose text is not its name.
const OPERANDS: [(&str, &str); 7] = [
    ("Name", "x"),
    ("Integer", "1"),
    ("Float", "1.5"),
    ("Imaginary", "1j"),
    ("String", "'s'"),
    ("Bytes", "b's'"),
    ("Match", "match"),
];

/// The same for the parts of an f-string. Its text is spelled by its terminal's name.
const PARTS: [(&str, &str); 14] = [
    ("FQuote", "f\""),
    ("FTick", "f'"),
    ("FQuotes", "f\"\"\""),
    ("FTicks", "f'''"),
    ("RfQuote", "rf\""),
    ("RfTick", "rf'"),
    ("RfQuotes", "rf\"\"\""),
    ("RfTicks", "rf'''"),
    ("Quote", "\""),
    ("Tick", "'"),
    ("Quotes", "\"\"\""),
    ("Ticks", "'''"),
    ("FieldOpen", "{"),
    ("Conversion", "!r"),
];

pub fn run(report: &mut Report) -> Result {
    let files = files(report)?;
    if files.is_empty() {
        return Ok(());
    }
    let (mut tally, mut random, spellings) = (Tally::default(), Random::new(1), spellings());
    let (mut mistakes, mut grammatical) = (0, 0);
    for file in &files {
        for text in break_three_ways(file, &spellings, &mut random) {
            mistakes += 1;
            let arena = Arena::default();
            let ((_, errors), time) = clock::timed(|| recover(&text, &arena));
            if matches!(&errors[..], [only] if only.kind() == ErrorKind::Action) {
                grammatical += 1;
                continue;
            }
            let edits = Vec::from_iter(errors.iter().map(|it| it.repairs().len()));
            tally.note(&edits, time, || parse(&mended(&text, &errors)).is_some());
        }
    }
    report.paragraph(format!(
        "Of {mistakes} mistakes, {} make a syntax error. Another {grammatical} are refused only by an \
         action, as `f() = 1` is, and are not counted.",
        tally.count()
    ));
    report.table(&Tally::COLUMNS, [tally.row("slr, `examples/python`")]);
    let share = |least| Goal::at_least(least).unit("%");
    let [repaired, one_error] = tally.shares();
    report.target("Broken Python files repaired", repaired, share(99.0));
    report.target("Broken Python files with one error", one_error, share(95.0));
    Ok(())
}

/// Python's tokens and some line breaks in a seeded random order, to fill `bytes`.
pub fn noise(bytes: usize) -> String {
    let (mut random, mut text, spellings) = (Random::new(1), String::new(), spellings());
    while text.len() < bytes {
        text += *random.pick(&spellings);
        text += *random.pick(&[" ", " ", " ", " ", " ", " ", "\n", "\n  "]);
    }
    text
}

/// `file` with one token deleted, with one inserted, and with one replaced. Each place, and each
/// terminal to put in, is as likely as any other.
fn break_three_ways(file: &str, spellings: &[&str], random: &mut Random) -> Vec<String> {
    let tokens = peers::ruff::tokens(file);
    if tokens.is_empty() {
        return Vec::new();
    }
    let mistake = |(deletes, inserts): (bool, bool)| {
        let Range { start, end } = *random.pick(&tokens);
        let inserted = if inserts { random.pick(spellings) } else { "" };
        let mut text = Writer::default();
        text.copy(&file[..start]);
        text.put(inserted);
        text.copy(&file[if deletes { end } else { start }..]);
        text.done
    };
    Vec::from([(true, false), (false, true), (true, true)].map(mistake))
}

/// Some text for each terminal that stands by itself.
fn spellings() -> Vec<&'static str> {
    let is_literal = |it: &&str| *it != "$" && !it.starts_with(char::is_uppercase);
    let others = OPERANDS.map(|it| it.1).into_iter();
    let literals = GRAMMAR.terminals().filter(is_literal);
    Vec::from_iter(literals.chain(others).chain(["None", "True", "False"]))
}

/// `text` after the repairs of `errors`.
fn mended(text: &str, errors: &[slr::Error]) -> String {
    let (mut mended, mut done) = (Writer::default(), 0);
    for repair in errors.iter().flat_map(slr::Error::repairs) {
        let (terminal, inserted) = match *repair {
            Repair::Insert { terminal, .. } => (Some(terminal), spelling(terminal)),
            Repair::Delete { terminal, .. } => (terminal, ""),
            _ => unreachable!("there are two kinds of repair"),
        };
        if matches!(terminal, Some("Newline" | "Indent" | "Dedent")) {
            return laid_out(text);
        }
        mended.copy(&text[done..repair.span().start]);
        mended.put(inserted);
        done = repair.span().end;
    }
    mended.copy(&text[done..]);
    mended.done
}

/// The repaired tokens of `text` in new lines, since one edit of a block moves all of its lines.
fn laid_out(text: &str) -> String {
    let (tree, _) = GRAMMAR.recover_tree(text);
    let (mut lines, mut depth) = (String::new(), 0);
    for token in tree
        .tokens()
        .filter(|it| !it.is_skipped() && !it.is_deleted())
    {
        match token.name() {
            "Newline" => lines += "\n",
            "Indent" => depth += 1,
            "Dedent" => depth -= 1,
            name => {
                lines += &" ".repeat(if lines.ends_with('\n') { depth } else { 0 });
                lines += if token.is_inserted() {
                    spelling(name)
                } else {
                    token.text()
                };
                lines += " ";
            }
        }
    }
    lines
}

fn spelling(terminal: &str) -> &str {
    let sample = OPERANDS.iter().chain(&PARTS).find(|it| it.0 == terminal);
    sample.map_or(terminal, |it| it.1)
}

/// Edits text so that a new token runs into neither neighbour, and indentation stays as it is.
#[derive(Default)]
struct Writer {
    done: String,
    /// Whether the first token of the line has just been deleted.
    drops_blanks: bool,
}

impl Writer {
    fn copy(&mut self, text: &str) {
        self.done += match self.drops_blanks {
            true => text.trim_start_matches([' ', '\t']),
            false => text,
        };
    }

    /// Adds `token`, or makes up for a deleted one if it is empty.
    fn put(&mut self, token: &str) {
        let before = self.done.trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with('\n');
        self.drops_blanks = starts_line && token.is_empty();
        self.done += if starts_line { "" } else { " " };
        self.done += token;
        self.done += if token.is_empty() { "" } else { " " };
    }
}

//! `slr generate`

use std::io::{self, Write};

use annotate_snippets::Level;
use serde_json::Value;
use slr_core::lr;
use slr_core::values::diagnostic::{Diagnostic, counted};
use slr_core::values::grammar::ProductionId;

use crate::arguments::{Format, GenerateOptions};
use crate::generate::{Generator, MAX_LENGTH, Sentence};
use crate::job::{Failure, Job, Result};
use crate::parser::Parser;
use crate::print::json::Object;
use crate::print::names::Names;

/// With no `--count`, random sentences make up this number.
const FEWEST: usize = 10;
/// How many unused productions a message lists.
const MAX_LISTED: usize = 8;

pub(super) fn run(job: &mut Job, options: &GenerateOptions, out: &mut dyn Write) -> Result {
    let loaded = job.load()?;
    let analysis = job.analyse(&loaded.grammar)?;
    lr::check(&loaded.grammar, &analysis, &mut job.diagnostics);
    if job.has_errors() {
        return Err(Failure::FaultyGrammar);
    }
    if !analysis.table.is_as_expected(&loaded.grammar) {
        let message =
            "this grammar has conflicts: these are sentences for `slr parse --allow-conflicts`";
        job.console.message(Level::WARNING, message);
    }
    let parser = Parser::new(&loaded, &analysis);
    if parser.lexer.is_none() {
        let note = "without your lexer, sentences are written as names of terminals";
        job.console.message(Level::NOTE, note);
    }
    let mut generator = Generator::new(&parser, options.seed);
    let most = options.count.unwrap_or(usize::MAX);
    let (sentences, is_cut_short) = job.console.during("making sentences", || {
        let mut sentences = generator.covering(most);
        let (covering, count) = (sentences.len(), options.count.unwrap_or(FEWEST));
        sentences
            .extend(std::iter::from_fn(|| generator.random()).take(count.saturating_sub(covering)));
        (sentences, covering == most)
    });
    if sentences.is_empty() && !is_cut_short {
        let error = no_sentence(job, &parser);
        job.diagnostics.push(error);
        return Err(Failure::FaultyGrammar);
    }
    if !is_cut_short {
        note_unused(job, &parser, &generator);
    }
    if options.count.is_some_and(|count| sentences.len() < count) {
        let note = format!(
            "only {} could be found",
            counted(sentences.len(), "different sentence")
        );
        job.console.message(Level::NOTE, &note);
    }
    if options.format == Format::Json {
        let mut object = Object::new(out);
        object.rows(
            "sentences",
            sentences.iter().map(|it| {
                str::from_utf8(&it.text).map_or_else(|_| it.text.clone().into(), Value::from)
            }),
        )?;
        let unused = generator
            .unused()
            .map(|it| loaded.grammar.production_text(it));
        object.rows("unused", unused.map(Value::from))?;
        return Ok(object.finish()?);
    }
    Ok(lines(job, &sentences, out)?)
}

/// If one sentence needs an escape, all are escaped, so that a reader can treat them alike.
fn lines(job: &Job, sentences: &[Sentence], out: &mut dyn Write) -> io::Result<()> {
    let breaks_line = |character: char| character.is_control() && character != '\t';
    let is_plain =
        |it: &Sentence| str::from_utf8(&it.text).is_ok_and(|it| !it.contains(breaks_line));
    if sentences.iter().all(is_plain) {
        return (sentences.iter())
            .try_for_each(|it| out.write_all(&it.text).and_then(|()| writeln!(out)));
    }
    let note = "some sentences hold a line break or something unprintable, \
                so all are escaped as for `printf %b`; `--format json` has the same texts";
    job.console.message(Level::NOTE, note);
    for sentence in sentences {
        for chunk in sentence.text.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '\\' | '\n' | '\r' => write!(out, "{}", character.escape_default())?,
                    _ if breaks_line(character) => hex(character.to_string().as_bytes(), out)?,
                    _ => write!(out, "{character}")?,
                }
            }
            hex(chunk.invalid(), out)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn hex(bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    bytes.iter().try_for_each(|it| write!(out, "\\x{it:02x}"))
}

fn no_sentence(job: &Job, parser: &Parser) -> Diagnostic {
    let message =
        format!("no sentence of up to {MAX_LENGTH} tokens was found that the parser accepts");
    let error = Diagnostic::error(parser.grammar.starts[0].span, message);
    match parser.function_names(&job.source) {
        Some(names) => error.note(format!(
            "`slr` cannot run {names}, so such tokens are left out"
        )),
        None => error
            .note("precedence may rule them all out, or the lexer may read their tokens as others"),
    }
}

fn note_unused(job: &Job, parser: &Parser, generator: &Generator) {
    let names = Names::new(parser.grammar);
    let (out_of_reach, not_found): (Vec<ProductionId>, _) = generator
        .unused()
        .partition(|&it| generator.is_out_of_reach(it));
    let mut needs = String::from("`$error` or another start symbol");
    if let Some(functions) = parser.function_names(&job.source) {
        needs = format!("{needs}, or a token of {functions}, which `slr` cannot run");
    }
    let reasons = [
        (out_of_reach, format!("each needs {needs}")),
        (
            not_found,
            "precedence, a conflict or the lexer stands in the way".into(),
        ),
    ];
    for (productions, reason) in reasons.iter().filter(|it| !it.0.is_empty()) {
        let count = counted(productions.len(), "production");
        job.console
            .message(Level::NOTE, &format!("no sentence uses {count}: {reason}"));
        for &production in productions.iter().take(MAX_LISTED) {
            job.console
                .line(&format!("      {}", names.production(production)));
        }
        if productions.len() > MAX_LISTED {
            job.console
                .line("      and more, which `--format json` lists");
        }
    }
}

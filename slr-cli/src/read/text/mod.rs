//! Reads rules as textbooks and specifications print them, and rewrites them in the notation.
//!
//! ```text
//! scan      the text, cut into pieces
//! layout    where each rule starts, and `endings` where it ends
//! ebnf      whether brackets and signs are operators, and if so what they mean
//! packed, slash, ranges, empty    one convention each, applied to the rules' pieces
//! names     the words that head no rule
//! spell     the notation's tokens
//! ```
//!
//! Each convention is decided from the whole file, and named in a note. Where a form still has two
//! readings, a warning says which was taken and how to get the other. Every token keeps the span
//! of the text that it came from.

mod annotations;
mod augmented;
mod doubts;
mod ebnf;
mod empty;
mod endings;
mod findings;
mod foreign;
mod formal;
mod heads;
mod labels;
mod layout;
mod names;
mod packed;
mod piece;
mod ranges;
mod scan;
mod slash;
mod spell;
mod statement;

use slr_core::notation;
use slr_core::values::diagnostic::Diagnostic;
use slr_core::values::grammar::Dialect;
use slr_core::values::syntax::File;
use slr_core::values::token::Token;

use self::findings::Findings;
use self::layout::Layout;
use self::piece::Style;
use self::statement::{Statement, rules};

/// Reads a text file, or gives `None` after an error. `notes` takes what was assumed of it.
pub(super) fn read(
    text: &str,
    extension: &str,
    is_augmented: bool,
    notes: &mut Vec<String>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<File> {
    if let Some(refusal) = foreign::refusal(extension, text) {
        diagnostics.push(refusal);
        return None;
    }
    let mut findings = Findings::new(diagnostics);
    let file = rules_of(text, extension, is_augmented, &mut findings);
    notes.extend(findings.into_notes());
    file
}

fn rules_of(
    text: &str,
    extension: &str,
    is_augmented: bool,
    findings: &mut Findings,
) -> Option<File> {
    let mut layout = Layout::new(&scan::scan(text, Style::Ebnf));
    let style = ebnf::style(&layout.statements, extension, text);
    if style == Style::Plain {
        layout = Layout::new(&scan::scan(text, style));
    }
    let mut statements = layout.checked(findings)?;
    annotations::warn_of_actions(&statements, findings);
    endings::settle(&mut statements, style, findings);
    if findings.has_errors() {
        return None;
    }
    empty::settle_leading_bars(text, &mut statements, style, findings);
    let tokens = match style {
        Style::Ebnf => ebnf_tokens(text, &mut statements, findings),
        Style::Plain => plain_tokens(&mut statements, findings),
    };
    if findings.has_errors() {
        return None;
    }
    let mut file = notation::read(&tokens, Dialect::Text, findings.diagnostics);
    if !findings.has_errors() {
        augmented::settle(&mut file, &statements, style, is_augmented, findings);
    }
    Some(file)
}

fn plain_tokens(statements: &mut [Statement], findings: &mut Findings) -> Vec<Token> {
    if !rules(statements).any(Statement::uses_notation) {
        annotations::warn_of_subscripts(statements, findings);
        packed::split(statements, findings);
        slash::settle(statements, findings);
    }
    if !rules(statements).any(Statement::has_action) {
        ranges::expand(statements, findings);
    }
    empty::mark(statements, findings);
    doubts::warn(statements, findings);
    let terminals = names::terminals(statements, Style::Plain, findings);
    spell::tokens(statements, &terminals, findings)
}

fn ebnf_tokens(text: &str, statements: &mut [Statement], findings: &mut Findings) -> Vec<Token> {
    findings.assume("EBNF, where brackets and signs that are not quoted are operators");
    if scan::has_plain_backslash(text) {
        findings.assume("a backslash stands for itself");
    }
    annotations::warn_of_subscripts(statements, findings);
    ranges::make_classes(statements);
    empty::mark(statements, findings);
    let terminals = names::terminals(statements, Style::Ebnf, findings);
    ebnf::tokens(text, statements, &terminals, findings)
}

//! Splits `aSbS` into symbols, in a file whose rules are named by single letters.

use std::collections::HashSet;

use slr_core::values::diagnostic::Span;
use slr_core::values::token::TokenKind;

use super::empty;
use super::findings::Findings;
use super::piece::{Kind, PRIMES, Piece, only_character, plain_primes, prefix};
use super::statement::{Statement, declared, rule_names, rules_mut, symbols};

/// The terminals that textbooks spell with several letters even where they pack.
const WORDS: [&str; 22] = [
    "id", "num", "int", "real", "float", "char", "bool", "digit", "number", "const", "if", "then",
    "else", "while", "do", "begin", "end", "and", "or", "not", "true", "false",
];

pub(super) fn split(statements: &mut [Statement], findings: &mut Findings) {
    let is_letter = |name: &str| {
        only_character(name.trim_end_matches(|it| it == '\'' || is_index(it)))
            .is_some_and(char::is_uppercase)
    };
    let declared = declared(statements);
    let parts_of = |piece| parts(piece, &declared);
    // Beside a rule `S1` and a terminal `1`, the word `0S1` has two readings.
    let is_digits = |part: &str| !part.starts_with(char::is_uppercase) && part.contains(is_index);
    let is_unclear = || {
        rule_names(statements).any(|it| it.contains(|it: char| it.is_ascii_digit()))
            && symbols(statements).flat_map(parts_of).any(is_digits)
    };
    if !rule_names(statements).all(is_letter) || is_unclear() {
        return;
    }
    let is_rule = |part: &&str| declared.contains(&plain_primes(part));
    let shows_packing = |parts: Vec<&str>| {
        let mut capitals = parts.iter().filter(|it| it.starts_with(char::is_uppercase));
        parts.len() > 1 && parts.iter().any(is_rule) && capitals.all(is_rule) && !is_prose(&parts)
    };
    if !symbols(statements).map(parts_of).any(shows_packing) {
        return;
    }
    findings.assume("symbols are packed, as in `aSb`");
    let all_parts = symbols(statements).flat_map(parts_of);
    let quoted = symbols(statements).filter_map(Piece::quoted);
    let letters = all_parts.chain(quoted).filter_map(only_character).collect();
    for rule in rules_mut(statements) {
        rule.rewrite(|body, at| {
            let mut piece = body[at].clone();
            let is_prec = |at: usize| at > 0 && body[at].text == "prec" && body[at - 1].is('%');
            if is_prec(at) || is_prec(at.saturating_sub(1)) {
                return None;
            }
            // In `SS+` and `(S)*` the sign is a terminal, and no operator.
            piece.touches_previous &= at > 0 && body[at - 1].sign().is_some();
            let mut symbols = Vec::new();
            for part in parts(&piece, &declared) {
                symbols.extend(split_run(part, &letters, piece.span, findings));
            }
            Some((in_place_of(piece, &symbols), 1))
        });
    }
}

/// A word's capitals, each with its index and primes, and the runs between them. Nothing if it
/// stays as it is.
fn parts<'text>(piece: &Piece<'text>, declared: &HashSet<String>) -> Vec<&'text str> {
    let is_free = |it: &&str| !declared.contains(*it) && !empty::may_be_meant_by(it);
    let is_styled = piece.text.contains(['\\', '<', '*']);
    if piece
        .bare()
        .filter(|it| is_free(it) || it.len() == 1)
        .is_none()
        || is_styled
    {
        return Vec::new();
    }
    let (mut rest, mut parts) = (piece.text, Vec::new());
    while let Some(first) = rest.chars().next() {
        let length = match first.is_uppercase() {
            true => {
                let mut stem = first.len_utf8();
                let indexed = stem + prefix(&rest[stem..], is_index).len();
                if declared.contains(&rest[..indexed]) {
                    stem = indexed;
                }
                stem + prefix(&rest[stem..], |it| PRIMES.contains(&it)).len()
            }
            false => prefix(rest, |it| !it.is_uppercase()).len(),
        };
        parts.push(&rest[..length]);
        rest = &rest[length..];
    }
    // `ID` and `LPAREN` are names, and `ABC` is not if it has only one slip.
    let is_unknown =
        |it: &&&str| it.starts_with(char::is_uppercase) && !declared.contains(&plain_primes(it));
    match parts.iter().filter(is_unknown).count() {
        0 => parts,
        1 if !is_prose(&parts) => parts,
        _ => Vec::new(),
    }
}

/// Whether it may follow the letter in a name like `S0`, `S₁` or `S_1`.
fn is_index(character: char) -> bool {
    character.is_numeric() || character == '_'
}

/// Whether these are the parts of a word like `Term`.
fn is_prose(parts: &[&str]) -> bool {
    matches!(parts, [_, rest] if rest.len() > 2 && rest.chars().all(char::is_lowercase) && !WORDS.contains(rest) && !is_one_letter_repeated(rest))
}

fn is_one_letter_repeated(run: &str) -> bool {
    run.chars().all(|it| run.starts_with(it))
}

/// Splits a run into its letters, if the grammar uses each of them elsewhere.
fn split_run<'text>(
    run: &'text str,
    letters: &HashSet<char>,
    span: Span,
    findings: &mut Findings,
) -> Vec<&'text str> {
    if run.starts_with(char::is_uppercase) || WORDS.contains(&run) {
        return vec![run];
    }
    let each: Vec<_> = run.split_inclusive(|_| true).collect();
    if run.chars().all(|it| letters.contains(&it)) || is_one_letter_repeated(run) {
        return each;
    }
    findings.warn(
        span,
        format!("`{run}` is read as one terminal, though other symbols are packed"),
        format!(
            "write `{}` for several, or `\"{run}\"` for one",
            each.join(" ")
        ),
    );
    vec![run]
}

/// A piece for each of the `symbols` that `word` is made of.
fn in_place_of<'text>(word: Piece<'text>, symbols: &[&'text str]) -> Vec<Piece<'text>> {
    if symbols.len() < 2 {
        return vec![word];
    }
    let mut end = word.span.start;
    let pieces = symbols.iter().map(|&text| {
        let start = end;
        end += text.len();
        let kind = match text.starts_with(char::is_alphabetic) {
            true => Kind::word(&plain_primes(text)),
            false => Kind::Token(TokenKind::Number(text.into())),
        };
        Piece {
            kind,
            text,
            span: Span { start, end },
            indent: None,
            touches_previous: false,
        }
    });
    pieces.collect()
}

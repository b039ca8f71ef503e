//! Ranges of characters: `0 | 1 | ... | 9`, `"a" … "z"`, `a-z`.

use std::collections::HashSet;

use super::findings::Findings;
use super::piece::{Kind, Piece, only_character, span_of};
use super::scan::escaped;
use super::statement::{Statement, declared, ends_alternative, rules_mut, starts_alternative};

/// How many characters a range may be written out to.
const MAX_EXPANDED: usize = 128;

pub(super) struct Range {
    first: char,
    last: char,
    /// How many pieces it is written in.
    pub length: usize,
}

/// In EBNF a range is a class.
pub(super) fn make_classes(statements: &mut [Statement]) {
    let declared = declared(statements);
    for rule in rules_mut(statements) {
        rule.rewrite(|body, at| {
            let Range {
                first,
                last,
                length,
            } = range_at(body, at, &declared)?;
            let class = Piece {
                kind: Kind::Class(format!("[{}-{}]", escaped(first), escaped(last))),
                span: span_of(&body[at..at + length]),
                ..body[at]
            };
            Some((vec![class], length))
        });
    }
}

/// Without EBNF, a range that is a whole alternative is short for one of each character.
pub(super) fn expand(statements: &mut [Statement], findings: &mut Findings) {
    let declared = declared(statements);
    for rule in rules_mut(statements) {
        rule.rewrite(|body, at| {
            let Range {
                first,
                last,
                length,
            } = range_at(body, at, &declared)?;
            let is_whole = starts_alternative(body, at) && ends_alternative(body, at + length);
            // `a - b` is a difference.
            let is_usual = !body[at + 1].is('-') || is_usual_range(first, last);
            if !is_whole || !is_usual || (first..=last).count() > MAX_EXPANDED {
                return None;
            }
            findings.assume("a range stands for each of its characters");
            let piece = |kind| Piece {
                kind,
                span: span_of(&body[at..at + length]),
                touches_previous: false,
                ..body[at]
            };
            let kinds =
                (first..=last).flat_map(|it| [Kind::sign('|'), Kind::literal(&it.to_string())]);
            Some((kinds.skip(1).map(piece).collect(), length))
        });
    }
}

fn is_usual_range(first: char, last: char) -> bool {
    matches!(
        (first, last),
        ('0' | '1', '7' | '9') | ('a', 'f' | 'z') | ('A', 'F' | 'Z')
    )
}

/// The range that starts at `at`, if one does.
pub(super) fn range_at(body: &[Piece], at: usize, declared: &HashSet<String>) -> Option<Range> {
    let character = |at: usize| {
        let piece = body.get(at)?;
        only_character(
            piece
                .quoted()
                .or(piece.bare().filter(|it| !declared.contains(*it)))?,
        )
    };
    let bar = |at: usize| usize::from(body.get(at).is_some_and(|it| it.is('|')));
    let first = character(at)?;
    let mut end = at + 1 + bar(at + 1);
    let is_listed = end > at + 1;
    end += match ellipsis_length(&body[end..]) {
        0 if is_listed && matches!(body.get(end)?.quoted(), Some("..." | "…")) => {
            1 + bar(end + 1)
        }
        0 if !is_listed && body.get(end)?.is_any("-–") => 1,
        0 => return None,
        length => length + bar(end + length),
    };
    let last = character(end)?;
    let sorts = [char::is_numeric, char::is_lowercase, char::is_uppercase];
    let is_same_sort = sorts.iter().any(|is| is(first) && is(last));
    let is_quoted = body[at].quoted().is_some() && !is_listed;
    // `0 | 2 | ... | 8` has a step of its own.
    let before = at.checked_sub(2).filter(|_| is_listed).and_then(character);
    let has_step = before.is_some_and(|it| {
        let step = u32::from(first).wrapping_sub(it.into());
        (2..10).contains(&step) && sorts.iter().any(|is| is(first) && is(it))
    });
    let length = end + 1 - at;
    (first < last && (is_same_sort || is_quoted) && !has_step).then_some(Range {
        first,
        last,
        length,
    })
}

/// How many pieces the `…`, `..` or `...` at the front of `pieces` takes.
pub(super) fn ellipsis_length(pieces: &[Piece]) -> usize {
    match pieces.iter().take(8).take_while(|it| it.is('.')).count() {
        0 => usize::from(pieces.first().is_some_and(|it| it.is_any("…⋯"))),
        1 => 0,
        dots => dots,
    }
}

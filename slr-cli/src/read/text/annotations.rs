//! Warns of what books add to a production, and slr would take for more of its symbols: semantic
//! actions, and the subscripts of `E₁ + T` and `expr_opt`.

use super::findings::Findings;
use super::piece::{Piece, span_of};
use super::statement::{Statement, declared, is_alone, rules, symbols};

/// How many pieces are searched for the brace that ends an action.
const LONGEST_ACTION: usize = 200;

pub(super) fn warn_of_actions(statements: &[Statement], findings: &mut Findings) {
    for body in rules(statements).map(|it| &it.body) {
        for at in (0..body.len()).filter(|&at| body[at].text == "{") {
            let mut block = body[at..].iter().take(LONGEST_ACTION);
            if let Some(end) = block.position(|it| it.text == "}")
                && body[at..at + end].windows(4).any(is_code)
            {
                let message = "these braces are read as part of the grammar, not as an action";
                let help = "remove each action, or put it between `/*` and `*/`";
                findings.warn(span_of(&body[at..=at + end]), message, help);
            }
        }
    }
}

/// Whether it is like `$$ =`, `E.val =` or `print(`.
fn is_code(pieces: &[Piece]) -> bool {
    let is_joined = pieces[1].touches_previous;
    let is_attribute =
        pieces[0].word().is_some() && pieces[1].is('.') && pieces[2].touches_previous;
    is_joined
        && (pieces[0].is('$') && pieces[1].is('$')
            || is_attribute && pieces[3].is_any("=:←")
            || matches!(pieces[0].text, "print" | "printf" | "emit" | "gen")
                && pieces[1].text == "(")
}

pub(super) fn warn_of_subscripts(statements: &[Statement], findings: &mut Findings) {
    let declared = declared(statements);
    // Where digits are terminals, or there is an `S0` too, `S1` is two symbols.
    let has_digits = symbols(statements)
        .any(|it| it.text.starts_with(|it: char| it.is_ascii_digit()) || it.text.ends_with('0'));
    for body in rules(statements).map(|it| &it.body) {
        for (at, piece) in body.iter().enumerate() {
            let Some(word) = piece.word().filter(|it| !declared.contains(*it)) else {
                continue;
            };
            let rule = |stem: Option<&'_ str>| {
                let name = stem?.trim_end_matches('_');
                declared.get(name)
            };
            let is_packed = |name: &&String| name.len() == 1 && (has_digits || is_alone(body, at));
            if let Some(name) =
                rule(word.strip_suffix(char::is_numeric)).filter(|it| !is_packed(it))
            {
                findings.warn(
                    piece.span,
                    format!("`{word}` is not read as the rule `{name}` with a subscript"),
                    format!(
                        "write `{name}` for the rule, `{name} {index}` for two symbols, \
                         or `\"{word}\"` for a terminal",
                        index = &word[name.len()..]
                    ),
                );
            } else if let Some(name) = rule(word.strip_suffix("opt")) {
                findings.warn(
                    piece.span,
                    format!("`{word}` is not read as an optional `{name}`"),
                    format!(
                        "add the rule `{word} -> {name} | ε`, or write `\"{word}\"` for a terminal"
                    ),
                );
            }
        }
    }
}

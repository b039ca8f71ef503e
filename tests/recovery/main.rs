//! `recover`: which repairs it finds, and what becomes of the value.

#[path = "../support/built.rs"]
mod built;
mod catch;
mod language;
mod linking;
mod random;
mod repairs;
mod scale;
mod tokens;
mod unreadable;

use slr::Repair;

/// `text` with the repairs of `errors` applied. `sample` gives the text of a named token.
fn repaired(text: &str, errors: &[slr::Error], sample: impl Fn(&str) -> &str) -> String {
    let mut repairs: Vec<_> = errors.iter().flat_map(slr::Error::repairs).collect();
    repairs.sort_by_key(|it| (it.span().start, it.span().end));
    let (mut result, mut copied) = (String::new(), 0);
    for repair in repairs {
        result += &text[copied..repair.span().start];
        copied = repair.span().end;
        result += " ";
        if let Repair::Insert { terminal, text, .. } = repair {
            result += text.unwrap_or_else(|| sample(terminal));
            result += " ";
        }
    }
    result + &text[copied..]
}

/// The repairs of each error, in words.
fn repairs(errors: &[slr::Error]) -> Vec<String> {
    let words = |error: &slr::Error| Vec::from_iter(error.repairs().iter().map(Repair::to_string));
    errors.iter().map(|error| words(error).join(", ")).collect()
}

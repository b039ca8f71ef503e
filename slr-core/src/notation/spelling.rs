//! Writes a literal terminal so that the notation reads it back.

/// A literal's text as it can stand, between spaces, in any rule or directive: bare where that is
/// safe, or else quoted. Use [`quote`] for a word that also names a rule or a token.
pub fn spell_literal(text: &str) -> String {
    if is_plain_word(text) || is_plain_number(text) || is_plain_run(text) {
        text.to_owned()
    } else {
        quote(text)
    }
}

/// `text` as a Rust string literal.
pub fn quote(text: &str) -> String {
    format!("{text:?}")
}

fn is_plain_word(text: &str) -> bool {
    let is_plain = |it: char| it.is_ascii_lowercase() || it.is_ascii_digit() || it == '_';
    text.starts_with(|it: char| it.is_ascii_lowercase())
        && text.chars().all(is_plain)
        && !matches!(text, "epsilon" | "eps" | "lambda")
}

fn is_plain_number(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|it| it.is_ascii_digit())
}

fn is_plain_run(text: &str) -> bool {
    let is_plain = !text.is_empty() && text.chars().all(|it| "+-*/%^!&=<>@.,:?~".contains(it));
    let splits = ["->", "=>", "//", "/*"].iter().any(|it| text.contains(it));
    text == "||" || is_plain && !splits
}

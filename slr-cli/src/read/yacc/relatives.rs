//! The generators whose files look like yacc's, and how each differs.

use std::collections::HashSet;

use slr_core::values::diagnostic::{Diagnostic, Span};

use super::scan::{Kind, Spelling, Token};

/// Refuses a file of racc, jison, Happy or Lemon, which yacc's rules would misread.
pub(in crate::read) fn refusal(extension: &str, text: &str) -> Option<Diagnostic> {
    let racc = line_starting(text, "class")
        .filter(|_| line_starting(text, "%%").is_none() && line_starting(text, "end").is_some())
        .filter(|_| text.lines().any(|it| it.trim() == "rule"));
    let jison = line_starting(text, "%lex").or_else(|| line_starting(text, "%ebnf"));
    let (name, span, help) = if racc.is_some() || matches!(extension, "ry" | "racc") {
        let help = "put `%%` and the rules between `rule` and `end` in a `.y` file, \
                    and declare the tokens and precedences above them as yacc does";
        ("racc", racc, help)
    } else if jison.is_some() || extension == "jison" {
        let help = "save it as a `.y` file with `%token` lines in place of the lexer, \
                    and with only braces around its actions";
        ("jison", jison, help)
    } else if let Some(span) = line_starting(text, "%tokentype") {
        let help = "keep its rules and precedences, and declare its tokens as yacc does";
        ("Happy", Some(span), help)
    } else if let Some(span) = line_starting(text, "%token_type") {
        let help = "copy its rules, without labels and actions, into a text file";
        ("Lemon", Some(span), help)
    } else {
        return None;
    };
    let message = format!("this is a {name} grammar, which slr does not read");
    Some(Diagnostic::error(span.unwrap_or_default(), message).help(help))
}

/// The first word of the first line that starts with `word`.
fn line_starting(text: &str, word: &str) -> Option<Span> {
    let mut offset = 0;
    text.split_inclusive('\n').find_map(|line| {
        offset += line.len();
        let start = offset - line.trim_start().len();
        let end = start + word.len();
        (line.split_whitespace().next() == Some(word)).then_some(Span { start, end })
    })
}

/// Warns of a leading `|` in what seems to be an ocamlyacc file under another name: it has a start
/// symbol and types, but its actions are expressions, with no `$$` and no final `;`.
pub(super) fn doubtful_bar(tokens: &[Token]) -> Option<Diagnostic> {
    let has = |word| tokens.iter().any(|it| it.kind == Kind::Directive(word));
    let mut actions = tokens.iter().filter_map(|it| match it.kind {
        Kind::Code(code) => Some(code.trim()).filter(|it| !it.is_empty()),
        _ => None,
    });
    let seems_ocaml = has("start")
        && has("type")
        && !has("union")
        && actions.clone().next().is_some()
        && actions.all(|it| !it.contains("$$") && !it.ends_with(';'));
    let is_leading =
        |it: &&[Token]| it[0].kind == Kind::Punct(':') && it[1].kind == Kind::Punct('|');
    let bar = tokens.windows(2).find(is_leading).filter(|_| seems_ocaml)?;
    let message = "this `|` ends an empty alternative, as in yacc, but ocamlyacc would ignore it";
    let help = "give an ocamlyacc file the extension `.mly`, or write `%empty` before the `|`";
    Some(Diagnostic::warning(bar[1].span, message).help(help))
}

/// To grmtools `"a"`, `'a'` and a declared `a` are one token, where to yacc they are three.
pub(super) fn join_grmtools_spellings(tokens: &mut [Token]) {
    let (mut declared, mut is_declaring) = (HashSet::new(), false);
    for token in tokens {
        match &token.kind {
            Kind::Symbol(Spelling::Name(name)) if is_declaring => _ = declared.insert(*name),
            Kind::Symbol(Spelling::String(text) | Spelling::Character(text)) => {
                token.kind = Kind::Symbol(match declared.get(text.as_str()) {
                    Some(name) => Spelling::Name(name),
                    None => Spelling::Character(text.clone()),
                });
            }
            Kind::Symbol(_) => {}
            other => is_declaring = *other == Kind::Directive("token"),
        }
    }
}

//! Refuses, by name, the formats that look like rules but give their signs other meanings.

use slr_core::values::diagnostic::{Diagnostic, Span};

struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    /// Whether a line of this text shows the format.
    shows_in: fn(line: &str) -> bool,
    /// What a file of this format never holds.
    lacks: &'static [&'static str],
    help: &'static str,
}

const FORMATS: [Format; 4] = [
    Format {
        name: "a JFLAP file",
        extensions: &["jff"],
        shows_in: |line| line.contains("<type>") && line.contains("</type>"),
        lacks: &["::="],
        help: "type its productions into a text file, one rule a line: `S -> a S b | ε`",
    },
    Format {
        name: "an ANTLR grammar",
        extensions: &["g4"],
        shows_in: declares_antlr_grammar,
        lacks: &[],
        help: "copy its parser rules, without labels and actions, into a text file, where they \
               are read as EBNF: `list : item (',' item)* ;`",
    },
    Format {
        name: "ABNF",
        extensions: &["abnf"],
        shows_in: is_abnf_rule,
        lacks: &["::=", "\" | ", "' | ", " -> ", "→"],
        help: "write it as EBNF, with `|` for `/` and `x*` for `*x`: `list = item (\",\" item)*`",
    },
    Format {
        name: "a parsing expression grammar",
        extensions: &["peg", "pegjs", "peggy", "pest"],
        shows_in: |line| matches!(line.split_whitespace().nth(1), Some("<-" | "←")),
        lacks: &["::=", "->", "→", " | "],
        help: "its choices are ordered, and an LR grammar's are not: write it as EBNF, with `=` \
               for `<-` and `|` for `/`",
    },
];

/// The error for a file in one of those formats.
pub(super) fn refusal(extension: &str, text: &str) -> Option<Diagnostic> {
    FORMATS.iter().find_map(|format| {
        let is_possible = !format.lacks.iter().any(|it| text.contains(it));
        let mut lines = lines(text).filter(|_| is_possible);
        let shown = lines.find(|(line, _)| (format.shows_in)(line));
        let span = match shown {
            Some((_, span)) => span,
            None if format.extensions.contains(&extension) => Span::default(),
            None => return None,
        };
        let message = format!("this is {}, which slr does not read", format.name);
        Some(Diagnostic::error(span, message).help(format.help))
    })
}

fn lines(text: &str) -> impl Iterator<Item = (&str, Span)> {
    text.split('\n').scan(0, |next, line| {
        let (start, end) = (*next, *next + line.len());
        *next = end + 1;
        Some((line.trim(), Span { start, end }))
    })
}

fn declares_antlr_grammar(line: &str) -> bool {
    let Some((declaration, _)) = line.split_once(';') else {
        return false;
    };
    let words: Vec<_> = declaration.split_whitespace().collect();
    matches!(words[..], ["grammar", name] | ["lexer" | "parser", "grammar", name] if is_name(name))
}

fn is_abnf_rule(line: &str) -> bool {
    let Some((name, body)) = line.split_once('=') else {
        return false;
    };
    let is_mark = |word: &str| {
        let count = word.trim_start_matches(|it: char| it.is_ascii_digit());
        let repeated = count
            .strip_prefix('*')
            .filter(|_| count != word || word.len() > 3);
        let is_item = |it: &str| it.starts_with(|it: char| it.is_alphabetic() || it == '(');
        word.starts_with("%x") || word == "*(" || repeated.is_some_and(is_item)
    };
    let has_choice = body.contains("\" / ") || body.contains(" / \"");
    name.trim().len() > 1
        && is_name(name.trim())
        && !body.contains('|')
        && !body.starts_with('>')
        && (has_choice || body.split_whitespace().any(is_mark))
}

fn is_name(text: &str) -> bool {
    text.chars()
        .all(|it| it.is_alphanumeric() || "_-".contains(it))
}

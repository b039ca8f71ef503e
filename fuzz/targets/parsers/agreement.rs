//! What holds of every grammar and every text.

use std::fmt::Debug;
use std::ops::Range;

use slr::{Error, ErrorKind, Repair};

macro_rules! check {
    ($($module:ident)::+, $parser:ident, $text:expr) => {{
        use $($module)::+::{GRAMMAR, $parser};
        let parsed = $parser::new().parse($text);
        $crate::agreement::check_text(&GRAMMAR, $text, parsed, $parser::new().recover($text))
    }};
}
pub(crate) use check;

pub fn check_text<T: Debug>(
    grammar: &slr::Grammar,
    text: &str,
    parsed: Result<T, Error>,
    recovered: (Option<T>, Vec<Error>),
) {
    check_first_error(grammar, text, &parsed, &recovered);
    let errors = recovered.1;
    if errors.iter().all(is_syntax) && !is_caught(grammar) {
        let mended = repaired(text, &errors);
        if let Err(error) = grammar.tree(&mended) {
            assert!(!is_syntax(&error), "{text:?} {mended:?} {errors:#?}");
        }
    }
}

/// Every way of parsing finds the same first error, or the same value, and loses no text.
pub fn check_first_error<T: Debug>(
    grammar: &slr::Grammar,
    text: &str,
    parsed: &Result<T, Error>,
    (value, errors): &(Option<T>, Vec<Error>),
) {
    let plain = grammar.tree(text);
    for error in errors.iter().chain(parsed.as_ref().err()) {
        assert!(text.get(error.span()).is_some(), "{error:?}");
        let shown = error.render("input", text) + &error.to_string();
        assert!(!shown.contains(|it: char| it.is_control() && it != '\n'));
    }
    let (tree, tree_errors) = grammar.recover_tree(text);
    assert_eq!(String::from_iter(tree.tokens().map(|it| it.text())), text);
    assert_eq!(
        String::from_iter(grammar.tokens(text).map(|it| it.text())),
        text
    );

    // The plain table runs no actions, and its stack is a little deeper than the tuned one's.
    let outcomes = [parsed.as_ref().err(), plain.as_ref().err(), errors.first()];
    if !outcomes.into_iter().flatten().all(is_syntax) {
        return;
    }
    let [tuned, by_table, recovered] = outcomes.map(|error| error.map(facts));
    assert_eq!(tuned, by_table, "{text:?}");
    assert_eq!(tuned, recovered, "{text:?}");
    assert_eq!(grammar.trace(text).accepted(), plain.is_ok());

    if let Ok(parsed) = parsed {
        assert_eq!(format!("{:?}", Some(parsed)), format!("{value:?}"));
    } else if errors.iter().chain(&tree_errors).all(is_syntax) {
        assert!(errors.is_sorted_by_key(|it| it.span().start), "{text:?}");
        assert!(
            errors.iter().map(facts).eq(tree_errors.iter().map(facts)),
            "{text:?}"
        );
    }
}

pub fn facts(error: &Error) -> (ErrorKind, Range<usize>, Vec<&'static str>) {
    (error.kind(), error.span(), error.expected().to_vec())
}

fn is_syntax(error: &Error) -> bool {
    !matches!(error.kind(), ErrorKind::Action | ErrorKind::TooDeep)
}

/// What a `$error` alternative takes is not among the repairs.
fn is_caught(grammar: &slr::Grammar) -> bool {
    let mut symbols = grammar.productions().flat_map(|it| it.symbols());
    symbols.any(|it| it == "$error")
}

fn repaired(text: &str, errors: &[Error]) -> String {
    let (mut result, mut copied) = (String::new(), 0);
    for repair in repairs(errors) {
        result += &text[copied..repair.span().start];
        copied = repair.span().end;
        result += &match repair {
            Repair::Insert { terminal, text, .. } => {
                format!(" {} ", text.unwrap_or(sample(terminal)))
            }
            _ => " ".into(),
        };
    }
    result + &text[copied..]
}

/// In the order of the input.
pub fn repairs(errors: &[Error]) -> Vec<&Repair> {
    let mut repairs = Vec::from_iter(errors.iter().flat_map(Error::repairs));
    repairs.sort_by_key(|it| (it.span().start, it.span().end));
    repairs
}

/// A text for a named token of any of the grammars.
fn sample(terminal: &str) -> &'static str {
    match terminal {
        "Number" | "Numeral" => "0",
        "String" | "ShortString" => "\"\"",
        "LongString" => "[[]]",
        _ => "x",
    }
}

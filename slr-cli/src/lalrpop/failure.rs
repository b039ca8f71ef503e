//! Carries over the ways in which an action fails.
//!
//! LALRPOP's `=>?` gives a `Result` whose error is its `ParseError`, and its `=>` a bare value.
//! An action in the notation ends in a bare value, but is a function that returns a `Result`.

use std::ops::Range;

use slr_core::values::diagnostic::Span;

use super::exits::{Exits, closure_body, needs_parentheses};
use super::scan::{Edit, Kind, Tokens};
use super::syntax::{Action, Grammar, TypePart};

const DIVERGING: [&str; 4] = ["panic", "todo", "unimplemented", "unreachable"];
const FOREIGN: [&str; 3] = ["ParseError", "ErrorRecovery", "lalrpop_util"];
/// An expression with one of these outside its brackets takes its type from where it stands.
const UNTYPED: [&str; 6] = ["_", "Default", "collect", "into", "parse", "try_into"];

/// The `%error` of a translation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ErrorType {
    /// The grammar's `type Error`. Each `ParseError::User { error }` becomes its `error`.
    Own,
    /// `ParseError`, which the code here names, or may get from a function that is out of sight.
    Lalrpop(Span),
}

impl ErrorType {
    /// The grammar's own, if every error can be seen to be one.
    pub(super) fn of(grammar: &Grammar) -> Self {
        let own_name = grammar.error_type.as_ref().map(|it| {
            let path = it.text.split('<').next().unwrap_or_default();
            path.rsplit(':').next().unwrap_or_default()
        });
        let errors = |code| Errors { code, own_name };
        let in_type = |text| !errors(Tokens::of(text)).mentions().is_empty();
        let in_parameters = grammar.parameters.iter().find(|it| in_type(&it.1));
        let in_rules = grammar.rules.iter().find(|rule| {
            let mut parts = rule.value_type.iter().flatten();
            parts.any(|it| matches!(it, TypePart::Text(text) if in_type(text)))
        });
        let in_actions = grammar.actions().find_map(|action| {
            let errors = errors(Tokens::of(&action.code.text));
            let Span { start, end } = errors.code.span(errors.first_foreign(action)?);
            let [start, end] = [start, end].map(|it| it + action.code.span.start);
            Some(Span { start, end })
        });
        let in_imports = grammar.preamble.iter().find(|(item, _)| {
            let item = Tokens::of(&item.text);
            item.list.iter().any(|it| it.text == "lalrpop_util") && !imports_only_errors(&item)
        });
        let cause = (in_parameters.map(|it| it.0.span)).or(in_rules.map(|it| it.name.span));
        let cause = cause.or(in_actions).or(in_imports.map(|it| it.0.span));
        cause.map_or(Self::Own, Self::Lalrpop)
    }
}

/// Whether a `use` brings in nothing but `lalrpop_util`'s errors, under their own names.
pub(super) fn imports_only_errors(item: &Tokens) -> bool {
    let words = item.list.iter().filter(|it| it.kind == Kind::Word);
    let words: Vec<_> = words.map(|it| it.text).collect();
    let is_known = |it: &&str| *it == "self" || FOREIGN.contains(it);
    matches!(&words[..], ["use", "lalrpop_util", rest @ ..] if rest.iter().all(is_known))
}

/// Looks at the errors that some code makes.
struct Errors<'a> {
    code: Tokens<'a>,
    /// The last word of the grammar's error type. `None` if that is `&'static str`.
    own_name: Option<&'a str>,
}

impl Errors<'_> {
    fn mentions(&self) -> Vec<usize> {
        let is_foreign = |word| FOREIGN.contains(&word) && Some(word) != self.own_name;
        (self.code.all().filter(|&at| is_foreign(self.code.text(at)))).collect()
    }

    /// The first tokens that may need `ParseError`.
    fn first_foreign(&self, action: &Action) -> Option<Range<usize>> {
        let (code, mut seen) = (&self.code, Vec::new());
        let exits = match action.is_fallible {
            true => Exits::of(code),
            false => Exits::default(),
        };
        if let Some(&at) = exits.macros.first() {
            return Some(at..at + 2);
        }
        for at in exits.tries {
            match self.own_error(at) {
                Some(error) => seen.push(error),
                None => return Some(at..at + 1),
            }
        }
        for result in exits.tails.into_iter().chain(exits.returned) {
            if !is_call(code, &result, "Ok") && !diverges(code, &result) {
                match self.own_error(result.end) {
                    Some(error) => seen.push(error),
                    None => return Some(result),
                }
            }
        }
        let mut mentions = self.mentions().into_iter();
        let unseen = mentions.find(|at| !seen.iter().any(|it| it.contains(at)))?;
        Some(unseen..unseen + 1)
    }

    /// If the `Result` that ends at `end` plainly has the grammar's error, the path that shows it.
    fn own_error(&self, end: usize) -> Option<Range<usize>> {
        let code = &self.code;
        let error = error_argument(code, end)?;
        let path = error.start..end_of_path(code, error.start);
        let is_converted = code.text(end) == "?" || code.spell(error.end - 3, &["into", "(", ")"]);
        let is_own = match self.own_name {
            Some(name) => path.clone().any(|at| code.text(at) == name),
            None => code.kind(error.start) == Some(Kind::String),
        };
        let is_wrapped = user_error(code, error.start).is_some_and(|(whole, inner)| {
            whole.end == error.end && (code.text(end) != "?" || has_own_type(code, inner))
        });
        (is_wrapped || is_own && is_converted).then_some(path)
    }
}

/// The `e` of the `Err(e)`, `.ok_or(e)` or `.map_err(|..| e)` that ends at `end`.
fn error_argument(code: &Tokens, end: usize) -> Option<Range<usize>> {
    let close = end.checked_sub(1).filter(|&at| code.text(at) == ")")?;
    let open = code.partner(close);
    matches!(
        code.before(open),
        "Err" | "map_err" | "ok_or" | "ok_or_else"
    )
    .then_some(())?;
    let start = closure_body(code, open + 1).unwrap_or(open + 1);
    let end = close - usize::from(code.before(close) == ",");
    let is_braced = code.text(start) == "{" && code.partner(start) + 1 == end;
    let error = if is_braced {
        start + 1..end - 1
    } else {
        start..end
    };
    (!error.is_empty()).then_some(error)
}

/// Whether the type of an error is clear even to `?`, which takes any that converts.
fn has_own_type(code: &Tokens, error: Range<usize>) -> bool {
    let error = user_error(code, error.start).map_or(error, |it| it.1);
    !code
        .outermost(error)
        .any(|at| UNTYPED.contains(&code.text(at)))
}

fn end_of_path(code: &Tokens, start: usize) -> usize {
    let is_outside = |&at: &usize| code.text(at) != ":" && code.kind(at) != Some(Kind::Word);
    (start..code.list.len())
        .find(is_outside)
        .unwrap_or(code.list.len())
}

/// The tokens of a `ParseError::User { error: e }` that starts at `start`, and those of its `e`.
fn user_error(code: &Tokens, start: usize) -> Option<(Range<usize>, Range<usize>)> {
    let paths = [
        &[][..],
        &["lalrpop_util", ":", ":"],
        &[":", ":", "lalrpop_util", ":", ":"],
    ];
    let name = start + paths.iter().rfind(|it| code.spell(start, it))?.len();
    code.spell(name, &["ParseError", ":", ":", "User", "{", "error"])
        .then_some(())?;
    let (field, close) = (name + 5, code.partner(name + 4));
    let end = close - usize::from(code.before(close) == ",");
    let error = if code.text(field + 1) == ":" {
        field + 2
    } else {
        field
    };
    Some((start..close + 1, error..end.max(error)))
}

fn is_call(code: &Tokens, range: &Range<usize>, name: &str) -> bool {
    code.spell(range.start, &[name, "("]) && code.partner(range.start + 1) + 1 == range.end
}

fn diverges(code: &Tokens, range: &Range<usize>) -> bool {
    let first = code.text(range.start);
    let is_thrown =
        code.before(range.end) == "?" && is_call(code, &(range.start..range.end - 1), "Err");
    first == "return"
        || is_thrown
        || DIVERGING.contains(&first) && code.text(range.start + 1) == "!"
}

/// The body of a `=>?` action, as a block that ends in a bare value.
pub(super) fn fallible(text: &str, error_type: ErrorType) -> String {
    let code = Tokens::of(text);
    let mut edits: Vec<Edit> = Vec::new();
    for tail in Exits::of(&code).tails {
        let Range { start, end } = code.bytes(tail.clone());
        if is_call(&code, &tail, "Ok") && tail.len() > 3 {
            let value_end = tail.end - 1 - usize::from(code.before(tail.end - 1) == ",");
            let value = code.bytes(tail.start + 2..value_end);
            let has_comments =
                text[start..value.start].contains('/') || text[value.end..end].contains('/');
            match has_comments || needs_parentheses(&code, tail.start + 2..value_end) {
                true => edits.push((code.bytes(tail.start..tail.start + 1), String::new())),
                false => {
                    edits.extend([start..value.start, value.end..end].map(|it| (it, String::new())))
                }
            }
        } else if error_type == ErrorType::Own
            && !is_call(&code, &tail, "Err")
            && error_argument(&code, tail.end).is_some_and(|it| has_own_type(&code, it))
        {
            edits.push((end..end, "?".into()));
        } else if !diverges(&code, &tail) {
            let mut outermost = code.outermost(tail);
            let is_statements = outermost.any(|at| matches!(code.text(at), ";" | "#"));
            let [opener, closer] = if is_statements {
                ["return {\n", "\n}"]
            } else {
                ["return ", ""]
            };
            edits.extend([(start..start, opener.into()), (end..end, closer.into())]);
        }
    }
    let text = code.edited(edits);
    match error_type {
        ErrorType::Own => unwrapped(&text),
        ErrorType::Lalrpop(_) => text,
    }
}

/// `text` with the error in place of each `ParseError::User { error }`.
fn unwrapped(text: &str) -> String {
    let (code, mut edits) = (Tokens::of(text), Vec::new());
    for start in code.all() {
        let Some((whole, error)) = user_error(&code, start) else {
            continue;
        };
        let idle = [".", "map_err", "(", "|", code.slice(error.clone()), "|"];
        let call = start.wrapping_sub(idle.len());
        if start > idle.len() && code.spell(call, &idle) && code.text(whole.end) == ")" {
            let from = code.bytes(call - 1..call).end;
            edits.push((from..code.bytes(call..whole.end + 1).end, String::new()));
        } else {
            let [whole, error] = [whole, error].map(|it| code.bytes(it));
            let around = [whole.start..error.start, error.end..whole.end];
            edits.extend(around.map(|it| (it, String::new())));
        }
    }
    code.edited(edits)
}

/// The body of a `=>` action of this type, in which `return` and `?` leave with a bare value.
pub(super) fn infallible(text: &str, value_type: Option<&str>) -> String {
    let code = Tokens::of(text);
    let Exits {
        returned,
        tries,
        macros,
        ..
    } = Exits::of(&code);
    // Such a comma may be that of `f::<A, B>()`.
    let has_clear_end = |value: &Range<usize>| {
        code.text(value.end) != "," || !code.outermost(value.clone()).any(|at| code.text(at) == "<")
    };
    if !macros.is_empty() || !tries.is_empty() || !returned.iter().all(has_clear_end) {
        let arrow = value_type.map(|it| format!("-> {it} ")).unwrap_or_default();
        return format!("(|| {arrow}{{\n{text}\n}})()");
    }
    let edits = returned.into_iter().flat_map(|value| {
        let [start, end] = [value.start, value.end].map(|it| code.bytes(it - 1..it).end);
        let first = code.bytes(value.clone()).start;
        match value.is_empty() {
            true => vec![(start..end, " Ok(())".into())],
            false => vec![(first..first, "Ok(".into()), (end..end, ")".into())],
        }
    });
    code.edited(edits.collect())
}

//! What CPython's grammar says by backtracking, and ours by looking at a finished node.

use std::fmt::{self, Display};

use super::Arena;
use super::ast::*;
use super::grammar::MatchHeaderParser;

/// A part of a target that cannot be one.
pub(super) struct BadTarget {
    verb: &'static str,
    noun: &'static str,
    pub(super) span: Span,
}

impl Display for BadTarget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot {} {}", self.verb, self.noun)
    }
}

/// What stands before `=`, or after `for` or `as`.
pub(super) fn assigned(target: Expr<'_>) -> Result<Expr<'_>, BadTarget> {
    places(target, "assign to", true)
}

/// What stands after `del`.
pub(super) fn deleted(target: Expr<'_>) -> Result<Expr<'_>, BadTarget> {
    places(target, "delete", false)
}

/// What stands before `+=` or an annotation.
pub(super) fn single(target: Expr<'_>) -> Result<Expr<'_>, BadTarget> {
    place(target, "annotate or update").map(|()| target)
}

fn places<'a>(target: Expr<'a>, verb: &'static str, stars: bool) -> Result<Expr<'a>, BadTarget> {
    let (mut next, mut waiting) = (Some(target), Vec::new());
    while let Some(part) = next {
        match part.kind {
            ExprKind::Tuple(parts) | ExprKind::List(parts) => waiting.extend(parts.iter().rev()),
            ExprKind::Starred(inner) if stars => waiting.push(inner),
            _ => place(part, verb)?,
        }
        next = waiting.pop();
    }
    Ok(target)
}

fn place(target: Expr<'_>, verb: &'static str) -> Result<(), BadTarget> {
    let noun = match target.kind {
        ExprKind::Name(_) | ExprKind::Attribute(..) | ExprKind::Subscript(..) => return Ok(()),
        ExprKind::Constant(_) | ExprKind::FString(_) => "a literal",
        ExprKind::Call(..) => "a function call",
        ExprKind::Compare(..) => "a comparison",
        ExprKind::Starred(_) => "a starred expression",
        ExprKind::Tuple(_) => "a tuple",
        ExprKind::List(_) => "a list",
        _ => "this expression",
    };
    let span = target.span;
    Err(BadTarget { verb, noun, span })
}

/// The parameters before a `/`.
pub(super) fn positional_only(all: Vec<Parameter<'_>>) -> Result<Vec<Parameter<'_>>, &'static str> {
    let marked = |it: Parameter<'_>| it.kind == ParameterKind::PositionalOnly;
    if all.iter().copied().any(marked) {
        return Err("`/` may appear only once");
    }
    let all = all.into_iter();
    Ok(Vec::from_iter(
        all.map(|it| it.of_kind(ParameterKind::PositionalOnly)),
    ))
}

/// `with (a, b):` has two items, though it reads as one tuple.
pub(super) fn without_parentheses(items: Vec<WithItem<'_>>) -> Vec<WithItem<'_>> {
    if let [
        WithItem {
            manager,
            target: None,
        },
    ] = items[..]
        && let ExprKind::Tuple(parts @ [_, ..]) = manager.kind
        && manager.parentheses == 1
        && let Ok(items) = parts.iter().copied().map(with_item).collect()
    {
        return items;
    }
    items
}

/// The items of `with (a, b as c, d):`, of which the first were read as elements of a tuple.
pub(super) fn with_items<'a>(
    before: Vec<Expr<'a>>,
    bound: WithItem<'a>,
    after: Vec<WithItem<'a>>,
) -> Result<Vec<WithItem<'a>>, &'static str> {
    let rest = [bound].into_iter().chain(after).map(Ok);
    before.into_iter().map(with_item).chain(rest).collect()
}

fn with_item(manager: Expr<'_>) -> Result<WithItem<'_>, &'static str> {
    match manager.kind {
        ExprKind::Starred(_) => Err("an item of `with` cannot be starred"),
        ExprKind::Walrus(..) if manager.parentheses == 0 => Err("`:=` needs parentheses here"),
        _ => Ok(WithItem {
            manager,
            target: None,
        }),
    }
}

/// The value of an f-string's field. A `:` outside brackets starts the format, so no `lambda` can
/// have it.
pub(super) fn field<'a>(value: Expr<'a>, format: Format<'_>) -> Result<Expr<'a>, &'static str> {
    if has_bare_lambda(value) {
        return Err("a `lambda` in an f-string needs parentheses");
    }
    if depth(format) > 2 {
        return Err("the formats of this field nest too deeply");
    }
    Ok(value)
}

type Format<'a> = Option<&'a [Piece<'a>]>;

/// How deep the fields in `format` nest.
fn depth(format: Format<'_>) -> usize {
    let depths = format.into_iter().flatten().map(|piece| match piece {
        Piece::Field(field) => 1 + depth(field.format),
        _ => 0,
    });
    depths.max().unwrap_or(0)
}

fn has_bare_lambda(expr: Expr<'_>) -> bool {
    match expr.kind {
        _ if expr.parentheses > 0 => false,
        ExprKind::Lambda(..) => true,
        ExprKind::Conditional(_, _, last) => has_bare_lambda(last),
        ExprKind::Yield(Some(last)) | ExprKind::YieldFrom(last) => has_bare_lambda(last),
        ExprKind::Tuple(parts) => parts.iter().copied().any(has_bare_lambda),
        _ => false,
    }
}

/// Tells `match (x):` from the call `match (x)`, by trying the rest of the line as a header.
pub(super) fn starts_match_statement(_: &str, rest: &str) -> Option<usize> {
    let (header, arena) = (MatchHeaderParser::new(), Arena::default());
    (cannot_follow_a_name(rest) || header.parse_prefix(rest, &arena).is_ok()).then_some(0)
}

/// Whether `rest` starts with an operand, which no expression has straight after a name.
fn cannot_follow_a_name(rest: &str) -> bool {
    let rest = rest.trim_start_matches([' ', '\t']);
    match rest
        .split(|it: char| !it.is_alphanumeric() && it != '_')
        .next()
    {
        Some("and" | "if" | "in" | "is" | "not" | "or") => false,
        Some("") => rest.starts_with(['{', '"', '\'', '~']),
        _ => true,
    }
}

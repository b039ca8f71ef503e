//! Finds the ways out of an action: the expressions that give its value, each `return` and each `?`.
//!
//! It reads tokens and not syntax, since `<>` is not Rust. What it cannot take apart it gives whole.

use std::ops::Range;

use super::names::is_keyword;
use super::scan::{Kind, Tokens};

/// Those of `std` and `log` that never return from their function.
const KNOWN_MACROS: &str = "assert assert_eq assert_ne cfg concat dbg debug debug_assert \
    debug_assert_eq debug_assert_ne eprint eprintln file format format_args info line matches panic \
    print println stringify todo trace unimplemented unreachable vec warn write writeln";

#[derive(Default)]
pub(super) struct Exits {
    /// The expressions whose value is the action's, or statements that end in one.
    pub tails: Vec<Range<usize>>,
    /// What follows each `return`.
    pub returned: Vec<Range<usize>>,
    /// The position of each `?`.
    pub tries: Vec<usize>,
    /// The position of the name of each macro that may hide a `return`.
    pub macros: Vec<usize>,
}

impl Exits {
    pub(super) fn of(code: &Tokens) -> Self {
        let mut exits = Self::default();
        exits.block(code, code.all());
        let mut at = 0;
        while at < code.list.len() {
            match code.text(at) {
                "?" if code.text(at + 1) != "Sized" => exits.tries.push(at),
                "return" => exits.returned.push(at + 1..code.end_of_expression(at + 1)),
                _ if is_unknown_macro(code, at) => exits.macros.push(at),
                _ => {}
            }
            at = end_of_function(code, at).unwrap_or(at + 1);
        }
        exits
    }

    fn block(&mut self, code: &Tokens, inside: Range<usize>) {
        let semicolons = code
            .outermost(inside.clone())
            .filter(|&at| code.text(at) == ";");
        let mut start = semicolons.last().map_or(inside.start, |it| it + 1);
        while let Some(end) = end_of_block_like(code, start..inside.end)
            && end < inside.end
        {
            start = end;
        }
        if start < inside.end {
            // With attributes, any of the statements that are left may turn out to be the last.
            let first = if code.text(start) == "#" {
                inside.start
            } else {
                start
            };
            self.expression(code, first..inside.end);
        }
    }

    fn expression(&mut self, code: &Tokens, range: Range<usize>) {
        let is_whole = end_of_block_like(code, range.clone()) == Some(range.end);
        let blocks = code
            .outermost(range.clone())
            .filter(|&at| is_block(code, at));
        match code.text(range.start) {
            "match" if is_whole => self.arms(code, code.partner(range.end - 1) + 1..range.end - 1),
            "if" | "{" if is_whole => {
                blocks.for_each(|open| self.block(code, open + 1..code.partner(open)));
            }
            _ => self.tails.push(range),
        }
    }

    fn arms(&mut self, code: &Tokens, inside: Range<usize>) {
        let arrows = code
            .outermost(inside.clone())
            .filter(|&at| code.spell(at, &["=", ">"]));
        let arrows: Vec<_> = arrows.chain([inside.end]).collect();
        for pair in arrows.windows(2) {
            // The body, and then the next arm's pattern, which has no comma outside brackets.
            let rest = pair[0] + 2..pair[1];
            let commas = code
                .outermost(rest.clone())
                .filter(|&at| code.text(at) == ",");
            let comma = commas
                .last()
                .filter(|it| rest.end < inside.end || it + 1 == rest.end);
            let end = end_of_block_like(code, rest.clone()).or(comma);
            self.expression(code, rest.start..end.unwrap_or(rest.end));
        }
    }
}

fn is_unknown_macro(code: &Tokens, at: usize) -> bool {
    let name = code.text(at);
    code.kind(at) == Some(Kind::Word)
        && code.text(at + 1) == "!"
        && code.partner(at + 2) > at + 2
        && !is_keyword(name)
        && !KNOWN_MACROS.split_whitespace().any(|it| it == name)
}

/// Whether an expression would fall apart if it began a statement, as `if a { 1 } else { 2 } + 3`.
pub(super) fn needs_parentheses(code: &Tokens, range: Range<usize>) -> bool {
    end_of_block_like(code, range.clone()).is_some_and(|end| end < range.end)
}

/// Whether a block opens at `at`, and not the fields of a pattern in a condition.
fn is_block(code: &Tokens, at: usize) -> bool {
    code.text(at) == "{" && !matches!(code.text(code.partner(at) + 1), "=" | "in")
}

/// The end of the statement that starts `range`, if it is one that needs no `;`.
fn end_of_block_like(code: &Tokens, range: Range<usize>) -> Option<usize> {
    const STARTS: [&str; 12] = [
        "{",
        "if",
        "match",
        "for",
        "while",
        "loop",
        "unsafe",
        "fn",
        "impl",
        "struct",
        "enum",
        "macro_rules",
    ];
    STARTS.contains(&code.text(range.start)).then_some(())?;
    let blocks = code.outermost(range).filter(|&at| is_block(code, at));
    let end = (blocks.map(|it| code.partner(it) + 1)).find(|&end| code.text(end) != "else")?;
    (!matches!(code.text(end), "." | "?")).then_some(end)
}

/// The end of the closure or function that starts at `at`. What leaves that stays in the action.
fn end_of_function(code: &Tokens, at: usize) -> Option<usize> {
    if code.text(at) == "fn" && code.text(at + 1) != "(" {
        return end_of_block_like(code, at..code.list.len());
    }
    let body = closure_body(code, at)?;
    let end = code.end_of_expression(body);
    let is_pattern = code
        .outermost(at..end)
        .any(|at| code.spell(at, &["=", ">"]));
    (!is_pattern).then_some(end)
}

/// Where the body starts, if a closure does at `at`.
pub(super) fn closure_body(code: &Tokens, at: usize) -> Option<usize> {
    if code.text(at) != "|" || !matches!(code.before(at), "" | "(" | "," | "=" | ":" | "move") {
        return None;
    }
    let mut rest = code.outermost(at + 1..code.list.len());
    rest.find(|&at| code.text(at) == "|").map(|it| it + 1)
}

//! Prints a tree, a node to a line, with the names that CPython's `ast` gives to kinds and fields.
//!
//! ```text
//! body: Assign 1:0-1:9
//!   targets: Name id=x 1:0-1:1
//!   value: BinOp op=Add 1:4-1:9
//!     left: Name id=y 1:4-1:5
//!     right: Constant value=1 1:8-1:9
//! ```
//!
//! Lines count from 1 and columns from 0, in bytes. Empty fields and each name's context, `Load` or
//! `Store`, are left out.

mod expressions;
mod line;
mod statements;

use std::io::{self, Write};

use super::ast::Block;
use line::{Line, Node};

/// Writes `module`, which was parsed from `text`.
pub(crate) fn outline(module: Block<'_>, text: &str, out: &mut impl Write) -> io::Result<()> {
    let breaks = text.match_indices('\n').map(|(at, _)| at + 1);
    let line_starts = Vec::from_iter([0].into_iter().chain(breaks));
    let place = |offset: usize| {
        let line = line_starts.partition_point(|&start| start <= offset);
        format!("{line}:{}", offset - line_starts[line - 1])
    };
    let statements = module.iter().rev().map(|it| (0, "body", Node::from(it)));
    let mut waiting = Vec::from_iter(statements);
    while let Some((depth, field, node)) = waiting.pop() {
        let Line {
            label,
            span,
            children,
        } = describe(node, text);
        write!(out, "{}{field}: {label}", "  ".repeat(depth))?;
        if let Some(span) = span.map(|it| it.range()) {
            write!(out, " {}-{}", place(span.start), place(span.end))?;
        }
        writeln!(out)?;
        let children = children.into_iter().rev();
        waiting.extend(children.map(|(field, child)| (depth + 1, field, child)));
    }
    Ok(())
}

fn describe<'a>(node: Node<'a>, text: &'a str) -> Line<'a> {
    match node {
        Node::Statement(it) => statements::statement(&it.node).at(it.span),
        Node::Pattern(it) => statements::pattern(&it.node).at(it.span),
        Node::Expr(it) => expressions::expression(&it.kind, text).at(it.span),
        Node::Described(line) => line,
    }
}

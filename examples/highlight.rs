//! Prints Lua files with syntax colours, an outline of their functions, and any errors.
//!
//! It works on the tree of `GRAMMAR.recover_tree`, so a broken file is shown whole too. What a
//! repair would delete is struck through, and what it would insert is shown in reverse video.
//!
//! ```text
//! cargo run --example highlight -- FILE...
//! ```

mod support;
#[path = "lua/syntax/mod.rs"]
#[allow(
    dead_code,
    unused_imports,
    reason = "no action of the grammar runs here"
)]
mod syntax;

use std::io::{self, Write};
use std::process::ExitCode;

use slr::{Node, Tree};

fn main() -> ExitCode {
    support::check_files(|name, bytes| {
        let text = syntax::source_text(bytes);
        let (tree, errors) = syntax::grammar::GRAMMAR.recover_tree(&text);
        let page = format!("{}\n{}", coloured(&tree), outline(&tree));
        let written = io::stdout().write_all(page.as_bytes());
        written.map_err(|error| format!("error: cannot print {name}: {error}"))?;
        support::report(&errors, name, &text)
    })
}

fn coloured(tree: &Tree) -> String {
    let mut page = String::new();
    for token in tree.tokens() {
        let text = if token.is_inserted() {
            token.name()
        } else {
            token.text()
        };
        // The file must not send the terminal commands of its own.
        let text = text.replace(
            |it: char| it.is_control() && !it.is_ascii_whitespace(),
            "\u{fffd}",
        );
        match style(token) {
            Some(code) => page += &format!("\x1b[{code}m{text}\x1b[0m"),
            None => page += &text,
        }
    }
    page
}

/// The terminal's code for the look of `token`.
fn style(token: Node<'_>) -> Option<&'static str> {
    Some(match token.name() {
        _ if token.is_inserted() => "7;31",
        _ if token.is_deleted() => "9;31",
        "Comment" | "LongComment" => "90",
        "String" | "LongString" => "32",
        "Numeral" | "nil" | "true" | "false" => "33",
        keyword if keyword.starts_with(char::is_lowercase) => "35",
        _ => return None,
    })
}

/// A line for each function statement, indented under the functions around it.
fn outline(tree: &Tree) -> String {
    let (mut page, mut open_ends) = (String::new(), Vec::new());
    let (mut line, mut counted) = (1, 0);
    for node in tree.nodes() {
        let Some(heading) = heading(node) else {
            continue;
        };
        let span = node.span();
        line += tree.source()[counted..span.start].matches('\n').count();
        counted = span.start;
        while open_ends.pop_if(|end| *end <= span.start).is_some() {}
        page += &format!("{line:5}  {}{heading}\n", "  ".repeat(open_ends.len()));
        open_ends.push(span.end);
    }
    page
}

/// The name and parameters of `node`, if it is a function statement.
fn heading(node: Node<'_>) -> Option<String> {
    let last = node.children().next_back()?;
    if (node.name(), last.name()) != ("Statement", "Function") {
        return None;
    }
    let words = node
        .tokens()
        .filter(|it| !it.is_skipped() && !it.is_deleted());
    let words = words
        .take_while(|it| it.name() != ")")
        .map(|it| match it.name() {
            "local" | "function" => "",
            "," => ", ",
            "Name" if it.is_inserted() => "?",
            "Name" => it.text(),
            sign => sign,
        });
    Some(words.chain([")"]).collect())
}

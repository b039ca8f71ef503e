//! The Lua example, on inputs written for it.

mod luac;
#[path = "../../examples/lua/syntax/mod.rs"]
mod syntax;
mod tree;
mod verdicts;

use slr::ErrorKind;
use syntax::{ChunkParser, source_text};

#[test]
fn every_error_is_reported() {
    let text = "a = 3x\nif a then f(1 end\nb = {1 2}\nc = '\\400' .. d\nreturn c\n";
    let (_, errors) = ChunkParser::new().recover(text);
    let blamed: Vec<_> = errors.iter().map(|error| &text[error.span()]).collect();
    assert_eq!(blamed, ["3x", "end", "2", "'\\400'"]);
}

#[test]
fn an_error_keeps_its_line_and_column_after_a_first_line_and_latin1() {
    let text = source_text(b"\xef\xbb\xbf#!/bin/lu\xe4\nx = '\xe9' )");
    let error = ChunkParser::new().parse(&text).unwrap_err();
    let report = error.render("file", &text);
    assert!(report.contains("file:2:9"), "{report}");
    assert!(report.contains("x = 'é' )"), "{report}");
}

#[test]
fn long_chains_are_dropped_without_recursion() {
    for link in ["+a", " or a", "()", ".a", "[1]", ":m''", "().a[1]{}"] {
        let text = format!("return a{}", link.repeat(100_000));
        assert!(ChunkParser::new().parse(&text).is_ok(), "{link}");
    }
    let broken = format!("a{} = = 1", ".a".repeat(100_000));
    assert!(ChunkParser::new().parse(&broken).is_err());
    assert_eq!(ChunkParser::new().recover(&broken).1.len(), 1);
}

#[test]
fn nesting_goes_as_deep_as_in_lua_and_then_stops() {
    let pairs = [
        ("(", ")"),
        ("{", "}"),
        ("-(", ")"),
        ("not ", ""),
        ("a..", ""),
        ("a[", "]"),
        ("f(", ")()"),
        ("(", "+a+a)"),
        ("function(a, ...) f() for i = 1, 2, ", " do end end"),
    ];
    for (opening, closing) in pairs {
        let parse = |depth: usize| {
            let text = format!("x = {}a{}", opening.repeat(depth), closing.repeat(depth));
            let outcome = ChunkParser::new().parse(&text).map(drop);
            outcome.map_err(|error| error.kind())
        };
        assert_eq!(parse(100_000), Err(ErrorKind::TooDeep), "{opening}");
        let depths: Vec<_> = (0..4096).collect();
        let deepest = depths.partition_point(|&depth| parse(depth).is_ok()) - 1;
        assert!(deepest >= 200, "{opening} nests {deepest} deep");
    }
}

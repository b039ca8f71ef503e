//! The tuned engine and recovery agree with the plain table.
//!
//! The first byte of an input picks the grammar. The rest is its text, or its tokens.

#![no_main]

mod agreement;
mod external;
#[allow(dead_code, reason = "the values are only compared")]
#[path = "../../../examples/json/grammar.rs"]
mod json;
#[allow(dead_code, unused_imports, reason = "the values are only compared")]
#[path = "../../../examples/lua/syntax/mod.rs"]
mod lua;
mod small;

use agreement::check;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, bytes @ ..] = bytes else { return };
    let text = &*String::from_utf8_lossy(bytes);
    match choice % 8 {
        0 => check!(json, ValueParser, text),
        1 => check!(lua::grammar, ChunkParser, text),
        2 => check!(small::empty_rules, ListParser, text),
        3 => check!(small::operators, ExprParser, text),
        4 => check!(small::soft_keywords, QueriesParser, text),
        5 => check!(small::catching, BlockParser, text),
        6 => check!(small::shallow, NestParser, text),
        _ => external::check(bytes),
    }
});

//! rust-peg, over bytes.

mod expr;
mod json;

use harness::{Contender, Family};

pub const CONTENDER: Contender = Contender {
    name: "rust-peg",
    family: Family::TopDown,
    expr: |text| expr::grammar::program(text.as_bytes(), text).ok(),
    // Layered, it would need memoised left recursion or a `Vec` at each level.
    layered: None,
    lexed: None,
    json: |text| json::grammar::document(text.as_bytes(), text).ok(),
};

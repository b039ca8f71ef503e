//! An LR parser generator that lives in a macro.
//!
//! [`slr_grammar!`] builds a grammar's lexer and table at compile time. It reports each conflict as
//! a compile error at the guilty rule, and emits a typed `parse`. There is no build script and no
//! work at start-up. Generated parsers need only `alloc`.
//!
//! ```
//! slr::slr_grammar! {
//!     %token Number = r"[0-9]+";
//!     %left + -;
//!     %left * /;
//!
//!     pub Expr: i64
//!         -> $a:Expr + $b:Expr => { a + b }
//!          | $a:Expr - $b:Expr => { a - b }
//!          | $a:Expr * $b:Expr => { a * b }
//!          | $a:Expr / $b:Expr => { a.checked_div(b).ok_or("division by zero")? }
//!          | sum ( $($all:Expr),* ) => { all.iter().sum() }
//!          | ( Expr )
//!          | $n:Number => { n.parse()? };
//! }
//!
//! assert_eq!(parse("2 * (3 + sum(1, 3))"), Ok(14));
//!
//! let error = parse("2 * (3 4)").unwrap_err();
//! assert_eq!(error.span(), 7..8);
//! assert_eq!(error.expected(), ["+", "-", "*", "/", ")"]);
//!
//! // Recovery needs no help from the grammar.
//! let (value, errors) = ExprParser::new().recover("2 * (3 + 4");
//! assert_eq!((value, errors.len()), (Some(14), 1));
//! ```
//!
//! | To | See |
//! |---|---|
//! | write a grammar | [`slr_grammar!`] |
//! | report and repair syntax errors | [`Error`], [`Repair`] |
//! | get a parse tree, a trace, completions or the table | [`Grammar`] |

#![no_std]

pub use slr_runtime::{
    Action, Error, ErrorKind, Grammar, Node, Production, Repair, Step, Table, Trace, Tree,
};

/// Turns a grammar into a parser.
///
#[doc = include_str!("../docs/generated-items.md")]
#[doc = include_str!("../docs/notation.md")]
#[macro_export]
macro_rules! slr_grammar {
    ($($grammar:tt)*) => {
        $crate::__private::expand! { $crate $($grammar)* }
    };
}

/// What generated code calls. Any release may change it.
#[doc(hidden)]
pub mod __private {
    pub use slr_macro::grammar as expand;
    pub use slr_runtime::private::*;
}

/// The other pages whose examples are tests.
#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    mod readme {}
    #[doc = include_str!("../docs/conflicts.md")]
    mod conflicts {}
    #[doc = include_str!("../docs/errors.md")]
    mod errors {}
}

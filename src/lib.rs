//! An LR parser generator that lives in a macro.
//!
//! [`slr_grammar!`] builds a grammar's lexer and table at compile time. It gives you a typed
//! `parse` function, or else a compile error that explains a conflict and points at the rule which
//! causes it. There is no build script, and nothing to do at start-up. A parser needs `alloc` but
//! not `std`.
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
//! // `recover` repairs the input and goes on. The grammar needs no error rules for that.
//! let (value, errors) = ExprParser::new().recover("2 * (3 + 4");
//! assert_eq!((value, errors.len()), (Some(14), 1));
//! ```
//!
//! | To | See |
//! |---|---|
//! | start | the [tutorial](manual::tutorial), or [coming from yacc or LALRPOP](manual::coming_from) |
//! | look up the notation, and what the macro defines | [`slr_grammar!`] |
//! | understand and fix a conflict | [conflicts](manual::conflicts) |
//! | report and repair syntax errors | [errors and recovery](manual::errors), [`Error`] |
//! | get a parse tree, a trace or the table | [trees, traces and tables](manual::trees), [`Grammar`] |
//!
//! # The `slr` command
//!
//! The package `slr-cli` installs `slr`, which reads a grammar from Rust source, a yacc file or a
//! text file, without running the Rust compiler. `slr --help` has the options and examples.
//!
//! | Command | Prints |
//! |---|---|
//! | `slr check FILE` | the errors that the macro would report, and the weakest algorithm that can build the table |
//! | `slr sets FILE`, `items`, `table` | FIRST and FOLLOW, the states, ACTION and GOTO |
//! | `slr parse FILE TEXT`, `trace` | the parse tree of a text, or the parser's moves on it |
//! | `slr generate FILE` | sentences that the parser accepts |
//! | `slr report FILE -o out.html` | all of these as one page |
//! | `slr import FILE.y` | a yacc grammar as Rust source |

#![no_std]

#[cfg(doc)]
pub mod manual;

pub use slr_runtime::{
    Action, ActionMessage, Error, ErrorKind, Grammar, Input, IntoToken, Node, Production, Repair,
    SourceToken, Step, Table, Trace, Tree,
};

/// Turns a grammar into a parser: [the notation][notation] goes in, and
/// [these items][generated items] come out.
///
#[doc = include_str!("links.md")]
#[doc = include_str!("../docs/notation.md")]
#[doc = include_str!("../docs/generated-items.md")]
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

//! Writes tables as the byte strings that the runtime reads.
//!
//! The encodings are specified once, in the `tables` and `lexer` modules of `slr-runtime`. Each
//! function here writes sections in the order in which its `decode` there takes them.

mod comb;
mod dfa;
mod labels;
mod matrix;
mod plain;
mod reading;
mod sections;
mod tuned;

pub use dfa::dfa;
pub use plain::{plain_table, vocabulary};
pub use tuned::{Layout, PackedTuning, tuned_table};

use slr_runtime::private as runtime;

use crate::lexer::Dfa;
use crate::lr::{StateId, Table};
use crate::util::index::{Id, IdVec};
use crate::values::grammar::Grammar;

/// The macro's `GRAMMAR`, made at run time. Its tables are never freed, and it has no callbacks.
pub fn leak(grammar: &Grammar, table: &Table, lexer: Option<&Dfa>) -> slr_runtime::Grammar {
    fn forever<T>(value: T) -> &'static T {
        Box::leak(Box::new(value))
    }
    let keeps_value = IdVec::filled(false, table.rows.len());
    let table = plain_table(grammar, table, &[StateId::new(0)], &keeps_value);
    let lexer = lexer.map(|lexer| {
        runtime::Dfa::decode(dfa(grammar, lexer).leak(), runtime::Callbacks::Utf8(&[]))
    });
    runtime::grammar(
        forever(runtime::PlainTable::decode(table.leak())),
        forever(runtime::Vocabulary::decode(vocabulary(grammar).leak())),
        lexer.map(forever),
        grammar.max_depth,
    )
}

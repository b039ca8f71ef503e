//! From a grammar to its LR automaton and its ACTION and GOTO table.

mod automaton;
mod table;

pub use automaton::{Automaton, Item, Reduction, State, StateId};
pub use table::{Conflict, Row, Table};

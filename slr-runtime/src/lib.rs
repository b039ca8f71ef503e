//! What generated parsers run on.
//!
//! **This crate is internal to `slr`**, which re-exports the items that users may name. The
//! [`private`] module is for generated code and `slr-core`, and any release may change it.

#![no_std]

extern crate alloc;
#[cfg(test)]
extern crate std;

mod engine;
mod error;
mod grammar;
mod lexer;
mod lookahead;
mod printable;
mod reader;
mod recovery;
mod small_stack;
mod stand_ins;
mod tables;
mod text;
mod util;

pub use engine::{Message as ActionMessage, Token as IntoToken};
pub use error::{Error, ErrorKind, Repair};
pub use grammar::{Action, Grammar, Node, Production, SourceToken, Step, Table, Trace, Tree};
pub use text::Input;

/// What generated code calls, and the encodings that `slr-core` writes.
#[doc(hidden)]
pub mod private {
    pub use alloc::string::String;
    pub use alloc::vec::Vec;
    pub use core::clone::Clone;
    pub use core::convert::From;
    pub use core::default::Default;
    pub use core::fmt::{self, Debug};
    pub use core::iter::IntoIterator;
    pub use core::marker::{Copy, PhantomData};
    pub use core::ops::Deref;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, usize};
    pub use core::result::Result::{self, Err, Ok};

    pub use crate::engine::probe::{Duplicate, Probe, Spell};
    pub use crate::engine::{
        Blame, Caught, Classify, Context, Debugged, Extent, Held, Machine, Mark, Message, Push,
        Pushes, Start, Step, Token, Values, Work, absurd, appended, make_room, occupy, parse_text,
        parse_text_prefix, parse_tokens, push_in_place, roomy_list, same_type, vacate, wrong_type,
    };
    pub use crate::error::{Invalid, advice};
    pub use crate::grammar::{Layout, grammar, retyped, trace_row};
    pub use crate::lexer::{
        Callbacks, CodedLexer, Dfa, END_OF_TEXT, FirstByte, KeywordHash, Match, Outcome, byte_at,
        continues_with, skip_while,
    };
    pub use crate::recovery::{recover_text, recover_tokens};
    pub use crate::stand_ins::floor_char_boundary;
    pub use crate::tables::{
        CandidateKind, Cell, Move, PADDING, PlainTable, Rule, State, Terminal, TerminalKind,
        TunedTable, Vocabulary,
    };
    pub use crate::util::{hash, sort};
}

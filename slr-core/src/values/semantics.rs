//! What a grammar computes: the type of each symbol and the value of each production.
//!
//! Templates, inlining and repetition are gone by now. What is left of them is a [`Recipe`] for
//! each production, which calls the user's actions and builds lists and options.

use std::ops::Range;

use crate::util::index::{IdVec, id};
use crate::values::diagnostic::Span;
use crate::values::grammar::{ProductionId, RuleId, Symbol, TerminalId};
use crate::values::syntax::{Binding, Code, Name};

id! {
    /// An action block. One in a template has an id for each instance.
    pub ActionId
}

/// The typed side of a [`Grammar`](crate::values::grammar::Grammar).
#[derive(Clone, Debug, Default)]
pub struct Semantics {
    /// The type of each terminal's value: text, or with `%extern` the declared type or `()`.
    /// `$` has `()`, and so has `$error` unless the grammar uses `$caught`.
    pub terminal_types: IdVec<TerminalId, Type>,
    /// The type of each rule's value.
    pub rule_types: IdVec<RuleId, Type>,
    /// How each production computes its value.
    pub recipes: IdVec<ProductionId, Recipe>,
    /// The user's actions. Even a grammar with errors has them, for editors to work in.
    pub actions: IdVec<ActionId, Action>,
    /// The parsers to emit, one for each of the grammar's start symbols.
    pub entries: Vec<Entry>,
    /// The type after `%error`.
    pub error_type: Option<Code>,
    /// The type after `%lexer_error`.
    pub lexer_error_type: Option<Code>,
    /// What follows `%generics`.
    pub generics: Option<Code>,
    /// The name and type of each `%param`.
    pub parameters: Vec<(Name, Code)>,
    /// The name and doc comments of each written rule that has any.
    pub rule_docs: Vec<(Name, Code)>,
    /// Each use of a rule, token or template by name, with the name in its definition.
    pub references: Vec<(Span, Span)>,
}

impl Semantics {
    /// The type of a symbol's value.
    pub fn type_of(&self, symbol: Symbol) -> &Type {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminal_types[terminal],
            Symbol::Rule(rule) => &self.rule_types[rule],
        }
    }
}

/// A start symbol, as the user's code sees it.
#[derive(Clone, Debug)]
pub struct Entry {
    /// The rule's name.
    pub name: Name,
    /// The name in camel case, to which `Parser` and `Push` are added. No two are the same.
    pub type_stem: String,
    /// Its visibility, or `None` for the implied `pub`.
    pub visibility: Option<Code>,
    /// What it parses to.
    pub value_type: Type,
}

/// A Rust type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// `()`, which is never stored.
    Unit,
    /// `&'input str`, or with `%bytes`, `&'input [u8]`.
    Text,
    /// `slr::Error<E>`, the value of `$caught`.
    Caught,
    /// The user's own, with the type that each template parameter in it stands for.
    Written(Code, Vec<(String, Type)>),
    /// A `Vec`.
    List(Box<Type>),
    /// An `Option`.
    Optional(Box<Type>),
    /// Two or more lists, from a repetition with several bindings.
    Tuple(Vec<Type>),
    /// The type of a symbol that an error was reported about.
    Unknown,
}

/// An action block, as a function of its bindings.
#[derive(Clone, Debug)]
pub struct Action {
    /// The block, braces included.
    pub body: Code,
    /// Its bindings, in the order written.
    pub bindings: Vec<(Binding, Type)>,
    /// What it must evaluate to.
    pub value_type: Type,
}

/// How a production computes its value. No symbol, field or call result is used twice.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    /// The actions to run, in order: those of inlined rules, then the alternative's own.
    pub calls: Vec<Call>,
    /// The production's value.
    pub value: Value,
}

/// One run of an [`Action`].
#[derive(Clone, Debug)]
pub struct Call {
    /// The action.
    pub action: ActionId,
    /// The positions in the production that its alternative became.
    pub symbols: Range<usize>,
    /// For each binding, its value and the positions that it covers. A binding inside a
    /// repetition covers the whole repetition.
    pub arguments: Vec<(Value, Range<usize>)>,
}

/// An expression over a production's symbols.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Value {
    /// `()`
    #[default]
    Unit,
    /// The value of the symbol at this position.
    Symbol(usize),
    /// One list out of a symbol whose type is a [`Type::Tuple`].
    Field {
        /// The symbol's position.
        symbol: usize,
        /// The list's position in the tuple.
        field: usize,
    },
    /// What the [`Call`] at this position of the recipe returned.
    Returned(usize),
    /// `Vec::new()`
    EmptyList,
    /// A list, with an item pushed on to it.
    Append(Box<Value>, Box<Value>),
    /// `None`
    Absent,
    /// `Some(..)`
    Present(Box<Value>),
    /// The value of a [`Type::Tuple`].
    Tuple(Vec<Value>),
}

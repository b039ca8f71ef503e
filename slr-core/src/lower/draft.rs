//! A grammar whose names are resolved and whose templates are applied, but whose `%inline` rules
//! and repetitions are still to be expanded.

use super::scope::DefinitionId;
use super::terminals::Terminals;
use crate::util::hash::QuickMap;
use crate::util::index::{IdVec, id};
use crate::values::diagnostic::{Diagnostic, Span};
use crate::values::grammar::{LabelId, Precedence, RuleId, RuleKind, TerminalId};
use crate::values::limits::MAX_GRAMMAR_SIZE;
use crate::values::semantics::{Action, ActionId, Type};
use crate::values::syntax::{Binding, Count};

id! {
    /// What is between the parentheses of identical repetitions.
    pub(super) GroupId
}
id! {
    /// An alternative of one nonterminal.
    pub(super) BodyId
}

#[derive(Default)]
pub(super) struct Draft {
    /// The nonterminals. Rule 0 is kept for `S'`.
    pub(super) rules: IdVec<RuleId, Nonterminal>,
    /// The nonterminal of each definition that is no template.
    pub(super) written: IdVec<DefinitionId, Option<RuleId>>,
    /// The written alternatives in order, and then those of instances.
    pub(super) bodies: IdVec<BodyId, Body>,
    pub(super) groups: IdVec<GroupId, Group>,
    pub(super) actions: IdVec<ActionId, Action>,
    pub(super) labels: IdVec<LabelId, String>,
    /// `$error`, if it is ever written `$caught`.
    pub(super) caught: Option<TerminalId>,
    pub(super) budget: Budget,
}

impl Draft {
    /// A part as the user wrote it, without bindings.
    pub(super) fn name(&self, part: Part, terminals: &Terminals<'_>) -> String {
        match part {
            Part::Caught(_) => "$caught".to_owned(),
            Part::Terminal(id) => terminals.list[id].written.clone(),
            Part::Rule(id) => self.rules[id].name.clone(),
            Part::Repeat(id, count) => format!("{}{}", self.groups[id].name, count.sign()),
            Part::Unknown => "_".to_owned(),
        }
    }
}

pub(super) struct Nonterminal {
    pub(super) name: String,
    pub(super) kind: RuleKind,
    pub(super) span: Span,
    pub(super) value_type: Type,
    pub(super) inline: bool,
    pub(super) label: Option<LabelId>,
    /// How many symbols make up its name.
    pub(super) size: usize,
    /// How many types make up its type.
    pub(super) type_size: usize,
    pub(super) bodies: Vec<BodyId>,
}

impl Nonterminal {
    pub(super) fn new(name: String, kind: RuleKind, span: Span) -> Self {
        Self {
            name,
            kind,
            span,
            value_type: Type::Unit,
            inline: false,
            label: None,
            size: 1,
            type_size: 1,
            bodies: Vec::new(),
        }
    }
}

/// An alternative.
pub(super) struct Body {
    pub(super) rule: RuleId,
    pub(super) parts: Vec<(Part, Span)>,
    pub(super) outcome: Outcome,
    pub(super) rank: Option<Rank>,
    pub(super) span: Span,
}

/// An element of an alternative.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Part {
    Terminal(TerminalId),
    /// `$error`, where it is written `$caught`.
    Caught(TerminalId),
    Rule(RuleId),
    Repeat(GroupId, Count),
    /// Something that an error has been reported about.
    Unknown,
}

/// Some elements, drafted.
#[derive(Default)]
pub(super) struct Sequence {
    pub(super) parts: Vec<(Part, Span)>,
    pub(super) taken: Vec<Taken>,
}

impl Sequence {
    /// Takes a value from the part that is about to be added.
    pub(super) fn take(&mut self, binding: Option<Binding>, column: usize, value_type: Type) {
        let part = self.parts.len();
        self.taken.push(Taken {
            binding,
            source: Source { part, column },
            value_type,
        });
    }
}

/// A value that an alternative takes.
pub(super) struct Taken {
    pub(super) binding: Option<Binding>,
    pub(super) source: Source,
    pub(super) value_type: Type,
}

/// How an alternative gets its value.
pub(super) enum Outcome {
    Unit,
    Pass(Source),
    Act(ActionId, Vec<Source>),
}

/// Where a value comes from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Source {
    /// The position of a part.
    pub(super) part: usize,
    /// Which of a repetition's columns; 0 for a symbol.
    pub(super) column: usize,
}

/// What `%prec` says.
#[derive(Clone, Copy)]
pub(super) struct Rank {
    pub(super) precedence: Option<Precedence>,
    pub(super) terminal: Option<TerminalId>,
}

/// The inside of a repetition.
pub(super) struct Group {
    pub(super) alternatives: Vec<Vec<(Part, Span)>>,
    pub(super) separator: Option<(Part, Span)>,
    /// The rule for one or more items. A `?` or a plain choice needs none.
    pub(super) list: Option<RuleId>,
    /// The values that any of the repetitions takes from an item.
    pub(super) columns: Vec<Column>,
    /// The position of each column, by its sources.
    pub(super) positions: QuickMap<Vec<Source>, usize>,
    /// The repetition as written, without its operator.
    pub(super) name: String,
    /// Its first use.
    pub(super) span: Span,
}

/// One `Vec`, `Option` or plain value that a repetition yields.
pub(super) struct Column {
    /// Where each alternative has the item.
    pub(super) sources: Vec<Source>,
    pub(super) item_type: Type,
}

/// Counts the size of the grammar against [`MAX_GRAMMAR_SIZE`].
#[derive(Clone, Copy, Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    /// Returns whether there is room. The first time that there is not, it blames `span`.
    pub(super) fn spend(&mut self, size: usize, span: Span, errors: &mut Vec<Diagnostic>) -> bool {
        if self.is_exhausted() {
            return false;
        }
        self.spent += size;
        if self.is_exhausted() {
            let message = format!("the grammar expands past {MAX_GRAMMAR_SIZE} symbols here");
            let help = "use fewer `%inline` rules, optional parts or instances of templates";
            errors.push(Diagnostic::error(span, message).help(help));
        }
        !self.is_exhausted()
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.spent > MAX_GRAMMAR_SIZE
    }
}

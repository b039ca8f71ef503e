//! Recognises operators, and guesses how tightly their authors expect them to bind.

use super::search::{Graph, Reach};
use crate::lr::Conflict;
use crate::values::grammar::{Associativity, Grammar, ProductionId, RuleId, Symbol, TerminalId};

/// Two operators that want the operand between them.
#[derive(Clone, Copy)]
pub(super) struct Clash {
    /// It ends with the operand, and would be reduced.
    pub(super) left: ProductionId,
    pub(super) operand: RuleId,
    /// It starts with the operand, and would go on.
    pub(super) right: ProductionId,
    /// The lookahead.
    pub(super) terminal: TerminalId,
}

/// Tells operator conflicts from others by the shape of their items.
pub(super) struct Shapes {
    units: Reach,
}

impl Shapes {
    pub(super) fn new(graph: &Graph) -> Self {
        let units = Reach::units(graph);
        Self { units }
    }

    /// The operators in a conflict, if it is between `E -> .. E •` and `E -> E • ..`. Either
    /// left-hand side may also be a rule that `E` can consist of.
    pub(super) fn clash(&mut self, graph: &Graph, conflict: &Conflict) -> Option<Clash> {
        let (Some(target), &[left]) = (conflict.shift, &conflict.reductions[..]) else {
            return None;
        };
        let &[_, .., Symbol::Rule(operand)] = graph.symbols(left) else {
            return None;
        };
        let terminal = conflict.terminal;
        let mut makes_operand = |it| self.units.leads(graph, operand, graph.rule(it));
        if !makes_operand(left) {
            return None;
        }
        // The few items that shift go first: the kernel has one for every operator.
        let kernel = &graph.analysis.automaton.states[conflict.state].kernel;
        let items = graph.items_into(target).chain(kernel.iter().copied());
        let mut rights = items.filter(|it| it.dot == 1).map(|it| it.production);
        let reads_terminal = |it| graph.can_start(&graph.symbols(it)[1..], terminal);
        let right = rights.find(|&it| reads_terminal(it) && makes_operand(it))?;
        Some(Clash {
            left,
            operand,
            right,
            terminal,
        })
    }
}

/// The classes of operator that most languages have, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// `let x = E in E`: the last operand goes on as far as it can.
    Binder,
    Sequence,
    Assignment,
    Conditional,
    Arrow,
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Unknown,
    Sum,
    Product,
    Prefix,
    Power,
    /// `E E`
    Application,
    Postfix,
}

/// The usual spellings of infix operators, and the usual names of their tokens.
const INFIX: [(Rank, &str); 14] = [
    (Rank::Sequence, ", ; comma"),
    (
        Rank::Assignment,
        "= := += -= *= /= %= &= |= ^= <<= >>= <- assign",
    ),
    (Rank::Conditional, "? if question"),
    (Rank::Arrow, "-> => arrow implies"),
    (Rank::Or, "|| or"),
    (Rank::And, "&& and"),
    (
        Rank::Comparison,
        "== != ~= <> < <= > >= === !== eq ne neq lt le gt ge",
    ),
    (Rank::BitOr, "|"),
    (Rank::BitXor, "xor"),
    (Rank::BitAnd, "&"),
    (Rank::Shift, "<< >> >>> shl shr"),
    (Rank::Sum, "+ - plus minus add sub"),
    (
        Rank::Product,
        "* / % // × ÷ times star slash mul div divide mod",
    ),
    (Rank::Power, "^ ** pow power"),
];

impl Rank {
    /// The rank of `terminal` as an infix operator.
    pub(super) fn infix(grammar: &Grammar, terminal: TerminalId) -> Self {
        let name = grammar.terminals[terminal].name.to_lowercase();
        let has = |name: &str| grammar.terminals.iter().any(|it| it.name == name);
        match name.as_str() {
            "=" if has("<") && !has("==") => return Self::Comparison,
            "^" if has("&") => return Self::BitXor,
            _ => {}
        }
        // Tokens are often named like `T_PLUS` or `AND_OP`.
        let is_named = |usual: &str| name.split('_').any(|part| part == usual);
        let mut ranks = INFIX.iter().filter(|it| it.1.split(' ').any(is_named));
        ranks.next().map_or(Self::Unknown, |it| it.0)
    }

    /// The rank of the lookahead of a clash.
    pub(super) fn of_lookahead(graph: &Graph, clash: Clash) -> Self {
        match graph.symbols(clash.right) {
            [_, Symbol::Rule(_)] => Self::Application,
            [_, _, .., last] if *last == Symbol::Rule(clash.operand) => {
                Self::infix(graph.grammar, clash.terminal)
            }
            _ => Self::Postfix,
        }
    }

    /// The rank of a production that ends with its operand.
    pub(super) fn of_production(graph: &Graph, production: ProductionId) -> Self {
        let name = |symbol| graph.grammar.name(symbol);
        match *graph.symbols(production) {
            [Symbol::Rule(_), Symbol::Terminal(first), ..] => Self::infix(graph.grammar, first),
            [Symbol::Rule(_), ..] => Self::Application,
            [word, _] if name(word).eq_ignore_ascii_case("not") => Self::Not,
            [_, _] => Self::Prefix,
            [open, ..] if name(open) == "(" => Self::Prefix,
            _ => Self::Binder,
        }
    }

    /// Never `%nonassoc`, which would take sentences out of the language.
    pub(super) fn associativity(self) -> Associativity {
        match self {
            Self::Binder | Self::Not | Self::Prefix => Associativity::Right,
            Self::Assignment | Self::Conditional | Self::Arrow | Self::Power => {
                Associativity::Right
            }
            _ => Associativity::Left,
        }
    }
}

//! A grammar as plain, indexed BNF: all that the LR constructions see.
//!
//! A *terminal* is a token, a *rule* is a nonterminal, and a *production* is one way to derive a
//! rule. An *alternative* is what the user wrote; it may expand to several productions.

use std::fmt;
use std::ops::Range;

use crate::util::index::{IdVec, id};
use crate::util::set::IdSet;
use crate::values::diagnostic::Span;
use crate::values::reading::Reading;

id! {
    /// A terminal. Ids follow the order in which the rules first use them; `$` is the last.
    pub TerminalId
}
id! {
    /// A nonterminal. Rule 0 is `S'`; written rules follow in order, then generated ones.
    pub RuleId
}
id! {
    /// A production, by the number that users see. Production 0 is `S' -> S`.
    pub ProductionId
}
id! {
    /// A rule that has a `%label`, inline or not. Each instance of a template is one.
    pub LabelId
}

/// A set of terminals.
pub type TerminalSet = IdSet<TerminalId>;

/// An augmented grammar. Once lowering has found it sound, every rule derives a sentence and none
/// derives itself. Some may be unreachable.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The terminals, with `$` and any `$error`.
    pub terminals: IdVec<TerminalId, Terminal>,
    /// The nonterminals.
    pub rules: IdVec<RuleId, Rule>,
    /// The productions.
    pub productions: IdVec<ProductionId, Production>,
    /// What messages call each rule that has a `%label`.
    pub labels: IdVec<LabelId, String>,
    /// The start symbols, in the order written.
    pub starts: Vec<Start>,
    /// The end of input, `$`. Only a yacc grammar can use it in a production.
    pub end: TerminalId,
    /// `$error`, if the grammar uses it.
    pub error: Option<TerminalId>,
    /// The terminals whose reading depends on the parser, or on lines.
    pub reading: Reading,
    /// How the table is to be built.
    pub algorithm: Setting<Algorithm>,
    /// How many shift/reduce conflicts `%expect` accepts.
    pub expected_shift_reduce: Setting<usize>,
    /// How many reduce/reduce conflicts `%expect_rr` accepts.
    pub expected_reduce_reduce: Setting<usize>,
    /// The limit of the parse stack.
    pub max_depth: usize,
    /// The kind of file that the grammar came from, which decides how a fix is spelled.
    pub dialect: Dialect,
}

/// A value that a directive may set.
#[derive(Clone, Copy, Debug, Default)]
pub struct Setting<T> {
    /// The value in force.
    pub value: T,
    /// The directive, if one was written.
    pub span: Option<Span>,
}

/// The kinds of source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// The macro's notation.
    #[default]
    Rust,
    /// Rules in a text file.
    Text,
    /// A yacc or Bison file.
    Yacc,
    /// A LALRPOP file, which is read as its translation to the macro's notation.
    Lalrpop,
}

/// The LR constructions, weakest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Algorithm {
    /// Reduces on every terminal.
    Lr0,
    /// Reduces on the rule's FOLLOW set.
    #[default]
    Slr,
    /// Reduces on what can follow in this state.
    Lalr,
    /// LALR, with states split wherever merging them would change a parse.
    Ielr,
    /// Canonical LR(1).
    Lr1,
}

impl Algorithm {
    /// All of them, weakest first.
    pub const ALL: [Self; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Lr1];

    /// The word that follows `%algorithm`.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Lr0 => "lr0",
            Self::Slr => "slr",
            Self::Lalr => "lalr",
            Self::Ielr => "ielr",
            Self::Lr1 => "lr1",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Ielr => "IELR(1)",
            Self::Lr1 => "LR(1)",
        })
    }
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Rule(RuleId),
}

/// A terminal.
#[derive(Clone, Debug)]
pub struct Terminal {
    /// Its spelling in `expected()`, unique among terminals: a token's name, `$`, `$error`, or a
    /// literal's text, in double quotes only if it would clash with one of those.
    pub name: String,
    /// Its spelling in a directive of the grammar's own dialect, such as `+`, `"|"` or `'+'`.
    pub written: String,
    /// Where it came from.
    pub kind: TerminalKind,
    /// Its precedence, if a directive gave one.
    pub precedence: Option<Precedence>,
    /// What `%fallback` reads it as where the parser would not shift it.
    pub fallback: Option<TerminalId>,
    /// What `%label` calls it in messages.
    pub label: Option<String>,
    /// Its declaration, or else its first use.
    pub span: Span,
}

/// The kinds of [`Terminal`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    /// Stands for this text.
    Literal(String),
    /// Declared by name with `%token`.
    Named,
    /// `$error`
    Error,
    /// `$`
    End,
}

/// How tightly a terminal or a production binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// The line that gave it.
    pub level: Level,
    /// What happens at equal levels.
    pub associativity: Associativity,
}

/// A precedence line, counted from 0. Later lines bind tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Level(pub usize);

/// How a shift/reduce conflict at equal precedence ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    Nonassoc,
    /// `%precedence`: it stays a conflict.
    Undecided,
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name. A generated rule is named as the user wrote it: `$(Expr),+`, `Comma<Expr>`.
    pub name: String,
    /// Where it came from.
    pub kind: RuleKind,
    /// Its productions, in increasing order.
    pub productions: Vec<ProductionId>,
    /// Its name where it is first defined, or the use that generated it.
    pub span: Span,
}

/// The kinds of [`Rule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// The `S'` of a start symbol.
    Augmented,
    /// Written by the user.
    Written,
    /// A template applied to arguments.
    Instance,
    /// The list behind a repetition.
    Repetition,
}

/// One way to derive a rule.
#[derive(Clone, Debug)]
pub struct Production {
    /// The left-hand side.
    pub rule: RuleId,
    /// The right-hand side.
    pub symbols: Vec<Symbol>,
    /// The parts of it that labelled rules stand for, each before those inside it.
    pub labelled: Vec<Labelled>,
    /// From `%prec`, or else from its last terminal.
    pub precedence: Option<Precedence>,
    /// The terminal that `%prec` names, or else its last one. `None` if there is neither, or if
    /// `%prec` names something that only a precedence line declares.
    pub precedence_terminal: Option<TerminalId>,
    /// The symbols of the alternative or repetition that it was expanded from.
    pub span: Span,
}

/// Where a production uses a labelled rule: as one symbol or, if that is inline, as several.
#[derive(Clone, Debug)]
pub struct Labelled {
    /// The rule.
    pub label: LabelId,
    /// Its positions, of which there is at least one.
    pub symbols: Range<usize>,
}

/// A start symbol.
#[derive(Clone, Copy, Debug)]
pub struct Start {
    /// The user's rule, `S`.
    pub rule: RuleId,
    /// `S' -> S`. To reduce it is to accept.
    pub production: ProductionId,
    /// Its `pub`, or its name if it has none.
    pub span: Span,
}

impl Grammar {
    /// An empty set that can hold this grammar's terminals.
    pub fn terminal_set(&self) -> TerminalSet {
        TerminalSet::new(self.terminals.len())
    }

    /// The name of a symbol.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// Whether to reduce `production` is to accept.
    pub fn accepts(&self, production: ProductionId) -> bool {
        self.rules[self.productions[production].rule].kind == RuleKind::Augmented
    }

    /// A production as `E -> E + T`, or as `E ->` if it is empty.
    pub fn production_text(&self, production: ProductionId) -> String {
        let Production { rule, symbols, .. } = &self.productions[production];
        let mut words = vec![self.rules[*rule].name.as_str(), "->"];
        words.extend(symbols.iter().map(|&symbol| self.name(symbol)));
        words.join(" ")
    }
}

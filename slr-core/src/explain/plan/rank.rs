//! Guesses from its spelling how tightly an operator is meant to bind.

use crate::values::grammar::{Associativity, Grammar, Symbol, TerminalId};

/// The classes of operator that most languages have, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// `let x = E in E`: the last operand goes on as far as it can.
    Binder,
    Sequence,
    /// `while E do E`. Apart from `Binder` only where there is a `Sequence` to end it.
    Statement,
    Assignment,
    Conditional,
    Pipe,
    Equivalence,
    Arrow,
    Coalesce,
    Or,
    Xor,
    And,
    Not,
    /// Apart from `Comparison` only where the grammar has set it apart.
    Equality,
    Comparison,
    Range,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Cons,
    Unknown,
    Sum,
    Product,
    Cast,
    Prefix,
    Power,
    /// `E E`
    Application,
    Member,
    Postfix,
}

/// The usual spellings of infix operators, and the usual names of their tokens.
const INFIX: [(Rank, &str); 23] = [
    (Rank::Sequence, ", ; comma semi semicolon"),
    (
        Rank::Assignment,
        "= := += -= *= /= %= &= |= ^= <<= >>= **= &&= ||= ??= <- assign asgn",
    ),
    (Rank::Conditional, "? ?: if unless question"),
    (Rank::Pipe, "|>"),
    (Rank::Equivalence, "<-> ↔ ⇔ iff"),
    (Rank::Arrow, "-> => ==> → ⇒ arrow implies"),
    (Rank::Coalesce, "?? coalesce"),
    (Rank::Or, "|| ∨ or oror orelse"),
    (Rank::Xor, "xor ⊕"),
    (Rank::And, "&& ∧ and andand andalso"),
    (
        Rank::Equality,
        "== != ~= <> === !== ≠ eq ne neq eqeq equal equals",
    ),
    (
        Rank::Comparison,
        "< <= > >= <=> =~ !~ ≤ ≥ lt le gt ge leq geq lte gte less greater in is like ilike \
         between instanceof relop cmp",
    ),
    (Rank::Range, ".. ..= ... dotdot"),
    (Rank::BitOr, "| ∪ bitor bar pipe union except"),
    (Rank::BitXor, "bitxor"),
    (Rank::BitAnd, "& ∩ bitand amp ampersand intersect"),
    (Rank::Shift, "<< >> >>> shl shr lshift rshift"),
    (Rank::Cons, ":: cons"),
    (Rank::Sum, "+ - − plus minus dash add addop sub"),
    (
        Rank::Product,
        "* / % // × ÷ · times star slash percent mul mulop mult multiply div divide mod rem",
    ),
    (Rank::Cast, "as"),
    (Rank::Power, "^ ** ↑ pow power caret hat starstar"),
    (Rank::Member, ". ?. dot"),
];

/// What a grammar is likely to have if its `=` compares.
const BESIDE_EQUALITY: &str = "< <= > >= <> != ≠ := and or xor not ∧ ∨ like between is let";

/// What comes before `EQUAL` in the name of a token that does not assign.
const COMPARING: &str = "t tk tok token op is not bang less greater than or lt gt eq equal double";

/// The words that apply to all that follows them.
const BINDERS: &str = "lambda fn fun \\ λ try";

/// The words that apply to all that follows them, up to a `;` or a `,`.
const COMMANDS: &str = "if unless while until for repeat loop do else return throw raise yield \
    break print assert";

impl Rank {
    /// The rank of `terminal` between two operands.
    pub(super) fn infix(grammar: &Grammar, terminal: TerminalId) -> Self {
        let name = grammar.terminals[terminal].name.as_str();
        let has = |names: &str| {
            let mut terminals = grammar.terminals.iter();
            terminals.any(|it| is_among(&it.name.to_lowercase(), names))
        };
        let has_bits = || {
            grammar
                .terminals
                .iter()
                .any(|it| Self::spelled(&it.name) == Self::BitAnd)
        };
        let has_infix = |name: &str| {
            let mut productions = grammar.productions.iter();
            productions.any(|it| match it.symbols[..] {
                [Symbol::Rule(_), sign, _] => grammar.name(sign) == name,
                _ => false,
            })
        };
        match name {
            "=" if !has("== === eq += -=") && has(BESIDE_EQUALITY) => Self::Equality,
            // In SQL it joins strings.
            "||" if has("like between select") && !has("&&") => Self::Unknown,
            "~" if has_bits() => Self::BitXor,
            "^" if has_bits() && !has_infix("~") => Self::BitXor,
            _ => Self::spelled(name),
        }
    }

    /// The rank that a spelling has whatever else is in the grammar.
    pub(super) fn spelled(name: &str) -> Self {
        let lookup = |word: &str| INFIX.iter().find(|it| is_among(word, it.1)).map(|it| it.0);
        let words = words(name);
        let of_parts = || match &words[..] {
            // `PLUS_EQUAL`, but not `LESS_EQUAL`.
            [.., first, last]
                if is_among(last, "eq equal equals") && !is_among(first, COMPARING) =>
            {
                Some(Self::Assignment)
            }
            [.., last] if last == "assign" => Some(Self::Assignment),
            _ => words.iter().find_map(|it| lookup(it)),
        };
        lookup(&words.concat())
            .or_else(of_parts)
            .unwrap_or(Self::Unknown)
    }

    /// The rank of the terminal `name` before its only operand.
    pub(super) fn prefix(name: &str) -> Self {
        match words(name) {
            words if words.iter().any(|it| is_among(it, "not ¬")) => Self::Not,
            words if words.iter().any(|it| is_among(it, BINDERS)) => Self::Binder,
            _ if Self::starts_statement(name) => Self::Binder,
            _ if Self::spelled(name) == Self::Range => Self::Range,
            _ => Self::Prefix,
        }
    }

    /// Whether a form that starts with the terminal `name` ends at a `;`, as `let` does not.
    pub(super) fn starts_statement(name: &str) -> bool {
        words(name).iter().any(|it| is_among(it, COMMANDS))
    }

    /// Whether it is that of forms whose last keyword is as good as a sign.
    pub(super) fn is_of_keywords(self) -> bool {
        matches!(self, Self::Binder | Self::Statement | Self::Conditional)
    }

    /// The rank that shares a line with this one, unless the grammar says otherwise.
    pub(super) fn family(self) -> Self {
        match self {
            Self::Equality => Self::Comparison,
            _ => self,
        }
    }

    /// Never `%nonassoc`, which would take sentences out of the language.
    pub(super) fn associativity(self) -> Associativity {
        match self {
            Self::Binder
            | Self::Statement
            | Self::Assignment
            | Self::Conditional
            | Self::Arrow
            | Self::Coalesce
            | Self::Not
            | Self::Range
            | Self::Cons
            | Self::Prefix
            | Self::Power => Associativity::Right,
            _ => Associativity::Left,
        }
    }

    /// A name for `%prec`.
    pub(super) fn name(self) -> String {
        match self {
            Self::Prefix => "Unary".to_owned(),
            Self::Application => "Apply".to_owned(),
            Self::Unknown => "Infix".to_owned(),
            _ => format!("{self:?}"),
        }
    }
}

fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|it| it == word)
}

/// The parts of a name like `T_PLUS`, `tPLUS` or `PlusEqual`, in lower case.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut word, mut was_lower) = (Vec::new(), String::new(), false);
    for character in name.chars() {
        if character == '_' || was_lower && character.is_uppercase() {
            words.push(std::mem::take(&mut word));
        }
        was_lower = character.is_lowercase();
        if character != '_' {
            word.push(character.to_ascii_lowercase());
        }
    }
    words.push(word);
    words
}

//! Reads each production as an operator: where its operands are, and how it usually binds.

use super::contest::has_form;
use super::rank::Rank;
use crate::explain::search::{Graph, Reach};
use crate::util::hash::QuickMap;
use crate::util::index::IdVec;
use crate::values::diagnostic::Span;
use crate::values::grammar::{ProductionId, Symbol, TerminalId};

#[derive(Clone, Copy)]
pub(super) struct Form {
    /// Whether it starts with an operand, as infix and postfix operators do.
    pub(super) is_open_left: bool,
    /// Whether it ends with one, as infix and prefix operators do.
    pub(super) is_open_right: bool,
    /// The terminal that people would call the operator.
    pub(super) sign: Option<TerminalId>,
    /// `None` for `E Op E`, if the operators that `Op` stands for differ.
    pub(super) rank: Option<Rank>,
}

pub(super) struct Forms {
    pub(super) forms: IdVec<ProductionId, Form>,
    /// The productions that each alternative expands to.
    pub(super) expansions: QuickMap<Span, Vec<ProductionId>>,
}

impl Forms {
    pub(super) fn new(graph: &Graph) -> Self {
        let productions = &graph.grammar.productions;
        let mut expansions: QuickMap<Span, Vec<ProductionId>> = QuickMap::default();
        for (id, production) in productions.entries() {
            expansions.get_or_default(production.span).push(id);
        }
        let mut units = Reach::units(graph);
        let form = |id| form(graph, &mut units, id, &expansions[&productions[id].span]);
        let mut forms: IdVec<ProductionId, Form> = productions.ids().map(form).collect();
        let is_sequence = |it: &Form| it.is_open_left && it.rank == Some(Rank::Sequence);
        let has_sequence = forms.iter().any(is_sequence);
        for (id, production) in productions.entries() {
            if let [first @ Symbol::Terminal(_), ..] = production.symbols[..]
                && has_sequence
                && forms[id].rank == Some(Rank::Binder)
                && Rank::starts_statement(graph.grammar.name(first))
            {
                forms[id].rank = Some(Rank::Statement);
            }
        }
        Self { forms, expansions }
    }
}

fn form(graph: &Graph, units: &mut Reach, id: ProductionId, siblings: &[ProductionId]) -> Form {
    let rule = Symbol::Rule(graph.rule(id));
    let mut can_be = |outer, inner| match (outer, inner) {
        (Symbol::Rule(outer), Symbol::Rule(inner)) => units.leads(graph, outer, inner),
        _ => false,
    };
    let symbols = graph.symbols(id);
    let (is_open_left, is_open_right) = match *symbols {
        [first, .., last] if can_be(first, rule) => {
            (true, can_be(last, rule) || can_be(first, last))
        }
        [_, .., last] => (false, can_be(last, rule)),
        _ => (false, false),
    };
    let (sign, rank) = match (is_open_left, is_open_right) {
        (true, true) => infix(graph, &solid(graph, &symbols[1..symbols.len() - 1])),
        // An operator binds alike with its last operand and without, as in `E .. $(E)?`.
        (true, false) if has_form(graph, graph.rule(id), &[symbols, &symbols[..1]].concat()) => {
            infix(graph, &solid(graph, &symbols[1..]))
        }
        (true, false) => postfix(graph, &solid(graph, &symbols[1..])),
        (false, false)
            if symbols.len() == 1 && has_form(graph, graph.rule(id), &[symbols[0], rule]) =>
        {
            prefix(graph, symbols)
        }
        (false, true) => {
            // Optional parts change no rank, so the shortest expansion speaks for the rest.
            let bodies = siblings.iter().map(|&it| graph.symbols(it));
            let alike =
                bodies.filter(|it| it.first() == symbols.first() && it.last() == symbols.last());
            let shortest = alike.min_by_key(|it| it.len()).unwrap_or(symbols);
            prefix(graph, &solid(graph, &shortest[..shortest.len() - 1]))
        }
        (false, false) => (None, Some(Rank::Binder)),
    };
    Form {
        is_open_left,
        is_open_right,
        sign,
        rank,
    }
}

fn solid(graph: &Graph, symbols: &[Symbol]) -> Vec<Symbol> {
    let mut solid = symbols.to_vec();
    solid.retain(|&it| !graph.is_nullable(it));
    solid
}

/// The sign and the rank of what stands between two operands.
fn infix(graph: &Graph, middle: &[Symbol]) -> (Option<TerminalId>, Option<Rank>) {
    let rank = |terminal| Rank::infix(graph.grammar, terminal);
    match *middle {
        [] => (None, Some(Rank::Application)),
        [Symbol::Rule(operators), ..] => {
            let first = &graph.analysis.sets.first[operators];
            let mut ranks = first.iter().map(|it| rank(it).family());
            (None, ranks.next().filter(|&one| ranks.all(|it| it == one)))
        }
        // In `E not in E` the second word tells.
        [Symbol::Terminal(first), ..] => {
            let mut leading = middle.iter().map_while(|symbol| match *symbol {
                Symbol::Terminal(terminal) => Some(terminal),
                Symbol::Rule(_) => None,
            });
            let sign = leading.find(|&it| rank(it) != Rank::Unknown);
            (sign.or(Some(first)), Some(sign.map_or(Rank::Unknown, rank)))
        }
    }
}

/// The same for what follows an operand. `E is null` and `E as Type` bind as their words do.
fn postfix(graph: &Graph, tail: &[Symbol]) -> (Option<TerminalId>, Option<Rank>) {
    let (sign, rank) = infix(graph, tail);
    let is_word = |it| {
        graph
            .grammar
            .name(Symbol::Terminal(it))
            .starts_with(char::is_alphabetic)
    };
    match (rank, tail) {
        (Some(Rank::Comparison | Rank::Cast), _) if sign.is_some_and(is_word) => (sign, rank),
        (_, &[Symbol::Terminal(first), ..]) => (Some(first), Some(Rank::Postfix)),
        _ => (None, Some(Rank::Postfix)),
    }
}

/// The same for what stands before an operand.
fn prefix(graph: &Graph, head: &[Symbol]) -> (Option<TerminalId>, Option<Rank>) {
    let name = |symbol| graph.grammar.name(symbol);
    let (sign, rank) = match *head {
        [only @ Symbol::Terminal(sign)] => (Some(sign), Rank::prefix(name(only))),
        [Symbol::Rule(_)] => (None, Rank::Prefix),
        [open, .., close] if (name(open), name(close)) == ("(", ")") => (None, Rank::Prefix),
        [_, second @ Symbol::Terminal(sign)] if Rank::spelled(name(second)) == Rank::Assignment => {
            (Some(sign), Rank::Assignment)
        }
        [first @ Symbol::Terminal(sign), Symbol::Terminal(_)]
            if matches!(name(first), "&" | "*") =>
        {
            (Some(sign), Rank::Prefix)
        }
        [Symbol::Rule(_), Symbol::Terminal(sign)] => match Rank::infix(graph.grammar, sign) {
            Rank::Arrow | Rank::Unknown | Rank::Member => (None, Rank::Binder),
            rank => (Some(sign), rank),
        },
        [Symbol::Terminal(sign), ..] => (Some(sign), Rank::Binder),
        _ => (None, Rank::Binder),
    };
    (sign, Some(rank))
}

//! Writes the terminals, and the table as the textbooks print it.

use slr_runtime::private::{self as runtime, Cell, State};

use super::labels;
use super::matrix;
use super::sections::Sections;
use crate::lr::{Row, StateId, Table};
use crate::util::index::{Id, IdVec};
use crate::values::grammar::{Grammar, Symbol, TerminalId, TerminalKind};

/// The bytes of a `Vocabulary`.
pub fn vocabulary(grammar: &Grammar) -> Vec<u8> {
    let terminals = || grammar.terminals.iter();
    let mut sections = Sections::default();
    sections.strings(terminals().map(|terminal| terminal.name.as_str()));
    sections.numbers(grammar.terminals.ids().map(|id| kind(grammar, id) as usize));
    let any_fallback = terminals().any(|terminal| terminal.fallback.is_some());
    let fallbacks = terminals().map(|terminal| terminal.fallback.map_or(0, |it| it.index() + 1));
    sections.numbers(fallbacks.filter(|_| any_fallback));
    labels::labels(&mut sections, grammar);
    sections.finish()
}

fn kind(grammar: &Grammar, terminal: TerminalId) -> runtime::TerminalKind {
    use runtime::TerminalKind as Kind;
    match (&grammar.terminals[terminal].kind, &grammar.reading.layout) {
        (_, Some(layout)) if terminal == layout.newline => Kind::Newline,
        (_, Some(layout)) if terminal == layout.indent => Kind::Indent,
        (_, Some(layout)) if terminal == layout.dedent => Kind::Dedent,
        _ if grammar.reading.is_empty(terminal) => Kind::Implied,
        (TerminalKind::Literal(_), _) => Kind::Literal,
        (TerminalKind::Named, _) => Kind::Named,
        (TerminalKind::Error, _) => Kind::Error,
        (TerminalKind::End, _) => Kind::End,
    }
}

/// The bytes of a `PlainTable`. `keeps_value` says for each state whether an action uses the token
/// that is shifted into it.
pub fn plain_table(
    grammar: &Grammar,
    table: &Table,
    starts: &[StateId],
    keeps_value: &IdVec<StateId, bool>,
) -> Vec<u8> {
    let mut sections = Sections::default();
    let actions = table.rows.iter().map(|row| actions(grammar, row)).collect();
    matrix::write(&mut sections, actions, grammar.terminals.len() + 1);
    let gotos = table.rows.iter().map(gotos).collect();
    matrix::write(&mut sections, gotos, grammar.rules.len());
    sections.numbers(keeps_value.iter().map(|&keeps| keeps.into()));
    sections.numbers(starts.iter().map(|start| start.index()));

    sections.numbers(grammar.productions.iter().map(|it| it.rule.index()));
    let (mut bodies, mut symbols) = (vec![0], Vec::new());
    for production in grammar.productions.iter() {
        symbols.extend(production.symbols.iter().map(|symbol| match symbol {
            Symbol::Terminal(terminal) => 2 * terminal.index(),
            Symbol::Rule(rule) => 2 * rule.index() + 1,
        }));
        bodies.push(symbols.len());
    }
    sections.numbers(bodies);
    sections.numbers(symbols);
    sections.strings(grammar.rules.iter().map(|rule| rule.name.as_str()));
    let rows = table.rows.entries();
    labels::openings(
        &mut sections,
        &mut rows.map(|(id, row)| (id.index(), &row.labels[..])),
    );
    sections.finish()
}

fn actions<'a>(grammar: &Grammar, row: &'a Row) -> matrix::Row<'a> {
    let mut cells = Vec::with_capacity(row.shifts.len());
    for &(terminal, target) in &row.shifts {
        let shift = Cell::Shift(State(target.index() as u32));
        cells.push((terminal.index(), shift.encode()));
    }
    let spreads = row.reductions.iter().map(|reduction| {
        let cell = match grammar.accepts(reduction.production) {
            true => Cell::Accept,
            false => Cell::Reduce(reduction.production.index()),
        };
        (cell.encode(), &reduction.lookahead)
    });
    let spreads = spreads.collect();
    matrix::Row { cells, spreads }
}

fn gotos(row: &Row) -> matrix::Row<'_> {
    let cells = row
        .gotos
        .iter()
        .map(|(rule, target)| (rule.index(), target.index() as u64));
    matrix::Row {
        cells: cells.collect(),
        spreads: Vec::new(),
    }
}

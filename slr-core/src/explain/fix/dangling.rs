//! The dangling `else`, and its kin: a construct nested in its like, and a tail that
//! either can take.

use super::Complaint;
use super::trial::{prec_edits, try_precedence};
use crate::explain::search::{Budget, Graph};
use crate::explain::{Action, Edit, Fix, Operator, Place, Reading, Step};
use crate::util::sort;
use crate::values::grammar::{Associativity, Grammar, Level, ProductionId, TerminalId};

/// Precedence that gives the tail to the inner construct, and if possible does nothing else.
pub(super) fn fix(graph: &Graph, complaint: &Complaint, budget: &mut Budget) -> Option<Fix> {
    if !dangles(graph, complaint.readings?) {
        return None;
    }
    let targets = &complaint.conflicts;
    let heads = targets.iter().flat_map(|it| it.reductions.clone());
    let sides = Sides {
        grammar: graph.grammar,
        heads: sort::distinct(heads.collect()),
        tails: sort::distinct(targets.iter().map(|it| it.terminal).collect()),
    };
    let mut fallback = None;
    for fix in [sides.by_last_terminals(), sides.by_prec()]
        .into_iter()
        .flatten()
    {
        match try_precedence(graph, &fix, targets, budget) {
            Some(outcome) if outcome.shifts && !outcome.settles_others => return Some(fix),
            Some(outcome) if outcome.shifts => fallback = fallback.or(Some(fix)),
            _ => {}
        }
    }
    fallback
        .map(|fix| loosest(graph.grammar, fix))
        .filter(|fix| {
            try_precedence(graph, fix, targets, budget).is_some_and(|outcome| outcome.shifts)
        })
}

/// Whether both parses read the lookahead with one alternative, in a rule that is nested in itself.
fn dangles(graph: &Graph, [reduces, shifts]: &[Reading; 2]) -> bool {
    let Action::Shift(item) = shifts.action else {
        return false;
    };
    let span = |production: ProductionId| graph.grammar.productions[production].span;
    let reader = reduces.derivation.reader_of_lookahead();
    let [_, part] = reduces.derivation.differing_parts(&shifts.derivation);
    let rule = |step: &Step| match step {
        Step::Open(production) => Some(graph.rule(*production)),
        _ => None,
    };
    // A rule that only starts with itself is a list.
    let head = part.iter().take_while(|&&step| step != Step::Dot);
    let mut inside = head.skip_while(|step| !matches!(step, Step::Leaf(_)));
    reader.map(span) == Some(span(item.production)) && inside.any(|it| rule(it) == rule(&part[0]))
}

/// The two sides of the conflicts: the productions that could end, and the terminals that go on.
/// Both are in increasing order.
struct Sides<'a> {
    grammar: &'a Grammar,
    heads: Vec<ProductionId>,
    tails: Vec<TerminalId>,
}

impl Sides<'_> {
    /// `%right then else`, or as much of it as is not declared.
    fn by_last_terminals(&self) -> Option<Fix> {
        let grammar = self.grammar;
        let heads = self.heads.iter().map(|&it| &grammar.productions[it]);
        let bare = heads.clone().filter(|it| it.precedence.is_none());
        let lasts: Option<Vec<_>> = bare.map(|it| it.precedence_terminal).collect();
        let mut terminals = lasts?;
        terminals.extend(&self.tails);
        let undeclared = self.undeclared(&sort::distinct(terminals));
        let has_ranked_head = heads.clone().any(|it| it.precedence.is_some());
        let edit = match self.lowest_tail() {
            Some(level) if undeclared.is_empty() => Edit::Associate(level, Associativity::Right),
            Some(level) => right(undeclared, Place::Before(level)),
            None if has_ranked_head => right(undeclared, Place::Last),
            None => right(undeclared, Place::Anywhere),
        };
        Some(vec![edit])
    }

    /// `%right else`, and `%prec else` on each head.
    fn by_prec(&self) -> Option<Fix> {
        let tail = Operator::Terminal(*self.tails.first()?);
        let undeclared = self.undeclared(&self.tails);
        let line = (!undeclared.is_empty()).then(|| right(undeclared, Place::Anywhere));
        let precs = prec_edits(
            self.grammar,
            self.heads.iter().map(|&it| (it, tail.clone())),
        )?;
        Some(line.into_iter().chain(precs).collect())
    }

    fn undeclared(&self, terminals: &[TerminalId]) -> Vec<Operator> {
        let terminals = terminals.iter().copied();
        let undeclared = terminals.filter(|&it| self.grammar.terminals[it].precedence.is_none());
        undeclared.map(Operator::Terminal).collect()
    }

    fn lowest_tail(&self) -> Option<Level> {
        let precedences = self
            .tails
            .iter()
            .filter_map(|&it| self.grammar.terminals[it].precedence);
        precedences.map(|it| it.level).min()
    }
}

fn right(operators: Vec<Operator>, place: Place) -> Edit {
    Edit::Declare(Associativity::Right, operators, place)
}

/// A line that settles other conflicts too goes first, so that `if a then b + c` takes the sum.
fn loosest(grammar: &Grammar, mut fix: Fix) -> Fix {
    let levels = grammar.terminals.iter().filter_map(|it| it.precedence);
    if let Some(level) = levels.map(|it| it.level).min()
        && let Some(Edit::Declare(_, _, place @ Place::Anywhere)) = fix.first_mut()
    {
        *place = Place::Before(level);
    }
    fix
}

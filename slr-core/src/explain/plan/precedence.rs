//! Completes the precedence table, and checks each cell of the result.
//!
//! A precedence acts wherever its terminal stands, so the table is right only if every conflict
//! that it settles ends as its verdict says, and every other cell stays as it was. A terminal that
//! spoils a cell is left out, and the table is made again.

use super::contest::{Contest, Contests, Dispute};
use super::declarations::Declarations;
use super::draft::Draft;
use super::edit::Edit;
use super::examples::Examples;
use super::form::Forms;
use super::scale::{Position, Scale};
use super::verdicts::{Move, Standings};
use super::{Aim, Fix, Planner};
use crate::explain::search::Graph;
use crate::explain::{Kind, words};
use crate::lr::{Action, Conflict};
use crate::util::list::ToList;
use crate::util::set::IdSet;
use crate::util::sort;
use crate::values::diagnostic::Span;
use crate::values::grammar::{Grammar, ProductionId, Symbol, TerminalId, TerminalSet};

/// How many times the table is made before it is given up.
const MAX_ROUNDS: usize = 6;

impl Planner<'_> {
    /// Returns the operators whose signs also end an enclosed operand.
    pub(super) fn rank_operators(&mut self) -> Vec<(String, Span)> {
        if !self.draft.has_excess(Kind::ShiftReduce) {
            return Vec::new();
        }
        let graph = self.draft.graph();
        let mut ranking = Ranking::new(&self.draft, &graph);
        let (fix, enclosed) = (ranking.fix(), ranking.enclosed_operators());
        if let Some(fix) = fix
            && let Some(draft) = self.draft.edited(&fix.edits)
        {
            self.settled_tails = ranking.settled_tails(&draft.grammar);
            self.adopt(fix, draft);
        }
        enclosed
    }
}

struct Ranking<'a> {
    draft: &'a Draft,
    graph: &'a Graph<'a>,
    /// For each contested cell, its contest if it is one and is undecided.
    contests: Vec<Option<Contest>>,
    /// What is left out of the table.
    terminals: TerminalSet,
    productions: IdSet<ProductionId>,
}

impl<'a> Ranking<'a> {
    fn new(draft: &'a Draft, graph: &'a Graph<'a>) -> Self {
        let (grammar, table) = (&draft.grammar, &draft.analysis.table);
        let mut contests = Contests::new(graph);
        let contest = |cell: &Conflict| {
            cell.under(grammar)?;
            contests
                .of(cell)
                .filter(|_| table.reachable.contains(cell.state))
        };
        Self {
            draft,
            graph,
            contests: table.contested.iter().map(contest).to_list(),
            terminals: grammar.terminal_set(),
            productions: IdSet::new(grammar.productions.len()),
        }
    }

    fn enclosed_operators(&self) -> Vec<(String, Span)> {
        let (grammar, mut enclosed) = (self.graph.grammar, Vec::new());
        for contest in self.contests.iter().flatten() {
            if let Some(reader) = contest.starved {
                let sign = grammar.terminals[contest.terminal].name.clone();
                enclosed.push((sign, grammar.productions[reader.production].span));
            }
        }
        enclosed
    }

    /// How many conflicts like the dangling else the precedence of `edited` settles.
    fn settled_tails(&self, edited: &Grammar) -> usize {
        let cells = self.draft.analysis.table.contested.iter();
        let is_settled_tail = |(cell, contest): &(&Conflict, &Option<Contest>)| {
            contest
                .as_ref()
                .is_some_and(|it| it.dispute == Dispute::Tail)
                && settled(cell, edited).is_some()
        };
        cells.zip(&self.contests).filter(is_settled_tail).count()
    }

    fn fix(&mut self) -> Option<Fix> {
        let (draft, grammar) = (self.draft, &self.draft.grammar);
        let forms = Forms::new(self.graph);
        let scale = Scale::new(&draft.file, grammar, &forms);
        let mut shunned = grammar.terminal_set();
        for &production in draft.obstacles.iter().flat_map(|it| &it.reductions) {
            if let Some(last) = grammar.productions[production].precedence_terminal {
                shunned.insert(last);
            }
        }
        for _ in 0..MAX_ROUNDS {
            shunned.union_with(&self.terminals);
            let mut contests: Vec<&Contest> = self.contests.iter().flatten().to_list();
            contests.retain(|it| {
                let sign = forms.forms[it.reduced]
                    .sign
                    .filter(|_| forms.forms[it.reduced].is_open_left);
                !self.terminals.contains(it.terminal)
                    && !sign.is_some_and(|it| self.terminals.contains(it))
                    && !self.productions.contains(it.reduced)
                    && forms.forms[it.reduced].rank.is_some()
            });
            let mut declarations = Declarations {
                draft,
                forms: &forms,
                scale: &scale,
                standings: Standings::new(grammar, &forms, &scale, &contests),
                shunned: &shunned,
                names: Vec::new(),
                precs: Vec::new(),
            };
            let edits = declarations.edits(&contests);
            if edits.is_empty() {
                return None;
            }
            let (_, edited) = draft.lowered(&edits)?;
            if self.check(&edited, &declarations.standings) {
                return self.described(edits, &edited, &forms, &declarations.standings);
            }
        }
        None
    }

    /// Whether every cell is right under the precedence of `edited`. Leaves out what is to blame.
    fn check(&mut self, edited: &Grammar, standings: &Standings) -> bool {
        let (grammar, table) = (&self.draft.grammar, &self.draft.analysis.table);
        let mut is_right = true;
        for (cell, contest) in table.contested.iter().zip(&self.contests) {
            let outcome = |grammar| (cell.under(grammar), cell.action_under(grammar));
            let verdict = contest.as_ref().and_then(|it| standings.verdict(it));
            if outcome(grammar) == outcome(edited)
                || verdict.is_some() && verdict == settled(cell, edited)
                || !table.reachable.contains(cell.state)
            {
                continue;
            }
            is_right = false;
            let terminal = &grammar.terminals[cell.terminal];
            if terminal.precedence.is_none() {
                self.terminals.insert(cell.terminal);
                continue;
            }
            for &production in &cell.reductions {
                let production = &grammar.productions[production];
                for sibling in grammar.productions.ids() {
                    if grammar.productions[sibling].span == production.span {
                        self.productions.insert(sibling);
                    }
                }
                if let (None, Some(last)) = (production.precedence, production.precedence_terminal)
                {
                    self.terminals.insert(last);
                }
            }
        }
        is_right
    }

    /// The fix, with an example of each decision from which the others follow. `None` if the edits
    /// settle nothing.
    fn described(
        &self,
        edits: Vec<Edit>,
        edited: &Grammar,
        forms: &Forms,
        standings: &Standings,
    ) -> Option<Fix> {
        let cells = self.draft.analysis.table.contested.iter();
        let mut decided = Vec::new();
        for (cell, contest) in cells.zip(&self.contests) {
            if let Some(contest) = contest
                && let Some(outcome) = settled(cell, edited)
                && let Some(reduced) = standings.productions[contest.reduced]
                && let Some(lookahead) = standings.terminals[contest.terminal]
            {
                let sides = (reduced.min(lookahead), reduced.max(lookahead));
                decided.push(Decided {
                    contest,
                    outcome,
                    sides,
                });
            }
        }
        let first = decided.first()?.contest.terminal;
        let is_nearest = decided
            .iter()
            .all(|it| it.contest.dispute == Dispute::Tail && it.contest.terminal == first);
        let aim = match is_nearest {
            true => Aim::Nearest(words::name(self.graph.grammar, Symbol::Terminal(first)).into()),
            false => Aim::Precedence,
        };
        let mut fix = Fix::new(aim, edits);
        fix.is_guess = decided
            .iter()
            .any(|it| it.is_guess(self.graph.grammar, forms));
        let examples = Examples::new(self.graph);
        for decided in telling(&examples, decided) {
            let example = examples.decision(decided.contest, decided.outcome);
            if !fix.decisions.contains(&example) {
                fix.decisions.push(example);
            }
        }
        Some(fix)
    }
}

/// How the precedence of `grammar` ends `cell`, if it does.
fn settled(cell: &Conflict, grammar: &Grammar) -> Option<Move> {
    cell.under(grammar)
        .is_none()
        .then(|| match cell.action_under(grammar) {
            Some(Action::Shift(_)) => Move::Shift,
            Some(Action::Reduce(_)) => Move::Reduce,
            None => Move::Reject,
        })
}

#[derive(Clone, Copy)]
struct Decided<'a> {
    contest: &'a Contest,
    outcome: Move,
    /// Where the looser side stands, and the tighter.
    sides: (Position, Position),
}

impl Decided<'_> {
    /// Whether one of its operators had nothing declared to go by.
    fn is_guess(&self, grammar: &Grammar, forms: &Forms) -> bool {
        let is_declared = |terminal: TerminalId| grammar.terminals[terminal].precedence.is_some();
        let has_clue = |id: ProductionId| {
            grammar.productions[id].precedence.is_some()
                || forms.forms[id].sign.is_some_and(is_declared)
        };
        let Contest {
            reduced,
            terminal,
            ref shifters,
            dispute,
            ..
        } = *self.contest;
        let is_known = is_declared(terminal) || has_clue(shifters[0].production);
        match dispute {
            Dispute::Operand => !(is_known && has_clue(reduced)),
            Dispute::Tail => false,
            Dispute::OptionalOperand | Dispute::Brackets(_) => true,
        }
    }
}

/// One decision within each line, one between each line and its nearest rivals, and one for each
/// terminal that is given to a construct rather than ranked.
fn telling<'a>(examples: &Examples, mut decided: Vec<Decided<'a>>) -> Vec<Decided<'a>> {
    let given = |it: &Decided| match it.contest.dispute {
        Dispute::Operand => None,
        Dispute::Tail if it.sides.0 != it.sides.1 => None,
        _ => Some(it.contest.terminal),
    };
    sort::by_key(&mut decided, |it| {
        let is_reduced = it.outcome != Move::Shift;
        (it.sides, given(it), is_reduced, examples.length(it.contest))
    });
    decided.dedup_by_key(|it| (it.sides, given(it)));
    let pairs: Vec<_> = decided.iter().map(|it| it.sides).to_list();
    let follows_from_others = |(looser, tighter)| {
        let mut between = pairs
            .iter()
            .filter(|it| it.0 == looser && looser < it.1 && it.1 < tighter);
        between.any(|it| pairs.contains(&(it.1, tighter)))
    };
    decided.retain(|it| given(it).is_some() || !follows_from_others(it.sides));
    decided
}

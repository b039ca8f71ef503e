//! Spends the budgets: decides which cells are searched, and how hard.

use super::complaint::{Complaint, Remedy, Shares};
use super::group::{Group, group};
use super::message::{Speller, describe};
use super::plan::{Plan, Rewrites, plan};
use super::search::{Budget, Graph, Searcher, Sentences};
use super::strength::Survey;
use super::{Cause, CauseId, Cell, CellId, Explanation, Reading, Search, Verdict};
use crate::util::index::{Id, IdVec};
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::Symbol;
use crate::values::syntax::File;

/// The steps of a first search for two parses, which finds nearly all that any does.
const GLANCE: usize = 2_000;
/// The steps of a second one, and of a search for a prefix.
const STUDY: usize = 40_000;
/// How many cells of one cause get a first search before the cause is described.
const GLANCES_PER_CAUSE: usize = 8;

/// What the macro may spend on the errors that it reports, unoptimised.
const FOR_ERRORS: Budgets = Budgets {
    glances: Budget(100_000),
    studies: Budget(240_000),
    prefixes: Budget(200_000),
};
/// What the command line may spend on the other cells.
const FOR_THE_REST: Budgets = Budgets {
    glances: Budget(4_000_000),
    studies: Budget(2_000_000),
    prefixes: Budget(2_000_000),
};

/// Kept apart, so that searches which fail cannot starve those which seldom do.
struct Budgets {
    glances: Budget,
    studies: Budget,
    prefixes: Budget,
}

/// How hard a cell has been searched for two parses.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Effort {
    #[default]
    None,
    Glance,
    Study,
}

#[derive(Clone, Default)]
struct Evidence {
    effort: Effort,
    ambiguous: bool,
    readings: Option<[Reading; 2]>,
}

/// The conflicts of one table, and what has been found out about them so far.
pub(super) struct Schedule<'a> {
    pub(super) graph: &'a Graph<'a>,
    pub(super) survey: Survey,
    pub(super) groups: IdVec<CauseId, Group>,
    file: &'a File,
    plan: Plan,
    shares: Shares,
    search: Search,
    searcher: Searcher<'a>,
    sentences: Sentences,
    budgets: Budgets,
    evidence: IdVec<CellId, Evidence>,
    causes: IdVec<CauseId, Option<Cause>>,
}

impl<'a> Schedule<'a> {
    pub(super) fn new(file: &'a File, graph: &'a Graph<'a>, search: Search) -> Self {
        let survey = Survey::new(graph);
        let groups = group(graph, &survey);
        let plan = plan(file, graph, &survey, Rewrites::All);
        let real = survey.cases.iter().filter(|it| it.cure.is_none());
        let real: Vec<_> = real.map(|it| &it.conflict).to_list();
        let shares = Shares::new(graph.grammar, &plan, &real, real.len() < survey.cases.len());
        Self {
            graph,
            search,
            searcher: Searcher::new(graph),
            sentences: Sentences::new(graph.grammar),
            budgets: FOR_ERRORS,
            file,
            plan,
            shares,
            evidence: IdVec::filled(Evidence::default(), survey.cases.len()),
            causes: IdVec::filled(None, groups.len()),
            survey,
            groups,
        }
    }

    pub(super) fn speller(&self) -> Speller<'_> {
        Speller {
            file: self.file,
            grammar: self.graph.grammar,
            algorithm: self.graph.analysis.algorithm,
            plan: &self.plan,
        }
    }

    /// The error that describes a cause.
    pub(super) fn diagnostic(&mut self, id: CauseId) -> Diagnostic {
        let cause = self.investigate(id);
        self.causes[id].insert(cause).diagnostic.clone()
    }

    /// Goes on to every cause and cell that the errors left out.
    pub(super) fn complete(mut self, diagnostics: Vec<Diagnostic>) -> Explanation {
        self.budgets = FOR_THE_REST;
        let cases = self.survey.cases.entries();
        let real: Vec<CellId> = cases
            .filter(|it| it.1.cure.is_none())
            .map(|it| it.0)
            .to_list();
        for &cell in &real {
            self.is_ambiguous(cell, Effort::Glance);
        }
        let ids = self.groups.ids();
        let cause = |id| {
            self.causes[id]
                .take()
                .unwrap_or_else(|| self.investigate(id))
        };
        let causes: IdVec<CauseId, Cause> = ids.map(cause).collect();
        for &cell in &real {
            if !self.is_ambiguous(cell, Effort::Study) {
                self.find_prefixes(cell);
            }
        }
        let mut owners = IdVec::filled(CauseId::new(0), self.evidence.len());
        for (id, cause) in causes.entries() {
            cause.cells.iter().for_each(|&cell| owners[cell] = id);
        }
        let cells = owners
            .entries()
            .map(|(cell, &cause)| self.cell(cell, cause));
        Explanation {
            cells: cells.collect(),
            causes,
            diagnostics,
        }
    }

    fn investigate(&mut self, id: CauseId) -> Cause {
        let cells = self.groups[id].cells.clone();
        let candidates = self.clearest_first(id);
        let (witness, verdict) = match self.groups[id].cure {
            Some(algorithm) => (candidates[0], Verdict::Spurious(algorithm)),
            None => match self.ambiguous_cell(&candidates) {
                Some(cell) => (cell, Verdict::Ambiguous),
                None => (candidates[0], Verdict::Undecided),
            },
        };
        self.find_prefixes(witness);
        let cases = &self.survey.cases;
        let complaint = Complaint {
            conflicts: cells.iter().map(|&cell| &cases[cell].conflict).to_list(),
            witness: &cases[witness].conflict,
            readings: self.evidence[witness].readings.as_ref(),
            verdict,
            of_operators: self.groups[id].of_operators,
        };
        let remedy = match self.groups[id].is_reachable {
            true => (self.shares).remedy(self.graph.grammar, &self.plan, &complaint),
            false => Remedy::default(),
        };
        Cause {
            diagnostic: describe(
                self.graph,
                &self.survey,
                &self.sentences,
                &self.speller(),
                &complaint,
                &remedy,
            ),
            cells,
            witness,
            verdict,
        }
    }

    /// Early states have the shortest prefixes, but an operator is best shown against itself, and a
    /// `pub` that is to blame must be named.
    fn clearest_first(&self, id: CauseId) -> Vec<CellId> {
        let mut cells = self.groups[id].cells.clone();
        if self.groups[id].of_operators {
            sort::by_key(&mut cells, |&cell| {
                let conflict = &self.survey.cases[cell].conflict;
                let reduced = conflict.reductions[0];
                let own = self.graph.grammar.productions[reduced].precedence_terminal;
                let is_prefix = matches!(self.graph.symbols(reduced), [Symbol::Terminal(_), ..]);
                (own != Some(conflict.terminal), is_prefix, reduced)
            });
        } else if let Some(at) = cells
            .iter()
            .position(|&it| self.survey.cases[it].is_due_to_pub)
        {
            cells.swap(0, at);
        }
        cells
    }

    fn ambiguous_cell(&mut self, cells: &[CellId]) -> Option<CellId> {
        let glances = cells
            .iter()
            .take(GLANCES_PER_CAUSE)
            .map(|&cell| (cell, Effort::Glance));
        let mut searches = glances.chain([(cells[0], Effort::Study)]);
        let found = searches.find(|&(cell, effort)| self.is_ambiguous(cell, effort));
        found.map(|(cell, _)| cell)
    }

    /// Searches for two parses, unless that has been done with as much effort.
    fn is_ambiguous(&mut self, cell: CellId, effort: Effort) -> bool {
        let (evidence, conflict) = (&mut self.evidence[cell], &self.survey.cases[cell].conflict);
        let (budget, limit) = match effort {
            Effort::Study => (&mut self.budgets.studies, STUDY),
            _ => (&mut self.budgets.glances, GLANCE),
        };
        let is_due = !evidence.ambiguous && evidence.effort < effort && !budget.is_spent();
        if is_due && self.search == Search::Examples {
            // A search that was cut short may be made again when there is more to spend.
            if budget.0 >= limit {
                evidence.effort = effort;
            }
            let found = budget.lend(limit, |loan| self.searcher.two_parses(conflict, loan));
            evidence.ambiguous = found.is_some();
            evidence.readings = found.or(evidence.readings.take());
        }
        evidence.ambiguous
    }

    /// Gives a cell that has no readings the next best to two parses.
    fn find_prefixes(&mut self, cell: CellId) {
        let (evidence, case) = (&mut self.evidence[cell], &self.survey.cases[cell]);
        if evidence.readings.is_none() && self.search == Search::Examples {
            evidence.readings = self.budgets.prefixes.lend(STUDY, |loan| match case.cure {
                Some(_) => self.searcher.separate_prefixes(&case.conflict, loan),
                None => self.searcher.common_prefix(&case.conflict, loan),
            });
        }
    }

    fn cell(&mut self, id: CellId, cause: CauseId) -> Cell {
        let conflict = self.graph.analysis.table.conflicts[id.index()].clone();
        let evidence = std::mem::take(&mut self.evidence[id]);
        let prefix = self.graph.prefix(conflict.state);
        let lookahead =
            |prefix: &[Symbol]| [prefix, &[Symbol::Terminal(conflict.terminal)]].concat();
        let example = (self.search == Search::Examples).then(|| match &evidence.readings {
            Some([first, _]) if evidence.ambiguous => self
                .sentences
                .spell(self.graph.grammar, &first.derivation.leaves()),
            Some([first, _]) if self.survey.cases[id].cure.is_none() => {
                lookahead(&first.derivation.prefix())
            }
            _ => lookahead(&prefix),
        });
        Cell {
            conflict,
            cause,
            prefix,
            ambiguous: evidence.ambiguous,
            example,
            readings: evidence.readings,
        }
    }
}

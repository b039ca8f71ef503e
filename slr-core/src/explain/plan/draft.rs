//! A grammar with some edits made, and its table.

use super::contest::Contests;
use super::edit::{Edit, apply};
use crate::explain::Kind;
use crate::explain::group::reduced_alternatives;
use crate::explain::search::Graph;
use crate::lower::lower;
use crate::lr::{Analysis, Conflict, ConflictCounts, analyse};
use crate::util::hash::{QuickMap, QuickSet};
use crate::values::diagnostic::{Span, has_errors};
use crate::values::grammar::{self, Algorithm, Grammar, TerminalKind};
use crate::values::syntax::{Alternative, Code, DirectiveKind, File, Symbol, SymbolKind};

/// What a conflict is known by in every draft: its lookahead, and the alternatives that it reduces.
pub(crate) type Identity = (String, Vec<Span>);

pub(crate) fn identity(grammar: &Grammar, conflict: &Conflict) -> Identity {
    let terminal = grammar.terminals[conflict.terminal].name.clone();
    let mut alternatives = reduced_alternatives(grammar, conflict);
    alternatives.dedup();
    (terminal, alternatives)
}

pub(super) struct Draft {
    pub(super) file: File,
    pub(super) grammar: Grammar,
    pub(super) analysis: Analysis,
    /// The cells that are no matter for precedence, whether it happens to settle them or not.
    pub(super) obstacles: Vec<Conflict>,
}

impl Draft {
    pub(super) fn first(file: &File, graph: &Graph, algorithm: Algorithm) -> Option<Self> {
        let analysis = match graph.analysis.algorithm == algorithm {
            true => graph.analysis.clone(),
            false => (graph.analysis.with_algorithm(graph.grammar, algorithm)).ok()?,
        };
        Some(Self::new(file.clone(), graph.grammar.clone(), analysis))
    }

    fn new(file: File, grammar: Grammar, analysis: Analysis) -> Self {
        let graph = Graph::new(&grammar, &analysis);
        let mut contests = Contests::new(&graph);
        let mut obstacles = analysis.table.contested.clone();
        obstacles.retain(|it| contests.of(it).is_none());
        Self {
            file,
            grammar,
            analysis,
            obstacles,
        }
    }

    /// `None` if the edited grammar has an error.
    pub(super) fn edited(&self, edits: &[Edit]) -> Option<Self> {
        let (file, grammar) = self.lowered(edits)?;
        let analysis = analyse(&grammar, self.analysis.algorithm).ok()?;
        Some(Self::new(file, grammar, analysis))
    }

    /// The same, without a table.
    pub(super) fn lowered(&self, edits: &[Edit]) -> Option<(File, Grammar)> {
        let mut file = self.file.clone();
        apply(&mut file, edits);
        // A rewrite may call for actions that its author has yet to write.
        let mut with_actions = file.clone();
        for rule in &mut with_actions.rules {
            for alternative in &mut rule.alternatives {
                alternative.action.get_or_insert(Code(alternative.span));
            }
        }
        let mut diagnostics = Vec::new();
        let grammar = lower(&with_actions, &mut diagnostics).grammar;
        (!has_errors(&diagnostics)).then_some((file, grammar))
    }

    pub(super) fn graph(&self) -> Graph<'_> {
        Graph::new(&self.grammar, &self.analysis)
    }

    pub(super) fn conflicts(&self) -> QuickSet<Identity> {
        let mut conflicts = QuickSet::default();
        for conflict in self.analysis.table.reachable_conflicts() {
            conflicts.insert(identity(&self.grammar, conflict));
        }
        conflicts
    }

    /// Whether there are more conflicts of a kind than the grammar accepts.
    pub(super) fn has_excess(&self, kind: Kind) -> bool {
        let expected = ConflictCounts::expected_by(&self.grammar);
        kind.count(self.analysis.table.reachable_counts()) > kind.count(expected)
    }

    /// The obstacles that are errors.
    pub(super) fn faults(&self) -> Vec<Conflict> {
        let [shifts, reductions] = Kind::ALL.map(|kind| self.has_excess(kind));
        let mut faults = Vec::new();
        for cell in &self.obstacles {
            if let Some(left) = cell.under(&self.grammar)
                && self.analysis.table.reachable.contains(cell.state)
                && (shifts && left.shift.is_some() || reductions && left.reductions.len() > 1)
            {
                faults.push(left);
            }
        }
        faults
    }

    pub(super) fn obstacle_identities(&self) -> QuickSet<Identity> {
        let mut identities = QuickSet::default();
        for cell in &self.obstacles {
            identities.insert(identity(&self.grammar, cell));
        }
        identities
    }

    /// Whether it has no obstacle that `old` has not.
    pub(super) fn is_no_worse_than(&self, old: &Self) -> bool {
        let theirs = old.obstacle_identities();
        self.obstacle_identities().without(&theirs).is_empty()
    }

    /// Whether it is also rid of one that was an error.
    pub(super) fn improves_on(&self, old: &Self) -> bool {
        let ours = self.obstacle_identities();
        let is_gone = |it: &Conflict| !ours.contains(&identity(&old.grammar, it));
        self.is_no_worse_than(old) && old.faults().iter().any(is_gone)
    }

    /// Whether no alternative that had a precedence has another now, as inlining could give it.
    pub(super) fn keeps_precedence_of(&self, old: &Self) -> bool {
        let mut levels: QuickMap<Span, Vec<_>> = QuickMap::default();
        for production in old.grammar.productions.iter() {
            let known = levels.get_or_default(production.span);
            known.push(production.precedence);
        }
        self.grammar.productions.iter().all(|new| {
            let known = levels.get(&new.span).map_or(&[][..], |it| it);
            new.precedence.is_none() || known.contains(&new.precedence) || {
                known.is_empty() || known.contains(&None)
            }
        })
    }

    /// The weakest algorithm, `least` or stronger, whose table does what this one does. Precedence
    /// can settle a spurious conflict in silence, and wrongly.
    pub(super) fn weakest_algorithm_from(&self, least: Algorithm) -> Algorithm {
        let strong = &self.analysis;
        let agrees = |weak: Analysis| {
            let mut cells = weak.table.contested.iter();
            weak.table.conflicts == strong.table.conflicts
                && cells.all(|it| {
                    let action = strong.table.rows[it.state].action(it.terminal);
                    action == it.action_under(&self.grammar)
                })
        };
        let mut weaker = Algorithm::ALL.into_iter();
        let weakest = weaker.find(|&it| {
            (least..strong.algorithm).contains(&it)
                && strong.with_algorithm(&self.grammar, it).is_ok_and(agrees)
        });
        weakest.unwrap_or(strong.algorithm)
    }

    /// The alternatives of the rule `name`.
    pub(super) fn alternatives(&self, name: &str) -> Vec<&Alternative> {
        let mut alternatives = Vec::new();
        for rule in self.file.rules.iter().filter(|it| it.name.text == name) {
            alternatives.extend(&rule.alternatives);
        }
        alternatives
    }

    /// Whether the rule `name` has a type or an action.
    pub(super) fn has_values(&self, name: &str) -> bool {
        let mut rules = self.file.rules.iter().filter(|it| it.name.text == name);
        rules.any(|it| {
            it.value_type.is_some() || it.alternatives.iter().any(|it| it.action.is_some())
        })
    }

    /// The terminal or the plain rule that `symbol` stands for.
    pub(super) fn resolve(&self, symbol: &Symbol) -> Option<grammar::Symbol> {
        let (rules, terminals) = (&self.grammar.rules, &self.grammar.terminals);
        let mut directives = self.file.directives.iter();
        let ignores_case = directives.any(|it| matches!(it.kind, DirectiveKind::IgnoreCase));
        let literal = |text: &str| {
            terminals.ids().find(|&it| match &terminals[it].kind {
                TerminalKind::Literal(own) if ignores_case => own.eq_ignore_ascii_case(text),
                TerminalKind::Literal(own) => own == text,
                _ => false,
            })
        };
        let terminal = match &symbol.kind {
            SymbolKind::Word(word) => {
                if let Some(rule) = rules.ids().find(|&it| rules[it].name == *word) {
                    return Some(grammar::Symbol::Rule(rule));
                }
                let named = terminals.ids().find(|&it| terminals[it].name == *word);
                named.or_else(|| literal(word).filter(|_| self.alternatives(word).is_empty()))
            }
            SymbolKind::Literal(text) => literal(text),
            _ => None,
        };
        terminal.map(grammar::Symbol::Terminal)
    }

    /// `wish`, or else `wish` and a number, as a name that the grammar does not have.
    pub(super) fn free_name(&self, wish: &str) -> String {
        let mut taken: Vec<&str> = Vec::new();
        taken.extend(self.grammar.terminals.iter().map(|it| it.name.as_str()));
        let mut symbols = Vec::new();
        for rule in &self.file.rules {
            taken.push(&rule.name.text);
            taken.extend(rule.parameters.iter().map(|it| it.text.as_str()));
            symbols.extend(rule.alternatives.iter().flat_map(|it| &it.precedence));
        }
        for directive in &self.file.directives {
            if let DirectiveKind::Precedence(_, names) = &directive.kind {
                symbols.extend(names);
            }
        }
        for symbol in symbols {
            if let SymbolKind::Word(name) = &symbol.kind {
                taken.push(name);
            }
        }
        let (mut name, mut number) = (wish.to_owned(), 1);
        while taken.contains(&name.as_str()) {
            number += 1;
            name = format!("{wish}{number}");
        }
        name
    }
}

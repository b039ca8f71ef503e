//! Checks an explanation's examples by means that share nothing with its searches.

use std::collections::BTreeMap;

use slr_core::explain::{Action, Cell, Explanation, Reading, Step, Verdict};
use slr_core::lr::{Analysis, StateId};
use slr_core::util::index::IdVec;
use slr_core::values::grammar::{Grammar, ProductionId, RuleId, Symbol};

/// Panics unless every cell has an example, and all that is claimed of it is true.
pub(crate) fn verify(grammar: &Grammar, analysis: &Analysis, explanation: &Explanation) {
    assert_eq!(explanation.cells.len(), analysis.table.conflicts.len());
    for (cell, conflict) in explanation.cells.iter().zip(&analysis.table.conflicts) {
        assert_eq!(&cell.conflict, conflict);
        assert!(leads_to(analysis, &cell.prefix, conflict.state));
        let example = cell.example.as_ref().expect("an example");
        if cell.ambiguous {
            let mut starts = grammar.starts.iter();
            assert!(starts.any(|start| parses(grammar, start.rule, example) == MANY));
        } else {
            let (lookahead, prefix) = example.split_last().expect("a lookahead");
            assert_eq!(*lookahead, Symbol::Terminal(conflict.terminal));
            assert!(leads_to(analysis, prefix, conflict.state));
        }
        let verdict = explanation.causes[cell.cause].verdict;
        verify_readings(grammar, analysis, cell, verdict);
    }
}

fn verify_readings(grammar: &Grammar, analysis: &Analysis, cell: &Cell, verdict: Verdict) {
    let is_real = !matches!(verdict, Verdict::Spurious(_));
    let Some([first, second]) = &cell.readings else {
        return assert!(!cell.ambiguous);
    };
    assert_ne!(first.action, second.action);
    for reading in [first, second] {
        verify_tree(grammar, reading);
        let (prefix, leaves) = (reading.derivation.prefix(), reading.derivation.leaves());
        let next = leaves.get(prefix.len()).copied();
        let next = next.unwrap_or(Symbol::Terminal(grammar.end));
        assert_eq!(next, Symbol::Terminal(cell.conflict.terminal));
        assert!(!is_real || leads_to(analysis, &prefix, cell.conflict.state));
    }
    assert!(!is_real || first.derivation.prefix() == second.derivation.prefix());
    assert!(!cell.ambiguous || first.derivation.leaves() == second.derivation.leaves());
}

/// The root is a start symbol, each node has its production's symbols as children, and the dot
/// stands in the item of the action.
fn verify_tree(grammar: &Grammar, reading: &Reading) {
    let mut open: Vec<(Option<ProductionId>, Vec<Symbol>)> = vec![(None, Vec::new())];
    let mut dots = 0;
    for &step in &reading.derivation.steps {
        let child = match step {
            Step::Open(production) => {
                open.push((Some(production), Vec::new()));
                continue;
            }
            Step::Dot => {
                let (production, children) = open.last().unwrap();
                assert_eq!(*production, Some(reading.action.production()));
                let dot = match reading.action {
                    Action::Shift(item) => item.dot as usize,
                    Action::Reduce(production) => grammar.productions[production].symbols.len(),
                };
                assert_eq!(children.len(), dot);
                dots += 1;
                continue;
            }
            Step::Close => {
                let (production, children) = open.pop().unwrap();
                let production = &grammar.productions[production.unwrap()];
                assert_eq!(children, production.symbols);
                Symbol::Rule(production.rule)
            }
            Step::Leaf(symbol) => symbol,
            Step::Empty(rule) => {
                assert!(parses(grammar, rule, &[]) > 0);
                Symbol::Rule(rule)
            }
        };
        open.last_mut().unwrap().1.push(child);
    }
    let roots = grammar.starts.iter();
    let mut roots = roots.flat_map(|it| [it.rule, grammar.productions[it.production].rule]);
    assert!(roots.any(|root| open == [(None, vec![Symbol::Rule(root)])]));
    assert_eq!(dots, 1);
}

fn leads_to(analysis: &Analysis, symbols: &[Symbol], goal: StateId) -> bool {
    let follow = |state: StateId, &symbol| analysis.automaton.states[state].target(symbol);
    let mut starts = analysis.automaton.starts.iter();
    starts.any(|&start| symbols.iter().try_fold(start, follow) == Some(goal))
}

/// Two or more.
const MANY: usize = 2;

/// For one start, the number of parses by where they end.
type Ends = BTreeMap<usize, usize>;

/// In how many ways `rule` derives `input`, up to [`MANY`]. From each position, last first, every
/// rule is tried again until nothing changes.
fn parses(grammar: &Grammar, rule: RuleId, input: &[Symbol]) -> usize {
    let mut chart = vec![IdVec::filled(Ends::new(), grammar.rules.len()); input.len() + 1];
    for start in (0..=input.len()).rev() {
        let mut changed = true;
        while changed {
            changed = false;
            for (id, rule) in grammar.rules.entries().rev() {
                let mut ends = Ends::new();
                for &production in &rule.productions {
                    let symbols = &grammar.productions[production].symbols;
                    add_ends(&chart, input, symbols, start, 1, &mut ends);
                }
                changed |= ends != chart[start][id];
                chart[start][id] = ends;
            }
        }
    }
    chart[0][rule].get(&input.len()).copied().unwrap_or(0)
}

fn add_ends(
    chart: &[IdVec<RuleId, Ends>],
    input: &[Symbol],
    symbols: &[Symbol],
    at: usize,
    ways: usize,
    ends: &mut Ends,
) {
    let Some((&first, rest)) = symbols.split_first() else {
        let count = ends.entry(at).or_default();
        return *count = MANY.min(*count + ways);
    };
    if input.get(at) == Some(&first) {
        add_ends(chart, input, rest, at + 1, ways, ends);
    }
    if let Symbol::Rule(rule) = first {
        for (&end, &count) in &chart[at][rule] {
            add_ends(chart, input, rest, end, MANY.min(ways * count), ends);
        }
    }
}

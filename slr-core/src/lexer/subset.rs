//! The subset construction, with the white space that is skipped by default.
//!
//! A state is the list of the nodes that read or match. Leaving forks out makes the loops of
//! everyday patterns come out as single states, so there is no pass to minimise the result.

use std::collections::{HashMap, HashSet};
use std::mem;

use super::alphabet::{Alphabet, Characters, ClassId, SetId};
use super::nfa::{self, Nfa, Node, NodeId};
use super::patterns::{PatternId, Ranking};
use super::{Dfa, DfaStateId};
use crate::util::index::{Id, IdVec};
use crate::util::sort;
use crate::values::diagnostic::Diagnostic;

/// Placeholders for all of PostgreSQL's tokens take under 3,000.
const MAX_STATES: usize = 30_000;
/// How many nodes may be visited in all, which bounds time and memory where states are large.
const MAX_STEPS: usize = 10_000_000;

pub(super) struct Subsets {
    pub(super) alphabet: Alphabet,
    pub(super) states: IdVec<DfaStateId, Subset>,
}

#[derive(Clone, Default)]
pub(super) struct Subset {
    pub(super) transitions: Vec<(ClassId, DfaStateId)>,
    /// The patterns that match here, best first.
    pub(super) matches: Vec<PatternId>,
    white_space: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    Pattern(PatternId),
    WhiteSpace,
}

impl Subset {
    pub(super) fn winner(&self) -> Option<Winner> {
        let pattern = self.matches.first().copied().map(Winner::Pattern);
        pattern.or(self.white_space.then_some(Winner::WhiteSpace))
    }
}

pub(super) fn determinise(ranking: &Ranking) -> Result<Subsets, Diagnostic> {
    let mut nfa = nfa::build(ranking)?;
    let white_space = ranking
        .skip_white_space
        .then(|| nfa.sets.push(white_space()));
    let (alphabet, set_classes) = Alphabet::new(&nfa.sets, MAX_STEPS)
        .map_err(|set| ranking.patterns[reader(&nfa, set)].too_large(&too_many_steps()))?;
    let mut builder = Builder {
        nfa: &nfa,
        set_classes: &set_classes,
        node_lists: IdVec::default(),
        ids: HashMap::new(),
        visited: IdVec::filled(0, nfa.nodes.len()),
        closures: 0,
        steps: 0,
    };
    builder.node_lists.push(Vec::new());
    let entries = builder.close(&nfa.entries);
    builder.node_lists.push(entries);

    let mut states = IdVec::default();
    let mut successors = IdVec::filled(Vec::new(), alphabet.class_count());
    while states.len() < builder.node_lists.len() {
        let state = DfaStateId::new(states.len());
        states.push(builder.expand(state, &mut successors));
        if let Some(limit) = builder.exceeded_limit() {
            return Err(ranking.patterns[builder.busiest_pattern()].too_large(&limit));
        }
    }
    if let Some(set) = white_space {
        skip_white_space(&mut states, &set_classes[set]);
    }
    Ok(Subsets { alphabet, states })
}

/// The first pattern that reads `set`.
fn reader(nfa: &Nfa, set: SetId) -> PatternId {
    let reads = |&node: &NodeId| matches!(nfa.nodes[node], Node::Read(it, _) if it == set);
    let node = nfa.nodes.ids().find(reads);
    node.map_or(PatternId::new(0), |node| nfa.owners[node])
}

fn too_many_steps() -> String {
    format!("more than {MAX_STEPS} steps to build")
}

/// Unicode's `White_Space`.
fn white_space() -> Characters {
    let mut ranges = vec![
        ('\t', '\r'),
        ('\u{2000}', '\u{200a}'),
        ('\u{2028}', '\u{2029}'),
    ];
    ranges.extend(
        " \u{85}\u{a0}\u{1680}\u{202f}\u{205f}\u{3000}"
            .chars()
            .map(|it| (it, it)),
    );
    sort::increasing(&mut ranges);
    ranges
}

/// Makes one white-space character the match of last resort. Those with which no pattern starts
/// are taken a run at a time, which comes to the same.
fn skip_white_space(states: &mut IdVec<DfaStateId, Subset>, classes: &[ClassId]) {
    let run = states.push(Subset {
        white_space: true,
        ..Subset::default()
    });
    let mut transitions = mem::take(&mut states[Dfa::start()].transitions);
    for &class in classes {
        match transitions.iter_mut().find(|it| it.0 == class) {
            Some((_, target)) if states[*target].winner().is_some() => {}
            // A copy, since longer texts may lead to the same state.
            Some((_, target)) => {
                *target = states.push(Subset {
                    white_space: true,
                    ..states[*target].clone()
                });
            }
            None => {
                transitions.push((class, run));
                states[run].transitions.push((class, run));
            }
        }
    }
    transitions.sort_unstable();
    states[run].transitions.sort_unstable();
    states[Dfa::start()].transitions = transitions;
}

struct Builder<'a> {
    nfa: &'a Nfa,
    set_classes: &'a IdVec<SetId, Vec<ClassId>>,
    node_lists: IdVec<DfaStateId, Vec<NodeId>>,
    /// The start state is not among these, so nothing leads back to it.
    ids: HashMap<Vec<NodeId>, DfaStateId>,
    /// The number of the last closure that visited each node.
    visited: IdVec<NodeId, usize>,
    closures: usize,
    steps: usize,
}

impl Builder<'_> {
    /// `successors` is scratch space, with an empty list for each class.
    fn expand(
        &mut self,
        state: DfaStateId,
        successors: &mut IdVec<ClassId, Vec<NodeId>>,
    ) -> Subset {
        let mut subset = Subset::default();
        let mut classes = Vec::new();
        for &node in &self.node_lists[state] {
            let Node::Read(set, next) = self.nfa.nodes[node] else {
                subset.matches.push(self.nfa.owners[node]);
                continue;
            };
            self.steps += self.set_classes[set].len();
            for &class in &self.set_classes[set] {
                if successors[class].is_empty() {
                    classes.push(class);
                }
                successors[class].push(next);
            }
        }
        classes.sort_unstable();
        let (mut last_nodes, mut last_target) = (Vec::new(), state);
        for class in classes {
            let nodes = mem::take(&mut successors[class]);
            if nodes != last_nodes {
                last_target = self.state_of(&nodes);
                last_nodes = nodes;
            }
            subset.transitions.push((class, last_target));
        }
        subset
    }

    fn state_of(&mut self, nodes: &[NodeId]) -> DfaStateId {
        let closed = self.close(nodes);
        let entry = self.ids.entry(closed);
        *entry.or_insert_with_key(|nodes| self.node_lists.push(nodes.clone()))
    }

    /// The nodes that forks lead to, by pattern. Those of a lazy pattern stay in order of
    /// preference, and end at its match: nothing less preferred can replace that.
    fn close(&mut self, nodes: &[NodeId]) -> Vec<NodeId> {
        let Nfa { owners, lazy, .. } = self.nfa;
        self.closures += 1;
        let mut pending: Vec<NodeId> = nodes.iter().rev().copied().collect();
        let (mut closed, mut finished) = (Vec::new(), None);
        while let Some(node) = pending.pop() {
            self.steps += 1;
            let seen = mem::replace(&mut self.visited[node], self.closures) == self.closures;
            if seen || finished == Some(owners[node]) {
                continue;
            }
            match self.nfa.nodes[node] {
                Node::Fork(first, second) => pending.extend([second, first]),
                Node::Read(..) => closed.push(node),
                Node::Match => {
                    closed.push(node);
                    finished = Some(owners[node]).filter(|&pattern| lazy[pattern]);
                }
            }
        }
        closed.sort_by_key(|&node| (owners[node], (!lazy[owners[node]]).then_some(node)));
        closed
    }

    fn exceeded_limit(&self) -> Option<String> {
        if self.node_lists.len() > MAX_STATES {
            return Some(format!("more than {MAX_STATES} states"));
        }
        (self.steps > MAX_STEPS).then(too_many_steps)
    }

    /// The pattern whose part of a state has taken the most forms.
    fn busiest_pattern(&self) -> PatternId {
        let owners = &self.nfa.owners;
        let mut forms = IdVec::filled(HashSet::new(), self.nfa.lazy.len());
        for nodes in self.node_lists.iter() {
            for part in nodes.chunk_by(|&one, &other| owners[one] == owners[other]) {
                forms[owners[part[0]]].insert(part);
            }
        }
        let busiest = forms.ids().max_by_key(|&pattern| forms[pattern].len());
        busiest.expect("states come from patterns")
    }
}

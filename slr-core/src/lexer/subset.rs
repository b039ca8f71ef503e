//! The subset construction, with the white space that is skipped by default.
//!
//! A state is the list of the threads that read or match. Leaving forks out makes the loops of
//! everyday patterns come out as single states, so there is no pass to minimise the result.

use std::mem;

use super::alphabet::{Alphabet, Characters, ClassId, SetId};
use super::closure::{ThreadId, Threads};
use super::nfa::{self, Ahead, Nfa, Node};
use super::patterns::{PatternId, Ranking};
use super::size::{Limit, MAX_STATES, MAX_STEPS, too_large};
use super::{Dfa, DfaStateId, target};
use crate::util::hash::{QuickMap, QuickSet};
use crate::util::index::{Id, IdVec};
use crate::util::sort;
use crate::values::diagnostic::Diagnostic;

pub(super) struct Subsets {
    pub(super) alphabet: Alphabet,
    /// The dead state, the start, the start of each pattern that is alone, and the rest.
    pub(super) states: IdVec<DfaStateId, Subset>,
    /// The state that takes more white space, if that is skipped.
    pub(super) white_space_run: Option<DfaStateId>,
    set_classes: IdVec<SetId, Vec<ClassId>>,
}

#[derive(Clone, Default)]
pub(super) struct Subset {
    pub(super) transitions: Vec<(ClassId, DfaStateId)>,
    /// The patterns that match here, best first, each with any test of what comes next.
    matches: Vec<(PatternId, Option<Ahead>)>,
    white_space: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Winner {
    Pattern(PatternId),
    WhiteSpace,
}

/// The class of the character after a match, or `None` at the end of the input.
pub(super) type Next = Option<ClassId>;

impl Subsets {
    /// The cases that `state` may tell apart: only the end of the input, unless it has a test.
    pub(super) fn cases(&self, state: DfaStateId) -> Vec<Next> {
        let mut cases = vec![None];
        if self.states[state].matches.iter().any(|it| it.1.is_some()) {
            cases.extend(self.alphabet.classes().map(Some));
        }
        cases
    }

    /// The patterns that match in `state` before `next`, best first.
    pub(super) fn matches(&self, state: DfaStateId, next: Next) -> impl Iterator<Item = PatternId> {
        let passes = move |test: Ahead| match next {
            Some(class) => self.set_classes[test.set].contains(&class),
            None => test.or_end_of_input,
        };
        let matches = self.states[state].matches.iter();
        matches
            .filter(move |it| it.1.is_none_or(passes))
            .map(|it| it.0)
    }

    pub(super) fn winner(&self, state: DfaStateId, next: Next) -> Option<Winner> {
        let pattern = self.matches(state, next).next().map(Winner::Pattern);
        pattern.or(self.states[state].white_space.then_some(Winner::WhiteSpace))
    }

    /// What wins at the start of `text`, and its length.
    pub(super) fn longest_match(&self, text: &str) -> Option<(Winner, usize)> {
        let (mut state, mut longest) = (Dfa::start(), None);
        for (at, character) in text.char_indices() {
            let class = self.alphabet.class(character);
            longest = self
                .winner(state, Some(class))
                .map(|it| (it, at))
                .or(longest);
            match target(&self.states[state].transitions, class) {
                Some(next) => state = next,
                None => return longest,
            }
        }
        self.winner(state, None)
            .map(|it| (it, text.len()))
            .or(longest)
    }

    /// The state that `text` leads to from `start`.
    pub(super) fn after(&self, start: DfaStateId, text: &str) -> Option<DfaStateId> {
        text.chars().try_fold(start, |state, character| {
            target(
                &self.states[state].transitions,
                self.alphabet.class(character),
            )
        })
    }
}

pub(super) fn determinise(ranking: &Ranking) -> Result<Subsets, Diagnostic> {
    let mut nfa = nfa::build(ranking)?;
    let white_space = ranking
        .skip_white_space
        .then(|| nfa.sets.push(white_space(ranking.is_bytes)));
    let (alphabet, set_classes) = Alphabet::new(&nfa.sets, MAX_STEPS)
        .map_err(|set| too_large(ranking, Limit::Steps, &readers(&nfa, set)))?;
    let mut builder = Builder {
        threads: Threads::new(&nfa, &set_classes),
        set_classes: &set_classes,
        thread_lists: IdVec::default(),
        ids: QuickMap::default(),
    };
    let mut starts = vec![Vec::new(), Vec::new()];
    for (pattern, &entry) in nfa.entries.entries() {
        match ranking.patterns[pattern].is_alone {
            true => starts.push(vec![entry.into()]),
            false => starts[Dfa::start().index()].push(entry.into()),
        }
    }
    for entries in starts {
        builder
            .thread_lists
            .push(builder.threads.close(&entries, None));
    }

    let mut states = IdVec::default();
    let mut successors = IdVec::filled(Vec::new(), alphabet.class_count());
    while states.len() < builder.thread_lists.len() {
        let state = DfaStateId::new(states.len());
        states.push(builder.expand(state, &mut successors));
        if let Some(limit) = builder.exceeded_limit() {
            return Err(too_large(
                ranking,
                limit,
                &builder.shares(nfa.entries.len()),
            ));
        }
    }
    let white_space_run = white_space.map(|set| skip_white_space(&mut states, &set_classes[set]));
    Ok(Subsets {
        white_space_run,
        alphabet,
        states,
        set_classes,
    })
}

/// For each pattern, 1 if it reads `set`.
fn readers(nfa: &Nfa, set: SetId) -> IdVec<PatternId, usize> {
    let mut readers = IdVec::filled(0, nfa.entries.len());
    for (id, node) in nfa.nodes.entries() {
        readers[nfa.owners[id]] |= usize::from(matches!(*node, Node::Read(it, _) if it == set));
    }
    readers
}

/// Unicode's `White_Space`, or for bytes the part of it that is ASCII.
fn white_space(is_bytes: bool) -> Characters {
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
    ranges.retain(|it| !is_bytes || it.0.is_ascii());
    sort::increasing(&mut ranges);
    ranges
}

/// Makes one white-space character the match of last resort. Those with which no pattern starts
/// are taken a run at a time, which comes to the same, in the state that this returns.
fn skip_white_space(states: &mut IdVec<DfaStateId, Subset>, classes: &[ClassId]) -> DfaStateId {
    let run = states.push(Subset {
        white_space: true,
        ..Subset::default()
    });
    let mut transitions = mem::take(&mut states[Dfa::start()].transitions);
    for &class in classes {
        match transitions.iter_mut().find(|it| it.0 == class) {
            Some((_, target)) if states[*target].matches.iter().any(|it| it.1.is_none()) => {}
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
    sort::increasing(&mut transitions);
    sort::increasing(&mut states[run].transitions);
    states[Dfa::start()].transitions = transitions;
    run
}

struct Builder<'a> {
    threads: Threads<'a>,
    set_classes: &'a IdVec<SetId, Vec<ClassId>>,
    thread_lists: IdVec<DfaStateId, Vec<ThreadId>>,
    /// The start states are not among these, so nothing leads back to one.
    ids: QuickMap<Vec<ThreadId>, DfaStateId>,
}

impl Builder<'_> {
    /// `successors` is scratch space, with an empty list for each class.
    fn expand(
        &mut self,
        state: DfaStateId,
        successors: &mut IdVec<ClassId, Vec<ThreadId>>,
    ) -> Subset {
        let mut subset = Subset::default();
        let mut classes = Vec::new();
        for &thread in &self.thread_lists[state] {
            let (set, next) = match self.threads.node(thread) {
                Node::Read(set, next) => (set, next),
                Node::Match(test) => {
                    subset.matches.push((self.threads.owner(thread), test));
                    continue;
                }
                _ => unreachable!("a state holds no forks"),
            };
            self.threads.steps += self.set_classes[set].len();
            for &class in &self.set_classes[set] {
                let Some(next) = self.threads.read(thread, class, next) else {
                    continue;
                };
                if successors[class].is_empty() {
                    classes.push(class);
                }
                successors[class].push(next);
            }
        }
        sort::increasing(&mut classes);
        let (mut last_seeds, mut last_target) = (Vec::new(), state);
        for class in classes {
            let seeds = mem::take(&mut successors[class]);
            if seeds != last_seeds || self.threads.looked_behind {
                let threads = self.threads.close(&seeds, Some(class));
                last_target = *self
                    .ids
                    .get_or_insert(threads, |it| self.thread_lists.push(it.clone()));
                last_seeds = seeds;
            }
            if !self.thread_lists[last_target].is_empty() {
                subset.transitions.push((class, last_target));
            }
        }
        subset
    }

    fn exceeded_limit(&self) -> Option<Limit> {
        if self.thread_lists.len() > MAX_STATES {
            return Some(Limit::States);
        }
        (self.threads.steps > MAX_STEPS).then_some(Limit::Steps)
    }

    /// How many forms each pattern's part of a state has taken.
    fn shares(&self, pattern_count: usize) -> IdVec<PatternId, usize> {
        let owner = |thread| self.threads.owner(thread);
        let (mut forms, mut shares) = (QuickSet::default(), IdVec::filled(0, pattern_count));
        for threads in self.thread_lists.iter() {
            for part in threads.chunk_by(|&one, &other| owner(one) == owner(other)) {
                shares[owner(part[0])] += usize::from(forms.insert(part));
            }
        }
        shares
    }
}

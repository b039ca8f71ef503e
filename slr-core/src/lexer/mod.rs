//! From literals and regexes to the lexer's automaton.
//!
//! `patterns` reads and ranks them, `nfa` joins them, `alphabet` sorts Unicode into the few classes
//! that they tell apart, and `subset` makes the automaton deterministic. It reads characters, not
//! bytes, so a Unicode class costs one transition and no token can end inside a character.
//! `plan` and `shortcuts` then choose the parts of it that the macro writes as code.

mod alphabet;
mod keywords;
mod nfa;
mod patterns;
pub mod plan;
mod shortcuts;
mod subset;

pub use alphabet::{Alphabet, ClassId};
pub use slr_runtime::private::{Outcome, Terminal};

use crate::util::graph::Graph;
use crate::util::index::{Id, IdVec, id};
use crate::util::sort;
use crate::values::diagnostic::{Diagnostic, has_errors};
use crate::values::grammar::{Grammar, TerminalId};
use crate::values::lexicon::Lexicon;
use crate::values::syntax::Code;
use patterns::{Ranked, Ranking};
use subset::{Subsets, Winner};

id! {
    /// A state of a [`Dfa`].
    pub DfaStateId
}

/// What a grammar's patterns match.
#[derive(Clone, Debug)]
pub struct Dfa {
    /// The classes of characters.
    pub alphabet: Alphabet,
    /// The states. No transition leads to state 0, which stands for having no way on.
    pub states: IdVec<DfaStateId, DfaState>,
    /// The literals that are looked up once a regex has matched them.
    pub keywords: Vec<(String, TerminalId)>,
    /// Whether keywords match in any ASCII case.
    pub ignore_case: bool,
    /// The callbacks, by the number that outcomes give.
    pub callbacks: Vec<Code>,
}

/// One state.
#[derive(Clone, Debug)]
pub struct DfaState {
    /// Where each class leads, if anywhere, by increasing class.
    pub transitions: Vec<(ClassId, DfaStateId)>,
    /// What a match that ends here is.
    pub outcome: Option<Outcome>,
}

impl Dfa {
    /// The state in which every token begins.
    pub fn start() -> DfaStateId {
        DfaStateId::new(1)
    }

    /// Where an ASCII byte leads from `state`.
    pub fn next(&self, state: DfaStateId, byte: u8) -> Option<DfaStateId> {
        target(
            &self.states[state].transitions,
            self.alphabet.class(byte.into()),
        )
    }

    /// The states that each state leads to.
    fn graph(&self) -> Graph<DfaStateId> {
        let targets =
            |state: &DfaState| sort::distinct(state.transitions.iter().map(|it| it.1).collect());
        self.states.iter().map(targets).collect()
    }
}

fn target(transitions: &[(ClassId, DfaStateId)], class: ClassId) -> Option<DfaStateId> {
    let found = transitions.binary_search_by_key(&class, |transition| transition.0);
    found.ok().map(|at| transitions[at].1)
}

/// Builds the lexer, or reports each pattern that is at fault.
pub fn build(
    lexicon: &Lexicon,
    grammar: &Grammar,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Dfa> {
    let before = diagnostics.len();
    let mut ranking = patterns::rank(lexicon, grammar, diagnostics);
    let built = keywords::lift(&mut ranking)
        .and_then(|keywords| Ok((keywords, subset::determinise(&ranking)?)));
    match built {
        Ok((keywords, subsets)) => {
            report_losers(&ranking, &subsets, diagnostics);
            let sound = !has_errors(&diagnostics[before..]);
            sound.then(|| assemble(&ranking, subsets, keywords))
        }
        Err(too_large) => {
            diagnostics.push(too_large);
            None
        }
    }
}

/// Reports each pattern that loses to another on every text that it matches.
fn report_losers(ranking: &Ranking, subsets: &Subsets, diagnostics: &mut Vec<Diagnostic>) {
    let mut wins = IdVec::filled(false, ranking.patterns.len());
    let mut beaten_by = IdVec::filled(None, ranking.patterns.len());
    for state in subsets.states.iter() {
        if let [winner, losers @ ..] = state.matches.as_slice() {
            wins[*winner] = true;
            for &loser in losers {
                beaten_by[loser].get_or_insert(*winner);
            }
        }
    }
    for (id, pattern) in ranking.patterns.entries().filter(|&(id, _)| !wins[id]) {
        diagnostics.push(match beaten_by[id] {
            Some(winner) => pattern.never_wins(&ranking.patterns[winner]),
            None => pattern.matches_nothing(),
        });
    }
}

fn assemble(ranking: &Ranking, subsets: Subsets, keywords: Vec<(String, TerminalId)>) -> Dfa {
    let mut callbacks = Vec::new();
    let outcome = |pattern: &Ranked| Outcome {
        terminal: pattern
            .source
            .terminal
            .map(|it| Terminal(it.index() as u32)),
        may_be_keyword: pattern.may_be_keyword,
        callback: pattern.source.callback.map(|path| {
            callbacks.push(path);
            callbacks.len() as u32 - 1
        }),
    };
    let outcomes: IdVec<_, _> = ranking.patterns.iter().map(outcome).collect();
    let states = subsets.states.iter().map(|state| DfaState {
        transitions: state.transitions.clone(),
        outcome: state.winner().map(|winner| match winner {
            Winner::Pattern(pattern) => outcomes[pattern],
            Winner::WhiteSpace => Outcome {
                terminal: None,
                may_be_keyword: false,
                callback: None,
            },
        }),
    });
    Dfa {
        states: states.collect(),
        alphabet: subsets.alphabet,
        keywords,
        ignore_case: ranking.ignore_case,
        callbacks,
    }
}

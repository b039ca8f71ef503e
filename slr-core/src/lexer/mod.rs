//! From literals and regexes to the lexer's automaton.
//!
//! `regex` reads them, `patterns` ranks them, `nfa` joins them, `alphabet` sorts Unicode into the
//! few classes that they tell apart, and `subset` makes the automaton deterministic. It reads whole
//! characters, so a Unicode class costs one transition and no token can end inside a character.
//! `plan` and `shortcuts` then choose the parts of it that the macro writes as code.

mod alphabet;
mod bytes;
mod candidates;
mod closure;
mod keywords;
mod look_ahead;
mod neighbours;
mod nfa;
mod patterns;
pub mod plan;
mod regex;
mod shortcuts;
mod size;
mod subset;
mod traps;
mod twins;

pub use alphabet::{Alphabet, ClassId};
pub use candidates::{Candidate, Form};
pub use slr_runtime::private::{Outcome, Terminal};

use crate::util::graph::{Graph, reachable};
use crate::util::index::{Id, IdVec, id};
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::{Diagnostic, has_errors};
use crate::values::grammar::{Grammar, TerminalId};
use crate::values::lexicon::Lexicon;
use crate::values::reading::Twins;
use crate::values::syntax::Code;
use patterns::{Ranked, Ranking, Shape};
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
    /// Whether it reads bytes, each as the character of the same number.
    pub is_bytes: bool,
    /// The callbacks, by the number that outcomes give.
    pub callbacks: Vec<Code>,
    /// The names of skipped text, by the number that outcomes give.
    pub skip_names: Vec<String>,
    /// If any terminal is contextual: every terminal that has a pattern, in the order in which they
    /// win at equal length. The contextual ones are matched from no other state.
    pub candidates: Vec<Candidate>,
    /// The pairs of them that must not compete.
    pub twins: Vec<Twins>,
}

/// One state.
#[derive(Clone, Debug)]
pub struct DfaState {
    /// Where each class leads, if anywhere, by increasing class.
    pub transitions: Vec<(ClassId, DfaStateId)>,
    /// What a match that ends here is. With a test, that is at the end of the input.
    pub outcome: Option<Outcome>,
    /// If the next character matters, what the match is before each class. Otherwise empty.
    pub test: IdVec<ClassId, Option<Outcome>>,
    /// The tokens that match here too, and lose. An error says so if one of them was expected.
    pub losers: Vec<TerminalId>,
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

    /// Whether skipped text, or the line break `newline`, may start with each byte.
    pub fn blank_starts(&self, newline: TerminalId) -> [bool; 256] {
        let newline = Terminal(newline.index() as u32);
        let is_blank = |it: &Outcome| it.terminal.is_none_or(|it| it == newline);
        let graph = self.graph();
        std::array::from_fn(|byte| {
            let first = u8::try_from(byte).ok().filter(u8::is_ascii);
            let Some(first) = first else { return true };
            let reached = reachable(&graph, self.next(Self::start(), first).into_iter());
            let mut states = self.states.entries().filter(|it| reached[it.0]);
            states.any(|(_, state)| {
                state
                    .test
                    .iter()
                    .chain([&state.outcome])
                    .flatten()
                    .any(is_blank)
            })
        })
    }

    /// The states that each state leads to.
    fn graph(&self) -> Graph<DfaStateId> {
        let targets =
            |state: &DfaState| sort::distinct(state.transitions.iter().map(|it| it.1).to_list());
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
    let written = ranking.patterns.to_vec();
    let candidates = if lexicon.contextual.is_empty() {
        &[]
    } else {
        &written[..]
    };
    ranking.patterns = written
        .iter()
        .filter(|it| !it.is_contextual)
        .cloned()
        .collect();
    let built = keywords::lift(&mut ranking).and_then(|keywords| {
        for token in candidates.iter().filter(|it| it.source.terminal.is_some()) {
            if let Shape::Regex(_) = token.shape {
                ranking.patterns.push(Ranked {
                    is_alone: true,
                    ..token.clone()
                });
            }
        }
        Ok((keywords, subset::determinise(&ranking)?))
    });
    let (keywords, subsets) = built.map_err(|error| diagnostics.push(error)).ok()?;
    match stolen_line_break(grammar, &ranking, &subsets) {
        Some(error) => diagnostics.push(error),
        None => report_losers(&ranking, &subsets, diagnostics),
    }
    if has_errors(&diagnostics[before..]) {
        return None;
    }
    if !has_errors(diagnostics) {
        traps::warn(grammar, &written, &ranking, &subsets, diagnostics);
    }
    let white_space_run = subsets.white_space_run;
    let mut dfa = assemble(&ranking, subsets, keywords);
    dfa.candidates = candidates::list(candidates, &dfa);
    dfa.twins = twins::find(candidates, &dfa, &grammar.reading);
    // The reader must stop at each character with which a contextual terminal may start.
    let is_spacing = |it: &Candidate| {
        lexicon.contextual.contains(&it.terminal) && it.may_start_with_white_space()
    };
    if let Some(run) = white_space_run.filter(|_| dfa.candidates.iter().any(is_spacing)) {
        dfa.states[run].transitions.clear();
    }
    Some(dfa)
}

/// The error for a pattern that takes the line breaks that `%layout` counts.
fn stolen_line_break(
    grammar: &Grammar,
    ranking: &Ranking,
    subsets: &Subsets,
) -> Option<Diagnostic> {
    let newline = grammar.reading.layout.as_ref()?.newline;
    let mut winners =
        ["\n", "\r\n"]
            .into_iter()
            .filter_map(|text| match subsets.longest_match(text)? {
                (Winner::Pattern(winner), length) if length == text.len() => {
                    Some(&ranking.patterns[winner])
                }
                _ => None,
            });
    let thief = winners.find(|it| it.source.terminal != Some(newline))?;
    let newline = &grammar.terminals[newline].written;
    let message = format!(
        "{} matches a line break, so `%layout` would not see it",
        thief.name
    );
    let help = match thief.shape {
        Shape::Regex(_) => {
            r"leave `\n` out of it: `[ \t]` in place of `\s`, for instance".to_owned()
        }
        _ => format!("write `{newline}` in its place"),
    };
    Some(Diagnostic::error(thief.source.span, message).help(help))
}

/// Reports each pattern that loses to another on every text that it matches.
fn report_losers(ranking: &Ranking, subsets: &Subsets, diagnostics: &mut Vec<Diagnostic>) {
    let mut wins = IdVec::filled(false, ranking.patterns.len());
    let mut beaten_by = IdVec::filled(None, ranking.patterns.len());
    for state in subsets.states.ids() {
        for next in subsets.cases(state) {
            let mut matches = subsets.matches(state, next);
            if let Some(winner) = matches.next() {
                wins[winner] = true;
                for loser in matches {
                    beaten_by[loser].get_or_insert(winner);
                }
            }
        }
    }
    for (id, pattern) in ranking.patterns.entries().filter(|&(id, _)| !wins[id]) {
        diagnostics.push(match beaten_by[id] {
            Some(winner) => pattern.never_wins(&ranking.patterns[winner]),
            None if pattern.is_alone && !pattern.is_contextual => continue,
            None => pattern.matches_nothing(),
        });
    }
}

fn assemble(ranking: &Ranking, subsets: Subsets, keywords: Vec<(String, TerminalId)>) -> Dfa {
    let (mut callbacks, mut skip_names) = (Vec::new(), Vec::new());
    let outcome = |pattern: &Ranked| {
        let source = pattern.source;
        Outcome {
            terminal: source.terminal.map(|it| Terminal(it.index() as u32)),
            may_be_keyword: pattern.may_be_keyword,
            callback: source.callback.map(|path| number(&mut callbacks, path)),
            skip_name: (source.skip_name.as_ref())
                .map(|it| number(&mut skip_names, it.text.clone())),
        }
    };
    let outcomes: IdVec<_, _> = ranking.patterns.iter().map(outcome).collect();
    let states = subsets.states.entries().map(|(id, state)| {
        let before = |next| match subsets.winner(id, next)? {
            Winner::Pattern(pattern) => Some(outcomes[pattern]),
            Winner::WhiteSpace => Some(Outcome::default()),
        };
        let mut test = Vec::from_iter(subsets.cases(id).into_iter().map(before));
        let outcome = test.remove(0);
        if test.iter().all(|&it| it == outcome) {
            test.clear();
        }
        let losers = subsets
            .matches(id, None)
            .skip(1)
            .map(|it| ranking.patterns[it].source);
        let losers = losers
            .filter(|it| it.callback.is_none())
            .filter_map(|it| it.terminal);
        DfaState {
            losers: losers.to_list(),
            transitions: state.transitions.clone(),
            outcome,
            test: test.into(),
        }
    });
    Dfa {
        states: states.collect(),
        alphabet: subsets.alphabet,
        keywords,
        ignore_case: ranking.ignore_case,
        is_bytes: ranking.is_bytes,
        callbacks,
        skip_names,
        candidates: Vec::new(),
        twins: Vec::new(),
    }
}

/// The position of `item` in `list`, to which it is added if it is new.
fn number<T: PartialEq>(list: &mut Vec<T>, item: T) -> u32 {
    let position = list.iter().position(|it| *it == item).unwrap_or(list.len());
    if position == list.len() {
        list.push(item);
    }
    position as u32
}

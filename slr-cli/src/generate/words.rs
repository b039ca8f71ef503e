//! The text of a token, made by walking the lexer's automaton to a state that accepts it.
//!
//! The automaton has the regexes with their pieces, tests and rivals already worked in, so a walk
//! gives a text on which the token wins.

use std::collections::HashMap;

use fastrand::Rng;
use slr_core::lexer::{ClassId, Dfa, DfaStateId, Form, Outcome};
use slr_core::util::index::{Id, IdVec};
use slr_core::values::grammar::TerminalId;

use super::distance::{Edges, NEVER, distances};

/// The characters that read best come first.
const PLAIN: &str = "abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ\
                     _\"'.+-*/=<>()[]{},:;!?#$%&@^`|~\\";
/// What a step costs where none of those will do. A line break is the last resort.
const SPACE_COST: usize = 2;
const UNUSUAL_COST: usize = 20;
const CONTROL_COST: usize = 100;

pub(super) struct Words<'a> {
    dfa: &'a Dfa,
    /// The characters to choose from, at least one of each class, and their costs.
    characters: Vec<(char, ClassId, usize)>,
    /// The transitions, backwards.
    sources: Edges<DfaStateId>,
    /// How far each state is from one that accepts a terminal, or skipped text.
    distances: HashMap<Option<TerminalId>, IdVec<DfaStateId, usize>>,
}

impl<'a> Words<'a> {
    pub(super) fn new(dfa: &'a Dfa) -> Self {
        let beyond = dfa
            .alphabet
            .runs_beyond_ascii()
            .into_iter()
            .map(|run| *run.0.start());
        let mut others: Vec<char> = ('\0'..='\x7f').chain(beyond).collect();
        others.sort_by_key(|&it| (cost(it), it != '\n', !it.is_alphanumeric()));
        let mut costs = IdVec::filled(NEVER, dfa.alphabet.class_count());
        let mut characters = Vec::new();
        for (at, character) in PLAIN.chars().chain(others).enumerate() {
            let class = dfa.alphabet.class(character);
            if at < PLAIN.len() || costs[class] == NEVER {
                costs[class] = cost(character);
                characters.push((character, class, cost(character)));
            }
        }
        let mut sources: Edges<DfaStateId> = IdVec::filled(Vec::new(), dfa.states.len());
        for (id, state) in dfa.states.entries() {
            for &(class, target) in &state.transitions {
                sources[target].push((id, costs[class]));
            }
        }
        Self {
            dfa,
            characters,
            sources,
            distances: HashMap::new(),
        }
    }

    /// A text of `terminal`, or of skipped text if that is `None`. With nothing to `spare` it is the
    /// plainest, and otherwise a random one that is up to so much longer.
    pub(super) fn text(
        &mut self,
        terminal: Option<TerminalId>,
        spare: usize,
        random: &mut Rng,
    ) -> Option<Vec<u8>> {
        let dfa = self.dfa;
        let distances = self.distances.entry(terminal).or_insert_with(|| {
            let is_wanted = |outcome: &Outcome| {
                let accepted = outcome.terminal.map(|it| TerminalId::new(it.0 as usize));
                accepted == terminal && (terminal.is_some() || outcome.callback.is_none())
            };
            let accepting = dfa.states.entries().filter(|(_, state)| {
                (state.outcome.iter().chain(state.test.iter().flatten())).any(is_wanted)
            });
            distances(&self.sources, accepting.map(|it| it.0))
        });
        let own_start = dfa.candidates.iter().find_map(|it| match it.form {
            Form::Regex(start) if Some(it.terminal) == terminal => Some(start),
            _ => None,
        });
        let mut starts = std::iter::once(Dfa::start()).chain(own_start);
        let mut state = starts.find(|&it| distances[it] != NEVER)?;
        let (mut text, mut allowance) = (Vec::new(), distances[state] + spare);
        loop {
            let transitions = &dfa.states[state].transitions;
            let mut steps = self
                .characters
                .iter()
                .filter_map(|&(character, class, cost)| {
                    let at = transitions.binary_search_by_key(&class, |it| it.0).ok()?;
                    let (next, left) = (transitions[at].1, allowance.checked_sub(cost)?);
                    (distances[next] <= left).then_some((character, next, left))
                });
            let step = match spare {
                0 => steps.next(),
                _ if distances[state] == 0 && random.usize(0..=allowance) == 0 => None,
                _ => random.choice(steps.collect::<Vec<_>>()),
            };
            let Some((character, next, left)) = step else {
                return Some(text);
            };
            // Under `%bytes` the automaton reads a byte as the character of the same number.
            match u8::try_from(character) {
                Ok(byte) if dfa.is_bytes => text.push(byte),
                _ => text.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
            (state, allowance) = (next, left);
        }
    }

    pub(super) fn skips_a_space(&self) -> bool {
        let state = self.dfa.next(Dfa::start(), b' ');
        let outcome = state.and_then(|it| self.dfa.states[it].outcome);
        outcome.is_some_and(|it| it.terminal.is_none())
    }
}

fn cost(character: char) -> usize {
    match character {
        '!'..='~' => 1,
        ' ' => SPACE_COST,
        _ if character.is_control() => CONTROL_COST,
        _ => UNUSUAL_COST,
    }
}

//! The common paths of the automaton, shaped as the loops and blocks that Rust has.
//!
//! Code beats a table, but builds slowly, so only ASCII and a few hundred states get any. Whatever
//! leaves those paths is handed to the interpreter, which starts the token again. So is a match
//! that must back up: the code never remembers where it last accepted.
//!
//! A self-loop becomes one vector scan. A longer cycle is unrolled from the state at which it is
//! entered, until each path meets one of its own states again, and that is a `continue`. A state
//! that several paths lead to is written once, after a labelled block that they `break` out of.

use slr_runtime::private::{FirstByte, Outcome};

use super::{Dfa, DfaState, DfaStateId, shortcuts, target};
use crate::util::graph::{Components, Graph};
use crate::util::hash::QuickMap;
use crate::util::index::IdVec;
use crate::util::list::ToList;
use crate::util::sort;

/// A first byte that leads to more states than this is left to the interpreter.
const MAX_STATES_AFTER_A_BYTE: usize = 64;
/// How many states get code in all.
const MAX_STATES: usize = 192;
/// How many times a state may be written out in all, since unrolling copies them.
const MAX_STEPS: usize = 2 * MAX_STATES;

/// A set of ASCII bytes, a bit for each.
pub type Bytes = u128;

/// A coded lexer.
#[derive(Clone, Debug)]
pub struct Plan {
    /// What each byte starts.
    pub first_bytes: Vec<FirstByte>,
    /// Whether one space may be stepped over before each token.
    pub skips_space: bool,
    /// Whether the input is bytes, any of which may start a token.
    pub is_bytes: bool,
    /// What the first bytes of long tokens lead to. They are numbered from 1.
    pub openings: Vec<Opening>,
    /// The states that a [`Jump::Forward`] leads to. Each jumps only to later ones.
    pub junctions: Vec<Step>,
}

/// The tokens that start with some bytes.
#[derive(Clone, Debug)]
pub struct Opening {
    /// The way into them.
    pub branch: Branch,
    /// Whether they can read without bound and then have to back up.
    pub may_overshoot: bool,
}

/// The code of one state.
#[derive(Clone, Debug)]
pub struct Step {
    /// The state, which names its label.
    pub state: DfaStateId,
    /// The ASCII bytes of its self-loop.
    pub run: Bytes,
    /// What it does with other characters.
    pub beyond_ascii: Beyond,
    /// Whether a [`Jump::Back`] leads here.
    pub loops: bool,
    /// Where the byte after the run leads.
    pub branches: Vec<Branch>,
    /// The bytes that lead nowhere, and at which a test makes the match another, or none.
    pub stops: Vec<(Bytes, Jump)>,
    /// What happens at any other byte, and at the end.
    pub otherwise: Jump,
}

/// What a state does with the characters beyond ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Beyond {
    /// None has a transition, and each ends the match as the end of the input would.
    Stops,
    /// All are in its self-loop.
    Runs,
    /// It depends on the character.
    Varies,
}

/// A transition, with any that must follow it.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The bytes that take it.
    pub bytes: Bytes,
    /// The text that has to come next, such as the `rue` of `true`.
    pub then: Vec<u8>,
    /// Where that leads.
    pub jump: Jump,
}

/// What the code does next.
#[derive(Clone, Debug)]
pub enum Jump {
    /// Gives up.
    Interpret,
    /// Ends the match.
    Finish(Outcome),
    /// Goes to one of the plan's junctions.
    Forward(DfaStateId),
    /// Goes back to a step that this one is inside.
    Back(DfaStateId),
    /// Takes this step.
    Into(Box<Step>),
}

/// Chooses what to write as code.
pub fn plan(dfa: &Dfa) -> Plan {
    let graph = dfa.graph();
    let short_tokens: Vec<_> = (0..128).map(|it| shortcuts::short_token(dfa, it)).to_list();
    let mut planner = Planner {
        dfa,
        components: Components::new(&graph),
        ways_in: IdVec::filled(0, graph.len()),
        path: Vec::new(),
        steps_left: MAX_STEPS,
        junctions: Vec::new(),
    };
    let mut firsts = planner.exits(Dfa::start());
    firsts.retain(|&(_, bytes)| members(bytes).any(|it| short_tokens[usize::from(it)].is_none()));

    let chosen = planner.choose(&graph, firsts).into_iter();
    let openings = chosen.map(|(state, bytes, may_overshoot)| Opening {
        branch: planner.branch(bytes, state),
        may_overshoot,
    });
    let openings: Vec<_> = openings.to_list();
    let short_token = |byte| short_tokens.get(byte).copied().flatten();
    let mut first_bytes: Vec<_> = (0..256)
        .map(|it| short_token(it).unwrap_or(FirstByte::UNUSUAL))
        .to_list();
    for (number, opening) in (1..).zip(&openings) {
        for byte in members(opening.branch.bytes) {
            first_bytes[usize::from(byte)].opening = number;
        }
    }
    let mut junctions = Vec::new();
    while let Some((_, state)) = planner.junctions.pop() {
        junctions.push(planner.step(state));
    }
    Plan {
        skips_space: shortcuts::skips_space(dfa, &graph),
        is_bytes: dfa.is_bytes,
        first_bytes,
        openings,
        junctions,
    }
}

impl Plan {
    /// Whether any short token has a second byte.
    pub fn has_pairs(&self) -> bool {
        self.first_bytes.iter().any(|it| it.pair != FirstByte::NONE)
    }
}

/// The bytes of a set, in order.
pub fn members(mut bytes: Bytes) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let byte = (bytes != 0).then(|| bytes.trailing_zeros() as u8)?;
        bytes &= bytes - 1;
        Some(byte)
    })
}

struct Planner<'a> {
    dfa: &'a Dfa,
    components: Components<DfaStateId>,
    /// How many coded states of other components lead to each state.
    ways_in: IdVec<DfaStateId, usize>,
    /// The steps that are being written, each with whether anything jumps back to it.
    path: Vec<(DfaStateId, bool)>,
    steps_left: usize,
    /// The junctions still to be written, by component, so that the last comes first in the code.
    junctions: Vec<(usize, DfaStateId)>,
}

impl Planner<'_> {
    /// Of the states after a first byte, those that get code, each with whether it may overshoot.
    /// Tokens of any length go first: they gain the most.
    fn choose(
        &mut self,
        graph: &Graph<DfaStateId>,
        firsts: Vec<(DfaStateId, Bytes)>,
    ) -> Vec<(DfaStateId, Bytes, bool)> {
        let components = &self.components;
        let is_cyclic = |&state: &DfaStateId| {
            components.members[components.of[state]].len() > 1 || graph[state].contains(&state)
        };
        let mut candidates: Vec<_> = (firsts.into_iter())
            .filter_map(|(first, bytes)| Some((first, bytes, few_reachable(graph, first)?)))
            .to_list();
        sort::by_key(&mut candidates, |(.., states)| {
            (!states.iter().any(is_cyclic), states.len())
        });

        let (mut chosen, mut coded) = (Vec::new(), Vec::new());
        for (first, bytes, mut states) in candidates {
            let may_fail = |it: &DfaState| it.outcome.is_none() || it.test.contains(&None);
            let overshoots = |it: &DfaStateId| is_cyclic(it) && may_fail(&self.dfa.states[*it]);
            let may_overshoot = states.iter().any(overshoots);
            states.retain(|state| !coded.contains(state));
            if coded.len() + states.len() <= MAX_STATES {
                coded.append(&mut states);
                chosen.push((first, bytes, may_overshoot));
            }
        }
        for &(first, ..) in &chosen {
            self.ways_in[first] += 1;
        }
        for state in coded {
            for &next in &graph[state] {
                self.ways_in[next] += usize::from(components.of[next] != components.of[state]);
            }
        }
        chosen
    }

    fn step(&mut self, state: DfaStateId) -> Step {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.path.push((state, false));
        let (mut run, mut branches) = (0, Vec::new());
        for (next, bytes) in self.exits(state) {
            if next == state {
                run = bytes;
            } else {
                branches.push(self.branch(bytes, next));
            }
        }
        Step {
            state,
            run,
            beyond_ascii: self.beyond_ascii(state),
            loops: self.path.pop().is_some_and(|(_, loops)| loops),
            branches,
            stops: self.stops(state),
            otherwise: self.finish(state),
        }
    }

    fn branch(&mut self, bytes: Bytes, mut state: DfaStateId) -> Branch {
        let mut then = Vec::new();
        while let [(class, next)] = self.dfa.states[state].transitions[..]
            && self.outcome(state).is_none()
            && self.dfa.states[state].test.is_empty()
            && then.len() < MAX_STATES_AFTER_A_BYTE
            && let Some(byte) = self.dfa.alphabet.only_byte(class)
        {
            then.push(byte);
            state = next;
        }
        let jump = self.jump(state);
        Branch { bytes, then, jump }
    }

    fn jump(&mut self, state: DfaStateId) -> Jump {
        let component = self.components.of[state];
        let innermost = self.path.last().map(|step| self.components.of[step.0]);
        if self.dfa.states[state].transitions.is_empty() && self.dfa.states[state].test.is_empty() {
            self.finish(state)
        } else if let Some((_, loops)) = self.path.iter_mut().find(|step| step.0 == state) {
            *loops = true;
            Jump::Back(state)
        } else if innermost != Some(component) && self.ways_in[state] > 1 {
            if let Err(place) = self.junctions.binary_search(&(component, state)) {
                self.junctions.insert(place, (component, state));
            }
            Jump::Forward(state)
        } else if self.steps_left == 0 {
            Jump::Interpret
        } else {
            Jump::Into(Box::new(self.step(state)))
        }
    }

    fn finish(&self, state: DfaStateId) -> Jump {
        self.outcome(state).map_or(Jump::Interpret, Jump::Finish)
    }

    fn stops(&self, state: DfaStateId) -> Vec<(Bytes, Jump)> {
        let state = &self.dfa.states[state];
        let mut stops: Vec<(Bytes, Option<Outcome>)> = Vec::new();
        for (class, &outcome) in state.test.entries() {
            let bytes = self.dfa.alphabet.ascii(class);
            if bytes == 0 || outcome == state.outcome || target(&state.transitions, class).is_some()
            {
                continue;
            }
            match stops.iter_mut().find(|stop| stop.1 == outcome) {
                Some(stop) => stop.0 |= bytes,
                None => stops.push((bytes, outcome)),
            }
        }
        let jump = |outcome: Option<_>| outcome.map_or(Jump::Interpret, Jump::Finish);
        stops.into_iter().map(|it| (it.0, jump(it.1))).to_list()
    }

    fn outcome(&self, state: DfaStateId) -> Option<Outcome> {
        self.dfa.states[state].outcome
    }

    /// The states that ASCII leads to from `state`, each with its bytes.
    fn exits(&self, state: DfaStateId) -> Vec<(DfaStateId, Bytes)> {
        let mut exits = QuickMap::default();
        for &(class, next) in &self.dfa.states[state].transitions {
            *exits.get_or_default(next) |= self.dfa.alphabet.ascii(class);
        }
        let mut exits = exits.into_sorted();
        exits.retain(|exit| exit.1 != 0);
        exits
    }

    fn beyond_ascii(&self, state: DfaStateId) -> Beyond {
        let alphabet = &self.dfa.alphabet;
        let transitions = self.dfa.states[state].transitions.iter();
        let beyond: Vec<_> = transitions
            .filter(|it| alphabet.goes_beyond_ascii(it.0))
            .to_list();
        let all = alphabet
            .classes()
            .filter(|&it| alphabet.goes_beyond_ascii(it));
        let mut test = self.dfa.states[state].test.entries();
        let is_tested =
            test.any(|it| alphabet.goes_beyond_ascii(it.0) && *it.1 != self.outcome(state));
        if beyond.is_empty() && !is_tested {
            Beyond::Stops
        } else if beyond.iter().all(|it| it.1 == state) && beyond.len() == all.count() {
            Beyond::Runs
        } else {
            Beyond::Varies
        }
    }
}

/// The states that can be reached from `first`, unless they are too many.
fn few_reachable(graph: &Graph<DfaStateId>, first: DfaStateId) -> Option<Vec<DfaStateId>> {
    let (mut states, mut visited) = (vec![first], 0);
    while let Some(&state) = states.get(visited) {
        visited += 1;
        for &next in &graph[state] {
            if !states.contains(&next) {
                states.push(next);
            }
        }
        if states.len() > MAX_STATES_AFTER_A_BYTE {
            return None;
        }
    }
    Some(states)
}

//! Finds out whether some input brings the parser to an endless push.
//!
//! This is reachability in a pushdown system, solved with summaries. A *frame* is a state that has
//! just been pushed, with the lookaheads that can be pending then: any, after a shift, but after a
//! goto only those on which the reduction was made. A frame's *exits* are the ways in which it gets
//! popped, and they are handed to every frame on which it can lie. Frames and exits are finite,
//! and only what is new is handed on, so the search ends.

use std::collections::VecDeque;

use super::EndlessReduction;
use super::outcome::EndlessPushes;
use crate::lr::{Analysis, StateId};
use crate::util::hash::QuickMap;
use crate::util::index::{IdVec, id};
use crate::values::grammar::{Grammar, RuleId, Symbol, TerminalSet};

/// The search gives up after so many events.
const MAX_EVENTS: usize = 1_000_000;
/// An event counts once more for each this many terminals, since it holds a set of them.
const TERMINALS_PER_EVENT: usize = 256;

id! {
    /// A frame.
    FrameId
}

/// The first of `pushes`, which is not empty, that some input leads to.
pub(super) fn first_reached(
    grammar: &Grammar,
    analysis: &Analysis,
    pushes: &EndlessPushes,
) -> Option<EndlessReduction> {
    let mut search = Search {
        grammar,
        analysis,
        anything: TerminalSet::full(grammar.terminals.len()),
        frames: IdVec::default(),
        frame_ids: QuickMap::default(),
        events: VecDeque::new(),
    };
    for &start in &analysis.automaton.starts {
        search.frame(start, search.anything.clone());
    }
    let limit = MAX_EVENTS / (1 + grammar.terminals.len() / TERMINALS_PER_EVENT);
    let mut handled = 0;
    while let Some((frame, event, lookaheads)) = search.events.pop_front() {
        handled += 1;
        if handled + search.events.len() > limit {
            return unproven(analysis, pushes);
        }
        match event {
            Event::Exit(exit) => search.exit(frame, exit, lookaheads),
            Event::Push(symbol, top) => {
                let endless = pushes.get(&(search.frames[frame].state, top));
                let mut endless = endless.into_iter().flatten();
                if let Some(&(terminal, production)) = endless.find(|it| lookaheads.contains(it.0))
                {
                    let stack = search.stack(frame);
                    return Some(EndlessReduction {
                        stack,
                        terminal,
                        production,
                    });
                }
                search.push(frame, symbol, top, lookaheads);
            }
        }
    }
    None
}

/// One of `pushes`, with the symbols that lead to it in the automaton.
fn unproven(analysis: &Analysis, pushes: &EndlessPushes) -> Option<EndlessReduction> {
    let &((mut state, _), ref lookaheads) = pushes.entries().first()?;
    let states = &analysis.automaton.states;
    let mut entries = IdVec::filled(None, states.len());
    for (id, state) in states.entries() {
        for &(symbol, target) in &state.transitions {
            entries[target].get_or_insert((id, symbol));
        }
    }
    let mut stack = Vec::new();
    while let Some((below, symbol)) = entries[state] {
        stack.push(symbol);
        state = below;
    }
    stack.reverse();
    let (terminal, production) = lookaheads[0];
    Some(EndlessReduction {
        stack,
        terminal,
        production,
    })
}

struct Search<'a> {
    grammar: &'a Grammar,
    analysis: &'a Analysis,
    anything: TerminalSet,
    frames: IdVec<FrameId, Frame>,
    frame_ids: QuickMap<(StateId, TerminalSet), FrameId>,
    /// What can happen to which frame, and under which lookaheads.
    events: VecDeque<(FrameId, Event, TerminalSet)>,
}

struct Frame {
    state: StateId,
    /// The frames on which it can lie, with the symbol between. The first is older than it is.
    bases: Vec<(FrameId, Symbol)>,
    /// The lookaheads under which each exit is known to happen.
    exits: QuickMap<Exit, TerminalSet>,
}

/// A reduction to `rule` that pops so many states, counting from this frame down.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Exit {
    rule: RuleId,
    pops: usize,
}

enum Event {
    Push(Symbol, StateId),
    Exit(Exit),
}

impl Search<'_> {
    /// The frame for `state` and `lookaheads`. If it is new, its own actions become events.
    fn frame(&mut self, state: StateId, lookaheads: TerminalSet) -> FrameId {
        let key = (state, lookaheads);
        if let Some(&frame) = self.frame_ids.get(&key) {
            return frame;
        }
        let (bases, exits) = (Vec::new(), QuickMap::default());
        let frame = self.frames.push(Frame {
            state,
            bases,
            exits,
        });
        let row = &self.analysis.table.rows[state];
        for &(terminal, target) in row.shifts.iter().filter(|it| key.1.contains(it.0)) {
            let mut next = self.anything.clone();
            if terminal == self.grammar.end {
                next.clear();
                next.insert(terminal);
            }
            let push = Event::Push(Symbol::Terminal(terminal), target);
            self.events.push_back((frame, push, next));
        }
        for reduction in &row.reductions {
            let production = &self.grammar.productions[reduction.production];
            let (rule, pops) = (production.rule, production.symbols.len());
            let mut pending = reduction.lookahead.clone();
            pending.intersect_with(&key.1);
            self.events
                .push_back((frame, Event::Exit(Exit { rule, pops }), pending));
        }
        self.frame_ids.insert(key, frame);
        frame
    }

    fn push(&mut self, base: FrameId, symbol: Symbol, top: StateId, lookaheads: TerminalSet) {
        let top = self.frame(top, lookaheads);
        let top = &mut self.frames[top];
        top.bases.push((base, symbol));
        for (exit, lookaheads) in top.exits.entries() {
            if let Some(exit) = exit.one_down() {
                self.events
                    .push_back((base, Event::Exit(exit), lookaheads.clone()));
            }
        }
    }

    /// Hands on what is new of an exit: to the frames below, or to the goto if it pops no more.
    fn exit(&mut self, id: FrameId, exit: Exit, mut lookaheads: TerminalSet) {
        let frame = &mut self.frames[id];
        let known = frame
            .exits
            .get_or_insert(exit, |_| self.grammar.terminal_set());
        lookaheads.subtract(known);
        if !known.union_with(&lookaheads) {
            return;
        }
        if let Some(exit) = exit.one_down() {
            for &(base, _) in &frame.bases {
                self.events
                    .push_back((base, Event::Exit(exit), lookaheads.clone()));
            }
        } else if let Some(target) = self.analysis.table.rows[frame.state].goto(exit.rule) {
            let push = Event::Push(Symbol::Rule(exit.rule), target);
            self.events.push_back((id, push, lookaheads));
        }
    }

    /// The symbols of a stack that has `frame` on top.
    fn stack(&self, mut frame: FrameId) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some(&(base, symbol)) = self.frames[frame].bases.first() {
            symbols.push(symbol);
            frame = base;
        }
        symbols.reverse();
        symbols
    }
}

impl Exit {
    /// The same reduction as the frame below sees it, if this frame is popped.
    fn one_down(self) -> Option<Self> {
        let pops = self.pops.checked_sub(1)?;
        Some(Self { pops, ..self })
    }
}

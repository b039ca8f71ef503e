//! The moves of one parse.
//!
//! Each move but the last pushes one symbol, so a stack is a chain of moves, and the steps share
//! their stacks: a trace takes linear memory.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::ops::Range;
use core::{fmt, iter};

use super::interpreter::{Interpreter, Made};
use super::layout::Grid;
use super::{Action, Grammar, Production};
use crate::error::Error;
use crate::printable::{Printable, abridged};
use crate::reader::shown;
use crate::text::Text;

/// How many symbols, tokens or reductions a printed row shows, so that printing is linear too.
const SHOWN: usize = 24;

/// Every move of one parse, from [`Grammar::trace`]. It displays as in the textbooks:
///
/// ```text
/// Stack     Input  Action             Output
/// ------------------------------------------
/// 0          id $  shift 2
/// 0 id 2        $  reduce 1: E -> id
/// 0 E 1         $  accept             1
/// ```
#[derive(Clone)]
pub struct Trace {
    grammar: Grammar,
    /// The text of each token in turn.
    texts: String,
    /// All the input, even past an error, with `$` as the last.
    tokens: Vec<Token>,
    moves: Vec<Move>,
    reductions: Vec<usize>,
    error: Option<Error>,
}

#[derive(Clone)]
struct Token {
    /// Where it is shown in the input.
    span: Range<usize>,
    /// Where it is in the trace's `texts`.
    text: Range<usize>,
}

/// A move, and the parser as it stood before it.
#[derive(Clone, Copy)]
struct Move {
    action: Action,
    state: usize,
    /// `None` if the stack holds no symbol.
    top: Option<Top>,
    token: usize,
    reductions: usize,
}

#[derive(Clone, Copy)]
struct Top {
    symbol: &'static str,
    /// The move before which the stack was just what now lies under this symbol.
    below: usize,
}

impl Trace {
    pub(super) fn record(grammar: &Grammar, input: Text<'_>) -> Self {
        let (vocabulary, mut texts) = (grammar.vocabulary, String::new());
        let tokens = grammar.lexemes(input).into_iter().map(|token| {
            let start = texts.len();
            match token.span().is_empty() {
                true => texts += vocabulary.name(token.terminal),
                false => texts += &input.slice(token.span()).spelled(),
            }
            Token {
                span: shown(vocabulary, input, token).span(),
                text: start..texts.len(),
            }
        });
        let mut trace = Self {
            grammar: *grammar,
            tokens: tokens.collect(),
            texts,
            moves: Vec::new(),
            reductions: Vec::new(),
            error: None,
        };
        let mut interpreter = Interpreter::new(grammar, input);
        let mut next = Some(Move {
            action: Action::Reject,
            state: interpreter.top().index(),
            top: None,
            token: 0,
            reductions: 0,
        });
        while let Some(current) = next {
            next = trace.make(current, &mut interpreter);
        }
        trace
    }

    /// Makes and records the move from `before`, and gives the parser as it stands after it.
    fn make(&mut self, before: Move, interpreter: &mut Interpreter<'_>) -> Option<Move> {
        let mut below = self.moves.len();
        let mut token = before.token;
        let made = interpreter.step();
        let state = interpreter.top().index();
        let action = match made {
            Ok(Made::Shift(_)) => Action::Shift(state),
            Ok(Made::Reduce(production)) => Action::Reduce(production),
            Ok(Made::Accept) => Action::Accept,
            Err(_) => Action::Reject,
        };
        self.moves.push(Move { action, ..before });
        let symbol = match made {
            Ok(Made::Shift(shifted)) => {
                token = (token + 1).min(self.tokens.len() - 1);
                self.grammar.vocabulary.name(shifted.terminal)
            }
            Ok(Made::Reduce(number)) => {
                let production = Production::new(self.grammar, number);
                for _ in production.symbols() {
                    below = self.moves[below].top?.below;
                }
                self.reductions.push(number);
                production.rule()
            }
            Ok(Made::Accept) | Err(_) => {
                self.error = made.err();
                return None;
            }
        };
        Some(Move {
            action: Action::Reject,
            state,
            top: Some(Top { symbol, below }),
            token,
            reductions: self.reductions.len(),
        })
    }

    /// One step for each move. The last one accepts or rejects.
    pub fn steps(&self) -> impl DoubleEndedIterator<Item = Step<'_>> + ExactSizeIterator + Clone {
        (0..self.moves.len()).map(|index| Step { trace: self, index })
    }

    /// Whether the input is a sentence.
    pub fn accepted(&self) -> bool {
        self.error.is_none()
    }

    /// Why the input was rejected.
    pub fn error(&self) -> Option<&Error> {
        self.error.as_ref()
    }

    /// The numbers of all the productions reduced, in order.
    pub fn reductions(&self) -> &[usize] {
        &self.reductions
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut grid = Grid::new(["Stack", "Input", "Action", "Output"].map(String::from));
        grid.layout.align_right(1);
        self.steps().for_each(|step| grid.push(trace_row(step)));
        grid.fmt(f)?;
        match &self.error {
            Some(error) => write!(f, "\nerror: {error}"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Trace ")?;
        f.debug_list().entries(self.steps()).finish()
    }
}

/// One move of a [`Trace`], and the parser as it stood before that move.
#[derive(Clone, Copy)]
pub struct Step<'trace> {
    trace: &'trace Trace,
    index: usize,
}

impl<'trace> Step<'trace> {
    /// The states on the stack, from the bottom.
    pub fn states(&self) -> Vec<usize> {
        let mut states: Vec<usize> = self.downwards().map(|it| it.state).collect();
        states.reverse();
        states
    }

    /// The names of the symbols on the stack, from the bottom. Each stands between two states.
    pub fn symbols(&self) -> Vec<&'static str> {
        let tops = self.downwards().filter_map(|it| it.top);
        let mut symbols: Vec<&'static str> = tops.map(|top| top.symbol).collect();
        symbols.reverse();
        symbols
    }

    /// The text of each token that is still to be shifted, then `$`. An empty token, as from
    /// `%layout`, has its name here. With `%bytes`, a byte beyond ASCII is spelled like `\xe9`.
    pub fn input(&self) -> impl ExactSizeIterator<Item = &'trace str> + Clone + use<'trace> {
        let trace = self.trace;
        let tokens = trace.tokens[self.get().token..].iter();
        tokens.map(move |token| &trace.texts[token.text.clone()])
    }

    /// The bytes of the next token.
    pub fn span(&self) -> Range<usize> {
        self.trace.tokens[self.get().token].span.clone()
    }

    /// The move.
    pub fn action(&self) -> Action {
        self.get().action
    }

    /// The numbers of the productions reduced before this move, in order.
    pub fn reductions(&self) -> &'trace [usize] {
        &self.trace.reductions[..self.get().reductions]
    }

    fn get(&self) -> &'trace Move {
        &self.trace.moves[self.index]
    }

    /// The moves whose states make up the stack, from the top.
    fn downwards(&self) -> impl Iterator<Item = &'trace Move> + use<'trace> {
        let moves = &self.trace.moves;
        iter::successors(Some(self.get()), |it| Some(&moves[it.top?.below]))
    }
}

/// The stack, input, action and output, as a trace displays them.
pub fn trace_row(step: Step<'_>) -> [String; 4] {
    let stack = step.downwards().map(|it| match it.top {
        Some(top) => format!("{} {}", Printable(top.symbol), it.state),
        None => it.state.to_string(),
    });
    let output = step.reductions().iter().rev().map(usize::to_string);
    let action = match step.action() {
        Action::Shift(state) => format!("shift {state}"),
        Action::Reduce(number) => {
            let production = Production::new(step.trace.grammar, number);
            format!("reduce {number}: {production}")
        }
        Action::Accept => "accept".into(),
        Action::Reject => "reject".into(),
    };
    let input = first_few(step.input().map(abridged)).join(" ");
    [last_few(stack), input, action, last_few(output)]
}

fn first_few(words: impl Iterator<Item = String>) -> Vec<String> {
    let mut words: Vec<String> = words.take(SHOWN + 1).collect();
    if let Some(extra) = words.get_mut(SHOWN) {
        *extra = "…".into();
    }
    words
}

fn last_few(backwards: impl Iterator<Item = String>) -> String {
    let mut words = first_few(backwards);
    words.reverse();
    words.join(" ")
}

impl fmt::Debug for Step<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [stack, input, action, _] = trace_row(*self);
        write!(f, "({stack}, {input}) {action}")
    }
}

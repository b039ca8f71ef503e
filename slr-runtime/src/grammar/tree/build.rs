//! Builds a tree from the moves of the plain table.
//!
//! What the parser does not see, skipped or deleted text, is *trivia*. It goes to the innermost rule
//! that has text on both sides of it, so that no span starts or ends with any. Until that rule is
//! reduced, trivia travels on the stack with the symbol after it.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Entry, Kind, NodeId, Tree};
use crate::error::Error;
use crate::grammar::Grammar;
use crate::grammar::interpreter::Interpreter;
use crate::grammar::leaves::{Gaps, Leaf};
use crate::lexer::Lexeme;
use crate::lookahead::{Configuration, Parser, Walk};
use crate::tables::{Action, Memo, Rule, State, Terminal, TerminalKind};
use crate::text::{Input, Text};

impl<I: Input + ?Sized> Tree<I> {
    /// The tree of a valid input, with no trivia.
    pub(in crate::grammar) fn parse(grammar: &Grammar, source: &I) -> Result<Self, Error> {
        let input = grammar.text(source);
        let mut builder = Builder::new(grammar, input, None);
        if !builder.read_all() {
            // The error must come from the stack as it was before the last reductions.
            let mut interpreter = Interpreter::new(grammar, input);
            loop {
                interpreter.step()?;
            }
        }
        Ok(builder.finish(true, source))
    }

    /// The tree of any input, with its trivia.
    pub(in crate::grammar) fn recover(grammar: &Grammar, source: &I) -> (Self, Vec<Error>) {
        let input = grammar.text(source);
        let mut builder = Builder::new(grammar, input, Some(Gaps::new(grammar, input, &[])));
        if builder.read_all() {
            return (builder.finish(true, source), Vec::new());
        }
        drop(builder);
        let (tokens, errors) = grammar.repair(input);
        let mut builder = Builder::new(grammar, input, Some(Gaps::new(grammar, input, &errors)));
        // Recovery has seen to the depth, which it counts only at shifts.
        builder.max_depth = usize::MAX;
        let mut last = Progress::Shifted;
        for (token, is_inserted) in tokens {
            last = builder.take(token, is_inserted);
        }
        (builder.finish(last == Progress::Accepted, source), errors)
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    memo: Memo,
    input: Text<'a>,
    /// `None` if trivia gets no nodes.
    gaps: Option<Gaps<'a>>,
    max_depth: usize,
    entries: Vec<Entry>,
    children: Vec<NodeId>,
    stack: Vec<Frame>,
    top: State,
    /// The end of the last token that has text.
    end: usize,
}

/// A symbol on the stack.
#[derive(Clone, Copy)]
struct Frame {
    below: State,
    node: NodeId,
    /// The entries of the trivia before its first token.
    trivia: Run,
}

/// Consecutive entries.
#[derive(Clone, Copy, Default)]
struct Run {
    start: u32,
    end: u32,
}

impl From<Frame> for State {
    #[inline]
    fn from(frame: Frame) -> Self {
        frame.below
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Progress {
    Shifted,
    Accepted,
    Failed,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar, input: Text<'a>, gaps: Option<Gaps<'a>>) -> Self {
        Self {
            grammar,
            memo: Memo::new(grammar.table, grammar.vocabulary),
            input,
            gaps,
            max_depth: grammar.max_depth,
            entries: Vec::new(),
            children: Vec::new(),
            stack: Vec::new(),
            top: grammar.table.start(0),
            end: 0,
        }
    }

    /// Takes the tokens of the input, and says whether they are a sentence.
    fn read_all(&mut self) -> bool {
        let (grammar, mut reader) = (self.grammar, self.grammar.reader(self.input));
        let mut place = reader.start();
        // Only a yacc grammar can shift `$`, and it might go on for ever.
        let mut ends_shifted = 0;
        while ends_shifted <= grammar.table.state_count() {
            let token = reader.piece(&mut place, self).token;
            match self.take(token, false) {
                Progress::Shifted => {}
                last => return last == Progress::Accepted,
            }
            ends_shifted += usize::from(token.terminal == grammar.vocabulary.end());
        }
        false
    }

    /// Makes the reductions that `token` causes, and shifts it.
    #[inline]
    fn take(&mut self, token: Lexeme, is_inserted: bool) -> Progress {
        loop {
            match self.memo.action(self.top, token.terminal) {
                Action::Accept => return Progress::Accepted,
                Action::Reject => return Progress::Failed,
                Action::Reduce {
                    production,
                    length,
                    rule,
                } => self.reduce(production, length as usize, rule),
                Action::Shift(_) if self.stack.len() == self.max_depth => return Progress::Failed,
                Action::Shift(state) => {
                    self.shift(token, is_inserted);
                    self.top = state;
                    return Progress::Shifted;
                }
            }
            if self.stack.len() > self.max_depth {
                return Progress::Failed;
            }
        }
    }

    #[inline]
    fn shift(&mut self, token: Lexeme, is_inserted: bool) {
        let has_text = token.start < token.end;
        let trivia = match has_text {
            true => self.trivia_until(token.start),
            false => Run::default(),
        };
        let (start, end) = (self.end, if has_text { token.end } else { self.end });
        let leaf = match is_inserted {
            true => Leaf::Inserted(token.terminal),
            false => Leaf::Token(token.terminal),
        };
        let node = if is_inserted && self.is_error(token.terminal) {
            let (replaced, first) = (self.trivia_until(end), self.children.len());
            self.adopt_run(replaced, self.next_id());
            self.add(Kind::Caught, start..end, first)
        } else {
            self.add(Kind::Leaf(leaf), start..end, self.children.len())
        };
        self.end = end;
        let below = self.top;
        self.stack.push(Frame {
            below,
            node,
            trivia,
        });
    }

    fn is_error(&self, terminal: Terminal) -> bool {
        self.grammar.vocabulary.kind(terminal) == TerminalKind::Error
    }

    #[inline]
    fn reduce(&mut self, production: u32, length: usize, rule: Rule) {
        let (kind, first) = (Kind::Rule(production), self.stack.len() - length);
        // Most reductions are of one symbol, whose span and frame serve as they are.
        if let [Frame { below, node, .. }] = self.stack[first..] {
            let (span, first_child) = (self.entry(node).span.clone(), self.children.len());
            self.adopt(node, self.next_id());
            self.stack[first].node = self.add(kind, span, first_child);
            self.top = self.memo.after_reducing(below, rule);
            return;
        }
        let below = self.stack.get(first).map_or(self.top, |it| it.below);
        let (node, trivia) = self.join(kind, first);
        self.stack.push(Frame {
            below,
            node,
            trivia,
        });
        self.top = self.memo.after_reducing(below, rule);
    }

    /// Makes a node of the symbols from `first` on, and gives it with the trivia before it.
    #[inline]
    fn join(&mut self, kind: Kind, first: usize) -> (NodeId, Run) {
        let (id, first_child) = (self.next_id(), self.children.len());
        let mut opening = None;
        for position in first..self.stack.len() {
            let Frame { node, trivia, .. } = self.stack[position];
            let span = &self.entry(node).span;
            if opening.is_some() {
                self.adopt_run(trivia, id);
            } else if !span.is_empty() {
                opening = Some((span.start, trivia));
                if position > first && trivia.start < trivia.end {
                    self.move_past(self.stack[first].node, trivia);
                }
            }
            self.adopt(node, id);
        }
        self.stack.truncate(first);
        let (start, trivia) = opening.unwrap_or((self.end, Run::default()));
        (self.add(kind, start..self.end, first_child), trivia)
    }

    /// Moves the empty nodes that start a rule, from `first` and those under it on, to the end of the
    /// `trivia` after them, which will be outside the rule.
    fn move_past(&mut self, mut first: NodeId, trivia: Run) {
        while let children = self.entries[first.0 as usize].children.clone()
            && !children.is_empty()
        {
            first = self.children[children.start as usize];
        }
        let end = self.entries[trivia.end as usize - 1].span.end;
        for entry in &mut self.entries[first.0 as usize..trivia.start as usize] {
            entry.span = end..end;
        }
    }

    #[inline]
    fn entry(&mut self, id: NodeId) -> &mut Entry {
        &mut self.entries[id.0 as usize]
    }

    #[inline]
    fn next_id(&self) -> NodeId {
        NodeId(number(self.entries.len()))
    }

    /// Adds an entry, whose children are those from `first_child` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn add(&mut self, kind: Kind, span: Range<usize>, first_child: usize) -> NodeId {
        let id = self.next_id();
        self.entries.push(Entry {
            children: number(first_child)..number(self.children.len()),
            ..Entry::new(kind, span, id)
        });
        id
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn adopt(&mut self, child: NodeId, parent: NodeId) {
        let slot = number(self.children.len());
        let entry = self.entry(child);
        (entry.parent, entry.slot) = (parent, slot);
        self.children.push(child);
    }

    #[inline]
    fn adopt_run(&mut self, run: Run, parent: NodeId) {
        (run.start..run.end).for_each(|child| self.adopt(NodeId(child), parent));
    }

    /// Passes the text up to `end`, and gives the entries that it makes of that.
    #[inline]
    fn trivia_until(&mut self, end: usize) -> Run {
        let (entries, gap) = (&mut self.entries, self.end..end);
        let start = number(entries.len());
        if let Some(gaps) = self.gaps.as_mut().filter(|_| !gap.is_empty()) {
            gaps.split(gap, &mut |leaf, span| {
                entries.push(Entry::new(Kind::Leaf(leaf), span, NodeId(0)));
            });
        }
        self.end = end;
        let end = number(entries.len());
        Run { start, end }
    }

    /// Unless `is_accepted`, the root is made of whatever is on the stack.
    fn finish<I: Input + ?Sized>(mut self, is_accepted: bool, source: &I) -> Tree<I> {
        let (root, leading) = match is_accepted {
            true => (self.stack[0].node, self.stack[0].trivia),
            false => self.join(Kind::Unfinished, 0),
        };
        if self.gaps.is_some() {
            let trailing = self.trivia_until(self.input.len());
            let first = self.entry(root).children.start;
            let own = self.children.split_off(first as usize);
            self.adopt_run(leading, root);
            own.into_iter().for_each(|child| self.adopt(child, root));
            self.adopt_run(trailing, root);
            self.entry(root).children = first..number(self.children.len());
            self.entry(root).span = 0..self.input.len();
        }
        Tree {
            grammar: *self.grammar,
            source: source.to_owned(),
            entries: self.entries,
            children: self.children,
            root,
        }
    }
}

impl Parser for Builder<'_> {
    #[inline]
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        let (table, below, top) = (self.grammar.table, &self.stack[..], self.top);
        Configuration { table, below, top }.would_shift(terminals)
    }
}

impl Entry {
    #[inline]
    fn new(kind: Kind, span: Range<usize>, parent: NodeId) -> Self {
        Self {
            kind,
            span,
            children: 0..0,
            parent,
            slot: 0,
        }
    }
}

/// A position in one of the tree's arrays. So many entries would take 160 GB.
#[inline]
fn number(index: usize) -> u32 {
    u32::try_from(index).expect("a tree has fewer than 2^32 nodes")
}

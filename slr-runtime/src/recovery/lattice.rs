//! The tokens of a text that is read differently against different stacks.
//!
//! Each [`Point`] is a place of the reader, found again by its byte offset. Each reading from there
//! is kept with the questions that the reader asked of the parser, and serves any other stack that
//! gives the same answers. So trials share their lexing, however long a token or a comment is.

use alloc::string::String;
use alloc::vec::Vec;
use core::iter;
use core::ops::Range;

use super::tokens::{Next, Point, Tokens};
use crate::error::Report;
use crate::lookahead::{Parser, Walk};
use crate::reader::{Flaw, Interpreted, Place, Read, Reader, Scanner};
use crate::tables::{State, Terminal};

/// A place is looked for among so many at its offset. A miss only makes a second point of it.
const COMPARED_PLACES: usize = 64;

/// How recovery reads against a stack. Only a grammar that needs it links the one implementation.
pub(super) trait Reread {
    fn place(&self, point: Point) -> &Place;
    /// Reads what `parser` is given at `point`, and adds it to `tokens` if it is new.
    fn next(&mut self, point: Point, parser: &mut dyn Parser, tokens: &mut Tokens) -> Next;
    fn after_inserting(&mut self, point: Point, terminal: Terminal) -> Point;
    fn after_deleting(&mut self, point: Point, next: Next, tokens: &Tokens) -> Point;
    fn after_catching(&mut self, first: Point, here: Point, error: Terminal) -> Point;
    fn has_implied(&self) -> bool;
    /// The implied token that lets `parser` take `terminal`, before the token at `start`.
    fn implied_before(
        &self,
        point: Point,
        start: usize,
        terminal: Terminal,
        parser: &mut dyn Parser,
    ) -> Option<Terminal>;
    /// What `parser` would take in place of the token at `start`.
    fn expected(&self, point: Point, start: usize, parser: &mut dyn Parser) -> Vec<Terminal>;
    /// The error that `parse` reports.
    fn first_error(&self, table: &dyn Walk, start: State) -> Report;
}

pub(super) struct Lattice<'input> {
    reader: Reader<'input, Interpreted<'input, true>>,
    nodes: Vec<Node>,
    /// For each byte offset, one more than its newest point, or 0.
    newest_at: Vec<u32>,
    edges: Vec<Edge>,
    questions: Questions,
    /// Where the text is unreadable to a reader with no parser, in order.
    unreadable: Vec<usize>,
}

struct Node {
    place: Place,
    /// The point before it at the same offset.
    older: Option<Point>,
    newest_edge: Option<u32>,
}

/// One reading from a point.
struct Edge {
    next: Next,
    questions: Range<u32>,
    older: Option<u32>,
}

#[derive(Default)]
struct Questions {
    /// Which of `terminals` each asked about, and its answer.
    answers: Vec<(Range<u32>, bool)>,
    terminals: Vec<Terminal>,
}

impl<'input> Lattice<'input> {
    /// `tokens` are those that are read with no parser.
    pub(super) fn new(reader: Reader<'input, Interpreted<'input, true>>, tokens: &Tokens) -> Self {
        let mut lattice = Self {
            nodes: Vec::new(),
            newest_at: alloc::vec![0; reader.text().len() + 1],
            edges: Vec::new(),
            questions: Questions::default(),
            unreadable: tokens.stretches.iter().map(|it| it.span.start).collect(),
            reader,
        };
        lattice.point(lattice.reader.start());
        lattice
    }

    fn point(&mut self, place: Place) -> Point {
        let newest = self.newest_at[place.offset].checked_sub(1).map(Point);
        let others = iter::successors(newest, |it| self.nodes[it.0 as usize].older);
        let mut others = others.take(COMPARED_PLACES);
        if let Some(known) = others.find(|&it| *self.place(it) == place) {
            return known;
        }
        self.nodes.push(Node {
            place,
            older: newest,
            newest_edge: None,
        });
        self.newest_at[place.offset] = self.nodes.len() as u32;
        Point(self.nodes.len() as u32 - 1)
    }

    fn read(&mut self, point: Point, parser: &mut dyn Parser, tokens: &mut Tokens) -> Next {
        let mut place = *self.place(point);
        let (token, mut after_stretch, mut is_misaligned) = (tokens.next_id(), None, false);
        let questions = &mut self.questions;
        let recorder = &mut Recorder { parser, questions };
        let piece = loop {
            let piece = self.reader.piece(&mut place, recorder);
            if !piece.is_unreadable() {
                break piece;
            }
            // An indentation is an error by itself. What follows is read again from after it.
            if !is_misaligned {
                tokens.push_unreadable(piece, String::new());
                after_stretch = Some(place);
            }
            is_misaligned |= piece.flaw == Some(Flaw::Misaligned);
        };
        tokens.lexemes.push(piece.apparent());
        let mut is_blocked = false;
        if let Some((place, stretch)) = after_stretch.zip(tokens.stretches.last_mut()) {
            stretch.after = self.point(place);
            is_blocked = self.unreadable.binary_search(&stretch.span.start).is_err();
        }
        let terminal = piece.token.terminal;
        Next {
            token,
            terminal,
            after: match terminal == self.reader.scanner().vocabulary().end() {
                true => Point::ACCEPTED,
                false => self.point(place),
            },
            is_blocked,
        }
    }
}

impl Reread for Lattice<'_> {
    fn place(&self, point: Point) -> &Place {
        &self.nodes[point.0 as usize].place
    }

    fn next(&mut self, point: Point, parser: &mut dyn Parser, tokens: &mut Tokens) -> Next {
        let newest = self.nodes[point.0 as usize].newest_edge;
        let edge = |index: u32| &self.edges[index as usize];
        let mut edges = iter::successors(newest.map(edge), |it| it.older.map(edge));
        if let Some(known) = edges.find(|it| self.questions.agree(&it.questions, parser)) {
            return known.next;
        }
        let first_question = self.questions.answers.len() as u32;
        let next = self.read(point, parser, tokens);
        self.nodes[point.0 as usize].newest_edge = Some(self.edges.len() as u32);
        self.edges.push(Edge {
            next,
            questions: first_question..self.questions.answers.len() as u32,
            older: newest,
        });
        next
    }

    fn after_inserting(&mut self, point: Point, terminal: Terminal) -> Point {
        let place = self.reader.after_inserting(*self.place(point), terminal);
        self.point(place)
    }

    fn after_deleting(&mut self, point: Point, next: Next, tokens: &Tokens) -> Point {
        let stretch = tokens.stretch_before(next.token);
        let before = *self.place(stretch.map_or(point, |it| tokens.stretch(it).after));
        let after = *self.place(next.after);
        self.point(
            self.reader
                .after_deleting(before, tokens.get(next.token), after),
        )
    }

    fn after_catching(&mut self, first: Point, here: Point, error: Terminal) -> Point {
        let (first, here) = (*self.place(first), *self.place(here));
        self.point(self.reader.after_catching(first, here, error))
    }

    fn has_implied(&self) -> bool {
        self.reader.scanner().reading().implied_count() > 0
    }

    fn implied_before(
        &self,
        point: Point,
        start: usize,
        terminal: Terminal,
        parser: &mut dyn Parser,
    ) -> Option<Terminal> {
        (self.reader).implied_before(self.place(point), start, terminal, parser)
    }

    fn expected(&self, point: Point, start: usize, parser: &mut dyn Parser) -> Vec<Terminal> {
        self.reader.expected(self.place(point), start, parser)
    }

    fn first_error(&self, table: &dyn Walk, start: State) -> Report {
        let (scanner, text) = (self.reader.scanner(), self.reader.text());
        Report::in_context(
            scanner.vocabulary(),
            scanner.dfa(),
            text,
            table,
            start,
            false,
        )
    }
}

impl Questions {
    /// Whether `parser` gives these questions the answers that they had.
    fn agree(&self, questions: &Range<u32>, parser: &mut dyn Parser) -> bool {
        let widen = |range: &Range<u32>| range.start as usize..range.end as usize;
        let mut answers = self.answers[widen(questions)].iter();
        answers.all(|(asked, answer)| parser.would_shift(&self.terminals[widen(asked)]) == *answer)
    }
}

/// A parser that notes what it is asked.
struct Recorder<'a> {
    parser: &'a mut dyn Parser,
    questions: &'a mut Questions,
}

impl Parser for Recorder<'_> {
    fn would_shift(&mut self, terminals: &[Terminal]) -> bool {
        let (answer, asked) = (self.parser.would_shift(terminals), &mut *self.questions);
        let first = asked.terminals.len() as u32;
        asked.terminals.extend(terminals);
        (asked.answers).push((first..asked.terminals.len() as u32, answer));
        answer
    }
}

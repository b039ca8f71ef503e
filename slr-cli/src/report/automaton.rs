//! Draws a small automaton from left to right.
//!
//! Each state is drawn once, after the state from which it was first reached. Any other transition
//! ends in a small circle that names its target, as in the textbooks, so that no two lines cross.

use std::fmt::Write;

use slr_core::lr::StateId;
use slr_core::util::index::{Id, IdVec};

use super::{text_width, with_arrow};
use crate::print::collection::{Collection, conflicts_in};
use crate::print::escape::html;

const MAX_STATES: usize = 48;
const MAX_TRANSITIONS: usize = 200;
const MAX_LINES: usize = 10;
const LONGEST_LINE: usize = 40;

const LINE: usize = 17;
const PADDING: usize = 8;
const GAP: usize = 8;
const RADIUS: usize = 13;
/// From the top of a state to where its lines meet it.
const PORT: usize = 17;
/// From a state to where its lines fork.
const FORK: usize = 12;

pub(super) fn section(collection: &Collection) -> Option<String> {
    let automaton = &collection.analysis.automaton;
    let transitions: usize = automaton.states.iter().map(|it| it.transitions.len()).sum();
    if automaton.states.len() > MAX_STATES || transitions > MAX_TRANSITIONS {
        return None;
    }
    let mut drawing = Drawing::new(collection);
    let height = automaton
        .starts
        .iter()
        .fold(1, |y, &start| drawing.state(start, 1, y));
    let (width, shapes) = (drawing.right + 2, drawing.shapes);
    Some(format!(
        r#"<p class="faint">A dashed circle stands for a state that is drawn elsewhere.</p>
<div class="card wide-scroll"><svg class="automaton" width="{width}" height="{height}">
<marker id="arrow" markerWidth="6" markerHeight="6" refX="6" refY="3"
orient="auto"><path d="M0 0L6 3L0 6z"/></marker>
{shapes}</svg></div>"#
    ))
}

struct Drawing<'a> {
    collection: &'a Collection<'a>,
    /// The state after which each is drawn.
    parents: IdVec<StateId, Option<StateId>>,
    shapes: String,
    right: usize,
}

impl<'a> Drawing<'a> {
    fn new(collection: &'a Collection<'a>) -> Self {
        let states = &collection.analysis.automaton.states;
        let mut parents = IdVec::filled(None, states.len());
        for (id, state) in states.entries() {
            for &(_, target) in state
                .transitions
                .iter()
                .filter(|it| it.1.index() > id.index())
            {
                parents[target].get_or_insert(id);
            }
        }
        Self {
            collection,
            parents,
            shapes: String::new(),
            right: 0,
        }
    }

    /// Draws a state and all that hangs from it, and returns where the free space below starts.
    /// The recursion is no deeper than [`MAX_STATES`].
    fn state(&mut self, id: StateId, x: usize, y: usize) -> usize {
        let collection = self.collection;
        let (right, bottom) = self.item_set(id, x, y);
        let transitions = &collection.analysis.automaton.states[id].transitions;
        let labels = transitions
            .iter()
            .map(|it| text_width(collection.names.symbol(it.0)));
        let next_x = right + FORK + labels.max().unwrap_or(0) + 3 * PADDING;
        let mut next_y = y;
        for &(symbol, target) in transitions {
            let (from_y, to_y, label_x) = (y + PORT, next_y + PORT, right + FORK + PADDING);
            let label = html(collection.names.symbol(symbol));
            let route = format!("M{right} {from_y}h{FORK}V{to_y}H{next_x}");
            let arrow = format!(r#"<path d="{route}" marker-end="url(#arrow)"/>"#);
            _ = writeln!(
                self.shapes,
                r#"{arrow}<text x="{label_x}" y="{}">{label}</text>"#,
                to_y - 5
            );
            next_y = match self.parents[target] == Some(id) {
                true => self.state(target, next_x, next_y),
                false => self.circle(target, next_x, next_y),
            };
        }
        next_y.max(bottom + GAP)
    }

    /// Returns its right and bottom edges.
    fn item_set(&mut self, id: StateId, x: usize, y: usize) -> (usize, usize) {
        let analysis = self.collection.analysis;
        let lines = shortened(self.collection.lines(id));
        let width = lines.iter().map(|it| text_width(it)).max().unwrap_or(0) + 2 * PADDING;
        let (height, left) = ((lines.len() + 1) * LINE + PADDING, x + PADDING);
        let class = if conflicts_in(analysis, id).is_empty() {
            ""
        } else {
            "conflicted"
        };
        let frame = format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="6"/>"#);
        let name = format!(
            r#"<text class="name" x="{left}" y="{}">I{id}</text>"#,
            y + LINE
        );
        _ = write!(
            self.shapes,
            r##"<a href="#state-{id}" class="{class}">{frame}{name}"##
        );
        for (at, line) in lines.iter().enumerate() {
            let class = if at < analysis.automaton.states[id].kernel.len() {
                ""
            } else {
                "closure"
            };
            let (baseline, line) = (y + (at + 2) * LINE, html(line));
            _ = write!(
                self.shapes,
                r#"<text class="{class}" x="{left}" y="{baseline}">{line}</text>"#
            );
        }
        self.shapes += "</a>\n";
        self.right = self.right.max(x + width);
        (x + width, y + height)
    }

    fn circle(&mut self, id: StateId, x: usize, y: usize) -> usize {
        let (x, y) = (x + RADIUS, y + PORT);
        let circle = format!(r#"<circle cx="{x}" cy="{y}" r="{RADIUS}"/>"#);
        let name = format!(
            r#"<text class="name centred" x="{x}" y="{}">{id}</text>"#,
            y + 4
        );
        _ = writeln!(self.shapes, r##"<a href="#state-{id}">{circle}{name}</a>"##);
        self.right = self.right.max(x + RADIUS);
        y + RADIUS + GAP / 2
    }
}

fn shortened(mut lines: Vec<String>) -> Vec<String> {
    if lines.len() > MAX_LINES {
        let hidden = lines.len() - (MAX_LINES - 1);
        lines.truncate(MAX_LINES - 1);
        lines.push(format!("and {hidden} more"));
    }
    let clip = |line: String| match line.char_indices().nth(LONGEST_LINE) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    };
    lines.iter().map(|line| clip(with_arrow(line))).collect()
}

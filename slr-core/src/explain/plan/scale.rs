//! The order of precedence: the lines that a grammar has, and the places for new ones among them.

use super::edit::precedence_lines;
use super::form::Forms;
use super::rank::Rank;
use crate::util::list::ToList;
use crate::values::grammar::{Associativity, Grammar, Level};
use crate::values::syntax::File;

/// A precedence line, declared or not. Later ones bind tighter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    /// The declared line that it is, or comes before.
    pub(super) level: Level,
    pub(super) line: Line,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    New(Rank, Step),
    Declared,
}

/// Where a new line stands to the operators of its rank.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    Among,
    JustAbove,
}

impl Position {
    pub(super) fn declared(level: Level) -> Self {
        let line = Line::Declared;
        Self { level, line }
    }

    pub(super) fn just_below(level: Level) -> Self {
        let line = Line::New(Rank::Postfix, Step::JustAbove);
        Self { level, line }
    }

    pub(super) fn just_above(self) -> Self {
        let (level, line) = match self.line {
            Line::New(rank, _) => (self.level, Line::New(rank, Step::JustAbove)),
            Line::Declared => (
                Level(self.level.0 + 1),
                Line::New(Rank::Binder, Step::Among),
            ),
        };
        Self { level, line }
    }
}

pub(super) struct Scale {
    /// That of each declared line.
    associativities: Vec<Associativity>,
    /// The usual ranks of the operators on those lines.
    ranks: Vec<(Level, Rank)>,
}

impl Scale {
    pub(super) fn new(file: &File, grammar: &Grammar, forms: &Forms) -> Self {
        let (mut ranks, mut prefixes) = (Vec::new(), Vec::new());
        for (id, form) in forms.forms.entries() {
            let own = grammar.productions[id].precedence;
            let of_sign = form.sign.and_then(|it| grammar.terminals[it].precedence);
            let (list, precedence) = match (form.is_open_left, form.is_open_right) {
                (true, true) => (&mut ranks, of_sign.or(own)),
                (true, false) => (&mut ranks, of_sign),
                (false, true) => (&mut prefixes, own),
                (false, false) => continue,
            };
            if let (Some(precedence), Some(rank)) = (precedence, form.rank)
                && !list.contains(&(precedence.level, rank))
            {
                list.push((precedence.level, rank));
            }
        }
        // A line with `-` on it is the line of subtraction, even if `- E` has no `%prec`.
        prefixes.retain(|prefix| ranks.iter().all(|it| it.0 != prefix.0));
        ranks.append(&mut prefixes);
        Self {
            associativities: precedence_lines(file).iter().map(|it| it.0).to_list(),
            ranks,
        }
    }

    pub(super) fn associativity(&self, position: Position) -> Associativity {
        match position.line {
            Line::Declared => self.associativities[position.level.0],
            Line::New(rank, Step::Among) => rank.associativity(),
            Line::New(_, Step::JustAbove) => Associativity::Right,
        }
    }

    /// Where an operator of `rank` belongs.
    pub(super) fn place(&self, rank: Rank) -> Position {
        let line_of = |is_alike: &dyn Fn(Rank) -> bool| {
            let mut alike = self.ranks.iter().filter(|it| is_alike(it.1));
            alike.next().map(|it| it.0)
        };
        let fellow = line_of(&|it| it == rank).or(line_of(&|it| it.family() == rank.family()));
        let level = match (rank, fellow) {
            (Rank::Binder, Some(Level(1..)) | None) => Level(0),
            (Rank::Unknown, _) | (_, None) => self.best_gap(rank),
            (_, Some(level)) => match self.associativities[level.0] {
                own if own == rank.associativity() => return Position::declared(level),
                // Nothing can stand on both sides of these, so no associativity harms them.
                _ if matches!(rank, Rank::Prefix | Rank::Not | Rank::Postfix) => {
                    return Position::declared(level);
                }
                _ if rank == Rank::Binder => level,
                _ => Level(level.0 + 1),
            },
        };
        let line = Line::New(rank.family(), Step::Among);
        Position { level, line }
    }

    /// The place that puts the fewest declared operators on the wrong side of `rank`.
    fn best_gap(&self, rank: Rank) -> Level {
        let misplaced = |gap: &Level| {
            let known = self.ranks.iter();
            let known = known.filter(|it| it.1 != Rank::Unknown || rank >= Rank::Unknown);
            known.filter(|it| (it.0 < *gap) != (it.1 <= rank)).count()
        };
        let gaps = (0..=self.associativities.len()).map(Level);
        let best = match rank > Rank::Prefix {
            true => gaps.rev().min_by_key(misplaced),
            false => gaps.min_by_key(misplaced),
        };
        best.unwrap_or(Level(0))
    }
}

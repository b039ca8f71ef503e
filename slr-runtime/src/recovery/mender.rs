//! The first phase: from tokens with errors to a sentence, and a report for each error.

use alloc::vec::Vec;

use super::budget::Budget;
use super::catch::{Catch, Catchers};
use super::completion::Completer;
use super::input::{Input, Stretch};
use super::plan::Edit;
use super::stacks::{Stack, Stacks, Taken};
use super::trial::{Cursor, PROOF, Trial};
use super::{race, search, skip, slips};
use crate::error::{Brackets, Help, Report, wording};
use crate::lexer::Lexeme;
use crate::tables::{Cell, PlainTable, Terminal};

/// A sentence and `$`, or a prefix of one if mending had to stop.
#[derive(Default)]
pub(super) struct Mended {
    /// How many tokens of the input come before `shifted`: all of them if it is valid, or else
    /// none.
    pub(super) intact: usize,
    pub(super) shifted: Vec<Shifted>,
    /// What each `$error` among them stands for.
    pub(super) caught: Vec<Lexeme>,
    pub(super) reports: Vec<Report>,
}

/// A token of the sentence.
#[derive(Clone, Copy)]
pub(super) struct Shifted {
    /// After any `%fallback`.
    pub(super) terminal: Terminal,
    pub(super) origin: Origin,
    /// Its own, or that of the next token of the input.
    pub(super) position: usize,
    before: Stack,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Read,
    /// Inserted, and no action uses its value.
    Inserted,
    /// Inserted, and an action would use its value.
    Invented,
    /// `$error`
    Caught,
}

pub(super) fn mend(
    table: &'static PlainTable,
    input: &Input<'_>,
    start: usize,
    max_depth: usize,
) -> Mended {
    let (stacks, stack) = Stacks::new(table, input.vocabulary, table.start(start));
    let trial = Trial::new(input, stacks);
    let mut mender = Mender {
        catchers: Catchers::new(&trial),
        search_budget: Budget::for_search(&trial),
        race_budget: Budget::for_race(),
        trial,
        input,
        max_depth,
        cursor: Cursor { position: 0, stack },
        stretches: &input.stretches,
        recent_stretch: None,
        mended: Mended::default(),
        settled: 0,
        quiet_until: 0,
        insertions: Vec::new(),
        completer: None,
    };
    mender.mended.shifted.reserve(input.tokens.len());
    while !mender.trial.has_accepted(mender.cursor) && mender.step().is_some() {}
    mender.finish()
}

/// Its methods give `None` when mending has to stop, and has reported why.
struct Mender<'a> {
    trial: Trial<'a>,
    input: &'a Input<'a>,
    max_depth: usize,
    cursor: Cursor,
    /// Those that are still to be reported.
    stretches: &'a [Stretch],
    /// The last one, if no error has come since.
    recent_stretch: Option<&'a Stretch>,
    mended: Mended,
    catchers: Option<Catchers>,
    /// The position before which nothing may be edited any more.
    settled: usize,
    /// The position before which an error is taken for an echo of the last one.
    quiet_until: usize,
    /// For each inserted token, its index among the shifted ones, and that of its report.
    insertions: Vec<(usize, usize)>,
    search_budget: Budget,
    race_budget: Budget,
    /// Made on first use.
    completer: Option<Completer>,
}

impl Mender<'_> {
    /// Gets past the next token.
    #[inline]
    fn step(&mut self) -> Option<()> {
        self.report_stretch();
        let terminal = self.input.tokens[self.cursor.position].terminal;
        match self.trial.read(self.cursor.stack, terminal) {
            Some((terminal, taken)) => self.shift(terminal, Origin::Read, taken),
            None => {
                let outcome = self.recover();
                self.recent_stretch = None;
                outcome
            }
        }
    }

    /// Reports any unreadable input before the next token.
    #[inline]
    fn report_stretch(&mut self) {
        let next = self.stretches.split_first();
        let Some((stretch, rest)) = next.filter(|it| it.0.position == self.cursor.position) else {
            return;
        };
        (self.stretches, self.settled) = (rest, stretch.position);
        let expected = self.trial.expected(self.cursor.stack);
        let reports = &mut self.mended.reports;
        reports.push(
            self.input
                .unreadable(stretch, &expected, reports.is_empty()),
        );
        self.label_report();
        self.recent_stretch = Some(stretch);
    }

    /// Puts the labels of rules into the last report, which is of the parser as it stands.
    fn label_report(&mut self) {
        let (stacks, stack) = (&mut self.trial.stacks, self.cursor.stack);
        if let Some(report) = self.mended.reports.last_mut()
            && self.input.vocabulary.labels.has_rules()
        {
            report.label(&stacks.table.openings, &mut |it| {
                stacks.beginnings(stack, it)
            });
        }
    }

    #[inline]
    fn shift(&mut self, terminal: Terminal, origin: Origin, taken: Taken) -> Option<()> {
        let Cursor { position, stack } = self.cursor;
        if self.trial.stacks.depth(taken.stack) > self.max_depth {
            let span = self.input.tokens[position].span();
            let report = Report::too_deep(self.max_depth, span);
            self.mended.reports.push(report);
            return None;
        }
        if let Some(catchers) = &mut self.catchers {
            catchers.shift(&mut self.trial, stack, taken.low);
        }
        self.mended.shifted.push(Shifted {
            terminal,
            origin,
            position,
            before: stack,
        });
        self.cursor.stack = taken.stack;
        self.cursor.position += usize::from(origin == Origin::Read);
        Some(())
    }

    /// Deals with a rejected token. After a stretch that stands for what is missing, that is no
    /// new error.
    #[cold]
    fn recover(&mut self) -> Option<()> {
        let (cursor, recent) = (self.cursor, self.recent_stretch);
        if let Some(insertion) = recent.and_then(|it| self.stand_in(it)) {
            return self.apply(&[insertion], recent);
        }
        let stretch = recent.filter(|it| it.position == cursor.position);
        let catchers = self.catchers.as_ref();
        let catch = catchers.and_then(|it| Some((it.terminal, it.catch(&mut self.trial, cursor)?)));
        let is_echo = catch.is_some() && cursor.position < self.quiet_until;
        if stretch.is_none() && !is_echo {
            let expected = self.trial.expected(cursor.stack);
            let reports = &mut self.mended.reports;
            reports.push(
                self.input
                    .rejection(cursor.position, &expected, reports.is_empty()),
            );
            self.label_report();
        }
        if let Some((terminal, catch)) = catch {
            return self.catch(terminal, catch, stretch);
        }
        let checkpoint = self.trial.stacks.checkpoint();
        let edits = self.choose_edits();
        self.trial.stacks.roll_back(checkpoint);
        self.apply(&edits?, stretch)
    }

    /// The token that an earlier `stretch` was meant to be, if its lack is what caused the error.
    fn stand_in(&mut self, stretch: &Stretch) -> Option<Edit> {
        let (position, shifted) = (stretch.position, &self.mended.shifted);
        let stack = shifted
            .get(shifted.len() - (self.cursor.position - position))?
            .before;
        // The next stretch may stand for a token too, so what follows it proves nothing.
        let next = self.stretches.first().map_or(usize::MAX, |it| it.position);
        let (trial, goal) = (&mut self.trial, next.min(self.cursor.position + PROOF));
        let terminal = self.input.meant(stretch).find(|&terminal| {
            let after = trial.insert(Cursor { position, stack }, terminal);
            after.and_then(|it| trial.advance_to(it, goal)).is_some()
        });
        terminal.map(|it| Edit::insert(position, it))
    }

    fn choose_edits(&mut self) -> Option<Vec<Edit>> {
        let (trial, cursor) = (&mut self.trial, self.cursor);
        let position = cursor.position;
        let cheapest = self
            .search_budget
            .spend(trial, position, |trial, last_step| {
                search::cheapest(trial, cursor, last_step)
            });
        let recent = self.mended.shifted.iter().rev();
        let recent = recent.take(slips::REACH.min(position - self.settled));
        let earlier = recent.map(|it| Cursor {
            position: it.position,
            stack: it.before,
        });
        let places: Vec<Cursor> = [cursor].into_iter().chain(earlier).collect();
        let winner = self.race_budget.spend(trial, position, |trial, last_step| {
            let worthwhile = trial.steps + slips::usual_steps(trial);
            let worthwhile = worthwhile.min(trial.steps.midpoint(last_step));
            race::walkover(trial, position, &cheapest, worthwhile).or_else(|| {
                let slips = slips::slips(trial, &places, trial.steps.midpoint(last_step));
                race::winner(trial, position, cheapest, slips, last_step)
            })
        });
        winner.map(|plan| plan.edits).or_else(|| {
            let new = || Completer::new(trial.stacks.table, self.input.vocabulary);
            let completer = self.completer.get_or_insert_with(new);
            skip::skip_ahead(trial, completer, cursor)
        })
    }

    /// Makes `edits`, and adds them to the last report.
    fn apply(&mut self, edits: &[Edit], stretch: Option<&Stretch>) -> Option<()> {
        let (input, error_at) = (self.input, self.cursor.position);
        let report = self.mended.reports.len() - 1;
        let first = edits[0].position;
        self.take_back(self.mended.shifted.len() - (error_at - first));
        self.cursor.position = first;

        let mut advice = Vec::new();
        let touches =
            |a: &Edit, b: &Edit| b.position == a.position + usize::from(a.inserted.is_none());
        for run in edits.chunk_by(touches) {
            let position = run[0].position;
            while self.cursor.position < position {
                self.step()?;
            }
            let replaced = stretch.filter(|it| it.position == position);
            let at = match replaced {
                Some(stretch) => stretch.span.start,
                None if position > 0 && run[run.len() - 1].inserted.is_some() => {
                    input.tokens[position - 1].end
                }
                None => input.tokens[position].start,
            };
            let mut repairs = Vec::new();
            for edit in run {
                repairs.push(match edit.inserted {
                    Some(terminal) => input.insertion(terminal, at),
                    None => input.deletion(edit.position),
                });
                self.edit(*edit, report)?;
            }
            let next = (position != error_at).then(|| input.describe(self.cursor.position));
            advice.push(wording::edit(&repairs, next));
            self.mended.reports[report].repairs.extend(repairs);
        }
        self.settled = self.cursor.position.max(error_at);

        let report = &mut self.mended.reports[report];
        // The repairs know better than a count of brackets: see `finish`.
        report.unclosed = None;
        if stretch.is_some() {
            // Insertions come before the stretch that they replace. To delete it is poor advice.
            report
                .repairs
                .sort_by_key(|it| (it.span().start, it.span().end));
        } else {
            report.help = Some(Help {
                message: advice.join(", then "),
                earlier: (first < error_at).then(|| input.tokens[first].span()),
            });
        }
        Some(())
    }

    fn edit(&mut self, edit: Edit, report: usize) -> Option<()> {
        let Some(terminal) = edit.inserted else {
            self.delete();
            return Some(());
        };
        let taken = self.trial.take(self.cursor.stack, terminal)?;
        let origin = match self.trial.stacks.table.keeps_value(taken.stack.top) {
            true => Origin::Invented,
            false => Origin::Inserted,
        };
        self.insertions.push((self.mended.shifted.len(), report));
        self.shift(terminal, origin, taken)
    }

    fn delete(&mut self) {
        self.report_stretch();
        self.cursor.position += 1;
    }

    /// Puts `$error`, which is `terminal`, in place of some shifted tokens and some to come.
    fn catch(&mut self, terminal: Terminal, catch: Catch, stretch: Option<&Stretch>) -> Option<()> {
        let tokens = &self.input.tokens;
        let first = self.mended.shifted.get(catch.kept).map(|it| it.position);
        let first = first.unwrap_or(self.cursor.position);
        let mut start = tokens[first].start;
        // With no tokens it ends before it starts, as an inserted token does.
        let mut end = catch
            .resumed_at
            .checked_sub(1)
            .map_or(0, |it| tokens[it].end);
        if let Some(stretch) = stretch {
            (start, end) = (start.min(stretch.span.start), end.max(stretch.span.end));
        }
        while self.cursor.position < catch.resumed_at {
            self.delete();
        }
        if let Some(earlier) = self.take_back(catch.kept) {
            start = start.min(earlier.start);
        }

        let taken = self.trial.take(self.cursor.stack, terminal)?;
        self.mended.caught.push(Lexeme {
            terminal,
            start,
            end,
        });
        self.shift(terminal, Origin::Caught, taken)?;
        self.settled = catch.resumed_at;
        // Unless the alternative names the token to wait for, going on there is only a guess.
        let next = tokens[catch.resumed_at].terminal;
        let is_awaited = matches!(
            self.trial.stacks.table.action(taken.stack.top, next),
            Cell::Shift(_)
        );
        self.quiet_until = if is_awaited { 0 } else { self.settled + PROOF };
        Some(())
    }

    /// Undoes all shifts but the first `kept`, and gives the first `$error` among them.
    fn take_back(&mut self, kept: usize) -> Option<Lexeme> {
        let mut first_caught = None;
        for shifted in self.mended.shifted.drain(kept..).rev() {
            self.cursor.stack = shifted.before;
            match shifted.origin {
                Origin::Read => {}
                Origin::Inserted | Origin::Invented => drop(self.insertions.pop()),
                Origin::Caught => first_caught = self.mended.caught.pop(),
            }
        }
        if let Some(catchers) = &mut self.catchers {
            catchers.truncate(kept);
        }
        first_caught
    }

    /// Points each report that inserted a closing bracket at the bracket that it closed.
    fn finish(mut self) -> Mended {
        let Some(&(last, _)) = self.insertions.last() else {
            return self.mended;
        };
        let mut brackets = Brackets::new(self.input.vocabulary);
        let mut insertions = self.insertions.iter().peekable();
        for (index, shifted) in self.mended.shifted.iter().enumerate().take(last + 1) {
            let report = insertions.next_if(|it| it.0 == index).map(|it| it.1);
            let token = self.input.tokens[shifted.position];
            let closed = brackets.shift(Lexeme {
                terminal: shifted.terminal,
                end: if report.is_some() {
                    token.start
                } else {
                    token.end
                },
                ..token
            });
            if let Some(report) = report
                && let Some(bracket) = closed.filter(|it| !it.span.is_empty())
            {
                self.mended.reports[report].unclosed.get_or_insert(bracket);
            }
        }
        self.mended
    }
}

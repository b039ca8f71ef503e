//! The first phase: from tokens with errors to a sentence, and a report for each error.

use alloc::vec::Vec;

use super::budget::Budget;
use super::catch::{Catch, Catchers};
use super::completion::Completer;
use super::input::Input;
use super::plan::Edit;
use super::repaired::{Origin, Repaired, Shifted};
use super::reports::First;
use super::stacks::{Stacks, Taken};
use super::tokens::{Next, Point, StretchId};
use super::trial::{Cursor, PROOF, Trial};
use super::{deferred, ranking, search, skip};
use crate::error::{Help, Repair, Report, wording};
use crate::lexer::Lexeme;
use crate::tables::{Cell, PlainTable, State, Terminal, TerminalKind};
use crate::util::sort;

/// Repairs `input` as the start symbol with the number `start`, and gives it back with all the
/// tokens that were read.
pub(super) fn repair<'a>(
    table: &'static PlainTable,
    input: Input<'a>,
    start: usize,
    max_depth: usize,
) -> (Input<'a>, Repaired) {
    let start = table.start(start);
    let (stacks, stack) = Stacks::new(table, input.vocabulary, start);
    let mut repaired = Repaired::default();
    repaired.shifted.reserve(input.list().len());
    let trial = Trial::new(input, stacks);
    let mut repairer = Repairer {
        catchers: Catchers::new(&trial),
        search_budget: Budget::for_search(&trial),
        ranking_budget: Budget::for_ranking(),
        trial,
        start,
        max_depth,
        cursor: Cursor {
            point: Point::START,
            stack,
            position: 0,
        },
        last_stretch: None,
        recent_stretch: None,
        repaired,
        settled: 0,
        quiet_until: 0,
        insertions: Vec::new(),
        completer: None,
    };
    while !repairer.cursor.has_accepted() && repairer.step().is_some() {}
    let (input, mut repaired) = (repairer.trial.input, repairer.repaired);
    repaired.blame_brackets(&input, &repairer.insertions);
    (input, repaired)
}

/// Its methods give `None` when repairing has to stop, and has reported why.
struct Repairer<'a> {
    trial: Trial<'a>,
    start: State,
    max_depth: usize,
    cursor: Cursor,
    /// The last one that was reported.
    last_stretch: Option<StretchId>,
    /// The same with its position, if no error has come since.
    recent_stretch: Option<(StretchId, usize)>,
    repaired: Repaired,
    catchers: Option<Catchers>,
    /// The position before which nothing may be edited any more.
    settled: usize,
    /// The position before which an error is taken for an echo of the last one.
    quiet_until: usize,
    /// For each inserted token, its index among the shifted ones, and that of its report.
    insertions: Vec<(usize, usize)>,
    search_budget: Budget,
    ranking_budget: Budget,
    /// Made on first use.
    completer: Option<Completer>,
}

impl Repairer<'_> {
    /// Gets past the next token.
    #[inline]
    fn step(&mut self) -> Option<()> {
        let next = self.next();
        let Some(taken) = self.trial.take(self.cursor.stack, next.terminal) else {
            let outcome = self.recover(next);
            self.recent_stretch = None;
            return outcome;
        };
        self.shift(next.terminal, Origin::Read, next, taken)?;
        self.cursor = self.cursor.past(next.after, taken.stack);
        Some(())
    }

    /// The next token, once any unreadable input before it is reported.
    #[inline]
    fn next(&mut self) -> Next {
        let next = self.trial.next(self.cursor);
        let stretch = self.trial.input.tokens.stretch_before(next.token);
        match stretch.filter(|&it| Some(it) != self.last_stretch) {
            Some(stretch) => self.pass_stretch(stretch),
            None => next,
        }
    }

    #[cold]
    fn pass_stretch(&mut self, stretch: StretchId) -> Next {
        let expected = self.trial.expected(self.cursor);
        let input = &self.trial.input;
        self.cursor.point = input.tokens.stretch(stretch).after;
        let report = input.unreadable(stretch, &expected, self.first());
        match self.repaired.reports.last_mut() {
            // This was read well until a repair changed the stack, so it is part of that repair.
            Some(last) if input.lattice.is_some() && report.span.start < last.span.start => {
                last.repairs.extend(report.repairs);
            }
            _ => self.report(report),
        }
        self.settled = self.cursor.position;
        self.last_stretch = Some(stretch);
        self.recent_stretch = Some((stretch, self.settled));
        self.next()
    }

    fn first(&self) -> First {
        let is_first = self.repaired.reports.is_empty();
        is_first.then_some((self.trial.stacks.table, self.start))
    }

    /// Adds a report of the parser as it stands, with the labels of rules.
    fn report(&mut self, mut report: Report) {
        let (stacks, stack) = (&mut self.trial.stacks, self.cursor.stack);
        if self.trial.input.vocabulary.labels.has_rules() {
            report.label(&stacks.table.openings, &mut |it| {
                stacks.beginnings(stack, it)
            });
        }
        self.repaired.reports.push(report);
    }

    #[inline]
    fn shift(
        &mut self,
        terminal: Terminal,
        origin: Origin,
        next: Next,
        taken: Taken,
    ) -> Option<()> {
        if self.trial.stacks.depth(taken.stack) > self.max_depth {
            let span = self.trial.input.tokens.get(next.token).span();
            let report = Report::too_deep(self.max_depth, span);
            self.repaired.reports.push(report);
            return None;
        }
        if let Some(catchers) = &mut self.catchers {
            catchers.shift(&mut self.trial, self.cursor, taken.low);
        }
        self.repaired.shifted.push(Shifted {
            terminal,
            origin,
            token: next.token,
            point: self.cursor.point,
            stack: self.cursor.stack,
        });
        self.cursor.stack = taken.stack;
        Some(())
    }

    /// Deals with the rejected token `next`. After a stretch that stands for what is missing, that
    /// is no new error.
    #[cold]
    fn recover(&mut self, next: Next) -> Option<()> {
        let (cursor, recent) = (self.cursor, self.recent_stretch);
        if let Some(insertion) = recent.and_then(|(it, position)| self.stand_in(it, position)) {
            return self.apply(&[insertion], recent);
        }
        let stretch = recent.filter(|it| it.1 == cursor.position);
        let catchers = self.catchers.as_mut();
        let catch = catchers.and_then(|it| it.catch(&mut self.trial, cursor));
        let is_echo = catch.is_some() && cursor.position < self.quiet_until;
        if stretch.is_none() && !is_echo {
            let expected = self.trial.expected(cursor);
            self.report((self.trial.input).rejection(next.token, &expected, self.first()));
        }
        if let Some(catch) = catch {
            return self.catch(catch, next, stretch.map(|it| it.0));
        }
        let checkpoint = self.trial.stacks.checkpoint();
        let edits = self.choose_edits();
        self.trial.stacks.roll_back(checkpoint);
        self.apply(&edits?, stretch)
    }

    /// The parser as it stood `count` tokens ago, none of which was edited.
    fn earlier(&self, count: usize) -> Option<Cursor> {
        let shifted = &self.repaired.shifted;
        let &Shifted { point, stack, .. } = shifted.get(shifted.len().checked_sub(count)?)?;
        let position = self.cursor.position - count;
        Some(Cursor {
            point,
            stack,
            position,
        })
    }

    /// The token that an earlier `stretch` was meant to be, if its lack is what caused the error.
    fn stand_in(&mut self, stretch: StretchId, position: usize) -> Option<Edit> {
        let place = self.earlier(self.cursor.position - position)?;
        let (trial, goal) = (&mut self.trial, self.cursor.position + PROOF);
        let mut meant = trial.input.meant(stretch).into_iter();
        let mut lets_parse_go_on = |terminal| {
            let mut cursor = trial.insert(place, terminal)?;
            while cursor.position < goal && !cursor.has_accepted() {
                // The next stretch may stand for a token too, so what follows it proves nothing.
                let next = trial.next(cursor).token;
                if (trial.input.tokens.stretch_before(next)).is_some_and(|it| it != stretch) {
                    break;
                }
                cursor = trial.advance(cursor)?;
            }
            Some(Edit::insert(position, terminal))
        };
        meant.find_map(&mut lets_parse_go_on)
    }

    fn choose_edits(&mut self) -> Option<Vec<Edit>> {
        let (cursor, position) = (self.cursor, self.cursor.position);
        let reach = deferred::REACH.min(position.saturating_sub(self.settled));
        let earlier = (1..=reach).filter_map(|count| self.earlier(count));
        let places: Vec<Cursor> = [cursor].into_iter().chain(earlier).collect();
        let trial = &mut self.trial;
        let cheapest = self
            .search_budget
            .spend(trial, position, |trial, last_step| {
                search::cheapest(trial, cursor, last_step)
            });
        let winner = (self.ranking_budget).spend(trial, position, |trial, last_step| {
            let worthwhile = trial.steps + deferred::usual_steps(trial);
            let worthwhile = worthwhile.min(trial.steps.midpoint(last_step));
            ranking::unrivalled(trial, cursor, &cheapest, worthwhile).or_else(|| {
                let deferred = deferred::edits(trial, &places, trial.steps.midpoint(last_step));
                ranking::best(trial, cursor, cheapest, deferred, last_step)
            })
        });
        winner.map(|plan| plan.edits).or_else(|| {
            let new = || Completer::new(trial.stacks.table, trial.input.vocabulary);
            let completer = self.completer.get_or_insert_with(new);
            skip::skip_ahead(trial, completer, cursor)
        })
    }

    /// Makes `edits`, and adds them to the last report.
    fn apply(&mut self, edits: &[Edit], stretch: Option<(StretchId, usize)>) -> Option<()> {
        let (error_at, first) = (self.cursor.position, edits[0].position);
        let report = self.repaired.reports.len() - 1;
        self.take_back(self.repaired.shifted.len() - (error_at - first));
        self.cursor.position = first;
        let first_token = self.trial.next(self.cursor).token;

        let mut advice = Vec::new();
        let touches = |a: &Edit, b: &Edit| b.position == a.position + usize::from(!a.is_insertion);
        for run in edits.chunk_by(touches) {
            let position = run[0].position;
            while self.cursor.position < position {
                self.step()?;
            }
            let at = match stretch.filter(|it| it.1 == position) {
                Some((replaced, _)) => self.trial.input.tokens.stretch(replaced).span.start,
                None => self.place_of(run),
            };
            let mut repairs = Vec::new();
            for &edit in run {
                let repair = self.edit(edit, at, report)?;
                let kind = self.trial.input.vocabulary.kind_of_any(edit.terminal);
                repairs.extend((kind != Some(TerminalKind::Implied)).then_some(repair));
            }
            let next = self.trial.next(self.cursor).token;
            let next = (position != error_at).then(|| self.trial.input.describe(next));
            advice.extend((!repairs.is_empty()).then(|| wording::edit(&repairs, next)));
            self.repaired.reports[report].repairs.extend(repairs);
        }
        self.settled = self.cursor.position.max(error_at);

        let report = &mut self.repaired.reports[report];
        // The repairs know better than a count of brackets: see `blame_brackets`.
        report.unclosed = None;
        if stretch.is_some() {
            // Insertions come before the stretch that they replace. To delete it is poor advice.
            sort::by_key(&mut report.repairs, |it| (it.span().start, it.span().end));
        } else if !advice.is_empty() {
            report.help = Some(Help {
                message: advice.join(", then "),
                earlier: (first < error_at).then(|| self.trial.input.shown(first_token).span()),
            });
        }
        Some(())
    }

    /// Where the insertions among these edits go: after the last token, unless they replace the
    /// next one or begin its line.
    fn place_of(&mut self, edits: &[Edit]) -> usize {
        let (cursor, trial) = (self.cursor, &mut self.trial);
        let next = trial.next(cursor).token;
        let first = edits[0].terminal;
        let follows_implied = edits[0].is_insertion
            && trial.take(cursor.stack, first).is_none()
            && !trial.input.is_at_end(next);
        let stays = edits[edits.len() - 1].is_insertion
            && !follows_implied
            && !trial.input.starts_line(cursor.point);
        let previous_end = trial.input.previous_end(cursor.point).filter(|_| stays);
        previous_end.unwrap_or(trial.input.shown(next).start)
    }

    /// Makes `edit`, which is at `at` if it is an insertion, for the report with this index.
    fn edit(&mut self, edit: Edit, at: usize, report: usize) -> Option<Repair> {
        if !edit.is_insertion {
            let deleted = self.delete()?.token;
            return Some(self.trial.input.deletion(deleted));
        }
        let terminal = edit.terminal;
        let Some(taken) = self.trial.take(self.cursor.stack, terminal) else {
            let terminal = self.trial.implied_before(self.cursor, terminal)?;
            self.edit(Edit { terminal, ..edit }, at, report)?;
            return self.edit(edit, at, report);
        };
        let origin = match self.trial.needs_value(terminal, taken.stack) {
            true => Origin::Invented,
            false => Origin::Inserted,
        };
        self.insertions.push((self.repaired.shifted.len(), report));
        let next = self.trial.next(self.cursor);
        self.shift(terminal, origin, next, taken)?;
        self.cursor.point = (self.trial.input).after_inserting(self.cursor.point, terminal);
        Some(self.trial.input.insertion(terminal, at))
    }

    fn delete(&mut self) -> Option<Next> {
        let next = self.next();
        self.cursor = self.trial.leave_out(self.cursor, next)?.1;
        Some(next)
    }

    /// Puts `$error` in place of some shifted tokens and some to come, from `rejected` on.
    fn catch(&mut self, catch: Catch, rejected: Next, stretch: Option<StretchId>) -> Option<()> {
        let (input, terminal) = (&self.trial.input, catch.terminal);
        let first = self.repaired.shifted.get(catch.kept);
        let mut start = (input.tokens)
            .get(first.map_or(rejected.token, |it| it.token))
            .start;
        // With no tokens it ends before it starts, as an inserted token does.
        let mut end = input.previous_end(self.cursor.point).unwrap_or(0);
        if let Some(stretch) = stretch.map(|it| input.tokens.stretch(it)) {
            (start, end) = (start.min(stretch.span.start), end.max(stretch.span.end));
        }
        if let Some(earlier) = self.take_back(catch.kept) {
            start = start.min(earlier.start);
        }
        let taken = self.trial.take(self.cursor.stack, terminal)?;
        let is_wanted = self.trial.stacks.table.keeps_value(taken.stack.top);
        let report = is_wanted.then(|| self.repaired.reports.len() - 1);
        self.shift(terminal, Origin::Caught, rejected, taken)?;
        self.cursor.point = catch.point;
        while self.cursor.position < catch.resumed_at {
            let deleted = self.delete()?.token;
            end = end.max(self.trial.input.tokens.get(deleted).end);
        }
        let token = Lexeme {
            terminal,
            start,
            end,
        };
        self.repaired.caught.push((token, report));
        self.settled = catch.resumed_at;
        // Unless the alternative names the token to wait for, going on there is only a guess.
        let next = self.trial.next(self.cursor).terminal;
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
        for shifted in self.repaired.shifted.drain(kept..).rev() {
            (self.cursor.point, self.cursor.stack) = (shifted.point, shifted.stack);
            match shifted.origin {
                Origin::Read => {}
                Origin::Inserted | Origin::Invented => drop(self.insertions.pop()),
                Origin::Caught => first_caught = self.repaired.caught.pop().map(|it| it.0),
            }
        }
        if let Some(catchers) = &mut self.catchers {
            catchers.truncate(kept);
        }
        first_caught
    }
}

//! Decides how each contest ought to end, from where its two sides stand on the scale.
//!
//! What is declared stays where it is, and draws along what belongs with it: `E + nl E` goes where
//! `+` is, and what starts an argument goes where `E E %prec App` is.

use std::cmp::Ordering;

use super::contest::{Contest, Dispute};
use super::form::Forms;
use super::rank::Rank;
use super::scale::{Position, Scale};
use crate::util::index::IdVec;
use crate::values::grammar::{
    Associativity, Grammar, Precedence, ProductionId, Symbol, TerminalId,
};

/// How a contest ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Shift,
    Reduce,
    /// As `%nonassoc` has it.
    Reject,
}

/// Where each side of each contest ought to stand.
#[derive(Clone)]
pub(super) struct Standings<'a> {
    grammar: &'a Grammar,
    forms: &'a Forms,
    scale: &'a Scale,
    pub(super) terminals: IdVec<TerminalId, Option<Position>>,
    pub(super) productions: IdVec<ProductionId, Option<Position>>,
}

impl<'a> Standings<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        forms: &'a Forms,
        scale: &'a Scale,
        contests: &[&Contest],
    ) -> Self {
        let mut standings = Self {
            grammar,
            forms,
            scale,
            terminals: (grammar.terminals.iter().map(|it| declared(it.precedence))).collect(),
            productions: (grammar.productions.iter().map(|it| declared(it.precedence))).collect(),
        };
        let mut is_operator = grammar.terminal_set();
        for contest in contests {
            let operator = match contest.dispute {
                Dispute::Operand => contest.shifters[0].production,
                Dispute::Brackets(operator) => operator,
                Dispute::Tail | Dispute::OptionalOperand => continue,
            };
            is_operator.insert(contest.terminal);
            // Of two roles, that of an infix operator has more at stake, and is the looser.
            let role = standings.lookahead(contest.terminal, operator);
            let known = &mut standings.terminals[contest.terminal];
            *known = known.zip(role).map(|(a, b)| a.min(b)).or(*known).or(role);
        }
        let mut tails = contests.to_vec();
        tails.retain(|it| !is_operator.contains(it.terminal));
        for tail in &tails {
            standings.put_below_declared_tail(tail);
        }
        for contest in contests {
            if standings.productions[contest.reduced].is_none() {
                standings.productions[contest.reduced] = match contest.dispute {
                    Dispute::Brackets(_) => Some(scale.place(Rank::Postfix)),
                    _ => standings.production(contest.reduced),
                };
            }
        }
        standings.put_tails_above_heads(&tails);
        standings
    }

    /// `None` if its sides have no standing, or disagree, or the move would lose sentences.
    pub(super) fn verdict(&self, contest: &Contest) -> Option<Move> {
        match contest.dispute {
            Dispute::Operand => {}
            Dispute::Tail | Dispute::OptionalOperand => return Some(Move::Shift),
            Dispute::Brackets(_) => return Some(Move::Reduce),
        }
        let reduced = self.productions[contest.reduced]?;
        let mut moves = contest.shifters.iter().map(|shifter| {
            let lookahead = self.lookahead(contest.terminal, shifter.production)?;
            let associativity = match self.scale.associativity(lookahead) {
                Associativity::Undecided => {
                    self.forms.forms[shifter.production].rank?.associativity()
                }
                declared => declared,
            };
            Some(match (reduced.cmp(&lookahead), associativity) {
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Move::Shift,
                (Ordering::Equal, Associativity::Nonassoc) => Move::Reject,
                _ => Move::Reduce,
            })
        });
        let first = moves.next()??;
        let is_harmless = first == Move::Reduce || contest.starved.is_none();
        (is_harmless && moves.all(|it| it == Some(first))).then_some(first)
    }

    /// Where `terminal` stands when it carries on with `operator`.
    fn lookahead(&self, terminal: TerminalId, operator: ProductionId) -> Option<Position> {
        if let Some(precedence) = self.grammar.terminals[terminal].precedence {
            return Some(Position::declared(precedence.level));
        }
        let (production, form) = (
            &self.grammar.productions[operator],
            self.forms.forms[operator],
        );
        let has_prec = (production.precedence_terminal)
            .is_none_or(|it| !production.symbols.contains(&Symbol::Terminal(it)));
        match production
            .precedence
            .filter(|_| form.is_open_right || has_prec)
        {
            Some(own) if own.associativity == Associativity::Nonassoc && form.sign.is_none() => {
                Some(Position::just_below(own.level))
            }
            Some(own) => Some(Position::declared(own.level)),
            None => self.production(operator),
        }
    }

    /// Where a production that has no precedence belongs.
    fn production(&self, id: ProductionId) -> Option<Position> {
        let (productions, forms) = (&self.grammar.productions, &self.forms.forms);
        let form = forms[id];
        let is_alike = |it: &&ProductionId| {
            (forms[**it].sign, forms[**it].is_open_left) == (form.sign, form.is_open_left)
        };
        let siblings = self.forms.expansions[&productions[id].span].iter();
        let mut siblings = siblings.filter(is_alike).filter(|_| form.is_open_right);
        // The `(` of a call says nothing of `( x ) => E`, but a declared `let` speaks for its rule.
        let speaks_for_it = |&sign: &TerminalId| {
            form.is_open_left
                || !forms
                    .iter()
                    .any(|it| it.is_open_left && it.sign == Some(sign))
        };
        let sign = form
            .sign
            .filter(|&it| self.grammar.terminals[it].precedence.is_some());
        let of_sign = sign.filter(speaks_for_it).and_then(|it| self.terminals[it]);
        (siblings.find_map(|&it| declared(productions[it].precedence)))
            .or(of_sign)
            .or_else(|| Some(self.scale.place(form.rank?)))
    }

    /// `if c then S`, where `else` is declared.
    fn put_below_declared_tail(&mut self, contest: &Contest) {
        let tail = self.grammar.terminals[contest.terminal].precedence;
        let (Some(tail), None) = (tail, self.grammar.productions[contest.reduced].precedence)
        else {
            return;
        };
        let position = match tail.associativity {
            Associativity::Right => Position::declared(tail.level),
            _ => Position::just_below(tail.level),
        };
        let form = self.forms.forms[contest.reduced];
        if !(form.is_open_left && form.is_open_right) {
            let known = &mut self.productions[contest.reduced];
            *known = Some(known.map_or(position, |it| it.min(position)));
        }
    }

    /// `else` goes where it beats every `if c then S`, and takes its own alternative along.
    fn put_tails_above_heads(&mut self, tails: &[&Contest]) {
        for contest in tails {
            let tail = self.grammar.terminals[contest.terminal].precedence;
            let (None, Some(head)) = (tail, self.productions[contest.reduced]) else {
                continue;
            };
            let position = match self.scale.associativity(head) {
                Associativity::Right => head,
                _ => head.just_above(),
            };
            let known = &mut self.terminals[contest.terminal];
            *known = (*known).max(Some(position));
        }
        for contest in tails {
            for shifter in &contest.shifters {
                let id = shifter.production;
                let production = &self.grammar.productions[id];
                if production.precedence.is_none()
                    && production.precedence_terminal == Some(contest.terminal)
                    && self.forms.forms[id].rank.is_some_and(Rank::is_of_keywords)
                {
                    self.productions[id] = self.terminals[contest.terminal];
                }
            }
        }
    }
}

fn declared(precedence: Option<Precedence>) -> Option<Position> {
    precedence.map(|it| Position::declared(it.level))
}

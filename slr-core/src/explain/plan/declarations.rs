//! Writes the precedence lines and `%prec` marks that put each side where it ought to stand.
//!
//! A terminal has one precedence, and it goes to the terminal's role as a lookahead. An alternative
//! that would be misplaced by its last terminal gets `%prec`.

use super::contest::{Contest, Dispute};
use super::draft::Draft;
use super::edit::{Edit, precedence_lines, word};
use super::form::Forms;
use super::rank::Rank;
use super::scale::{Line, Position, Scale};
use super::verdicts::{Move, Standings};
use crate::explain::written::alternative_at;
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::Span;
use crate::values::grammar::{
    self, Associativity, Dialect, ProductionId, TerminalId, TerminalKind, TerminalSet,
};
use crate::values::syntax::{Alternative, Element, Symbol, SymbolKind};

pub(super) struct Declarations<'a> {
    pub(super) draft: &'a Draft,
    pub(super) forms: &'a Forms,
    pub(super) scale: &'a Scale,
    pub(super) standings: Standings<'a>,
    /// The terminals that must not be declared merely to rank an alternative.
    pub(super) shunned: &'a TerminalSet,
    /// The names that are declared only for `%prec`.
    pub(super) names: Vec<(Position, String)>,
    pub(super) precs: Vec<(Span, Symbol)>,
}

impl Declarations<'_> {
    pub(super) fn edits(&mut self, contests: &[&Contest]) -> Vec<Edit> {
        let productions = &self.draft.grammar.productions;
        let mut unranked = sort::distinct(contests.iter().map(|it| it.reduced).to_list());
        unranked.retain(|&it| productions[it].precedence.is_none());
        // An operator has the first claim on its own sign.
        let forms = &self.forms.forms;
        sort::by_key(&mut unranked, |&it| {
            productions[it].precedence_terminal != forms[it].sign
        });
        for &production in &unranked {
            let has_tail = |it: &&Contest| {
                it.reduced == production
                    && matches!(it.dispute, Dispute::Tail | Dispute::OptionalOperand)
            };
            self.claim_last_terminal(production, contests.iter().any(has_tail));
        }
        for &production in &unranked {
            self.mark(production);
        }
        let mut edits = self.lines();
        edits.extend(self.associations(contests));
        sort::by_key(&mut self.precs, |it| it.0);
        edits.extend(
            self.precs
                .drain(..)
                .map(|(span, name)| Edit::Prec(span, name)),
        );
        edits
    }

    /// Declares the terminal that gives `id` its precedence, if it is free and a reader would
    /// think of it as the operator.
    fn claim_last_terminal(&mut self, id: ProductionId, has_tail: bool) {
        let productions = &self.draft.grammar.productions;
        let (production, form) = (&productions[id], self.forms.forms[id]);
        let Some(position) = self.standings.productions[id] else {
            return;
        };
        let written = alternative_at(&self.draft.file, production.span);
        let prec = written.and_then(|it| it.precedence.as_ref());
        let Some(last) = production.precedence_terminal else {
            // Yacc lets `%prec` name something that no line declares.
            if let Some(SymbolKind::Word(name)) = prec.map(|it| &it.kind)
                && !name.starts_with('%')
                && self.names.iter().all(|it| it.1 != *name)
            {
                self.names.push((position, name.clone()));
            }
            return;
        };
        let mut siblings = self.forms.expansions[&production.span].iter();
        let is_fixed = has_tail && !self.has_optional_end(id)
            || siblings.all(|&it| productions[it].precedence_terminal == Some(last));
        let is_keyword = form.rank.is_some_and(Rank::is_of_keywords) && is_fixed;
        if prec.is_some() || (form.sign == Some(last) || is_keyword) && !self.shunned.contains(last)
        {
            self.standings.terminals[last].get_or_insert(position);
        }
    }

    /// Whether an expansion has no longer a reach than `id`, and yet another last terminal, as
    /// with `then $(nl)? E`.
    fn has_optional_end(&self, id: ProductionId) -> bool {
        let productions = &self.draft.grammar.productions;
        let own = &productions[id];
        self.forms.expansions[&own.span].iter().any(|&it| {
            let other = &productions[it];
            other.precedence_terminal != own.precedence_terminal
                && !other.symbols.starts_with(&own.symbols)
        })
    }

    /// Gives `id` a `%prec`, if it needs one and there is a place for it.
    fn mark(&mut self, id: ProductionId) {
        let production = &self.draft.grammar.productions[id];
        let (span, standings) = (production.span, &self.standings);
        let inherited = (production.precedence_terminal).and_then(|it| standings.terminals[it]);
        let (Some(position), Some(written)) = (
            standings.productions[id],
            alternative_at(&self.draft.file, span),
        ) else {
            return;
        };
        let is_marked = written.precedence.is_some() || self.precs.iter().any(|it| it.0 == span);
        if inherited == Some(position) || is_marked {
            return;
        }
        let siblings = &self.forms.expansions[&span];
        let positions = siblings.iter().filter_map(|&it| standings.productions[it]);
        let (span, name) = if positions.clone().all(|it| it == position) {
            (span, self.name(id, position))
        } else if let Some(parameter) = self.parameter(written) {
            (span, parameter)
        } else if let Some(inner) = self.inlined_source(id, written) {
            (inner, self.name(id, position))
        } else if siblings.iter().all(|&it| self.is_unranked_prefix(it)) {
            // `$( - | not ) E` can have only one precedence.
            let highest = positions.max();
            for &sibling in siblings {
                self.standings.productions[sibling] = highest;
            }
            (span, self.name(id, highest.unwrap_or(position)))
        } else {
            return;
        };
        if self.precs.iter().all(|it| it.0 != span) {
            self.precs.push((span, name));
        }
    }

    fn is_unranked_prefix(&self, id: ProductionId) -> bool {
        !self.forms.forms[id].is_open_left
            && self.draft.grammar.productions[id].precedence.is_none()
    }

    /// The `Op` of a template's `E Op $(nl)? E`, whose instances each have their own precedence.
    fn parameter(&self, alternative: &Alternative) -> Option<Symbol> {
        let has_it = |it: &Alternative| it.span == alternative.span;
        let mut rules = self.draft.file.rules.iter();
        let rule = rules.find(|it| it.alternatives.iter().any(has_it))?;
        let Some(Element::Symbol(_, second)) = alternative.elements.get(1) else {
            return None;
        };
        let is_parameter = |word: &String| rule.parameters.iter().any(|it| it.text == *word);
        matches!(&second.kind, SymbolKind::Word(word) if is_parameter(word)).then(|| second.clone())
    }

    /// The alternative of an `%inline` rule that gave `id` its sign. Its `%prec` is inherited.
    fn inlined_source(&self, id: ProductionId, host: &Alternative) -> Option<Span> {
        let form = self.forms.forms[id];
        let sign = Some(grammar::Symbol::Terminal(form.sign?));
        let is_sign =
            |it: &Element| matches!(it, Element::Symbol(_, it) if self.draft.resolve(it) == sign);
        let mut pending = Element::symbols(&host.elements);
        while let Some(symbol) = pending.pop() {
            let SymbolKind::Word(name) = &symbol.kind else {
                continue;
            };
            // Inline rules are the ones that are written but are not in the grammar.
            if self.draft.resolve(symbol).is_some() {
                continue;
            }
            for inner in self.draft.alternatives(name) {
                let fits = match &inner.elements[..] {
                    [first, rest @ ..] if is_sign(first) => {
                        !form.is_open_left || host.elements.len() > 1 || rest.is_empty()
                    }
                    elements => form.is_open_left && elements.iter().any(is_sign),
                };
                if fits && inner.precedence.is_none() {
                    return Some(inner.span);
                }
                pending.extend(Element::symbols(&inner.elements));
            }
        }
        None
    }

    /// Something that stands at `position`, for the `%prec` of `id`.
    fn name(&mut self, id: ProductionId, position: Position) -> Symbol {
        let terminals = &self.standings.terminals;
        let is_there = |&it: &TerminalId| terminals[it] == Some(position);
        let form = self.forms.forms[id];
        let mut candidates = terminals.ids().filter(|_| !form.is_open_right);
        if let Some(terminal) = form.sign.filter(is_there).or(candidates.find(is_there)) {
            return self.symbol(terminal);
        }
        let rank = match position.line {
            Line::New(rank, _) => form.rank.filter(|_| rank == Rank::Postfix).unwrap_or(rank),
            Line::Declared => match precedence_lines(&self.draft.file)[position.level.0].1 {
                [first, ..] => return first.clone(),
                [] => Rank::Unknown,
            },
        };
        if let Some((_, name)) = self.names.iter().find(|it| it.0 == position) {
            return word(name, Span::default());
        }
        let mut wish = rank.name();
        if self.draft.file.dialect == Dialect::Yacc {
            wish.make_ascii_uppercase();
        }
        while self
            .names
            .iter()
            .any(|it| it.1 == self.draft.free_name(&wish))
        {
            wish.push('_');
        }
        let name = self.draft.free_name(&wish);
        let symbol = word(&name, Span::default());
        self.names.push((position, name));
        symbol
    }

    fn symbol(&self, terminal: TerminalId) -> Symbol {
        let terminal = &self.draft.grammar.terminals[terminal];
        let kind = match &terminal.kind {
            TerminalKind::Literal(text) => SymbolKind::Literal(text.clone()),
            TerminalKind::Error => SymbolKind::Error,
            TerminalKind::End => SymbolKind::End,
            _ => SymbolKind::Word(terminal.name.clone()),
        };
        let span = Span::default();
        Symbol { kind, span }
    }

    fn lines(&self) -> Vec<Edit> {
        let mut entries = Vec::new();
        for (position, name) in &self.names {
            entries.push((*position, word(name, Span::default())));
        }
        for (id, terminal) in self.draft.grammar.terminals.entries() {
            if let (None, Some(position)) = (terminal.precedence, self.standings.terminals[id]) {
                entries.push((position, self.symbol(id)));
            }
        }
        sort::by_key(&mut entries, |it| it.0);
        let line = |entries: &[(Position, Symbol)]| {
            let (position, symbols) = (
                entries[0].0,
                entries.iter().map(|it| it.1.clone()).to_list(),
            );
            match position.line {
                Line::Declared => Edit::Join(position.level, symbols),
                Line::New(..) => {
                    Edit::Declare(self.scale.associativity(position), symbols, position.level)
                }
            }
        };
        entries.chunk_by(|a, b| a.0 == b.0).map(line).to_list()
    }

    /// An associativity for each `%precedence` line that has both sides of a contest.
    fn associations(&self, contests: &[&Contest]) -> Vec<Edit> {
        let (standings, mut levels, mut edits) = (&self.standings, Vec::new(), Vec::new());
        for contest in contests {
            if let Some(position) = standings.terminals[contest.terminal]
                && standings.productions[contest.reduced] == Some(position)
                && self.scale.associativity(position) == Associativity::Undecided
                && !levels.contains(&position.level)
            {
                let associativity = match standings.verdict(contest) {
                    Some(Move::Shift) => Associativity::Right,
                    _ => Associativity::Left,
                };
                levels.push(position.level);
                edits.push(Edit::Associate(position.level, associativity));
            }
        }
        edits
    }
}

//! A rule or a directive, as the pieces that it is written in.

use std::collections::HashSet;

use slr_core::values::diagnostic::Span;

use super::piece::{Kind, Piece};

pub(super) struct Statement<'text> {
    /// A rule's name.
    pub name: Option<String>,
    /// The number that a rule is labelled with.
    pub number: Option<usize>,
    /// What stands before a rule's arrow, or a directive's `%`.
    pub head: Vec<Piece<'text>>,
    pub arrow: Option<Piece<'text>>,
    /// The rest, without labels. Once its ending is settled, any `;` left in a rule is a terminal.
    pub body: Vec<Piece<'text>>,
    /// Its `;` or `.`, or the empty place after its last piece.
    pub end: Span,
    pub indent: usize,
}

impl<'text> Statement<'text> {
    pub(super) fn is_rule(&self) -> bool {
        self.name.is_some()
    }

    /// The pieces between its `|`s, whatever brackets those are in.
    pub(super) fn alternatives(&self) -> impl Iterator<Item = &[Piece<'text>]> {
        self.body.split(|it| it.is('|'))
    }

    pub(super) fn has_action(&self) -> bool {
        self.body.iter().any(|it| it.kind == Kind::Action)
    }

    /// Whether it has what only the notation has: an action, a binding or a `$( ... )`.
    pub(super) fn uses_notation(&self) -> bool {
        let is_dollar_form = |pair: &[Piece]| {
            let follows = pair[1].text == "(" || pair[1].word().is_some();
            pair[0].is('$') && follows && pair[1].touches_previous
        };
        self.has_action() || self.body.windows(2).any(is_dollar_form)
    }

    /// Puts what `replace` gives, with how many pieces it stands for, wherever it gives anything.
    pub(super) fn rewrite(
        &mut self,
        mut replace: impl FnMut(&[Piece<'text>], usize) -> Option<(Vec<Piece<'text>>, usize)>,
    ) {
        let (old, mut at) = (std::mem::take(&mut self.body), 0);
        while at < old.len() {
            let (new, length) = replace(&old, at).unwrap_or_else(|| (vec![old[at].clone()], 1));
            self.body.extend(new);
            at += length;
        }
    }
}

pub(super) fn rules<'a, 'text>(
    statements: &'a [Statement<'text>],
) -> impl Iterator<Item = &'a Statement<'text>> + Clone {
    statements.iter().filter(|it| it.is_rule())
}

pub(super) fn rules_mut<'a, 'text>(
    statements: &'a mut [Statement<'text>],
) -> impl Iterator<Item = &'a mut Statement<'text>> {
    statements.iter_mut().filter(|it| it.is_rule())
}

/// The pieces of all the rules' bodies.
pub(super) fn symbols<'a, 'text>(
    statements: &'a [Statement<'text>],
) -> impl Iterator<Item = &'a Piece<'text>> {
    rules(statements).flat_map(|it| &it.body)
}

pub(super) fn rule_names<'a>(statements: &'a [Statement]) -> impl Iterator<Item = &'a str> + Clone {
    statements.iter().filter_map(|it| it.name.as_deref())
}

/// The names of rules and their parameters, and those in directives other than precedence lines.
pub(super) fn declared(statements: &[Statement]) -> HashSet<String> {
    let is_precedence = |it: &Statement| {
        let word = it.body.first().and_then(Piece::word);
        matches!(word, Some("left" | "right" | "nonassoc" | "precedence"))
    };
    let directives = statements
        .iter()
        .filter(|it| !it.is_rule() && !is_precedence(it));
    let in_directives = directives.flat_map(|it| it.body.iter().skip(1));
    let in_heads = rules(statements).flat_map(|it| it.head.iter().take_while(|it| !it.is(':')));
    let words = in_heads.chain(in_directives).filter_map(Piece::word);
    words.map(String::from).collect()
}

/// Whether the piece at `at` is a whole alternative.
pub(super) fn is_alone(body: &[Piece], at: usize) -> bool {
    starts_alternative(body, at) && ends_alternative(body, at + 1)
}

pub(super) fn starts_alternative(body: &[Piece], at: usize) -> bool {
    at == 0 || body[at - 1].is('|')
}

pub(super) fn ends_alternative(body: &[Piece], at: usize) -> bool {
    body.get(at)
        .is_none_or(|it| it.is('|') || it.kind == Kind::Action)
}

//! The right side of a rule in EBNF.

use slr_core::values::diagnostic::Span;
use slr_core::values::syntax::Count;

use crate::read::text::piece::Piece;
use crate::read::text::statement::Statement;

pub(super) struct Definition<'a> {
    pub name: &'a str,
    pub statement: &'a Statement<'a>,
    pub expression: Expression<'a>,
}

#[derive(Clone)]
pub(super) struct Expression<'a> {
    pub form: Form<'a>,
    pub span: Span,
}

#[derive(Clone)]
pub(super) enum Form<'a> {
    Empty,
    Name(&'a str),
    Literal(String),
    /// One character, as a regex in brackets.
    Class(&'a str),
    Regex(&'a str),
    /// A terminal that is described in words.
    Prose,
    /// `%prec` and its symbol.
    Precedence(&'a [Piece<'a>]),
    Sequence(Vec<Expression<'a>>),
    Choice(Vec<Expression<'a>>),
    Repeat(Box<Expression<'a>>, Count),
    /// What matches the first, and not the second.
    Except(Box<[Expression<'a>; 2]>),
}

impl<'a> Expression<'a> {
    pub(super) fn children(&self) -> &[Self] {
        match &self.form {
            Form::Sequence(all) | Form::Choice(all) => all,
            Form::Repeat(item, _) => std::slice::from_ref(item),
            Form::Except(both) => &both[..],
            _ => &[],
        }
    }

    pub(super) fn alternatives(&self) -> &[Self] {
        match &self.form {
            Form::Choice(all) => all,
            _ => std::slice::from_ref(self),
        }
    }

    /// How many expressions it is made of.
    pub(super) fn size(&self) -> usize {
        1 + self.children().iter().map(Self::size).sum::<usize>()
    }

    /// The names in it, in order.
    pub(super) fn names(&self) -> Vec<&'a str> {
        match self.form {
            Form::Name(name) => vec![name],
            _ => self.children().iter().flat_map(Self::names).collect(),
        }
    }
}

//! The syntax tree. It borrows names, numerals and strings from the text, as they are written.

use std::mem;
use std::ops::{Deref, Range};

/// A node, and the bytes of the text that it came from.
#[derive(Debug, PartialEq)]
pub(crate) struct Spanned<T> {
    pub(crate) node: T,
    pub(crate) span: Range<usize>,
}

pub(crate) type Name<'a> = Spanned<&'a str>;
pub(crate) type Expr<'a> = Spanned<ExprKind<'a>>;
pub(crate) type Statement<'a> = Spanned<StatementKind<'a>>;

/// Only the last statement can be a `return`.
pub(crate) type Block<'a> = Vec<Statement<'a>>;

/// The large and rare kinds are boxed, which keeps every statement small.
#[derive(Debug, PartialEq)]
pub(crate) enum StatementKind<'a> {
    /// `;`
    Empty,
    Assign(Vec<Spanned<Variable<'a>>>, Vec<Expr<'a>>),
    Call(Box<Call<'a>>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Box<Guarded<'a>>),
    /// The condition is the one after `until`.
    Repeat(Box<Guarded<'a>>),
    /// The `if` and each `elseif`, then the `else`.
    If(Vec<Guarded<'a>>, Option<Block<'a>>),
    NumericFor(Box<NumericFor<'a>>),
    GenericFor(Box<GenericFor<'a>>),
    Function(Box<FunctionName<'a>>, Box<Function<'a>>),
    LocalFunction(Name<'a>, Box<Function<'a>>),
    Local(Vec<Local<'a>>, Vec<Expr<'a>>),
    Return(Vec<Expr<'a>>),
}

/// A block, and the condition that decides whether it runs.
#[derive(Debug, PartialEq)]
pub(crate) struct Guarded<'a> {
    pub(crate) condition: Expr<'a>,
    pub(crate) body: Block<'a>,
}

/// `for name = start, limit, step do body end`
#[derive(Debug, PartialEq)]
pub(crate) struct NumericFor<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) start: Expr<'a>,
    pub(crate) limit: Expr<'a>,
    pub(crate) step: Option<Expr<'a>>,
    pub(crate) body: Block<'a>,
}

/// `for names in values do body end`
#[derive(Debug, PartialEq)]
pub(crate) struct GenericFor<'a> {
    pub(crate) names: Vec<Name<'a>>,
    pub(crate) values: Vec<Expr<'a>>,
    pub(crate) body: Block<'a>,
}

/// `a.b.c:method`
#[derive(Debug, PartialEq)]
pub(crate) struct FunctionName<'a> {
    pub(crate) path: Vec<Name<'a>>,
    pub(crate) method: Option<Name<'a>>,
}

/// `name <attribute>`
#[derive(Debug, PartialEq)]
pub(crate) struct Local<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) attribute: Option<Name<'a>>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum ExprKind<'a> {
    Nil,
    Boolean(bool),
    Numeral(&'a str),
    /// With its quotes or long brackets.
    String(&'a str),
    /// `...`
    Varargs,
    Function(Box<Function<'a>>),
    Table(Vec<Spanned<Field<'a>>>),
    Variable(Variable<'a>),
    Call(Box<Call<'a>>),
    /// Parentheses matter in Lua: they keep only the first of several values.
    Parenthesized(Box<Expr<'a>>),
    Unary(UnaryOperator, Box<Expr<'a>>),
    Binary(Box<Binary<'a>>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Function<'a> {
    pub(crate) parameters: Vec<Name<'a>>,
    pub(crate) is_variadic: bool,
    pub(crate) body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Field<'a> {
    /// `[key] = value`
    Keyed(Expr<'a>, Expr<'a>),
    /// `name = value`
    Named(Name<'a>, Expr<'a>),
    Positional(Expr<'a>),
}

/// What can be assigned to.
#[derive(Debug, PartialEq)]
pub(crate) enum Variable<'a> {
    Name(&'a str),
    /// `table[key]`
    Index(Box<(Head<'a>, Expr<'a>)>),
    /// `table.name`
    Member(Box<(Head<'a>, Name<'a>)>),
}

/// `callee(arguments)` or `callee:method(arguments)`
#[derive(Debug, PartialEq)]
pub(crate) struct Call<'a> {
    pub(crate) callee: Head<'a>,
    pub(crate) method: Option<Name<'a>>,
    pub(crate) arguments: Vec<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub(crate) struct Binary<'a> {
    pub(crate) left: Head<'a>,
    pub(crate) operator: BinaryOperator,
    pub(crate) right: Expr<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UnaryOperator {
    Negate,
    Not,
    Length,
    BitNot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BinaryOperator {
    Or,
    And,
    Less,
    Greater,
    LessOrEqual,
    GreaterOrEqual,
    NotEqual,
    Equal,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concatenate,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

/// The expression that a longer one starts with: the `a + b` of `a + b + c`, the `f()` of `f()()`.
///
/// `%max_depth` bounds all other nesting, but such a chain takes no room on the parser's stack, and
/// can be as long as the text. So it is dropped in a loop, and is best walked in one.
#[derive(Debug, PartialEq)]
pub(crate) struct Head<'a>(pub(crate) Expr<'a>);

impl<'a> Deref for Head<'a> {
    type Target = Expr<'a>;

    fn deref(&self) -> &Expr<'a> {
        &self.0
    }
}

impl Drop for Head<'_> {
    fn drop(&mut self) {
        let mut next = self.0.node.take_head();
        while let Some(mut link) = next {
            next = link.take_head();
        }
    }
}

impl ExprKind<'_> {
    fn take_head(&mut self) -> Option<Self> {
        let Head(head) = match self {
            Self::Variable(Variable::Index(index)) => &mut index.0,
            Self::Variable(Variable::Member(member)) => &mut member.0,
            Self::Call(call) => &mut call.callee,
            Self::Binary(binary) => &mut binary.left,
            _ => return None,
        };
        Some(mem::replace(&mut head.node, Self::Nil))
    }
}

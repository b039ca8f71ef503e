//! The syntax tree. Its kinds and spans are those of CPython's `ast` module.
//!
//! Nodes live in an [`Arena`](super::Arena), and borrow from the text wherever they can.

use std::ops::Range;

/// The bytes of the text that a node came from.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Spanned<T> {
    pub(crate) node: T,
    pub(crate) span: Span,
}

/// As it is written. Python compares names by their NFKC forms.
pub(crate) type Name<'a> = Spanned<&'a str>;
pub(crate) type Block<'a> = &'a [Statement<'a>];
/// The span of a definition leaves out its decorators.
pub(crate) type Statement<'a> = Spanned<StatementKind<'a>>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum StatementKind<'a> {
    Expr(Expr<'a>),
    /// `a = b = value`
    Assign(Exprs<'a>, Expr<'a>),
    /// `target += value`
    AugAssign(Expr<'a>, Operator, Expr<'a>),
    /// `target: annotation = value`
    AnnAssign(Expr<'a>, Expr<'a>, Option<Expr<'a>>),
    /// `type Name[parameters] = value`
    TypeAlias(Expr<'a>, TypeParameters<'a>, Expr<'a>),
    Pass,
    Break,
    Continue,
    Return(Option<Expr<'a>>),
    /// `raise exception from cause`
    Raise(Option<Expr<'a>>, Option<Expr<'a>>),
    /// `assert test, message`
    Assert(Expr<'a>, Option<Expr<'a>>),
    Delete(Exprs<'a>),
    Global(&'a [Name<'a>]),
    Nonlocal(&'a [Name<'a>]),
    Import(&'a [Spanned<Alias<'a>>]),
    ImportFrom(&'a ImportFrom<'a>),
    /// An `elif` is an `If` that stands alone in the `else` of the one before it.
    If(&'a Guarded<'a>),
    While(&'a Guarded<'a>),
    For(&'a For<'a>),
    With(&'a With<'a>),
    Try(&'a Try<'a>),
    Match(Expr<'a>, &'a [Case<'a>]),
    Function(&'a Function<'a>),
    Class(&'a Class<'a>),
}

/// `a.b.c as name`. The path of a `*` is empty.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Alias<'a> {
    pub(crate) path: &'a [Name<'a>],
    pub(crate) name: Option<Name<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct ImportFrom<'a> {
    /// How many dots stand before the module.
    pub(crate) level: usize,
    pub(crate) module: &'a [Name<'a>],
    pub(crate) names: &'a [Spanned<Alias<'a>>],
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Guarded<'a> {
    pub(crate) test: Expr<'a>,
    pub(crate) body: Block<'a>,
    pub(crate) otherwise: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct For<'a> {
    pub(crate) is_async: bool,
    pub(crate) target: Expr<'a>,
    pub(crate) iterable: Expr<'a>,
    pub(crate) body: Block<'a>,
    pub(crate) otherwise: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct With<'a> {
    pub(crate) is_async: bool,
    pub(crate) items: &'a [WithItem<'a>],
    pub(crate) body: Block<'a>,
}

/// `manager as target`
#[derive(Clone, Copy, Debug)]
pub(crate) struct WithItem<'a> {
    pub(crate) manager: Expr<'a>,
    pub(crate) target: Option<Expr<'a>>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Try<'a> {
    pub(crate) body: Block<'a>,
    /// Whether the handlers are written `except*`.
    pub(crate) is_star: bool,
    pub(crate) handlers: &'a [Spanned<Handler<'a>>],
    pub(crate) otherwise: Block<'a>,
    pub(crate) finally: Block<'a>,
}

/// `except class as name: body`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Handler<'a> {
    pub(crate) class: Option<Expr<'a>>,
    pub(crate) name: Option<Name<'a>>,
    pub(crate) body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Function<'a> {
    pub(crate) decorators: Exprs<'a>,
    pub(crate) is_async: bool,
    pub(crate) name: Name<'a>,
    pub(crate) generics: TypeParameters<'a>,
    pub(crate) parameters: &'a [Parameter<'a>],
    pub(crate) returns: Option<Expr<'a>>,
    pub(crate) body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Class<'a> {
    pub(crate) decorators: Exprs<'a>,
    pub(crate) name: Name<'a>,
    pub(crate) generics: TypeParameters<'a>,
    pub(crate) bases: &'a [Argument<'a>],
    pub(crate) body: Block<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter<'a> {
    pub(crate) kind: ParameterKind,
    pub(crate) name: Name<'a>,
    pub(crate) annotation: Option<Expr<'a>>,
    pub(crate) default: Option<Expr<'a>>,
    /// Of the name and its annotation.
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ParameterKind {
    PositionalOnly,
    Ordinary,
    /// `*args`
    Variadic,
    KeywordOnly,
    /// `**kwargs`
    Keywords,
}

pub(crate) type TypeParameters<'a> = &'a [Spanned<TypeParameter<'a>>];

#[derive(Clone, Copy, Debug)]
pub(crate) enum TypeParameter<'a> {
    /// `T: bound`
    TypeVar(&'a str, Option<Expr<'a>>),
    /// `*Ts`
    TypeVarTuple(&'a str),
    /// `**P`
    ParamSpec(&'a str),
}

/// A chain such as `a + b + c` can be as deep as the text is long, so it is best walked in a loop.
pub(crate) type Expr<'a> = &'a ExprNode<'a>;
pub(crate) type Exprs<'a> = &'a [Expr<'a>];

#[derive(Clone, Copy, Debug)]
pub(crate) struct ExprNode<'a> {
    pub(crate) kind: ExprKind<'a>,
    pub(crate) span: Span,
    /// How many pairs stand around it. Only a tuple's span has the innermost of them.
    pub(crate) parentheses: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprKind<'a> {
    Name(&'a str),
    Constant(Constant<'a>),
    FString(&'a [Piece<'a>]),
    Attribute(Expr<'a>, &'a Name<'a>),
    Subscript(Expr<'a>, Expr<'a>),
    /// `lower:upper:step`
    Slice(Option<Expr<'a>>, Option<Expr<'a>>, Option<Expr<'a>>),
    Call(Expr<'a>, &'a [Argument<'a>]),
    Starred(Expr<'a>),
    Tuple(Exprs<'a>),
    List(Exprs<'a>),
    Set(Exprs<'a>),
    Dict(&'a [Entry<'a>]),
    Generator(Expr<'a>, &'a [Clause<'a>]),
    ListComprehension(Expr<'a>, &'a [Clause<'a>]),
    SetComprehension(Expr<'a>, &'a [Clause<'a>]),
    DictComprehension(&'a (Expr<'a>, Expr<'a>), &'a [Clause<'a>]),
    Unary(UnaryOperator, Expr<'a>),
    Binary(Expr<'a>, Operator, Expr<'a>),
    /// `a < b <= c`
    Compare(Expr<'a>, &'a [(Comparator, Expr<'a>)]),
    And(Exprs<'a>),
    Or(Exprs<'a>),
    /// `body if test else otherwise`, in that order.
    Conditional(Expr<'a>, Expr<'a>, Expr<'a>),
    Lambda(&'a [Parameter<'a>], Expr<'a>),
    /// `name := value`
    Walrus(Expr<'a>, Expr<'a>),
    Await(Expr<'a>),
    Yield(Option<Expr<'a>>),
    YieldFrom(Expr<'a>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Constant<'a> {
    None,
    Ellipsis,
    Bool(bool),
    Integer(u64),
    /// An integer of more than 64 bits, as it is written.
    BigInteger(&'a str),
    Float(f64),
    Imaginary(f64),
    Bytes(&'a [u8]),
    String(&'a [Piece<'a>]),
}

/// A part of a string's value. Nearly every string is one `Text`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece<'a> {
    /// With its escapes decoded.
    Text(&'a str),
    /// `\ud800`, which Python's strings can hold and Rust's cannot.
    Surrogate(u16),
    /// The name in `\N{BULLET}`. It is not looked up.
    Named(&'a str),
    /// Only in an f-string.
    Field(&'a Field<'a>),
}

/// `{value=!conversion:format}`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field<'a> {
    pub(crate) value: Expr<'a>,
    /// The text that an `=` prints before the value.
    pub(crate) echo: Option<Span>,
    pub(crate) conversion: Option<char>,
    pub(crate) format: Option<&'a [Piece<'a>]>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Argument<'a> {
    /// It may be `Starred`.
    Positional(Expr<'a>),
    /// `name=value`, or `**value` if there is no name.
    Keyword(&'a Spanned<(Option<&'a str>, Expr<'a>)>),
}

/// `key: value`, or `**value` if there is no key.
pub(crate) type Entry<'a> = (Option<Expr<'a>>, Expr<'a>);

/// `for target in iterable if condition`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Clause<'a> {
    pub(crate) is_async: bool,
    pub(crate) target: Expr<'a>,
    pub(crate) iterable: Expr<'a>,
    pub(crate) conditions: Exprs<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum UnaryOperator {
    Not,
    Invert,
    UAdd,
    USub,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Add,
    Sub,
    Mult,
    MatMult,
    Div,
    FloorDiv,
    Mod,
    Pow,
    LShift,
    RShift,
    BitOr,
    BitXor,
    BitAnd,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Comparator {
    Eq,
    NotEq,
    Lt,
    LtE,
    Gt,
    GtE,
    Is,
    IsNot,
    In,
    NotIn,
}

/// `case pattern if guard: body`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Case<'a> {
    pub(crate) pattern: Pattern<'a>,
    pub(crate) guard: Option<Expr<'a>>,
    pub(crate) body: Block<'a>,
}

pub(crate) type Pattern<'a> = Spanned<PatternKind<'a>>;
pub(crate) type Patterns<'a> = &'a [Pattern<'a>];

/// Where a name to bind is optional, `None` stands for `_`.
#[derive(Clone, Copy, Debug)]
pub(crate) enum PatternKind<'a> {
    /// A number, a string or a dotted name, compared by `==`.
    Value(Expr<'a>),
    /// `None`, `True` or `False`, compared by `is`.
    Singleton(Constant<'a>),
    Capture(Option<&'a str>),
    /// `*name`
    Star(Option<&'a str>),
    As(&'a Pattern<'a>, &'a str),
    Or(Patterns<'a>),
    Sequence(Patterns<'a>),
    /// `{key: pattern, **rest}`
    Mapping(&'a [(Expr<'a>, Pattern<'a>)], Option<&'a str>),
    Class(Expr<'a>, &'a [Attribute<'a>]),
}

/// `name=pattern` in a class pattern, or a pattern that goes by its position.
pub(crate) type Attribute<'a> = (Option<&'a str>, Pattern<'a>);

impl<'a> Parameter<'a> {
    pub(super) fn named(name: Name<'a>) -> Self {
        Self {
            kind: ParameterKind::Ordinary,
            name,
            annotation: None,
            default: None,
            span: name.span,
        }
    }

    pub(super) fn of_kind(self, kind: ParameterKind) -> Self {
        Self { kind, ..self }
    }
}

impl Span {
    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// Offsets take 32 bits, which keeps nodes small. [`source_text`](super::source_text) refuses a
/// longer text.
impl From<Range<usize>> for Span {
    fn from(Range { start, end }: Range<usize>) -> Self {
        let (start, end) = (start as u32, end as u32);
        Self { start, end }
    }
}

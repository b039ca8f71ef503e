//! The tree of a query. It borrows from the arena and the text, so it is `Copy` and needs no drop.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Select<'a> {
    pub(crate) is_distinct: bool,
    pub(crate) columns: &'a [Aliased<'a, Expr<'a>>],
    pub(crate) from: &'a [Aliased<'a, Table<'a>>],
    pub(crate) filter: Option<Expr<'a>>,
    pub(crate) groups: &'a [Expr<'a>],
    pub(crate) order: &'a [SortKey<'a>],
    pub(crate) limit: Option<u64>,
}

/// `item AS alias`
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Aliased<'a, T> {
    pub(crate) item: T,
    pub(crate) alias: Option<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Table<'a> {
    Named(&'a str),
    Query(&'a Select<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SortKey<'a> {
    pub(crate) value: Expr<'a>,
    pub(crate) is_descending: bool,
    pub(crate) nulls: Option<Nulls>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Nulls {
    First,
    Last,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Expr<'a> {
    /// `*`
    Everything,
    Null,
    Number(&'a str),
    Text(&'a str),
    /// `name` or `table.name`
    Column(&'a [&'a str]),
    Call(&'a str, &'a [Expr<'a>]),
    Query(&'a Select<'a>),
    Not(&'a Expr<'a>),
    Negate(&'a Expr<'a>),
    IsNull(&'a Expr<'a>),
    Binary(&'a Expr<'a>, Operator, &'a Expr<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Operator {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
}

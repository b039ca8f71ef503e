//! A grammar as it was written, with locations. The notation and yacc readers both produce it.
//!
//! Rust code (types, actions, patterns, paths) is never parsed here: a [`Code`] only
//! says where it is.

use crate::values::diagnostic::Span;
use crate::values::grammar::{Algorithm, Associativity, Dialect};

/// A whole grammar.
#[derive(Clone, Debug, Default)]
pub struct File {
    /// The kind of source.
    pub dialect: Dialect,
    /// The directives, in order.
    pub directives: Vec<Directive>,
    /// The rules, in order. A name may head several.
    pub rules: Vec<Rule>,
    /// The two sides of a text file's own `S' -> S`, which is then not among the rules.
    pub augmented: Option<(Name, Name)>,
    /// Whether the reader skipped something that it could not read. Later passes then keep quiet
    /// about what may only seem to be missing.
    pub damaged: bool,
}

/// A run of whole Rust token trees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code(pub Span);

/// A word, or the text of a literal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// The text.
    pub text: String,
    /// Where it stands.
    pub span: Span,
}

/// `pub Name<Params>: Type -> alternatives;`
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its doc comments, as attributes.
    pub docs: Option<Code>,
    /// `pub` or `pub(..)`, which makes it a start symbol.
    pub visibility: Option<Code>,
    /// Its `%inline`.
    pub inline: Option<Span>,
    /// Its name.
    pub name: Name,
    /// A template's parameters.
    pub parameters: Vec<Name>,
    /// The type of its value.
    pub value_type: Option<Code>,
    /// For each mention of a parameter in the type, that parameter's position.
    pub parameters_in_type: Vec<usize>,
    /// Its alternatives.
    pub alternatives: Vec<Alternative>,
}

/// One right-hand side.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Its symbols and repetitions. Literal brackets are terminals like any other.
    pub elements: Vec<Element>,
    /// What follows `%prec`.
    pub precedence: Option<Symbol>,
    /// The block after `=>`, braces included.
    pub action: Option<Code>,
    /// Its symbols, or the `->` or `|` before it if it has none.
    pub span: Span,
}

/// A part of an alternative.
#[derive(Clone, Debug)]
pub enum Element {
    /// `Expr` or `$x:Expr`
    Symbol(Option<Binding>, Symbol),
    /// `$( ... ),*`
    Repetition(Repetition),
}

impl Element {
    /// The bindings of `elements`, at any depth, in the order written.
    pub fn bindings(elements: &[Element]) -> Vec<&Binding> {
        let mut bindings = Vec::new();
        for element in elements {
            match element {
                Element::Symbol(binding, _) => bindings.extend(binding),
                Element::Repetition(repetition) => {
                    let alternatives = repetition.alternatives.iter();
                    bindings.extend(alternatives.flat_map(|it| Self::bindings(it)));
                }
            }
        }
        bindings
    }

    /// The symbols of `elements`, at any depth and with separators, in the order written.
    pub fn symbols(elements: &[Element]) -> Vec<&Symbol> {
        let mut symbols = Vec::new();
        for element in elements {
            match element {
                Element::Symbol(_, symbol) => symbols.push(symbol),
                Element::Repetition(repetition) => {
                    let alternatives = repetition.alternatives.iter();
                    symbols.extend(alternatives.flat_map(|it| Self::symbols(it)));
                    symbols.extend(&repetition.separator);
                }
            }
        }
        symbols
    }
}

/// The `$x:` or `$mut x:` before a symbol.
#[derive(Clone, Debug)]
pub struct Binding {
    /// The variable.
    pub name: Name,
    /// Whether it is `mut`.
    pub mutable: bool,
}

/// A symbol, not yet resolved.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// What was written.
    pub kind: SymbolKind,
    /// Where it stands.
    pub span: Span,
}

/// The ways to write a [`Symbol`].
#[derive(Clone, Debug)]
pub enum SymbolKind {
    /// A rule, a token, a template's parameter or, if undeclared and without capitals, a literal.
    Word(String),
    /// Quoted text, a number or a run of punctuation.
    Literal(String),
    /// `Comma<Expr>`
    Instance(Name, Vec<Symbol>),
    /// `$error`
    Error,
    /// `$caught`: the same terminal, with the error as its value.
    Caught,
    /// The end of input: in a yacc file, the token numbered 0.
    End,
    /// Stands where the reader reported an error. Later passes do not judge its alternative.
    Unreadable,
}

/// `$( a | b ),*`
#[derive(Clone, Debug)]
pub struct Repetition {
    /// The alternatives between the parentheses.
    pub alternatives: Vec<Vec<Element>>,
    /// What stands between items.
    pub separator: Option<Symbol>,
    /// How many items there may be.
    pub count: Count,
    /// From the `$` to the operator, or to the `)` if there is none.
    pub span: Span,
}

/// The operator of a [`Repetition`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Count {
    /// No operator: exactly one of the alternatives.
    One,
    /// `?`
    AtMostOne,
    /// `*`
    Any,
    /// `+`
    AtLeastOne,
}

impl Count {
    /// The operator.
    pub fn sign(self) -> &'static str {
        match self {
            Self::One => "",
            Self::AtMostOne => "?",
            Self::Any => "*",
            Self::AtLeastOne => "+",
        }
    }

    /// Whether there may be more than one item.
    pub fn is_list(self) -> bool {
        matches!(self, Self::Any | Self::AtLeastOne)
    }
}

/// `%word ...;`
#[derive(Clone, Debug)]
pub struct Directive {
    /// What it says.
    pub kind: DirectiveKind,
    /// From the `%` to the end.
    pub span: Span,
}

/// The directives.
#[derive(Clone, Debug)]
pub enum DirectiveKind {
    /// `%algorithm lalr;`
    Algorithm(Algorithm),
    /// `%left + -;`, `%right`, `%nonassoc` or `%precedence`
    Precedence(Associativity, Vec<Symbol>),
    /// `%expect 1;`
    Expect(usize),
    /// `%expect_rr 2;`
    ExpectReduceReduce(usize),
    /// `%token Name ...;`
    Token(TokenDeclaration),
    /// `%pattern Digit = r"regex";`
    Pattern(Name, Name),
    /// `%skip r"regex";` or `%skip Comment = r"regex";`
    Skip(Option<Name>, Regex),
    /// `%skip none;`
    SkipNone,
    /// `%ignore_case;`
    IgnoreCase,
    /// `%bytes;`
    Bytes,
    /// `%fallback Ident = get set;`
    Fallback(Name, Vec<Symbol>),
    /// `%contextual Regex >>;`
    Contextual(Vec<Symbol>),
    /// `%adjacent Text Close;`
    Adjacent(Vec<Symbol>),
    /// `%implied Semi before "}";`
    Implied(Symbol, Vec<Symbol>),
    /// `%layout Newline Indent Dedent except ( );`
    Layout(Box<[Symbol; 3]>, Vec<Symbol>),
    /// `%extern Tok<'input>;`
    Extern(Code),
    /// `%error MyError;`
    Error(Code),
    /// `%lexer_error LexError;`
    LexerError(Code),
    /// `%label Expr = "an expression";`
    Label(Vec<Symbol>, Name),
    /// `%generics <'a, T: Trait>;`, with any `where` clause after the `>`.
    Generics(Code),
    /// `%param arena: &'a Arena;`
    Param(Name, Code),
    /// `%max_depth 10000;`
    MaxDepth(usize),
    /// A yacc file's `%start`. The notation uses `pub` instead.
    Start(Vec<Name>),
}

/// What follows `%token`.
#[derive(Clone, Debug)]
pub struct TokenDeclaration {
    /// A word or, with `%extern`, a literal too.
    pub symbol: Symbol,
    /// With `%extern`, the type of `$value`.
    pub value_type: Option<Code>,
    /// What it matches.
    pub definition: TokenDefinition,
}

/// What a declared token matches.
#[derive(Clone, Debug)]
pub enum TokenDefinition {
    /// Its own name.
    Placeholder,
    /// Text.
    Regex(Regex),
    /// One of the user's tokens: a Rust pattern, in which `$value` may stand.
    Pattern(Code),
}

/// `r"regex"` or `r"regex" => path`
#[derive(Clone, Debug)]
pub struct Regex {
    /// The regex and its literal.
    pub source: Name,
    /// The function that says how much more to take.
    pub callback: Option<Code>,
}

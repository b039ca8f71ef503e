//! The syntax of Python 3.12, after chapters 2 and 10 of its language reference.

use super::arena::{Arena, at, extended};
use super::ast::{Comparator::*, Operator::*, UnaryOperator::*};
use super::ast::{Constant as C, ExprKind as E, PatternKind as P, StatementKind as S, *};
use super::{checks, literals};

slr::slr_grammar! {
    %algorithm lalr;
    %param arena: &'input Arena;

    // ---- Tokens

    %skip none;
    %skip r"[ \t\f]+";
    %skip Comment = r"#[^\r\n]*";
    %skip r"\\\r?\n(?=[\s\S])";
    %layout Newline Indent Dedent except ( ) [ ] { } FieldOpen "}";

    %token Name = r"[_\p{XID_Start}]\p{XID_Continue}*";

    // The soft keywords. One token of lookahead settles `case` and `type`, but not `match`.
    %fallback Name = case type;
    %token Match = r"match\b" => checks::starts_match_statement;
    %contextual Match;

    %pattern Digits = r"[0-9](_?[0-9])*";
    %pattern Point = r"(?&Digits)?\.(?&Digits)|(?&Digits)\.";
    %pattern Exponent = r"[eE][+-]?(?&Digits)";
    %token Integer = r"(?&Digits)|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[[:xdigit:]])+";
    %token Float = r"(?&Point)(?&Exponent)?|(?&Digits)(?&Exponent)";
    %token Imaginary = r"((?&Point)|(?&Digits))(?&Exponent)?[jJ]";

    %pattern Escaped = r"\\(\r\n|[\s\S])";
    %pattern Quoted = r#"(?x)
          " ([^"\\\n] | (?&Escaped))+ " | """ ("{0,2} ([^"\\] | (?&Escaped)))* """ | "" (?!")
        | ' ([^'\\\n] | (?&Escaped))+ ' | ''' ('{0,2} ([^'\\] | (?&Escaped)))* ''' | '' (?!')"#;
    %token String = r"[rRuU]?(?&Quoted)";
    %token Bytes = r"([bB][rR]?|[rR][bB])(?&Quoted)";

    // An f-string has `"` or `'`, once or thrice, and each has its own opener, text and closer.
    %pattern F = "[fF]";                      %pattern Rf = "[rR][fF]|[fF][rR]";
    %token FQuote = r#"(?&F)""#;              %token FTick = "(?&F)'";
    %token FQuotes = r#"(?&F)"{3}"#;          %token FTicks = "(?&F)'{3}";
    %token RfQuote = r#"(?&Rf)""#;            %token RfTick = "(?&Rf)'";
    %token RfQuotes = r#"(?&Rf)"{3}"#;        %token RfTicks = "(?&Rf)'{3}";
    // What is inside is a token only where the parser can take it. So the lexer needs no modes,
    // and a field may hold any expression, with any quotes.
    %token Quote = "\"";                      %token Tick = "'";
    %token Quotes = r#""{3}"#;                %token Ticks = "'{3}";
    %token QuoteText = r#"[^{}\\"\n]+"#;      %token TickText = r"[^{}\\'\n]+";
    %token QuotesText = r#"[^{}\\"]+|""#;     %token TicksText = r"[^{}\\']+|'";
    %token Escape = r#"\\(N\{[^{}"'\n]*\}|[0-7]+|[xuU][[:xdigit:]]*|\r\n|[^{}])?"#;
    %token RawEscape = r"\\(\r\n|[^{}])?";
    %token DoubledBrace = r"\{\{|\}\}";
    %token FieldOpen = r"\{";
    %token Conversion = r"![sra]\b";
    %adjacent Quote Quotes Tick Ticks QuoteText QuotesText TickText TicksText
              Escape RawEscape DoubledBrace FieldOpen;

    %precedence NoPlace;    %precedence ,;
    %left "|";    %left ^;    %left &;    %left << >>;    %left + -;    %left * / "//" % @;
    %precedence Unary;    %right **;

    %label Name = "a name";                   %label Newline = "the end of the line";
    %label Indent = "an indented block";      %label Dedent = "the end of the block";
    %label OneString OneBytes = "a string";   %label Integer Float Imaginary = "a number";
    %label String Bytes = "a string";
    %label FQuote = "`f\"`";                  %label FQuotes = "`f\"\"\"`";
    %label FTick = "`f'`";                    %label FTicks = "`f'''`";
    %label RfQuote = "`rf\"`";                %label RfQuotes = "`rf\"\"\"`";
    %label RfTick = "`rf'`";                  %label RfTicks = "`rf'''`";
    %label Quote = "`\"`";                    %label Quotes = "`\"\"\"`";
    %label Tick = "`'`";                      %label Ticks = "`'''`";
    %label Match = "`match`";                 %label Conversion = "a conversion";
    %label QuoteText QuotesText TickText TicksText Escape RawEscape DoubledBrace FieldOpen = "text";
    %label Simple Compound = "a statement";   %label Subpattern Pattern Closed = "a pattern";
    %label StarExpr Element Value Named Expr Disjunction Conjunction Inversion Operand Primary
         = "an expression";
    %label Operator Comparator Augmented or and = "an operator";

    // ---- Statements

    /// A whole file.
    pub(crate) Module: Block<'input> -> $($all:Lines)? => { arena.list(all.unwrap_or_default()) };

    Lines: Vec<Statement<'input>>
        -> First<Compound>
         | $mut all:Lines $next:Compound => { all.push(next); all }
         | $all:OpenLine $(";")? Newline;
    OpenLine: Vec<Statement<'input>>
        -> First<At<Simple>>
         | $mut all:Lines $next:At<Simple> => { all.push(next); all }
         | $mut all:OpenLine ";" $next:At<Simple> => { all.push(next); all };

    Block: Block<'input>
        -> : Newline Indent $all:Lines Dedent => { arena.list(all) }
         | : $($all:At<Simple>);+ $(";")? Newline => { arena.list(all) };

    Simple: StatementKind<'input>
        -> $value:Outermost => { S::Expr(value) }
         | $($targets:Assignee =)+ $value:Outermost => { S::Assign(arena.list(targets), value) }
         | $target:Single $how:Augmented $value:Value => { S::AugAssign(target, how, value) }
         | $target:Single : $hint:Expr $(= $value:Value)? => { S::AnnAssign(target, hint, value) }
         | type $name:Node<Variable<Name>> $generics:Generics = $value:Expr
           => { S::TypeAlias(name, generics, value) }
         | pass => { S::Pass } | break => { S::Break } | continue => { S::Continue }
         | return $($value:Exprs)? => { S::Return(value) }
         | raise $($error:Expr $(from $cause:Expr)?)? => { S::Raise(error, cause.flatten()) }
         | assert $test:Expr $(, $message:Expr)? => { S::Assert(test, message) }
         | del $targets:Commas<Deleted> => { S::Delete(targets) }
         | global $($names:At<Name>),+ => { S::Global(arena.list(names)) }
         | nonlocal $($names:At<Name>),+ => { S::Nonlocal(arena.list(names)) }
         | import $($names:Alias<Path>),+ => { S::Import(arena.list(names)) }
         | from $source:Source import $names:Imports
           => { S::ImportFrom(arena.one(ImportFrom { level: source.0, module: source.1, names })) };

    // Only the last token of `a, (b, c) = ` shows that it is no value. So `Places` starts both,
    // and it takes any tuple or list in brackets, which an action then looks into.
    Assignee: Expr<'input> -> Assigned<Place> | Assigned<Node<PlaceTuple>>;
    Outermost: Expr<'input> -> Value | Node<ValueTuple>;
    %inline PlaceTuple: ExprKind<'input>
        -> $mut all:Places $($last:Place)? => { all.extend(last); E::Tuple(arena.list(all)) };
    %inline ValueTuple: ExprKind<'input>
        -> $mut all:Places $($rest:Commas<StarExpr>)?
           => { all.extend(rest.unwrap_or_default()); E::Tuple(arena.list(all)) };
    Places: Vec<Expr<'input>> -> $($all:Places)? $next:Place , => { extended(all, next) };
    %inline Place: Expr<'input>
        -> Assignable | * $it:Assignable => { arena.expr(span!(), E::Starred(it)) };
    Targets: Expr<'input> -> Target | Node<Tuple<Target>>;
    Target: Expr<'input> -> Assigned<Assignable> | Starred<Assigned<Assignable>>;
    %inline Assigned<X>: X -> $it:X => {
        checks::assigned(it).inspect_err(|fault| span!(Err) = fault.span.range())?
    };
    Single: Expr<'input> -> $it:Assignable => { checks::single(it)? };
    Deleted: Expr<'input> -> $it:Assignable => {
        checks::deleted(it).inspect_err(|fault| span!(Err) = fault.span.range())?
    };

    Source: (usize, &'input [Name<'input>])
        -> $module:Path => { (0, module) }
         | $($dots:Dots)+ $($module:Path)? => { (dots.iter().sum(), module.unwrap_or_default()) };
    Dots: usize -> . => { 1 } | ... => { 3 };
    Path: &'input [Name<'input>] -> $($names:At<Name>).+ => { arena.list(names) };
    Member: &'input [Name<'input>] -> $name:At<Name> => { arena.list([name]) };
    Imports: &'input [Spanned<Alias<'input>>]
        -> $($names:Alias<Member>),+ => { arena.list(names) }
         | ( Commas<Alias<Member>> )
         | * => { arena.list([at(span!(), Alias { path: &[], name: None })]) };
    Alias<X>: Spanned<Alias<'input>>
        -> $path:X $(as $name:At<Name>)? => { at(span!(), Alias { path, name }) };

    Compound: Statement<'input>
        -> At<If<if>> | At<Control>
         | $decorators:Decorators $it:Function
           => { at(span!(it), S::Function(arena.one(Function { decorators, ..it }))) }
         | $decorators:Decorators $it:Class
           => { at(span!(it), S::Class(arena.one(Class { decorators, ..it }))) };

    If<Keyword>: StatementKind<'input>
        -> Keyword $test:Named $body:Block $otherwise:Elif
           => { S::If(arena.one(Guarded { test, body, otherwise })) };
    Elif: Block<'input> -> $nested:At<If<elif>> => { arena.list([nested]) } | Else;
    Else: Block<'input> -> else Block | => { &[] };

    Control: StatementKind<'input>
        -> while $test:Named $body:Block $otherwise:Else
           => { S::While(arena.one(Guarded { test, body, otherwise })) }
         | $is_async:Async for $target:Targets in $iterable:Exprs $body:Block $otherwise:Else
           => { S::For(arena.one(For { is_async, target, iterable, body, otherwise })) }
         | $is_async:Async with $items:WithItems $body:Block
           => { S::With(arena.one(With { is_async, items: arena.list(items), body })) }
         | try $body:Block $rest:Handlers => { S::Try(arena.one(Try { body, ..rest })) }
         | Match $subject:Subject : Newline Indent $($cases:Case)+ Dedent
           => { S::Match(subject, arena.list(cases)) };
    %inline Async: bool -> async => { true } | => { false };

    // Parentheses around the items are those of a tuple, until an `as` says otherwise.
    WithItems: Vec<WithItem<'input>>
        -> $($items:WithItem),+ => { checks::without_parentheses(items) }
         | ( $($($before:Element),+ ,)? $item:Bound $(, $($after:WithItem),+)? $(,)? )
           => { checks::with_items(before.unwrap_or_default(), item, after.unwrap_or_default())? };
    WithItem: WithItem<'input> -> $manager:Expr => { WithItem { manager, target: None } } | Bound;
    Bound: WithItem<'input>
        -> $manager:Expr as $target:Target => { WithItem { manager, target: Some(target) } };

    Handlers: Try<'input>
        -> finally $finally:Block => { Try { finally, ..Try::default() } }
         | $($all:At<Except>)+ $rest:Ending => { Try { handlers: arena.list(all), ..rest } }
         | $($all:At<ExceptStar>)+ $rest:Ending
           => { Try { handlers: arena.list(all), is_star: true, ..rest } };
    Except: Handler<'input>
        -> except Handler | except $body:Block => { Handler { class: None, name: None, body } };
    ExceptStar: Handler<'input> -> except * Handler;
    Handler: Handler<'input>
        -> $class:Expr $(as $name:At<Name>)? $body:Block
           => { Handler { class: Some(class), name, body } };
    Ending: Try<'input>
        -> $otherwise:Else $(finally $finally:Block)?
           => { Try { otherwise, finally: finally.unwrap_or_default(), ..Try::default() } };

    // ---- Definitions

    %inline Decorators: Exprs<'input> -> $(@ $all:Named Newline)* => { arena.list(all) };

    Function: Function<'input>
        -> $is_async:Async def $name:At<Name> $generics:Generics
           ( $parameters:Parameters<Annotated<Expr>, Annotated<StarExpr>> )
           $("->" $returns:Expr)? $body:Block
           => { Function { decorators: &[], is_async, name, generics, parameters, returns, body } };

    Class: Class<'input>
        -> class $name:At<Name> $generics:Generics $($bases:Arguments)? $body:Block
           => { Class { decorators: &[], name, generics, bases: bases.unwrap_or_default(), body } };

    Generics: TypeParameters<'input> -> [ Commas<At<Generic>> ] | => { &[] };
    Generic: TypeParameter<'input>
        -> $name:Name $(: $bound:Expr)? => { TypeParameter::TypeVar(name, bound) }
         | * $name:Name => { TypeParameter::TypeVarTuple(name) }
         | ** $name:Name => { TypeParameter::ParamSpec(name) };

    /// Parameters come in stages, each of which extends the one before. `X` is one parameter, and
    /// `Star` the one after a `*`.
    Parameters<X, Star>: &'input [Parameter<'input>]
        -> $($all:NamedParameters<X, Star> $(,)?)? => { arena.list(all.unwrap_or_default()) }
         | $($all:NamedParameters<X, Star> ,)? ** $last:X $(,)?
           => { arena.list(extended(all, last.of_kind(ParameterKind::Keywords))) };
    %inline NamedParameters<X, Star>: Vec<X> -> Positional<X> | KeywordOnly<X, Star>;
    %inline Positional<X>: Vec<X> -> Required<X> | Optional<X>;
    Required<X>: Vec<X> -> First<X> | Next<Required<X>, X> | Slash<Required<X>>;
    Optional<X>: Vec<X>
        -> First<Default<X>> | Next<Required<X>, Default<X>> | Next<Optional<X>, Default<X>>
         | Slash<Optional<X>>;
    KeywordOnly<X, Star>: Vec<X>
        -> $($all:Positional<X> ,)? * $next:Star
           => { extended(all, next.of_kind(ParameterKind::Variadic)) }
         | $($all:Positional<X> ,)? * , $next:AfterStar<X> => { extended(all, next) }
         | Next<KeywordOnly<X, Star>, AfterStar<X>>;
    %inline Slash<List>: List -> $all:List , / => { checks::positional_only(all)? };
    AfterStar<X>: X
        -> $it:X $(= $default:Expr)?
           => { Parameter { default, ..it.of_kind(ParameterKind::KeywordOnly) } };
    Default<X>: X -> $it:X = $default:Expr => { Parameter { default: Some(default), ..it } };
    Annotated<X>: Parameter<'input>
        -> Bare
         | $it:Bare : $annotation:X
           => { Parameter { annotation: Some(annotation), span: span!().into(), ..it } };
    Bare: Parameter<'input> -> $name:At<Name> => { Parameter::named(name) };

    // ---- Patterns

    /// The rest of the first line of a `match` statement. The space before it reads as an indent.
    pub(super) MatchHeader -> $(Indent)? Subject : Newline;
    Subject: Expr<'input> -> Named | Node<Tuple<Element>>;

    Case: Case<'input>
        -> case $pattern:Patterns $(if $guard:Named)? $body:Block
           => { Case { pattern, guard, body } };
    Patterns: Pattern<'input> -> Pattern | At<Sequence>;
    Sequence: PatternKind<'input> -> $all:WithComma<Subpattern> => { P::Sequence(all) };
    Subpattern: Pattern<'input> -> Pattern | * $name:Capture => { at(span!(), P::Star(name)) };

    Pattern: Pattern<'input>
        -> Choice | $it:Choice as $name:Binding => { at(span!(), P::As(arena.one(it), name)) };
    Choice: Pattern<'input>
        -> Closed | $all:Several<Closed, "|"> => { at(span!(), P::Or(arena.list(all))) };
    Closed: Pattern<'input> -> At<ClosedKind> | ( Pattern );
    ClosedKind: PatternKind<'input>
        -> $value:Compared => { P::Value(value) }
         | $value:Singleton => { P::Singleton(value) }
         | $name:Capture => { P::Capture(name) }
         | ( Sequence )
         | ( ) => { P::Sequence(&[]) }
         | [ $($all:Commas<Subpattern>)? ] => { P::Sequence(all.unwrap_or_default()) }
         | { $($all:Commas<Keyed>)? } => { P::Mapping(all.unwrap_or_default(), None) }
         | { $($($all:Keyed),+ ,)? ** $rest:Binding $(,)? }
           => { P::Mapping(arena.list(all.unwrap_or_default()), Some(rest)) }
         | $class:Reference ( $($all:Attributes $(,)?)? )
           => { P::Class(class, arena.list(all.unwrap_or_default())) };

    Capture: Option<&'input str> -> $name:Name => { (name != "_").then_some(name) };
    Binding: &'input str -> $name:Capture => { name.ok_or("cannot use `_` as a target")? };
    Keyed: (Expr<'input>, Pattern<'input>)
        -> $key:Compared : $pattern:Pattern => { (key, pattern) }
         | $key:Literal<Singleton> : $pattern:Pattern => { (key, pattern) };
    %inline Attributes: Vec<Attribute<'input>> -> $(ByPosition),+ | ByNames;
    ByNames: Vec<Attribute<'input>>
        -> $($($all:ByPosition),+ ,)? $next:ByName => { extended(all, next) }
         | Next<ByNames, ByName>;
    ByPosition: Attribute<'input> -> $it:Pattern => { (None, it) };
    ByName: Attribute<'input> -> $name:Name = $it:Pattern => { (Some(name), it) };

    Compared: Expr<'input>
        -> Node<Strings> | Node<Attribute<Reference>> | Signed<Real> | Signed<ImaginaryPart>
         | $real:Signed<Real> $sign:Sign $imaginary:Literal<ImaginaryPart>
           => { arena.expr(span!(), E::Binary(real, sign, imaginary)) };
    Signed<X>: Expr<'input>
        -> Literal<X> | - $it:Literal<X> => { arena.expr(span!(), E::Unary(USub, it)) };
    %inline Literal<X>: Expr<'input> -> Node<Constant<X>>;
    Reference: Expr<'input> -> Node<Variable<Name>> | Node<Attribute<Reference>>;

    // ---- Expressions, from the loosest to the tightest

    Value: Expr<'input> -> Exprs | Node<Yield>;
    Yield: ExprKind<'input>
        -> yield $($value:Exprs)? => { E::Yield(value) }
         | yield from $value:Expr => { E::YieldFrom(value) };

    Exprs: Expr<'input> -> StarExpr | Node<Tuple<StarExpr>>;
    StarExpr: Expr<'input> -> Expr | Starred<Operand>;
    Element: Expr<'input> -> Named | Starred<Operand>;

    Named: Expr<'input>
        -> Expr
         | $name:Node<Variable<Word>> := $it:Expr => { arena.expr(span!(), E::Walrus(name, it)) };

    Expr: Expr<'input>
        -> Disjunction
         | $body:Disjunction if $test:Disjunction else $otherwise:Expr
           => { arena.expr(span!(), E::Conditional(body, test, otherwise)) }
         | lambda $parameters:Parameters<Bare, Bare> : $body:Expr
           => { arena.expr(span!(), E::Lambda(parameters, body)) };

    Disjunction: Expr<'input>
        -> Conjunction
         | $all:Several<Conjunction, or> => { arena.expr(span!(), E::Or(arena.list(all))) };
    Conjunction: Expr<'input>
        -> Inversion
         | $all:Several<Inversion, and> => { arena.expr(span!(), E::And(arena.list(all))) };
    Inversion: Expr<'input>
        -> Operand
         | $first:Operand $($rest:Comparison)+
           => { arena.expr(span!(), E::Compare(first, arena.list(rest))) }
         | not $it:Inversion => { arena.expr(span!(), E::Unary(Not, it)) };
    Comparison: (Comparator, Expr<'input>) -> $how:Comparator $right:Operand => { (how, right) };

    Operand: Expr<'input>
        -> Primary
         | $left:Operand $operator:Operator $right:Operand
           => { arena.expr(span!(), E::Binary(left, operator, right)) }
         | $operator:UnaryOperator $it:Operand %prec Unary
           => { arena.expr(span!(), E::Unary(operator, it)) }
         | await $it:Primary => { arena.expr(span!(), E::Await(it)) };

    Primary: Expr<'input> -> Assignable %prec NoPlace | Node<Unassignable> | Generator;

    Assignable: Expr<'input>
        -> Node<Variable<Word>> | Node<Attribute<Primary>> | Node<AssignableKind>
         | ( $it:$(Named | Node<Yield>) ) => { arena.parenthesized(it) }
         | ( $($all:WithComma<Element>)? )
           => { arena.parenthesized(arena.expr(span!(), E::Tuple(all.unwrap_or_default()))) };
    %inline AssignableKind: ExprKind<'input>
        -> $value:Primary [ $index:Index ] => { E::Subscript(value, index) }
         | [ $($all:Commas<Element>)? ] => { E::List(all.unwrap_or_default()) };

    %inline Unassignable: ExprKind<'input>
        -> Constant<Singleton> | Constant<Real> | Constant<ImaginaryPart> | Strings
         | ... => { E::Constant(C::Ellipsis) }
         | $callee:Primary $arguments:Arguments => { E::Call(callee, arguments) }
         | $callee:Primary $only:Generator
           => { E::Call(callee, arena.list([Argument::Positional(only)])) }
         | { $($all:Commas<Entry>)? } => { E::Dict(all.unwrap_or_default()) }
         | { $all:Commas<Element> } => { E::Set(all) }
         | [ $it:Named $clauses:Clauses ] => { E::ListComprehension(it, clauses) }
         | { $it:Named $clauses:Clauses } => { E::SetComprehension(it, clauses) }
         | { $key:Expr : $value:Expr $clauses:Clauses }
           => { E::DictComprehension(arena.one((key, value)), clauses) };

    Entry: Entry<'input>
        -> $key:Expr : $it:Expr => { (Some(key), it) } | ** $it:Operand => { (None, it) };

    Generator: Expr<'input>
        -> ( $it:Named $clauses:Clauses ) => { arena.expr(span!(), E::Generator(it, clauses)) };
    Clauses: &'input [Clause<'input>] -> $($all:Clause)+ => { arena.list(all) };
    Clause: Clause<'input>
        -> $is_async:Async for $target:Targets in $iterable:Disjunction $(if $tests:Disjunction)*
           => { Clause { is_async, target, iterable, conditions: arena.list(tests) } };

    Index: Expr<'input>
        -> Slice | Node<Tuple<Dimension>>
         | $only:Starred<Expr> => { arena.expr(span!(), E::Tuple(arena.list([only]))) };
    Dimension: Expr<'input> -> Slice | Starred<Expr>;
    Slice: Expr<'input>
        -> Named
         | $($lower:Expr)? : $($upper:Expr)? $(: $($step:Expr)?)?
           => { arena.expr(span!(), E::Slice(lower, upper, step.flatten())) };

    /// Arguments come in stages too: no `x` may follow a `k=x`, and no `*x` a `**x`.
    Arguments: &'input [Argument<'input>]
        -> ( $($all:AnyStage $(,)?)? ) => { arena.list(all.unwrap_or_default()) };
    %inline AnyStage: Vec<Argument<'input>> -> Unnamed | Keywords | Mappings;
    Unnamed: Vec<Argument<'input>>
        -> First<Given<Named>> | First<Iterable>
         | Next<Unnamed, Given<Named>> | Next<Unnamed, Iterable>;
    Keywords: Vec<Argument<'input>>
        -> First<Keyword> | Next<Unnamed, Keyword> | Next<Keywords, Keyword>
         | Next<Keywords, Iterable>;
    Mappings: Vec<Argument<'input>>
        -> First<Mapping> | Next<Unnamed, Mapping> | Next<Keywords, Mapping>
         | Next<Mappings, Mapping> | Next<Mappings, Keyword>;
    %inline Given<X>: Argument<'input> -> $value:X => { Argument::Positional(value) };
    Iterable: Argument<'input> -> Given<Starred<Expr>>;
    Keyword: Argument<'input>
        -> $name:Word = $it:Expr => { Argument::Keyword(arena.one(at(span!(), (Some(name), it)))) };
    Mapping: Argument<'input>
        -> ** $it:Expr => { Argument::Keyword(arena.one(at(span!(), (None, it)))) };

    /// A name at the start of an expression. There `type` may also start a statement.
    %inline Word: &'input str -> Name | $word:"type";
    %inline Variable<X>: ExprKind<'input> -> $name:X => { E::Name(name) };
    %inline Constant<X>: ExprKind<'input> -> $value:X => { E::Constant(value) };
    %inline Tuple<X>: ExprKind<'input> -> $all:WithComma<X> => { E::Tuple(all) };
    %inline Attribute<X>: ExprKind<'input>
        -> $value:X . $name:At<Name> => { E::Attribute(value, arena.one(name)) };
    Starred<X>: Expr<'input> -> * $value:X => { arena.expr(span!(), E::Starred(value)) };

    // ---- Literals

    %inline Singleton: Constant<'input>
        -> "None" => { C::None } | "True" => { C::Bool(true) } | "False" => { C::Bool(false) };
    %inline Real: Constant<'input>
        -> $text:Integer => { literals::integer(text)? }
         | $text:Float => { C::Float(literals::float(text)?) };
    %inline ImaginaryPart: Constant<'input>
        -> $text:Imaginary => { C::Imaginary(literals::float(&text[..text.len() - 1])?) };

    %inline Strings: ExprKind<'input>
        -> OneString
         | $first:OneString $($rest:OneString)+ => { literals::concatenated(first, &rest, arena) }
         | $($all:OneBytes)+ => { E::Constant(C::Bytes(arena.list(all.concat()))) };
    OneBytes: &'input [u8] -> $text:Bytes => { literals::bytes(text, arena)? };
    OneString: ExprKind<'input>
        -> $text:String => { E::Constant(C::String(literals::string(text, arena)?)) }
         | $pieces:FString<FQuote, RfQuote, QuoteText, Quote> => { E::FString(pieces) }
         | $pieces:FString<FQuotes, RfQuotes, QuotesText, Quotes> => { E::FString(pieces) }
         | $pieces:FString<FTick, RfTick, TickText, Tick> => { E::FString(pieces) }
         | $pieces:FString<FTicks, RfTicks, TicksText, Ticks> => { E::FString(pieces) };

    FString<F, Rf, Plain, Close>: &'input [Piece<'input>]
        -> F $($all:Part<Plain, Decoded> | $all:Brace)* Close => { arena.list(all.concat()) }
         | Rf $($all:Part<Plain, Raw> | $all:Brace)* Close => { arena.list(all.concat()) };
    Part<Plain, Backslash>: &'input [Piece<'input>]
        -> Verbatim<Plain> | Backslash
         | FieldOpen $value:Value $($equals:"=")? $rest:FieldEnd<Plain, Backslash> => {
               let value = checks::field(value, rest.1)?;
               let echo = equals.map(|_| (span!().start + 1..span!(rest).start).into());
               let (conversion, format) = rest;
               let field = Field { value, echo, conversion, format, span: span!().into() };
               arena.list([Piece::Field(arena.one(field))])
           };
    FieldEnd<Plain, Backslash>: (Option<char>, Option<&'input [Piece<'input>]>)
        -> $($conversion:Conversion)? $($format:Format<Part<Plain, Backslash>>)? "}"
           => { (conversion.and_then(|it| it.chars().last()), format) };
    /// In `f"{x:=5}"` it is `=5`.
    %inline Format<X>: &'input [Piece<'input>]
        -> : $($all:X)* => { arena.list(all.concat()) }
         | := $($all:X)* => { arena.list([&[Piece::Text("=")], &*all.concat()].concat()) };
    Brace: &'input [Piece<'input>] -> $two:DoubledBrace => { arena.list([Piece::Text(&two[1..])]) };
    Decoded: &'input [Piece<'input>] -> $text:Escape => { literals::decoded(text, arena)? };
    Raw: &'input [Piece<'input>] -> Verbatim<RawEscape>;
    Verbatim<X>: &'input [Piece<'input>] -> $text:X => { literals::verbatim(text, arena) };

    // ---- Operators

    /// Inlined, so that each operator lends the operation its own precedence.
    %inline Operator: Operator
        -> Sign               | * => { Mult }       | @ => { MatMult }
         | / => { Div }       | % => { Mod }        | ** => { Pow }       | "//" => { FloorDiv }
         | & => { BitAnd }    | "|" => { BitOr }    | ^ => { BitXor }
         | << => { LShift }   | >> => { RShift };
    %inline Sign: Operator -> + => { Add } | - => { Sub };
    UnaryOperator: UnaryOperator -> + => { UAdd } | - => { USub } | ~ => { Invert };
    Augmented: Operator
        -> += => { Add }      | -= => { Sub }       | *= => { Mult }      | @= => { MatMult }
         | /= => { Div }      | %= => { Mod }       | **= => { Pow }      | "//=" => { FloorDiv }
         | &= => { BitAnd }   | "|=" => { BitOr }   | ^= => { BitXor }
         | <<= => { LShift }  | >>= => { RShift };
    Comparator: Comparator
        -> == => { Eq }       | != => { NotEq }     | is => { Is }        | is not => { IsNot }
         | < => { Lt }        | <= => { LtE }       | > => { Gt }         | >= => { GtE }
         | in => { In }       | not in => { NotIn };

    // ---- Spans and lists

    %inline At<X>: Spanned<X> -> $node:X => { at(span!(), node) };
    %inline Node<X>: Expr<'input> -> $kind:X => { arena.expr(span!(), kind) };

    %inline First<X>: Vec<X> -> $first:X => { extended(None, first) };
    %inline Next<List, X>: List -> $mut all:List , $next:X => { all.push(next); all };
    %inline Commas<X>: &'input [X] -> $($all:X),+ $(,)? => { arena.list(all) };
    /// A list with a comma in it, which makes a tuple.
    WithComma<X>: &'input [X]
        -> $($mut all:X),+ , $($last:X)? => { all.extend(last); arena.list(all) };
    /// Two or more.
    Several<X, Separator>: Vec<X>
        -> $first:X Separator $next:X => { vec![first, next] }
         | $mut all:Several<X, Separator> Separator $next:X => { all.push(next); all };
}

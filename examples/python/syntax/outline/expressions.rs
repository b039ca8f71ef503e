//! The lines of expressions, parameters and arguments.

use super::super::ast::{ExprKind as E, ParameterKind as K, *};
use super::line::{Line, line};

pub(super) fn expression<'a>(kind: &ExprKind<'a>, text: &'a str) -> Line<'a> {
    let comprehension =
        |head: Line<'a>, clauses: &[Clause<'a>]| head.all("generators", clauses.iter().map(clause));
    match *kind {
        E::Name(name) => line("Name").says("id", name),
        E::Constant(value) => line("Constant").says("value", constant(value)),
        E::FString(pieces) => joined(pieces, text),
        E::Attribute(value, name) => line("Attribute")
            .says("attr", name.node)
            .one("value", value),
        E::Subscript(value, index) => line("Subscript").one("value", value).one("slice", index),
        E::Slice(lower, upper, step) => line("Slice")
            .all("lower", lower)
            .all("upper", upper)
            .all("step", step),
        E::Call(callee, all) => arguments(line("Call").one("func", callee), "args", all),
        E::Starred(value) => line("Starred").one("value", value),
        E::Tuple(all) => line("Tuple").all("elts", all),
        E::List(all) => line("List").all("elts", all),
        E::Set(all) => line("Set").all("elts", all),
        E::Dict(all) => line("Dict")
            .all("keys", all.iter().filter_map(|it| it.0))
            .all("values", all.iter().map(|it| it.1)),
        E::Generator(it, all) => comprehension(line("GeneratorExp").one("elt", it), all),
        E::ListComprehension(it, all) => comprehension(line("ListComp").one("elt", it), all),
        E::SetComprehension(it, all) => comprehension(line("SetComp").one("elt", it), all),
        E::DictComprehension((key, value), all) => {
            comprehension(line("DictComp").one("key", key).one("value", value), all)
        }
        E::Unary(operator, operand) => line("UnaryOp")
            .says("op", format_args!("{operator:?}"))
            .one("operand", operand),
        E::Binary(left, operator, right) => line("BinOp")
            .says("op", format_args!("{operator:?}"))
            .one("left", left)
            .one("right", right),
        E::Compare(left, rest) => line("Compare")
            .lists("ops", rest.iter().map(|it| format!("{:?}", it.0)))
            .one("left", left)
            .all("comparators", rest.iter().map(|it| it.1)),
        E::And(all) => line("BoolOp").says("op", "And").all("values", all),
        E::Or(all) => line("BoolOp").says("op", "Or").all("values", all),
        E::Conditional(body, test, otherwise) => line("IfExp")
            .one("test", test)
            .one("body", body)
            .one("orelse", otherwise),
        E::Lambda(all, body) => line("Lambda")
            .one("args", parameters(all))
            .one("body", body),
        E::Walrus(name, value) => line("NamedExpr").one("target", name).one("value", value),
        E::Await(value) => line("Await").one("value", value),
        E::Yield(value) => line("Yield").all("value", value),
        E::YieldFrom(value) => line("YieldFrom").one("value", value),
    }
}

/// As a Python literal, in ASCII.
pub(super) fn constant(value: Constant<'_>) -> String {
    let float = |value: f64| format!("{value:?}").replace("inf", "1e999");
    match value {
        Constant::None => "None".into(),
        Constant::Ellipsis => "...".into(),
        Constant::Bool(true) => "True".into(),
        Constant::Bool(false) => "False".into(),
        Constant::Integer(value) => value.to_string(),
        Constant::BigInteger(text) => text.into(),
        Constant::Float(value) => float(value),
        Constant::Imaginary(value) => float(value) + "j",
        Constant::Bytes(bytes) => format!("b'{}'", bytes.escape_ascii()),
        Constant::String(pieces) => format!("'{}'", String::from_iter(pieces.iter().map(escaped))),
    }
}

pub(super) fn arguments<'a>(head: Line<'a>, field: &'static str, all: &[Argument<'a>]) -> Line<'a> {
    let (mut positional, mut keywords) = (Vec::new(), Vec::new());
    for argument in all {
        match *argument {
            Argument::Positional(value) => positional.push(value),
            Argument::Keyword(&Spanned {
                node: (name, value),
                span,
            }) => {
                keywords.push(
                    line("keyword")
                        .lists("arg", name)
                        .one("value", value)
                        .at(span),
                );
            }
        }
    }
    head.all(field, positional).all("keywords", keywords)
}

pub(super) fn parameters<'a>(all: &'a [Parameter<'a>]) -> Line<'a> {
    let of_kind = |kind| all.iter().filter(move |it| it.kind == kind);
    let named = |kind| {
        of_kind(kind).map(|it| {
            let head = line("arg").says("arg", it.name.node);
            head.all("annotation", it.annotation).at(it.span)
        })
    };
    let defaults = |kind| of_kind(kind).filter_map(|it| it.default);
    line("arguments")
        .all("posonlyargs", named(K::PositionalOnly))
        .all("args", named(K::Ordinary))
        .all("vararg", named(K::Variadic))
        .all("kwonlyargs", named(K::KeywordOnly))
        .all("kw_defaults", defaults(K::KeywordOnly))
        .all("kwarg", named(K::Keywords))
        .all("defaults", defaults(K::PositionalOnly))
        .all("defaults", defaults(K::Ordinary))
}

fn clause<'a>(it: &Clause<'a>) -> Line<'a> {
    line("comprehension")
        .says("is_async", u8::from(it.is_async))
        .one("target", it.target)
        .one("iter", it.iterable)
        .all("ifs", it.conditions)
}

/// All the text between two fields is one constant, which has no span.
fn joined<'a>(pieces: &[Piece<'a>], text: &'a str) -> Line<'a> {
    let mut whole = line("JoinedStr");
    for run in pieces.split_inclusive(|it| matches!(it, Piece::Field(_))) {
        let field = match run.last() {
            Some(Piece::Field(field)) => Some(field),
            _ => None,
        };
        let echo = field.and_then(|it| it.echo);
        let echo = echo.map(|span| text[span.range()].replace("\r\n", "\n"));
        let echo = echo.as_deref().map(Piece::Text);
        let value = String::from_iter(run.iter().chain(&echo).map(escaped));
        let value =
            (!value.is_empty()).then(|| line("Constant").says("value", format!("'{value}'")));
        whole = whole
            .all("values", value)
            .all("values", field.map(|it| formatted(it, text)));
    }
    whole
}

fn formatted<'a>(field: &Field<'a>, text: &'a str) -> Line<'a> {
    let implied = (field.echo.is_some() && field.format.is_none()).then_some('r');
    let conversion = field.conversion.or(implied).map_or(-1, |it| it as i32);
    line("FormattedValue")
        .says("conversion", conversion)
        .one("value", field.value)
        .all("format_spec", field.format.map(|it| joined(it, text)))
        .at(field.span)
}

fn escaped(piece: &Piece<'_>) -> String {
    let character = |it: char| match u8::try_from(it) {
        Ok(byte) => byte.escape_ascii().to_string(),
        Err(_) => format!("\\U{:08x}", u32::from(it)),
    };
    match piece {
        Piece::Text(text) => text.chars().map(character).collect(),
        Piece::Surrogate(code) => format!("\\u{code:04x}"),
        Piece::Named(name) => format!("\\N{{{name}}}"),
        Piece::Field(_) => String::new(),
    }
}

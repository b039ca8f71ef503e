//! The lines of statements and patterns.

use super::super::ast::{PatternKind as P, StatementKind as S, *};
use super::expressions::{arguments, constant, parameters};
use super::line::{Line, line};

pub(super) fn statement<'a>(kind: &StatementKind<'a>) -> Line<'a> {
    let maybe_async = |is_async, kind| {
        line(format_args!(
            "{}{kind}",
            if is_async { "Async" } else { "" }
        ))
    };
    match *kind {
        S::Expr(value) => line("Expr").one("value", value),
        S::Assign(targets, value) => line("Assign").all("targets", targets).one("value", value),
        S::AugAssign(target, operator, value) => line("AugAssign")
            .says("op", format_args!("{operator:?}"))
            .one("target", target)
            .one("value", value),
        S::AnnAssign(target, annotation, value) => {
            let is_simple = matches!(target.kind, ExprKind::Name(_)) && target.parentheses == 0;
            line("AnnAssign")
                .says("simple", u8::from(is_simple))
                .one("target", target)
                .one("annotation", annotation)
                .all("value", value)
        }
        S::TypeAlias(name, generics, value) => line("TypeAlias")
            .one("name", name)
            .all("type_params", generics.iter().map(generic))
            .one("value", value),
        S::Pass => line("Pass"),
        S::Break => line("Break"),
        S::Continue => line("Continue"),
        S::Return(value) => line("Return").all("value", value),
        S::Raise(error, cause) => line("Raise").all("exc", error).all("cause", cause),
        S::Assert(test, message) => line("Assert").one("test", test).all("msg", message),
        S::Delete(targets) => line("Delete").all("targets", targets),
        S::Global(names) => line("Global").lists("names", names.iter().map(|it| it.node)),
        S::Nonlocal(names) => line("Nonlocal").lists("names", names.iter().map(|it| it.node)),
        S::Import(names) => line("Import").all("names", names.iter().map(alias)),
        S::ImportFrom(it) => line("ImportFrom")
            .lists("module", dotted(it.module))
            .says("level", it.level)
            .all("names", it.names.iter().map(alias)),
        S::If(it) => guarded("If", it),
        S::While(it) => guarded("While", it),
        S::For(it) => maybe_async(it.is_async, "For")
            .one("target", it.target)
            .one("iter", it.iterable)
            .all("body", it.body)
            .all("orelse", it.otherwise),
        S::With(it) => maybe_async(it.is_async, "With")
            .all("items", it.items.iter().map(with_item))
            .all("body", it.body),
        S::Try(it) => line(if it.is_star { "TryStar" } else { "Try" })
            .all("body", it.body)
            .all("handlers", it.handlers.iter().map(handler))
            .all("orelse", it.otherwise)
            .all("finalbody", it.finally),
        S::Match(subject, cases) => line("Match")
            .one("subject", subject)
            .all("cases", cases.iter().map(case)),
        S::Function(it) => maybe_async(it.is_async, "FunctionDef")
            .says("name", it.name.node)
            .one("args", parameters(it.parameters))
            .all("body", it.body)
            .all("decorator_list", it.decorators)
            .all("returns", it.returns)
            .all("type_params", it.generics.iter().map(generic)),
        S::Class(it) => arguments(line("ClassDef"), "bases", it.bases)
            .says("name", it.name.node)
            .all("body", it.body)
            .all("decorator_list", it.decorators)
            .all("type_params", it.generics.iter().map(generic)),
    }
}

pub(super) fn pattern<'a>(kind: &PatternKind<'a>) -> Line<'a> {
    match *kind {
        P::Value(value) => line("MatchValue").one("value", value),
        P::Singleton(value) => line("MatchSingleton").says("value", constant(value)),
        P::Capture(name) => line("MatchAs").lists("name", name),
        P::Star(name) => line("MatchStar").lists("name", name),
        P::As(inner, name) => line("MatchAs").says("name", name).one("pattern", inner),
        P::Or(all) => line("MatchOr").all("patterns", all),
        P::Sequence(all) => line("MatchSequence").all("patterns", all),
        P::Mapping(all, rest) => line("MatchMapping")
            .lists("rest", rest)
            .all("keys", all.iter().map(|it| it.0))
            .all("patterns", all.iter().map(|it| &it.1)),
        P::Class(class, all) => {
            let (unnamed, named) = all.split_at(all.partition_point(|it| it.0.is_none()));
            line("MatchClass")
                .lists("kwd_attrs", named.iter().filter_map(|it| it.0))
                .one("cls", class)
                .all("patterns", unnamed.iter().map(|it| &it.1))
                .all("kwd_patterns", named.iter().map(|it| &it.1))
        }
    }
}

fn guarded<'a>(kind: &str, it: &Guarded<'a>) -> Line<'a> {
    let head = line(kind).one("test", it.test);
    head.all("body", it.body).all("orelse", it.otherwise)
}

fn alias<'a>(it: &Spanned<Alias<'a>>) -> Line<'a> {
    line("alias")
        .says("name", dotted(it.node.path).unwrap_or("*".into()))
        .lists("asname", it.node.name.map(|it| it.node))
        .at(it.span)
}

fn dotted(path: &[Name<'_>]) -> Option<String> {
    let names = Vec::from_iter(path.iter().map(|it| it.node));
    (!names.is_empty()).then(|| names.join("."))
}

fn with_item<'a>(it: &WithItem<'a>) -> Line<'a> {
    let head = line("withitem").one("context_expr", it.manager);
    head.all("optional_vars", it.target)
}

fn handler<'a>(it: &Spanned<Handler<'a>>) -> Line<'a> {
    line("ExceptHandler")
        .lists("name", it.node.name.map(|it| it.node))
        .all("type", it.node.class)
        .all("body", it.node.body)
        .at(it.span)
}

fn case<'a>(it: &'a Case<'a>) -> Line<'a> {
    let head = line("match_case").one("pattern", &it.pattern);
    head.all("guard", it.guard).all("body", it.body)
}

fn generic<'a>(it: &Spanned<TypeParameter<'a>>) -> Line<'a> {
    let (kind, name, bound) = match it.node {
        TypeParameter::TypeVar(name, bound) => ("TypeVar", name, bound),
        TypeParameter::TypeVarTuple(name) => ("TypeVarTuple", name, None),
        TypeParameter::ParamSpec(name) => ("ParamSpec", name, None),
    };
    line(kind)
        .says("name", name)
        .all("bound", bound)
        .at(it.span)
}

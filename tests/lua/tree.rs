//! The shape of the syntax tree, and its spans.

use crate::syntax::ChunkParser;
use crate::syntax::ast::*;

fn parse(text: &str) -> Block<'_> {
    ChunkParser::new().parse(text).unwrap()
}

fn only_statement(text: &str) -> StatementKind<'_> {
    let [statement] = parse(text).try_into().unwrap();
    statement.node
}

fn texts<'a, T>(text: &'a str, nodes: &[Spanned<T>]) -> Vec<&'a str> {
    nodes.iter().map(|it| &text[it.span.clone()]).collect()
}

/// `expression` with `«»` around each operation, cut from the text by the spans of the tree.
fn grouped(expression: &str) -> String {
    fn write(text: &str, expr: &Expr) -> String {
        let Spanned { node, span } = expr;
        match node {
            ExprKind::Unary(_, operand) => {
                let sign = &text[span.start..operand.span.start];
                format!("«{sign}{}»", write(text, operand))
            }
            ExprKind::Binary(binary) => {
                let Binary { left, right, .. } = &**binary;
                let sign = &text[left.span.end..right.span.start];
                format!("«{}{sign}{}»", write(text, left), write(text, right))
            }
            _ => text[span.clone()].to_owned(),
        }
    }
    let text = format!("return {expression}");
    let StatementKind::Return(values) = only_statement(&text) else {
        panic!("{text}");
    };
    write(&text, &values[0])
}

/// The table in section 3.4.8 of the manual, loosest first.
const LEVELS: [&str; 12] = [
    "or",
    "and",
    "< > <= >= ~= ==",
    "|",
    "~",
    "&",
    "<< >>",
    "..",
    "+ -",
    "* / // %",
    "",
    "^",
];
const UNARY_LEVEL: usize = 10;

fn operators() -> impl Iterator<Item = (usize, &'static str)> {
    let levels = LEVELS.iter().enumerate();
    levels.flat_map(|(level, signs)| signs.split_whitespace().map(move |sign| (level, sign)))
}

#[test]
fn every_pair_of_operators_groups_as_the_manual_says() {
    for (level, x) in operators() {
        for (next_level, y) in operators() {
            let to_the_right = level < next_level || x == y && ["..", "^"].contains(&x);
            let expected = match to_the_right {
                true => format!("«a {x} «b {y} c»»"),
                false => format!("««a {x} b» {y} c»"),
            };
            assert_eq!(grouped(&format!("a {x} b {y} c")), expected);
        }
        for sign in ["-", "not", "#", "~"] {
            let expected = match level > UNARY_LEVEL {
                true => format!("«{sign} «a {x} b»»"),
                false => format!("««{sign} a» {x} b»"),
            };
            assert_eq!(grouped(&format!("{sign} a {x} b")), expected);
        }
    }
    assert_eq!(grouped("a ^ -b ^ c * d"), "««a ^ «-«b ^ c»»» * d»");
    assert_eq!(grouped("-f(x).y * (a + b)"), "««-f(x).y» * (a + b)»");
}

#[test]
fn a_parenthesis_continues_whatever_can_be_called() {
    for (text, statements) in [
        ("a = b\n(c)()", &["a = b\n(c)()"][..]),
        ("f()\n(c)()", &["f()\n(c)()"]),
        ("a = -(b)\n(c)()", &["a = -(b)\n(c)()"]),
        ("f();(c)()", &["f()", ";", "(c)()"]),
        ("a = 's'\n(c)()", &["a = 's'", "(c)()"]),
        ("local a\n(c)()", &["local a", "(c)()"]),
    ] {
        assert_eq!(texts(text, &parse(text)), statements);
    }
}

#[test]
fn spans_leave_out_comments_and_white_space() {
    let text = " --[[a]] local x --b\n do --c\n end\t::l:: return --d\n";
    let expected = ["local x", "do --c\n end", "::l::", "return"];
    assert_eq!(texts(text, &parse(text)), expected);
}

#[test]
fn a_call_holds_its_callee_method_and_arguments() {
    let text = "a.b[1]:m{ [k] = 1; n = [[s]], ... }";
    let StatementKind::Call(call) = only_statement(text) else {
        panic!("not a call");
    };
    assert_eq!(call.callee.span, 0..6);
    assert_eq!(texts(text, call.method.as_slice()), ["m"]);
    let ExprKind::Variable(Variable::Index(index)) = &call.callee.node else {
        panic!("not an index");
    };
    assert!(matches!(&index.0.node, ExprKind::Variable(Variable::Member(it)) if it.1.node == "b"));
    assert_eq!(index.1.node, ExprKind::Numeral("1"));

    let ExprKind::Table(fields) = &call.arguments[0].node else {
        panic!("not a table");
    };
    assert_eq!(texts(text, fields), ["[k] = 1", "n = [[s]]", "..."]);
    assert!(matches!(&fields[0].node, Field::Keyed(key, _) if key.span == (11..12)));
    assert!(matches!(&fields[1].node, Field::Named(_, it) if it.node == ExprKind::String("[[s]]")));
    assert!(matches!(&fields[2].node, Field::Positional(it) if it.node == ExprKind::Varargs));
}

#[test]
fn a_function_holds_its_name_parameters_and_body() {
    let text = "function a.b:c(d, e, ...) f() return d end";
    let StatementKind::Function(name, function) = only_statement(text) else {
        panic!("not a function");
    };
    assert_eq!(texts(text, &name.path), ["a", "b"]);
    assert_eq!(texts(text, name.method.as_slice()), ["c"]);
    assert_eq!(texts(text, &function.parameters), ["d", "e"]);
    assert!(function.is_variadic);
    assert_eq!(texts(text, &function.body), ["f()", "return d"]);
}

#[test]
fn branches_loops_and_locals_keep_their_parts_in_order() {
    let text = "if a then f() elseif b then else g() end";
    let StatementKind::If(branches, Some(otherwise)) = only_statement(text) else {
        panic!("not an `if` with an `else`");
    };
    let parts = branches
        .iter()
        .map(|it| (&it.condition.span, it.body.len()));
    assert!(parts.eq([(&(3..4), 1), (&(21..22), 0)]));
    assert_eq!(texts(text, &otherwise), ["g()"]);

    let text = "for i = 1, 2, 3 do end";
    let StatementKind::NumericFor(it) = only_statement(text) else {
        panic!("not a numeric `for`");
    };
    let bounds = [it.start, it.limit, it.step.unwrap()];
    assert_eq!(texts(text, &bounds), ["1", "2", "3"]);

    let text = "local a, b <const> = nil, true";
    let StatementKind::Local(names, values) = only_statement(text) else {
        panic!("not a `local`");
    };
    let attributes = names.into_iter().map(|it| it.attribute.map(|it| it.node));
    assert!(attributes.eq([None, Some("const")]));
    assert_eq!(texts(text, &values), ["nil", "true"]);
}

//! The Python example.

#[path = "../support/corpus.rs"]
mod corpus;
mod cpython;
#[path = "../../slr-core/tests/support/random.rs"]
mod random;
#[path = "../../examples/python/syntax/mod.rs"]
mod syntax;
mod verdicts;

use slr::ErrorKind;
use syntax::{Arena, ModuleParser, outline, source_text};

/// The outline of a file, or its first error.
fn outline_of(file: &[u8]) -> Result<String, String> {
    let text = source_text(file).map_err(|fault| fault.reason)?;
    let (arena, mut out) = (Arena::default(), Vec::new());
    let module = ModuleParser::new().parse(&text, &arena);
    outline(module.map_err(|it| it.to_string())?, &text, &mut out).unwrap();
    Ok(String::from_utf8(out).unwrap())
}

/// The text that each error of `recover` points at.
fn blamed(text: &str) -> Vec<&str> {
    let (_, errors) = syntax::recover(text, &Arena::default());
    errors.iter().map(|error| &text[error.span()]).collect()
}

#[test]
fn a_tree_has_the_kinds_values_and_spans_of_cpython() {
    let file = "match (m):\n  case [1, *_] if not a < -b ** 2: type = f'\\x41{d[\"k\"]!r:>{w}}'\n";
    let expected = "\
body: Match 1:0-2:64
  subject: Name id=m 1:7-1:8
  cases: match_case
    pattern: MatchSequence 2:7-2:14
      patterns: MatchValue 2:8-2:9
        value: Constant value=1 2:8-2:9
      patterns: MatchStar 2:11-2:13
    guard: UnaryOp op=Not 2:18-2:33
      operand: Compare ops=Lt 2:22-2:33
        left: Name id=a 2:22-2:23
        comparators: UnaryOp op=USub 2:26-2:33
          operand: BinOp op=Pow 2:27-2:33
            left: Name id=b 2:27-2:28
            right: Constant value=2 2:32-2:33
    body: Assign 2:35-2:64
      targets: Name id=type 2:35-2:39
      value: JoinedStr 2:42-2:64
        values: Constant value='A'
        values: FormattedValue conversion=114 2:48-2:63
          value: Subscript 2:49-2:55
            value: Name id=d 2:49-2:50
            slice: Constant value='k' 2:51-2:54
          format_spec: JoinedStr
            values: Constant value='>'
            values: FormattedValue conversion=-1 2:59-2:62
              value: Name id=w 2:60-2:61
";
    assert_eq!(outline_of(file.as_bytes()).unwrap(), expected);
}

#[test]
fn every_error_is_reported() {
    let text = "a = 1 +* 2\nif a:\n    f(1, 2 3)\nelse:\n    b = [1, , 2]\nprint(a) $\n";
    assert_eq!(blamed(text), ["*", "3", ",", "$"]);
}

#[test]
fn two_errors_in_an_f_string_are_two_at_their_places() {
    assert_eq!(blamed("s = f'a {b c} d {f\"{e + / 2}\"} g'\n"), ["c", "/"]);
}

#[test]
fn an_unclosed_bracket_is_one_error() {
    assert_eq!(
        blamed("def f():\n    x = g(1,\n        2\n    return x\n\ny = 3\n").len(),
        1
    );
}

#[test]
fn no_inserted_token_undoes_the_indentation_of_the_first_line() {
    let (_, errors) = syntax::recover("  x = 1\n", &Arena::default());
    let repairs = Vec::from_iter(errors.iter().flat_map(slr::Error::repairs));
    assert_eq!(
        Vec::from_iter(repairs.iter().map(|it| it.to_string())),
        ["delete an indented block"]
    );
}

#[test]
fn a_bad_target_is_blamed_and_not_its_statement() {
    assert_eq!(blamed("a, [b, f(c)], d = e\n"), ["f(c)"]);
    assert_eq!(blamed("del (a, *b)\n"), ["*b"]);
}

#[test]
fn an_action_does_not_blame_what_a_repair_made() {
    assert_eq!(blamed("[a, f(b c)] = 1\n"), ["c"]);
    assert_eq!(blamed("f(a, b c)\n[a, g()] = 1\n"), ["c", "g()"]);
}

#[test]
fn messages_speak_of_python() {
    for (text, message) in [
        (
            "x = 1 +\n",
            "expected an expression, found the end of the line",
        ),
        ("if x:\ny\n", "expected an indented block"),
        ("def 1(): pass\n", "expected a name, found `1`"),
        ("match x:\n  case +: pass\n", "expected a pattern"),
        (
            "match x +:\n  case 1: pass\n",
            "expected an expression, found `:`",
        ),
        ("x := 1\n", "found `:=`"),
        ("[a, f()] = 1\n", "cannot assign to a function call"),
        ("'\\x4'\n", "truncated `\\xXX` escape"),
    ] {
        let error = outline_of(text.as_bytes()).unwrap_err();
        assert!(error.contains(message), "{text}: {error}");
    }
}

#[test]
fn a_file_that_is_no_text_is_refused_at_its_place() {
    for (file, before) in [
        (&b"a\n'\xc3\xa9\xff'"[..], "a\n'é"),
        (b"a = 1\n\0", "a = 1\n"),
        (b"# coding: ascii\n'\xe9'", "# coding: ascii\n'"),
    ] {
        assert_eq!(source_text(file).unwrap_err().before, before);
    }
}

#[test]
fn long_chains_take_no_stack_and_deep_nesting_is_refused() {
    let kind = |text: String| {
        let arena = Arena::default();
        ModuleParser::new()
            .parse(&text, &arena)
            .err()
            .map(|it| it.kind())
    };
    for link in ["+a", " or a", "<a", "()", ".a", "[1]", ",a", ";a", "=a"] {
        assert_eq!(kind(format!("a{}", link.repeat(20_000))), None, "{link}");
    }
    for opening in ["(", "[", "-", "not ", "lambda:", "f'{"] {
        assert_eq!(
            kind(opening.repeat(20_000)),
            Some(ErrorKind::TooDeep),
            "{opening}"
        );
    }
    let nested = |depth| format!("{}a{} = 1", "(".repeat(depth), ",)".repeat(depth));
    assert_eq!(kind(nested(200)), None);
    let deepest = Vec::from_iter(0..20_000).partition_point(|&it| kind(nested(it)).is_none());
    assert_eq!(kind(nested(deepest)), Some(ErrorKind::TooDeep));
}

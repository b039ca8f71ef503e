//! The TOML example.

mod corners;
#[path = "../support/corpus.rs"]
mod corpus;
#[path = "../../slr-core/tests/support/random.rs"]
mod random;
mod suite;
#[path = "../../examples/toml/syntax/mod.rs"]
mod syntax;

use syntax::DocumentParser;
use syntax::tree::Kind;

/// The tree of a file as it prints, or its first error.
fn printed(file: &[u8]) -> Result<String, String> {
    let text = str::from_utf8(file).map_err(|it| it.to_string())?;
    let document = DocumentParser::new().parse(text);
    document
        .map(|it| it.to_string())
        .map_err(|it| it.to_string())
}

#[test]
fn each_value_is_decoded() {
    for (written, value) in [
        (
            r#""a\t\"\\\u00e9\U0001F600 # b""#,
            r#""a\u0009\"\\é😀 # b""#,
        ),
        (
            "\"\"\"\r\na\r\n\"\"b \\ \n\n  c\"\"\"\"\"",
            r#""a\u000A\"\"b c\"\"""#,
        ),
        (r"'\n'", r#""\\n""#),
        ("'''\n'a''''", r#""'a'""#),
        (
            "[+1_000, -0, 0xdead_BEEF, 0o17, 0b11]",
            "[1000, 0, 3735928559, 15, 3]",
        ),
        ("-9223372036854775808", "-9223372036854775808"),
        (
            "[1e0_2, -0.0, 1_0.5E-01, +inf, -nan]",
            "[100.0, -0.0, 1.05, inf, nan]",
        ),
        (
            "2000-02-29t23:59:60.1234567891z",
            "2000-02-29T23:59:60.123456789+00:00",
        ),
        ("1979-05-27 07:32:00-00:30", "1979-05-27T07:32:00-00:30"),
        ("[1979-05-27 , 07:32:00.5]", "[1979-05-27, 07:32:00.5]"),
        (
            "[[true], [[]], # a\n\n false\n,\n]",
            "[[true], [[]], false]",
        ),
        (
            "{ a.b = 1, a.c = {}, '' = 2 }",
            r#"{"a" = {"b" = 1, "c" = {}}, "" = 2}"#,
        ),
    ] {
        let file = format!("k = {written}");
        assert_eq!(
            printed(file.as_bytes()),
            Ok(format!(r#"{{"k" = {value}}}"#))
        );
    }
}

#[test]
fn what_looks_like_a_value_is_a_key_where_a_key_can_stand() {
    let file = "\u{feff}3.14 = 3.14\ntrue = true\n[1979-05-27 . inf]\n-1 = { 0x1 = -1 }";
    let tree =
        r#"{"3" = {"14" = 3.14}, "true" = true, "1979-05-27" = {"inf" = {"-1" = {"0x1" = -1}}}}"#;
    assert_eq!(printed(file.as_bytes()).unwrap(), tree);
}

#[test]
fn headers_build_tables_and_arrays_of_them() {
    let file = "[a.b]\nc = 1\n[a]\nd.e = 2\n[a.d.f]\n[[g]]\n[g.h]\n[[g]]\n[[g.h]]\n";
    let tree =
        r#"{"a" = {"b" = {"c" = 1}, "d" = {"e" = 2, "f" = {}}}, "g" = [{"h" = {}}, {"h" = [{}]}]}"#;
    assert_eq!(printed(file.as_bytes()).unwrap(), tree);
}

#[test]
fn each_fault_is_blamed_at_its_place() {
    for (text, blamed) in [
        ("a = 1\n'a' = 2", "'a'"),
        ("a.b = 1\n[\"a\"]", "\"a\""),
        ("[a.b]\n[a]\n'b'.c = 1", "'b'"),
        ("a = {}\n['a'.b]", "'a'"),
        ("a = []\n[['a']]", "'a'"),
        ("[[a]]\n['a']", "'a'"),
        ("a = { b = {}, 'b'.c = 1 }", "'b'"),
        ("a = 9223372036854775808", "9223372036854775808"),
        ("a = 1900-02-29", "1900-02-29"),
        ("a = 24:00:00", "24:00:00"),
        ("a = 2000-01-01T00:00:00+24:00", "2000-01-01T00:00:00+24:00"),
        (r#"a = "\uD800""#, r#""\uD800""#),
        ("a = { b = 1, }", "}"),
        ("a = 1 # \x7f", "\x7f"),
        ("a = 1\rb = 2", "\r"),
        ("[[a] ]", "]"),
    ] {
        let error = DocumentParser::new().parse(text).unwrap_err();
        assert_eq!(&text[error.span()], blamed, "{text}: {error}");
    }
}

#[test]
fn every_syntax_error_is_reported() {
    let text = "a = \nb = [1 2]\nc = 3\n[d\ne = 4\n";
    let (_, errors) = DocumentParser::new().recover(text);
    let blamed = Vec::from_iter(errors.iter().map(|error| &text[error.span()]));
    assert_eq!(blamed, ["\n", "2", "\n"]);
    assert!(errors[0].to_string().starts_with("expected a value"));
}

#[test]
fn a_large_table_finds_its_keys_and_keeps_their_spans() {
    let text = String::from_iter((0..100).map(|it| format!("k{it} = [{it}]\n")));
    let table = DocumentParser::new().parse(&text).unwrap();
    for number in 0..100 {
        let entry = &table.entries[table.position(&format!("k{number}")).unwrap()];
        assert!(matches!(entry.value.kind, Kind::Array(_)));
        assert_eq!(text[entry.value.span.clone()], format!("[{number}]"));
        assert!(printed(format!("{text}k{number} = 0").as_bytes()).is_err());
    }
}

#[test]
fn the_deepest_tree_is_safe_to_print_and_to_drop() {
    let shapes: [fn(usize) -> String; 4] = [
        |depth| format!("a = {}{}", "[".repeat(depth), "]".repeat(depth)),
        |depth| format!("a = {}1{}", "{a.a.a=".repeat(depth), "}".repeat(depth)),
        |depth| format!("[{0}a]\n{0}a = 1", "a.".repeat(depth)),
        |depth| format!("{0}a = 1\n{0}b = 1", "a.".repeat(depth)),
    ];
    for shape in shapes {
        let depths = Vec::from_iter(0..5000);
        let refused = depths.partition_point(|&depth| printed(shape(depth).as_bytes()).is_ok());
        assert!((128..1000).contains(&refused), "{refused}");
    }
}

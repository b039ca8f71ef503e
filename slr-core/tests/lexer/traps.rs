//! Lexers that misread some text get a warning that shows it, and their near neighbours get none.

use crate::messages::{Case, check};

#[rustfmt::skip]
const REGEX_IN_A_RULE: &[Case] = &[
    (r#"S -> $s:«r"[0-9]+"»"#, &["matches the text `[0-9]+`, and not \"1\"\nhelp: declare `%token Name = r\"[0-9]+\";`"]),
    (r##"S -> «r"\d"» «r"\w+"» «r#""[^"]*""#» «r"yes|no"» «r"(?i)if"» «r"\+"» «r"a+"»"##, &["a rule holds no regex"; 7]),
    (r#"S -> "[0-9]+" r"\section" r"\(" r"\[" r"\" r"[]" r"c++" r"||" r"\delta""#, &[]),
    ("S -> $(«[a-z]»)+ «[0-9]» «[a-z0-9_]»", &["or write `[ a - z ]`", "not \"1\"", "not \"a\""]),
    ("S -> «[a-z]+»", &["declare `%token Name = r\"[a-z]+\";`"]),
    ("S -> «[A-Z]» «[a-zA-Z_]*» «[0-9a-f]»", &["`%token Name = r\"[A-Z]\";`", "[a-zA-Z_]*", "[0-9a-f]"]),
    ("S -> [ a - z ] [e-t] [z-a] [a]; t -> x", &[]),
];

#[rustfmt::skip]
const TEXT_IN_A_TOKEN: &[Case] = &[
    (r#"%token T = «"."»; S -> T"#, &["`T` also matches \"?\"\nhelp: write `r\"\\.\"`"]),
    (r#"%token Dot = «r"."»; %token To = «r"..="»; S -> Dot To"#, &["any character"; 2]),
    (r#"%token T = «".text"»; %pattern P = «"a.b"»; %token U = "(?&P)"; S -> T U"#, &["\"?text\"", "\"a?b\""]),
    (r#"%token F = «r"[0-9]+.[0-9]+"»; S -> F"#, &[r#"write `r"[0-9]+\.[0-9]+"`"#]),
    (r#"%token Ap = «"<*>"»; %token Or = «"<|>"»; S -> Ap Or"#, &[r#"`r"<\*>"`"#, r#"`r"<\|>"`"#]),
    (r#"%token Plus = «"+"»; %token Or = «"||"»; S -> Plus Or"#, &[r#"`r"\+"`"#, r#"`r"\|\|"`"#]),
    (r#"%token Char = "'.'"; %token N = r"\d[.\d]|\d\.\d"; %token Any = r"."; S -> Char N Any"#, &[]),
    (r#"%token Dot = "(?<intended>.)"; S -> Dot"#, &[]),
];

#[rustfmt::skip]
const PHRASES: &[Case] = &[
    (r#"%token Id = "[a-z]+"; S -> Id is Id | Id «"is not"» Id"#, &["\"is nott\" is read as `\"is not\"` and then `t`"]),
    (r#"%ignore_case; %token Id = r"\w+"; S -> «"ORDER BY"» Id"#, &["`\"ORDER\" \"BY\"`, or declare `%token Name = r\"(?i)"]),
    ("%token Id = \"[а-я]+\"; S -> «\"если\u{a0}не\"» Id", &["and then `е`"]),
    (r#"%token Id = "[a-z]+"; %token IsNot = "is not"; S -> Id IsNot Id | Id is not Id"#, &[]),
    (r#"%token N = "[0-9]+"; S -> "turn on" N"#, &[]),
    (r#"%token Id = "[a-z]+"; S -> "dear sir," Id " a""#, &[]),
];

#[rustfmt::skip]
const OPERATORS: &[Case] = &[
    (r#"%token Int = «"-?[0-9]+"»; E -> E - Int | Int"#, &["`Int` swallows the operator `-`: in \"1-1\" it takes `-1`"]),
    (r#"%token N = «r"[+-]?\d+"»; %token Id = "[a-z]+"; E -> T R; R -> + T R | ; T -> N | Id"#, &["a rule for a prefix `+`"]),
    (r#"%token N = «r"-?\d+"»; E -> E Op N | N; Op -> * | -"#, &["operator `-`"]),
    (r#"%token Id = «"[a-z][a-z-]*"»; E -> E - Id | Id"#, &["in \"a-a\" it takes `a-a`"]),
    (r#"%token F = «r"\d+\.\d*"»; %token I = r"\d+"; E -> I .. I | F"#, &[r"texts that end in `.` an alternative of their own, and end only that one with `(?!\.)`"]),
    (r#"%token T = «"[a-z.]+"»; S -> S . T | T"#, &["in \"a.a\" it takes `a.a`\nhelp: take `.` out"]),
    (r#"%token R = «"/[^/]+/"»; %token Id = "[a-z]+"; E -> Id / Id / | Id R"#, &["do not let the token start"]),
    (r#"%token N = «"-?[0-9]+"»; %token Minus = "-"; E -> E Minus N | N"#, &["in \"1-1\""]),
    (r#"%token N = «"-?[0-9]+"»; %token Op = "[-+*]"; E -> E Op N | N"#, &["in \"1-1\""]),
    (r#"%token F = «r"\.\d+"»; %token I = r"\d+"; %token Id = "[a-z]+"; E -> Id . I | F"#, &["in \"a.1\""]),
    (r#"%token R = «"/[^/]+/"»; %token Id = "[a-z]+"; E -> E / Id | Id | R"#, &["`%contextual R;`"]),
    (r#"%token Op = "[-+!]+"; %token Id = "[a-z]+"; S -> $(Op | Id)*"#, &[]),
    (r#"%token Char = "'.'"; %token Id = "[a-z]+"; S -> Char | & "'" Id Id"#, &[]),
    (r#"%token Int = "(?<intended>-?[0-9]+)"; E -> E - Int | Int"#, &[]),
    (r#"%token Int = "-?[0-9]+"; %token Id = "[a-z]+"; S -> $(V)*; V -> Int | - V | Id"#, &[]),
    (r#"%token Int = "-?[0-9]+"; %token Id = "[a-z]+"; S -> Id - Id = Int"#, &[]),
    (r#"%token F = r"\d+\.(\d+|(?!\.))"; %token I = r"\d+"; E -> I .. I | E . I | F"#, &[]),
    (r#"%token N = r"\d+(e-?\d+)?"; %token Op = "[<>]="; E -> E - N | E < N | E Op N | N"#, &[]),
];

#[rustfmt::skip]
const SKIPS: &[Case] = &[
    (r#"%skip «r"\s+"»; S -> a "\n""#, &[r#"this `%skip` swallows `"\n"` in " \n""#]),
    (r#"%token Eol = r"\n"; %skip «r"[\r\n]+"»; S -> a Eol"#, &[r#"in "\r\n""#]),
    (r#"%token Eol = r"\r?\n"; %skip «r"[ \n]+"»; S -> a Eol"#, &["swallows `Eol`"]),
    (r#"%skip «r"[ \r]+"»; S -> a "\r\n""#, &[r#"in " \r\n""#]),
    (r##"%skip «r"#[^\n]*"»; S -> a "\r\n""##, &[r##"in "#a\r\n""##]),
    (r##"%skip Note = «r"#.*\n"»; S -> a "\n""##, &["`%skip Note` swallows"]),
    (r#"%token Doc = r"///[^\n]*"; %skip «r"//[^\n]*\n?"»; S -> Doc"#, &[r#"swallows `Doc` in "///\n""#]),
    (r#"%token Doc = r"///[^\r\n]*"; %skip «r"//.*"»; S -> Doc"#, &[r#"in "///\r\n""#]),
    (r##"%skip «"#.*"»; S -> "#if" a"##, &[r##"in "#if a""##]),
    (r#"%skip r"(?<intended>\s+)"; S -> a "\n""#, &[]),
    (r##"%token Eol = r"\r?\n"; %skip r"[ \t\r]+"; %skip "#.*"; %skip r"\\\r?\n"; S -> a Eol"##, &[]),
    (r#"%token Doc = r"///([^/\n].*)?"; %skip "//.*"; %skip r"(?s)/\*.*?\*/"; S -> Doc / * "\n" " ""#, &[]),
    (r##"%skip r"#[^\[].*"; S -> "#" [ a ]"##, &[]),
];

#[rustfmt::skip]
const CLOSERS: &[Case] = &[
    (r##"%token T = «r#"".*""#»; S -> T"##, &[r#"`T` runs on to the last closer, so it takes all of `"" a ""`"#]),
    (r#"%skip «r"(?s)/\*.*\*/"»; %token T = «r"'(\\.|.)+'"»; S -> T"#, &["`/**/ a /**/`", "lazy"]),
    (r#"%skip r"/\*.*?\*/"; %skip "//.*"; %token T = "'(''|[^'])*'"; %token U = "(?<intended><.*>)"; S -> T U"#, &[]),
];

#[rustfmt::skip]
const CASES: &[Case] = &[
    (r#"%ignore_case; S -> «"если"» «"École"»"#, &["\"ЕСЛИ\" is not `\"если\"`", "\"école\""]),
    (r#"%ignore_case; %token If = "если"; S -> If "→" "日本" | "да" | "ДА""#, &[]),
    (r#"%ignore_case; S -> «"straße"»"#, &["(?i)straße|STRASSE"]),
    (r#"S -> "если""#, &[]),
];

#[test]
fn a_regex_in_a_rule() {
    check(REGEX_IN_A_RULE);
}

#[test]
fn plain_text_in_a_token() {
    check(TEXT_IN_A_TOKEN);
}

#[test]
fn a_literal_of_several_words() {
    check(PHRASES);
}

#[test]
fn a_token_that_swallows_an_operator() {
    check(OPERATORS);
}

#[test]
fn a_skip_that_swallows_a_terminal() {
    check(SKIPS);
}

#[test]
fn a_repetition_that_passes_its_closer() {
    check(CLOSERS);
}

#[test]
fn ignoring_case_beyond_ascii() {
    check(CASES);
}

#[test]
fn a_contextual_token_is_no_trap() {
    for source in [
        r#"%token T = "-[0-9]+"; %token N = "[0-9]+"; E -> E - N | N | T"#,
        r#"%token T = "///.*"; %skip r"//.*\n?"; S -> T"#,
        r#"%token T = " {1,2}"; %skip r" +"; S -> T"#,
    ] {
        assert_eq!(crate::build(source, &[]).2.len(), 1);
        assert_eq!(crate::build(source, &["T"]).2, []);
    }
}

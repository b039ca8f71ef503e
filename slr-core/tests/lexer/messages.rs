//! Each error and warning about a pattern: where it is, what it says, and that nothing else is said.

use crate::build;

/// A grammar with `«` and `»` around the guilty tokens, and a part of each diagnostic's text.
pub(crate) type Case = (&'static str, &'static [&'static str]);

#[rustfmt::skip]
const PIECES: &[Case] = &[
    (r#"%token N = "(?&D)+"; %pattern D = "[0-9]"; S -> N"#, &[]),
    (r#"%token N = r"[(?&X)]\(?&"; S -> N %pattern"#, &[]),
    (r#"%pattern «Digit» = "0"; S -> s"#, &["the pattern `Digit` is unused"]),
    (r#"%pattern Digit = "0"; %token N = «"(?&Digt)"»; S -> N"#, &["did you mean `(?&Digit)`?"]),
    (r#"%token M = "m"; %token N = «"a(?&M)"»; S -> M N"#, &["no `%pattern M`\na(?&M)\n ^^^^^"]),
    (r#"%pattern A = «"a(?&A)?"»; %token N = "(?&A)"; S -> N"#, &["recursive: `A` uses `A`"]),
    (r#"%pattern A = "(?&B)"; %pattern B = «"(?&A)"»; S -> s"#, &["`A` uses `B` uses `A`"]),
    (r#"%pattern A = «"("»; %token M = "(?&A)"; %token N = "(?&A)"; S -> M N"#, &["unclosed group"]),
    (r#"%pattern A = r"\pL"; %token N = «"(?-u)(?&A)"»; S -> N"#, &["in a `%pattern` that it uses"]),
    (r#"%pattern A = "a"; «%pattern A = "b"»; %token N = "(?&A)"; S -> N"#, &["more than once"]),
    (r#"%pattern A = "a" => «f»; %token N = "(?&A)"; S -> N"#, &["calls no function"]),
    (r#"%pattern «"a"»; S -> s"#, &["write `%pattern Digit ="]),
    (r#"%pattern A = "a*"; %token N = «"(?&A)"»; S -> N"#, &["can match the empty string"]),
    (r#"%extern T; «%pattern A = "a"»; %token "s" = T::S; S -> s"#, &["cannot be used with `%extern`"]),
];

#[rustfmt::skip]
const TESTS: &[Case] = &[
    (r#"%token N = r"a(?=b)|c\b|d(e(?!f))?|g(?!h)(?!i)\b"; S -> N"#, &[]),
    (r#"%pattern E = "(?!y)"; %token N = r"x(?&E)|x(?&E)\b"; S -> N"#, &[]),
    (r#"%token N = «"(?!b)[a-z]"»; S -> N"#, &["only at the end of a regex\n(?!b)[a-z]\n^^^^^\n"]),
    (r#"%token N = «"(a(?!b))+"»; S -> N"#, &["only at the end"]),
    (r#"%token N = «r"\bif\b"»; S -> N"#, &["only at the end of a regex\n\\bif\\b\n^^\n"]),
    (r#"%pattern A = r"a\b"; %token N = «"(?&A)b"»; S -> N"#, &["only at the end"]),
    (r#"%token N = «"a(?=bc)"»; S -> N"#, &["`%contextual` and let a function decline it"]),
    (r#"%token N = «"(?<=a)b"»; %skip «"(?<!a)c"»; S -> N"#, &["`%adjacent`"; 2]),
    (r#"%token N = «"a$"»; S -> N"#, &[r"`(?=\n|$)` for the end of a line"]),
    (r#"%token N = «"(?=a)"»; S -> N"#, &["can match the empty string"]),
    (r#"%token N = «"a(?=b)(?=c)"»; S -> N"#, &["can match nothing"]),
    (r#"%token M = "a+"; %token N = «"a+(?=b)"»; S -> M N"#, &["`N` never wins"]),
    (r#"%token N = "a+(?=b)"; %token M = "a+"; S -> M N"#, &[]),
];

#[rustfmt::skip]
const SKIPS: &[Case] = &[
    (r#"%skip Note = "//.*"; %skip Note = "--.*"; %skip none = "_"; S -> s"#, &[]),
    (r#"%skip «N» = "//.*"; %token N = "n"; S -> N"#, &["both a token and skipped text"]),
    (r#"%skip Note = "//.*"; %skip «"///.*"»; S -> s"#, &["`%skip Note` takes the text"]),
    (r#"%extern T; «%skip Note = "a"»; %token "s" = T::S; S -> s"#, &["cannot be used with `%extern`"]),
];

#[test]
fn patterns_are_checked_where_they_are_written() {
    check(PIECES);
}

#[test]
fn a_test_is_of_one_character_and_at_the_end() {
    check(TESTS);
}

#[test]
fn skipped_text_may_have_a_name() {
    check(SKIPS);
}

pub(crate) fn check(cases: &[Case]) {
    for (marked, expected) in cases {
        let source = marked.replace(['«', '»'], "");
        let diagnostics = build(&source, &[]).2;
        let mut found = source.clone();
        for diagnostic in diagnostics.iter().rev() {
            found.insert(diagnostic.span.end, '»');
            found.insert(diagnostic.span.start, '«');
        }
        assert_eq!(found, *marked, "{diagnostics:#?}");
        for (diagnostic, expected) in diagnostics.iter().zip(*expected) {
            assert!(
                diagnostic.text().contains(expected),
                "{marked}\n{}",
                diagnostic.text()
            );
        }
    }
}

//! Lexers that went through the macro. Between them they have each shape of coded lexer.

use std::sync::LazyLock;

use crate::reference::{Reference, interpret};

/// The first character picks the lexer.
pub fn check(input: &str) {
    const LEXERS: [fn(&str); 7] = [
        json,
        c_like,
        any_case,
        backing_up,
        scans,
        unicode,
        looking_ahead,
    ];
    let mut characters = input.chars();
    if let Some(choice) = characters.next() {
        // The input's own NUL bytes are taken.
        LEXERS[choice as usize % LEXERS.len()](&characters.as_str().replace('\u{2}', "\0"));
    }
}

macro_rules! lexers {
    ($(
        $name:ident { $($directives:tt)* } [$($literal:tt)*] { $($token:tt = $regex:tt)* } [$($skip:tt)*]
    )*) => {$(
        #[allow(deprecated, reason = "these lexers are awkward on purpose")]
        fn $name(text: &str) {
            slr::slr_grammar! {
                $($directives)*
                $(%token $token = $regex;)*
                $(%skip $skip;)*
                %param found: &mut Vec<(&'static str, std::ops::Range<usize>)>;
                All -> | All One;
                $(One -> $literal => { found.push(($literal, span!())) };)*
                $(One -> $token => { found.push((stringify!($token), span!())) };)*
            }
            static REFERENCE: LazyLock<Reference> = LazyLock::new(|| {
                let mut reference = Reference::new(stringify!($($directives)*));
                $(reference.add_literal($literal);)*
                $(reference.add_regex($regex, Some(stringify!($token))).unwrap();)*
                $(reference.add_regex($skip, None).unwrap();)*
                reference
            });
            // An allocation of the exact size, so that AddressSanitizer sees any read beyond it.
            let text = &*Box::<str>::from(text);
            let (expected, mut found) = (REFERENCE.tokens(text), Vec::new());
            let outcome = parse(text, &mut found).map_err(|error| error.span());
            assert_eq!(outcome.map(|()| found), expected, "{text:?}");
            assert_eq!(interpret(&GRAMMAR, text), expected, "{text:?}");
        }
    )*};
}

lexers! {
    json { %skip none; } ["{" "}" "[" "]" "," ":" "true" "false" "null"] {
        Number = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?"
        Text = r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#
    } [r"[ \t\r\n]+"]

    c_like {} ["if" "in" "int" "interface" "interfaces" "/" "*" "<" "<<" "<<=" "<=" "." "..." "-" "->"] {
        Name = r"[A-Za-z_][A-Za-z0-9_]*"
        Number = r"0x[0-9a-f]+|[0-9]+(\.[0-9]*)?|\.[0-9]+"
        Character = r"'([^'\\\n]|\\.)'"
    } [r"//[^\n]*" r"(?s)/\*.*?\*/"]

    any_case { %ignore_case; } ["as" "asc" "select" "order by" "current_date" "é" "@k" "\n" "-"] {
        Name = r"[A-Za-z_]+"
        Text = r"'([^']|'')*'"
    } [r"--[^\n]*"]

    backing_up {} ["a" "b" "c" "abcabc" " x"] {
        Closed = r"a+d"
        Pairs = r"(bc)+e"
        Tail = r"c[ab]*c[ab]{3}"
    } [r"b[^d]*dd"]

    scans { %skip none; } ["\0"] {
        Edges = r"1[\x00\x7f]+"
        Ascii = r"2[\x00-\x7f]*"
        Beyond = r"3[^\x00-\x7f]*"
        Everything = r"(?s)4.*"
        SixRuns = r"5[acegik]+"
        SevenRuns = r"6[acegikm]+"
        SixGaps = r"7[^acegik]+"
        SevenGaps = r"8[^acegikm]+"
    } [r"[a-z]+"]

    looking_ahead {} ["." ".." "(" "if" "-"] {
        Float = r"[0-9]+\.[0-9]*(?![.\p{L}])"
        Int = r"[0-9]+\b"
        Call = r"\p{L}+(?=\()"
        Name = r"\p{L}+"
        Minus = r"--(?! )"
    } [r"#[^\n]*(?=\n|$)"]

    unicode {} ["λ" "→" "é" "été" "for" "\u{a0}!"] {
        Name = r"[\p{XID_Start}_]\p{XID_Continue}*"
        Digits = r"\d+"
        Quoted = r"«[^»]*»"
        Faces = r"[\x{1F600}-\x{10FFFF}]+"
    } []
}

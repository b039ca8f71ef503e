//! `%layout`: lines and indentation.

use std::ops::Range;

use slr::ErrorKind::{Lexical, UnexpectedEnd, UnexpectedToken};

use crate::failure;

slr::slr_grammar! {
    %algorithm lalr;
    %skip r"#[^\n]*";
    %skip r"\\\r?\n";
    %token Name = r"[a-z]+";
    %token Quoted = r#""[^"]*""#;
    %token Doc = r"##[^\r\n]*";
    %contextual Doc;
    %layout Newline Indent Dedent except ( ) [ ];
    %param spans: &mut Vec<Range<usize>>;

    pub File: String -> $($all:Statement)* => { all.join(" ") };
    Statement: String
        -> $($words:Word)+ Newline => { words.join("+") }
         | $(Doc Newline)? if $test:Name : $body:Block $(else : $other:Block)? => {
            spans.extend([span!(), span!(body)]);
            format!("{test}{body}{}", other.unwrap_or_default())
        };
    Block: String -> Newline Indent $($all:Statement)+ Dedent => { format!("{{{}}}", all.join(" ")) };
    Word: String
        -> $word:$(Name | Quoted) => { word.to_owned() }
         | ( $($inner:Word),* ) => { format!("({})", inner.join(",")) }
         | [ Word ];
}

#[track_caller]
fn read(text: &str) -> String {
    let value = parse(text, &mut Vec::new()).unwrap();
    assert_eq!(
        parse(&text.replace('\n', "\r\n"), &mut Vec::new())
            .unwrap()
            .replace('\r', ""),
        value
    );
    assert!(GRAMMAR.tree(text).is_ok());
    value
}

#[track_caller]
fn error(text: &str) -> slr::Error {
    let error = parse(text, &mut Vec::new()).unwrap_err();
    assert_eq!(GRAMMAR.tree(text).unwrap_err(), error);
    error
}

/// The value, and how many errors there were.
fn recover(text: &str) -> (Option<String>, usize) {
    let (value, errors) = FileParser::new().recover(text, &mut Vec::new());
    assert_eq!(errors[0].span(), error(text).span());
    (value, errors.len())
}

#[test]
fn indentation_opens_and_closes_blocks() {
    assert_eq!(read("if a:\n  b\n  if c:\n     d\ne\n"), "a{b c{d}} e");
    assert_eq!(read("if a:\n\tif b:\n\t c\nelse:\n d"), "a{b{c}}{d}");
    assert_eq!(read("\u{feff}if a:\n  b\n\x0cc\n \x0c\n"), "a{b} c");
    assert_eq!(read("if a:\n\u{3000}b"), "a{b}");
    assert_eq!(read(""), "");
}

#[test]
fn lines_of_skipped_text_count_for_nothing() {
    assert_eq!(
        read("\n  # a\n\nif a: # b\n\n# c\n  d\n      \n # e\n  f\n   "),
        "a{d f}"
    );
}

#[test]
fn line_breaks_do_not_count_in_brackets_tokens_or_skips() {
    assert_eq!(
        read("if a:\n  (b,\nc, # d\n\n     [e\n]) f\n  g"),
        "a{(b,c,e)+f g}"
    );
    assert_eq!(read("a \"b\n c\" d\ne \\\n   f"), "a+\"b\n c\"+d e+f");
}

#[test]
fn a_contextual_token_beats_a_comment_at_the_start_of_a_block() {
    let text = "if a:\n  ## kept\n  if b:\n    c (\n ## lost\n)";
    let tree = GRAMMAR.tree(text).unwrap();
    let docs = tree.tokens().filter(|it| it.name() == "Doc");
    assert_eq!(Vec::from_iter(docs.map(|it| it.text())), ["## kept"]);
    assert_eq!(read(text), "a{b{c+()}}");
}

#[test]
fn empty_tokens_stretch_no_span() {
    let (text, mut spans) = ("if a: # b\n\n  c\n  d # e\n\nf", Vec::new());
    parse(text, &mut spans).unwrap();
    let texts = Vec::from_iter(spans.into_iter().map(|it| &text[it]));
    assert_eq!(texts, ["if a: # b\n\n  c\n  d", "c\n  d"]);
    let tree = GRAMMAR.tree(text).unwrap();
    let block = tree.nodes().find(|it| it.name() == "Block").unwrap();
    assert_eq!(block.text(), "c\n  d");
}

#[test]
fn an_indentation_that_fits_no_block_is_lexical() {
    let dedented = error("if a:\n    b\n  c");
    assert_eq!((dedented.kind(), dedented.span()), (Lexical, 12..14));
    assert_eq!(
        dedented.to_string(),
        "this indentation matches no open block"
    );
    assert_eq!(error("if a:\n    b\n\tc").kind(), Lexical);
    assert_eq!(error("if a:\n b\n\t\tc").kind(), Lexical);
}

#[test]
fn empty_tokens_are_named_in_errors() {
    let spans = &mut Vec::new();
    assert_eq!(failure(parse("a\n  b", spans)), (UnexpectedToken, 4..4));
    assert!(error(" a").to_string().ends_with("found Indent"));
    assert_eq!(
        error("if a # b\nc").to_string(),
        "expected `:`, found Newline"
    );
    assert_eq!(error("if a # b\nc").span(), 4..4);
    assert_eq!(error("if a:\nb").expected(), ["Indent"]);
}

#[test]
fn an_open_block_or_bracket_is_incomplete() {
    for text in ["if a", "if a:", "if a:\n", "if a:\n  if b:\n", "(a,\n"] {
        let error = error(text);
        assert_eq!(
            (error.kind(), error.is_incomplete()),
            (UnexpectedEnd, true),
            "{text}"
        );
    }
    assert!(!error("if a\n").is_incomplete());
    assert_eq!(error("a (b\nc").unclosed(), Some(2..3));
}

#[test]
fn completion_follows_the_indentation() {
    assert_eq!(GRAMMAR.expected("if a:"), ["Newline"]);
    assert_eq!(GRAMMAR.expected("if a:\n"), ["Indent"]);
    assert!(GRAMMAR.expected("if a:\n  ").contains(&"if"));
    assert!(GRAMMAR.expected("if a:\n  b\n").contains(&"else"));
    let inside = GRAMMAR.expected("if a:\n  b\n  ");
    assert!(inside.contains(&"$") && !inside.contains(&"else"));
}

#[test]
fn a_trace_names_empty_tokens() {
    let trace = GRAMMAR.trace("if a:\n b");
    let input = Vec::from_iter(trace.steps().next().unwrap().input());
    assert_eq!(input.join(" "), "if a : Newline Indent b Newline Dedent $");
}

#[test]
fn one_mistake_of_layout_is_one_error() {
    let once = |value: &str| (Some(value.to_owned()), 1);
    assert_eq!(
        recover("if a:\n  (b, c\n  d\nelse:\n  e\nf"),
        once("a{(b,c) d}{e} f")
    );
    assert_eq!(recover("if a:\n  b, c)\n  d\ne").1, 1);
    assert_eq!(
        recover("if a:\n  b\n    c\n    if d:\n     e\n  f\ng"),
        once("a{b c d{e} f} g")
    );
    assert_eq!(recover("if a:\nb\nelse:\n  c\nd"), once("a{b}{c} d"));
    assert_eq!(
        recover("if a:\n    b\n   c\n   d\n    e\nf"),
        once("a{b c d e} f")
    );
    assert_eq!(recover("if a:\n    b\n else:\n    c\nd"), once("a{b}{c} d"));
    assert_eq!(recover("if a\n  b\nc"), once("a{b} c"));
    assert_eq!(
        recover("if a:\n  if b:\n    (c,\n     (d"),
        once("a{b{(c,(d))}}")
    );
    assert_eq!(recover("if a:\n   b\n  c\nd\nif e:\n   f\n  g").1, 2);
    assert_eq!(recover("if a:\n  b\n = c").1, 2);
}

#[test]
fn a_prefix_may_end_at_a_dedent() {
    let text = "if a:\n  b\n\n--- rest";
    let prefix = FileParser::new().parse_prefix(text, &mut Vec::new());
    assert_eq!(prefix, Ok(("a{b}".to_owned(), 9)));
}

mod caught {
    slr::slr_grammar! {
        %skip none;
        %skip " ";
        %layout Newline Indent Dedent except ( );

        pub File: String -> $($all:Line)* => { all.concat() };
        Line: String
            -> a $(( a ))? Newline => { "a".to_owned() }
             | b Newline Indent $inner:File Dedent => { format!("[{inner}]") }
             | $error Newline => { "?".to_owned() };
    }

    #[test]
    fn an_error_alternative_forgets_the_brackets_that_it_takes() {
        let (value, errors) = FileParser::new().recover("b\n a (b\n a\na");
        assert_eq!((value.as_deref(), errors.len()), (Some("[?a]a"), 1));
    }
}

#[test]
fn a_start_symbol_that_ends_no_line_is_explained_to_its_author() {
    slr::slr_grammar! {
        %layout Newline _Indent _Dedent;
        Line -> a | b Newline;
    }
    let error = format!("{:?}", parse("a").unwrap_err());
    assert!(
        error.contains("end the start symbol with `Newline`"),
        "{error}"
    );
}

#[test]
fn a_repair_reports_nothing_before_its_error() {
    slr::slr_grammar! {
        %layout Newline Indent Dedent except ( );
        pub Block -> $(Line)*;
        Line -> Item Newline | Item : Newline Indent Block Dedent | $error Newline;
        Item -> a | ( Item );
    }
    let (_, errors) = BlockParser::new().recover("a:\n  (\n )");
    let spans = Vec::from_iter(errors.iter().map(|it| (it.span().start, it.span().end)));
    assert_eq!(spans, [(8, 9)]);
}

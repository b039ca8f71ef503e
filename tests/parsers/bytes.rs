//! `%bytes`.

use slr::{ErrorKind, Repair, slr_grammar};

use crate::failure;

#[test]
fn values_are_slices_and_regexes_match_bytes() {
    slr_grammar! {
        %bytes;
        %token High = r"[\x80-\xff]+";
        %token Greek = r"g(?u:\p{Greek})+";
        %token Name = r"\w[\w\xff]*";
        %token Quoted = r"'.'";
        All: Vec<(u8, &[u8])> -> $($all:One)*;
        One: (u8, &[u8]) -> $it:High => { (b'h', it) } | $it:Greek => { (b'g', it) }
            | $it:Name => { (b'n', it) } | $it:Quoted => { (b'q', it) }
            | $it:if => { (b'k', it) } | $it:"é" => { (b'l', it) } | $it:"\0" => { (b'0', it) };
    }
    let expected: [(u8, &[u8]); 9] = [
        (b'h', b"\xef\xbb\xbf"),
        (b'k', b"if"),
        (b'n', b"if\xff"),
        (b'g', b"g\xce\xbb"),
        (b'h', b"\xce"),
        (b'l', b"\xc3\xa9"),
        (b'q', b"'\xfe'"),
        (b'0', b"\0"),
        (b'h', b"\xa0\x85\xff"),
    ];
    let input = b"\xef\xbb\xbfif if\xff g\xce\xbb\xce \xc3\xa9 '\xfe'\0\xa0\x85\xff";
    assert_eq!(parse(input).unwrap(), expected);
    assert_eq!(failure(parse("'é'".as_bytes())), (ErrorKind::Lexical, 0..1));
}

#[test]
fn a_callback_takes_slices_and_may_stop_at_any_byte() {
    fn counted(length: &[u8], _: &[u8]) -> Option<usize> {
        str::from_utf8(length)
            .ok()?
            .trim_end_matches(':')
            .parse()
            .ok()
    }
    slr_grammar! {
        %bytes;
        %skip none;
        %token Bytes = r"[0-9]+:" => counted;
        List: Vec<&[u8]> -> l $($all:Bytes)* e;
    }
    assert_eq!(
        parse(b"l1:\xc32:e\xffe").unwrap(),
        [&b"1:\xc3"[..], b"2:e\xff"]
    );
    assert_eq!(failure(parse(b"l9:abe")), (ErrorKind::Lexical, 1..3));
    assert_eq!(ListParser::new().parse_prefix(b"le\xff"), Ok((vec![], 2)));
}

mod pairs {
    slr::slr_grammar! {
        %bytes;
        %token Word = r"[a-z\xe0-\xfe]+";
        pub Pairs: Vec<&[u8]> -> $($keys:Word = Word ";")* => { keys };
    }
}

#[test]
fn messages_escape_bytes_and_excerpts_keep_their_columns() {
    let input = b"\xe9 = a;\n\xe9\xe9 = \xe0 b\xe8;";
    let error = pairs::parse(input).unwrap_err();
    let expected = "\
error: expected `;`, found `b\\xe8`
 --> in:2:8
  |
2 | \u{fffd}\u{fffd} = \u{fffd} b\u{fffd};
  |        ^^";
    assert_eq!(error.render_bytes("in", input), expected);
}

#[test]
fn recovery_passes_over_any_bytes() {
    let (keys, errors) = pairs::PairsParser::new().recover(b"\xe9 = \xff a; b = = c;");
    assert_eq!(keys.unwrap(), [b"\xe9", b"b"]);
    assert_eq!(
        Vec::from_iter(errors.iter().map(slr::Error::span)),
        [4..5, 13..14]
    );
    let [Repair::Delete { text, .. }] = errors[0].repairs() else {
        panic!("{errors:?}");
    };
    assert_eq!(text.as_deref(), Some(r"\xff"));
}

#[test]
fn only_ascii_indents_a_line() {
    slr_grammar! {
        %bytes;
        %layout Newline Indent Dedent;
        %token Word = r"[a-z\x80-\xff]+";
        Block: usize -> $($lines:Line)+ => { lines.len() };
        Line -> Word Newline $(Indent Block Dedent)?;
    }
    assert_eq!(parse(b"a\n\xa0b\n \xc2\xa0c\n\xc2\xa0d"), Ok(3));
}

#[test]
fn the_grammar_reads_bytes_too() {
    let input = b"\xe9 = a\xe8;";
    let tree = pairs::GRAMMAR.tree(input).unwrap();
    let texts = Vec::from_iter(tree.tokens().map(|it| it.text()));
    assert_eq!(texts, [&b"\xe9"[..], b"=", b"a\xe8", b";"]);
    assert!(tree.to_string().contains(r#"Word "a\xe8""#));
    let trace = pairs::GRAMMAR.trace(input);
    let shown = Vec::from_iter(trace.steps().next().unwrap().input());
    assert_eq!(shown, [r"\xe9", "=", r"a\xe8", ";", "$"]);
    assert_eq!(pairs::GRAMMAR.expected(b"\xe9"), ["="]);
}

#[test]
fn every_byte_of_any_input_is_in_a_tree_and_a_token() {
    let bytes = *b"a\xe9= ;\xff\xa0\xc3";
    for number in 0..bytes.len().pow(4) {
        let input = [0, 3, 6, 9].map(|shift| bytes[(number >> shift) % bytes.len()]);
        let (tree, errors) = pairs::GRAMMAR.recover_tree(&input);
        assert_eq!(errors, pairs::PairsParser::new().recover(&input).1);
        assert_eq!(errors.is_empty(), pairs::parse(&input).is_ok());
        assert!(tree.tokens().flat_map(|it| it.text()).eq(&input));
        let tokens = Vec::from_iter(pairs::GRAMMAR.tokens(&input));
        assert!(tokens.iter().flat_map(|it| it.text()).eq(&input));
        let mut skipped = tokens.iter().filter(|it| it.is_skipped());
        assert!(skipped.all(|it| it.text().trim_ascii().is_empty()));
        assert!(
            errors
                .iter()
                .all(|it| it.render_bytes("in", &input).contains('^'))
        );
    }
}

#[test]
fn a_stream_may_be_cut_inside_a_keyword_or_a_counted_token() {
    fn counted(length: &[u8], rest: &[u8]) -> Option<usize> {
        let length = str::from_utf8(length.strip_suffix(b":")?).ok()?;
        length.parse().ok().filter(|&it| it <= rest.len())
    }
    slr_grammar! {
        %bytes;
        %token Name = "[a-z]+";
        %token Counted = "[0-9]+:" => counted;
        Request -> store Name Counted ";";
    }
    let request = b"store key 12:any bytes\xff\0!;";
    assert!(RequestParser::new().parse_prefix(request).is_ok());
    for end in 0..request.len() {
        let error = RequestParser::new().parse_prefix(&request[..end]);
        assert!(error.unwrap_err().is_incomplete(), "cut at {end}");
    }
    let error = RequestParser::new().parse_prefix(b"stare");
    assert!(!error.unwrap_err().is_incomplete());
}

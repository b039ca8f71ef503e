//! `span!`

use std::ops::Range;

use slr::slr_grammar;

#[test]
fn empty_children_stretch_no_span() {
    slr_grammar! {
        %skip r"#[^\n]*";

        Line: [Range<usize>; 4] -> < $item:Item > => { item };
        Item: [Range<usize>; 4] -> $before:Gap $word:x $after:Gap => {
            let ((), ()) = (before, after);
            assert_eq!(word, "x");
            [span!(), span!(before), span!(word), span!(after)]
        };
        Gap -> %empty | _ Gap;
    }
    assert_eq!(
        parse("< # one\n x # two\n >"),
        Ok([9..10, 1..1, 9..10, 10..10])
    );
    assert_eq!(parse("< _ _  x _ >"), Ok([2..10, 2..5, 7..8, 9..10]));
}

#[test]
fn repetitions_and_inlined_rules_have_spans() {
    slr_grammar! {
        S: [Range<usize>; 3] -> ( $($items:a),* $mark:Mark ) => {
            assert!(items.len() < 3);
            [span!(items), mark, (0..2).map(|_| span!()).next().unwrap()]
        };
        %inline Mark: Range<usize> -> => { span!() } | "!" "!" => { span!() };
    }
    assert_eq!(parse(" ( a , a ! ! ) "), Ok([3..8, 9..12, 1..14]));
    assert_eq!(parse(" (  ) "), Ok([2..2, 2..2, 1..5]));
}

#[test]
fn a_match_of_nothing_is_at_the_start() {
    slr_grammar! { S: Range<usize> -> $(a)* => { span!() }; }
    assert_eq!(parse("   "), Ok(0..0));
    assert_eq!(parse(" a a "), Ok(1..4));
}

#[test]
fn another_macro_named_span_is_left_alone() {
    macro_rules! span {
        ($from:expr, $to:expr) => {
            $to - $from
        };
    }
    slr_grammar! { S: usize -> a b => { span!(span!().start, span!().end) }; }
    assert_eq!(parse(" a  b"), Ok(4));
}

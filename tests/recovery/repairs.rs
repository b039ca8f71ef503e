//! Repairs of text, and the values that survive them.

use std::ops::Range;

use slr::ErrorKind::{Action, Lexical, TooDeep, UnexpectedEnd, UnexpectedToken};

use crate::repairs;

slr::slr_grammar! {
    %token Number = r"[0-9]+";
    %token Text = r#""[a-z ]*""#;
    %left +;
    %left /;

    pub Lines: Vec<i32> -> $($lines:Line)* => { lines };
    Line: i32 -> Sum ";";
    pub Sum: i32
        -> $a:Sum + $b:Sum => { a + b }
         | $a:Sum / $b:Sum => { a.checked_div(b).ok_or("division by zero")? }
         | ( Sum )
         | len ( $text:Text ) => { text.len() as i32 - 2 }
         | $n:Number => { n.parse()? };
    pub Spanned: Range<usize> -> [ Text Text Text ] => { span!() };
}

#[track_caller]
fn check(text: &str, value: Option<&[i32]>, expected: &[&str]) -> Vec<slr::Error> {
    let (found, errors) = LinesParser::new().recover(text);
    assert_eq!(repairs(&errors), expected);
    assert_eq!(found.as_deref(), value);
    errors
}

#[test]
fn valid_input_has_its_value_and_no_errors() {
    check("", Some(&[]), &[]);
    check("1 + 2; (8) / len(\"ab\");", Some(&[3, 4]), &[]);
}

#[test]
fn an_action_error_in_a_sentence_is_that_of_parse() {
    let text = "1; 2 / 0; 3;";
    assert_eq!(check(text, None, &[""]), [parse(text).unwrap_err()]);
}

#[test]
fn actions_run_once_with_or_without_errors() {
    mod counted {
        use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

        static RUNS: AtomicUsize = AtomicUsize::new(0);

        slr::slr_grammar! {
            pub Items: Vec<usize> -> $($items:Item)* => { items };
            Item: usize -> a ";" => { RUNS.fetch_add(1, Relaxed) };
        }
    }
    let parser = counted::ItemsParser::new();
    assert_eq!(parser.recover("a; a;").0, Some(vec![0, 1]));
    assert_eq!(parser.recover("a; a a;").0, Some(vec![2, 3, 4]));
}

#[test]
fn every_error_is_repaired_and_the_value_kept() {
    let text = "(1 + 2; 3 + + 4; 5 + 6); 7 + 8";
    let expected = ["insert `)`", "delete `+`", "delete `)`", "insert `;`"];
    let errors = check(text, Some(&[3, 7, 11, 15]), &expected);
    let spans: Vec<_> = errors.iter().map(|it| (it.kind(), it.span())).collect();
    let kinds = [
        UnexpectedToken,
        UnexpectedToken,
        UnexpectedToken,
        UnexpectedEnd,
    ];
    assert!(
        spans
            .into_iter()
            .eq(kinds.into_iter().zip([6..7, 12..13, 22..23, 30..30]))
    );
    assert_eq!(errors[0].expected(), parse(text).unwrap_err().expected());
    assert_eq!(
        errors[0].to_string(),
        "expected `+`, `/` or `)`, found `;`; help: insert `)`"
    );
    let unclosed: Vec<_> = errors.iter().map(slr::Error::unclosed).collect();
    assert_eq!(unclosed, [Some(0..1), None, None, None]);
    assert!(errors[3].is_incomplete());
}

#[test]
fn no_value_is_invented_and_later_errors_are_still_found() {
    check("len(); 1; (2;", None, &["insert Text", "insert `)`"]);
    check("1 +", None, &["insert Number, insert `;`"]);
}

#[test]
fn a_token_whose_value_is_unused_may_be_inserted() {
    let (value, errors) = SpannedParser::new().recover(r#" [ "a" "b" ] "#);
    assert_eq!(
        (value, repairs(&errors)),
        (Some(1..12), vec!["insert Text".into()])
    );
}

#[test]
fn an_inserted_token_stretches_no_span() {
    assert_eq!(
        SpannedParser::new().recover(r#"  "a" "b" "c" ]"#).0,
        Some(2..15)
    );
    assert_eq!(
        SpannedParser::new().recover(r#"[ "a" "b" "c"  "#).0,
        Some(0..13)
    );
}

#[test]
fn a_stretch_of_unreadable_text_is_one_error() {
    let errors = check("1 + @#? ~ 2;", Some(&[3]), &["delete `@#? ~`"]);
    assert_eq!((errors[0].kind(), errors[0].span()), (Lexical, 4..5));
    assert_eq!(errors[0].repairs()[0].span(), 4..9);
    check("1 @ + 2 @;", Some(&[3]), &["delete `@`", "delete `@`"]);
    check(
        "len(\"a+1; b\"); 2;",
        None,
        &["insert Text, delete `\"a+1; b\"`"],
    );
    let errors = check(
        "1; len(\"ab",
        None,
        &["insert Text, insert `)`, insert `;`, delete `\"ab`"],
    );
    assert!(errors[0].is_incomplete());
}

#[test]
fn an_action_error_takes_its_place_among_the_others() {
    let errors = check(
        "(1; 2; 1 / 0; 4 / 0; (3;",
        None,
        &["insert `)`", "", "insert `)`"],
    );
    assert_eq!((errors[1].kind(), errors[1].span()), (Action, 7..12));
}

#[test]
fn the_depth_limit_ends_recovery() {
    let parser = SumParser::new().max_depth(10);
    let text = format!("1 + + {}1 1", "(".repeat(100));
    let (value, errors) = parser.recover(&text);
    let kinds: Vec<_> = errors.iter().map(slr::Error::kind).collect();
    assert_eq!((value, kinds), (None, vec![UnexpectedToken, TooDeep]));

    for depth in 5..15 {
        let text = format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
        let (value, errors) = parser.recover(&text);
        assert_eq!(value.ok_or_else(|| errors[0].clone()), parser.parse(&text));
    }
}

#[test]
fn what_no_search_could_finish_is_closed_or_skipped() {
    let (value, errors) = SumParser::new().recover(&format!("{}7", "(".repeat(500)));
    assert_eq!(
        (value, errors.len(), errors[0].repairs().len()),
        (Some(7), 1, 500)
    );
    let help = "help: insert `)` `)` `)` `)` and 496 more tokens";
    assert!(errors[0].to_string().ends_with(help), "{}", errors[0]);

    let (value, errors) = LinesParser::new().recover(&format!("1; (2 {} 3; 4;", "]".repeat(200)));
    assert_eq!(errors.len(), 1);
    assert!(value.is_some_and(|it| it[0] == 1 && it.ends_with(&[4])));
}

#[test]
fn soft_keywords_fall_back_in_repairs_too() {
    mod soft {
        slr::slr_grammar! {
            %token Name = "[a-z]+";
            %fallback Name = get;
            pub Calls: Vec<&'input str> -> $(get ( $names:Name ) ";")* => { names };
        }
    }
    let (names, errors) = soft::CallsParser::new().recover("get(get); get get); get(a);");
    assert_eq!(repairs(&errors), ["insert `(`"]);
    assert_eq!(names.unwrap(), ["get", "get", "a"]);
}

//! Inputs on which a quadratic recovery would run for many minutes.

#[path = "../support/lines.rs"]
mod lines;

slr::slr_grammar! {
    %max_depth 1000000;
    pub Right -> a Right | b c Right | %empty;
    pub Nested -> ( Nested ) | a Nested | b;
    pub Lines -> $(Line)*;
    Line -> a b c | $error ";";
}

#[test]
fn each_error_of_a_right_recursive_list_does_not_unwind_it() {
    let text = "a ".repeat(200_000) + &"c a a a ".repeat(5000);
    let (value, errors) = RightParser::new().recover(&text);
    assert_eq!((value, errors.len()), (Some(()), 5000));
}

#[test]
fn a_deep_stack_is_not_copied_for_each_error() {
    let text = "( ".repeat(50_000) + &"c c c c c c c c a a a ".repeat(1000);
    let (value, errors) = NestedParser::new().recover(&text);
    assert_eq!((value, errors.len()), (Some(()), 1001));
    assert_eq!(errors[1000].repairs().len(), 50_001);
}

#[test]
fn an_error_alternative_does_not_search_for_its_token_each_time() {
    let text = "a c a b c ".repeat(5000) + &"a b c ".repeat(50_000);
    let (value, errors) = LinesParser::new().recover(&text);
    assert_eq!((value, errors.len()), (Some(()), 5000));
}

fn errors(text: &str) -> usize {
    lines::LinesParser::new().recover(text).1.len()
}

#[test]
fn a_contextual_token_does_not_read_the_line_again_and_again() {
    assert_eq!(errors(&("a / ".repeat(50_000) + "a;")), 1);
    assert_eq!(errors(&("a / / ".repeat(30_000) + "a")), 0);
}

#[test]
fn a_comment_does_not_run_ahead_inside_a_string() {
    assert_eq!(errors(&format!("'{}", "{a}# ".repeat(40_000))), 1);
}

#[test]
fn trials_do_not_read_a_long_gap_again() {
    let text = format!("(a a a) a (\n{}a / a)", "# comment\n".repeat(100_000));
    assert!(errors(&text) > 0);
}

#[test]
fn brackets_that_are_left_open_are_one_error() {
    assert_eq!(errors(&("(\n".repeat(20_000) + "a\n")), 1);
}

//! Broken strings and comments, each of which is one error.

fn up_to(closer: &str, rest: &str) -> Option<usize> {
    rest.find(closer).map(|at| at + closer.len())
}

fn long(_: &str, rest: &str) -> Option<usize> {
    up_to("]]", rest)
}

fn comment(_: &str, rest: &str) -> Option<usize> {
    up_to("*/", rest)
}

fn without_digits(matched: &str, _: &str) -> Option<usize> {
    (!matched.contains(char::is_numeric)).then_some(0)
}

slr::slr_grammar! {
    %token Name = "[a-z]+";
    %token String = r#""[^"\\\n]*""# => without_digits;
    %token Long = r"\[\[" => long;
    %token Tagged = "%" => long;
    %skip r"/\*" => comment;

    pub Lines -> $(Place = Value)*;
    Place -> Name | Place . Name;
    Value -> Place | String | Long | Tagged;
}

#[test]
fn what_follows_a_broken_token_is_not_blamed() {
    for (text, message, is_incomplete) in [
        ("a = \"\\q\"\nb = c", "invalid String `\"\\q\"`", false),
        ("a = \"open\nb.c.d = e", "unfinished String `\"open`", false),
        ("a = \"1\"\nb = c", "invalid String `\"1\"`", false),
        (
            "a = [[ it is",
            "unfinished or invalid Long `[[ it is`",
            true,
        ),
        (
            "a = b /* = =",
            "unfinished or invalid comment `/* = =`",
            true,
        ),
    ] {
        let (value, errors) = LinesParser::new().recover(text);
        let facts = |it: &slr::Error| (it.to_string(), it.is_incomplete());
        let found: Vec<_> = errors.iter().map(facts).collect();
        assert_eq!(found, [(message.into(), is_incomplete)]);
        assert_eq!(facts(&parse(text).unwrap_err()), found[0]);
        assert_eq!(value, Some(()));
    }
}

#[test]
fn a_real_error_after_it_is_still_found() {
    let (_, errors) = LinesParser::new().recover("a = \"1\"\nb = c d = = e");
    let starts: Vec<_> = errors.iter().map(|it| it.span().start).collect();
    assert_eq!(starts, [4, 18]);
}

#[test]
fn callbacks_that_search_in_vain_are_given_up_on_with_a_notice() {
    let (_, errors) = LinesParser::new().recover(&"a = % ".repeat(20_000));
    let last = errors.last().unwrap().to_string();
    assert!(
        last.ends_with("the rest of the input is not checked"),
        "{last}"
    );

    let (_, errors) = LinesParser::new().recover(&"a = \"1\" ".repeat(5000));
    assert_eq!(errors.len(), 5000);
}

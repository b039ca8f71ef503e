//! Trees and tokens of inputs whose answers are known.

use slr::ErrorKind;

use crate::{blocks, calls, lines, names};

fn tokens(grammar: &slr::Grammar, text: &str) -> String {
    let tokens = grammar.tokens(text);
    let shown = tokens.map(|it| match it.name() == it.text() {
        true => it.name().to_owned(),
        false => format!("{}<{}>", it.name(), it.text()),
    });
    shown.collect::<Vec<_>>().join(" ")
}

#[test]
fn skipped_text_goes_to_the_innermost_rule_around_it() {
    let (tree, errors) = calls::GRAMMAR.recover_tree("// a\nf( /**/x);\n");
    assert_eq!(errors, []);
    let outline = r#"Program
├─ Comment "// a"
├─ $skip "\n"
├─ $(Statement)+
│  └─ Statement
│     ├─ Modifier ε
│     ├─ Call
│     │  ├─ Name "f"
│     │  ├─ (
│     │  ├─ $skip " "
│     │  ├─ $skip "/**/"
│     │  ├─ $(Argument),+
│     │  │  └─ Argument
│     │  │     └─ Name "x"
│     │  └─ )
│     └─ ;
└─ $skip "\n""#;
    assert_eq!(tree.to_string(), outline);
}

#[test]
fn repairs_are_in_the_tree() {
    let (tree, errors) = calls::GRAMMAR.recover_tree("f(a; g(b); g(b)); h(€c);");
    assert_eq!(errors.len(), 3, "{errors:#?}");
    let inserted: Vec<_> = tree.nodes().filter(|it| it.is_inserted()).collect();
    assert_eq!(format!("{inserted:?}"), "[)@3..3]");
    assert_eq!(inserted[0].parent().unwrap().name(), "Call");
    let deleted: Vec<_> = tree.nodes().filter(|it| it.is_deleted()).collect();
    assert_eq!(format!("{deleted:?}"), "[)@15..16, $unreadable@20..23]");
    assert!(tree.to_string().contains("─ ) (inserted)\n"));
}

#[test]
fn an_error_alternative_holds_what_it_replaced() {
    let (tree, errors) = calls::GRAMMAR.recover_tree("do f( /**/ €, ; g();");
    assert_eq!(errors.len(), 2);
    let caught = tree.nodes().find(|it| it.name() == "$error").unwrap();
    assert_eq!((caught.text(), caught.is_token()), ("f( /**/ €,", false));
    let inside = caught.children().filter(|it| it.is_deleted());
    assert_eq!(names(inside), "Name ( $unreadable ,");
}

#[test]
fn an_input_that_nests_too_deeply_is_still_whole() {
    let text = "{ ".repeat(50) + "f(); // end";
    let (tree, errors) = calls::GRAMMAR.recover_tree(&text);
    assert_eq!(errors[0].kind(), ErrorKind::TooDeep);
    assert_eq!(
        (tree.root().name(), tree.root().production()),
        ("Program", None)
    );
    assert_eq!(tree.tokens().map(|it| it.text()).collect::<String>(), text);
}

#[test]
fn tokens_are_named_as_the_parser_reads_them() {
    assert_eq!(
        tokens(&calls::GRAMMAR, "\u{feff}async f(async) € \"a"),
        "$skip<\u{feff}> async $skip< > Name<f> ( Name<async> ) $skip< > $unreadable<€ \"a>"
    );
    assert_eq!(
        tokens(&blocks::GRAMMAR, "if a/b/c: # x\n  \"# {/r/}\"\n"),
        "if $skip< > Name<a> / Name<b> / Name<c> : Newline<> Indent<> $skip< > Comment<# x> \
         $skip<\n  > \" Text<# > { Regex</r/> } Close<\"> Newline<> Dedent<> $skip<\n>"
    );
    assert_eq!(
        tokens(&lines::GRAMMAR, "a=b\n"),
        "Name<a> = Name<b> Semi<> $skip<\n>"
    );
}

#[test]
fn tokens_that_need_no_parser_are_read_without_one() {
    slr::slr_grammar! { %token Text = "'[a-z]*'"; %skip Space = " +"; S -> Text Text; }
    assert_eq!(
        tokens(&GRAMMAR, "''''''  ?'a"),
        "Text<''> Text<''> Text<''> Space<  > $unreadable<?> $unreadable<'a>"
    );
}

#[test]
fn with_extern_the_input_is_the_names_of_terminals() {
    slr::slr_grammar! { %extern u8; %token A = 0; %token "+" = 1; S -> A + A; }
    assert_eq!(
        tokens(&GRAMMAR, " A  B +"),
        "$skip< > A $skip<  > $unreadable<B> $skip< > +"
    );
    let (tree, _) = GRAMMAR.recover_tree("A A ");
    assert_eq!(names(tree.tokens()), "A + $skip A $skip");
}

//! `%label`

use slr::slr_grammar;

slr_grammar! {
    %algorithm lalr;
    %token Name = "[a-z]+";
    %token Number = "[0-9]+";
    %token Text = "'[^'\n]*'";
    %left + -;
    %left *;
    %label Statement = "a statement";
    %label Expr = "an expression";
    %label Type = "a type";
    %label Name = "a name";
    %label Text = "a string";
    %label ";" = "a semicolon";
    %label Operator = "an operator";
    %label = += = "an assignment";
    %label Pair = "a pair";

    pub Program -> $(Statement)*;
    Statement
        -> let Name $(: Type)? $(= | +=)? ";"
         | Modifiers fn Name ";"
         | Expr ";"
         | return $(Expr)? ";"
         | size Type ! | size Expr ?
         | pair Pair<Number> Pair<Text>;
    Modifiers -> %empty | public;
    Expr -> Expr Operator Expr | Atom;
    Atom -> Name | Number | Text | ( Expr ) | [ Number - Number ];
    Type -> Name | & Type;
    %inline Operator -> + | - | *;
    Pair<X> -> X X;
}

/// The message, which `parse`, `recover` and `GRAMMAR` must agree on.
#[track_caller]
fn message(text: &str) -> String {
    let error = parse(text).unwrap_err();
    assert_eq!(
        GRAMMAR.tree(text).unwrap_err().to_string(),
        error.to_string()
    );
    let recovered = ProgramParser::new().recover(text).1[0].to_string();
    assert_eq!(recovered.split("; help").next(), Some(&*error.to_string()));
    error.to_string()
}

#[test]
fn a_label_replaces_the_terminals_that_start_its_rule() {
    assert_eq!(message("1 + ;"), "expected an expression, found `;`");
    assert_eq!(
        message("return )"),
        "expected an expression or a semicolon, found `)`"
    );
    assert_eq!(message("(1 2"), "expected `)` or an operator, found `2`");
    assert_eq!(message("pair 1 2 3"), "expected a pair, found `3`");
    assert_eq!(
        message("1 + €"),
        "unexpected character `€`, expected an expression"
    );
    assert_eq!(
        parse("1 + ;").unwrap_err().expected(),
        ["Name", "Number", "Text", "(", "["]
    );
}

#[test]
fn a_rule_is_named_only_where_it_could_begin() {
    assert_eq!(message("let 1"), "expected a name, found `1`");
    assert_eq!(message("[1 2"), "expected `-`, found `2`");
    assert_eq!(message("pair 1 x"), "expected Number, found `x`");
}

#[test]
fn the_outermost_rules_are_named() {
    assert_eq!(
        message(")"),
        "expected a statement or end of input, found `)`"
    );
    assert_eq!(
        message("x; )"),
        "expected a statement or end of input, found `)`"
    );
    assert_eq!(
        message("size )"),
        "expected an expression or a type, found `)`"
    );
}

#[test]
fn terminals_go_by_their_labels() {
    assert_eq!(
        message("let x 1"),
        "expected `:`, an assignment or a semicolon, found `1`"
    );
    assert_eq!(message("'ab"), "unfinished string `'ab`");
    let errors = ProgramParser::new().recover("fn ; fn x").1;
    let repairs = errors.iter().map(|it| it.repairs()[0].to_string());
    assert!(repairs.eq(["insert a name", "insert a semicolon"]));
}

#[test]
fn white_space_goes_by_its_label() {
    slr_grammar! {
        %token Name = "[a-z]+";
        %token Break = r"\r?\n";
        %label Break = "a line break";
        %label Name = "a name";
        Lines -> $(Name = Name Break)+;
    }
    let message = |text| LinesParser::new().recover(text).1[0].to_string();
    let wanted = "expected a name, found a line break; help: delete a line break";
    assert_eq!(message("a =\r\nb\n"), wanted);
    assert!(message("a").ends_with("help: insert `=`, a name and a line break"));
}

#[test]
fn labels_reach_the_users_tokens_and_push_parsers() {
    slr_grammar! {
        %extern char;
        %token "+" = '+';
        %token "-" = '-';
        %token Digit = '0'..='9';
        %label Digit = "a digit";
        %label Term = "a term";
        Sum -> Sum + Term | Term;
        Term -> Digit | - Digit;
    }
    let mut parser = SumParser::new().start();
    let message = parser.push('+').unwrap_err().to_string();
    assert_eq!(message, "expected a term, found `+`");
    assert_eq!(parser.expected(), ["Digit", "-"]);
    let message = parse("12".chars()).unwrap_err().to_string();
    assert_eq!(message, "expected `+` or end of input, found a digit");
}

#[test]
fn inside_a_rule_the_word_is_still_two_terminals() {
    slr_grammar! { S -> a %label %lexer_error; }
    assert_eq!(parse("a % label % lexer_error"), Ok(()));
}

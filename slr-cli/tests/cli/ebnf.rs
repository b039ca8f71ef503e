//! EBNF, as specifications write it.

use crate::printed::assert_same_table;
use crate::support::Project;

const LIST: &str = r#"list -> "(" $( item $( $("," | ";") item )* )? ")"; item -> x | list;"#;

#[track_caller]
fn assert_language(grammar: &str, sentences: &[&str], others: &[&str]) {
    let project = Project::text(grammar);
    for (texts, is_accepted) in [(sentences, true), (others, false)] {
        for text in texts {
            let verdict = project.json("parse", &["--algorithm", "lalr", text]);
            assert!(verdict.get("error").is_none(), "{grammar}\n{verdict}");
            assert_eq!(verdict["accepted"], is_accepted, "{text} in\n{grammar}");
        }
    }
}

#[test]
fn each_style_gives_the_table_of_the_notation() {
    for text in [
        // Wirth and Go
        r#"list = "(" [ item { ( "," | ";" ) item } ] ")" . item = "x" | list ."#,
        "list = `(` [item {(`,`|`;`) item}] `)`.\nitem = `x` | list.",
        // ISO 14977
        "(* Lists,\n nested. *)\nlist = '(', [item, {(',' | ';'), item}], ')';\n\
         item = 'x' (* a leaf *) | list;",
        // W3C
        "[1] list ::= '(' (item ((',' | ';') item)*)?\n    ')' [ WFC: Balanced ]\n\
         [2a] item ::= 'x' | list /* nested */",
        // What courses make of them
        r#"list → "(" ( item ( ( "," | ";" ) item ) * ) ? ")" ; item → "x" | list ;"#,
        "list: '(' [item ((','|';') item)*] ')'  # a list\nitem:\n  | 'x'\n  | <list>",
    ] {
        assert_same_table(text, LIST, "EBNF");
    }
}

#[test]
fn signs_that_only_some_styles_have() {
    for (text, clean) in [
        (
            r#"escape ::= "\" ( "n" | '\' )"#,
            r#"escape -> "\\" $(n | "\\")"#,
        ),
        (r#"s = "'" { "\n" } """ ."#, r#"s -> "'" $("\n")* "\"""#),
        (
            "s = 2 * ('a' | 'b'), 'c'{2}, ['d'];",
            "s -> $(a | b) $(a | b) c c $(d)?",
        ),
        ("s = 'a', [[']', '<'], '-'];", "s -> a $($(\"]\" <)? -)?"),
        ("s ::= `(´ [ s ] `)´", "s -> ( $(s)? )"),
        (
            "module = MODULE [ 'x' ] END '.' .",
            r#"module -> "MODULE" $(x)? "END" ".""#,
        ),
        (r#"s = "a", { "b" }-, [ "c" ]*;"#, "s -> a $(b)+ $(c)*"),
        (
            r#"s = ( "a" | "b" ) "+" ( "c" | ε )"#,
            r#"s -> $(a | b) "+" $(c | )"#,
        ),
        (
            "e : t ((PLUS|MINUS) t)*\nt : INT",
            "e -> t $($(PLUS | MINUS) t)*\nt -> INT",
        ),
    ] {
        assert_same_table(text, clean, "EBNF");
    }
    let long_names = "binary number = binary digit, { binary digit };\nbinary digit = '0' | '1';";
    assert_language(long_names, &["1", "101"], &["", "2"]);
}

#[test]
fn words_spelled_from_characters_become_tokens() {
    let wirth = r#"
        letter = "a" … "z" | "A" … "Z" .
        digit  = "0" | "1" | ... | "9" .
        name   = letter { letter | digit } .
        number = digit { digit } [ "." digit { digit } ] .
        sum    = term { "+" term } .
        term   = name | number | "(" sum ")" .
        assignment = "let" name "=" sum ."#;
    assert_language(
        wirth,
        &["let x1 = 2.5 + (y+10)"],
        &["let x 1 = 2", "let x = 1 0", "x + 1"],
    );
    let said = Project::text(wirth).run("check", &[]).exited(0);
    said.said("`assignment` is the start symbol")
        .said("tokens: `name`, `number`\n");

    assert_language("num ::= [0-9]+", &["7", "123"], &["", "1 2", "a"]);
    assert_language(
        "s ::= '#' [a-fA-F] [0-9]* | [+-] s",
        &["#a", "-+#F12"],
        &["#g", "#"],
    );
    let strings = r#"list ::= string+ '.'?
                     string ::= '"' ([^"\] | '\' [nt\"])* '"'"#;
    assert_language(strings, &[r#""a b" "\"""#], &[r#""\x""#]);
    assert_language(
        "s ::= (c - 'b')+ #x21\nc ::= [#x61-#x63]",
        &["aca!"],
        &["ab!", "a"],
    );
    assert_language("s = n { ',' n }\nn = /[0-9]+/", &["1, 22"], &["1,"]);
}

#[test]
fn tokens_that_overlap_are_told_apart_by_the_parser() {
    let number =
        "n ::= first | n digit | '#' hex\nfirst ::= [1-9]\ndigit ::= [0-9]\nhex ::= [0-9a-f]";
    assert_language(number, &["7", "110", "#0", "#a1"], &["01", "1a"]);
    let sum = "z = '[' e ']'\ne = n { '-' n }\nn = [ '-' ] d { d }\nd = '0'..'9'";
    assert_language(sum, &["[1-2]", "[-1 - -2]"], &["[1 2]", "[- 1]"]);
}

#[test]
fn a_terminal_that_is_only_described_is_not_empty() {
    for text in [
        "s = 'a' [ c ] c .\nc = /* any letter */ .",
        "s → 'a' c? 'c' ;\nc → <any char except '>'> ;",
        "s = 'a', [c], c;\nc = ? a letter ?;",
        "s = 'a' c | 'c' { b - 'x' };\nc = ? a letter ?;",
    ] {
        assert_language(text, &["a c"], &["a"]);
    }
    assert_language("s = 'a' [ 'b' ] c .\nc = /* empty */ .", &["a"], &["a c"]);
}

#[test]
fn directives_work_beside_it() {
    let text = "%token N = r\"[0-9]+\";\n%left + -;\n%right Minus;\n\
                e = e ( '+' | '-' ) e | '-' e %prec Minus | N .";
    assert_language(text, &["1 - -2 + 3"], &["1 +"]);
}

#[test]
fn a_terminal_left_unquoted_draws_a_warning() {
    for (text, warning, sentence) in [
        (r#"s ::= "let" ( a | b ) = c"#, "not quoted", "let a = c"),
        (
            "s ::= 'f' ( 'a' | t )\nt ::= ( s )",
            "would group nothing",
            "f (f a)",
        ),
    ] {
        Project::text(text)
            .run("parse", &[sentence])
            .exited(0)
            .said(warning);
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_the_cause() {
    for (rule, cause) in [
        (
            "s ::= [a-z]+ - 'xml'",
            "only between sets of single characters",
        ),
        ("s = 200 * ( 200 * 'a' )", "counts or repeats"),
        ("s = 'a'{1,3}", "counts or repeats"),
        ("s = 'a'*?", "counts or repeats"),
        ("s = 'a' ( 'b'", "never closed"),
        ("s = 'a' ]", "closes nothing"),
        ("s = !'a' t", "no meaning in EBNF"),
        (
            "s = '0' | '2' | ... | '8'",
            "do not stand between two characters",
        ),
        ("s = 'a' .\n'b' 'c' .", "not a rule"),
        (&format!("s = {}'a'", "(".repeat(5000)), "nested more than"),
    ] {
        let arrow = if rule.contains("::=") { "::=" } else { "=" };
        let text = format!("{rule}\nt {arrow} '[' [ 'x' ] ']'");
        Project::text(text).run("check", &[]).exited(1).said(cause);
    }
}

//! Grammars as courses print them: read as the clean grammar is, or doubted aloud.

use crate::support::{EXPRESSION, Project, strings};

/// The table of `text`, as JSON, and what was said of the file.
fn table(text: &str, options: &[&str]) -> (serde_json::Value, String) {
    let options = [options, &["--format", "json"]].concat();
    let outcome = Project::text(text).run("table", &options).exited(0);
    (outcome.json(), outcome.stderr)
}

/// Checks that `text` has the table of `clean`, with no warning, and that a note names `assumed`.
#[track_caller]
pub(crate) fn assert_same_table(text: &str, clean: &str, assumed: &str) {
    let (read, said) = table(text, &[]);
    assert_eq!(read, table(clean, &[]).0, "{text}\n{said}");
    assert!(
        !said.contains("warning") && said.contains(assumed),
        "{text}\n{said}"
    );
}

#[test]
fn an_augmented_grammar_keeps_its_numbers() {
    let numbered = "(0) E' → E\n(1) E → E + T\n(2) E → T\n(3) T → T * F\n(4) T → F\n\
                    (5) F → ( E )\n(6) F → id";
    let primed = format!("E' -> E;\n{EXPRESSION}");
    for text in [
        numbered,
        &primed,
        "P: E’ → E\nE → E+T | T\nT → T*F | F\nF → (E) | id",
    ] {
        assert_same_table(text, EXPRESSION, "`E' -> E` is production 0");
    }
    let clean = table(EXPRESSION, &[]).0;
    let goal = format!("Goal -> E;\n{EXPRESSION}");
    for (text, options) in [(&goal, &["--augmented"][..]), (&format!("0. {goal}"), &[])] {
        let read = table(text, options).0;
        assert_eq!(read["productions"][0], "Goal -> E");
        assert_eq!(read["states"], clean["states"]);
    }
    let (read, said) = table(&goal, &[]);
    assert_eq!(read["states"].as_array().unwrap().len(), 13);
    assert!(said.contains("pass `--augmented`"), "{said}");

    let refused = Project::text(EXPRESSION).run("table", &["--augmented"]);
    refused.exited(1).said("it has several alternatives");
    let yacc = Project::yacc("%%\ns: 'a';").run("table", &["--augmented"]);
    yacc.exited(2).said("is for text files");
    assert!(
        table("S' -> S eof\nS -> a", &[])
            .1
            .contains("is not production 0")
    );
    assert!(
        table("2. S -> a S\n1. S -> b", &[])
            .1
            .contains("whatever their labels")
    );
}

#[test]
fn the_expression_grammar_in_every_hand() {
    for (text, assumed) in [
        (
            "E → E + T/T\nT → T*F/F\nF→ (E)/id",
            "`/` parts alternatives",
        ),
        (
            "E -> E + T (1) | T (2)\nT -> T * F (3)\nT -> F (4)\nF -> ( E ) (5)\nF -> id (6)",
            "label",
        ),
        (
            "1- E -> E + T | T\n2- T -> T * F | F\n3- F -> ( E ) | id",
            "",
        ),
        (
            "E -> E + T | T.\nT -> T * F | F.\nF -> ( E ) | id .",
            "a `.` ends each rule",
        ),
        (
            "E -> E + T | T,\nT -> T * F | F,\nF -> ( E ) | id.",
            "ends each rule",
        ),
        (
            "<!-- Notes -->\nE -> E `+` T | T\nT -> T * F | F\nF -> ( E ) | **id**",
            "",
        ),
        (
            "E = E + T | T\nT = T * F | F\nF = ( E ) | id",
            "`=` is the arrow",
        ),
        (
            "E -> E + T | T; (1)\nT -> T * F | F; (2)\nF -> ( E ) | id; (3)",
            "label",
        ),
        (
            "E -> E + T | T. (1)\nT -> T * F | F. (2)\nF -> ( E ) | id. (3)",
            "label",
        ),
        (
            "E -> E + T | T (1);\nT -> T * F | F (2);\nF -> ( E ) | id (3);",
            "label",
        ),
        (
            "E -> E + T | T ...(1)\nT -> T * F | F ---- (2)\nF -> ( E ) | id … (3)",
            "label",
        ),
        (
            "E -> E + T | T ①\nT -> T * F | F ②\nF -> ( E ) | id ③",
            "label",
        ),
        ("① E -> E + T | T\n② T -> T * F | F\n③ F -> ( E ) | id", ""),
        (
            "E` -> E\nE -> E + T | T\nT -> T * F | F\nF -> ( E ) | id",
            "production 0",
        ),
        (
            "E à E + T | T\nT à T * F | F\nF à ( E ) | id",
            "`à` is the arrow",
        ),
        (
            "E ® E + T | T\nT ® T * F | F\nF ® ( E ) | id",
            "`®` is the arrow",
        ),
        ("E 🡪 E + T | T, T 🡪 T * F | F,\nF 🡪 ( E ) | id", ""),
        (
            "Nonterminals: E, T, F\nStart symbol: E\nP = {E → E+T | T, T → T*F | F, F → (E) | id}",
            "",
        ),
        ("P = {\n E → E+T | T\n T → T*F | F\n F → (E) | id\n}.", ""),
        (
            "Rule 1: E → E+T | T\nRule 2: T → T*F | F\nRule 3: F → (E) | id",
            "",
        ),
        (
            "E := E + T | T\nT := T * F | F\nF := ( E ) | id",
            "`:=` is the arrow",
        ),
        (
            "E :: E + T | T\nT :: T * F | F\nF :: ( E ) | id",
            "`::` is the arrow",
        ),
        (
            "E : E + T\n  : T\nT : T * F | F\nF : ( E ) | id",
            "`:` is the arrow",
        ),
        (
            "E\n : E '+' T\n | T\n ;\nT\n : T '*' F | F\n ;\nF: '(' E ')' | id;",
            "`:` is the arrow",
        ),
        (
            "E ::= E ‘+‘ T | T\nT ::= T ”*” F | F\nF ::= ‘(‘ E ‘)’ | id",
            "",
        ),
        (
            "E \\rightarrow E + T \\mid T\nT \\to T * F \\mid F\nF \\to ( E ) \\mid id",
            "LaTeX",
        ),
        (
            "$E \\to E + T \\mid T$\n$T \\to T \\ast F \\mid F$\n$F \\to (E) \\mid \\mathbf{id}$",
            "LaTeX",
        ),
        (
            "\\begin{align*}\nE &\\to E + T \\\\\n&\\mid T \\\\\nT &\\to T * F \\mid F \\\\\n\
             F &\\to ( E ) \\mid \\texttt{id}\n\\end{align*}",
            "LaTeX",
        ),
    ] {
        assert_same_table(text, EXPRESSION, assumed);
    }
}

#[test]
fn packed_symbols_split_into_those_used_elsewhere() {
    for (text, clean) in [
        ("S → aSbS | ab", "S -> a S b S | a b"),
        ("S -> S0 | S1 a | 0", "S -> S 0 | S 1 a | 0"),
        (
            "S0 -> aS1b | S₂\nS1 -> c\nS₂ -> S0S1",
            "S0 -> a S1 b | S₂\nS1 -> c\nS₂ -> S0 S1",
        ),
        ("S -> 0S1 | 01", "S -> 0 S 1 | 0 1"),
        ("S -> SS+ | SS* | a", "S -> S S + | S S * | a"),
        ("S → aA / b\nA → aaA / ε", "S -> a A | b\nA -> a a A | ε"),
        (
            "S -> iEtS | iEtSeS | a\nE -> b",
            "S -> i E t S | i E t S e S | a\nE -> b",
        ),
        (
            "E → TE'\nE' → +TE' | eps\nT → (E) | id | NUM",
            "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id | \"NUM\"",
        ),
    ] {
        assert_same_table(text, clean, "packed");
    }
    let slip = Project::text("S -> aSb | aXb | c").run("check", &[]);
    slip.exited(1).said("`X` is not a rule").said("1:13");
    let unclear = Project::text("S -> aS1 | 1\nS1 -> b").run("check", &[]);
    unclear.exited(1).said("`aS1` is not a rule");
}

#[test]
fn the_empty_string_in_brackets() {
    assert_same_table(
        "<S> ::= a <S> b | <>",
        "<S> -> a <S> b | ε",
        "`<>` is the empty",
    );
    assert_same_table(
        "< s > ::= a < s > | <>",
        "<s> -> a <s> | ε",
        "`<>` is the empty",
    );
    assert_same_table(
        "<s> ::= a <t>\n<t> ::= <>",
        "<s> -> a <t>\n<t> -> ε",
        "is the empty",
    );
    for empty in ["<epsilon>", "<empty>", "(ε)"] {
        assert_same_table(
            &format!("S -> a S | {empty}"),
            "S -> a S | ε",
            "is the empty",
        );
    }
    assert_same_table("R -> < | <> | =", "R -> \"<\" | \"<>\" | \"=\"", "");
}

#[test]
fn a_subscript_in_latex_is_part_of_the_name() {
    assert_same_table(
        "S_1 \\to a S_{2}\nS_{2} \\to b",
        "S_1 -> a S_2\nS_2 -> b",
        "LaTeX",
    );
}

#[test]
fn a_double_arrow_may_follow_any_name() {
    assert_same_table("<s> => a <s> | b", "<s> -> a <s> | b", "");
    assert_same_table("a-list => x a-list | y", "a-list -> x a-list | y", "");
}

#[test]
fn a_range_is_each_of_its_characters() {
    for range in ["0 | 1 | ... | 7", "0 | … | 7", "0..7", "0-7"] {
        let clean = "<d> -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7";
        assert_same_table(&format!("<d> ::= {range}"), clean, "a range");
    }
}

#[test]
fn capitalised_terminals_need_no_declaration() {
    assert_same_table(
        "%left PLUS\nE -> E PLUS E | ID | LPAREN E RPAREN | number\nnumber -> NUMBER",
        "%token PLUS ID LPAREN RPAREN NUMBER;\n%left PLUS;\n\
         E -> E PLUS E | ID | LPAREN E RPAREN | number\nnumber -> NUMBER",
        "terminals: `PLUS`, `ID`, `LPAREN`, `RPAREN`, `NUMBER`\n",
    );
    for (text, error) in [
        (
            "Expr -> Expr PLUS Trem | Term\nTerm -> ID",
            "did you mean `Term`?",
        ),
        ("expr -> Term\nterm -> ID", "did you mean `term`?"),
        ("E -> T E'\nT -> ID", "`E'` is not a rule"),
        ("S -> A b", "`A` is not a rule"),
        ("Start -> aSb\nS -> c", "did you mean `a S b`?"),
    ] {
        Project::text(text).run("check", &[]).exited(1).said(error);
    }
}

#[test]
fn an_input_may_end_in_a_dollar() {
    let project = Project::text(EXPRESSION);
    let clean = project.run("trace", &["id + id"]).stdout;
    for input in ["id + id $", "id+id$\n"] {
        let outcome = project
            .run("trace", &[input])
            .exited(0)
            .said("end of input");
        assert_eq!(outcome.stdout, clean);
    }
    project.run("parse", &["id $ + id"]).exited(1);
    Project::text("S -> a \"$\"")
        .run("parse", &["a $"])
        .exited(0);
    Project::text("S -> a \"$\" | a")
        .run("parse", &["a $ $"])
        .exited(1);
}

#[test]
fn an_unsound_grammar_still_has_sets_and_a_table() {
    let cyclic = Project::text("S -> S S | ( S ) | ε");
    let sets = cyclic
        .run("sets", &[])
        .exited(0)
        .said("warning: `S` derives itself");
    sets.printed("FIRST(S) = { (, ε }")
        .printed("FOLLOW(S) = { (, ), $ }");
    cyclic.run("items", &[]).exited(0).printed("I5:");
    cyclic.run("table", &[]).exited(0).printed("6 states");
    cyclic.run("report", &["( )"]).printed("</html>");
    cyclic
        .run("check", &[])
        .exited(1)
        .said("error: `S` derives itself");

    let useless = Project::text("S -> A | b\nA -> a A");
    for command in ["sets", "items", "table", "report"] {
        useless
            .run(command, &[])
            .exited(0)
            .said("warning: `A` derives no sentence");
    }
    useless.run("parse", &["b"]).exited(1);
}

#[test]
fn every_algorithm_takes_unsound_grammars() {
    for text in [
        "S -> S",
        "S -> A | a\nA -> S | A A | ε",
        "S -> a S | S A\nA -> A b | ε",
    ] {
        let project = Project::text(text);
        for algorithm in ["lr0", "slr", "lalr", "ielr", "lr1"] {
            let page = project.run("report", &["a", "--algorithm", algorithm]);
            page.exited(0).printed("</html>");
        }
    }
}

/// A file, what is said of it and of which text, and for each way out what replaces that text and
/// the productions that result.
type Doubt = (
    &'static str,
    &'static str,
    &'static str,
    &'static [(&'static str, &'static str)],
);

#[rustfmt::skip]
const DOUBTS: &[Doubt] = &[
    ("S -> a S | #", "not as the empty string", "#", &[("ε", "S -> a S; S ->"), ("\"#\"", "S -> a S; S -> #")]),
    ("S -> a S | @", "not as the empty string", "@", &[("ε", "S -> a S; S ->"), ("\"@\"", "S -> a S; S -> @")]),
    ("S -> a S | €", "not as the empty string", "€", &[("ε", "S -> a S; S ->"), ("\"€\"", "S -> a S; S -> €")]),
    ("S -> a S | ^", "not as the empty string", "^", &[("ε", "S -> a S; S ->"), ("\"^\"", "S -> a S; S -> ^")]),
    ("S -> a S | e", "not as the empty string", "e", &[("ε", "S -> a S; S ->"), ("\"e\"", "S -> a S; S -> e")]),
    ("S -> aS | empty", "not as the empty string", "empty", &[("ε", "S -> a S; S ->"), ("\"empty\"", "S -> a S; S -> empty")]),
    ("S -> a S | NULL", "not as the empty string", "NULL", &[("ε", "S -> a S; S ->"), ("\"NULL\"", "S -> a S; S -> NULL")]),
    ("S -> a A\nA -> b | $", "not as a terminal", "$", &[("ε", "S -> a A; A -> b; A ->"), ("\"$\"", "S -> a A; A -> b; A -> \"$\"")]),
    ("S -> a $", "is left out", "$", &[("", "S -> a"), ("\"$\"", "S -> a \"$\"")]),
    ("S -> i = E ;\nE -> i", "read as a terminal", ";", &[("\";\"", "S -> i = E ;; E -> i")]),
    ("S -> i = E;\nE -> i", "read as the end", ";", &[("\";\"", "S -> i = E ;; E -> i")]),
    ("S -> a A\nA -> b\nA -> ;", "read as the end", ";", &[("\";\"", "S -> a A; A -> b; A -> ;")]),
    ("S -> a ; | b ;", "the one before `|`", ";", &[("\";\"", "S -> a ;; S -> b ;")]),
    ("S -> a A\nA -> b.", "not as the rule's end", ".", &[("", "S -> a A; A -> b"), ("\".\"", "S -> a A; A -> b .")]),
    ("S -> x end-if", "three symbols", "end-if", &[("\"end-if\"", "S -> x end-if"), ("end - if", "S -> x end - if")]),
    ("S -> a S b | ab", "one terminal", "ab", &[("a b", "S -> a S b; S -> a b"), ("\"ab\"", "S -> a S b; S -> ab")]),
    ("<S> ::= a<S>b | ab", "one terminal", "ab", &[("a b", "<S> -> a <S> b; <S> -> a b")]),
    ("S -> 0 S 1 | 01", "one terminal", "01", &[("0 1", "S -> 0 S 1; S -> 0 1"), ("\"01\"", "S -> 0 S 1; S -> 01")]),
    ("S -> aS | cd", "one terminal", "cd", &[("c d", "S -> a S; S -> c d"), ("\"cd\"", "S -> a S; S -> cd")]),
    ("S -> a\nS -> b / d", "not as \"or\"", "/", &[("|", "S -> a; S -> b; S -> d"), ("\"/\"", "S -> a; S -> b / d")]),
    ("S -> a (1)", "not as a label", "(1)", &[("", "S -> a"), ("( 1 )", "S -> a ( 1 )")]),
    ("S -> a | ... | id", "and so on", "...", &[("\"...\"", "S -> a; S -> ...; S -> id")]),
    ("<s> ::= <nmber>", "has no rule", "<nmber>", &[("\"nmber\"", "<s> -> nmber")]),
    ("S -> a # the start", "`#` is read as a terminal", "#", &[("//", "S -> a"), ("\"#\"", "S -> a # the start")]),
    ("S -> a\nS = b", "another arrow", "=", &[("->", "S -> a; S -> b")]),
    ("S ->\n  | a", "an empty alternative", "|", &[("", "S -> a"), ("ε |", "S ->; S -> a")]),
    ("S -> a S | (empty)", "not read as the empty string", "(empty)", &[("ε", "S -> a S; S ->"), ("\"empty\"", "S -> a S; S -> empty")]),
    ("E -> E1 + a | a", "with a subscript", "E1", &[("E", "E -> E + a; E -> a"), ("E 1", "E -> E 1 + a; E -> a")]),
    ("e -> e₁ + a | a", "with a subscript", "e₁", &[("e", "e -> e + a; e -> a"), ("\"e₁\"", "e -> e₁ + a; e -> a")]),
    ("s -> a s_opt", "an optional `s`", "s_opt", &[("\"s_opt\"", "s -> a s_opt")]),
    ("S -> a { S.v = 1 }", "not as an action", "{ S.v = 1 }", &[("", "S -> a")]),
    ("s : 'a' { $$ = $1; } ;", "not as an action", "{ $$ = $1; }", &[("", "s -> a")]),
    ("S -> a { print(a) }", "not as an action", "{ print(a) }", &[("", "S -> a")]),
    ("S -> a -- atoms", "not as a comment", "--", &[("//", "S -> a")]),
    ("ID = 'x'\ns ::= ID", "taken for a title", "ID =", &[("//", "s -> ID")]),
    ("S -> a\nS -> b\nS -> c\nS -> d\nint f();", "rest of the line above", "int f();", &[("", "S -> a; S -> b; S -> c; S -> d")]),
    ("S -> a 1\nS -> b 2\nS -> c 3", "not as a label", "1", &[("\"1\"", "S -> a 1; S -> b 2; S -> c 3")]),
    ("<s> ::= <t>  t\n<t> ::= b", "there is a rule", "  t", &[(" <t>", "<s> -> <t> <t>; <t> -> b"), (" \"t\"", "<s> -> <t> t; <t> -> b")]),
    ("S -> A\nA -> a\n  ;", "read as the end", ";", &[("", "S -> A; A -> a")]),
    ("S -> a S | b / c", "not as \"or\"", "/", &[("|", "S -> a S; S -> b; S -> c"), ("\"/\"", "S -> a S; S -> b / c")]),
    ("S -> a {1}\nS -> b 2\nS -> c 3", "not as a label", "{1}", &[("", "S -> a; S -> b 2; S -> c 3"), ("\"{\" \"1\" \"}\"", "S -> a { 1 }; S -> b 2; S -> c 3")]),
    ("S -> a || b", "not as \"or\"", "||", &[("|", "S -> a; S -> b"), ("\"||\"", "S -> a || b")]),
    ("S -> a <id>", "three symbols", "<id>", &[("id", "S -> a id"), ("< id >", "S -> a < id >")]),
    ("S -> a -- the start", "not as a comment", "--", &[("//", "S -> a")]),
    ("S -> \\x", "not as an escape", "\\", &[("", "S -> x"), ("\"\\\\\" ", "S -> \\ x")]),
    ("S -> a\nThe end", "not a rule", "The end", &[("//", "S -> a")]),
    ("S -> a\n  b", "rest of the line above", "  ", &[("|", "S -> a; S -> b")]),
    ("s = \"[\" [ a ] ~ b", "no meaning in EBNF", "~", &[("\"~\"", "s -> [ a ~ b; s -> [ ~ b")]),
];

#[test]
fn every_help_leads_to_a_file_that_is_read_in_silence() {
    for &(text, message, doubted, ways_out) in DOUBTS {
        let said = Project::text(text).run("sets", &[]).said(message).stderr;
        let help = said.lines().find(|it| it.contains("help:")).unwrap();
        for (replacement, productions) in ways_out {
            assert!(
                replacement.is_empty() || help.contains(&format!("`{}`", replacement.trim())),
                "{help}"
            );
            let mended = text.replace(doubted, replacement);
            let (read, said) = table(&mended, &[]);
            assert_eq!(
                strings(&read["productions"])[1..].join("; "),
                *productions,
                "{mended}"
            );
            assert!(!said.contains("warning"), "{mended}\n{said}");
        }
    }
}

#[test]
fn the_helps_on_ebnf_in_a_file_without_it() {
    let text = "<e> ::= <t> { + <t> }\n<t> ::= x";
    Project::text(text)
        .run("sets", &[])
        .said("not as EBNF")
        .said("`$( ... )*`");
    let repeated = Project::text(text.replace('{', "$(").replace('}', ")*"));
    assert_eq!(repeated.run("parse", &["x + x + x"]).exited(0).stderr, "");
    let quoted = Project::text(text.replace('{', "\"{\"").replace('}', "\"}\""));
    assert_eq!(quoted.run("parse", &["x { + x }"]).exited(0).stderr, "");

    let range = Project::text("n -> $(d)+\nd -> 0 | ... | 9");
    range.run("parse", &["57"]).exited(0);
    let half_mended = Project::text("<e> ::= <t> $( + <t> )*\n<t> ::= [ - ] x");
    half_mended
        .run("sets", &[])
        .said("`[` is read as a terminal");

    let text = "E -> E + T | T\nT -> [0-9]+";
    let line = "%token Name = r\"[0-9]+\";";
    Project::text(text).run("sets", &[]).exited(1).said(line);
    let declared = Project::text(format!("{line}\n{}", text.replace("[0-9]+", "Name")));
    assert_eq!(declared.run("parse", &["12 + 3"]).exited(0).stderr, "");
}

#[test]
fn a_start_symbol_named_in_the_title() {
    let text = "Start symbol: S\nA -> a | b S\nS -> c A";
    let outcome = Project::text(text).run("sets", &[]);
    outcome.said("put `pub` before the rule of `S`");
    let mended = Project::text(text.replace("S ->", "pub S ->"));
    assert_eq!(mended.run("parse", &["c a"]).exited(0).stderr, "");
}

#[test]
fn what_only_looks_doubtful_passes_in_silence() {
    for text in [
        "T -> T * F\nT -> T / F\nT -> F\nF -> id",
        "Value -> true | false | null",
        "Op -> + | ^ | &",
        "Path -> Path / name | name",
        "Tag -> < name / > | < / name >",
        "<if> ::= if x <if> | y",
        "D -> 1\nD -> 2\nD -> 3",
        "E -> -- name | E -- | id",
        "Block -> { $(Item \"x\")* } | [ Item ];\nItem -> a;",
        "Block -> { Block \";\" } | x;",
        "S -> [ S ] | { S } | ( S ) | a",
        "E -> E-T | T\nT -> id-id",
        "Value -> { Pairs } | [ Value ] | id;\nPairs -> id \";\" | Pairs , id;",
    ] {
        assert_eq!(table(text, &[]).1, "", "{text}");
    }
}

#[test]
fn other_formats_are_refused_by_name() {
    for (name, text, format) in [
        ("g.abnf", "a = b c", "ABNF"),
        ("g.txt", "list = item *(\",\" item)\nitem = 1*DIGIT", "ABNF"),
        ("g.txt", "sign = \"+\" / \"-\"", "ABNF"),
        ("g.g4", "e : e '+' t ;", "ANTLR"),
        ("g.txt", "grammar Sum;\ne : e '+' t ;", "ANTLR"),
        (
            "g",
            "<?xml version=\"1.0\"?><structure>\n<type>grammar</type>",
            "JFLAP",
        ),
        ("g.txt", "Sum <- Term ('+' Term)*", "parsing expression"),
    ] {
        Project::new(name, text)
            .run("check", &[])
            .exited(1)
            .said(format);
    }
}

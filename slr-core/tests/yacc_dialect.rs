//! Where a yacc grammar is lowered differently, to agree with Bison.

mod support;

use slr_core::lower::lower;
use slr_core::notation::read;
use slr_core::values::diagnostic::{Diagnostic, Span};
use slr_core::values::grammar::{Algorithm, Dialect, Grammar, Symbol};
use slr_core::values::syntax::{Directive, DirectiveKind, Element, File, Name, SymbolKind};

/// Lowers `source` as a yacc reader would hand it over, after `edit`.
fn yacc(source: &str, edit: impl FnOnce(&mut File)) -> (Grammar, Vec<String>) {
    let mut diagnostics = Vec::new();
    let mut file = read(&support::tokens(source), Dialect::Yacc, &mut diagnostics);
    edit(&mut file);
    let grammar = lower(&file, &mut diagnostics).grammar;
    let describe = |it: &Diagnostic| format!("{:?}: {}", it.severity, it.message);
    (grammar, diagnostics.iter().map(describe).collect())
}

#[test]
fn useless_rules_are_dropped_with_a_warning() {
    let source = "s -> 'a' | loop orphan | t; loop -> loop; orphan -> 'o'; t -> 't'";
    let (grammar, diagnostics) = yacc(source, |_| ());
    let productions = grammar
        .productions
        .ids()
        .map(|it| grammar.production_text(it));
    assert_eq!(
        productions.collect::<Vec<_>>(),
        ["s' -> s", "s -> a", "s -> t", "t -> t"]
    );
    let expected = [
        "Warning: `loop` derives no sentence, and is dropped with its uses",
        "Warning: `orphan` cannot be reached from the start symbol, and is dropped",
    ];
    assert_eq!(diagnostics, expected);
    assert_eq!(
        yacc("s -> s 'a'", |_| ()).1,
        ["Error: `s` derives no sentence"]
    );
}

#[test]
fn words_are_declared_but_a_precedence_line_will_do() {
    let source = "%token unused; %left plus '-'; e -> e plus e %prec other | e plus e 'x' | $error";
    let (grammar, diagnostics) = yacc(source, |_| ());
    assert_eq!(diagnostics, [""; 0]);
    assert_eq!(grammar.algorithm.value, Algorithm::Lalr);
    let written: Vec<_> = grammar.terminals.iter().map(|it| &it.written).collect();
    assert_eq!(written, ["plus", "'x'", "error", "unused", "'-'", "$"]);
    assert!(grammar.productions.iter().all(|it| it.precedence.is_none()));
    assert_eq!(
        yacc("e -> id", |_| ()).1,
        ["Error: `id` is not a rule or a token"]
    );
}

#[test]
fn a_start_directive_picks_the_start_and_a_rule_may_use_the_end() {
    let (grammar, diagnostics) = yacc("a -> 'a'; b -> a 'e'", |file| {
        let (text, span) = ("b".to_owned(), Span::default());
        let kind = DirectiveKind::Start(vec![Name { text, span }]);
        file.directives.push(Directive { kind, span });
        if let Element::Symbol(_, symbol) = &mut file.rules[1].alternatives[0].elements[1] {
            symbol.kind = SymbolKind::End;
        }
    });
    assert_eq!(diagnostics, [""; 0]);
    assert_eq!(
        grammar.production_text(grammar.starts[0].production),
        "b' -> b"
    );
    let last = grammar.productions.last().unwrap();
    assert_eq!(last.symbols[1], Symbol::Terminal(grammar.end));
}

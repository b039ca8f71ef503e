//! Precedence, and the counting of conflicts. The expected values are Bison's.

use slr_core::lr::Table;
use slr_core::util::index::Id;
use slr_core::values::grammar::Algorithm;

use crate::machine::{Machine, Verdict};
use crate::support::grammar;
use crate::support::random::Shape;
use crate::{Sample, analyse, samples, terminals, use_as_end};

/// The reductions that parse `input`, if it is accepted.
fn parse(text: &str, input: &str) -> Option<Vec<usize>> {
    let grammar = grammar(text);
    let analysis = analyse(&grammar, Algorithm::Lalr);
    let input = terminals(&grammar, &input.split(' ').collect::<Vec<_>>());
    match Machine::new(&grammar, &analysis, 0).parse(&input) {
        Verdict::Accepted(reductions) => Some(reductions.iter().map(|it| it.index()).collect()),
        Verdict::StoppedAt(_) => None,
    }
}

/// The numbers of shift/reduce and reduce/reduce conflicts.
fn counts(text: &str) -> (usize, usize) {
    let counts = analyse(&grammar(text), Algorithm::Lalr)
        .table
        .conflict_counts();
    (counts.shift_reduce, counts.reduce_reduce)
}

#[test]
fn associativity_decides_at_equal_levels() {
    let (left, right) = (vec![2, 2, 1, 2, 1], vec![2, 2, 2, 1, 1]);
    for (directive, reductions, conflicts) in [
        ("%left", Some(left), 0),
        ("%right", Some(right.clone()), 0),
        ("%nonassoc", None, 0),
        ("%precedence", Some(right), 1),
    ] {
        let text = format!("{directive} +; E -> E + E | a;");
        assert_eq!(parse(&text, "a + a + a"), reductions, "{text}");
        assert_eq!(parse(&text, "a + a"), Some(vec![2, 2, 1]), "{text}");
        assert_eq!(counts(&text), (conflicts, 0), "{text}");
    }
}

#[test]
fn later_lines_bind_tighter() {
    let text = "%left + -; %left *; %precedence Negate; E -> E + E | E * E | - E %prec Negate | a;";
    assert_eq!(parse(text, "a + a * a"), Some(vec![4, 4, 4, 2, 1]));
    assert_eq!(parse(text, "- a * a + a"), Some(vec![4, 3, 4, 2, 4, 1]));
    assert_eq!(counts(text), (0, 0));
}

#[test]
fn both_sides_need_a_precedence() {
    assert_eq!(counts("%left +; E -> E + E | E * E | a;"), (3, 0));
}

/// After `a`, on `x`, this can shift or reduce to `A`, `B` or `C`, which have these precedences.
fn crowded_cell([a, b, c]: [&str; 3]) -> String {
    format!(
        "%left Low; %nonassoc x; %left High; S -> A x | B x x | C x x x | a x y;
         A -> a {a}; B -> a {b}; C -> a {c};"
    )
}

#[test]
fn reductions_meet_the_shift_in_order_while_it_stands() {
    let (low, equal, high) = ("%prec Low", "%prec x", "%prec High");
    for (precedences, conflicts, accepted) in [
        (["", "", ""], (1, 2), Some("a x y")),
        ([low, low, low], (0, 0), Some("a x y")),
        ([low, "", low], (1, 0), Some("a x y")),
        ([low, low, high], (0, 0), Some("a x x x")),
        ([low, high, low], (0, 1), Some("a x x")),
        (["", high, ""], (0, 2), Some("a x")),
        ([low, equal, high], (0, 0), None),
        ([equal, low, high], (0, 1), None),
        (["", "", equal], (0, 1), None),
    ] {
        let text = crowded_cell(precedences);
        assert_eq!(counts(&text), conflicts, "{text}");
        for input in ["a x y", "a x", "a x x", "a x x x"] {
            assert_eq!(
                parse(&text, input).is_some(),
                accepted == Some(input),
                "{text} {input}"
            );
        }
    }
}

#[test]
fn accepting_beats_shifting_the_end() {
    let mut grammar = grammar("S -> S end | a;");
    use_as_end(&mut grammar, "end");
    let analysis = analyse(&grammar, Algorithm::Lalr);
    assert_eq!(analysis.table.conflicts, []);
    let verdict = Machine::new(&grammar, &analysis, 0).parse(&terminals(&grammar, &["a"]));
    assert!(matches!(verdict, Verdict::Accepted(reductions) if reductions.len() == 1));
}

#[test]
fn an_automaton_can_be_tabled_under_other_precedence() {
    for Sample { text, grammar, .. } in samples(200, Shape::WITH_PRECEDENCE) {
        let mut bare = grammar.clone();
        bare.terminals
            .iter_mut()
            .for_each(|it| it.precedence = None);
        let (before, after) = (
            analyse(&bare, Algorithm::Lalr),
            analyse(&grammar, Algorithm::Lalr),
        );
        assert_eq!(before.table.conflicts, after.table.contested, "{text}");
        let table = Table::new(&grammar, &before.automaton);
        assert_eq!(format!("{table:?}"), format!("{:?}", after.table), "{text}");
        let left = before
            .table
            .contested
            .iter()
            .filter_map(|it| it.under(&grammar));
        assert!(left.eq(after.table.conflicts), "{text}");
        for cell in &table.contested {
            assert_eq!(
                cell.action_under(&grammar),
                table.rows[cell.state].action(cell.terminal)
            );
        }
    }
}

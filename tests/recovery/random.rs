//! Repairs on random grammars, against a naive parser and a search by brute force.

use crate::built::{Algorithm, Random, RandomGrammar, Shape, build, for_each_deterministic};
use crate::repaired;

/// A sentence with a few words changed, or now and then with many.
fn damaged(rules: &RandomGrammar, random: &mut Random, odd: &[&'static str]) -> Vec<&'static str> {
    let words = [&rules.terminals, odd].concat();
    let mut input = rules.input(random);
    for _ in 0..*random.pick(&[0, 0, 1, 2, 12]) {
        input.insert(random.below(input.len() + 1), *random.pick(&words));
    }
    input
}

#[test]
fn the_repairs_make_a_sentence() {
    for_each_deterministic(0..120, |rules, grammar, random| {
        for _ in 0..4 {
            let text = damaged(rules, random, &["?"]).join(" ");
            let errors = grammar.recover_tree(&text).1;
            let mended = repaired(&text, &errors, |name| name);
            let words: Vec<_> = mended.split_whitespace().collect();
            assert!(rules.accepts(&words), "{grammar}\n{text}\n{errors:#?}");
            assert!(errors.is_sorted_by_key(|it| it.span().start));
            assert!(errors.iter().all(|it| !it.repairs().is_empty()));

            let facts = |it: &slr::Error| (it.kind(), it.span(), it.expected().to_vec());
            let first = grammar.tree(&text).err();
            assert_eq!(errors.first().map(facts), first.as_ref().map(facts));
        }
    });
}

#[test]
fn repairs_cost_no_more_than_brute_force_finds() {
    let mut compared = [0; 4];
    for_each_deterministic(200..320, |rules, grammar, random| {
        for _ in 0..3 {
            let words = damaged(rules, random, &[]);
            let errors = grammar.recover_tree(&words.join(" ")).1;
            let Some(error) = errors.first() else {
                continue;
            };
            let (read, rest) = words.split_at(error.span().start.div_ceil(2));
            let brute = BruteForce { rules, grammar };
            let Some(least) = (1..=3).find(|&it| brute.mends(read, rest, it, 0, 3)) else {
                continue;
            };
            compared[least] += 1;
            let (cost, case) = (
                error.repairs().len(),
                format!("{grammar}\n{words:?}\n{error:?}"),
            );
            if error.repairs()[0].span().start + 1 >= error.span().start {
                assert!(cost >= least || cost == 2, "{case}");
            }
            // One token may be replaced where any cheaper repair only leads to another error.
            let is_cheaper_enough = || brute.mends(read, rest, 1, 0, usize::MAX);
            assert!(
                cost <= least || (cost == 2 && !is_cheaper_enough()),
                "{case}"
            );
        }
    });
    assert!(compared[1..].iter().all(|&it| it > 20), "{compared:?}");
}

struct BruteForce<'a> {
    rules: &'a RandomGrammar,
    grammar: &'a slr::Grammar,
}

impl BruteForce<'_> {
    /// Whether `edits` more edits lead to `proof` shifts in a row, or to a sentence.
    fn mends(
        &self,
        read: &[&str],
        rest: &[&str],
        edits: usize,
        shifts: usize,
        proof: usize,
    ) -> bool {
        let expected = self.grammar.expected(&read.join(" "));
        let next = rest.first().copied().unwrap_or("$");
        if shifts == proof || (next == "$" && expected.contains(&next)) {
            return true;
        }
        let after = |word: &str, rest, edits, shifts| {
            expected.contains(&word)
                && self.mends(&[read, &[word]].concat(), rest, edits, shifts, proof)
        };
        let mut terminals = self.rules.terminals.iter();
        (!rest.is_empty() && after(next, &rest[1..], edits, shifts + 1))
            || (edits > 0 && !rest.is_empty() && self.mends(read, &rest[1..], edits - 1, 0, proof))
            || (edits > 0 && terminals.any(|word| after(word, rest, edits - 1, 0)))
    }
}

#[test]
fn conflicts_precedence_and_error_alternatives_do_not_stop_it() {
    let (mut invalid, mut random) = (0, Random::new(7));
    for round in 0..250 {
        let rules = RandomGrammar::new(&mut random, Shape::WITH_PRECEDENCE);
        let mut source = rules.text();
        if round % 2 == 0 {
            let rule = ["S", "A", "B", "C"][random.below(rules.rules.len())];
            let word = random.pick(&rules.terminals);
            let (before, after) = *random.pick(&[("", ""), (word, ""), ("", word)]);
            source += &format!("{rule} -> {before} $error {after};");
        }
        let Some((grammar, _)) = build(&source, *random.pick(&Algorithm::ALL)) else {
            continue;
        };
        for _ in 0..3 {
            let text = damaged(&rules, &mut random, &["?"]).join(" ");
            let errors = grammar.recover_tree(&text).1;
            let first = grammar.tree(&text).err().map(|it| it.span());
            assert_eq!(
                errors.first().map(slr::Error::span),
                first,
                "{source}\n{text}"
            );
            assert!(errors.is_sorted_by(|a, b| a.span().start < b.span().start));
            invalid += usize::from(first.is_some());
        }
    }
    assert!(invalid > 300, "only {invalid}");
}

//! On random grammars, every example is true and every fix works when typed into the source.

use std::collections::BTreeMap;

use slr_core::explain::{Cause, Edit, Explanation, Kind, Operator, Place, Verdict};
use slr_core::lr::{Analysis, Conflict};
use slr_core::util::index::Id;
use slr_core::values::grammar::{Algorithm, Grammar, ProductionId};

use crate::support::random::{Random, RandomGrammar, Shape};
use crate::{analysed, errors, explained};

#[test]
fn plain_grammars() {
    let seen = check_all(70, |random| Source::random(random, Shape::PLAIN));
    for what in [
        "Ambiguous",
        "Undecided",
        "Spurious(Slr)",
        "Spurious(Lalr)",
        "Inline",
        "Expect",
    ] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

#[test]
fn grammars_with_precedence() {
    let seen = check_all(50, |random| Source::random(random, Shape::WITH_PRECEDENCE));
    assert!(seen.contains_key("Ambiguous"), "{seen:?}");
}

#[test]
fn grammars_of_operators() {
    let seen = check_all(120, Source::of_operators);
    for what in ["Declare", "Join", "Associate", "Prec"] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

#[test]
fn grammars_of_lists() {
    let seen = check_all(60, Source::of_lists);
    for what in ["Replace", "Inline"] {
        assert!(seen.contains_key(what), "no {what} in {seen:?}");
    }
}

/// Checks random grammars, and counts the verdicts and edits that came up. `SLR_CASES`
/// multiplies the number of `cases`.
fn check_all(cases: u64, generate: fn(&mut Random) -> Source) -> BTreeMap<String, usize> {
    let mut seen = BTreeMap::new();
    let scale = std::env::var("SLR_CASES").map_or(1, |it| it.parse().unwrap());
    for seed in 0..cases * scale {
        let random = &mut Random::new(seed);
        let mut source = generate(random);
        source.algorithm = *random.pick(&Algorithm::ALL);
        let text = source.text();
        println!("{text}");
        let explanation = explained(&text);
        assert_eq!(explanation.diagnostics, errors(&text));
        let reachable = analysed(&text).1.table.reachable_conflicts().count();
        assert_eq!(explanation.diagnostics.is_empty(), reachable == 0);
        for cause in explanation.causes.iter() {
            check_verdict(&source, &explanation, cause);
            *seen.entry(format!("{:?}", cause.verdict)).or_default() += 1;
            for fix in &cause.fixes {
                check_fix(&source, &explanation, cause, fix);
                for edit in fix {
                    let name = format!("{edit:?}").split('(').next().unwrap().to_owned();
                    *seen.entry(name).or_default() += 1;
                }
            }
        }
    }
    seen
}

/// A cure is the weakest algorithm without the conflict, and if there is none LR(1) has it.
fn check_verdict(source: &Source, explanation: &Explanation, cause: &Cause) {
    let (grammar, analysis) = analysed(&source.text());
    let witness = &explanation.cells[cause.witness];
    assert!(witness.readings.is_some() || cause.verdict == Verdict::Spurious(Algorithm::Slr));
    assert_eq!(witness.ambiguous, cause.verdict == Verdict::Ambiguous);
    let cell = identity(&grammar, &analysis, &witness.conflict);
    let mut stronger = Algorithm::ALL
        .into_iter()
        .filter(|&it| it > source.algorithm);
    let cure = stronger.find(|&algorithm| {
        let source = Source {
            algorithm,
            ..source.clone()
        };
        !identities(&source).contains(&cell)
    });
    match cause.verdict {
        Verdict::Spurious(algorithm) => assert_eq!(cure, Some(algorithm)),
        _ => assert_eq!(cure, None),
    }
}

fn check_fix(source: &Source, explanation: &Explanation, cause: &Cause, fix: &[Edit]) {
    let (grammar, before) = analysed(&source.text());
    let mended = source.edited(&grammar, fix).text();
    if fix.iter().any(|edit| matches!(edit, Edit::Expect(..))) {
        return assert_eq!(errors(&mended), [], "{fix:?}");
    }
    let (edited, after) = analysed(&mended);
    let changes_states = matches!(
        fix[0],
        Edit::Inline(_) | Edit::Replace(..) | Edit::Algorithm(_)
    );
    for &cell in &cause.cells {
        let old = &explanation.cells[cell].conflict;
        let is_alike = |new| identity(&edited, &after, new) == identity(&grammar, &before, old);
        let is_left = after
            .table
            .conflicts
            .iter()
            .any(|new| match source.algorithm {
                _ if changes_states => is_alike(new),
                // Precedence changes how IELR splits, and a sibling state may have
                // another conflict.
                Algorithm::Ielr => is_alike(new) && new.reductions == old.reductions,
                _ => (new.state, new.terminal) == (old.state, old.terminal),
            });
        assert!(!is_left, "{fix:?} leaves {old:?}");
    }
    if matches!(fix[0], Edit::Inline(_) | Edit::Replace(..)) && cause.verdict == Verdict::Undecided
    {
        let left = after.table.conflicts.len();
        assert!(
            left + cause.cells.len() <= explanation.cells.len(),
            "{fix:?}"
        );
    }
}

/// A cell by its lookahead and its state's kernel, which other tables have too.
fn identity(grammar: &Grammar, analysis: &Analysis, conflict: &Conflict) -> (String, Vec<String>) {
    let kernel = analysis.automaton.states[conflict.state].kernel.iter();
    let mut items: Vec<String> = kernel.map(|item| item.text(grammar)).collect();
    items.sort();
    (grammar.terminals[conflict.terminal].name.clone(), items)
}

fn identities(source: &Source) -> Vec<(String, Vec<String>)> {
    let (grammar, analysis) = analysed(&source.text());
    let conflicts = analysis.table.conflicts.iter();
    conflicts
        .map(|it| identity(&grammar, &analysis, it))
        .collect()
}

/// A grammar's text in pieces that can be edited. It has one alternative for each production.
#[derive(Clone, Default)]
struct Source {
    algorithm: Algorithm,
    directives: Vec<String>,
    precedence: Vec<String>,
    alternatives: Vec<String>,
}

impl Source {
    fn random(random: &mut Random, shape: Shape) -> Self {
        let mut source = Self::default();
        for line in RandomGrammar::new(random, shape).text().lines() {
            let line = line.trim_end_matches(';');
            match line.split_once(" -> ") {
                Some((rule, body)) => source
                    .alternatives
                    .extend(body.split(" | ").map(|it| format!("{rule} -> {it}"))),
                None => source.precedence.push(line.to_owned()),
            }
        }
        source
    }

    fn of_operators(random: &mut Random) -> Self {
        let forms = [
            "E + E",
            "E - E",
            "E * E",
            "E ^ E",
            "E < E",
            "E = E",
            "E @ E",
            "E \"|\" E",
            "- E",
            "not E",
            "E !",
            "E ? E : E",
            "E [ E ]",
            "( E )",
            "E E",
            "if E then E",
            "if E then E else E",
        ];
        let mut source = Self::default();
        let chosen = forms.iter().filter(|_| random.one_in(4)).chain(&["n"]);
        source
            .alternatives
            .extend(chosen.map(|form| format!("E -> {form}")));
        let mut lines = ["%left", "%right", "%nonassoc", "%precedence"].map(str::to_owned);
        for operator in ["+", "-", "*", "^", "<", "!", "then", "else"] {
            let is_used = source
                .alternatives
                .iter()
                .any(|it| it.split(' ').any(|word| word == operator));
            if is_used && random.one_in(3) {
                lines[random.below(4)] += &format!(" {operator}");
            }
        }
        source
            .precedence
            .extend(lines.into_iter().filter(|line| line.contains(' ')));
        source
    }

    fn of_lists(random: &mut Random) -> Self {
        let list = *random.pick(&[
            ["L -> X", "L -> X , L"],
            ["L -> X", "L -> X L"],
            ["L -> ", "L -> X , L"],
            ["L -> X", "L -> L , X"],
        ]);
        let uses = [
            "S -> L ,",
            "S -> L X",
            "S -> L , y",
            "S -> x , x y",
            "S -> x , z",
        ];
        let uses = uses.into_iter().filter(|_| random.one_in(3));
        let alternatives = ["S -> L"]
            .into_iter()
            .chain(uses)
            .chain(list)
            .chain(["X -> x"]);
        Self {
            alternatives: alternatives.map(str::to_owned).collect(),
            ..Self::default()
        }
    }

    fn text(&self) -> String {
        let algorithm = [format!("%algorithm {}", self.algorithm.keyword())];
        let lines = [
            &algorithm[..],
            &self.directives,
            &self.precedence,
            &self.alternatives,
        ]
        .concat();
        lines.iter().map(|line| format!("{line};\n")).collect()
    }

    /// Does as a user would who followed the advice.
    fn edited(&self, grammar: &Grammar, fix: &[Edit]) -> Self {
        let mut source = self.clone();
        let written = |operator: &Operator| match operator {
            Operator::Terminal(terminal) => format!(" {}", grammar.terminals[*terminal].written),
            Operator::Name(name) => format!(" {name}"),
        };
        let directive = |associativity| format!("%{associativity:?}").to_lowercase();
        let mut new_lines = Vec::new();
        for edit in fix {
            match edit {
                Edit::Algorithm(algorithm) => source.algorithm = *algorithm,
                Edit::Declare(side, operators, place) => {
                    let line = directive(side) + &operators.iter().map(written).collect::<String>();
                    new_lines.push((position(*place), line));
                }
                Edit::Join(level, operators) => {
                    source.precedence[level.0].extend(operators.iter().map(written))
                }
                Edit::Associate(level, side) => {
                    source.precedence[level.0] =
                        source.precedence[level.0].replace("%precedence", &directive(side));
                }
                Edit::Prec(production, operator) => {
                    let alternative = source.alternative(*production);
                    alternative.truncate(alternative.find(" %prec").unwrap_or(alternative.len()));
                    *alternative += &format!(" %prec{}", written(operator));
                }
                Edit::Inline(rule) => {
                    source
                        .alternative(grammar.rules[*rule].productions[0])
                        .insert_str(0, "%inline ");
                }
                Edit::Replace(production, symbols) => {
                    let alternative = source.alternative(*production);
                    let body = alternative.find("->").unwrap() + "->".len();
                    let end = alternative.find(" %prec").unwrap_or(alternative.len());
                    let names = symbols.iter().map(|&it| format!(" {}", grammar.name(it)));
                    alternative.replace_range(body..end, &names.collect::<String>());
                }
                Edit::Expect(Kind::ShiftReduce, count) => {
                    source.directives.push(format!("%expect {count}"))
                }
                Edit::Expect(Kind::ReduceReduce, count) => {
                    source.directives.push(format!("%expect_rr {count}"))
                }
            }
        }
        new_lines.extend(
            source
                .precedence
                .drain(..)
                .enumerate()
                .map(|(level, line)| (3 * level + 1, line)),
        );
        new_lines.sort_by_key(|line| line.0);
        source
            .precedence
            .extend(new_lines.into_iter().map(|line| line.1));
        source
    }

    fn alternative(&mut self, production: ProductionId) -> &mut String {
        &mut self.alternatives[production.index() - 1]
    }
}

/// Sorts a new line among the old, of which that of `level` is at `3 * level.0 + 1`.
fn position(place: Place) -> usize {
    match place {
        Place::Before(level) => 3 * level.0,
        Place::After(level) => 3 * level.0 + 2,
        Place::Last | Place::Anywhere => usize::MAX,
    }
}

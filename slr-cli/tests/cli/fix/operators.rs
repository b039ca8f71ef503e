//! Seeded grammars of operators: once fixed, each must parse as precedence climbing does.

use std::iter::Peekable;
use std::str::Split;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::fixed;
use super::parser::Parser;

/// The usual order, loosest first: whether a level groups to the right, and its operators. `E` is
/// an operand, and `nl` may be left out.
const LEVELS: [(bool, &[&str]); 14] = [
    (true, &["let id be E in E", "fn id => E", "if E then E"]),
    (true, &["E := E"]),
    (true, &["E ? E : E"]),
    (false, &["E or E", "E || E"]),
    (false, &["E and E", "E && E"]),
    (true, &["not E"]),
    (false, &["E == E", "E < E", "E >= E"]),
    (false, &["E << E"]),
    (false, &["E + E", "E - E"]),
    (false, &["E * E", "E / E"]),
    (true, &["- E", "~ E"]),
    (true, &["E ** E"]),
    (false, &["E E"]),
    (false, &["E !", "E [ E ]", "E . id"]),
];

#[test]
fn fixed_grammars_parse_as_precedence_climbing_does() {
    let scale = std::env::var("SLR_CASES").map_or(1, |it| it.parse().unwrap());
    for seed in 0..40 * scale {
        let random = &mut Random::new(seed);
        let language = Language::new(random);
        let is_rust = random.one_in(2);
        let name = if is_rust { "parser.rs" } else { "grammar.txt" };
        let before = language.source(random, is_rust);
        let after = fixed(name, &before);
        let parser = Parser::new(name, &after);
        for _ in 0..100 {
            let input = language.sentence(random, 4);
            let expected = language.climb(&mut input.split(' ').peekable(), 0);
            assert_eq!(
                parser.tree(&input),
                Some(expected),
                "seed {seed}\n{before}\n{after}"
            );
        }
        // Each action names its alternative's sign, and must still stand beside it.
        for line in before.lines().filter(|it| it.contains("=> { act")) {
            let action = &line[line.find("=> { act").unwrap()..];
            let sign = action.split('"').nth(1).unwrap();
            let mut lines = after
                .lines()
                .filter(|it| it.contains(action.trim_end_matches(';')));
            let is_beside =
                |it: &str| sign == "E" || it.split("=> { act").next().unwrap().contains(sign);
            assert!(lines.next().is_some_and(is_beside), "{action} in\n{after}");
        }
    }
}

struct Random(TestRng);

impl Random {
    fn new(seed: u64) -> Self {
        let bytes = [seed.to_le_bytes(); 4].concat();
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &bytes))
    }

    fn below(&mut self, bound: usize) -> usize {
        self.0.next_u32() as usize % bound
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }
}

struct Operator {
    words: Vec<&'static str>,
    level: usize,
    is_right: bool,
    is_declared: bool,
}

struct Language {
    operators: Vec<Operator>,
    has_else: bool,
}

impl Operator {
    fn is_prefix(&self) -> bool {
        self.words[0] != "E"
    }

    fn is_binary(&self) -> bool {
        matches!(self.words[..], ["E", sign, "E"] | ["E", sign, "nl", "E"] if sign != "nl")
    }

    /// Its first terminal, or `E` for application.
    fn sign(&self) -> &'static str {
        self.words[usize::from(!self.is_prefix())]
    }
}

impl Language {
    fn new(random: &mut Random) -> Self {
        let mut operators = Vec::new();
        for (level, &(usually_right, forms)) in LEVELS.iter().enumerate() {
            let is_declared = random.one_in(3);
            // What is declared holds even where it is unusual.
            let is_unusual =
                is_declared && (3..10).contains(&level) && level != 5 && random.one_in(4);
            for form in forms {
                let mut words: Vec<&str> = form.split(' ').collect();
                if words.len() > 2 && words.last() == Some(&"E") && random.one_in(4) {
                    words.insert(words.len() - 1, "nl");
                }
                if random.one_in(3) || *form == "E + E" {
                    operators.push(Operator {
                        words,
                        level,
                        is_right: usually_right != is_unusual,
                        is_declared: is_unusual || is_declared && !random.one_in(4),
                    });
                }
            }
        }
        // With no `%prec`, `- E` would be declared to bind as subtraction does.
        if operators
            .iter()
            .any(|it| it.is_declared && it.is_binary() && it.sign() == "-")
        {
            let mut negations = operators.iter_mut().filter(|it| it.words[0] == "-");
            negations.by_ref().for_each(|it| it.is_declared = true);
        }
        let has_else = random.one_in(2);
        Self {
            operators,
            has_else,
        }
    }

    /// The grammar, written in one of the many ways that people would.
    fn source(&self, random: &mut Random, is_rust: bool) -> String {
        let mut text = String::from(["", "%algorithm lalr;\n"][random.below(2)]);
        for level in self.operators.chunk_by(|a, b| a.level == b.level) {
            let declared = level.iter().filter(|it| it.is_declared);
            let mut names: Vec<String> = declared.map(precedence_name).collect();
            names.dedup();
            if !names.is_empty() {
                let keyword = if level[0].is_right { "%right" } else { "%left" };
                text += &format!("{keyword} {};\n", names.join(" "));
            }
        }
        let (mut alternatives, mut rules) = (Vec::new(), String::new());
        let (mut grouped, style) = (Vec::new(), random.below(6));
        let groups_breaks = random.one_in(2) && style != 3;
        for operator in &self.operators {
            let has_break = operator.words.contains(&"nl");
            if operator.is_binary() && style < 4 && has_break == groups_breaks {
                grouped.push(format!("{:?}", operator.sign()));
            } else {
                alternatives.extend(self.alternatives(operator, random));
            }
        }
        let (typed, operand) = (
            if is_rust { ": u8" } else { "" },
            if groups_breaks { "$(nl)? E" } else { "E" },
        );
        let act = if is_rust { " => { 0 }" } else { "" };
        match style {
            _ if grouped.is_empty() => {}
            0 | 1 => {
                alternatives.push((format!("E Op {operand}"), "Op"));
                rules += &format!(
                    "{}Op -> {};\n",
                    ["", "%inline "][style],
                    grouped.join(" | ")
                );
            }
            2 => {
                alternatives.extend(grouped.iter().map(|it| (format!("Binary<{it}>"), "Binary")));
                rules += &format!("Binary<Sign>{typed} -> E Sign {operand}{act};\n");
            }
            _ if grouped.len() == 1 => alternatives.push((format!("E {} E", grouped[0]), "E")),
            _ => alternatives.push((format!("E $({}) E", grouped.join(" | ")), "$(")),
        }
        for atom in [("id".to_owned(), "id"), ("( E )".to_owned(), "(")] {
            alternatives.insert(random.below(alternatives.len() + 1), atom);
        }
        let written = alternatives.iter().map(|(symbols, sign)| match is_rust {
            true => format!("{symbols} => {{ act(\"{sign}\", {}) }}", symbols.len()),
            false => symbols.clone(),
        });
        let body = written.collect::<Vec<_>>().join("\n     | ");
        text += &format!("E{typed}\n    -> {body};\n{rules}");
        match is_rust {
            true => format!("slr::slr_grammar! {{\n{text}}}\n"),
            false => text,
        }
    }

    /// The alternatives for `operator`, each with a part of it that tells it from the others.
    fn alternatives(
        &self,
        operator: &Operator,
        random: &mut Random,
    ) -> Vec<(String, &'static str)> {
        let spell = |&word: &&str| match word {
            "nl" => "$(nl)?".to_owned(),
            "=>" | "[" | "]" => format!("{word:?}"),
            _ => word.to_owned(),
        };
        let plain = operator
            .words
            .iter()
            .map(spell)
            .collect::<Vec<_>>()
            .join(" ");
        let bodies = match operator.sign() == "if" && self.has_else {
            true if random.one_in(2) => vec![format!("{plain} $(else E)?")],
            true => vec![format!("{plain} else E"), plain],
            false => vec![plain],
        };
        let name = precedence_name(operator);
        let prec = match operator.is_declared && name.starts_with("Level") {
            true => format!(" %prec {name}"),
            false => String::new(),
        };
        bodies
            .into_iter()
            .map(|it| (it + &prec, operator.sign()))
            .collect()
    }

    fn sentence(&self, random: &mut Random, depth: usize) -> String {
        if depth == 0 || random.one_in(6) {
            return "id".to_owned();
        }
        if random.one_in(10) {
            return format!("( {} )", self.sentence(random, depth - 1));
        }
        let operator = &self.operators[random.below(self.operators.len())];
        let mut words = operator.words.clone();
        if operator.sign() == "if" && self.has_else && random.one_in(2) {
            words.extend(["else", "E"]);
        }
        words.retain(|&it| it != "nl" || random.one_in(2));
        let spell = |&word: &&str| match word {
            "E" => self.sentence(random, depth - 1),
            _ => word.to_owned(),
        };
        words.iter().map(spell).collect::<Vec<_>>().join(" ")
    }

    /// Parses an expression whose operators are of level `least` or tighter.
    fn climb(&self, input: &mut Peekable<Split<'_, char>>, least: usize) -> String {
        let prefix = |word: &str| self.operators.iter().find(|it| it.words[0] == word);
        let mut left = match *input.peek().unwrap() {
            "id" => input.next().unwrap().to_owned(),
            "(" => self.complete(input, Vec::new(), &["(", "E", ")"], 0),
            word => {
                let operator = prefix(word).unwrap();
                self.complete(input, Vec::new(), &operator.words, operator.level)
            }
        };
        while let Some(&next) = input.peek() {
            let following = |sign| {
                self.operators
                    .iter()
                    .find(|it| !it.is_prefix() && it.sign() == sign)
            };
            let starts_operand = matches!(next, "id" | "(") || prefix(next).is_some();
            let operator = following(next).or(following("E").filter(|_| starts_operand));
            let Some(operator) = operator.filter(|it| it.level >= least) else {
                break;
            };
            let level = operator.level + usize::from(!operator.is_right);
            left = self.complete(input, vec![left], &operator.words[1..], level);
        }
        left
    }

    /// Reads `words`, of which a final operand takes operators from `level` on.
    fn complete(
        &self,
        input: &mut Peekable<Split<'_, char>>,
        mut parts: Vec<String>,
        words: &[&str],
        level: usize,
    ) -> String {
        for (at, &word) in words.iter().enumerate() {
            match word {
                "E" => parts.push(self.climb(input, if at + 1 == words.len() { level } else { 0 })),
                "nl" => parts.extend(input.next_if_eq(&word).map(str::to_owned)),
                _ => parts.push(input.next_if_eq(&word).unwrap().to_owned()),
            }
        }
        if words[0] == "if" && input.next_if_eq(&"else").is_some() {
            parts.extend(["else".to_owned(), self.climb(input, level)]);
        }
        format!("{{{}}}", parts.join(" "))
    }
}

/// What a precedence line calls `operator`.
fn precedence_name(operator: &Operator) -> String {
    match operator.is_prefix() || operator.sign() == "E" {
        true => format!("Level{}", operator.level),
        false => format!("{:?}", operator.sign()),
    }
}

//! Tokens that depend on the parser or on lines are those that a naive lexer finds, under every
//! algorithm and by every way of parsing.

mod naive;

use std::fmt::Write;

use regex::Regex;
use slr_core::values::grammar::Algorithm;
use slr_core::values::lexicon::Input;
use slr_core::{lexer, lr, pack};

use crate::support::random::{Random, RandomGrammar, Shape, Symbol};
use crate::{Trial, random, run_with, support};
use naive::{Lexicon, Pattern, Role};

const INTERPRETED: usize = 120;
const COMPILED: usize = 20;
const INPUTS: usize = 40;

/// A terminal's name, its regex unless it is a literal, and texts that it matches.
type Kind = (&'static str, Option<&'static str>, &'static [&'static str]);

/// They overlap as much as they can. Literals come first, as they do at equal length.
const KINDS: [Kind; 18] = [
    (">", None, &[">"]),
    (">>", None, &[">>"]),
    (">=", None, &[">="]),
    ("=", None, &["="]),
    ("/", None, &["/"]),
    ("if", None, &["if"]),
    ("(", None, &["("]),
    (")", None, &[")"]),
    ("'", None, &["'"]),
    ("\t", None, &["\t"]),
    ("Name", Some("[a-zé]+"), &["x", "iffy", "if", "é"]),
    ("Float", Some(r"[0-9]+\.[0-9]+"), &["3.14", "2.2"]),
    ("Key", Some("[a-z0-9]+"), &["3", "x2", "if"]),
    ("Even", Some("[0-9]+"), &["2", "14", "7"]),
    ("Regex", Some(r"/[^/\n]+/"), &["/x/", "/ # /"]),
    ("Doc", Some(r"##[^\n']*"), &["## x\n", "##"]),
    ("Close", Some("'"), &["'"]),
    ("Text", Some(r"[^'(\n]+"), &[" x", "# =", ">>"]),
];

const PRELUDE: &str = r#"
type Tokens = Vec<(&'static str, std::ops::Range<usize>)>;
fn even(digits: &str, _: &str) -> Option<usize> {
    digits.ends_with(['0', '2', '4', '6', '8']).then_some(0)
}
fn agree(
    parsed: Result<Tokens, slr::Error>,
    (value, errors): (Option<Tokens>, Vec<slr::Error>),
    tree: Result<slr::Tree, slr::Error>,
) {
    let tree = tree.map(|it| Vec::from_iter(it.tokens().map(|it| (it.name(), it.span()))));
    assert_eq!(parsed, tree);
    match errors.first() {
        Some(error) => assert_eq!(error.expected(), parsed.as_ref().unwrap_err().expected()),
        None => assert_eq!(value, parsed.clone().ok()),
    }
    let start = parsed.as_ref().err().map(|it| it.span().start);
    assert_eq!(errors.first().map(|it| it.span().start), start);
    println!("{:?}", parsed.map_err(|it| it.span().start));
}
"#;

#[test]
fn interpreted_readers_agree_with_a_naive_one_under_every_algorithm() {
    let (mut random, mut accepted, mut tables) = (random(), 0, [0; Algorithm::ALL.len()]);
    for _ in 0..INTERPRETED {
        let language = Language::new(&mut random);
        for text in Vec::from_iter((0..INPUTS).map(|_| language.input(&mut random))) {
            let context = || format!("{text:?} in\n{}", language.source);
            let expected = naive::read(&language.lexicon, &language.parsers[0].1, false, &text);
            accepted += usize::from(expected.as_ref().is_ok_and(|it| it.len() > 2));
            for (algorithm, grammar) in &language.parsers {
                let tokens = |it: slr::Tree| it.tokens().map(|it| (it.name(), it.span())).collect();
                let found = grammar
                    .tree(&text)
                    .map(tokens)
                    .map_err(|it| it.span().start);
                assert_eq!(found, expected, "{algorithm}: {}", context());
                tables[*algorithm as usize] += 1;
            }
            let grammar = &language.parsers[0].1;
            let errors = grammar.recover_tree(&text).1;
            let first = errors.first().map(|it| it.span().start);
            assert_eq!(first, expected.as_ref().err().copied(), "{}", context());
            assert_eq!(grammar.trace(&text).accepted(), expected.is_ok());
            assert_eq!(grammar.expected(&text).contains(&"$"), expected.is_ok());
        }
    }
    assert!(accepted > INTERPRETED * INPUTS / 8, "{accepted}");
    assert!(tables.iter().all(|&it| it > 10 * INPUTS), "{tables:?}");
}

#[test]
fn compiled_readers_agree_with_a_naive_one() {
    let mut random = Random::new(random().below(usize::MAX) as u64);
    let trial = |_| {
        let language = Language::new(&mut random);
        let (algorithm, grammar) = random.pick(&language.parsers);
        let cases = (0..INPUTS).map(|_| {
            let text = language.input(&mut random);
            let tokens = naive::read(&language.lexicon, grammar, true, &text);
            (text, format!("{tokens:?}"))
        });
        Trial {
            grammar: format!("%algorithm {};\n{}", algorithm.keyword(), language.source),
            cases: cases.collect(),
        }
    };
    let trials = Vec::from_iter((0..COMPILED).map(trial));
    let call = "agree(g::parse(text), g::TopParser::new().recover(text), g::GRAMMAR.tree(text))";
    run_with("random-readers", &trials, PRELUDE, call);
}

/// Lines, each a sentence of a random grammar over some of the [`KINDS`].
struct Language {
    rules: RandomGrammar,
    /// What each terminal of `rules` stands for.
    kinds: Vec<Kind>,
    lexicon: Lexicon,
    source: String,
    /// One for each algorithm that suits it.
    parsers: Vec<(Algorithm, slr::Grammar)>,
}

impl Language {
    fn new(random: &mut Random) -> Self {
        let attempts = std::iter::repeat_with(|| Self::attempt(random));
        attempts.flatten().next().unwrap()
    }

    /// `None` if it has conflicts, or a token that never wins.
    fn attempt(random: &mut Random) -> Option<Self> {
        let shape = Shape {
            terminals: 6,
            ..Shape::PLAIN
        };
        let rules = RandomGrammar::new(random, shape);
        let mut pool = KINDS.to_vec();
        let kinds = (rules.terminals.iter()).map(|_| pool.remove(random.below(pool.len())));
        let kinds = Vec::from_iter(kinds);
        let (lexicon, mut source) = lexicon(random, &kinds);
        source += &productions(&rules, &kinds, &lexicon);

        let lowered = support::lowered(&source);
        let (grammar, Input::Text(patterns)) = (&lowered.grammar, &lowered.input) else {
            unreachable!()
        };
        let lexer = lexer::build(patterns, grammar, &mut Vec::new())?;
        let parsers = Algorithm::ALL.into_iter().filter_map(|algorithm| {
            let table = lr::analyse(grammar, algorithm).unwrap().table;
            let parser = || (algorithm, pack::leak(grammar, &table, Some(&lexer)));
            table.conflicts.is_empty().then(parser)
        });
        let parsers = Vec::from_iter(parsers);
        (!parsers.is_empty()).then_some(Self {
            rules,
            kinds,
            lexicon,
            source,
            parsers,
        })
    }

    fn input(&self, random: &mut Random) -> String {
        let (mut text, mut indents) = (String::new(), vec![String::new()]);
        let has_lines = self.lexicon.has_layout || self.lexicon.implied.is_some();
        let mut left = if has_lines { 1 + random.below(4) } else { 1 };
        while left > 0 {
            left -= 1;
            text += &indents[indents.len() - 1];
            for terminal in self.rules.sentence(random).into_iter().take(12) {
                let position = self.rules.terminals.iter().position(|&it| it == terminal);
                text += *random.pick(self.kinds[position.unwrap()].2);
                text += *random.pick(&["", "", "", "", " ", " "]);
            }
            if self.lexicon.has_layout && random.one_in(3) {
                text += ":";
                indents.push(indents[indents.len() - 1].clone() + *random.pick(&["  ", "\t"]));
                left += usize::from(left == 0);
            } else {
                indents.truncate(1 + random.below(indents.len() + 1));
            }
            if has_lines && (left > 0 || random.one_in(2)) {
                text +=
                    *random.pick(&["\n", "\n", "\n", "\r\n", "\n\n", " # c\n", "\n # c\n", ";"]);
            }
        }
        if random.one_in(3) {
            let places = Vec::from_iter(text.char_indices().map(|it| it.0).chain([text.len()]));
            let noise = ["\n", " ", "\t", "(", ")", "'", "/", ">", "#", "@", "1"];
            text.insert_str(*random.pick(&places), random.pick::<&str>(&noise));
        }
        text
    }
}

/// Random roles for `kinds`, and the directives that say so.
fn lexicon(random: &mut Random, kinds: &[Kind]) -> (Lexicon, String) {
    let has = |name| kinds.iter().any(|it| it.0 == name);
    let (mut source, mut patterns) = (String::new(), Vec::new());
    let pattern = |name, regex: &str, is_named, role| Pattern {
        name,
        regex: Regex::new(&format!("^(?:{regex})")).unwrap(),
        is_named,
        role,
        is_even: name == Some("Even"),
    };
    let has_layout = random.one_in(3);
    let implied = random.one_in(if has_layout { 4 } else { 3 }).then(|| {
        let before = kinds.iter().filter(|_| random.one_in(4));
        Vec::from_iter(before.map(|it| it.0))
    });
    let punctuation = [(";", implied.is_some()), (":", has_layout)];
    for (text, _) in punctuation.into_iter().filter(|it| it.1) {
        patterns.push(pattern(Some(text), text, false, Role::Plain));
    }
    for &(name, regex, _) in KINDS.iter().filter(|it| has(it.0)) {
        let role = *random.pick(&[
            Role::Plain,
            Role::Contextual,
            Role::Contextual,
            Role::Adjacent,
        ]);
        if let Some(regex) = regex {
            let function = if name == "Even" {
                " => crate::even"
            } else {
                ""
            };
            writeln!(source, "%token {name} = {regex:?}{function};").unwrap();
        }
        match role {
            Role::Plain => {}
            Role::Contextual => writeln!(source, "%contextual {};", written(name)).unwrap(),
            Role::Adjacent => writeln!(source, "%adjacent {};", written(name)).unwrap(),
        }
        let text = regex.map_or_else(|| regex::escape(name), str::to_owned);
        patterns.push(pattern(Some(name), &text, regex.is_some(), role));
    }
    if random.below(4) > 0 {
        source += "%skip r\"#[^\\n]*\";\n";
        patterns.push(pattern(None, "#[^\n]*", false, Role::Plain));
    }
    let has_fallback = has("if") && has("Name") && random.one_in(2);
    source += if has_fallback {
        "%fallback Name = if;\n"
    } else {
        ""
    };
    if let Some(before) = &implied {
        let before = String::from_iter(before.iter().map(|it| format!(" {}", written(it))));
        let keyword = if before.is_empty() { "" } else { " before" };
        writeln!(source, "%implied Semi{keyword}{before};").unwrap();
    }
    if has_layout {
        source += "%layout Newline Indent Dedent except ( );\n";
        patterns.push(pattern(Some("Newline"), "\r?\n", true, Role::Plain));
        // A rule that nothing reaches keeps the brackets among the terminals.
        source += "Brackets -> ( );\n";
        for bracket in ["(", ")"].into_iter().filter(|it| !has(it)) {
            patterns.insert(
                0,
                pattern(Some(bracket), &regex::escape(bracket), false, Role::Plain),
            );
        }
    }
    let lexicon = Lexicon {
        patterns,
        has_fallback,
        implied,
        has_layout,
    };
    (lexicon, source)
}

/// Rules whose value is their tokens.
fn productions(rules: &RandomGrammar, kinds: &[Kind], lexicon: &Lexicon) -> String {
    let mut source = String::new();
    let mut rule = |head: &str, symbols: &[&str]| {
        let numbered = || symbols.iter().enumerate();
        let body = String::from_iter(numbered().map(|(at, it)| format!("$x{at}:{it} ")));
        let values = String::from_iter(numbered().map(|(at, _)| format!("x{at}, ")));
        let action = format!("<[crate::Tokens]>::concat(&[{values}])");
        writeln!(source, "{head}: crate::Tokens -> {body} => {{ {action} }};").unwrap();
    };
    let mut used = Vec::from_iter(kinds.iter().map(|it| it.0));
    let mut ends = vec![vec![]];
    if lexicon.implied.is_some() {
        used.extend([";", "Semi"]);
        ends = vec![vec![leaf(";")], vec![leaf("Semi")]];
    }
    if lexicon.has_layout {
        used.extend([":", "Newline", "Indent", "Dedent"]);
        ends.iter_mut().for_each(|it| it.push(leaf("Newline")));
        let block = [
            leaf(":"),
            leaf("Newline"),
            leaf("Indent"),
            "Top".into(),
            leaf("Dedent"),
        ];
        ends.push(block.to_vec());
    }
    rule("pub Top", &["Line"]);
    if ends.len() > 1 {
        rule("Top", &["Top", "Line"]);
    }
    for end in &ends {
        let end = end.iter().map(String::as_str);
        rule("Line", &Vec::from_iter(["R0"].into_iter().chain(end)));
    }
    for (number, alternatives) in rules.rules.iter().enumerate() {
        for alternative in alternatives {
            let symbols = Vec::from_iter(alternative.symbols.iter().map(|symbol| match *symbol {
                Symbol::Rule(rule) => format!("R{rule}"),
                Symbol::Terminal(terminal) => {
                    let position = rules.terminals.iter().position(|&it| it == terminal);
                    leaf(kinds[position.unwrap()].0)
                }
            }));
            let symbols = Vec::from_iter(symbols.iter().map(String::as_str));
            rule(&format!("R{number}"), &symbols);
        }
    }
    for name in used {
        let (leaf, written) = (leaf(name), written(name));
        let value = format!("vec![({name:?}, span!())]");
        writeln!(
            source,
            "%inline {leaf}: crate::Tokens -> {written} => {{ {value} }};"
        )
        .unwrap();
    }
    source
}

/// The name of the rule that gives a terminal its value.
fn leaf(name: &str) -> String {
    name.bytes()
        .fold("T".into(), |all, it| format!("{all}{it:x}"))
}

fn written(name: &str) -> String {
    match name.starts_with(char::is_uppercase) {
        true => name.to_owned(),
        false => format!("{name:?}"),
    }
}

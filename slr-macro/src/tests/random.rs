//! Seeded random grammars, inputs for them, and a naive parser to judge those inputs.
//!
//! This file uses nothing of slr, so it is an independent witness, and any crate's tests can
//! include it with `#[path]`.

#![allow(dead_code, unreachable_pub, reason = "each test uses a part of it")]

use std::collections::HashMap;

const RULES: [&str; 8] = ["S", "A", "B", "C", "D", "E", "F", "G"];
const TERMINALS: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];
const ASSOCIATIVITIES: [&str; 4] = ["%left", "%right", "%nonassoc", "%precedence"];

/// Steele, Lea and Flood's SplitMix generator.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> &'a T {
        &choices[self.below(choices.len())]
    }
}

/// Upper bounds on a random grammar.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// At most 8.
    pub rules: usize,
    /// At most 8.
    pub terminals: usize,
    /// For each rule.
    pub alternatives: usize,
    /// For each alternative.
    pub symbols: usize,
    /// Whether to write precedence lines and `%prec`.
    pub precedence: bool,
}

impl Shape {
    /// Small enough for the naive parser, and often free of conflicts.
    pub const PLAIN: Self = Self {
        rules: 4,
        terminals: 4,
        alternatives: 3,
        symbols: 4,
        precedence: false,
    };
    /// The same with precedence.
    pub const WITH_PRECEDENCE: Self = Self {
        precedence: true,
        ..Self::PLAIN
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    Terminal(&'static str),
    /// An index into [`RandomGrammar::rules`].
    Rule(usize),
}

#[derive(Clone, Debug)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// The terminal after `%prec`.
    pub precedence: Option<&'static str>,
}

/// A grammar in which every rule is reachable and derives a sentence, and none derives itself.
/// It may have conflicts.
#[derive(Clone, Debug)]
pub struct RandomGrammar {
    /// The alternatives of each rule. The first rule, `S`, is the start symbol.
    pub rules: Vec<Vec<Alternative>>,
    /// The terminals that the rules use. There is at least one.
    pub terminals: Vec<&'static str>,
    /// Each precedence line: its directive and its terminals.
    pub precedence: Vec<(&'static str, Vec<&'static str>)>,
}

impl RandomGrammar {
    pub fn new(random: &mut Random, shape: Shape) -> Self {
        let count = 1 + random.below(shape.rules);
        let mut grammar = loop {
            let grammar = Self::draft(random, shape, count);
            if grammar.is_sound() {
                break grammar;
            }
        };
        if shape.precedence {
            grammar.add_precedence(random);
        }
        grammar
    }

    /// The grammar in the macro's notation, with no `%algorithm`.
    pub fn text(&self) -> String {
        let lines = self.precedence.iter();
        let lines =
            lines.map(|(directive, terminals)| format!("{directive} {}", terminals.join(" ")));
        let rules = self.rules.iter().zip(RULES).map(|(alternatives, name)| {
            let alternatives: Vec<_> = alternatives.iter().map(Alternative::text).collect();
            format!("{name} -> {}", alternatives.join(" | "))
        });
        lines.chain(rules).map(|line| line + ";\n").collect()
    }

    /// A sentence of the rules, which precedence may yet forbid. Most have under 20 terminals.
    pub fn sentence(&self, random: &mut Random) -> Vec<&'static str> {
        let heights = self.heights();
        let mut free_choices = random.below(10);
        let (mut sentence, mut pending) = (Vec::new(), vec![Symbol::Rule(0)]);
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => sentence.push(terminal),
                Symbol::Rule(rule) => {
                    let choices = self.rules[rule].iter();
                    let choices: Vec<_> = choices
                        .filter(|it| free_choices > 0 || it.height(&heights) == heights[rule])
                        .collect();
                    free_choices = free_choices.saturating_sub(1);
                    pending.extend(random.pick(&choices).symbols.iter().rev());
                }
            }
        }
        sentence
    }

    /// A sentence with one terminal inserted, deleted or replaced. It may still be a sentence.
    pub fn near_sentence(&self, random: &mut Random) -> Vec<&'static str> {
        let mut input = self.sentence(random);
        let (at, terminal) = (random.below(input.len() + 1), *random.pick(&self.terminals));
        match random.below(3) {
            0 if at < input.len() => drop(input.remove(at)),
            1 if at < input.len() => input[at] = terminal,
            _ => input.insert(at, terminal),
        }
        input
    }

    /// A sentence or a near-sentence, with equal chance.
    pub fn input(&self, random: &mut Random) -> Vec<&'static str> {
        if random.one_in(2) {
            self.sentence(random)
        } else {
            self.near_sentence(random)
        }
    }

    /// Whether the rules derive `input`, precedence apart.
    pub fn accepts(&self, input: &[&str]) -> bool {
        self.parses(input) > 0
    }

    /// How many parse trees `input` has, precedence apart. The count saturates.
    pub fn parses(&self, input: &[&str]) -> usize {
        Counter::new(self, input).sequence(&[Symbol::Rule(0)], 0, input.len())
    }

    /// Whether some sentence begins with `input`, precedence apart.
    pub fn is_prefix(&self, input: &[&str]) -> bool {
        let mut counter = Counter::new(self, input);
        // Whether each rule derives something that begins with the input from each place on.
        let mut begins = vec![vec![false; self.rules.len()]; input.len()];
        begins.push(vec![true; self.rules.len()]);
        for start in (0..input.len()).rev() {
            for rule in (0..self.rules.len().pow(2)).map(|round| round % self.rules.len()) {
                begins[start][rule] = self.rules[rule].iter().any(|alternative| {
                    alternative.symbols.iter().enumerate().any(|(at, &last)| {
                        (start..input.len()).any(|middle| {
                            let covers_rest = match last {
                                Symbol::Terminal(terminal) => input[middle..] == [terminal],
                                Symbol::Rule(rule) => begins[middle][rule],
                            };
                            let before = &alternative.symbols[..at];
                            covers_rest && counter.sequence(before, start, middle) > 0
                        })
                    })
                });
            }
        }
        begins[0][0]
    }

    fn draft(random: &mut Random, shape: Shape, count: usize) -> Self {
        let mut rules = vec![Vec::new(); count];
        let mut terminals = Vec::new();
        for alternatives in &mut rules {
            for _ in 0..1 + random.below(shape.alternatives) {
                let empty = random.one_in(7);
                let length = if empty {
                    0
                } else {
                    1 + random.below(shape.symbols)
                };
                let symbols = (0..length).map(|_| {
                    if random.below(5) < 2 {
                        return Symbol::Rule(random.below(count));
                    }
                    let terminal = *random.pick(&TERMINALS[..shape.terminals]);
                    terminals.push(terminal);
                    Symbol::Terminal(terminal)
                });
                let symbols: Vec<_> = symbols.collect();
                if alternatives
                    .iter()
                    .all(|it: &Alternative| it.symbols != symbols)
                {
                    let precedence = None;
                    alternatives.push(Alternative {
                        symbols,
                        precedence,
                    });
                }
            }
        }
        terminals.sort_unstable();
        terminals.dedup();
        Self {
            rules,
            terminals,
            precedence: Vec::new(),
        }
    }

    fn add_precedence(&mut self, random: &mut Random) {
        let mut lines: Vec<_> = (0..3)
            .map(|_| (*random.pick(&ASSOCIATIVITIES), vec![]))
            .collect();
        let mut ranked = self.terminals.clone();
        ranked.retain(|_| !random.one_in(5));
        for &terminal in &ranked {
            lines[random.below(3)].1.push(terminal);
        }
        lines.retain(|(_, terminals)| !terminals.is_empty());
        self.precedence = lines;
        for alternative in self.rules.iter_mut().flatten() {
            if !ranked.is_empty() && random.one_in(3) {
                alternative.precedence = Some(*random.pick(&ranked));
            }
        }
    }

    fn is_sound(&self) -> bool {
        let nullable = self.nullable();
        let uses = self.closure(|_, _| true);
        let derives = self.closure(|before, after| {
            all_nullable(before, &nullable) && all_nullable(after, &nullable)
        });
        !self.terminals.is_empty()
            && self.heights().iter().all(Option::is_some)
            && (1..self.rules.len()).all(|rule| uses[0][rule])
            && (0..self.rules.len()).all(|rule| !derives[rule][rule])
    }

    /// The transitive closure of "uses that rule, between symbols that pass `context`".
    fn closure(&self, context: impl Fn(&[Symbol], &[Symbol]) -> bool) -> Vec<Vec<bool>> {
        let count = self.rules.len();
        let mut related = vec![vec![false; count]; count];
        for (rule, alternatives) in self.rules.iter().enumerate() {
            for Alternative { symbols, .. } in alternatives {
                for (at, &symbol) in symbols.iter().enumerate() {
                    if let Symbol::Rule(used) = symbol {
                        related[rule][used] |= context(&symbols[..at], &symbols[at + 1..]);
                    }
                }
            }
        }
        for middle in 0..count {
            let onward = related[middle].clone();
            for row in related.iter_mut().filter(|row| row[middle]) {
                row.iter_mut().zip(&onward).for_each(|(it, new)| *it |= new);
            }
        }
        related
    }

    fn nullable(&self) -> Vec<bool> {
        self.rules
            .iter()
            .fold(vec![false; self.rules.len()], |known, _| {
                let vanishes = |it: &Alternative| all_nullable(&it.symbols, &known);
                self.rules
                    .iter()
                    .map(|rule| rule.iter().any(vanishes))
                    .collect()
            })
    }

    /// The height of each rule's lowest tree, if it has a tree.
    fn heights(&self) -> Vec<Option<usize>> {
        self.rules
            .iter()
            .fold(vec![None; self.rules.len()], |known, _| {
                let height = |it: &Alternative| it.height(&known);
                self.rules
                    .iter()
                    .map(|rule| rule.iter().filter_map(height).min())
                    .collect()
            })
    }
}

impl Alternative {
    fn text(&self) -> String {
        let names = self.symbols.iter().map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => terminal,
            Symbol::Rule(rule) => RULES[rule],
        });
        let mut words: Vec<_> = names.collect();
        if words.is_empty() {
            words.push("%empty");
        }
        words.extend(self.precedence.into_iter().flat_map(|it| ["%prec", it]));
        words.join(" ")
    }

    fn height(&self, rules: &[Option<usize>]) -> Option<usize> {
        self.symbols
            .iter()
            .try_fold(1, |height, &symbol| match symbol {
                Symbol::Terminal(_) => Some(height),
                Symbol::Rule(rule) => Some(height.max(1 + rules[rule]?)),
            })
    }
}

fn all_nullable(symbols: &[Symbol], nullable: &[bool]) -> bool {
    symbols
        .iter()
        .all(|&it| matches!(it, Symbol::Rule(rule) if nullable[rule]))
}

/// Counts trees by trying every way to cut the input. It ends because no rule derives itself.
struct Counter<'a> {
    grammar: &'a RandomGrammar,
    input: &'a [&'a str],
    nullable: Vec<bool>,
    known: HashMap<(usize, usize, usize), usize>,
}

impl<'a> Counter<'a> {
    fn new(grammar: &'a RandomGrammar, input: &'a [&'a str]) -> Self {
        let (nullable, known) = (grammar.nullable(), HashMap::new());
        Self {
            grammar,
            input,
            nullable,
            known,
        }
    }

    fn sequence(&mut self, symbols: &[Symbol], start: usize, end: usize) -> usize {
        match *symbols {
            [] => usize::from(start == end),
            _ if start == end && !all_nullable(symbols, &self.nullable) => 0,
            [Symbol::Terminal(terminal), ..] if self.input[start] != terminal => 0,
            [Symbol::Terminal(_), ref rest @ ..] => self.sequence(rest, start + 1, end),
            [Symbol::Rule(rule), ref rest @ ..] => {
                let past_last = end + usize::from(all_nullable(rest, &self.nullable));
                (start..past_last).fold(0, |total: usize, middle| {
                    match self.rule(rule, start, middle) {
                        0 => total,
                        trees => {
                            let others = self.sequence(rest, middle, end);
                            total.saturating_add(trees.saturating_mul(others))
                        }
                    }
                })
            }
        }
    }

    fn rule(&mut self, rule: usize, start: usize, end: usize) -> usize {
        if let Some(&trees) = self.known.get(&(rule, start, end)) {
            return trees;
        }
        let alternatives = self.grammar.rules[rule].iter();
        let counts = alternatives.map(|it| self.sequence(&it.symbols, start, end));
        let trees = counts.fold(0, usize::saturating_add);
        self.known.insert((rule, start, end), trees);
        trees
    }
}

//! Reads a yacc grammar of the corpus, which has no code, and gives each rule a type.

use std::collections::HashMap;

use crate::Result;

pub const VALUE_TYPES: usize = 60;

pub struct Grammar<'a> {
    pub terminals: Vec<&'a str>,
    /// Each directive, such as `%left`, with its terminals. The loosest is first.
    pub precedences: Vec<(&'a str, Vec<usize>)>,
    /// The start symbol is first.
    pub rules: Vec<Rule<'a>>,
}

pub struct Rule<'a> {
    pub name: &'a str,
    /// A number below [`VALUE_TYPES`].
    pub value_type: usize,
    pub alternatives: Vec<Alternative>,
}

#[derive(Default)]
pub struct Alternative {
    pub symbols: Vec<Symbol>,
    /// The terminal after `%prec`.
    pub precedence: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum Symbol {
    Terminal(usize),
    Rule(usize),
}

impl<'a> Grammar<'a> {
    pub fn read(yacc: &'a str) -> Result<Self> {
        let mut sections = yacc.split("%%");
        let (head, body) = (sections.next().zip(sections.next())).ok_or("there is no `%%`")?;
        let directives = head.split("\n%").map(|directive| {
            let mut words = directive.trim_start_matches('%').split_whitespace();
            (words.next().unwrap_or_default(), Vec::from_iter(words))
        });
        let (tokens, levels): (Vec<_>, Vec<_>) = directives
            .filter(|(name, _)| *name != "start")
            .partition(|(name, _)| *name == "token");
        let terminals = Vec::from_iter(tokens.into_iter().flat_map(|(_, names)| names));
        let words = Vec::from_iter(body.split_whitespace());
        let bodies = Vec::from_iter(words.split(|word| *word == ";").filter(|it| !it.is_empty()));

        let mut symbols = HashMap::new();
        symbols.extend((terminals.iter().copied()).zip((0..).map(Symbol::Terminal)));
        symbols.extend((bodies.iter().map(|words| words[0])).zip((0..).map(Symbol::Rule)));
        let symbol =
            |name: &str| (symbols.get(name).copied()).ok_or(format!("`{name}` is unknown"));
        let terminal = |name: &str| match symbol(name)? {
            Symbol::Terminal(terminal) => Ok(terminal),
            Symbol::Rule(_) => Err(format!("`{name}` is no terminal")),
        };

        let (mut precedences, mut rules) = (Vec::new(), Vec::new());
        for (directive, names) in levels {
            let level: std::result::Result<_, _> = names.into_iter().map(terminal).collect();
            precedences.push((directive, level?));
        }
        for words in bodies {
            let mut alternatives = Vec::new();
            for mut words in words[2..].split(|word| *word == "|") {
                let mut alternative = Alternative::default();
                if let [before @ .., "%prec", name] = words {
                    (words, alternative.precedence) = (before, Some(terminal(name)?));
                }
                for name in words.iter().filter(|word| **word != "%empty") {
                    alternative.symbols.push(symbol(name)?);
                }
                alternatives.push(alternative);
            }
            rules.push(Rule {
                name: words[0],
                value_type: 0,
                alternatives,
            });
        }
        assign_types(&mut rules);
        Ok(Self {
            terminals,
            precedences,
            rules,
        })
    }
}

impl Alternative {
    /// The rule whose value it only passes on. Every other alternative has an action.
    pub fn passes_on(&self) -> Option<usize> {
        match self.symbols[..] {
            [Symbol::Rule(rule)] => Some(rule),
            _ => None,
        }
    }
}

/// Rules that pass a value between them share a type. Such groups take the types in turn.
fn assign_types(rules: &mut [Rule<'_>]) {
    let mut groups = Vec::from_iter(0..rules.len());
    for (outer, rule) in rules.iter().enumerate() {
        for inner in rule.alternatives.iter().filter_map(Alternative::passes_on) {
            let (kept, merged) = (groups[outer], groups[inner]);
            let members = groups.iter_mut().filter(|group| **group == merged);
            members.for_each(|group| *group = kept);
        }
    }
    let mut types = HashMap::new();
    for (rule, group) in rules.iter_mut().zip(groups) {
        let next = types.len() % VALUE_TYPES;
        rule.value_type = *types.entry(group).or_insert(next);
    }
}

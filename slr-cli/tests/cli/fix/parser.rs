//! Runs the table of a grammar, and brackets each node that has several children.

use slr_cli::read::Source;
use slr_core::lower::lower;
use slr_core::lr::{Action, Analysis, analyse};
use slr_core::values::grammar::{Grammar, RuleKind};

pub(super) struct Parser {
    grammar: Grammar,
    analysis: Analysis,
}

impl Parser {
    pub(super) fn new(name: &str, content: &str) -> Self {
        let source = Source::new(name, content.as_bytes()).unwrap();
        let file = source.read(None, &mut Vec::new()).unwrap();
        let grammar = lower(&file, &mut Vec::new()).grammar;
        let analysis = analyse(&grammar, grammar.algorithm.value).unwrap();
        Self { grammar, analysis }
    }

    /// `{{a + b} + c}` for the terminals `a + b + c`, or `None` if they are rejected.
    pub(super) fn tree(&self, input: &str) -> Option<String> {
        let (grammar, rows) = (&self.grammar, &self.analysis.table.rows);
        let mut stack = vec![(self.analysis.automaton.starts[0], String::new())];
        for word in input.split(' ').chain(["$"]) {
            let terminal = grammar.terminals.entries().find(|it| it.1.name == word)?.0;
            loop {
                match rows[stack.last()?.0].action(terminal)? {
                    Action::Shift(state) => break stack.push((state, word.to_owned())),
                    Action::Reduce(id) if grammar.accepts(id) => return Some(stack.pop()?.1),
                    Action::Reduce(id) => {
                        let production = &grammar.productions[id];
                        let children = stack.split_off(stack.len() - production.symbols.len());
                        let texts = children
                            .into_iter()
                            .map(|it| it.1)
                            .filter(|it| !it.is_empty());
                        let texts: Vec<String> = texts.collect();
                        let is_list = grammar.rules[production.rule].kind == RuleKind::Repetition;
                        let node = match texts.len() > 1 && !is_list {
                            true => format!("{{{}}}", texts.join(" ")),
                            false => texts.join(" "),
                        };
                        stack.push((rows[stack.last()?.0].goto(production.rule)?, node));
                    }
                }
            }
        }
        None
    }
}

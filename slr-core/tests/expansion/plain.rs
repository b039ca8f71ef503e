//! A naive parser of a lowered grammar, which follows its recipes.

use std::ops::Range;

use slr_core::lower::Lowered;
use slr_core::lr::Analysis;
use slr_core::values::grammar::Symbol;
use slr_core::values::semantics::{Recipe, Value};

use crate::Tree;

/// The value of each parse of `input`.
pub(crate) fn parses(lowered: &Lowered, analysis: &Analysis, input: &[&str]) -> Vec<Tree> {
    let start = Symbol::Rule(lowered.grammar.starts[0].rule);
    Parser {
        lowered,
        analysis,
        input,
    }
    .symbol(start, 0..input.len())
}

struct Parser<'a> {
    lowered: &'a Lowered,
    analysis: &'a Analysis,
    input: &'a [&'a str],
}

impl Parser<'_> {
    fn symbol(&self, symbol: Symbol, range: Range<usize>) -> Vec<Tree> {
        let grammar = &self.lowered.grammar;
        let Symbol::Rule(rule) = symbol else {
            let matches = self.input[range.clone()] == [grammar.name(symbol)];
            return Vec::from_iter(matches.then_some(Tree::Token(range.start)));
        };
        let mut trees = Vec::new();
        for &id in &grammar.rules[rule].productions {
            for children in self.symbols(&grammar.productions[id].symbols, range.clone()) {
                trees.push(self.run(&self.lowered.semantics.recipes[id], children, range.end));
            }
        }
        trees
    }

    /// Each way to share `range` out, as each symbol's value and start. Left recursion ends
    /// because a symbol gets the whole range only if the others can be empty.
    fn symbols(&self, symbols: &[Symbol], range: Range<usize>) -> Vec<Vec<(Tree, usize)>> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Vec::from_iter(range.is_empty().then(Vec::new));
        };
        let shortest = |symbol: &Symbol| match symbol {
            Symbol::Rule(rule) if self.analysis.sets.nullable.contains(*rule) => 0,
            _ => 1,
        };
        let room = (range.end + 1).saturating_sub(rest.iter().map(shortest).sum());
        let mut ways = Vec::new();
        for middle in range.start + shortest(&first)..room {
            for tree in self.symbol(first, range.start..middle) {
                for tail in self.symbols(rest, middle..range.end) {
                    ways.push([vec![(tree.clone(), range.start)], tail].concat());
                }
            }
        }
        ways
    }

    fn run(&self, recipe: &Recipe, children: Vec<(Tree, usize)>, end: usize) -> Tree {
        let (symbols, mut starts): (Vec<_>, Vec<_>) = children.into_iter().unzip();
        starts.push(end);
        let stretch = |symbols: &Range<usize>| (starts[symbols.start], starts[symbols.end]);
        let mut frame = Frame {
            symbols,
            returned: Vec::new(),
        };
        for call in &recipe.calls {
            let action = &self.lowered.semantics.actions[call.action];
            assert_eq!(action.bindings.len(), call.arguments.len());
            let arguments = call.arguments.iter();
            let arguments =
                arguments.map(|(value, symbols)| (frame.value(value), stretch(symbols)));
            let tree = Tree::Call(
                action.body.0.start,
                stretch(&call.symbols),
                arguments.collect(),
            );
            frame.returned.push(tree);
        }
        frame.value(&recipe.value)
    }
}

struct Frame {
    symbols: Vec<Tree>,
    returned: Vec<Tree>,
}

impl Frame {
    /// Values are moved out, so a recipe that uses one twice gets a wrong result.
    fn value(&mut self, value: &Value) -> Tree {
        let take = |slot: &mut Tree| std::mem::replace(slot, Tree::Unit);
        match value {
            Value::Unit => Tree::Unit,
            Value::Symbol(position) => take(&mut self.symbols[*position]),
            Value::Field { symbol, field } => match &mut self.symbols[*symbol] {
                Tree::Tuple(lists) => take(&mut lists[*field]),
                other => panic!("{other:?} has no fields"),
            },
            Value::Returned(call) => take(&mut self.returned[*call]),
            Value::EmptyList => Tree::List(Vec::new()),
            Value::Append(list, item) => match self.value(list) {
                Tree::List(items) => Tree::List([items, vec![self.value(item)]].concat()),
                other => panic!("{other:?} is no list"),
            },
            Value::Absent => Tree::Optional(None),
            Value::Present(item) => Tree::Optional(Some(Box::new(self.value(item)))),
            Value::Tuple(values) => Tree::Tuple(values.iter().map(|it| self.value(it)).collect()),
        }
    }
}

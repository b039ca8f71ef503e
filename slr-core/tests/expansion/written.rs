//! A naive backtracking matcher of a grammar as it was written.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use slr_core::values::syntax::{Count, Element, File, Repetition, Symbol, SymbolKind};

use crate::{Stretch, Tree};

/// The value of each parse of `input`, unless it is too ambiguous to go through.
pub(crate) fn parses(file: &File, input: &[&str]) -> Option<BTreeSet<Tree>> {
    let start = Applied(&file.rules[0].name.text, Vec::new());
    let matcher = Matcher {
        file,
        input,
        steps_left: Cell::new(1000),
    };
    let matches = matcher.symbol(&start, 0).into_iter();
    let whole = matches.filter(|(end, _)| *end == input.len());
    (matcher.steps_left.get() > 0).then(|| whole.map(|(_, tree)| tree).collect())
}

struct Matcher<'a> {
    file: &'a File,
    input: &'a [&'a str],
    steps_left: Cell<usize>,
}

/// A name with its arguments.
#[derive(Clone)]
struct Applied<'a>(&'a str, Vec<Applied<'a>>);

type Arguments<'a> = BTreeMap<&'a str, Applied<'a>>;
type Bound<'a> = BTreeMap<&'a str, (Tree, Stretch)>;

impl<'a> Matcher<'a> {
    /// Each way to match from `start`: where it ends, and its value.
    fn symbol(&self, symbol: &Applied<'a>, start: usize) -> Vec<(usize, Tree)> {
        let Some(rule) = self.file.rules.iter().find(|it| it.name.text == symbol.0) else {
            let matches = self.input.get(start) == Some(&symbol.0);
            return Vec::from_iter(matches.then_some((start + 1, Tree::Token(start))));
        };
        let parameters = rule.parameters.iter().map(|it| it.text.as_str());
        let arguments = parameters.zip(symbol.1.iter().cloned()).collect();
        let mut matches = Vec::new();
        for alternative in &rule.alternatives {
            for (end, bound) in self.sequence(&alternative.elements, &arguments, start) {
                let mut values: Vec<_> = names(&alternative.elements)
                    .iter()
                    .map(|it| bound[it].clone())
                    .collect();
                let tree = match alternative.action {
                    Some(body) => Tree::Call(body.0.start, (start, end), values),
                    None => values.remove(0).0,
                };
                matches.push((end, tree));
            }
        }
        matches
    }

    fn sequence(
        &self,
        elements: &'a [Element],
        arguments: &Arguments<'a>,
        start: usize,
    ) -> Vec<(usize, Bound<'a>)> {
        self.steps_left.update(|it| it.saturating_sub(1));
        if self.steps_left.get() == 0 {
            return Vec::new();
        }
        let Some((first, rest)) = elements.split_first() else {
            return vec![(start, Bound::new())];
        };
        let mut matches = Vec::new();
        for (middle, values) in self.element(first, arguments, start) {
            let names = names(std::slice::from_ref(first));
            for (end, mut bound) in self.sequence(rest, arguments, middle) {
                let values = values.iter().map(|it| (it.clone(), (start, middle)));
                bound.extend(names.iter().copied().zip(values));
                matches.push((end, bound));
            }
        }
        matches
    }

    /// Each way to match, with the value of each name that `element` binds.
    fn element(
        &self,
        element: &'a Element,
        arguments: &Arguments<'a>,
        start: usize,
    ) -> Vec<(usize, Vec<Tree>)> {
        let repetition = match element {
            Element::Repetition(repetition) => repetition,
            Element::Symbol(_, symbol) => {
                let matches = self.symbol(&apply(symbol, arguments), start).into_iter();
                return matches.map(|(end, tree)| (end, vec![tree])).collect();
            }
        };
        let names = names(std::slice::from_ref(element));
        let column = |items: &[Bound], name: &str| {
            let mut values = items.iter().map(|bound| bound[name].0.clone());
            match repetition.count {
                Count::One => values.next().unwrap(),
                Count::AtMostOne => Tree::Optional(values.next().map(Box::new)),
                _ => Tree::List(values.collect()),
            }
        };
        let matches = self.items(repetition, arguments, start).into_iter();
        matches
            .map(|(end, items)| (end, names.iter().map(|it| column(&items, it)).collect()))
            .collect()
    }

    fn items(
        &self,
        repetition: &'a Repetition,
        arguments: &Arguments<'a>,
        start: usize,
    ) -> Vec<(usize, Vec<Bound<'a>>)> {
        let mut matches = Vec::new();
        let mut pending = vec![(start, Vec::new())];
        while let Some((end, items)) = pending.pop() {
            let starts = match &repetition.separator {
                _ if items.is_empty() => vec![end],
                _ if !repetition.count.is_list() => Vec::new(),
                Some(it) => self
                    .symbol(&apply(it, arguments), end)
                    .iter()
                    .map(|it| it.0)
                    .collect(),
                None => vec![end],
            };
            for (start, elements) in starts
                .iter()
                .flat_map(|at| repetition.alternatives.iter().map(move |it| (*at, it)))
            {
                for (end, bound) in self.sequence(elements, arguments, start) {
                    pending.push((end, [items.clone(), vec![bound]].concat()));
                }
            }
            if !items.is_empty() || matches!(repetition.count, Count::Any | Count::AtMostOne) {
                matches.push((end, items));
            }
        }
        matches
    }
}

/// The names that `elements` bind, each once, in order.
fn names(elements: &[Element]) -> Vec<&str> {
    let mut names = Vec::new();
    for binding in Element::bindings(elements) {
        if !names.contains(&binding.name.text.as_str()) {
            names.push(&binding.name.text);
        }
    }
    names
}

fn apply<'a>(symbol: &'a Symbol, arguments: &Arguments<'a>) -> Applied<'a> {
    match &symbol.kind {
        SymbolKind::Word(word) => arguments
            .get(word.as_str())
            .cloned()
            .unwrap_or(Applied(word, Vec::new())),
        SymbolKind::Instance(name, given) => Applied(
            &name.text,
            given.iter().map(|it| apply(it, arguments)).collect(),
        ),
        other => panic!("the generator wrote {other:?}"),
    }
}

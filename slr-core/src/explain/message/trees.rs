//! Spells parse trees in brackets.

use crate::explain::Step;
use crate::explain::words::{DOT, leaf, line, rule};
use crate::util::list::ToList;
use crate::values::grammar::{Grammar, ProductionId, RuleKind, Symbol};

/// How many characters a tree may take before it is abridged.
const WIDEST_TREE: usize = 72;

/// Two trees in brackets: `[ [ E + E • ] + E ]`. The brackets name their rules unless all are of
/// one. Chains of unit productions are shown only if there is room.
pub(super) fn bracketed(grammar: &Grammar, trees: [&[Step]; 2]) -> [String; 2] {
    let trees = trees.map(|tree| with_flat_repetitions(grammar, tree));
    let outlines = trees.each_ref().map(|tree| outline(grammar, tree));
    let mut rules = outlines.iter().flatten().filter_map(|step| match step {
        Step::Open(production) => Some(grammar.productions[*production].rule),
        _ => None,
    });
    let first = rules.next();
    let is_labelled = rules.any(|rule| Some(rule) != first);
    let whole = trees.map(|tree| brackets(grammar, &tree, true));
    match is_labelled && whole.iter().all(|it| it.chars().count() <= WIDEST_TREE) {
        true => whole,
        false => outlines.map(|tree| brackets(grammar, &tree, is_labelled)),
    }
}

fn brackets(grammar: &Grammar, tree: &[Step], is_labelled: bool) -> String {
    let word = |step: &Step| match *step {
        Step::Open(production) if is_labelled => Some(format!("{}[", rule(grammar, production))),
        Step::Open(_) => Some("[".to_owned()),
        Step::Close => Some("]".to_owned()),
        Step::Leaf(symbol) => Some(leaf(grammar, symbol).to_owned()),
        Step::Dot => Some(DOT.to_owned()),
        Step::Empty(_) => None,
    };
    let words: Vec<String> = tree.iter().filter_map(word).to_list();
    line(words.iter().map(String::as_str).to_list())
}

/// A tree in which the items of a repetition stand side by side, as its author thinks of them.
fn with_flat_repetitions(grammar: &Grammar, steps: &[Step]) -> Vec<Step> {
    let rule = |production: ProductionId| grammar.productions[production].rule;
    let (mut flat, mut open) = (Vec::new(), Vec::new());
    for &step in steps {
        let is_kept = match step {
            Step::Open(inner) => {
                let opens_its_like =
                    matches!(flat.last(), Some(&Step::Open(outer)) if rule(outer) == rule(inner));
                let is_rest = opens_its_like && is_repetition(grammar, inner);
                open.push(!is_rest);
                !is_rest
            }
            Step::Close => open.pop() == Some(true),
            _ => true,
        };
        flat.extend(is_kept.then_some(step));
    }
    flat
}

/// A node that [`outline`] has yet to close.
struct Node {
    start: usize,
    production: ProductionId,
    /// Its children, with the dot counting as two.
    weight: usize,
}

/// A tree without its empty rules, and without the nodes that only wrap one child. The root, the
/// node that holds the dot and the items of lists always stay.
fn outline(grammar: &Grammar, steps: &[Step]) -> Vec<Step> {
    let mut kept: Vec<Option<Step>> = Vec::new();
    let mut open: Vec<Node> = Vec::new();
    for &step in steps.iter().filter(|step| !matches!(step, Step::Empty(_))) {
        if step == Step::Close {
            if let (Some(node), Some(parent)) = (open.pop(), open.last())
                && node.weight < 2
                && !is_item(grammar, &node, parent)
            {
                kept[node.start] = None;
                continue;
            }
        } else if let Some(node) = open.last_mut() {
            node.weight += if step == Step::Dot { 2 } else { 1 };
        }
        if let Step::Open(production) = step {
            open.push(Node {
                start: kept.len(),
                production,
                weight: 0,
            });
        }
        kept.push(Some(step));
    }
    kept.into_iter().flatten().to_list()
}

fn is_item(grammar: &Grammar, node: &Node, parent: &Node) -> bool {
    let list = &grammar.productions[parent.production];
    let item = grammar.productions[node.production].rule;
    is_repetition(grammar, parent.production)
        || item != list.rule && list.symbols == [list.rule, item].map(Symbol::Rule)
}

fn is_repetition(grammar: &Grammar, production: ProductionId) -> bool {
    grammar.rules[grammar.productions[production].rule].kind == RuleKind::Repetition
}

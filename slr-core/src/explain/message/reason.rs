//! The lines that say why a conflict is there.

use super::{labelled, words};
use crate::explain::fix::Complaint;
use crate::explain::search::{Graph, Sentences};
use crate::explain::{Action, Derivation, Reading, Step, Verdict};
use crate::grammar::{Algorithm, Grammar, Start, Symbol};

/// The most sentential forms of a derivation that are all shown.
const MOST_FORMS: usize = 4;
/// The most members of a FOLLOW set that are listed.
const MOST_FOLLOWERS: usize = 8;

pub(super) fn lines(graph: &Graph, sentences: &Sentences, complaint: &Complaint) -> Vec<String> {
    let grammar = graph.grammar;
    match (complaint.verdict, complaint.readings) {
        (Verdict::Spurious(Algorithm::Slr), _) => not_in_follow(graph, complaint),
        (Verdict::Spurious(Algorithm::Lalr), _) => follows_elsewhere(graph, complaint),
        (Verdict::Spurious(_), Some(readings)) => merged(graph, readings),
        (Verdict::Ambiguous, Some(readings)) => two_parses(grammar, sentences, readings),
        (Verdict::Undecided, Some(readings)) => two_inputs(grammar, sentences, complaint, readings),
        (_, None) => Vec::new(),
    }
}

fn not_in_follow(graph: &Graph, complaint: &Complaint) -> Vec<String> {
    let (grammar, reduced) = (graph.grammar, complaint.witness.reductions[0]);
    let terminal = words::terminal(grammar, complaint.witness.terminal);
    let follow = graph.analysis.sets.follow[graph.rule(reduced)].iter();
    let follow = words::list(
        follow.map(|it| words::terminal(grammar, it)).collect(),
        MOST_FOLLOWERS,
    );
    let rule = words::rule(grammar, reduced);
    vec![
        format!("LR(0) reduces to {rule} whatever comes next"),
        format!("but {terminal} is not in FOLLOW({rule}), which holds only {follow}"),
    ]
}

fn follows_elsewhere(graph: &Graph, complaint: &Complaint) -> Vec<String> {
    let (grammar, witness) = (graph.grammar, complaint.witness);
    let terminal = words::terminal(grammar, witness.terminal);
    let rule = words::rule(grammar, witness.reductions[0]);
    let reduces = match graph.analysis.algorithm {
        Algorithm::Lr0 => "even SLR would reduce",
        _ => "SLR reduces",
    };
    let mut because = format!("{reduces} here because {terminal} is in FOLLOW({rule})");
    let mut blame = None;
    if let Some([Reading { derivation, .. }, _]) = complaint.readings {
        because += &format!(":  {}", forms(grammar, derivation.around_lookahead()));
        let start = further_start(grammar, derivation).filter(|_| witness.terminal == grammar.end);
        blame = start.map(|start| {
            let start = &grammar.rules[start.rule].name;
            format!(
                "it is there only because of `pub {start}`: the input may end after a start symbol"
            )
        });
    }
    let but = format!("but no {terminal} can follow this particular {rule}");
    [because].into_iter().chain(blame).chain([but]).collect()
}

/// The start symbol of a derivation, unless it is the first.
pub(super) fn further_start<'a>(
    grammar: &'a Grammar,
    derivation: &Derivation,
) -> Option<&'a Start> {
    let Step::Open(root) = derivation.steps[0] else {
        return None;
    };
    let rule = grammar.productions[root].rule;
    grammar.starts[1..].iter().find(|start| start.rule == rule)
}

/// `S => L = R => * R = R`: a tree as the forms that derive it, short of the node with the dot.
fn forms(grammar: &Grammar, steps: &[Step]) -> String {
    let mut steps = steps.to_vec();
    let dot = steps.iter().position(|&it| it == Step::Dot).unwrap_or(0);
    let opens = |step: &Step| matches!(step, Step::Open(_));
    if let Some(start) = steps[..dot].iter().rposition(opens)
        && let Step::Open(reduced) = steps[start]
    {
        let rule = Symbol::Rule(grammar.productions[reduced].rule);
        steps.splice(start..dot + 2, [Step::Leaf(rule)]);
    }
    let nodes = steps.iter().filter(|step| opens(step)).count();
    let spell = |expanded| words::symbols(grammar, &form(grammar, &steps, expanded));
    let last = words::symbols(grammar, &crate::explain::derivation::leaves(&steps));
    let shown = if nodes < MOST_FORMS { nodes } else { 1 };
    let forms: Vec<String> = (0..=shown).map(spell).collect();
    match forms[shown] == last {
        true => forms.join(" => "),
        false => format!("{} =>* {last}", forms.join(" => ")),
    }
}

/// The sentential form in which only the first `expanded` nodes of a tree are expanded.
fn form(grammar: &Grammar, steps: &[Step], mut expanded: usize) -> Vec<Symbol> {
    let (mut symbols, mut hidden_depth) = (Vec::new(), 0);
    for &step in steps {
        match (step, hidden_depth) {
            (Step::Open(_), 0) if expanded > 0 => expanded -= 1,
            (Step::Open(production), 0) => {
                symbols.push(Symbol::Rule(grammar.productions[production].rule));
                hidden_depth = 1;
            }
            (Step::Open(_), _) => hidden_depth += 1,
            (Step::Close, 1..) => hidden_depth -= 1,
            (Step::Leaf(symbol), 0) => symbols.push(symbol),
            (Step::Empty(rule), 0) => symbols.push(Symbol::Rule(rule)),
            _ => {}
        }
    }
    symbols
}

fn merged(graph: &Graph, readings: &[Reading; 2]) -> Vec<String> {
    let grammar = graph.grammar;
    let [first, second] = readings
        .each_ref()
        .map(|it| words::symbols(grammar, &it.derivation.prefix()));
    let algorithm = graph.analysis.algorithm;
    let merges = format!(
        "{algorithm} has one state for after `{first}` and after `{second}`, and so mixes their lookaheads"
    );
    let needs = readings.iter().map(|reading| {
        let (prefix, leaves) = (reading.derivation.prefix(), reading.derivation.leaves());
        let form = words::dotted(grammar, &prefix, &leaves[prefix.len()..]);
        format!("only `{form}` {}", need(grammar, reading.action))
    });
    [merges].into_iter().chain(needs).collect()
}

fn need(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Shift(_) => "needs the shift".to_owned(),
        Action::Reduce(production) => format!("reduces to {}", words::rule(grammar, production)),
    }
}

fn two_parses(grammar: &Grammar, sentences: &Sentences, readings: &[Reading; 2]) -> Vec<String> {
    let [first, second] = readings.each_ref().map(|it| &it.derivation);
    let sentence = match &sentences.spell(grammar, &first.leaves())[..] {
        [] => "the empty input".to_owned(),
        sentence => format!("`{}`", words::symbols(grammar, sentence)),
    };
    let parses = words::bracketed(grammar, first.differing_parts(second));
    let parses = readings
        .iter()
        .zip(parses)
        .map(|(it, parse)| labelled(it.action.verb(), &parse));
    let from = further_start(grammar, first)
        .map(|start| format!(" as {}", grammar.rules[start.rule].name));
    let claim = format!("{sentence} has two parses{}", from.unwrap_or_default());
    [claim].into_iter().chain(parses).collect()
}

fn two_inputs(
    grammar: &Grammar,
    sentences: &Sentences,
    complaint: &Complaint,
    readings: &[Reading; 2],
) -> Vec<String> {
    let terminal = words::terminal(grammar, complaint.witness.terminal);
    let mut lines = vec![format!(
        "these inputs agree as far as {terminal}, but need different moves before it"
    )];
    let trees = readings
        .each_ref()
        .map(|it| it.derivation.around_lookahead());
    for (reading, parse) in readings.iter().zip(words::bracketed(grammar, trees)) {
        let leaves = reading.derivation.leaves();
        let (before, after) = leaves.split_at(reading.derivation.prefix().len());
        let [before, after] = [before, after].map(|side| sentences.spell(grammar, side));
        lines.push(labelled(
            reading.action.verb(),
            &words::dotted(grammar, &before, &after),
        ));
        lines.push(labelled("  as", &parse));
    }
    lines
}

//! The lines that say why a conflict is there.

use super::labelled;
use super::trees::bracketed;
use crate::explain::complaint::Complaint;
use crate::explain::derivation::leaves;
use crate::explain::search::{Graph, Sentences};
use crate::explain::words;
use crate::explain::{Derivation, Reading, Step, Verdict};
use crate::util::list::ToList;
use crate::values::grammar::{Algorithm, Grammar, Start, Symbol};

/// The most sentential forms of a derivation that are all shown, if they fit on a line.
const MAX_FORMS: usize = 4;
const WIDEST_LINE: usize = 84;
/// The most members of a FOLLOW set that are listed.
const MAX_FOLLOWERS: usize = 8;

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
        follow.map(|it| words::terminal(grammar, it)).to_list(),
        MAX_FOLLOWERS,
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
    let because = format!("{reduces} here because {terminal} is in FOLLOW({rule})");
    let tree = complaint
        .readings
        .map(|it| it[0].derivation.around_lookahead());
    let because = match tree.and_then(|tree| forms(grammar, tree)) {
        Some(forms) if because.len() + forms.len() < WIDEST_LINE => {
            vec![format!("{because}:  {forms}")]
        }
        Some(forms) => vec![format!("{because}:"), labelled("", &forms)],
        None => vec![because],
    };
    let blame = guilty_start(grammar, complaint).map(|start| {
        let start = &grammar.rules[start.rule].name;
        format!("it is there only because `pub {start}` lets the input end after {start}")
    });
    let but = format!("but no {terminal} can follow this particular {rule}");
    because.into_iter().chain(blame).chain([but]).to_list()
}

/// The further start symbol without which `$` would not be in the FOLLOW set that is at fault.
pub(super) fn guilty_start<'a>(grammar: &'a Grammar, complaint: &Complaint) -> Option<&'a Start> {
    let is_about_follow = complaint.verdict == Verdict::Spurious(Algorithm::Lalr);
    let start = further_start(grammar, &complaint.readings?[0].derivation);
    start.filter(|_| is_about_follow && complaint.witness.terminal == grammar.end)
}

/// The start symbol of a derivation, unless it is the first.
fn further_start<'a>(grammar: &'a Grammar, derivation: &Derivation) -> Option<&'a Start> {
    let Step::Open(root) = derivation.steps[0] else {
        return None;
    };
    let rule = grammar.productions[root].rule;
    grammar.starts[1..].iter().find(|start| start.rule == rule)
}

/// `S => L = R => * R = R`: a tree as the forms that derive it, short of the node with the dot.
/// `None` if that leaves only one form.
fn forms(grammar: &Grammar, steps: &[Step]) -> Option<String> {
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
    let last = words::symbols(grammar, &leaves(&steps));
    let stepwise = (nodes < MAX_FORMS).then(|| {
        let forms: Vec<String> = (0..=nodes).map(spell).to_list();
        let rest = forms
            .last()
            .filter(|&form| *form != last)
            .map(|_| format!(" =>* {last}"));
        forms.join(" => ") + &rest.unwrap_or_default()
    });
    let stepwise = stepwise.filter(|line| line.len() < WIDEST_LINE);
    (nodes > 0).then(|| stepwise.unwrap_or_else(|| format!("{} =>* {last}", spell(0))))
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
    let [first, second] = readings.each_ref().map(|reading| {
        let (prefix, leaves) = (reading.derivation.prefix(), reading.derivation.leaves());
        let form = words::dotted(grammar, &prefix, &leaves[prefix.len()..]);
        let production = words::production(grammar, reading.action.production());
        format!("`{form}` must {} by {production}", reading.action.verb())
    });
    let algorithm = graph.analysis.algorithm;
    vec![
        first,
        second,
        format!("but {algorithm} reaches one state in both, and so mixes up their lookaheads"),
    ]
}

fn two_parses(grammar: &Grammar, sentences: &Sentences, readings: &[Reading; 2]) -> Vec<String> {
    let [first, second] = readings.each_ref().map(|it| &it.derivation);
    let sentence = match &sentences.spell(grammar, &first.leaves())[..] {
        [] => "the empty input".to_owned(),
        sentence => format!("`{}`", words::symbols(grammar, sentence)),
    };
    let from = further_start(grammar, first)
        .map(|start| format!(" as {}", grammar.rules[start.rule].name));
    let mut lines = vec![format!(
        "{sentence} has two parses{}",
        from.unwrap_or_default()
    )];
    let parses = bracketed(grammar, first.differing_parts(second));
    for (reading, parse) in readings.iter().zip(&parses) {
        lines.push(labelled(reading.action.verb(), parse));
    }
    if parses[0] == parses[1] {
        let [first, second] = readings
            .each_ref()
            .map(|it| grammar.productions[it.action.production()].span);
        lines.push(match first == second {
            true => "they look alike because one alternative matches these symbols in two ways"
                .to_owned(),
            false => "they look alike because two alternatives have the same symbols".to_owned(),
        });
    }
    lines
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
    let trees = readings[0]
        .derivation
        .differing_parts_with_lookahead(&readings[1].derivation);
    for (reading, parse) in readings.iter().zip(bracketed(grammar, trees)) {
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

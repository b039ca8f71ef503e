//! The words of a conflict's error.

mod advice;
mod reason;
mod rewrite;
mod trees;

pub use advice::Speller;

use super::complaint::{Complaint, Remedy};
use super::search::{Graph, Sentences};
use super::strength::{Survey, total};
use super::{Action, Edit, Kind, Verdict, words};
use crate::lr::{Analysis, Conflict};
use crate::util::list::ToList;
use crate::util::sort;
use crate::values::diagnostic::{Diagnostic, Span, counted};
use crate::values::grammar::{Algorithm, Grammar, ProductionId, RuleKind, Symbol};

/// The most lookaheads named in a headline.
const MAX_LOOKAHEADS: usize = 5;
/// The most items listed for each of shifting and reducing, and the most rivals pointed at.
const MAX_RIVALS: usize = 3;

/// The error for one cause.
pub(super) fn describe(
    graph: &Graph,
    survey: &Survey,
    sentences: &Sentences,
    speller: &Speller,
    complaint: &Complaint,
    remedy: &Remedy,
) -> Diagnostic {
    let (grammar, witness) = (graph.grammar, complaint.witness);
    let actions = actions(graph, complaint);
    // `S' -> S` was written nowhere.
    let written = actions.iter().find(|it| !grammar.accepts(it.production()));
    let blamed = *written.unwrap_or(&actions[0]);
    let span = place(graph, complaint, witness, blamed);
    let mut error = Diagnostic::error(span, headline(graph, survey, complaint));
    let lookahead = [Symbol::Terminal(witness.terminal)];
    let after = words::dotted(grammar, &lead_in(graph, complaint), &lookahead);
    error.notes.push(labelled("after", &after));
    error.notes.extend(items(graph, &actions));
    error
        .notes
        .extend(reason::lines(graph, sentences, complaint));
    error.notes.extend(other_alternatives(graph, complaint));
    error.help = advice::help(graph, survey, speller, complaint, remedy);
    point_at_rivals(graph, complaint, &actions, &mut error);
    if let Some(start) = reason::guilty_start(grammar, complaint) {
        let rule = words::rule(grammar, witness.reductions[0]);
        let message = format!("conflict on `$`: this `pub` puts `$` into FOLLOW({rule})");
        error.related.push((start.span, message));
    }
    error
}

/// The alternative that asks for `action`. Repetitions of the same symbols share one rule, so for
/// those it is the alternative that holds the list in this conflict.
fn place(graph: &Graph, complaint: &Complaint, conflict: &Conflict, action: Action) -> Span {
    let grammar = graph.grammar;
    let is_written =
        |it: &ProductionId| grammar.rules[graph.rule(*it)].kind != RuleKind::Repetition;
    let mut readings = complaint.readings.into_iter().flatten();
    let reading = readings.find(|it| it.action == action && conflict == complaint.witness);
    let holder = match reading {
        _ if is_written(&action.production()) => None,
        Some(reading) => reading.derivation.ancestors().into_iter().rfind(is_written),
        None => graph
            .ancestors(conflict.state, graph.item(action))
            .find(is_written),
    };
    grammar.productions[holder.unwrap_or(action.production())].span
}

/// A shortest run of symbols that leads to the witness. States are shared, so on the shortest way
/// to one that only reduces, the lookahead may be no choice but an error.
fn lead_in(graph: &Graph, complaint: &Complaint) -> Vec<Symbol> {
    match (complaint.verdict, complaint.readings) {
        (Verdict::Undecided, Some([first, _])) => first.derivation.prefix(),
        _ => graph.prefix(complaint.witness.state),
    }
}

/// The actions of the witness, with those of its readings first.
fn actions(graph: &Graph, complaint: &Complaint) -> Vec<Action> {
    let shown = complaint.readings.into_iter().flatten();
    let mut actions = graph.actions(complaint.witness);
    sort::by_key(&mut actions, |&action| {
        !shown.clone().any(|reading| reading.action == action)
    });
    actions
}

fn headline(graph: &Graph, survey: &Survey, complaint: &Complaint) -> String {
    let (grammar, witness) = (graph.grammar, complaint.witness);
    let mut others = sort::distinct(complaint.conflicts.iter().map(|it| it.terminal).to_list());
    others.retain(|&it| it != witness.terminal);
    let lookaheads = [witness.terminal].into_iter().chain(others);
    let lookaheads = lookaheads.map(|it| match words::terminal(grammar, it) {
        end if it == grammar.end => format!("{end} (end of input)"),
        name => name,
    });
    let lookaheads = words::list(lookaheads.to_list(), MAX_LOOKAHEADS);
    // IELR(1) takes the same grammars as LR(1), which is the name that people know.
    let class = |algorithm| match algorithm {
        Algorithm::Ielr => Algorithm::Lr1,
        _ => algorithm,
    };
    let current = graph.analysis.algorithm;
    let gist = match complaint.verdict {
        Verdict::Spurious(_) if total(survey.remaining) == 0 => {
            format!(
                "this grammar is {}, but not {current}",
                class(survey.advised)
            )
        }
        Verdict::Spurious(cure) => format!("{cure} can decide this, but {current} cannot"),
        Verdict::Ambiguous => "this grammar is ambiguous".to_owned(),
        Verdict::Undecided => "one token of lookahead cannot decide this".to_owned(),
    };
    format!("{} conflict on {lookaheads}: {gist}", Kind::of(witness))
}

fn labelled(label: &str, text: &str) -> String {
    format!("{label:<8}{text}")
}

/// A line for each item that shifts, then for each that reduces.
fn items(graph: &Graph, actions: &[Action]) -> Vec<String> {
    let mut lines = Vec::new();
    for verb in ["shift", "reduce"] {
        let alike: Vec<Action> = actions
            .iter()
            .copied()
            .filter(|it| it.verb() == verb)
            .to_list();
        let shown = if alike.len() > MAX_RIVALS {
            MAX_RIVALS - 1
        } else {
            alike.len()
        };
        for &action in &alike[..shown] {
            lines.push(labelled(
                verb,
                &words::item(graph.grammar, graph.item(action)),
            ));
        }
        if shown < alike.len() {
            lines.push(labelled(
                verb,
                &format!("… and {} more", alike.len() - shown),
            ));
        }
    }
    lines
}

/// Says that a cause spans more operators than the witness shows.
fn other_alternatives(graph: &Graph, complaint: &Complaint) -> Option<String> {
    let count = complaint.conflicts.len();
    let operand = graph.symbols(complaint.witness.reductions[0]).last()?;
    let operand = words::name(graph.grammar, *operand);
    (complaint.of_operators && count > 1)
        .then(|| format!("the operators of {operand} have {count} such conflicts in all"))
}

/// Points at the other alternatives of the witness, then at those that shift against its reductions
/// in other cells.
fn point_at_rivals(
    graph: &Graph,
    complaint: &Complaint,
    actions: &[Action],
    error: &mut Diagnostic,
) {
    let grammar = graph.grammar;
    let of_witness = actions.iter().map(|&action| (complaint.witness, action));
    let fellows = complaint
        .conflicts
        .iter()
        .filter(|it| it.reductions == complaint.witness.reductions);
    let of_others = fellows.flat_map(|&conflict| {
        let shifts = graph.actions(conflict).split_off(conflict.reductions.len());
        shifts.into_iter().map(move |action| (conflict, action))
    });
    let reduced = words::production(grammar, actions[0].production());
    for (conflict, action) in of_witness.chain(of_others) {
        let span = place(graph, complaint, conflict, action);
        let is_new = span != error.span && error.related.iter().all(|it| it.0 != span);
        if is_new && !grammar.accepts(action.production()) {
            let terminal = words::terminal(grammar, conflict.terminal);
            let (kind, claim) = match action {
                Action::Shift(_) => {
                    let reduced = words::production(grammar, conflict.reductions[0]);
                    let claim = format!("shifts {terminal} where {reduced} could be reduced");
                    (Kind::ShiftReduce, claim)
                }
                Action::Reduce(_) => {
                    let claim = format!("and {reduced} could both be reduced on {terminal}");
                    (Kind::ReduceReduce, claim)
                }
            };
            let message = format!("{kind} conflict: this alternative {claim}");
            error.related.push((span, message));
        }
        if error.related.len() == MAX_RIVALS {
            break;
        }
    }
}

/// The error for a `%expect` or `%expect_rr` that names the wrong number.
pub(super) fn miscount(speller: &Speller, analysis: &Analysis, kind: Kind) -> Option<Diagnostic> {
    let setting = kind.expectation(speller.grammar);
    let (span, found) = (setting.span?, kind.count(analysis.table.reachable_counts()));
    let expected = counted(setting.value, &format!("{kind} conflict"));
    let message = format!(
        "expected {expected}, but {} has {found}",
        analysis.algorithm
    );
    let edit = speller.sentence(&[Edit::Expect(kind, found)]);
    let help = match found > setting.value {
        true => format!("mend the new ones, or {edit}"),
        false => edit,
    };
    (found != setting.value).then(|| Diagnostic::error(span, message).help(help))
}

/// The note that stands for further causes that the same `%algorithm` removes.
pub(super) fn others_like_it(causes: usize, conflicts: usize) -> String {
    let conflicts = counted(conflicts, "more conflict");
    let places = counted(causes, "other place");
    format!("the same cure removes {conflicts} at {places}")
}

/// The error that stands for further causes, at the first of them.
pub(super) fn others_not_shown(
    grammar: &Grammar,
    next: &Conflict,
    causes: usize,
    conflicts: usize,
) -> Diagnostic {
    let span = grammar.productions[next.reductions[0]].span;
    let message =
        format!("{conflicts} more conflicts with {causes} causes are not shown; the next is here");
    Diagnostic::error(span, message).help("mend those above, or run `slr report` to see them all")
}

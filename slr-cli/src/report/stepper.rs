//! A parse that the reader steps through, while its tree grows.

use serde_json::{Value, json};
use slr_core::lr::{Analysis, StateId};
use slr_core::util::index::Id;
use slr_core::values::grammar::{Grammar, ProductionId, Symbol};
use slr_runtime::private::trace_row;
use slr_runtime::{Action, Trace};

use super::tree::Forest;
use crate::attempt::Attempt;
use crate::print::collection::Collection;
use crate::print::escape::{html, visible};

/// A longer parse gets no drawing.
const MAX_DRAWN: usize = 1000;
/// A longer parse is cut short.
const MAX_STEPS: usize = 20_000;

pub(crate) struct Parse {
    attempt: Attempt,
    trace: Trace,
}

impl Parse {
    pub(crate) fn new(attempt: Attempt) -> Self {
        let trace = attempt.parser.trace(&attempt.text.content);
        Self { attempt, trace }
    }

    pub(crate) fn is_rejected(&self) -> bool {
        !self.trace.accepted()
    }

    pub(super) fn section(&self, collection: &Collection) -> String {
        let mut verdict = match self.trace.error() {
            None => r#"<p><b class="terminal">Accept</b></p>"#.into(),
            Some(error) => {
                let error = html(&self.attempt.render(error));
                format!(r#"<p><b class="bad">Reject</b></p><pre>{error}</pre>"#)
            }
        };
        if !collection.analysis.table.conflicts.is_empty() {
            verdict +=
                "<p>In a conflict the parser shifts, or else reduces the earlier production.</p>";
        }
        let steps = self.trace.steps().len();
        if steps > MAX_STEPS {
            verdict += &format!("<p>These are the first {MAX_STEPS} of its {steps} steps.</p>");
        }
        let tree = (steps <= MAX_DRAWN).then(|| self.forest(collection).draw("the parse tree"));
        format!(
            include_str!("stepper.html"),
            verdict = verdict,
            tree = tree.unwrap_or_default()
        )
    }

    /// The tokens, and for each move its text, the production that it reduces and the
    /// state after it.
    pub(super) fn json(&self) -> Value {
        let steps = self.trace.steps();
        let tokens = steps
            .clone()
            .take(1)
            .flat_map(|first| first.input().take(MAX_STEPS));
        let after = steps
            .clone()
            .skip(1)
            .map(|next| next.states().pop())
            .chain([None]);
        let moves = steps.zip(after).take(MAX_STEPS).map(|(step, state)| {
            let [_, _, text, _] = trace_row(step);
            match step.action() {
                Action::Reduce(production) => json!([text, production, state]),
                _ => json!([text, null, state]),
            }
        });
        json!({"tokens": tokens.map(visible).collect::<Value>(), "moves": moves.collect::<Value>()})
    }

    fn forest<'a>(&self, collection: &'a Collection) -> Forest<'a> {
        let Collection {
            grammar,
            analysis,
            names,
            ..
        } = collection;
        let mut forest = Forest::new(names);
        for (number, step) in self.trace.steps().enumerate() {
            let node = match step.action() {
                Action::Shift(state) => {
                    forest.leaf(symbol_into(grammar, analysis, StateId::new(state)))
                }
                Action::Reduce(production) => {
                    let production = &grammar.productions[ProductionId::new(production)];
                    forest.rule(production.rule, production.symbols.len())
                }
                _ => break,
            };
            node.step = Some(number);
        }
        forest
    }
}

fn symbol_into(grammar: &Grammar, analysis: &Analysis, state: StateId) -> Symbol {
    let item = analysis.automaton.states[state].kernel[0];
    grammar.productions[item.production].symbols[item.dot as usize - 1]
}

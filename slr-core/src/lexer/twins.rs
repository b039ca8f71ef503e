//! Finds the tokens that another terminal always beats, and that only the parser can save.

use regex_syntax::hir::HirKind;

use super::patterns::{Ranked, Shape};
use super::{ClassId, Dfa, DfaState, DfaStateId, Form, bytes, target};
use crate::util::hash::QuickSet;
use crate::values::reading::{Reading, Twins};

/// How many pairs of states are visited for one grammar. Past that, no more twins are found.
const MAX_VISITS: usize = 200_000;

/// Each pair of terminals of which the loser could win only by one of them being contextual.
/// The candidates of `dfa` are the terminals among `patterns`.
pub(super) fn find(patterns: &[Ranked], dfa: &Dfa, reading: &Reading) -> Vec<Twins> {
    let terminals = patterns.iter().filter(|it| it.source.terminal.is_some());
    let mut ranked = Vec::from_iter(terminals.zip(&dfa.candidates));
    ranked.retain(|it| it.0.source.callback.is_none());
    let (mut twins, mut visits) = (Vec::new(), MAX_VISITS);
    for (rank, &(pattern, loser)) in ranked.iter().enumerate() {
        let only_text = match &pattern.shape {
            Shape::Literal(_) => continue,
            Shape::Placeholder(text) => Some(text.as_bytes()),
            Shape::Regex(regex) => match regex.kind() {
                HirKind::Literal(text) => Some(&*text.0),
                _ => None,
            },
        };
        for &(rival, winner) in &ranked[..rank] {
            let [must_touch, rival_must_touch] =
                [loser, winner].map(|it| reading.adjacent.contains(&it.terminal));
            if !(pattern.is_contextual || rival.is_contextual) || rival_must_touch && !must_touch {
                continue;
            }
            let mut order_helps = false;
            let is_beaten = match (&winner.form, &loser.form) {
                (Form::Text { text, .. }, _) => {
                    only_text == Some(bytes::spelling(text, dfa.is_bytes).as_bytes())
                }
                (&Form::Regex(wide), &Form::Regex(narrow)) => {
                    let is_beaten = includes(dfa, wide, narrow, &mut visits);
                    order_helps = is_beaten
                        && (must_touch != rival_must_touch
                            || !includes(dfa, narrow, wide, &mut visits));
                    is_beaten
                }
                (Form::Regex(_), Form::Text { .. }) => false,
            };
            twins.extend(is_beaten.then_some(Twins {
                winner: winner.terminal,
                loser: loser.terminal,
                order_helps,
            }));
        }
    }
    twins
}

/// Whether all that matches from the state `narrow` is known to match from `wide`.
fn includes(dfa: &Dfa, wide: DfaStateId, narrow: DfaStateId, visits: &mut usize) -> bool {
    let (mut pending, mut seen) = (vec![(wide, narrow)], QuickSet::default());
    while let Some((wide, narrow)) = pending.pop() {
        let (wide, narrow) = (&dfa.states[wide], &dfa.states[narrow]);
        let accepts = |state: &DfaState, next: Option<ClassId>| match next {
            Some(class) if !state.test.is_empty() => state.test[class].is_some(),
            _ => state.outcome.is_some(),
        };
        let mut cases = wide
            .test
            .ids()
            .chain(narrow.test.ids())
            .map(Some)
            .chain([None]);
        if *visits == 0 || cases.any(|next| accepts(narrow, next) && !accepts(wide, next)) {
            return false;
        }
        *visits -= 1;
        for &(class, narrow) in &narrow.transitions {
            let Some(wide) = target(&wide.transitions, class) else {
                return false;
            };
            pending.extend(seen.insert((wide, narrow)).then_some((wide, narrow)));
        }
    }
    true
}

//! Takes keywords out of the automaton.
//!
//! If a regex matches a literal's whole text, the longest match is as long without the literal. So
//! the lexer can match names alone and then look the text up. That keeps the automaton small, and
//! leaves a name one self-loop that can be scanned sixteen bytes at a time.

use slr_runtime::private::END_OF_TEXT;

use super::patterns::{PatternId, Ranked, Ranking, Shape};
use super::subset::{self, Subsets};
use super::{Dfa, bytes, target};
use crate::util::index::IdVec;
use crate::util::sort;
use crate::values::diagnostic::Diagnostic;
use crate::values::grammar::TerminalId;

/// Removes the keywords from `ranking`, and marks the regexes that match them.
pub(super) fn lift(ranking: &mut Ranking) -> Result<Vec<(String, TerminalId)>, Diagnostic> {
    let is_regex = |pattern: &Ranked| matches!(pattern.shape, Shape::Regex(_));
    if !ranking.patterns.iter().any(is_regex) {
        return Ok(Vec::new());
    }
    let (literals, others): (Vec<_>, Vec<_>) = (ranking.patterns.iter().cloned())
        .partition(|pattern| matches!(pattern.shape, Shape::Literal(_)));
    ranking.patterns = others.into();
    let subsets = subset::determinise(ranking)?;
    let open_ended = open_ended(ranking, &subsets);

    let (mut keywords, mut kept) = (Vec::new(), Vec::new());
    for literal in literals {
        // One character costs the automaton one state, and would cost every name a lookup.
        if let (Shape::Literal(text), Some(terminal)) = (&literal.shape, literal.source.terminal)
            && text.chars().nth(1).is_some()
            && let Some(hosts) = hosts(text, ranking, &subsets)
            && hosts.iter().all(|&host| open_ended[host])
        {
            for host in hosts {
                ranking.patterns[host].may_be_keyword = true;
            }
            keywords.push((text.to_string(), terminal));
        } else {
            kept.push(literal);
        }
    }
    kept.extend(ranking.patterns.iter().cloned());
    ranking.patterns = kept.into();
    Ok(keywords)
}

/// Whether each pattern is a token that wins in a state with a self-loop. No list of keywords can
/// take all that such a pattern matches, so lifting them hides no token that never wins.
fn open_ended(ranking: &Ranking, subsets: &Subsets) -> IdVec<PatternId, bool> {
    let mut open_ended = IdVec::filled(false, ranking.patterns.len());
    for (id, state) in subsets.states.entries() {
        if !state.transitions.iter().any(|it| it.1 == id) {
            continue;
        }
        for next in subsets.cases(id) {
            if let Some(pattern) = subsets.matches(id, next).next() {
                open_ended[pattern] = ranking.patterns[pattern].source.terminal.is_some();
            }
        }
    }
    open_ended
}

/// The patterns that win on the spellings of `text`, if one does on each, whatever follows.
fn hosts(text: &str, ranking: &Ranking, subsets: &Subsets) -> Option<Vec<PatternId>> {
    let mut states = vec![Dfa::start()];
    for character in bytes::spelling(text, ranking.is_bytes).chars() {
        let spellings = match ranking.ignore_case {
            true => [
                character.to_ascii_lowercase(),
                character.to_ascii_uppercase(),
            ],
            false => [character; 2],
        };
        let classes = spellings.map(|spelling| subsets.alphabet.class(spelling));
        let next = |&state| classes.map(|class| target(&subsets.states[state].transitions, class));
        states = sort::distinct(states.iter().flat_map(next).collect::<Option<_>>()?);
    }
    let mut hosts = Vec::new();
    for state in states {
        // The keyword table pads a short word with this byte.
        let padding = subsets.alphabet.class(END_OF_TEXT.into());
        if ranking.is_bytes && target(&subsets.states[state].transitions, padding).is_some() {
            return None;
        }
        for next in subsets.cases(state) {
            hosts.push(subsets.matches(state, next).next()?);
        }
    }
    Some(hosts)
}

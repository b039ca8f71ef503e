//! Finds the `span!` that has the value of each `@L` and `@R`.
//!
//! Between two tokens there are two places, with the skipped text between them. Beside symbols that
//! match nothing, which of them LALRPOP takes depends on the order in which it inlines, and on
//! whether it puts an empty nonterminal there, which it places at the *next* token. So each way for
//! a marker's neighbours to be empty is played through, by LALRPOP's rules and by those of `span!`,
//! and the simplest expression that agrees in all of them is chosen.
//!
//! No `span!` reaches the token after its alternative. Where a marker can, there is a warning.

mod instances;

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::ops::Range;

use slr_core::values::diagnostic::{Diagnostic, Span};

use self::instances::{Instances, Node, Sequence};
use super::syntax::{Grammar, Item, Marker, Symbol, SymbolKind};

/// A marker with more ways than this for its neighbours to be empty is judged by the first of them.
const MAX_CASES: usize = 2048;

/// An expression over `span!`. Items are counted from the start of the alternative or group.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Place {
    /// The start of this item, or of them all.
    Start(Option<usize>),
    End(Option<usize>),
    /// The first if this item matched no token, and else the second.
    IfEmpty(usize, Box<Place>, Box<Place>),
}

/// What is known of a marker.
pub(super) struct Location {
    pub place: Place,
    /// Why LALRPOP may give a later place.
    pub doubt: Option<Doubt>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Doubt {
    /// This nonterminal can be empty, and stand last before the marker.
    After(String),
    /// No token of the alternative need follow the marker.
    Alone,
}

/// What an item matched.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Match {
    Tokens,
    /// Tokens, and then an empty nonterminal.
    TokensThenEmpty,
    /// An empty nonterminal.
    Empty,
    /// No symbol at all, once it was inlined.
    Vanished,
}

/// The end of the last token before a gap, or the start of the first after it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offset {
    /// How many items with tokens stand before the gap.
    gap: usize,
    is_after_gap: bool,
}

/// Which items match tokens, and what the marker is then.
type Case = (Vec<bool>, Offset);

/// The location of each marker that stands in an alternative or a group, by its span.
pub(super) fn locate(grammar: &Grammar) -> BTreeMap<Span, Location> {
    let instances = Instances::new(grammar);
    let symbols = grammar.rules.iter().flat_map(|it| it.symbols());
    let used: HashSet<_> = symbols.filter_map(Symbol::name).collect();
    let mut markers: BTreeMap<Span, (usize, Marker, BTreeSet<Case>)> = BTreeMap::new();
    let mut doubts = BTreeMap::new();
    for sequence in &instances.sequences {
        let is_last = (sequence.rule).is_some_and(|it| !used.contains(&*it.name.text));
        for (at, Item { symbol, .. }) in sequence.items.iter().enumerate() {
            if let SymbolKind::Marker(marker) = symbol.kind {
                let (.., cases) =
                    markers
                        .entry(symbol.span)
                        .or_insert((at, marker, BTreeSet::new()));
                let doubt = play(&instances, sequence, at, marker, is_last, cases);
                doubts.extend(doubt.map(|it| (symbol.span, it)));
            }
        }
    }
    let located = markers.into_iter().map(|(span, (at, marker, cases))| {
        let place = simplest(&Vec::from_iter(&cases), at, marker);
        let doubt = doubts.remove(&span);
        (span, Location { place, doubt })
    });
    located.collect()
}

/// Adds the cases of the marker `at` that some `span!` can express. If the sequence `is_last`, no
/// token follows it, and LALRPOP falls back on the end of the last one.
fn play(
    instances: &Instances,
    sequence: &Sequence,
    at: usize,
    marker: Marker,
    is_last: bool,
    cases: &mut BTreeSet<Case>,
) -> Option<Doubt> {
    let nodes: Vec<_> = sequence
        .nodes
        .iter()
        .map(|&it| instances.node(it))
        .collect();
    let first = (0..at).rfind(|&it| !nodes[it].is_nullable).unwrap_or(0);
    let last = (at..nodes.len()).find(|&it| !nodes[it].is_nullable);
    let neighbours = first..last.map_or(nodes.len(), |it| it + 1);
    let mut doubt = None;
    for matches in ways_to_match(&nodes, neighbours) {
        let has_tokens: Vec<_> = matches.iter().map(|it| it.has_tokens()).collect();
        let end = Place::End(None).offset(&has_tokens);
        let offset = |matches: &[Match]| {
            let offset = lalrpop_edge(&nodes, matches, at, marker == Marker::Left);
            if is_last { offset.min(end) } else { offset }
        };
        // `span!` cannot tell whether an item's tokens were followed by an empty nonterminal.
        let plain = matches
            .iter()
            .map(|&it| if it.has_tokens() { Match::Tokens } else { it });
        let (offset, plain_offset) = (offset(&matches), offset(&Vec::from_iter(plain)));
        if offset == plain_offset && offset <= end {
            cases.insert((has_tokens, offset));
        } else if doubt.is_none() {
            let is_cause =
                |it: &usize| matches!(matches[*it], Match::TokensThenEmpty | Match::Empty);
            let cause = (0..at).rfind(is_cause).and_then(|it| nodes[it].empty_end);
            doubt = Some(cause.map_or(Doubt::Alone, |it| {
                Doubt::After(instances.node(it).name.clone())
            }));
        }
    }
    doubt
}

fn ways_to_match(nodes: &[&Node], neighbours: Range<usize>) -> Vec<Vec<Match>> {
    let mut ways = vec![vec![Match::Tokens; nodes.len()]];
    for at in neighbours {
        let node = nodes[at];
        let possible = [
            (Match::Tokens, node.can_be_solid || !node.is_nullable),
            (Match::Vanished, node.can_vanish),
            (Match::Empty, node.can_be_empty),
            (
                Match::TokensThenEmpty,
                node.can_be_solid && node.empty_end.is_some(),
            ),
        ];
        let extended = ways.iter().flat_map(|way| {
            let possible = possible.iter().filter(|it| it.1);
            possible.map(|it| [&way[..at], &[it.0], &way[at + 1..]].concat())
        });
        ways = extended.take(MAX_CASES).collect();
    }
    ways
}

/// Where LALRPOP has the item `at` start or end. `@L` is its own end, and `@R` its own start.
fn lalrpop_edge(nodes: &[&Node], matches: &[Match], at: usize, is_end: bool) -> Offset {
    let offset = |items: usize, is_after_gap| Offset {
        gap: matches[..items].iter().filter(|it| it.has_tokens()).count(),
        is_after_gap,
    };
    match matches[at] {
        Match::Tokens if is_end => offset(at + 1, false),
        Match::TokensThenEmpty if is_end => offset(at + 1, true),
        Match::Vanished => {
            let is_there =
                |it: &usize| matches[*it] != Match::Vanished || nodes[*it].turn > nodes[at].turn;
            let before = (0..at).rfind(is_there).map(|it| (it, true));
            let after = (at + 1..nodes.len()).find(is_there).map(|it| (it, false));
            match if is_end {
                after.or(before)
            } else {
                before.or(after)
            } {
                Some((neighbour, is_end)) => lalrpop_edge(nodes, matches, neighbour, is_end),
                None => offset(at, true),
            }
        }
        _ => offset(at, true),
    }
}

/// The simplest expression that is right in each case, for the marker `at`. It asks first about the
/// items on the side that the marker looks to.
fn simplest(cases: &[&Case], at: usize, marker: Marker) -> Place {
    let Some(((has_tokens, _), others)) = cases.split_first() else {
        return Place::End(None);
    };
    let can_have_tokens = |item: &usize| cases.iter().any(|it| it.0[*item]);
    let mut items: Vec<_> = (0..has_tokens.len()).filter(can_have_tokens).collect();
    items.sort_by_key(|&it| ((it < at) == (marker == Marker::Left), it.abs_diff(at)));
    let edges = items.iter().map(|&it| match it < at {
        true => Place::End(Some(it)),
        false => Place::Start(Some(it)),
    });
    let wholes = match has_tokens[..at].contains(&true) {
        true => [Place::End(None), Place::Start(None)],
        false => [Place::Start(None), Place::End(None)],
    };
    let is_right = |place: &Place| cases.iter().all(|it| place.offset(&it.0) == it.1);
    let found = wholes.into_iter().chain(edges.clone()).find(is_right);
    let varies = |item: &&usize| others.iter().any(|it| it.0[**item] != has_tokens[**item]);
    match (found, items.iter().find(varies)) {
        (Some(place), _) => place,
        (None, Some(&item)) => {
            let (full, empty): (Vec<_>, Vec<_>) = cases.iter().partition(|it| it.0[item]);
            let [empty, full] = [empty, full].map(|it| Box::new(simplest(&it, at, marker)));
            Place::IfEmpty(item, empty, full)
        }
        (None, None) => edges.into_iter().next().unwrap_or(Place::End(None)),
    }
}

impl Match {
    fn has_tokens(self) -> bool {
        matches!(self, Self::Tokens | Self::TokensThenEmpty)
    }
}

impl Place {
    /// Its value. An empty span lies at the end of the token before it.
    fn offset(&self, has_tokens: &[bool]) -> Offset {
        let items = |item: Option<usize>| item.map_or(0..has_tokens.len(), |it| it..it + 1);
        let (before, is_after_gap) = match *self {
            Self::Start(item) => (items(item).start, has_tokens[items(item)].contains(&true)),
            Self::End(item) => (items(item).end, false),
            Self::IfEmpty(item, _, ref full) if has_tokens[item] => return full.offset(has_tokens),
            Self::IfEmpty(_, ref empty, _) => return empty.offset(has_tokens),
        };
        let gap = has_tokens[..before].iter().filter(|it| **it).count();
        Offset { gap, is_after_gap }
    }

    /// The items whose spans it takes.
    pub(super) fn items(&self) -> Vec<usize> {
        match self {
            Self::Start(item) | Self::End(item) => Vec::from_iter(*item),
            Self::IfEmpty(item, empty, full) => [vec![*item], empty.items(), full.items()].concat(),
        }
    }

    /// As Rust, given the variable that each item is bound to.
    pub(super) fn spell(&self, variables: &BTreeMap<usize, String>) -> String {
        let span =
            |item: Option<usize>| format!("span!({})", item.map_or("", |it| &variables[&it]));
        match self {
            Self::Start(item) => span(*item) + ".start",
            Self::End(item) => span(*item) + ".end",
            Self::IfEmpty(item, empty, full) => {
                let (test, other) = (span(Some(*item)), empty.spell(variables));
                let other = match **empty {
                    Self::IfEmpty(..) => other,
                    _ => format!("{{ {other} }}"),
                };
                format!(
                    "if !{test}.is_empty() {{ {} }} else {other}",
                    full.spell(variables)
                )
            }
        }
    }
}

impl Doubt {
    /// The warning for all the markers of `text` that have this doubt.
    pub(super) fn warning(&self, markers: &BTreeSet<Span>, text: &str) -> Diagnostic {
        let (when, help) = match self {
            Self::After(name) => (
                format!("when it follows an empty `{name}`"),
                "nothing need change, unless a span should take in the space after it",
            ),
            Self::Alone => (
                "when its alternative is empty".into(),
                "to get the later place, take `span!(x).start` of what follows, where that is bound",
            ),
        };
        let message = format!("this location will differ {when}");
        let mut warning =
            Diagnostic::warning(markers.first().copied().unwrap_or_default(), message).note(
                "LALRPOP then gives the start of the next token, and `span!` the end of the last",
            );
        let line = |marker: &Span| (text[..marker.start].matches('\n').count() + 1).to_string();
        let mut lines: Vec<_> = markers.iter().map(line).collect();
        lines.dedup();
        if markers.len() > 1 {
            let noun = if lines.len() > 1 { "lines" } else { "line" };
            warning = warning.note(format!(
                "this holds of {} locations, on {noun} {}",
                markers.len(),
                lines.join(", ")
            ));
        }
        warning.help(help)
    }
}

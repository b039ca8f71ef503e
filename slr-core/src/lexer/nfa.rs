//! Thompson's construction, over sets of characters.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};

use super::alphabet::{Characters, SetId};
use super::patterns::{PatternId, Ranking, Shape};
use crate::util::hash::QuickMap;
use crate::util::index::{IdVec, id};
use crate::values::diagnostic::Diagnostic;

/// How many parts the patterns may have, once counted repetitions are written out.
const MAX_PARTS: usize = 200_000;

id! {
    /// A node of an [`Nfa`].
    pub(super) NodeId
}

pub(super) struct Nfa {
    pub(super) nodes: IdVec<NodeId, Node>,
    /// The pattern that each node belongs to.
    pub(super) owners: IdVec<NodeId, PatternId>,
    pub(super) entries: Vec<NodeId>,
    /// Whether each pattern has a lazy repetition, and so ends at its first preferred match.
    pub(super) lazy: IdVec<PatternId, bool>,
    pub(super) sets: IdVec<SetId, Characters>,
}

#[derive(Clone, Copy)]
pub(super) enum Node {
    /// Reads one character of the set.
    Read(SetId, NodeId),
    /// Goes both ways, preferring the first.
    Fork(NodeId, NodeId),
    Match,
}

/// The patterns have more than [`MAX_PARTS`] parts.
struct TooManyParts;

pub(super) fn build(ranking: &Ranking) -> Result<Nfa, Diagnostic> {
    let mut nfa = Nfa {
        nodes: IdVec::default(),
        owners: IdVec::default(),
        entries: Vec::new(),
        lazy: IdVec::filled(false, ranking.patterns.len()),
        sets: IdVec::default(),
    };
    let (mut set_ids, mut parts) = (QuickMap::default(), 0);
    for (pattern, ranked) in ranking.patterns.entries() {
        let mut builder = Builder {
            nfa: &mut nfa,
            set_ids: &mut set_ids,
            class_ids: QuickMap::default(),
            parts: &mut parts,
            pattern,
        };
        let end = builder.add(Node::Match);
        let entry = match &ranked.shape {
            Shape::Literal(text) => builder.text(text, ranking.ignore_case, end),
            Shape::Placeholder(text) => builder.text(text, false, end),
            Shape::Regex(regex) => builder.regex(regex, end),
        };
        let too_large = |_| ranked.too_large(&format!("more than {MAX_PARTS} parts"));
        nfa.entries.push(entry.map_err(too_large)?);
    }
    Ok(nfa)
}

/// Builds one pattern from its end: each method takes the node that follows, and returns the entry.
struct Builder<'a> {
    nfa: &'a mut Nfa,
    set_ids: &'a mut QuickMap<Characters, SetId>,
    /// By address, so that `\w{1000}` does not compare its hundreds of ranges a thousand times.
    class_ids: QuickMap<*const Class, SetId>,
    parts: &'a mut usize,
    pattern: PatternId,
}

impl Builder<'_> {
    fn regex(&mut self, regex: &Hir, next: NodeId) -> Result<NodeId, TooManyParts> {
        self.count_part()?;
        Ok(match regex.kind() {
            HirKind::Empty | HirKind::Look(_) => next,
            HirKind::Literal(bytes) => {
                self.text(&String::from_utf8_lossy(&bytes.0), false, next)?
            }
            HirKind::Class(class) => {
                let set = self.class(class);
                self.add(Node::Read(set, next))
            }
            HirKind::Capture(capture) => self.regex(&capture.sub, next)?,
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
            HirKind::Concat(parts) => {
                let mut parts = parts.iter().rev();
                parts.try_fold(next, |next, part| self.regex(part, next))?
            }
            HirKind::Alternation(choices) => {
                let mut later = None;
                for choice in choices.iter().rev() {
                    let entry = self.regex(choice, next)?;
                    later = Some(later.map_or(entry, |later| self.add(Node::Fork(entry, later))));
                }
                later.unwrap_or(next)
            }
        })
    }

    fn repetition(
        &mut self,
        repetition: &Repetition,
        next: NodeId,
    ) -> Result<NodeId, TooManyParts> {
        let Repetition {
            min,
            max,
            greedy,
            sub,
        } = repetition;
        self.nfa.lazy[self.pattern] |= !greedy;
        let fork = |more| {
            if *greedy {
                Node::Fork(more, next)
            } else {
                Node::Fork(next, more)
            }
        };
        let (mut entry, mut required) = (next, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let more = self.regex(sub, entry)?;
                entry = self.add(fork(more));
            }
        } else {
            // The last required copy is the loop's body, so `x+` comes out as one looping state.
            let again = self.add(Node::Match);
            let body = self.regex(sub, again)?;
            self.nfa.nodes[again] = fork(body);
            entry = if *min == 0 {
                self.add(fork(body))
            } else {
                body
            };
            required = min.saturating_sub(1);
        }
        (0..required).try_fold(entry, |next, _| self.regex(sub, next))
    }

    fn text(
        &mut self,
        text: &str,
        any_case: bool,
        mut next: NodeId,
    ) -> Result<NodeId, TooManyParts> {
        for character in text.chars().rev() {
            self.count_part()?;
            let mut spellings = vec![(character, character)];
            if any_case && character.is_ascii_alphabetic() {
                let (upper, lower) = (
                    character.to_ascii_uppercase(),
                    character.to_ascii_lowercase(),
                );
                spellings = vec![(upper, upper), (lower, lower)];
            }
            let set = self.set(spellings);
            next = self.add(Node::Read(set, next));
        }
        Ok(next)
    }

    fn class(&mut self, class: &Class) -> SetId {
        let address = std::ptr::from_ref(class);
        if let Some(&set) = self.class_ids.get(&address) {
            return set;
        }
        let set = self.set(match class {
            Class::Unicode(class) => class.iter().map(|it| (it.start(), it.end())).collect(),
            // The regex parser has made sure that these are ASCII.
            Class::Bytes(class) => class
                .iter()
                .map(|it| (it.start().into(), it.end().into()))
                .collect(),
        });
        self.class_ids.insert(address, set);
        set
    }

    fn set(&mut self, characters: Characters) -> SetId {
        let entry = self.set_ids.entry(characters);
        *entry.or_insert_with_key(|characters| self.nfa.sets.push(characters.clone()))
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nfa.owners.push(self.pattern);
        self.nfa.nodes.push(node)
    }

    fn count_part(&mut self) -> Result<(), TooManyParts> {
        *self.parts += 1;
        if *self.parts > MAX_PARTS {
            Err(TooManyParts)
        } else {
            Ok(())
        }
    }
}

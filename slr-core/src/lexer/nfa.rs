//! Thompson's construction, over sets of characters.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::alphabet::{Characters, SetId};
use super::bytes;
use super::look_ahead::{self, Followers, Test};
use super::patterns::{PatternId, Ranking, Shape};
use super::size::{Limit, MAX_PARTS, too_large};
use crate::util::hash::QuickMap;
use crate::util::index::{Id, IdVec, id};
use crate::util::list::ToList;
use crate::values::diagnostic::Diagnostic;

id! {
    /// A node of an [`Nfa`].
    pub(super) NodeId
}

#[derive(Default)]
pub(super) struct Nfa {
    pub(super) nodes: IdVec<NodeId, Node>,
    /// The pattern that each node belongs to. Its nodes follow those of the pattern before.
    pub(super) owners: IdVec<NodeId, PatternId>,
    pub(super) entries: IdVec<PatternId, NodeId>,
    pub(super) sets: IdVec<SetId, Characters>,
}

#[derive(Clone, Copy)]
pub(super) enum Node {
    /// Reads one character of the set.
    Read(SetId, NodeId),
    /// Goes both ways.
    Fork(NodeId, NodeId),
    /// Goes the second way only if the first leads to no match. No way leads back to it unread.
    Prefer(NodeId, NodeId),
    /// Goes the first way if the last character was in the set, and otherwise the second.
    Behind(SetId, NodeId, NodeId),
    /// Matches, if what comes next passes any test.
    Match(Option<Ahead>),
}

/// What must come next.
#[derive(Clone, Copy)]
pub(super) struct Ahead {
    pub(super) set: SetId,
    pub(super) or_end_of_input: bool,
}

/// The patterns have more than [`MAX_PARTS`] parts.
struct TooManyParts;

pub(super) fn build(ranking: &Ranking) -> Result<Nfa, Diagnostic> {
    let mut nfa = Nfa::default();
    let mut shares = IdVec::filled(0, ranking.patterns.len());
    let spelling = |text| bytes::spelling(text, ranking.is_bytes);
    let (mut set_ids, mut parts) = (QuickMap::default(), 0);
    for (pattern, ranked) in ranking.patterns.entries() {
        let parts_before = parts;
        let mut builder = Builder {
            nfa: &mut nfa,
            set_ids: &mut set_ids,
            class_ids: QuickMap::default(),
            parts: &mut parts,
            pattern,
            has_lazy: matches!(&ranked.shape, Shape::Regex(regex) if has_lazy(regex)),
            is_in_lazy: false,
        };
        let end = builder.add(Node::Match(None));
        let entry = match &ranked.shape {
            Shape::Literal(text) => builder.text(&spelling(text), ranking.ignore_case, end),
            Shape::Placeholder(text) => builder.text(&spelling(text), false, end),
            Shape::Regex(regex) => builder.regex(regex, end),
        };
        shares[pattern] = parts - parts_before;
        let entry = entry.map_err(|_| too_large(ranking, Limit::Parts, &shares))?;
        nfa.entries.push(entry);
    }
    Ok(nfa)
}

fn has_lazy(regex: &Hir) -> bool {
    matches!(regex.kind(), HirKind::Repetition(it) if !it.greedy)
        || regex.kind().subs().iter().any(has_lazy)
}

/// Builds one pattern from its end: each method takes the node that follows, and returns the entry.
struct Builder<'a> {
    nfa: &'a mut Nfa,
    set_ids: &'a mut QuickMap<Characters, SetId>,
    /// By address, so that `\w{1000}` does not compare its hundreds of ranges a thousand times.
    class_ids: QuickMap<*const Class, SetId>,
    parts: &'a mut usize,
    pattern: PatternId,
    has_lazy: bool,
    /// Inside a lazy repetition every choice is ordered, or `"(\\.|.)*?"` could split an escape to
    /// pass its closing quote.
    is_in_lazy: bool,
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
            HirKind::Capture(capture) => match Test::of(regex) {
                Some(Test::Next(followers)) => self.test(&followers, next)?,
                Some(Test::Boundary(word)) => {
                    let after_word = self.test(&word.clone().complement(), next)?;
                    let before_word = self.test(&word, next)?;
                    let word = self.set(ranges(&word.characters));
                    self.add(Node::Behind(word, after_word, before_word))
                }
                _ => self.regex(&capture.sub, next)?,
            },
            HirKind::Repetition(repetition) => self.repetition(repetition, next)?,
            HirKind::Concat(parts) => {
                let mut parts = parts.iter().rev();
                parts.try_fold(next, |next, part| self.regex(part, next))?
            }
            HirKind::Alternation(choices) => {
                let mut later = None;
                for choice in choices.iter().rev() {
                    let entry = self.regex(choice, next)?;
                    later = Some(later.map_or(entry, |later| self.choice(entry, later)));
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
        let was_in_lazy = self.is_in_lazy;
        self.is_in_lazy |= !greedy;
        let fork = |builder: &mut Self, more| match greedy {
            true => builder.choice(more, next),
            false => builder.choice(next, more),
        };
        let (mut entry, mut required) = (next, *min);
        if let Some(max) = max {
            for _ in *min..*max {
                let more = self.regex(sub, entry)?;
                entry = fork(self, more);
            }
        } else {
            // The last required copy is the loop's body, so `x+` comes out as one looping state.
            let again = self.add(Node::Match(None));
            let body = self.regex(sub, again)?;
            let more = match self.has_lazy && look_ahead::matches_empty(sub) {
                true => self.reading_copy(body, again)?,
                false => body,
            };
            entry = fork(self, more);
            self.nfa.nodes[again] = self.nfa.nodes[entry];
            if *min > 0 {
                (entry, required) = (body, min - 1);
            }
        }
        let entry = (0..required).try_fold(entry, |next, _| self.regex(sub, next));
        self.is_in_lazy = was_in_lazy;
        entry
    }

    fn choice(&mut self, first: NodeId, second: NodeId) -> NodeId {
        self.add(match self.is_in_lazy {
            true => Node::Prefer(first, second),
            false => Node::Fork(first, second),
        })
    }

    /// An entry to the loop's `body`, which is all the nodes after `again`, that cannot come to
    /// `again` without reading. Otherwise a thread could go round and be its own rival.
    fn reading_copy(&mut self, body: NodeId, again: NodeId) -> Result<NodeId, TooManyParts> {
        let (nothing, count) = (self.set(Vec::new()), self.nfa.nodes.len() - again.index());
        let copy = |node: NodeId| NodeId::new(node.index() + count);
        self.add(Node::Read(nothing, again));
        for node in (1..count).map(|offset| NodeId::new(again.index() + offset)) {
            self.count_part()?;
            self.add(match self.nfa.nodes[node] {
                Node::Fork(first, second) => Node::Fork(copy(first), copy(second)),
                Node::Prefer(first, second) => Node::Prefer(copy(first), copy(second)),
                _ => Node::Fork(node, node),
            });
        }
        Ok(copy(body))
    }

    /// `next`, which reads nothing more, where also one of `followers` comes next.
    fn test(&mut self, followers: &Followers, next: NodeId) -> Result<NodeId, TooManyParts> {
        self.count_part()?;
        let node = match self.nfa.nodes[next] {
            Node::Behind(set, inside, outside) => Node::Behind(
                set,
                self.test(followers, inside)?,
                self.test(followers, outside)?,
            ),
            Node::Match(other) => {
                let mut characters = followers.characters.clone();
                if let Some(other) = other {
                    let range = |it: &(char, char)| ClassUnicodeRange::new(it.0, it.1);
                    characters.intersect(&ClassUnicode::new(
                        self.nfa.sets[other.set].iter().map(range),
                    ));
                }
                Node::Match(Some(Ahead {
                    set: self.set(ranges(&characters)),
                    or_end_of_input: followers.end_of_input
                        && other.is_none_or(|it| it.or_end_of_input),
                }))
            }
            _ => unreachable!("a test stands at the end of its regex"),
        };
        Ok(self.add(node))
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
        let set = self.set(ranges(&look_ahead::characters(class)));
        self.class_ids.insert(address, set);
        set
    }

    fn set(&mut self, characters: Characters) -> SetId {
        *self.set_ids.get_or_insert(characters, |characters| {
            self.nfa.sets.push(characters.clone())
        })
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

fn ranges(class: &ClassUnicode) -> Characters {
    class.iter().map(|it| (it.start(), it.end())).to_list()
}
